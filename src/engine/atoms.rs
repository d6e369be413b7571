//! Atoms as truth vectors: flags as they are, and comparisons worked out.

use std::ops::Range;
use std::sync::Arc;

use crate::bits::{Bits, BitsBuilder};
use crate::error::Result;
use crate::formula::{Arithmetic, Atom, Relation, Term, TermStep, Usage};
use crate::ints::Ints;
use crate::notice::Notice;
use crate::text::{counted, quoted};
use crate::time::{Position, Run};
use crate::trace::{Column, Trace, Values};

/// The floats that one pass over a term may hold, whatever its depth.
const WORKING_SET: usize = 1 << 16;

pub fn vector(
    (atom, text): &(Atom, String),
    trace: &Trace,
    notices: &mut Vec<Notice>,
) -> Result<Arc<Bits>> {
    let columns = atom
        .columns()
        .into_iter()
        .map(|(name, usage)| trace.required(name, usage));
    let columns = columns.collect::<Result<Vec<_>>>()?;
    let missing = columns
        .iter()
        .filter_map(|column| column.missing.clone())
        .reduce(|a, b| &a | &b);
    let values = match (atom, columns.first().map(|column| &column.values)) {
        (Atom::Flag(_), Some(Values::Flags(flags))) => return Ok(flags.clone()),
        (
            Atom::Text {
                column,
                equal,
                text,
            },
            Some(Values::Texts { words, codes }),
        ) => {
            let alike: Vec<bool> = words.iter().map(|word| word == &**text).collect();
            if let Some(other) = words
                .iter()
                .find(|word| **word != **text && word.eq_ignore_ascii_case(text))
            {
                let warning = format!(
                    "{} is also {}, which is not {}: texts compare exactly",
                    quoted(column),
                    quoted(other),
                    quoted(text)
                );
                notices.push(Notice::Warning(warning));
            } else if !alike.contains(&true) {
                let near = crate::text::nearest(text, words.iter().take(1000).map(String::as_str));
                let hint = near
                    .map(|near| format!("; did you mean {}?", quoted(near)))
                    .unwrap_or_default();
                notices.push(Notice::Warning(format!(
                    "{} is never {}{hint}",
                    quoted(column),
                    quoted(text)
                )));
            }
            Bits::from_fn(codes.len(), |index| alike[codes[index] as usize] == *equal)
        }
        (
            Atom::Compare {
                left,
                relation,
                right,
            },
            _,
        ) => {
            match (Exact::of(left, trace), Exact::of(right, trace)) {
                (Some(left), Some(right)) => Bits::from_fn(trace.len(), |i| {
                    relation.accepts(left.at(i).cmp(&right.at(i)))
                }),
                _ => {
                    let (values, mut undefined) = compare_floats(left, *relation, right, trace)?;
                    // A missing value is undefined on purpose, and so is a change from one.
                    if let Some(missing) = &missing {
                        undefined = undefined
                            .zip(&(missing | &missing.shifted(-1)), |undefined, missing| {
                                undefined & !missing
                            });
                    }
                    if let Some(first) = undefined.first(true) {
                        let (count, first) = (
                            counted(undefined.count_ones(), "position"),
                            Run::at(Position::from_index(first)),
                        );
                        let place = trace.times.place(first);
                        let warning = format!(
                            "{} is undefined (as in 0/0), and so false, at {count}, first at {place}",
                            quoted(text)
                        );
                        notices.push(Notice::Warning(warning));
                    }
                    values
                }
            }
        }
        _ => unreachable!("a column is stored for its usage"),
    };
    Ok(Arc::new(
        missing
            .map(|missing| values.zip(&missing, |value, missing| value & !missing))
            .unwrap_or(values),
    ))
}

/// A side of a comparison that needs no floats.
enum Exact<'a> {
    Column(&'a Ints),
    Number(i128),
}

impl<'a> Exact<'a> {
    fn of(term: &Term, trace: &'a Trace) -> Option<Self> {
        match term
            .as_column()
            .and_then(|name| trace.column(name, Usage::Number))
            .map(|column| &column.values)
        {
            Some(Values::Integers(values)) => Some(Self::Column(values)),
            _ => term.as_number()?.scaled(0).map(Self::Number),
        }
    }

    #[inline]
    fn at(&self, index: usize) -> i128 {
        match self {
            Self::Column(values) => values.get(index),
            Self::Number(value) => *value,
        }
    }
}

/// Where the comparison holds, and where a side of it is not a number.
fn compare_floats(
    left: &Term,
    relation: Relation,
    right: &Term,
    trace: &Trace,
) -> Result<(Bits, Bits)> {
    let (mut left, mut right) = (Program::new(left, trace)?, Program::new(right, trace)?);
    let block = (WORKING_SET / left.steps.len().max(right.steps.len())).clamp(16, 1024);
    let (mut values, mut undefined) = (BitsBuilder::default(), BitsBuilder::default());
    for start in (0..trace.len()).step_by(block) {
        let range = start..(start + block).min(trace.len());
        for ((a, b), index) in left
            .run(range.clone())
            .iter()
            .zip(right.run(range.clone()))
            .zip(range)
        {
            match a.partial_cmp(&b) {
                Some(order) => values.put(index, relation.accepts(order)),
                None => undefined.put(index, true),
            }
        }
    }
    Ok((values.finish(trace.len()), undefined.finish(trace.len())))
}

/// The value of `term` at `position` as a user should read it, unless it is missing or undefined.
pub fn term_at(term: &Term, trace: &Trace, position: Position) -> Option<String> {
    if let Some(name) = term.as_column() {
        return trace.column(name, Usage::Number)?.cell(position.index());
    }
    let deltas = term
        .0
        .iter()
        .filter(|step| **step == TermStep::Apply(Arithmetic::Delta))
        .count()
        .min(64);
    let values = Program::new(term, trace)
        .ok()?
        .run(position.index().saturating_sub(deltas)..position.number());
    // Twelve digits hide the noise of arithmetic, unless the noise is all that the user would see.
    let value = values.last().filter(|value| !value.is_nan())?;
    Some(Column::format(
        format!("{value:.11e}").parse().unwrap_or(*value),
    ))
}

enum Step<'a> {
    Column(&'a Column),
    Number(f64),
    /// With the operand's last value, for `delta`.
    Apply(Arithmetic, Option<f64>),
}

/// A term that is evaluated on consecutive blocks of positions.
struct Program<'a> {
    steps: Vec<Step<'a>>,
}

impl<'a> Program<'a> {
    fn new(term: &Term, trace: &'a Trace) -> Result<Self> {
        let steps = term.0.iter().map(|step| match step {
            TermStep::Column(name) => trace
                .required(name, Usage::Number)
                .map(|column| Step::Column(column)),
            TermStep::Number(number) => Ok(Step::Number(number.to_f64())),
            TermStep::Apply(op) => Ok(Step::Apply(*op, None)),
        });
        Ok(Self {
            steps: steps.collect::<Result<_>>()?,
        })
    }

    fn run(&mut self, range: Range<usize>) -> Vec<f64> {
        let mut stack: Vec<Vec<f64>> = Vec::new();
        for step in &mut self.steps {
            let (op, last) = match step {
                Step::Apply(op, last) => (*op, last),
                Step::Column(column) => {
                    stack.push(range.clone().map(|index| column.number(index)).collect());
                    continue;
                }
                Step::Number(number) => {
                    stack.push(vec![*number; range.len()]);
                    continue;
                }
            };
            let right = if op.is_unary() {
                Vec::new()
            } else {
                stack.pop().unwrap_or_default()
            };
            let values = stack.last_mut().into_iter().flatten();
            match op {
                Arithmetic::Negate => values.for_each(|a| *a = -*a),
                Arithmetic::Abs => values.for_each(|a| *a = a.abs()),
                Arithmetic::Delta => values.for_each(|a| *a -= last.replace(*a).unwrap_or(*a)),
                Arithmetic::Add => values.zip(right).for_each(|(a, b)| *a += b),
                Arithmetic::Subtract => values.zip(right).for_each(|(a, b)| *a -= b),
                Arithmetic::Multiply => values.zip(right).for_each(|(a, b)| *a *= b),
                Arithmetic::Divide => values.zip(right).for_each(|(a, b)| *a /= b),
            }
        }
        stack.pop().unwrap_or_default()
    }
}
