//! Which inputs does the step's transducer read for one output?

use std::ops::Range;

use super::{Choices, Subject, fixed_option};
use crate::bits::Bits;
use crate::engine::contraction::{Known, Stage, StageOutput};
use crate::time::{Position, Run};

/// The inputs of the window that is offered where the output is fixed.
const DECOY_LEN: usize = 3;

pub fn choices(subject: Subject<'_>, stage: &Stage) -> Choices {
    let times = subject.history().problem.times();
    let output = stage.output(times, subject.position);
    let right = match output {
        StageOutput::Constant(value) => fixed_option(value),
        StageOutput::Window(run) => option(stage.gate_name(), run),
    };
    Choices {
        question: subject.output_question(),
        options: subject.mixed(&right, mistakes(subject, stage, output)),
        right,
        answer: subject.output_answer(),
        reasons: reasons(subject, stage),
    }
}

fn option(gate: &str, run: Run) -> String {
    if run.is_single() {
        format!("copies input {run}")
    } else {
        format!("{gate} of inputs {run}")
    }
}

/// Options near `output`. One option is fixed whatever the answer is, so that this tells nothing.
fn mistakes(subject: Subject<'_>, stage: &Stage, output: StageOutput) -> Vec<String> {
    let len = subject.history().problem.len();
    let here = subject.position.index();
    let mut options = Vec::new();
    let window = match output {
        StageOutput::Window(run) => {
            options.push(fixed_option(!stage.is_or()));
            run.indices()
        }
        StageOutput::Constant(_) if stage.until.direction.is_future() => {
            here..len.min(here + DECOY_LEN)
        }
        StageOutput::Constant(_) => (here + 1).saturating_sub(DECOY_LEN)..here + 1,
    };

    let Range { start, end } = window;
    let mut near = [
        start..end - 1,
        start..len.min(end + 1),
        start + 1..end,
        start.saturating_sub(1)..end,
    ];
    let turn = subject.hash() / near.len() % near.len();
    near.rotate_left(turn);
    let others = near.into_iter().filter(|other| *other != window);
    let other_gate = if stage.is_or() { "AND" } else { "OR" };
    for run in others.filter_map(Run::of) {
        options.push(option(stage.gate_name(), run));
        options.push(option(other_gate, run));
    }
    // The other gate goes as often with the right window as with a wrong one.
    if let Some(run) = Run::of(window)
        && turn.is_multiple_of(2)
    {
        options.insert(options.len().min(2), option(other_gate, run));
    }
    options.extend([fixed_option(true), fixed_option(false)]);
    options
}

/// How far the operator reaches, and where its known operand cuts that short.
fn reasons(subject: Subject<'_>, stage: &Stage) -> String {
    let operator = subject.operator_name();
    let position = subject.position;
    let unhindered = Stage {
        known: Known::Nothing,
        ..stage.clone()
    };
    let times = subject.history().problem.times();
    let StageOutput::Window(reach) = unhindered.output(times, position) else {
        return format!("from {position}, `{operator}` reaches no position");
    };
    let rest = match &stage.known {
        Known::Nothing if stage.is_or() => "one true input there is enough".to_owned(),
        Known::Nothing => "every input there must be true".to_owned(),
        Known::Left(left) => left_reason(subject, stage, left),
        Known::Right(right) => right_reason(subject, stage, right, reach),
    };
    format!("`{operator}` reaches {reach}, and {rest}")
}

fn left_reason(subject: Subject<'_>, stage: &Stage, left: &Bits) -> String {
    let leaf = subject.leaf_name();
    let here = subject.position.index();
    let onward = stage.until.direction.pick(here..left.len(), 0..here + 1);
    let value = stage.until.dual;
    match nearest(stage, left, value, onward) {
        Some(stop) => format!("`{leaf}` is {value} at {stop}, so nothing beyond that counts"),
        None if stage.until.weak => format!("`{leaf}` is never {value} there, which settles it"),
        None => format!("`{leaf}` is never {value} on the way, so all of that counts"),
    }
}

fn right_reason(subject: Subject<'_>, stage: &Stage, right: &Bits, reach: Run) -> String {
    let leaf = subject.leaf_name();
    let value = !stage.until.dual;
    match nearest(stage, right, value, reach.indices()) {
        Some(goal) => format!(
            "the nearest {value} `{leaf}` there is at {goal}, so only inputs on the way count"
        ),
        None if stage.until.weak => format!("`{leaf}` is never {value} there, so all inputs count"),
        None => format!("`{leaf}` is never {value} there, so no input matters"),
    }
}

/// The first of `indices`, in the direction of `stage`, at which `known` has `value`.
fn nearest(stage: &Stage, known: &Bits, value: bool, indices: Range<usize>) -> Option<Position> {
    let index = if stage.until.direction.is_future() {
        known.find(value, indices)
    } else {
        known.rfind(value, indices)
    };
    index.map(Position::from_index)
}
