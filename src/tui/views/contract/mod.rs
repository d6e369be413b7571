//! The Contract view: the tree, what the next step does, its function at work, and all the rounds.

mod cone;
mod draw;
mod flow;
mod halves;
mod leaf_line;
mod movement;
mod outline;
mod panes;
mod practice;
mod quiz;
mod rounds;
mod scene;
mod state;
mod step;
mod territory;
#[cfg(test)]
mod tests;
mod thumbnails;
mod tree;
mod tree_plan;
mod update;
mod value_cells;
mod value_rows;
mod values;
mod work;
mod work_cells;
mod work_rows;

use std::time::Instant;

use ratatui::layout::Rect;
pub use state::ContractView;

use super::view::{Location, View, pick_neighbour};
use crate::formula::{Formula, NodeId};
use crate::text::counted;
use crate::tui::action::Way;
use crate::tui::analysis::Analysis;
use crate::tui::canvas::Canvas;
use crate::tui::jobs::JobId;
use crate::tui::keys::Scope;
use crate::tui::session::Session;

impl View for ContractView {
    fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, session: &Session, analysis: &Analysis) {
        draw::draw(canvas, area, self, session, analysis);
    }

    fn move_row(&mut self, way: Way, session: &mut Session, analysis: &Analysis) {
        let contracted = &analysis.contracted;
        if session.enlarged == Some(panes::ROUNDS) {
            self.select_round(way, session, &contracted.history);
            return;
        }
        let selected = contracted.nnf_id(session.cursor.node);
        let holder = contracted.history.holder(selected, session.moment);
        let rows: Vec<NodeId> = contracted
            .near(holder, session.moment, 1)
            .nodes
            .into_iter()
            .map(|live| contracted.origin(live.place()))
            .collect();
        let current = contracted.origin(holder.place());
        pick_neighbour(&rows, Some(current), way, session);
    }

    fn formula<'a>(&self, analysis: &'a Analysis) -> &'a Formula {
        analysis.contracted.history.formula()
    }

    fn location(&self, session: &Session, analysis: &Analysis) -> Location {
        let history = &analysis.contracted.history;
        let done = history.rounds_done(session.moment);
        let total = history.rounds.len();
        let summary = if session.moment == 0 {
            format!("start, {} to go", counted(total, "round"))
        } else if history.after_round(done) == session.moment {
            format!("after round {done} of {total}")
        } else {
            format!("in round {} of {total}", done + 1)
        };
        let detail = "●".repeat(done) + &"○".repeat(total - done);
        Location { summary, detail }
    }

    fn exclusive_scope(&self) -> Option<Scope> {
        match self.asked()? {
            quiz::Topic::Constant => Some(Scope::Quiz),
            _ => Some(Scope::Choice),
        }
    }

    fn analysis_replaced(&mut self, old: Option<&Analysis>, session: &mut Session) {
        let Some(new) = &session.analysis else {
            return;
        };
        let contracted = new.contracted.history.formula();
        let has_same_steps =
            old.is_some_and(|old| old.contracted.history.formula().has_shape_of(contracted));
        if !has_same_steps {
            self.restart(session);
        }
        self.movement = None;
        if let Some(practice) = &mut self.practice {
            practice.leave_step();
        }
    }

    fn job_finished(&mut self, job: JobId, _session: &mut Session) {
        if let Some(practice) = &mut self.practice {
            practice.job_finished(job);
        }
    }

    fn next_tick(&self) -> Option<Instant> {
        let next_frame = self.movement.as_ref().map(|movement| movement.next_frame);
        next_frame.into_iter().chain(self.next_beat).min()
    }

    fn tick(&mut self, now: Instant, session: &mut Session) {
        if self.next_beat.is_some_and(|beat| beat <= now) {
            self.play_beat(now, session);
        } else if let Some(movement) = self.movement.take() {
            self.movement = movement.advanced(now);
        }
    }

    fn end_movement(&mut self) {
        self.movement = None;
    }

    fn pause(&mut self) {
        self.movement = None;
        self.next_beat = None;
        self.drop_question();
    }
}
