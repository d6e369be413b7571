//! The commands, through the real program.

mod cases;
mod checking;
mod docs;
mod held;
mod logs;
mod margins;
mod misreads;
mod program;
mod reports;
mod safety;
mod searching;
mod waveforms;
