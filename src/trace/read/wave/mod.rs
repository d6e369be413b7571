//! Waveforms: VCD, FST and GHW.
//!
//! Reading has two steps. The reader of a format gives the file's `Hierarchy`, and then a
//! `Recording` of the changes of the wanted signals, packed into a few bytes each. Together they
//! are a [`Dump`]. Sampling then finds the positions, by a clock or by the changes themselves, and
//! each column's values there. It is the same for all formats, and never touches the file.

mod binary;
mod changes;
mod declarations;
mod dump;
mod fst;
mod ghw;
mod hierarchy;
mod probe;
mod recording;
mod sampler;
mod time;
mod vcd;

pub use dump::Dump;
pub use fst::panic_is_expected;

use super::{ReadRequest, Source};
use crate::error::Result;
use crate::trace::Trace;

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    record(source, request)?.sample(request)
}

/// Reads the changes of the signals that `request` needs.
pub fn record(source: &Source, request: &ReadRequest<'_>) -> Result<Dump> {
    let (hierarchy, body) = if source.is_fst()? {
        fst::open(source)?
    } else if source.is_ghw()? {
        ghw::open(source)?
    } else {
        vcd::open(source, request)?
    };
    Dump::record(hierarchy, body, request)
}

#[cfg(test)]
mod tests;
