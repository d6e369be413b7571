//! A term bound to a trace, and the stack machine that evaluates it a block of positions at a time.

use std::ops::Range;

use crate::bits::Bits;
use crate::error::Result;
use crate::formula::{Arithmetic, Term, TermStep, Usage};
use crate::number::Number;
use crate::time::Direction;
use crate::trace::{Column, Trace};

/// The values that a machine may hold at once, however deep its term.
const WORKING_SET: usize = 1 << 16;
const MIN_BLOCK: usize = 16;
const MAX_BLOCK: usize = 1024;

/// A kind of value that terms can be evaluated in.
pub trait TermDomain: Clone {
    fn constant(number: &Number) -> Self;

    /// Appends the cells of `column` in `range` to `out`.
    fn load(column: &Column, range: Range<usize>, out: &mut Vec<Self>);

    /// Applies an operation of one operand that does not look back.
    fn unary(op: Arithmetic, operand: &Self) -> Self;

    fn binary(op: Arithmetic, left: &Self, right: &Self) -> Self;
}

/// A step of a term, with its column found.
#[derive(Clone, Copy)]
enum Instruction<'a> {
    Column(&'a Column),
    Number(&'a Number),
    Apply(Arithmetic),
}

/// A term whose columns have been found in a trace.
pub struct Program<'a> {
    steps: Vec<Instruction<'a>>,
    lookback: usize,
    /// The first position of each case, if the trace has several.
    case_starts: Option<&'a Bits>,
}

impl<'a> Program<'a> {
    pub fn new(term: &'a Term, trace: &'a Trace) -> Result<Self> {
        let mut steps = Vec::with_capacity(term.0.len());
        for step in &term.0 {
            steps.push(match step {
                TermStep::Column(name) => Instruction::Column(trace.required(name, Usage::Number)?),
                TermStep::Number(number) => Instruction::Number(number),
                TermStep::Apply(op) => Instruction::Apply(*op),
            });
        }
        let borders = trace.times.borders();
        Ok(Self {
            steps,
            lookback: term.lookback(),
            case_starts: borders.map(|borders| borders.ends(Direction::Past)),
        })
    }

    pub fn as_column(&self) -> Option<&'a Column> {
        match self.steps[..] {
            [Instruction::Column(column)] => Some(column),
            _ => None,
        }
    }

    pub fn as_number(&self) -> Option<&'a Number> {
        match self.steps[..] {
            [Instruction::Number(number)] => Some(number),
            _ => None,
        }
    }

    /// The most positions that a machine should be given at once.
    pub fn block_len(&self) -> usize {
        (WORKING_SET / self.steps.len()).clamp(MIN_BLOCK, MAX_BLOCK)
    }

    /// A count of decimals that no finite value of the term exceeds, if one is known.
    pub fn decimals(&self) -> Option<u32> {
        let mut stack: Vec<Option<u32>> = Vec::new();
        for step in &self.steps {
            let decimals = match *step {
                Instruction::Column(column) => {
                    column.numbers().and_then(|numbers| numbers.decimals())
                }
                Instruction::Number(number) => number.decimals(),
                Instruction::Apply(op) => {
                    let right = stack.pop()?;
                    let left = if op.is_unary() { right } else { stack.pop()? };
                    result_decimals(op, left, right)
                }
            };
            stack.push(decimals);
        }
        stack.pop()?
    }

    pub fn machine<D: TermDomain>(&self) -> Machine<'_, D> {
        let constant = |step: &Instruction<'_>| match step {
            Instruction::Number(number) => Some(D::constant(number)),
            _ => None,
        };
        Machine {
            program: self,
            memory: self.steps.iter().map(constant).collect(),
            next: None,
            stack: Vec::new(),
        }
    }
}

/// The decimals of `op`'s result, from those of its operands. A single operand is given twice.
fn result_decimals(op: Arithmetic, left: Option<u32>, right: Option<u32>) -> Option<u32> {
    use Arithmetic::*;
    match op {
        Floor | Ceil | Round | Sign => Some(0),
        Negate | Abs | Delta | Past | Add | Subtract | Min | Max | Mod => Some(left?.max(right?)),
        Multiply => left?.checked_add(right?),
        _ => None,
    }
}

/// Cuts `range` into consecutive blocks of at most `len` positions.
pub fn blocks(range: Range<usize>, len: usize) -> impl Iterator<Item = Range<usize>> {
    let end = range.end;
    range
        .step_by(len)
        .map(move |start| start..end.min(start + len))
}

/// Evaluates a program on blocks of positions, which must come from left to right.
///
/// Positions may be skipped. The machine then first runs over as many of them as `delta` and
/// `past` can reach, so the cost follows the positions asked for.
pub struct Machine<'a, D> {
    program: &'a Program<'a>,
    /// By step: a constant, or for `delta` and `past` the operand's value before `next`.
    memory: Vec<Option<D>>,
    /// The position after the last block.
    next: Option<usize>,
    /// A block of values for each operand in waiting. The vectors are kept for their allocations.
    stack: Vec<Vec<D>>,
}

impl<D: TermDomain> Machine<'_, D> {
    /// The values at `range`, which should be no longer than the program's block.
    pub fn run(&mut self, range: Range<usize>) -> &[D] {
        // Whatever the memory holds from before `reach` has washed out by the start of `range`.
        let reach = range.start.saturating_sub(self.program.lookback);
        let resume = self.next.map_or(reach, |next| next.max(reach));
        for block in blocks(resume..range.start, self.program.block_len()) {
            self.evaluate(block);
        }
        self.next = Some(range.end);
        self.evaluate(range);
        &self.stack[0]
    }

    fn evaluate(&mut self, range: Range<usize>) {
        let mut depth = 0;
        for (step, memory) in self.program.steps.iter().zip(&mut self.memory) {
            match *step {
                Instruction::Column(column) => {
                    D::load(column, range.clone(), empty_slot(&mut self.stack, depth));
                    depth += 1;
                }
                Instruction::Number(_) => {
                    let constant = memory.clone().expect("a constant is in memory");
                    empty_slot(&mut self.stack, depth).resize(range.len(), constant);
                    depth += 1;
                }
                Instruction::Apply(op) if op.looks_back() => {
                    let values = &mut self.stack[depth - 1];
                    match self.program.case_starts {
                        Some(starts) => look_back_in_cases(op, values, memory, starts, range.start),
                        None => look_back(op, values, memory),
                    }
                }
                Instruction::Apply(op) if op.is_unary() => {
                    for value in &mut self.stack[depth - 1] {
                        *value = D::unary(op, value);
                    }
                }
                Instruction::Apply(op) => {
                    depth -= 1;
                    let (below, top) = self.stack.split_at_mut(depth);
                    for (left, right) in below[depth - 1].iter_mut().zip(&top[0]) {
                        *left = D::binary(op, left, right);
                    }
                }
            }
        }
    }
}

/// The vector at `depth` of `stack`, emptied.
fn empty_slot<D>(stack: &mut Vec<Vec<D>>, depth: usize) -> &mut Vec<D> {
    if depth == stack.len() {
        stack.push(Vec::new());
    }
    stack[depth].clear();
    &mut stack[depth]
}

/// Like [`look_back`], but it begins anew at each of `starts`. The block's first position is `first`.
fn look_back_in_cases<D: TermDomain>(
    op: Arithmetic,
    values: &mut [D],
    last: &mut Option<D>,
    starts: &Bits,
    first: usize,
) {
    let end = first + values.len();
    let mut from = first;
    while from < end {
        if starts.get(from) {
            *last = None;
        }
        let to = starts.find(true, from + 1..end).unwrap_or(end);
        look_back(op, &mut values[from - first..to - first], last);
        from = to;
    }
}

/// Applies `delta` or `past` to a block. `last` is the value before it, and becomes its last.
fn look_back<D: TermDomain>(op: Arithmetic, values: &mut [D], last: &mut Option<D>) {
    let Some(first) = values.first() else {
        return;
    };
    let mut previous = last.take().unwrap_or_else(|| first.clone());
    for value in values {
        let result = match op {
            Arithmetic::Delta => D::binary(Arithmetic::Subtract, value, &previous),
            _ => previous,
        };
        previous = std::mem::replace(value, result);
    }
    *last = Some(previous);
}
