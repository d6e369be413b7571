#![allow(dead_code, unused_imports)]
mod bits;
mod encoding;
mod engine;
mod error;
mod formula;
mod ints;
mod progress;
#[cfg(test)]
mod testing;
mod text;
mod time;
mod trace;
