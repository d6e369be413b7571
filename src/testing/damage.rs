//! Files with a few random faults.

use proptest::prelude::*;
use proptest::sample::{Index, select};

/// Bytes that mean something to some reader.
const PUNCTUATION: &[u8] = b"\n\r\t ,;:\"`#@$()[]{}.-09e";
const LONGEST_CUT: usize = 11;
const LONGEST_COPY: usize = 9;

/// What happens at one place in a file.
#[derive(Clone, Debug)]
enum Damage {
    Replace(u8),
    Insert(u8),
    Cut {
        length: usize,
    },
    /// A few bytes from elsewhere are inserted.
    Copy {
        from: Index,
    },
}

impl Damage {
    fn apply(self, bytes: &mut Vec<u8>, at: usize) {
        match self {
            Self::Replace(byte) => bytes[at] = byte,
            Self::Insert(byte) => bytes.insert(at, byte),
            Self::Cut { length } => {
                bytes.drain(at..bytes.len().min(at + length));
            }
            Self::Copy { from } => {
                let start = from.index(bytes.len());
                let copy = bytes[start..bytes.len().min(start + LONGEST_COPY)].to_vec();
                bytes.splice(at..at, copy);
            }
        }
    }
}

fn damage() -> impl Strategy<Value = Damage> {
    let byte = || prop_oneof![any::<u8>(), select(PUNCTUATION)];
    prop_oneof![
        byte().prop_map(Damage::Replace),
        byte().prop_map(Damage::Insert),
        Just(Damage::Cut { length: 1 }),
        (2..=LONGEST_CUT).prop_map(|length| Damage::Cut { length }),
        any::<Index>().prop_map(|from| Damage::Copy { from }),
    ]
}

/// One of `samples` with a few bytes changed, dropped, added or repeated.
pub fn mutated(samples: &[&[u8]]) -> impl Strategy<Value = Vec<u8>> + use<> {
    let samples: Vec<Vec<u8>> = samples.iter().map(|sample| sample.to_vec()).collect();
    let damages = prop::collection::vec((damage(), any::<Index>()), 1..5);
    (select(samples), damages).prop_map(|(mut bytes, damages)| {
        for (damage, place) in damages {
            if bytes.is_empty() {
                break;
            }
            let at = place.index(bytes.len());
            damage.apply(&mut bytes, at);
        }
        bytes
    })
}
