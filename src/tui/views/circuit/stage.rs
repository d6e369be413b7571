//! Which stage of a transducer the Circuit view shows.

use crate::engine::contraction::{Known, Stage};
use crate::formula::{Family, NodeId};
use crate::tui::analysis::Analysis;
use crate::tui::session::Session;

/// A stage, and the operand whose values are its input.
pub struct ShownStage {
    pub stage: Stage,
    pub input: NodeId,
}

/// The operator whose stage is shown, as a node of the contracted formula.
///
/// That is the selected node, or else the first stage that it carries, or else the nearest
/// operator below it, or else above it, or else any.
pub fn selected_operator(session: &Session, analysis: &Analysis) -> Option<NodeId> {
    let contracted = &analysis.contracted;
    let history = &contracted.history;
    let selected = contracted.nnf_id(session.cursor.node);
    let operators: Vec<NodeId> = contracted.staged().collect();
    if operators.contains(&selected) {
        return Some(selected);
    }

    let holder = history.holder(selected, session.moment);
    if let Some(function) = holder.attachment.function()
        && let Some(stage) = function.stages().next()
    {
        return Some(stage.operator);
    }

    let formula = history.formula();
    let below = operators
        .iter()
        .rfind(|&&id| formula.contains(selected, id));
    let above = operators.iter().find(|&&id| formula.contains(id, selected));
    below.or(above).or(operators.first()).copied()
}

/// The stage of the [`selected_operator`].
pub fn selected_stage(session: &Session, analysis: &Analysis) -> Option<ShownStage> {
    let operator = selected_operator(session, analysis)?;
    let history = &analysis.contracted.history;
    let node = &history.formula()[operator];
    let Family::Until(until) = node.op()?.family() else {
        return None;
    };
    let step = &history.steps[history.step_of(operator)?];
    let stage = match step.partial.stages().next() {
        Some(stage) => (**stage).clone(),
        // The unary engine has a table here. This is the stage that the other engine would build.
        None => Stage {
            operator,
            until,
            interval: history.problem.interval(operator),
            known: Known::Nothing,
        },
    };
    let input = match (&stage.known, node.left()) {
        (Known::Right(_), Some(left)) => left,
        _ => node.right()?,
    };
    Some(ShownStage { stage, input })
}
