//! From a document to an analysis, or to the question that must be answered first.
//!
//! All of this runs off the drawing thread, and changes no state.

use std::sync::Arc;

use super::action::Way;
use super::analysis::Analysis;
use super::document::Document;
use super::question::{KeyHints, Question, likely_key};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::Spec;
use crate::notice::{Notice, TimeNotice};
use crate::progress::Progress;
use crate::trace::Trace;

/// How many columns of a trace are sampled to show what it holds.
const SAMPLED_COLUMNS: usize = 200;

/// Why a document is analysed, which decides what is kept of the state around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Other files: everything starts afresh.
    Open,
    /// Another requirement, case, engine or normal form.
    Switch,
    /// A formula as it is typed. The current document stays as it was.
    Preview,
    Edit,
    /// Undo or redo.
    Revisit(Way),
    /// A file has changed on disk.
    Reload,
}

impl Purpose {
    /// Whether the user has changed the formula or the trace, and wants to see the effect.
    fn is_users_change(self) -> bool {
        matches!(self, Self::Preview | Self::Edit | Self::Revisit(_))
    }

    /// Whether a question may interrupt it although nothing is wrong.
    fn allows_questions(self) -> bool {
        !matches!(self, Self::Preview | Self::Reload)
    }
}

/// What loading a document comes to.
pub enum LoadedDocument {
    Checked(Arc<Analysis>),
    /// There is no formula yet, only the start of the trace.
    NoFormula {
        document: Document,
        sample: Trace,
    },
    /// There is no trace. There is no spec either until a formula has been written.
    NoTrace {
        document: Document,
        spec: Option<Spec>,
    },
    Asking(OpenQuestion),
}

/// A document that cannot be read, or may be misread, until the user chooses.
pub struct OpenQuestion {
    pub question: Question,
    pub document: Document,
    /// The start of the trace, to offer answers from.
    pub sample: Option<Trace>,
    /// The error that raised the question, if one did.
    pub cause: Option<Error>,
    pub keys: KeyHints,
}

impl OpenQuestion {
    pub fn new(question: Question, document: Document, progress: &Progress) -> Self {
        // A clock that is already chosen must not thin the sample out.
        let unclocked = document.with_options(|options| options.clock = None);
        let sample = unclocked.loader.sample(SAMPLED_COLUMNS, progress).ok();
        let keys = match &sample {
            Some(sample) if question == Question::Key => {
                KeyHints::of(sample, &unclocked.loader, progress)
            }
            _ => KeyHints::default(),
        };
        Self {
            question,
            document,
            keys,
            sample,
            cause: None,
        }
    }
}

/// One loading of a document.
pub struct Loading<'a> {
    pub purpose: Purpose,
    /// The analysis that the result will replace.
    pub previous: Option<&'a Analysis>,
    pub progress: &'a Progress,
}

impl Loading<'_> {
    /// Analyses `document`, unless there is something to ask first.
    pub fn load(&self, mut document: Document) -> Result<LoadedDocument> {
        if self.purpose == Purpose::Open {
            document.case = None;
        }
        let document = document.following_spec()?;
        if document.lacks_trace {
            let mut spec = None;
            if !self.awaits_formula(&document) {
                spec = Some(document.spec.parse()?);
            }
            return Ok(LoadedDocument::NoTrace { document, spec });
        }
        let may_ask = !document.was_asked && self.purpose.allows_questions();
        if may_ask && !document.options().held && lacks_clock(&document)? {
            return Ok(self.ask(Question::Clock, document, None));
        }
        if self.awaits_formula(&document) {
            let sample = match document.loader.sample(SAMPLED_COLUMNS, self.progress) {
                Ok(sample) => sample,
                Err(error) => return self.recover(document, error),
            };
            if let Some(asking) = self.ask_for_key(&document, &sample) {
                return Ok(asking);
            }
            return Ok(LoadedDocument::NoFormula { document, sample });
        }
        match self.analyse(document.clone()) {
            Ok(analysis) if may_ask && lacks_times(&analysis) => {
                Ok(self.ask(Question::Time, document, None))
            }
            Ok(analysis) => {
                let asking = self.ask_for_key(&document, analysis.trace());
                Ok(asking.unwrap_or(LoadedDocument::Checked(analysis)))
            }
            Err(error) if self.purpose == Purpose::Preview => Err(error),
            Err(error) => self.recover(document, error),
        }
    }

    /// Whether the spec is empty because none has been written yet. Otherwise that is an error.
    fn awaits_formula(&self, document: &Document) -> bool {
        let may_be_empty = match self.purpose {
            Purpose::Preview | Purpose::Edit => false,
            Purpose::Revisit(_) => true,
            Purpose::Open | Purpose::Switch | Purpose::Reload => document.spec.disk.is_none(),
        };
        may_be_empty && document.spec.text.trim().is_empty()
    }

    fn analyse(&self, document: Document) -> Result<Arc<Analysis>> {
        let mut analysis = Analysis::new(document, self.previous, self.progress)?;
        if let Some(previous) = self.previous
            && self.purpose.is_users_change()
        {
            analysis.mark_changes_from(previous);
        }
        Ok(Arc::new(analysis))
    }

    /// Gets round `error` by leaving out an unfinished line or by asking, if either can.
    fn recover(&self, document: Document, error: Error) -> Result<LoadedDocument> {
        if let Some(analysis) = self.without_unfinished_line(&document, &error) {
            return Ok(LoadedDocument::Checked(analysis));
        }
        match Question::about(&error, document.options()) {
            Some(question) => Ok(self.ask(question, document, Some(error))),
            None => match document.spec.parse() {
                Ok(spec) => Err(error.naming_set_lines(&spec, &document.chosen)),
                Err(_) => Err(error),
            },
        }
    }

    /// The analysis without the file's last line, if that has no end and `error` is about it. A
    /// file that is opened while a logger writes it may stop in the middle of a line.
    fn without_unfinished_line(&self, document: &Document, error: &Error) -> Option<Arc<Analysis>> {
        if error.kind() == ErrorKind::Formula {
            return None;
        }
        let line = error.line()?;
        let shorter = document.file.without_unfinished_line()?;
        let analysis = self.analyse(document.with_same_rows(shorter)).ok()?;
        let is_past_the_rows = line > analysis.trace().rows().len() as u64;
        is_past_the_rows.then_some(analysis)
    }

    /// The question of a key, if `trace` plainly has one and the user has not been asked yet.
    fn ask_for_key(&self, document: &Document, trace: &Trace) -> Option<LoadedDocument> {
        let is_decided = document.was_asked_for_key || !document.options().by.is_empty();
        if is_decided || !self.purpose.allows_questions() {
            return None;
        }
        let key = likely_key(trace)?;
        let mut question = OpenQuestion::new(Question::Key, document.clone(), self.progress);
        question.keys.likely = Some(key);
        Some(LoadedDocument::Asking(question))
    }

    fn ask(&self, question: Question, document: Document, cause: Option<Error>) -> LoadedDocument {
        LoadedDocument::Asking(OpenQuestion {
            cause,
            ..OpenQuestion::new(question, document, self.progress)
        })
    }
}

/// Whether the trace is a waveform that is read with no clock.
fn lacks_clock(document: &Document) -> Result<bool> {
    let loader = &document.loader;
    loader
        .follows_signals()
        .map_err(|error| error.in_file(&loader.source.name))
}

/// Whether there are bounds, and another column should perhaps give them their times.
fn lacks_times(analysis: &Analysis) -> bool {
    let Some(Notice::Time(doubt)) = &analysis.trace().doubt else {
        return false;
    };
    let is_about_the_column = matches!(
        doubt,
        TimeNotice::BoundsCountRows | TimeNotice::OtherColumnLikelier { .. }
    );
    is_about_the_column && analysis.formula().is_timed()
}
