//! Which subformulas of the Timeline view are folded, and whose margin is plotted.

use rustc_hash::FxHashSet;

use super::margin::MarginPlot;
use crate::formula::{Formula, NodeId, OutlineRow};
use crate::tui::action::TimelineAction;
use crate::tui::analysis::Analysis;
use crate::tui::session::Session;

/// The state of the Timeline view.
#[derive(Default)]
pub struct TimelineView {
    /// The subformulas whose operands are hidden.
    pub(super) folded: FxHashSet<NodeId>,
    pub margin: MarginPlot,
}

impl TimelineView {
    pub fn update(&mut self, action: TimelineAction, session: &mut Session, analysis: &Analysis) {
        let node = match action {
            TimelineAction::FoldSelected => session.cursor.node,
            TimelineAction::Fold(node) => node,
        };
        let formula = analysis.formula();
        // A click is on the last frame, which may have shown a larger formula.
        if node.index() >= formula.len() {
            return;
        }
        session.cursor.node = node;
        self.margin.follow_selection(session);
        let was_folded = self.folded.remove(&node);
        if !was_folded && formula[node].op().is_some() {
            self.folded.insert(node);
        }
    }

    /// Unfolds all but the edges. An edge reads as one thing, though it is made of five nodes.
    pub fn reset_folds(&mut self, formula: &Formula) {
        let edges = formula.ids().filter(|&id| formula.edge_at(id).is_some());
        self.folded = edges.collect();
    }

    /// The rows of the outline that no fold hides. A fold that would hide `selected` is left open.
    pub(super) fn rows(&self, selected: NodeId, analysis: &Analysis) -> Vec<OutlineRow> {
        let formula = analysis.formula();
        let mut rows = Vec::new();
        let mut next = 0;
        while let Some(&row) = analysis.outline.get(next) {
            rows.push(row);
            let node = row.node;
            let hides_selection = node != selected && formula.contains(node, selected);
            if self.folded.contains(&node) && !hides_selection {
                next += formula[node].size as usize;
            } else {
                next += 1;
            }
        }
        rows
    }
}
