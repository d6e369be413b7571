//! A first pass over an FST file. `wellen` allocates what the file's counts ask for, and running out of memory
//! cannot be caught, so each count must be one that its block could really hold.

use std::io::{self, Read, Seek, SeekFrom};

use super::damaged;
use crate::error::Result;
use crate::trace::read::Source;

/// No format in use here compresses by more than this.
const BEST_RATIO: u64 = 1100;
const UNFINISHED: u8 = 255;

pub fn vet(source: &Source) -> Result<()> {
    let (mut input, mut at) = (source.raw()?, 0);
    while at < source.len() {
        match block(&mut input, at, source.len()) {
            Ok(Some(end)) => at = end,
            _ => {
                return Err(damaged(&format!(
                    "the sizes in the block at byte {at} do not fit the file"
                )));
            }
        }
    }
    Ok(())
}

fn bytes<const N: usize>(input: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes).map(|()| bytes)
}

fn fixed(input: &mut impl Read) -> io::Result<u64> {
    bytes(input).map(u64::from_be_bytes)
}

fn varint(input: &mut impl Read) -> io::Result<u64> {
    let mut value = 0;
    for shift in (0..64).step_by(7) {
        let [byte] = bytes(input)?;
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            break;
        }
    }
    Ok(value)
}

/// The end of the block at `at`, if it is plausible in a file of `size` bytes.
fn block(input: &mut (impl Read + Seek), at: u64, size: u64) -> io::Result<Option<u64>> {
    input.seek(SeekFrom::Start(at))?;
    let ([kind], length) = (bytes(input)?, fixed(input)?);
    if (kind, length) == (UNFINISHED, 0) {
        return Ok(Some(size));
    }
    if !(8..size - at).contains(&length) {
        return Ok(None);
    }
    let end = at + 1 + length;
    let counts = match kind {
        // Dump pauses: their number.
        2 => vec![varint(input)?],
        // Geometry: its unpacked size, and the number of signals.
        3 => vec![fixed(input)?, fixed(input)?],
        // The hierarchy: its unpacked size. If it is packed twice, also the size in between.
        4 | 6 => vec![fixed(input)?],
        7 => vec![fixed(input)? / BEST_RATIO, varint(input)?],
        // Value changes: the first frame, the number of signals, and at the end the index and the times.
        1 | 5 | 8 => {
            input.seek_relative(24)?;
            let [unpacked, packed, _] = [varint(input)?, varint(input)?, varint(input)?];
            input.seek_relative(packed.min(length) as i64)?;
            let signals = varint(input)?;
            input.seek(SeekFrom::Start(end.saturating_sub(24)))?;
            let [table, packed_table, times] = [fixed(input)?, fixed(input)?, fixed(input)?];
            input.seek(SeekFrom::Start(
                end.saturating_sub(32).saturating_sub(packed_table),
            ))?;
            vec![
                unpacked,
                packed,
                signals,
                table,
                packed_table,
                times,
                fixed(input)?,
            ]
        }
        _ => Vec::new(),
    };
    Ok(counts
        .iter()
        .all(|count| count / BEST_RATIO <= length)
        .then_some(end))
}
