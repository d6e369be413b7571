//! How far apart the sides of an inequality are.
//!
//! As with its truth value, floats answer wherever their bounds are tight, and exact arithmetic
//! where they cancel.

use rayon::prelude::*;

use super::missing_cells;
use super::program::{Machine, Program, blocks};
use crate::bits::Bits;
use crate::engine::margin::{Margin, SHARE};
use crate::formula::{Atom, Inequality, Term};
use crate::number::{Bounds, Computed, Value};
use crate::trace::Trace;

/// The greatest power of ten that is a float.
const MOST_DECIMALS: u32 = 22;
/// The relative error that a distance may have, if it cannot be rounded to its decimals.
const TOLERANCE: f64 = 1e-11;

/// The margin of `atom` at every position. It takes its sign from `truth`.
pub fn margins(atom: &Atom, trace: &Trace, truth: &Bits) -> Vec<Margin> {
    let Some(inequality) = atom.inequality() else {
        return truth.iter().map(Margin::of_condition).collect();
    };
    let mut margins = distances(inequality, trace, truth);
    // `past(x)` can have a value where `x` has none, but the atom is false there whatever it is.
    let missing = missing_cells(atom, trace).expect("a problem has the columns of its atoms");
    for index in missing.iter().flat_map(Bits::ones) {
        margins[index] = Margin::of_condition(truth.get(index));
    }
    margins
}

fn distances(inequality: Inequality<'_>, trace: &Trace, truth: &Bits) -> Vec<Margin> {
    let bind = |term| Program::new(term, trace).expect("a problem has the columns of its atoms");
    let left = bind(inequality.left);
    let right = bind(inequality.right);
    let decimals = left.decimals().zip(right.decimals());
    let decimals = decimals.map(|(left, right)| left.max(right));
    let units = decimals.and_then(units_in_one);
    let block_len = left.block_len().min(right.block_len());

    // Touching fresh memory is a large part of the cost, so all cores share that too.
    let unknown = rayon::iter::repeat_n(Margin::FALSE, trace.len());
    let mut margins: Vec<Margin> = unknown.with_min_len(SHARE).collect();
    let shares = margins.par_chunks_mut(SHARE).enumerate();
    shares.for_each(|(rank, share)| {
        let start = rank * SHARE;
        let mut left_bounds = left.machine::<Bounds>();
        let mut right_bounds = right.machine::<Bounds>();
        let mut exact = Exact {
            left: left.machine(),
            right: right.machine(),
        };
        for block in blocks(start..start + share.len(), block_len) {
            let lefts = left_bounds.run(block.clone());
            let rights = right_bounds.run(block.clone());
            for ((left, right), index) in lefts.iter().zip(rights).zip(block) {
                let size = match estimate(left.minus(*right), units) {
                    Some(size) => size,
                    None => exact.distance(index),
                };
                share[index - start] = Margin::new(truth.get(index), size);
            }
        }
    });
    margins
}

/// A count of decimals that no value of `term` exceeds, if one is known.
pub fn term_decimals(term: &Term, trace: &Trace) -> Option<u32> {
    Program::new(term, trace).ok()?.decimals()
}

fn units_in_one(decimals: u32) -> Option<f64> {
    (decimals <= MOST_DECIMALS).then(|| 10u128.pow(decimals) as f64)
}

/// The size of `difference`, if its bounds are tight enough. If it is known to be a whole number
/// of units, of which `units` make 1, this is its nearest float.
#[inline]
fn estimate(difference: Bounds, units: Option<f64>) -> Option<f64> {
    let size = difference.middle().abs();
    if let Some(units) = units
        && difference.width() * units < 0.25
    {
        let whole = (size * units + 0.5) as i64;
        return Some(whole as f64 / units);
    }
    let is_tight = difference.width() <= size * TOLERANCE;
    (is_tight && units.is_none() && size.is_finite()).then_some(size)
}

/// The machines for the positions that floats leave open.
struct Exact<'a> {
    left: Machine<'a, Computed>,
    right: Machine<'a, Computed>,
}

impl Exact<'_> {
    /// It is infinite where a side has no value.
    #[inline(never)]
    fn distance(&mut self, index: usize) -> f64 {
        let left = &self.left.run(index..index + 1)[0].value;
        let right = &self.right.run(index..index + 1)[0].value;
        match (left, right) {
            (Value::Finite(left), Value::Finite(right)) => {
                left.minus(right).to_f64().abs().min(f64::MAX)
            }
            (Value::Infinite { .. }, _) if left == right => 0.0,
            _ => f64::INFINITY,
        }
    }
}
