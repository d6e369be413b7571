//! The texts that tell cases apart.

use std::fmt;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

/// It follows each part of a key. No UTF-8 text has this byte.
const PART_END: u8 = 0xff;

/// A text for each key column. Two keys are equal if all their parts are.
///
/// It displays with commas between the parts, as a user types it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key<'a>(&'a [u8]);

impl<'a> Key<'a> {
    /// What a row has in place of a key when a part is missing.
    pub const NONE: Self = Self(&[]);

    pub fn parts(self) -> impl Iterator<Item = &'a str> {
        let parts = self.0.split_inclusive(|&byte| byte == PART_END);
        parts.map(|part| str::from_utf8(&part[..part.len() - 1]).expect("a part was a text"))
    }

    /// A hash under which keys that differ only in their last character are neighbours.
    ///
    /// Keys mostly count upwards, so the next one then finds its part of a large table in the cache.
    #[inline]
    pub fn neighbourly_hash(self) -> u32 {
        /// The last character also changes the top bits, which tell neighbours apart quickly.
        const STEP: u32 = 1 << 25 | 1;
        let [stem @ .., last, PART_END] = self.0 else {
            return 0;
        };
        let hash = FxBuildHasher.hash_one(stem) as u32;
        hash.wrapping_add(u32::from(*last).wrapping_mul(STEP))
    }

    /// Whether it displays as `text`.
    pub fn is_written(self, text: &str) -> bool {
        let Some((_, bytes)) = self.0.split_last() else {
            return false;
        };
        let shown = |&byte: &u8| if byte == PART_END { b',' } else { byte };
        bytes.len() == text.len() && bytes.iter().map(shown).eq(text.bytes())
    }
}

impl fmt::Display for Key<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.parts().collect::<Vec<_>>().join(","))
    }
}

/// Keys in one buffer, so that half a million of them cost no allocation each.
#[derive(Clone, Debug, Default)]
pub struct KeyList {
    bytes: Vec<u8>,
    /// Where each key ends in `bytes`.
    ends: Vec<usize>,
}

impl KeyList {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Key<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Key(&self.bytes[start..self.ends[index]])
    }

    pub fn iter(&self) -> impl Iterator<Item = Key<'_>> {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline]
    pub fn push(&mut self, key: Key<'_>) {
        self.bytes.extend_from_slice(key.0);
        self.ends.push(self.bytes.len());
    }

    /// Adds the key of `parts`, or [`Key::NONE`] if one of them is missing.
    #[inline]
    pub fn push_parts(&mut self, parts: impl IntoIterator<Item = Option<impl AsRef<str>>>) {
        let start = self.bytes.len();
        for part in parts {
            let Some(part) = part else {
                self.bytes.truncate(start);
                break;
            };
            self.bytes.extend_from_slice(part.as_ref().as_bytes());
            self.bytes.push(PART_END);
        }
        self.ends.push(self.bytes.len());
    }

    /// Adds the key whose one part is `ascii`.
    #[inline]
    pub fn push_ascii(&mut self, ascii: &[u8]) {
        debug_assert!(ascii.is_ascii());
        self.bytes.extend_from_slice(ascii);
        self.bytes.push(PART_END);
        self.ends.push(self.bytes.len());
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.ends.clear();
    }
}
