//! Having a document loaded, and taking in the result. The last good state stays until then.

use std::sync::Arc;

use super::news::news;
use crate::error::{Error, Result};
use crate::progress::Progress;

use crate::trace::Trace;
use crate::tui::action::ViewId;
use crate::tui::analysis::{Analysis, standings};
use crate::tui::app::{App, Overlay};
use crate::tui::document::Document;
use crate::tui::jobs::Lane;
use crate::tui::load::{LoadedDocument, Loading, Purpose};
use crate::tui::session::{Cursor, TerminalCommand, has_same_tree};

impl App {
    /// Loads `document` in the background, and then makes it the current one.
    pub(super) fn analyse(&mut self, document: Document, purpose: Purpose) {
        self.analyse_then(document, purpose, |_| {});
    }

    /// Like [`Self::analyse`], and does `next` once the document is checked and on screen.
    pub(super) fn analyse_then(
        &mut self,
        document: Document,
        purpose: Purpose,
        next: impl FnOnce(&mut Self) + 'static,
    ) {
        let previous = self.session.accepted.clone();
        let work = move |progress: &Progress| {
            let loading = Loading {
                purpose,
                previous: previous.as_deref(),
                progress,
            };
            loading.load(document)
        };
        let lane = match purpose {
            Purpose::Open => Lane::Opening,
            _ => Lane::Analysis,
        };
        self.start_job(lane, work, move |app, loaded| {
            let is_checked = matches!(loaded, Ok(LoadedDocument::Checked(_)));
            app.take_in(loaded, purpose);
            if is_checked {
                next(app);
            }
        });
    }

    /// Shows `error` in place, or ends with it if nothing has ever opened.
    pub(super) fn fail(&mut self, error: Error) {
        if let Overlay::Editor(editor) = &mut self.overlay {
            editor.error = Some(error);
        } else if self.session.is_open() {
            self.session.problem = Some(error);
        } else {
            self.session.terminal_command = Some(TerminalCommand::Quit(Some(error)));
        }
    }

    pub(super) fn take_in(&mut self, loaded: Result<LoadedDocument>, purpose: Purpose) {
        match loaded {
            Err(error) => self.fail(error),
            Ok(LoadedDocument::Asking(question)) => {
                self.show(self.session.accepted.clone());
                self.pose(question, purpose);
            }
            Ok(LoadedDocument::NoFormula { document, sample }) => {
                self.take_sample(document, sample, purpose);
            }
            Ok(LoadedDocument::NoTrace { document, spec }) => {
                self.take_spec(document, spec, purpose)
            }
            Ok(LoadedDocument::Checked(analysis)) if purpose == Purpose::Preview => {
                if let Overlay::Editor(editor) = &mut self.overlay {
                    editor.error = None;
                }
                self.show(Some(analysis));
            }
            Ok(LoadedDocument::Checked(analysis)) => self.take_analysis(analysis, purpose),
        }
    }

    fn take_sample(&mut self, document: Document, sample: Trace, purpose: Purpose) {
        self.adopt(document, purpose);
        self.session.accepted = None;
        self.session.sample = Some(sample);
        self.show(None);
        if purpose == Purpose::Open {
            self.open_editor();
        }
    }

    fn take_analysis(&mut self, analysis: Arc<Analysis>, purpose: Purpose) {
        let old = self.session.accepted.replace(analysis.clone());
        let same_tree = has_same_tree(old.as_deref(), &analysis);
        let is_other_case = self.session.document.case != analysis.document.case;
        let is_same_check = self.session.document.has_check_of(&analysis.document);
        let is_newly_failing = purpose == Purpose::Switch
            && !analysis.verdict.holds
            && old.as_ref().is_some_and(|old| old.verdict.holds);
        let starts_afresh = purpose == Purpose::Open
            || is_newly_failing
            || is_other_case
            || self.session.document.requirement != analysis.document.requirement
            || (purpose == Purpose::Edit && !same_tree);
        let mut explained = self.views.why.explained_cell();
        if let Some(cell) = &mut explained
            && let Some(shown) = &self.session.analysis
        {
            cell.position = analysis.position_from(shown, cell.position);
        }

        self.adopt(analysis.document.clone(), purpose);
        self.show(Some(analysis.clone()));
        if let Overlay::Editor(_) = self.overlay {
            self.overlay = Overlay::None;
        }
        if purpose == Purpose::Open {
            self.restart_views(&analysis);
        } else if purpose == Purpose::Edit && old.is_none() {
            self.views.current = match analysis.cases {
                Some(_) => ViewId::Cases,
                None => ViewId::Timeline,
            };
        }
        if starts_afresh {
            self.select_first_violation(&analysis);
        }
        if let Some(status) = old.and_then(|old| news(&old, &analysis, purpose)) {
            self.session.message = Some(status);
        }
        if self.views.current == ViewId::Why {
            let cell = match explained {
                Some(cell) if same_tree && !starts_afresh => cell,
                _ => self.session.cursor,
            };
            self.views.why.explain(cell, &mut self.session);
        }
        let has_verdicts =
            !self.session.verdicts.is_empty() || self.session.jobs.is_busy(Lane::Verdicts);
        if !(is_same_check && has_verdicts) {
            self.check_all_requirements(analysis);
        }
    }

    /// Makes `document` the current one.
    pub(super) fn adopt(&mut self, document: Document, purpose: Purpose) {
        let old = std::mem::replace(&mut self.session.document, document);
        self.record_revision(&old, purpose);
        self.is_following = purpose == Purpose::Reload;
        self.session.bare_spec = None;
        if purpose == Purpose::Open {
            self.gallery.is_open = false;
        }
        if purpose == Purpose::Open || old.case != self.session.document.case {
            self.session.zoom = None;
            self.session.time_zoom = None;
            self.session.drawn.time_strip = None;
            self.session.mark = None;
            self.session.drawn.strip = None;
        }
        // A reload may have passed over a file, which is not to be tried again until it changes.
        if purpose != Purpose::Reload {
            self.seen = self.session.document.versions_read();
        }
        self.session.problem = None;
    }

    /// Brings undo and redo up to date, now that the current document has replaced `old`.
    fn record_revision(&mut self, old: &Document, purpose: Purpose) {
        let new = &self.session.document;
        let revisions = &mut self.session.revisions;
        match purpose {
            Purpose::Edit => revisions.record(old.revision()),
            Purpose::Revisit(way) => revisions.step(way, old.revision()),
            Purpose::Open if new.edits.is_empty() => revisions.clear(),
            // Edited cells outlast the opening of another spec.
            Purpose::Open => revisions.forget_spec_changes(&new.revision()),
            // No revision may bring back what a file has just replaced.
            Purpose::Reload => {
                if old.spec.saved != new.spec.saved {
                    revisions.forget_spec_changes(&new.revision());
                }
                let has_other_rows =
                    old.file.rewrites != new.file.rewrites || old.options() != new.options();
                if has_other_rows {
                    revisions.forget_cell_changes(&new.revision());
                }
            }
            Purpose::Switch | Purpose::Preview => {}
        }
    }

    /// Starts the views anew, in the one that suits what has been opened.
    fn restart_views(&mut self, analysis: &Analysis) {
        self.session.enlarged = None;
        if analysis.document.lesson.is_some() {
            // Practice would hide the lesson, and numbers what its pages point at.
            self.views.contract = Default::default();
        }
        self.views.contract.restart(&mut self.session);
        self.views.circuit.restart(analysis);
        self.views.cases.restart(analysis);
        self.views.current = match analysis.document.lesson {
            _ if analysis.cases.is_some() => ViewId::Cases,
            Some(lesson) => match lesson.pages.first() {
                Some(page) => page.view,
                None => ViewId::Timeline,
            },
            None if analysis.document.circuit.is_some() => ViewId::Circuit,
            None => self.views.current,
        };
    }

    /// Selects the first violation, or else the whole formula at the first position.
    fn select_first_violation(&mut self, analysis: &Analysis) {
        self.views.timeline.reset_folds(analysis.formula());
        self.session.cursor = Cursor {
            node: analysis.formula().root(),
            position: analysis.judged_at,
        };
        if let Some(violations) = &analysis.verdict.violations {
            self.session.select_violation(violations.nearest());
        }
    }

    /// Works out in the background how each requirement of the spec fares, if it has several.
    fn check_all_requirements(&mut self, analysis: Arc<Analysis>) {
        self.session.verdicts.clear();
        self.session.jobs.cancel(Lane::Verdicts);
        // An example has the columns of its own requirement alone.
        let is_example = analysis.document.home.is_some();
        if analysis.spec.requirements.len() < 2 || is_example {
            return;
        }
        let work = move |progress: &Progress| {
            standings(&analysis.document, &analysis.spec, progress).collect()
        };
        self.start_job(Lane::Verdicts, work, |app, verdicts| {
            app.session.verdicts = verdicts;
        });
    }
}
