//! The values that an FST file's signals have before its first time.
//!
//! Icarus Verilog gives its parameters their values there. `fst-reader` passes over them whenever
//! a signal changes at the first time, which would leave those without any value.

use crate::trace::read::wave::changes::{Cause, SignalValue, are_bits};
use crate::trace::read::wave::hierarchy::SignalId;
use crate::trace::read::wave::recording::{Recording, Wanted};
use crate::trace::read::wave::time::Time;

/// The widths that stand for a real, and for a string, which has no place in the frame.
const REAL_WIDTH: usize = 0;
pub const STRING_WIDTH: usize = u32::MAX as usize;

/// The values at the start of the first block of changes.
#[derive(Default)]
pub struct InitialValues {
    /// Signal after signal, with a letter for each bit.
    pub values: Option<Vec<u8>>,
    /// By signal.
    pub widths: Vec<usize>,
    /// The byte order of reals.
    pub is_big_endian: bool,
}

impl InitialValues {
    /// Gives each wanted signal its value at `start`, if one was set.
    pub fn record(&self, start: Time, wanted: &Wanted, recording: &mut Recording) {
        let mut rest = self.values.as_deref().unwrap_or_default();
        for (signal, &width) in self.widths.iter().enumerate() {
            let length = match width {
                REAL_WIDTH => size_of::<f64>(),
                STRING_WIDTH => continue,
                bits => bits,
            };
            let Some(bytes) = rest.split_off(..length) else {
                return;
            };
            let Some(slot) = wanted.slot(SignalId(signal)) else {
                continue;
            };
            let changes = &mut recording.changes[slot];
            if width == REAL_WIDTH {
                if let Some(real) = self.real(bytes) {
                    changes.push(start, SignalValue::Real(real), Cause::Checkpoint);
                }
            } else if are_bits(bytes) && bytes.iter().any(|&letter| letter != b'x') {
                changes.push_letters(start, bytes, Cause::Checkpoint);
            }
        }
    }

    /// The real in `bytes`, unless it is the NaN that a signal starts with.
    fn real(&self, bytes: &[u8]) -> Option<f64> {
        let bytes = bytes.try_into().ok()?;
        let real = if self.is_big_endian {
            f64::from_be_bytes(bytes)
        } else {
            f64::from_le_bytes(bytes)
        };
        (!real.is_nan()).then_some(real)
    }
}
