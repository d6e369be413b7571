//! What the rest of the explorer asks of a view.

use std::time::Instant;

use ratatui::layout::Rect;

use crate::formula::{Formula, NodeId};
use crate::text::grouped;
use crate::time::Run;
use crate::tui::action::{Action, Move, Way};
use crate::tui::analysis::Analysis;
use crate::tui::canvas::Canvas;
use crate::tui::jobs::JobId;
use crate::tui::keys::Scope;
use crate::tui::session::{Cursor, Session};

/// A search reads the text of at most this many subformulas.
const MOST_SEARCHED: usize = 2000;
/// The columns of a subformula's text that a search reads.
const SEARCHED_WIDTH: usize = 80;

/// Where a view stands, as the header says it.
pub struct Location {
    pub summary: String,
    /// Follows the summary if there is room.
    pub detail: String,
}

/// A move that has changed the cursor.
#[derive(Clone, Copy)]
pub struct CursorMove {
    pub from: Cursor,
    pub by: Move,
}

/// One way of looking at an analysis. Only drawing and moving between rows have no default.
pub trait View {
    /// Draws the view's panes in `area`.
    fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, session: &Session, analysis: &Analysis);

    /// Selects the row above or below.
    fn move_row(&mut self, way: Way, session: &mut Session, analysis: &Analysis);

    /// The action that selects the next row that mentions `wanted`, which is in lower case.
    fn find_row(&self, wanted: &str, session: &Session, analysis: &Analysis) -> Option<Action> {
        find_subformula(wanted, session, analysis)
    }

    /// The formula for the header.
    fn formula<'a>(&self, analysis: &'a Analysis) -> &'a Formula {
        analysis.formula()
    }

    fn location(&self, session: &Session, analysis: &Analysis) -> Location {
        let position = session.cursor.position;
        let number = grouped(position.number());
        let noun = analysis.times().noun();
        let total = grouped(analysis.trace().len());
        Location {
            summary: format!("{noun} {number} of {total}"),
            detail: analysis.times().when(Run::at(position)),
        }
    }

    /// The keys that replace all the usual ones, while the view waits for an answer.
    fn exclusive_scope(&self) -> Option<Scope> {
        None
    }

    /// Called when the user switches to this view.
    fn entered(&mut self, _session: &mut Session) {}

    /// Called when the user switches from this view to another.
    fn exited(&mut self, _session: &mut Session) {}

    /// Called on the view on screen after the cursor has moved.
    fn cursor_moved(&mut self, _moved: CursorMove, _session: &mut Session) {}

    /// Called on every view after the session's analysis has taken the place of `old`.
    fn analysis_replaced(&mut self, _old: Option<&Analysis>, _session: &mut Session) {}

    /// Called on every view when a job has finished, so that its owner can collect the result.
    fn job_finished(&mut self, _job: JobId, _session: &mut Session) {}

    /// When the view next changes by itself. The explorer sleeps until then.
    fn next_tick(&self) -> Option<Instant> {
        None
    }

    /// Called on the view on screen once [`Self::next_tick`] has come.
    fn tick(&mut self, _now: Instant, _session: &mut Session) {}

    /// Skips to the end of what is only moving to be seen. Any key does that.
    fn end_movement(&mut self) {}

    /// Stops whatever runs by itself, because the user has turned to something else.
    fn pause(&mut self) {}
}

/// The indices below `len`, starting after `current` and wrapping around to it.
pub fn search_order(current: usize, len: usize) -> impl Iterator<Item = usize> + Clone {
    (current + 1..len).chain(0..=current)
}

/// Finds the next node whose own label mentions `wanted`, or else the smallest whose text does.
pub fn find_subformula(wanted: &str, session: &Session, analysis: &Analysis) -> Option<Action> {
    let formula = analysis.formula();
    let nodes: Vec<NodeId> = analysis.outline.iter().map(|row| row.node).collect();
    let current = nodes.iter().position(|&id| id == session.cursor.node);
    let candidates = search_order(current.unwrap_or(0), nodes.len()).map(|index| nodes[index]);
    let mentions = |text: String| text.to_lowercase().contains(wanted);

    if let Some(id) = candidates.clone().find(|&id| mentions(formula.label(id))) {
        return Some(Action::select_node(id));
    }
    candidates
        .take(MOST_SEARCHED)
        .filter(|&id| mentions(formula.brief(id, SEARCHED_WIDTH)))
        .min_by_key(|&id| formula[id].size)
        .map(Action::select_node)
}

/// Picks the node before or after `current` in `rows`, or the first if `current` is not there.
pub fn pick_neighbour(rows: &[NodeId], current: Option<NodeId>, way: Way, session: &mut Session) {
    let index = match rows.iter().position(|&row| Some(row) == current) {
        Some(index) => way.moved(index, 1, rows.len()),
        None => 0,
    };
    let node = rows.get(index).copied().unwrap_or(session.cursor.node);
    session.pick_node(node);
}
