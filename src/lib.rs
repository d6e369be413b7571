#![allow(dead_code, unused_imports)]
mod bits;
mod circuit;
mod encoding;
mod engine;
mod error;
mod explain;
mod formula;
mod ints;
mod progress;
#[cfg(test)]
mod testing;
mod text;
mod time;
mod trace;
