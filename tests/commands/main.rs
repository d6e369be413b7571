//! The commands, through the real program.

mod cases;
mod checking;
mod docs;
mod program;
mod reports;
mod safety;
mod waveforms;
