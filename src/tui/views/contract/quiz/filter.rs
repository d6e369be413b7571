//! What does the step's filter do at one position?

use super::{Choices, Subject, fixed_option};
use crate::engine::contraction::{Filter, Pattern};
use crate::time::Position;

const NEXT: &str = "copies the next input";
const PREVIOUS: &str = "copies the previous input";

pub fn choices(subject: Subject<'_>, filter: &Filter) -> Choices {
    let position = subject.position;
    let pattern = filter.pattern(position.index());
    let mut options = vec![fixed_option(true), fixed_option(false)];
    let reasons = if filter.offset == 0 {
        options.push(option(Pattern::Pass, 0, position));
        options.push(option(Pattern::Negate, 0, position));
        boolean_reasons(subject, pattern)
    } else {
        options.push(NEXT.to_owned());
        options.push(PREVIOUS.to_owned());
        shift_reasons(subject, pattern, filter.offset)
    };
    Choices {
        question: subject.output_question(),
        options,
        right: option(pattern, filter.offset, position),
        answer: subject.output_answer(),
        reasons,
    }
}

fn option(pattern: Pattern, offset: isize, position: Position) -> String {
    match pattern {
        Pattern::Constant(value) => fixed_option(value),
        Pattern::Pass if offset > 0 => NEXT.to_owned(),
        Pattern::Pass if offset < 0 => PREVIOUS.to_owned(),
        Pattern::Pass => format!("copies input {position}"),
        Pattern::Negate => format!("negates input {position}"),
    }
}

fn boolean_reasons(subject: Subject<'_>, pattern: Pattern) -> String {
    let triple = subject.step().triple;
    let operator = subject.operator_name();
    let leaf = subject.history().live(triple.leaf, subject.index);
    let Some(known) = leaf.and_then(|leaf| leaf.attachment.constant()) else {
        return format!("`{operator}` negates every position");
    };
    let position = subject.position;
    let value = known.get(position.index());
    let effect = match pattern {
        Pattern::Constant(_) => format!("that alone decides `{operator}`"),
        Pattern::Pass => format!("then `{operator}` equals its other operand"),
        Pattern::Negate => format!("then `{operator}` is the opposite of its other operand"),
    };
    let leaf = subject.leaf_name();
    format!("`{leaf}` is {value} at {position}, and {effect}")
}

fn shift_reasons(subject: Subject<'_>, pattern: Pattern, offset: isize) -> String {
    let operator = subject.operator_name();
    let side = if offset > 0 { "next" } else { "previous" };
    match pattern {
        Pattern::Constant(value) => {
            format!("no {side} position is within reach, and then `{operator}` is {value}")
        }
        Pattern::Pass | Pattern::Negate => {
            format!("`{operator}` reads the {side} position (offset {offset:+})")
        }
    }
}
