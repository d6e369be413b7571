//! The pane of the Why view that lights the cells which the proof uses.

use super::explanation::ShownProof;
use crate::formula::{Atom, NodeId};
use crate::time::Position;
use crate::tui::analysis::Analysis;
use crate::tui::session::Session;
use crate::tui::widgets::{Decoration, Waveforms};

/// The search for the nearest evidence looks at this many facts.
const FACTS_SEARCHED: usize = 1000;
/// Evidence this many positions from the cursor is still in view beside it.
const NEAR: usize = 12;

/// The waveforms of all subformulas that the proof uses.
pub fn waveforms<'a>(
    explanation: &'a ShownProof,
    session: &'a Session,
    analysis: &'a Analysis,
) -> Waveforms<'a> {
    let evidence = &explanation.evidence;
    let mut rows = analysis.outline.clone();
    rows.retain(|row| evidence.used.contains_key(&row.node));
    Waveforms {
        title: "Evidence",
        session,
        analysis,
        rows,
        decoration: Decoration::Evidence(evidence),
        shows_plots: true,
        margin: None,
        focus: focus(explanation, session.cursor.position),
    }
}

/// Drops the operators, and then the plots, until `waveforms` fit in `height` rows.
pub fn shrink(waveforms: &mut Waveforms<'_>, height: usize) {
    if waveforms.height() > height {
        keep_only_leaves(waveforms);
    }
    waveforms.shows_plots = waveforms.height() <= height;
}

/// Saves room by dropping the operators, except a selected one. The atoms matter most.
///
/// The `rise` or `fall` of a flag counts as one atom, since it names that flag twice.
fn keep_only_leaves(waveforms: &mut Waveforms<'_>) {
    let formula = waveforms.analysis.formula();
    let selected = waveforms.session.cursor.node;
    let is_flag = |id: NodeId| {
        let atom = formula.atom_at(id).map(|labelled| &labelled.atom);
        matches!(atom, Some(Atom::Flag(_)))
    };
    let rows = &mut waveforms.rows;
    let mut last_edge = None;
    rows.retain(|row| {
        let is_edge = formula
            .edge_at(row.node)
            .is_some_and(|edge| is_flag(edge.operand));
        let is_in_edge = last_edge.is_some_and(|edge| formula.contains(edge, row.node));
        if is_edge {
            last_edge = Some(row.node);
        }
        let is_leaf = is_edge || formula[row.node].op().is_none();
        row.node == selected || (is_leaf && !is_in_edge)
    });
    for row in rows {
        row.depth = 0;
    }
}

/// What to keep in view: the cursor, unless the root is selected and all evidence is far off.
fn focus(explanation: &ShownProof, cursor: Position) -> Position {
    if explanation.selected > 0 {
        return cursor;
    }
    let distance = |position: Position| position.index().abs_diff(cursor.index());
    let facts = explanation.evidence.facts.iter().take(FACTS_SEARCHED);
    let nearest = facts
        .map(|fact| cursor.clamp(fact.run.first, fact.run.last))
        .min_by_key(|&position| distance(position));
    match nearest {
        Some(position) if distance(position) > NEAR => position,
        _ => cursor,
    }
}
