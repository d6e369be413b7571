//! One step: a leaf and its parent fold into the leaf's sibling.

use std::sync::Arc;

use super::{Attachment, Filter, Function, Known, Link, Monotone, Stage, Triple, Vertex};
use crate::bits::Bits;
use crate::engine::Problem;
use crate::formula::Family;

/// What `F`, `G`, `O` and `H` become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Transducers,
    /// Monotone functions. The formula must be in UTL≥.
    Unary,
}

/// A step that has been taken.
#[derive(Clone, Debug)]
pub struct Step {
    pub triple: Triple,
    /// The paper's f′: the parent's operator with the leaf's constant filled in.
    pub partial: Function,
    /// The sibling's new attachment.
    pub result: Attachment,
}

/// A step to be taken, with the attachments of its three vertices.
pub struct PendingStep {
    pub triple: Triple,
    /// Each is `None` while it is still the one that the vertex starts with.
    pub leaf: Option<Attachment>,
    pub parent: Option<Attachment>,
    pub sibling: Option<Attachment>,
}

/// The attachment that `vertex` starts with.
pub fn initial(problem: &Problem, vertex: Vertex) -> Attachment {
    let Vertex::Node(id) = vertex else {
        return Attachment::Empty;
    };
    match problem.leaf(id) {
        Some(values) => Attachment::Constant(values),
        None => Attachment::Function(Function::Identity),
    }
}

impl PendingStep {
    /// Gives the sibling the parent's function after f′ after its own; a constant is evaluated.
    pub fn take(self, problem: &Problem, method: Method) -> Step {
        let triple = self.triple;
        let times = problem.times();
        let or_initial = |attachment: Option<Attachment>, vertex| {
            attachment.unwrap_or_else(|| initial(problem, vertex))
        };
        let leaf = or_initial(self.leaf, triple.leaf);
        let parent = or_initial(self.parent, Vertex::Node(triple.parent));
        let sibling = or_initial(self.sibling, triple.sibling);

        let above = parent.function().expect("a parent has a function");
        let partial = partial_function(problem, method, triple, leaf.constant());
        let result = if let Some(below) = sibling.function() {
            let through_parent = partial.after(below, times);
            Attachment::Function(above.after(&through_parent, times))
        } else {
            // Beside an empty sibling, the leaf is the only operand.
            let operand = sibling.constant().or(leaf.constant());
            let operand = operand.expect("an operator has an operand");
            let at_parent = partial.apply(times, Bits::clone(operand));
            Attachment::Constant(Arc::new(above.apply(times, at_parent)))
        };
        Step {
            triple,
            partial,
            result,
        }
    }
}

/// The parent's operator as a function of its one operand that the leaf does not give.
fn partial_function(
    problem: &Problem,
    method: Method,
    triple: Triple,
    leaf: Option<&Arc<Bits>>,
) -> Function {
    let times = problem.times();
    let operator = triple.parent;
    let op = problem.formula[operator]
        .op()
        .expect("a parent is an operator");
    let interval = problem.interval(operator);
    let known = match leaf {
        Some(values) if !op.is_unary() && triple.leaf_is_left => Known::Left(values.clone()),
        Some(values) if !op.is_unary() => Known::Right(values.clone()),
        _ => Known::Nothing,
    };
    match op.family() {
        Family::Not => Filter::negation(times.len()).into(),
        Family::Boolean(connective) => match known {
            Known::Left(left) => {
                Filter::boolean(&left, |left, right| connective.apply(left, right)).into()
            }
            Known::Right(right) => {
                Filter::boolean(&right, |right, left| connective.apply(left, right)).into()
            }
            Known::Nothing => unreachable!("a connective has no empty leaf"),
        },
        Family::Shift { direction, weak } => Filter::shift(times, direction, interval, weak).into(),
        Family::Until(until) if method == Method::Unary => Function::Monotone(Arc::new(
            Monotone::new(operator, until, interval, times.len()),
        )),
        Family::Until(until) => {
            let stage = Stage {
                operator,
                until,
                interval,
                known,
            };
            Function::Chain(vec![Link::Stage(Arc::new(stage))])
        }
    }
}
