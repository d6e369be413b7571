//! Which stage of a transducer the Circuit view shows.

use crate::engine::contraction::{Known, Stage, StageOutput};
use crate::formula::{Family, NodeId};
use crate::time::{Position, Times};
use crate::tui::analysis::Analysis;
use crate::tui::session::Session;

/// An output that has a cone is sought this far on either side of the cursor.
const CONE_SEARCH: usize = 20_000;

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
    let operators = &contracted.staged;
    let Err(after) = operators.binary_search(&selected) else {
        return Some(selected);
    };

    let holder = history.holder(selected, session.moment);
    if let Some(function) = holder.attachment.function()
        && let Some(stage) = function.stages().next()
    {
        return Some(stage.operator);
    }

    let formula = history.formula();
    // Children come first, so a subtree's nodes are just before its top.
    let (earlier, later) = operators.split_at(after);
    let below = earlier.last().filter(|&&id| formula.contains(selected, id));
    let above = || later.iter().find(|&&id| formula.contains(id, selected));
    below.or_else(above).or(operators.first()).copied()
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

/// The output nearest to `cursor` that reads several inputs, or else the nearest that reads one.
pub fn nearest_with_cone(stage: &Stage, times: &Times, cursor: Position) -> Option<Position> {
    let here = cursor.index();
    let indices = here.saturating_sub(CONE_SEARCH)..times.len().min(here + CONE_SEARCH);
    let outputs = stage.outputs(times, indices.clone());
    let mut windows = Vec::new();
    for (index, output) in indices.zip(outputs) {
        if let StageOutput::Window(run) = output {
            windows.push((index, run));
        }
    }
    let nearest = windows
        .into_iter()
        .min_by_key(|&(index, run)| (run.is_single(), index.abs_diff(here)));
    nearest.map(|(index, _)| Position::from_index(index))
}
