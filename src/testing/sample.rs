//! Random traces of three flags.

use proptest::prelude::*;
use proptest::sample::select;

const NAMES: [&str; 3] = ["p", "q", "r"];
/// The steps between timestamps come from one of these: even ones, uneven ones and repeated times.
const SPACINGS: &[&[i64]] = &[
    &[2],
    &[1],
    &[3],
    &[0, 0, 2],
    &[1, 2, 3],
    &[0, 1, 2, 2, 4, 30],
    &[0],
];
/// How often a flag is true.
const DENSITIES: &[f64] = &[0.03, 0.3, 0.6, 0.97];

/// A trace over `p`, `q` and `r`.
#[derive(Clone, Debug)]
pub struct Sample {
    /// In half units.
    pub times: Vec<i64>,
    pub columns: [Vec<bool>; 3],
}

impl Sample {
    pub fn column(&self, name: &str) -> &[bool] {
        let rank = NAMES.iter().position(|known| *known == name);
        &self.columns[rank.expect("a sample has only p, q and r")]
    }

    pub fn csv(&self) -> String {
        let mut text = format!("time,{}\n", NAMES.join(","));
        for (index, &halves) in self.times.iter().enumerate() {
            text += &(halves as f64 / 2.0).to_string();
            for column in &self.columns {
                text += if column[index] { ",1" } else { ",0" };
            }
            text += "\n";
        }
        text
    }
}

/// Short traces, and traces whose lengths lie around word boundaries.
pub fn sample() -> impl Strategy<Value = Sample> {
    sample_of(prop_oneof![3 => 1usize..14, 2 => 62usize..67, 1 => 127usize..131])
}

pub fn sample_of(lengths: impl Strategy<Value = usize>) -> impl Strategy<Value = Sample> {
    lengths.prop_flat_map(|len| {
        let columns = [flags(len), flags(len), flags(len)];
        (times(len), columns).prop_map(|(times, columns)| Sample { times, columns })
    })
}

fn flags(len: usize) -> impl Strategy<Value = Vec<bool>> {
    select(DENSITIES)
        .prop_flat_map(move |density| prop::collection::vec(prop::bool::weighted(density), len))
}

/// `len` timestamps that never decrease.
pub(super) fn times(len: usize) -> impl Strategy<Value = Vec<i64>> {
    let steps =
        select(SPACINGS).prop_flat_map(move |steps| prop::collection::vec(select(steps), len));
    (-20i64..20, steps).prop_map(|(start, steps)| {
        let mut now = start;
        let mut times = Vec::new();
        for step in steps {
            times.push(now);
            now += step;
        }
        times
    })
}
