//! Seeded generators of formulas, traces and damaged files.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// The same `cases` on every run. `PATHFOLD_SEED` picks others, for a longer hunt by hand.
pub fn seeded(cases: u32) -> ProptestConfig {
    let seed = std::env::var("PATHFOLD_SEED").ok().and_then(|seed| seed.parse().ok()).unwrap_or(2014);
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Default::default() }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operators {
    All,
    /// Those of UTL≥.
    Unary,
}

fn interval(bounded: bool) -> impl Strategy<Value = String> {
    let half_steps = || prop_oneof![3 => 0u32..9, 1 => 0u32..200];
    (0..4, half_steps(), half_steps(), any::<[bool; 2]>()).prop_map(move |(shape, lower, width, open)| {
        let [left, right] = open.map(|open| open && width > 0);
        let (left, right) = (if left { '(' } else { '[' }, if right { ')' } else { ']' });
        let (lower, upper) = (f64::from(lower) / 2.0, f64::from(lower + width) / 2.0);
        match shape {
            0 => String::new(),
            2 if bounded => format!("[0,{upper}]"),
            3 if bounded => format!("{left}{lower},{upper}{right}"),
            _ => format!("{left}{lower},inf)"),
        }
    })
}

/// A formula over `p`, `q` and `r`, fully parenthesised.
pub fn formula_text(operators: Operators) -> impl Strategy<Value = String> {
    let all = operators == Operators::All;
    let leaf = select(&["p", "q", "r", "p", "q", "r", "p", "q", "true", "false"][..]).prop_map(String::from);
    leaf.prop_recursive(7, 40, 2, move |inner| {
        let timed = |symbols: &'static [&'static str], bounded| {
            (select(symbols), interval(bounded)).prop_map(|(symbol, interval)| format!("{symbol}{interval}"))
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
            (inner.clone(), binary, inner).prop_map(|(left, op, right)| format!("({left} {op} {right})")),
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
                _ => drop(bytes.splice(at..at, bytes[other..(other + 9).min(bytes.len())].to_vec())),
            }
        }
        bytes
    })
}
