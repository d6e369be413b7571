//! The keys for margins: plotting them, and going to the critical point.

use std::sync::Arc;

use crate::engine::margin;
use crate::error::Result;
use crate::explain::Closeness;
use crate::progress::Progress;
use crate::tui::action::{Action, Move, ViewId};
use crate::tui::app::App;
use crate::tui::jobs::Lane;
use crate::tui::status::Tone;

impl App {
    /// Shows the plot of margins in the Timeline view, or hides it if it is on screen.
    pub(super) fn toggle_margin(&mut self) {
        let Some(analysis) = self.session.analysis.clone() else {
            return;
        };
        let formula = analysis.formula();
        let is_shown = self.views.current == ViewId::Timeline && self.views.timeline.margin.is_on();
        if !is_shown && !margin::can_be_finite(formula, formula.root()) {
            let text = "only <, <=, > and >= have a finite margin, and this formula has none";
            self.session.say(text, Tone::Info);
            return;
        }
        self.act(Action::ShowView(ViewId::Timeline));
        let plot = &mut self.views.timeline.margin;
        plot.switch(!is_shown, &mut self.session);
        if !is_shown && !margin::can_be_finite(formula, self.session.cursor.node) {
            let text = "this subformula's margin is infinite; select one with a threshold";
            self.session.say(text, Tone::Info);
        }
    }

    /// Starts looking for the comparison and the position that the requirement's margin comes from.
    pub(super) fn find_critical_point(&mut self) {
        let Some(analysis) = self.session.analysis.clone() else {
            return;
        };
        let problem = analysis.evaluated.problem.clone();
        let position = analysis.judged_at;
        let holds = analysis.verdict.holds;
        let work = move |progress: &Progress| {
            Closeness::find(&problem, problem.formula.root(), position, holds, progress)
        };
        self.start_job(Lane::CriticalPoint, work, move |app, found| {
            let shown = app.session.analysis.as_ref();
            if shown.is_some_and(|shown| Arc::ptr_eq(shown, &analysis)) {
                app.go_to_critical_point(found);
            }
        });
    }

    fn go_to_critical_point(&mut self, found: Result<Closeness>) {
        let closeness = match found {
            Ok(closeness) => closeness,
            Err(error) => return self.session.say(error.message(), Tone::Info),
        };
        if let Some(critical) = &closeness.critical {
            if !matches!(self.views.current, ViewId::Timeline | ViewId::Why) {
                self.act(Action::ShowView(ViewId::Timeline));
            }
            self.act(Action::Move(Move::Select {
                node: Some(critical.node),
                position: Some(critical.moment.position),
            }));
        }
        self.session.say(closeness.to_string(), Tone::Info);
    }
}
