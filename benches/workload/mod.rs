//! The traces and formulas of the benchmarks. Every run generates the same ones.

pub mod events;
pub mod field;
pub mod formulas;

pub const MILLION: usize = 1_000_000;

/// A fixed stream of pseudo-random numbers.
pub struct Dice(pub u64);

impl Dice {
    /// A number from 0 to `sides` - 1, by Knuth's linear congruential generator.
    pub fn below(&mut self, sides: u64) -> u64 {
        const MULTIPLIER: u64 = 6_364_136_223_846_793_005;
        const INCREMENT: u64 = 1_442_695_040_888_963_407;
        self.0 = self.0.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT);
        (self.0 >> 32) % sides
    }

    /// A number within `spread` of `centre`.
    pub fn around(&mut self, centre: f64, spread: f64) -> f64 {
        let fraction = self.below(1 << 20) as f64 / f64::from(1 << 19) - 1.0;
        centre + spread * fraction
    }
}
