//! What kind of attachment does the step leave on the sibling?

use super::{Choices, Subject};
use crate::engine::contraction::AttachmentKind::{self, Constant, Filter, Monotone, Transducer};
use crate::formula::{Family, Op};
use crate::text::grouped;

pub fn choices(subject: Subject<'_>) -> Choices {
    let triple = subject.step().triple;
    let census = &subject.contracted.census;
    let number = grouped(census.leaf_number(triple.leaf, triple.round));
    let operator = subject.operator_name();
    let sibling = subject.name(triple.sibling);
    let right = option(subject.step().result.kind());
    Choices {
        question: format!(
            "Leaf {number} and its parent `{operator}` fold into `{sibling}`. \
             What does that carry then?"
        ),
        options: [Constant, Filter, Transducer, Monotone].map(option).into(),
        answer: right.clone(),
        reasons: reasons(subject, &sibling),
        right,
    }
}

fn option(kind: AttachmentKind) -> String {
    match kind {
        Monotone => "a monotone function".to_owned(),
        _ => format!("a {kind}"),
    }
}

fn reasons(subject: Subject<'_>, sibling: &str) -> String {
    let step = subject.step();
    let operator = subject.operator_name();
    if step.result.kind() == Constant {
        return format!("`{sibling}` is a leaf too, so `{operator}` has nothing to wait for");
    }
    let waiting = format!("`{sibling}` is not known yet");
    if step.result.kind() != step.partial.kind() {
        let carried = option(step.result.kind());
        return format!(
            "{waiting}, and the filter for `{operator}` joins {carried} that is carried already"
        );
    }
    let op = subject.history().formula()[step.triple.parent].op();
    let need = match op.map(Op::family) {
        Some(Family::Until(_)) if step.partial.kind() == Monotone => {
            "needs only its first or last witness in the unary engine"
        }
        Some(Family::Until(_)) => "reads a window of inputs for each output",
        _ => "reads at most one input for each output",
    };
    format!("{waiting}, and `{operator}` {need}")
}
