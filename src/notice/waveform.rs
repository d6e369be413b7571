//! Notices about a waveform and its sampling.

use super::Level;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum WaveformNotice {}

impl WaveformNotice {
    pub fn level(&self) -> Level {
        match *self {}
    }
}

/// Another way of reading that would avoid an error.
#[derive(Clone, Debug, PartialEq)]
pub enum WaveformRemedy {}
