//! Seeded generators of formulas, traces and damaged files.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// The same `cases` on every run. `PATHFOLD_SEED` picks others, for a longer hunt by hand.
pub fn seeded(cases: u32) -> ProptestConfig {
    let seed = std::env::var("PATHFOLD_SEED")
        .ok()
        .and_then(|seed| seed.parse().ok())
        .unwrap_or(2014);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Default::default()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operators {
    All,
    /// Those of UTL≥.
    Unary,
}

fn interval(bounded: bool) -> impl Strategy<Value = String> {
    let half_steps = || prop_oneof![3 => 0u32..9, 1 => 0u32..200];
    (0..4, half_steps(), half_steps(), any::<[bool; 2]>()).prop_map(
        move |(shape, lower, width, open)| {
            let [left, right] = open.map(|open| open && width > 0);
            let (left, right) = (if left { '(' } else { '[' }, if right { ')' } else { ']' });
            let (lower, upper) = (f64::from(lower) / 2.0, f64::from(lower + width) / 2.0);
            match shape {
                0 => String::new(),
                2 if bounded => format!("[0,{upper}]"),
                3 if bounded => format!("{left}{lower},{upper}{right}"),
                _ => format!("{left}{lower},inf)"),
            }
        },
    )
}

/// A formula over `p`, `q` and `r`, fully parenthesised.
pub fn formula_text(operators: Operators) -> impl Strategy<Value = String> {
    let all = operators == Operators::All;
    let leaf = select(&["p", "q", "r", "p", "q", "r", "p", "q", "true", "false"][..])
        .prop_map(String::from);
    leaf.prop_recursive(7, 40, 2, move |inner| {
        let timed = |symbols: &'static [&'static str], bounded| {
            (select(symbols), interval(bounded))
                .prop_map(|(symbol, interval)| format!("{symbol}{interval}"))
        };
        let unary = prop_oneof![
            1 => Just("!".to_owned()),
            2 => timed(&["X", "wX", "Y", "wY"], true),
            3 => timed(&["F", "G", "O", "H"], all),
        ];
        let binary = prop_oneof![
            4 => select(&["&", "|", "->", "xor", "<->"][..]).prop_map(String::from),
            u32::from(all) * 4 => timed(&["U", "R", "S", "T"], true),
            u32::from(all) => select(&["W", "M"][..]).prop_map(String::from),
        ];
        prop_oneof![
            (unary, inner.clone()).prop_map(|(op, operand)| format!("({op} {operand})")),
            (inner.clone(), binary, inner)
                .prop_map(|(left, op, right)| format!("({left} {op} {right})")),
        ]
    })
}

/// One of `samples` with a few bytes changed, dropped, added or repeated.
pub fn mutated(samples: &[&[u8]]) -> impl Strategy<Value = Vec<u8>> + use<> {
    let samples: Vec<Vec<u8>> = samples.iter().map(|sample| sample.to_vec()).collect();
    let byte = prop_oneof![any::<u8>(), select(&b"\n\r\t ,;:\"`#@$()[]{}.-09e"[..])];
    let change = (0..5, any::<Index>(), any::<Index>(), byte);
    (select(samples), prop::collection::vec(change, 1..5)).prop_map(|(mut bytes, changes)| {
        for (kind, at, other, byte) in changes {
            if bytes.is_empty() {
                break;
            }
            let (at, other) = (at.index(bytes.len()), other.index(bytes.len()));
            match kind {
                0 => bytes[at] = byte,
                1 => bytes.insert(at, byte),
                2 => drop(bytes.remove(at)),
                3 => drop(bytes.drain(at..(at + other % 12).min(bytes.len()))),
                _ => {
                    drop(bytes.splice(at..at, bytes[other..(other + 9).min(bytes.len())].to_vec()))
                }
            }
        }
        bytes
    })
}

/// A trace over `p`, `q` and `r`. Its times count half units.
#[derive(Clone, Debug)]
pub struct Sample {
    pub times: Vec<i64>,
    pub columns: [Vec<bool>; 3],
}

impl Sample {
    pub fn column(&self, name: &str) -> &[bool] {
        &self.columns["pqr".find(name).unwrap()]
    }

    pub fn csv(&self) -> String {
        let row = |(i, time): (usize, &i64)| {
            let [p, q, r] = self.columns.each_ref().map(|column| u8::from(column[i]));
            format!("{},{p},{q},{r}\n", *time as f64 / 2.0)
        };
        "time,p,q,r\n".to_owned() + &self.times.iter().enumerate().map(row).collect::<String>()
    }
}

/// Short traces, and traces whose lengths lie around word boundaries.
pub fn sample() -> impl Strategy<Value = Sample> {
    sample_of(prop_oneof![3 => 1usize..14, 2 => 62usize..67, 1 => 127usize..131])
}

pub fn sample_of(lengths: impl Strategy<Value = usize>) -> impl Strategy<Value = Sample> {
    let spacings: &[&[i64]] = &[
        &[2],
        &[1],
        &[3],
        &[0, 0, 2],
        &[1, 2, 3],
        &[0, 1, 2, 2, 4, 30],
        &[0],
    ];
    (lengths, select(spacings), -20i64..20).prop_flat_map(|(n, gaps, start)| {
        let column = || {
            select(&[0.03, 0.3, 0.6, 0.97][..])
                .prop_flat_map(move |p| prop::collection::vec(prop::bool::weighted(p), n))
        };
        (
            prop::collection::vec(select(gaps), n),
            [column(), column(), column()],
        )
            .prop_map(move |(gaps, columns)| {
                let times = gaps
                    .iter()
                    .scan(start, |now, gap| Some(std::mem::replace(now, *now + gap)));
                Sample {
                    times: times.collect(),
                    columns,
                }
            })
    })
}
