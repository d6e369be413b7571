//! Having a document analysed, and taking in the result. The last good state stays until then.

use std::sync::Arc;

use super::questions::Question;
use crate::engine::Engine;
use crate::error::{Error, ErrorKind, Result};
use crate::notice::Notice;
use crate::progress::Progress;
use crate::text::{counted, grouped};
use crate::time::Position;
use crate::trace::Trace;
use crate::tui::action::{Alter, Ask, ViewId, Way};
use crate::tui::analysis::{Analysis, verdicts};
use crate::tui::app::{App, Overlay};
use crate::tui::document::Document;
use crate::tui::jobs::Lane;
use crate::tui::lessons::LESSONS;
use crate::tui::session::{Cursor, TerminalCommand};
use crate::tui::status::Tone;
use crate::tui::{Launch, SpecFile};

/// Why a document is analysed, which decides what is kept of the state around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Other files: everything starts afresh.
    Open,
    /// Another requirement, engine or way of reading.
    Switch,
    /// A formula as it is typed. The document stays as it was.
    Preview,
    Edit,
    /// Undo or redo.
    History(Way),
    Reload,
}

pub enum Loaded {
    Checked(Arc<Analysis>),
    /// There is no formula yet, only the start of the trace.
    Bare(Document, Trace),
    /// The trace cannot be read, or may be misread, until the user chooses.
    Asking(Document, Question, Option<Trace>, Option<Error>),
}

/// The columns of a trace that are sampled to show what it holds.
const SAMPLED: usize = 200;

/// The start of the trace, to offer answers from. A clock that is already chosen must not thin it out.
pub fn sample_for_question(document: &Document, progress: &Progress) -> Option<Trace> {
    document
        .with_options(|options| options.clock = None)
        .loader
        .sample(SAMPLED, progress)
        .ok()
}

/// Analyses `document`, unless there is something to ask first.
pub fn load(
    document: Document,
    purpose: Purpose,
    previous: Option<&Analysis>,
    progress: &Progress,
) -> Result<Loaded> {
    let asking = |document: Document, question, error| {
        let sample = sample_for_question(&document, progress);
        Ok(Loaded::Asking(document, question, sample, error))
    };
    let may_ask = !document.asked && !matches!(purpose, Purpose::Preview | Purpose::Reload);
    if may_ask
        && document
            .loader
            .follows_signals()
            .map_err(|error| error.in_file(&document.loader.source.name))?
    {
        return asking(document, Question::Clock, None);
    }
    if document.spec.text.trim().is_empty()
        && match purpose {
            Purpose::Preview | Purpose::Edit => false,
            Purpose::History(_) => true,
            _ => document.spec.disk.is_none(),
        }
    {
        return document
            .loader
            .sample(SAMPLED, progress)
            .map(|sample| Loaded::Bare(document, sample));
    }
    let compare = matches!(
        purpose,
        Purpose::Preview | Purpose::Edit | Purpose::History(_)
    );
    match Analysis::new(document.clone(), previous, compare, progress) {
        Ok(analysis) if may_ask && Question::lacks_times(&analysis) => {
            asking(document, Question::Time, None)
        }
        Ok(analysis) => Ok(Loaded::Checked(analysis.into())),
        Err(error) if purpose == Purpose::Preview => Err(error),
        Err(error) => {
            // A file that is opened while a logger writes it may stop in the middle of a line.
            let may_be_cut = document.trace_disk.is_some() && error.kind() != ErrorKind::Formula;
            let waiting = may_be_cut
                .then(|| document.with_last_line_waiting())
                .flatten();
            let without_it = waiting
                .and_then(|waiting| Analysis::new(waiting, previous, compare, progress).ok());
            match (without_it, Question::about(&error, &document)) {
                (Some(analysis), _) if error.line() > Some(analysis.trace().len() as u64) => {
                    Ok(Loaded::Checked(analysis.into()))
                }
                (_, Some(question)) => asking(document, question, Some(error)),
                _ => Err(error),
            }
        }
    }
}

/// What to say of the step from `old` to `new`, unless a warning needs the status line more.
fn news(old: &Analysis, new: &Analysis, purpose: Purpose) -> Option<(String, Tone)> {
    let [before, after] = [old, new].map(|analysis| analysis.verdict.violation_count());
    let changed = new
        .changed
        .get(&new.formula().root())
        .map_or(0, |changed| changed.count_ones());
    let text = match purpose {
        Purpose::Reload if new.document.line_waits => {
            return Some((
                "reloaded, but the last line has no end yet, so it waits".into(),
                Tone::Warning,
            ));
        }
        Purpose::Reload if old.document.spec.text != new.document.spec.text => {
            return Some(("reloaded the spec".into(), Tone::Info));
        }
        Purpose::Reload => {
            return Some((
                format!(
                    "reloaded the trace: {}",
                    counted(new.trace().len(), "position")
                ),
                Tone::Info,
            ));
        }
        Purpose::Open | Purpose::Switch | Purpose::Preview => return None,
        _ if after == 0 && new.notices.first().is_some_and(Notice::is_warning) => return None,
        _ if before != after => format!(
            "from {} to {}",
            counted(before, "violation"),
            grouped(after)
        ),
        _ if changed > 0 => format!(
            "the formula's value changed at {}",
            counted(changed, "position")
        ),
        _ => "the formula's own values are as they were".to_owned(),
    };
    Some((
        text + if new.changed.is_empty() {
            ""
        } else {
            "; changed values are underlined"
        },
        Tone::Change,
    ))
}

impl App {
    pub fn launch(
        &mut self,
        Launch {
            trace,
            spec,
            requirement,
            options,
            engine,
            nnf,
            ..
        }: Launch,
    ) {
        let Some(trace) = trace else {
            self.open(|_| Document::of_lesson(&LESSONS[0]));
            return self.ask(Ask::Lesson);
        };
        let blank = Document {
            spec: spec.unwrap_or_else(|| SpecFile::given("")),
            requirement,
            engine,
            nnf,
            ..Document::default()
        };
        let blank = blank.with_options(|chosen| *chosen = options);
        self.open(move |progress| blank.with_trace(trace.read(progress)?));
    }

    pub(super) fn open(
        &mut self,
        read: impl FnOnce(&Progress) -> Result<Document> + Send + 'static,
    ) {
        let first = !self.session.is_open();
        let work = move |progress: &Progress| match load(
            read(progress)?,
            Purpose::Open,
            None,
            progress,
        )? {
            // Asked for by name, the unary engine does not give way.
            Loaded::Checked(analysis) if first && analysis.document.engine == Engine::Unary => {
                Engine::Unary
                    .method(&analysis.evaluated.problem)
                    .map(|_| Loaded::Checked(analysis))
            }
            loaded => Ok(loaded),
        };
        self.session.jobs.cancel(Lane::Analysis);
        self.start_job(Lane::Opening, work, |app, loaded| {
            app.take_in(loaded, Purpose::Open)
        });
    }

    pub(super) fn analyse(&mut self, document: Document, purpose: Purpose) {
        let previous = self.session.accepted.clone();
        let work =
            move |progress: &Progress| load(document, purpose, previous.as_deref(), progress);
        let lane = if purpose == Purpose::Open {
            Lane::Opening
        } else {
            Lane::Analysis
        };
        self.start_job(lane, work, move |app, loaded| app.take_in(loaded, purpose));
    }

    /// Shows `error` in place, or ends with it if nothing has ever opened.
    pub(super) fn fail(&mut self, error: Error) {
        let is_open = self.session.is_open();
        match &mut self.overlay {
            Overlay::Editor(editor) => editor.error = Some(error),
            _ if !is_open => {
                self.session.terminal_command = Some(TerminalCommand::Quit(Some(error)))
            }
            _ => self.session.problem = Some(error),
        }
    }

    pub(super) fn take_in(&mut self, loaded: Result<Loaded>, purpose: Purpose) {
        match loaded {
            Err(error) => self.fail(error),
            Ok(Loaded::Asking(document, question, sample, error)) => {
                self.show(self.session.accepted.clone());
                self.pose(question, document, purpose, sample.as_ref(), error);
            }
            Ok(Loaded::Bare(document, sample)) => {
                self.adopt(document, purpose);
                (self.session.accepted, self.session.sample) = (None, Some(sample));
                self.show(None);
                if purpose == Purpose::Open {
                    self.alter(Alter::Formula);
                }
            }
            Ok(Loaded::Checked(analysis)) => self.take_analysis(analysis, purpose),
        }
    }

    /// Makes `document` the current one, and keeps the record for undo.
    fn adopt(&mut self, document: Document, purpose: Purpose) {
        let old = std::mem::replace(&mut self.session.document, document);
        match purpose {
            Purpose::Open => {
                (
                    self.session.undo,
                    self.session.redo,
                    self.session.zoom,
                    self.session.mark,
                    self.session.drawn.strip,
                ) = Default::default()
            }
            Purpose::Edit => {
                self.session.undo.push(old.revision());
                self.session.redo.clear();
            }
            Purpose::History(way) => {
                let (from, to) = if way == Way::Back {
                    (&mut self.session.undo, &mut self.session.redo)
                } else {
                    (&mut self.session.redo, &mut self.session.undo)
                };
                from.pop();
                to.push(old.revision());
            }
            // An earlier revision would bring back the text that the file has just replaced.
            Purpose::Reload
                if old.spec.saved != self.session.document.spec.saved
                    || old.edits != self.session.document.edits =>
            {
                (self.session.undo, self.session.redo) = Default::default();
            }
            _ => {}
        }
        if purpose != Purpose::Reload {
            self.seen = self
                .session
                .document
                .files()
                .map(|file| file.map(|file| file.stamp));
        }
        self.session.problem = None;
    }

    fn take_analysis(&mut self, analysis: Arc<Analysis>, purpose: Purpose) {
        if let Overlay::Editor(editor) = &mut self.overlay {
            editor.error = None;
        }
        if purpose == Purpose::Preview {
            return self.show(Some(analysis));
        }
        let same_tree = self
            .session
            .accepted
            .as_ref()
            .is_some_and(|old| old.formula().has_shape_of(analysis.formula()));
        let same_requirement = self.session.document.requirement == analysis.document.requirement;
        let explained = self.views.why.explained_cell();
        let before = self.session.accepted.clone();
        self.adopt(analysis.document.clone(), purpose);
        self.session.accepted = Some(analysis.clone());
        self.show(Some(analysis.clone()));
        if let Overlay::Editor(_) = self.overlay {
            self.overlay = Overlay::None;
        }
        if purpose == Purpose::Open {
            self.views.contract.restart(&mut self.session);
            self.views.circuit.restart(&analysis);
        }
        self.views.current = match (purpose, &analysis.document) {
            (
                Purpose::Open,
                Document {
                    lesson: None,
                    circuit: Some(_),
                    ..
                },
            ) => ViewId::Circuit,
            (
                Purpose::Open,
                Document {
                    lesson: Some(lesson),
                    ..
                },
            ) => {
                if lesson.is_example {
                    ViewId::Timeline
                } else {
                    ViewId::Contract
                }
            }
            (Purpose::Edit, _) if before.is_none() => ViewId::Timeline,
            _ => self.views.current,
        };
        let afresh =
            purpose == Purpose::Open || !same_requirement || !same_tree && purpose == Purpose::Edit;
        if afresh {
            self.views.timeline.reset_folds(analysis.formula());
            self.session.cursor = Cursor {
                node: analysis.formula().root(),
                position: Position::FIRST,
            };
            analysis
                .verdict
                .violations
                .iter()
                .for_each(|violations| self.session.select_violation(violations.nearest()));
        }
        if let Some((text, style)) = before.and_then(|before| news(&before, &analysis, purpose)) {
            self.session.say(text, style);
        }
        if self.views.current == ViewId::Why {
            self.views.why.explain(
                explained
                    .filter(|_| same_tree && !afresh)
                    .unwrap_or(self.session.cursor),
                &mut self.session,
            );
        }
        self.session.verdicts.clear();
        if analysis.spec.requirements.len() > 1 {
            let work = move |progress: &Progress| {
                verdicts(&analysis.document, &analysis.spec, progress).collect()
            };
            self.start_job(Lane::Verdicts, work, |app, verdicts| {
                app.session.verdicts = verdicts
            });
        }
    }
}
