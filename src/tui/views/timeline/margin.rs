//! The plot of the selected subformula's margin, which is worked out off the drawing thread.

use std::sync::Arc;

use crate::engine::Problem;
use crate::engine::margin;
use crate::error::Result;
use crate::formula::NodeId;
use crate::progress::Progress;
use crate::tui::analysis::Series;
use crate::tui::envelope::Envelope;
use crate::tui::jobs::{JobId, Lane, Pending};
use crate::tui::session::Session;
use crate::tui::status::Tone;

/// Whether margins are plotted, and the one that is.
#[derive(Default)]
pub struct MarginPlot {
    is_on: bool,
    /// The subformula that `series`, or the job for it, is of.
    node: Option<NodeId>,
    series: Option<Series>,
    measuring: Option<Pending<Result<Series>>>,
}

impl MarginPlot {
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    pub fn switch(&mut self, is_on: bool, session: &mut Session) {
        self.is_on = is_on;
        self.restart(session);
    }

    /// The margin of the subformula at `node`, if that is the one at hand.
    pub fn of(&self, node: NodeId) -> Option<&Series> {
        if self.node != Some(node) {
            return None;
        }
        self.series.as_ref()
    }

    /// Starts on the selected subformula, unless that is done.
    pub fn follow_selection(&mut self, session: &mut Session) {
        if self.node != Some(session.cursor.node) {
            self.restart(session);
        }
    }

    /// Drops what it has, and starts on the selected subformula.
    pub fn restart(&mut self, session: &mut Session) {
        session.jobs.cancel(Lane::Margins);
        self.node = None;
        self.series = None;
        let Some(analysis) = &session.analysis else {
            return;
        };
        let node = session.cursor.node;
        if self.is_on && margin::can_be_finite(analysis.formula(), node) {
            let problem = analysis.evaluated.problem.clone();
            let work = move |progress: &Progress| series(&problem, node, progress);
            self.measuring = Some(session.jobs.start(Lane::Margins, work));
            self.node = Some(node);
        }
    }

    /// Takes the margins if `job` found them.
    pub fn collect(&mut self, job: JobId, session: &mut Session) {
        let Some(measuring) = &self.measuring else {
            return;
        };
        match measuring.result_of(job) {
            Some(Ok(series)) => self.series = Some(series),
            Some(Err(error)) => session.say(error.message(), Tone::Info),
            None => {}
        }
    }
}

fn series(problem: &Problem, node: NodeId, progress: &Progress) -> Result<Series> {
    let margins = margin::margins(problem, node, progress)?;
    let envelope = Envelope::new(problem.len(), move |index| margins[index].to_f64());
    Ok(Series {
        name: "margin".to_owned(),
        envelope: Arc::new(envelope),
        thresholds: vec![0.0],
        column: None,
    })
}
