//! The line above a lattice, which says where its stage stands among the others.

use ratatui::layout::Rect;

use crate::engine::contraction::History;
use crate::formula::NodeId;
use crate::tui::action::Action;
use crate::tui::analysis::Contracted;
use crate::tui::area::columns;
use crate::tui::canvas::Canvas;
use crate::tui::pen::Pen;
use crate::tui::theme::{MUTED, PLAIN, SELECTED};

/// How many stages of a chain are named, and how many of them come before the selected one.
const MOST_STAGES: usize = 12;
const MOST_STAGES_BEFORE: usize = 3;

/// Names the stages of the chain that `operator` belongs to at `moment`, if it has others.
pub fn draw(
    canvas: &mut Canvas<'_>,
    line: Rect,
    contracted: &Contracted,
    operator: NodeId,
    moment: usize,
) {
    let chain = chain_of(operator, moment, &contracted.history);
    let own = match chain.iter().position(|&id| id == operator) {
        Some(own) if chain.len() > 1 => own,
        _ => return draw_lone_stage(canvas, line, contracted, operator),
    };

    let heading = format!("stage {} of {} in its chain: input", own + 1, chain.len());
    let mut end = canvas.put(line, 0, &heading, MUTED);
    let first = own.saturating_sub(MOST_STAGES_BEFORE);
    for &id in chain.iter().skip(first).take(MOST_STAGES) {
        let start = canvas.put(line, end, " → ", MUTED);
        let style = if id == operator { SELECTED } else { PLAIN };
        end = canvas.put(line, start, &contracted.history.formula().label(id), style);
        let select = Action::select_node(contracted.origin(id));
        canvas.on_click(columns(line, start, end - start), select);
    }
}

/// The chain that `operator` is in at `moment`, or when it is attached if that is later.
fn chain_of(operator: NodeId, moment: usize, history: &History) -> Vec<NodeId> {
    let attached = history.step_of(operator).map_or(0, |step| step + 1);
    let holder = history.holder(operator, moment.max(attached));
    match holder.attachment.function() {
        Some(function) => function.stages().map(|stage| stage.operator).collect(),
        None => Vec::new(),
    }
}

fn draw_lone_stage(canvas: &mut Canvas<'_>, line: Rect, contracted: &Contracted, operator: NodeId) {
    let number = contracted.staged.partition_point(|&id| id < operator) + 1;
    let total = contracted.staged.len();
    let text = format!("stage {number} of {total}; the inputs are what • turns out to be");
    canvas.put(line, 0, &text, MUTED);
}
