//! The identifier codes by which a VCD file's changes name their signals.

use rustc_hash::FxHashMap;

use crate::trace::read::wave::hierarchy::SignalId;

/// The signal behind a code.
#[derive(Clone, Copy)]
pub struct DeclaredSignal {
    pub id: SignalId,
    /// The most bits that a value may have.
    pub max_bits: usize,
}

/// The declared codes. Most are short, and are looked up in a table without hashing.
#[derive(Default)]
pub struct Codes {
    signals: Vec<DeclaredSignal>,
    /// The index in `signals` of each short code, at its [`table_index`].
    short: Vec<Option<u32>>,
    long: FxHashMap<Vec<u8>, u32>,
}

impl Codes {
    /// The signal of `code`, which is new unless another variable has the same. Width 0
    /// sets no limit.
    pub fn declare(&mut self, code: &[u8], width: usize) -> SignalId {
        let max_bits = if width == 0 { usize::MAX } else { width };
        if let Some(DeclaredSignal { id, .. }) = self.find(code) {
            let signal = &mut self.signals[id.0];
            signal.max_bits = signal.max_bits.max(max_bits);
            return id;
        }
        let id = SignalId(self.signals.len());
        self.signals.push(DeclaredSignal { id, max_bits });
        if let Some(index) = table_index(code) {
            self.short.resize(self.short.len().max(index + 1), None);
            self.short[index] = Some(id.0 as u32);
        } else {
            self.long.insert(code.to_vec(), id.0 as u32);
        }
        id
    }

    #[inline(always)]
    pub fn find(&self, code: &[u8]) -> Option<DeclaredSignal> {
        let index = match table_index(code) {
            Some(index) => (*self.short.get(index)?)?,
            None => *self.long.get(code)?,
        };
        Some(self.signals[index as usize])
    }
}

/// A number of its own for each code of up to three printable characters.
#[inline(always)]
fn table_index(code: &[u8]) -> Option<usize> {
    const MAX_LENGTH: usize = 3;
    const BASE: usize = (b'~' - b' ') as usize;
    if code.len() > MAX_LENGTH {
        return None;
    }
    let mut index = 0;
    for &byte in code.iter().rev() {
        if !byte.is_ascii_graphic() {
            return None;
        }
        index = index * BASE + usize::from(byte - b' ');
    }
    Some(index)
}
