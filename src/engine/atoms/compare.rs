//! Comparisons of numbers, with the answers of exact arithmetic at nearly the cost of floats.
//!
//! A block of positions is first evaluated on [`Bounds`]. Only the positions where the bounds
//! leave the answer open are evaluated again, exactly.

use std::cmp::Ordering;
use std::ops::Range;

use rayon::prelude::*;

use super::program::{Machine, Program, blocks};
use crate::bits::{Bits, BitsBuilder};
use crate::error::Result;
use crate::formula::{Relation, Term};
use crate::ints::Ints;
use crate::number::{Bounds, Computed, Number, Numbers, Value};
use crate::trace::Trace;

/// The positions that one thread takes at a time.
const SHARE: usize = 1 << 16;

/// A term, and what is asked of its value.
pub struct Test<'a> {
    left: Program<'a>,
    question: Question<'a>,
}

enum Question<'a> {
    Compare(Relation, Program<'a>),
    /// Whether it is one of these, which are in rising order.
    Among(Vec<Member>),
}

/// A number of a set.
struct Member {
    value: Value,
    bounds: Bounds,
}

/// The answers of a test, and in rising order the indices at which there was no clean one.
pub struct ComparisonOutcome<V = Bits> {
    pub values: V,
    pub undefined: Vec<usize>,
    /// An irrational value was rounded, and that may have decided.
    pub doubtful: Vec<usize>,
    /// A number grew past its limit. The test stops there.
    pub too_large: Vec<usize>,
}

impl<V> ComparisonOutcome<V> {
    fn new(values: V) -> Self {
        Self {
            values,
            undefined: Vec::new(),
            doubtful: Vec::new(),
            too_large: Vec::new(),
        }
    }

    /// The exact order of two values at `index`. Records why there is none, or why it is doubtful.
    fn order(&mut self, index: usize, left: &Computed, right: &Computed) -> Option<Ordering> {
        let order = left.value.compare(&right.value);
        match left.value.absence(&right.value) {
            Some(Value::Undefined) => self.undefined.push(index),
            Some(Value::TooLarge) => self.too_large.push(index),
            None if left.is_in_doubt(right) => self.doubtful.push(index),
            _ => {}
        }
        order
    }
}

impl<'a> Test<'a> {
    pub fn compare(
        left: &'a Term,
        relation: Relation,
        right: &'a Term,
        trace: &'a Trace,
    ) -> Result<Self> {
        Ok(Self {
            left: Program::new(left, trace)?,
            question: Question::Compare(relation, Program::new(right, trace)?),
        })
    }

    pub fn among(term: &'a Term, numbers: &[Number], trace: &'a Trace) -> Result<Self> {
        let mut sorted = numbers.to_vec();
        sorted.sort();
        let member = |number: Number| Member {
            bounds: Bounds::of(&number),
            value: Value::Finite(number),
        };
        Ok(Self {
            left: Program::new(term, trace)?,
            question: Question::Among(sorted.into_iter().map(member).collect()),
        })
    }

    /// Answers for `len` positions. The answers at those in `skipped` mean nothing.
    pub fn run(&self, len: usize, skipped: Option<&Bits>) -> ComparisonOutcome {
        if let Some(values) = self.without_arithmetic(len) {
            return ComparisonOutcome::new(values);
        }
        let spacing = self.spacing().unwrap_or(0.0);
        let shares: Vec<Range<usize>> = blocks(0..len, SHARE).collect();
        let parts: Vec<ComparisonOutcome<BitsBuilder>> = shares
            .par_iter()
            .map(|share| Worker::new(self, spacing, share.start).run(share.clone(), skipped))
            .collect();
        let mut values = BitsBuilder::default();
        for (share, part) in shares.iter().zip(&parts) {
            values.put_all(share.start, &part.values);
        }
        let mut whole = ComparisonOutcome::new(values.finish(len));
        for part in parts {
            whole.undefined.extend(part.undefined);
            whole.doubtful.extend(part.doubtful);
            whole.too_large.extend(part.too_large);
        }
        whole
    }

    /// The least that two unequal sides can differ by, if both have few decimals.
    fn spacing(&self) -> Option<f64> {
        let mut decimals = self.left.decimals()?;
        match &self.question {
            Question::Compare(_, right) => decimals = decimals.max(right.decimals()?),
            Question::Among(members) => {
                for member in members {
                    decimals = decimals.max(member.value.finite()?.decimals()?);
                }
            }
        }
        Some(0.1f64.powf(decimals.into()))
    }

    /// Compares a column with a number or a column, if both are stored in a form that is exact.
    fn without_arithmetic(&self, len: usize) -> Option<Bits> {
        let Question::Compare(relation, right) = &self.question else {
            return None;
        };
        let left = self.left.as_column()?.numbers()?;
        let other = right.as_column().and_then(|column| column.numbers());
        match (left, other) {
            (Numbers::Integers(left), Some(Numbers::Integers(right))) => {
                Some(compare_integers(left, *relation, |index| right.get(index)))
            }
            (Numbers::Integers(left), None) => {
                let integer = right.as_number()?.to_i128()?;
                Some(compare_integers(left, *relation, |_| integer))
            }
            (_, Some(other)) => {
                let floats = other.faithful_floats()?;
                compare_floats(left, *relation, |index| floats[index], len)
            }
            (_, None) => {
                let number = right.as_number()?;
                let float = number.to_f64();
                if Number::from_f64(float)? != *number {
                    return None;
                }
                let floats = left.faithful_floats()?;
                Some(compare_with_float(floats, *relation, float))
            }
        }
    }
}

fn compare_integers(left: &Ints, relation: Relation, right: impl Fn(usize) -> i128) -> Bits {
    let accepted = Accepted::by(relation);
    Bits::from_fn(left.len(), |index| {
        accepted.holds(left.get(index), right(index))
    })
}

fn compare_floats(
    left: &Numbers,
    relation: Relation,
    right: impl Fn(usize) -> f64,
    len: usize,
) -> Option<Bits> {
    let floats = left.faithful_floats()?;
    let accepted = Accepted::by(relation);
    Some(Bits::from_fn(len, |index| {
        accepted.holds(floats[index], right(index))
    }))
}

/// Each relation has a loop of its own, in which the compiler compares several floats at once.
fn compare_with_float(floats: &[f64], relation: Relation, limit: f64) -> Bits {
    match relation {
        Relation::Less => Bits::from_items(floats, |float| float < limit),
        Relation::AtMost => Bits::from_items(floats, |float| float <= limit),
        Relation::Greater => Bits::from_items(floats, |float| float > limit),
        Relation::AtLeast => Bits::from_items(floats, |float| float >= limit),
        Relation::Equal => Bits::from_items(floats, |float| float == limit),
        Relation::Unequal => Bits::from_items(floats, |float| float != limit),
    }
}

/// A relation as the orders that it accepts, so that testing it takes no branch.
#[derive(Clone, Copy)]
struct Accepted {
    less: bool,
    equal: bool,
    greater: bool,
}

impl Accepted {
    fn by(relation: Relation) -> Self {
        Self {
            less: relation.accepts(Ordering::Less),
            equal: relation.accepts(Ordering::Equal),
            greater: relation.accepts(Ordering::Greater),
        }
    }

    #[inline(always)]
    fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        let is_less = self.less & (left < right);
        let is_equal = self.equal & (left == right);
        let is_greater = self.greater & (left > right);
        is_less | is_equal | is_greater
    }
}

/// The two machines for one side of a test.
struct Side<'a> {
    bounds: Machine<'a, Bounds>,
    exact: Machine<'a, Computed>,
}

impl<'a> Side<'a> {
    fn new(program: &'a Program<'a>) -> Self {
        Self {
            bounds: program.machine(),
            exact: program.machine(),
        }
    }
}

/// A [`Question`] with the machines to answer it.
enum Asked<'a> {
    Compare(Relation, Side<'a>),
    Among(&'a [Member]),
}

/// Runs a test on one share of the positions.
struct Worker<'a> {
    left: Side<'a>,
    asked: Asked<'a>,
    block_len: usize,
    spacing: f64,
    /// The index that the first of the outcome's values is for.
    start: usize,
    outcome: ComparisonOutcome<BitsBuilder>,
}

impl<'a> Worker<'a> {
    fn new(test: &'a Test<'a>, spacing: f64, start: usize) -> Self {
        let mut block_len = test.left.block_len();
        let asked = match &test.question {
            Question::Compare(relation, right) => {
                block_len = block_len.min(right.block_len());
                Asked::Compare(*relation, Side::new(right))
            }
            Question::Among(members) => Asked::Among(members),
        };
        Self {
            left: Side::new(&test.left),
            asked,
            block_len,
            spacing,
            start,
            outcome: ComparisonOutcome::new(BitsBuilder::default()),
        }
    }

    fn run(
        mut self,
        share: Range<usize>,
        skipped: Option<&Bits>,
    ) -> ComparisonOutcome<BitsBuilder> {
        let mut open = Vec::new();
        for block in blocks(share, self.block_len) {
            open.clear();
            self.decide_by_bounds(block, &mut open);
            if let Some(skipped) = skipped {
                open.retain(|&index| !skipped.get(index));
            }
            for run in open.chunk_by(|before, after| before + 1 == *after) {
                self.decide_exactly(run[0]..run[0] + run.len());
                if !self.outcome.too_large.is_empty() {
                    return self.outcome;
                }
            }
        }
        self.outcome
    }

    /// Records the answers that floats settle, and adds the other indices to `open`.
    fn decide_by_bounds(&mut self, block: Range<usize>, open: &mut Vec<usize>) {
        let lefts = self.left.bounds.run(block.clone());
        let mut record = |index: usize, answer: Option<bool>| match answer {
            Some(value) => self.outcome.values.put(index - self.start, value),
            None => open.push(index),
        };
        match &mut self.asked {
            Asked::Compare(relation, right) => {
                let rights = right.bounds.run(block.clone());
                for ((left, right), index) in lefts.iter().zip(rights).zip(block) {
                    let order = left.compare(*right, self.spacing);
                    record(index, order.map(|order| relation.accepts(order)));
                }
            }
            Asked::Among(members) => {
                for (left, index) in lefts.iter().zip(block) {
                    let order = |member: &Member| member.bounds.compare(*left, self.spacing);
                    record(index, search(members, order));
                }
            }
        }
    }

    fn decide_exactly(&mut self, run: Range<usize>) {
        let lefts = self.left.exact.run(run.clone());
        match &mut self.asked {
            Asked::Compare(relation, right) => {
                let rights = right.exact.run(run.clone());
                for ((left, right), index) in lefts.iter().zip(rights).zip(run) {
                    let order = self.outcome.order(index, left, right);
                    let value = order.is_some_and(|order| relation.accepts(order));
                    self.outcome.values.put(index - self.start, value);
                }
            }
            Asked::Among(members) => {
                for (left, index) in lefts.iter().zip(run) {
                    let order = |member: &Member| {
                        let member = Computed::exact(member.value.clone());
                        self.outcome.order(index, &member, left)
                    };
                    let value = search(members, order) == Some(true);
                    self.outcome.values.put(index - self.start, value);
                }
                self.outcome.doubtful.dedup();
            }
        }
    }
}

/// Whether some member equals a value, by bisection. `order` compares a member with that value,
/// and the search gives up as soon as it cannot.
fn search(
    mut members: &[Member],
    mut order: impl FnMut(&Member) -> Option<Ordering>,
) -> Option<bool> {
    while !members.is_empty() {
        let middle = members.len() / 2;
        members = match order(&members[middle])? {
            Ordering::Less => &members[middle + 1..],
            Ordering::Equal => return Some(true),
            Ordering::Greater => &members[..middle],
        };
    }
    Some(false)
}
