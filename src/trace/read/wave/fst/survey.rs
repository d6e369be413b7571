//! A first pass over the blocks of an FST file.
//!
//! `fst-reader` allocates what the file's counts ask for, and running out of memory cannot be
//! caught. So each count must be one that its block could really hold. The pass also collects
//! what that crate reads but does not hand out.

use std::f64::consts::E;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use flate2::read::ZlibDecoder;

use super::frame::{InitialValues, STRING_WIDTH};
use crate::error::Result;
use crate::trace::read::wave::binary::{ReadNumbers, require};
use crate::trace::read::wave::hierarchy::MAX_WIDTH;
use crate::trace::read::wave::recording::{Switch, damaged};
use crate::trace::read::wave::time::Time;

/// No compression in use here shrinks data by more than this.
const BEST_RATIO: u64 = 1100;

// The kinds of block.
const HEADER: u8 = 0;
const CHANGES: u8 = 1;
const SWITCHES: u8 = 2;
const WIDTHS: u8 = 3;
const HIERARCHY_GZIP: u8 = 4;
const CHANGES_WITH_ALIASES: u8 = 5;
const HIERARCHY_LZ4: u8 = 6;
const HIERARCHY_LZ4_TWICE: u8 = 7;
const CHANGES_WITH_SIGNED_INDEX: u8 = 8;
const UNFINISHED: u8 = 255;

const HEADER_LENGTH: u64 = 329;
/// The bytes of a number of fixed size.
const FIELD: u64 = 8;

/// What the blocks say beside the hierarchy and the changes.
#[derive(Default)]
pub struct Survey {
    pub switches: Vec<Switch>,
    pub time_zero: i64,
    pub frame: InitialValues,
}

/// Checks all blocks of a file of `size` bytes.
pub fn survey<R: Read + Seek>(input: &mut BufReader<R>, size: u64) -> Result<Survey> {
    let mut survey = Survey::default();
    let mut start = 0;
    while start < size {
        let Ok(end) = check_block(input, start, size, &mut survey) else {
            let cause = format!("the sizes in the block at byte {start} do not fit the file");
            return Err(damaged(&cause));
        };
        start = end;
    }
    Ok(survey)
}

/// Checks the block at `start`, and gives its end.
fn check_block<R: Read + Seek>(
    input: &mut BufReader<R>,
    start: u64,
    size: u64,
    survey: &mut Survey,
) -> io::Result<u64> {
    input.seek(SeekFrom::Start(start))?;
    let kind = input.byte()?;
    let length = input.big_endian()?;
    if kind == UNFINISHED && length == 0 {
        return Ok(size);
    }
    fits((FIELD..size - start).contains(&length))?;
    let end = start + 1 + length;
    let mut block = Block { input, length, end };
    match kind {
        HEADER => {
            fits(length == HEADER_LENGTH)?;
            // Two times come first, and then the number e in the writer's byte order.
            block.input.seek_relative(2 * FIELD as i64)?;
            survey.frame.is_big_endian = block.input.array()? == E.to_be_bytes();
            survey.time_zero = block.field_before(end)? as i64;
        }
        SWITCHES => survey.switches = block.switches()?,
        WIDTHS => survey.frame.widths = block.widths()?,
        HIERARCHY_GZIP | HIERARCHY_LZ4 => {
            block.fixed_count()?;
        }
        HIERARCHY_LZ4_TWICE => {
            let unpacked = block.input.big_endian()?;
            let half_packed = block.varint_count()?;
            fits(unpacked / BEST_RATIO <= half_packed)?;
        }
        CHANGES | CHANGES_WITH_ALIASES | CHANGES_WITH_SIGNED_INDEX => {
            block.check_changes(kind, &mut survey.frame)?;
        }
        _ => {}
    }
    // A block's fields must not reach into the next one.
    fits(block.input.stream_position()? <= end)?;
    Ok(end)
}

fn fits(holds: bool) -> io::Result<()> {
    require(holds, "a size does not fit")
}

/// A block whose kind and length have been read.
struct Block<'a, R> {
    input: &'a mut BufReader<R>,
    length: u64,
    end: u64,
}

impl<R: Read + Seek> Block<'_, R> {
    fn plausible(&self, count: u64) -> io::Result<u64> {
        fits(count / BEST_RATIO <= self.length)?;
        Ok(count)
    }

    fn fixed_count(&mut self) -> io::Result<u64> {
        let count = self.input.big_endian()?;
        self.plausible(count)
    }

    fn varint_count(&mut self) -> io::Result<u64> {
        let count = self.input.unsigned()?;
        self.plausible(count)
    }

    /// The number of fixed size that ends at `offset` in the file.
    fn field_before(&mut self, offset: u64) -> io::Result<u64> {
        let start = offset.saturating_sub(FIELD);
        self.input.seek(SeekFrom::Start(start))?;
        self.input.big_endian()
    }

    fn switches(&mut self) -> io::Result<Vec<Switch>> {
        let mut switches = Vec::new();
        let mut steps = 0u64;
        for _ in 0..self.varint_count()? {
            let is_on = self.input.byte()? != 0;
            steps = steps.saturating_add(self.input.unsigned()?);
            let switch = if is_on { Switch::On } else { Switch::Off };
            switches.push(switch(Time::whole(steps)));
        }
        Ok(switches)
    }

    /// The next `packed` bytes, which hold `unpacked` ones. If the two are equal, nothing
    /// is packed.
    fn unpack(&mut self, packed: u64, unpacked: u64) -> io::Result<Vec<u8>> {
        let mut stored = Vec::new();
        self.input.by_ref().take(packed).read_to_end(&mut stored)?;
        if packed == unpacked {
            return Ok(stored);
        }
        let mut bytes = Vec::new();
        let decoder = ZlibDecoder::new(stored.as_slice());
        decoder.take(unpacked).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn widths(&mut self) -> io::Result<Vec<usize>> {
        let unpacked = self.fixed_count()?;
        let signals = self.fixed_count()?;
        let bytes = self.unpack(self.length.saturating_sub(3 * FIELD), unpacked)?;
        let mut bytes = bytes.as_slice();
        let mut widths = Vec::new();
        for _ in 0..signals {
            let width = bytes.unsigned()? as usize;
            fits(width <= MAX_WIDTH || width == STRING_WIDTH)?;
            widths.push(width);
        }
        Ok(widths)
    }

    /// Checks a block of changes. It holds the values at its start, then a packed chain of changes
    /// for each signal, an index of the chains, and the times.
    fn check_changes(&mut self, kind: u8, frame: &mut InitialValues) -> io::Result<()> {
        // Its first time, its last, and a hint of the memory it takes.
        self.input.seek_relative(3 * FIELD as i64)?;
        let unpacked_values = self.varint_count()?;
        let packed_values = self.varint_count()?;
        let _signals_with_values = self.input.unsigned()?;
        if frame.values.is_none() {
            frame.values = Some(self.unpack(packed_values, unpacked_values)?);
        } else {
            self.input.seek_relative(packed_values as i64)?;
        }
        let signals = self.varint_count()?;
        let chains_start = self.input.stream_position()?;

        let times_end = self.end.saturating_sub(3 * FIELD);
        self.input.seek(SeekFrom::Start(times_end))?;
        let _unpacked_times = self.fixed_count()?;
        let packed_times = self.fixed_count()?;
        let _time_count = self.fixed_count()?;

        let times_start = times_end.saturating_sub(packed_times);
        let index_length = self.field_before(times_start)?;
        let index_start = times_start.saturating_sub(index_length.saturating_add(FIELD));
        fits(index_start >= chains_start)?;
        let mut index = vec![0; index_length as usize];
        self.input.seek(SeekFrom::Start(index_start))?;
        self.input.read_exact(&mut index)?;

        let distances = chain_distances(&index, kind, signals)?;
        self.input.seek(SeekFrom::Start(chains_start))?;
        self.check_chains(&distances, index_start - chains_start)
    }

    /// Checks that each chain starts within `room` bytes, and with a plausible unpacked size.
    fn check_chains(&mut self, distances: &[u64], mut room: u64) -> io::Result<()> {
        const LONGEST_SIZE: usize = 5;
        for &distance in distances {
            fits(distance < room)?;
            room -= distance;
            self.input.seek_relative(distance as i64)?;
            let start: [u8; LONGEST_SIZE] = self.input.array()?;
            self.input.seek_relative(-(LONGEST_SIZE as i64))?;
            self.plausible(start.as_slice().unsigned()?)?;
        }
        Ok(())
    }
}

/// How far each chain starts from the one before it, by an index of at most `signals` entries.
///
/// An even number stands for a run of signals that do not change. An odd one is a distance, or a
/// reference to another signal's chain.
fn chain_distances(mut index: &[u8], kind: u8, signals: u64) -> io::Result<Vec<u64>> {
    let mut distances = Vec::new();
    let mut entries = 0u64;
    while let Some(first_byte) = index.first() {
        let mut covered = 1;
        if first_byte % 2 == 0 {
            let number = index.unsigned()?;
            if number == 0 && kind != CHANGES_WITH_SIGNED_INDEX {
                let _other_signal = index.unsigned()?;
            } else {
                covered = number / 2;
            }
        } else if kind != CHANGES_WITH_SIGNED_INDEX {
            distances.push(index.unsigned()? / 2);
        } else if let distance @ 1.. = index.signed()? / 2 {
            distances.push(distance as u64);
        }
        entries = entries.saturating_add(covered);
        fits(entries <= signals)?;
    }
    Ok(distances)
}
