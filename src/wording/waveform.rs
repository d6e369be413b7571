//! Sentences about a waveform and its sampling.

use std::fmt;

use crate::notice::{WaveformNotice, WaveformRemedy};

impl fmt::Display for WaveformNotice {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl fmt::Display for WaveformRemedy {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
