//! What the explorer has open: the files as they were read, and the user's changes to them.

mod disk;
mod example;
mod open_case;
mod pace;
mod revisions;
mod settings;
mod spec_file;
mod trace_file;

use std::ops::Range;
use std::sync::Arc;

pub use disk::{OnDisk, Versions};
pub use open_case::OpenCase;
pub use pace::Pace;
pub use revisions::{Revision, Revisions};
pub use spec_file::SpecFile;
pub use trace_file::{TraceFile, TraceOrigin};

use super::lessons::Lesson;
use crate::circuit::Reduction;
use crate::engine::{At, Engine};
use crate::error::Result;
use crate::formula::Setting;
use crate::trace::{Edit, Loader, ReadOptions, Source};

/// All that an analysis is made from. Cloning is cheap, and a change makes a new document.
#[derive(Clone)]
pub struct Document {
    pub file: TraceFile,
    /// Whether there is only a spec. `file` is then empty.
    pub lacks_trace: bool,
    /// If `file` is a generated example, the user's own document, which waits behind it.
    pub home: Option<Arc<Document>>,
    /// Reads `file`, or the trace that the circuit in `file` reduces to.
    pub loader: Arc<Loader>,
    /// The settings that the user has decided. The others follow the spec.
    pub chosen: Vec<Setting>,
    /// Whether the user has had the chance to name a time column or a clock.
    pub was_asked: bool,
    /// Whether the user has had the chance to name a key.
    pub was_asked_for_key: bool,
    /// The oldest first. Their positions are rows of the file, whatever trace is on screen.
    pub edits: Vec<Edit>,
    /// What `edits` was when the trace was last saved.
    pub saved_edits: Vec<Edit>,
    pub spec: SpecFile,
    /// An index into the spec's requirements. `None` stands for the first one that fails.
    pub requirement: Option<usize>,
    /// The columns that the user has added to the timeline, as the file spells them.
    pub added: Vec<String>,
    /// Where the requirements are judged.
    pub at: At,
    /// Among the file's cases, if it has any. `None` stands for the first one that fails.
    pub case: Option<OpenCase>,
    pub engine: Engine,
    /// Whether the formula is contracted in negation normal form.
    pub nnf: bool,
    pub circuit: Option<Arc<Reduction>>,
    pub lesson: Option<&'static Lesson>,
}

impl Default for Document {
    fn default() -> Self {
        let file = TraceFile::given("", []);
        Self {
            loader: Arc::new(Loader::new(file.source.clone(), ReadOptions::default())),
            file,
            lacks_trace: false,
            home: None,
            chosen: Vec::new(),
            was_asked: false,
            was_asked_for_key: false,
            case: None,
            edits: Vec::new(),
            saved_edits: Vec::new(),
            spec: SpecFile::given(""),
            requirement: None,
            added: Vec::new(),
            at: At::default(),
            engine: Engine::Auto,
            nnf: false,
            circuit: None,
            lesson: None,
        }
    }
}

impl Document {
    pub fn of_lesson(lesson: &'static Lesson) -> Result<Self> {
        let file = TraceFile::given(lesson.trace_name, lesson.trace);
        let blank = Self {
            spec: SpecFile::given(lesson.spec),
            engine: lesson.engine,
            was_asked: true,
            ..Self::default()
        };
        Ok(Self {
            lesson: Some(lesson),
            ..blank.with_trace(file)?
        })
    }

    /// This document on another trace, without edits. A circuit brings its own formula.
    pub fn with_trace(&self, file: TraceFile) -> Result<Self> {
        let mut document = Self {
            lacks_trace: false,
            home: None,
            edits: Vec::new(),
            saved_edits: Vec::new(),
            circuit: None,
            lesson: None,
            loader: Arc::new(Loader::new(file.source.clone(), self.options().clone())),
            file,
            ..self.clone()
        };
        if let Some(circuit) = document.file.circuit()? {
            let trace = Source::memory(&document.file.source.name, circuit.trace.clone());
            document.loader = Arc::new(Loader::new(trace, ReadOptions::default()));
            document.spec = SpecFile::given(&circuit.spec);
            document.requirement = None;
            document.circuit = Some(Arc::new(circuit));
        }
        Ok(document)
    }

    /// This document on a longer or shorter part of its file, to which its edits still apply.
    pub fn with_same_rows(&self, file: TraceFile) -> Self {
        Self {
            loader: Arc::new(self.loader.continued(file.source.clone())),
            file,
            ..self.clone()
        }
    }

    pub fn options(&self) -> &ReadOptions {
        &self.loader.options
    }

    /// This document with its trace read another way, which is the user's choice.
    pub fn with_options(&self, change: impl FnOnce(&mut ReadOptions)) -> Self {
        let mut options = self.options().clone();
        change(&mut options);
        let changed = self.options().differences(&options);
        let mut document = self.read_with(options);
        document.chosen.retain(|setting| !changed.contains(setting));
        document.chosen.extend(changed);
        document
    }

    /// This document with other options, which leave the user's choices as they are.
    pub fn read_with(&self, options: ReadOptions) -> Self {
        Self {
            loader: Arc::new(Loader::new(self.loader.source.clone(), options)),
            ..self.clone()
        }
    }

    /// This document with `span` of the spec's text replaced.
    pub fn with_text(&self, span: Range<usize>, replacement: &str) -> Self {
        let mut text = self.spec.text.to_string();
        text.replace_range(span, replacement);
        let mut document = self.clone();
        document.spec.text = text.into();
        document
    }

    pub fn with_edit(&self, edit: Edit) -> Self {
        let mut document = self.clone();
        document.edits.push(edit);
        document
    }

    pub fn revision(&self) -> Revision {
        Revision {
            spec: self.spec.text.clone(),
            edits: self.edits.clone(),
            requirement: self.requirement,
        }
    }

    pub fn at_revision(&self, revision: &Revision) -> Self {
        let mut document = self.clone();
        document.spec.text = revision.spec.clone();
        document.edits = revision.edits.clone();
        document.requirement = revision.requirement;
        document
    }

    /// Whether `other` checks the same requirement on the same values.
    pub fn has_check_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.loader, &other.loader)
            && self.spec.text == other.spec.text
            && self.requirement == other.requirement
            && self.at == other.at
            && self.edits == other.edits
    }

    pub fn has_unsaved_cells(&self) -> bool {
        !self.edits.is_empty() && self.edits != self.saved_edits
    }

    pub fn is_unsaved(&self) -> bool {
        self.spec.is_edited() || self.has_unsaved_cells_anywhere()
    }

    /// Whether this trace has unsaved cells, or the one that waits behind it.
    pub fn has_unsaved_cells_anywhere(&self) -> bool {
        self.has_unsaved_cells() || self.home.as_deref().is_some_and(Self::has_unsaved_cells)
    }

    /// The lesson, while its text is still true of the formula.
    pub fn unedited_lesson(&self) -> Option<&'static Lesson> {
        if self.spec.is_edited() {
            return None;
        }
        self.lesson
    }

    /// Whether it is open for its contraction, so that advice on the formula would only distract.
    pub fn is_for_teaching(&self) -> bool {
        let lesson = self.unedited_lesson();
        self.circuit.is_some() || lesson.is_some_and(|lesson| !lesson.is_example)
    }

    /// Those of the trace and the spec that are on disk.
    pub fn files(&self) -> impl Iterator<Item = &OnDisk> {
        self.file.disk.iter().chain(&self.spec.disk)
    }

    /// The versions of the files that were read.
    pub fn versions_read(&self) -> Versions {
        Versions {
            trace: self.file.disk.as_ref().map(|disk| disk.version),
            spec: self.spec.disk.as_ref().map(|disk| disk.version),
        }
    }

    /// The versions of the files on disk now.
    pub fn current_versions(&self) -> Versions {
        Versions {
            trace: self.file.disk.as_ref().and_then(OnDisk::current_version),
            spec: self.spec.disk.as_ref().and_then(OnDisk::current_version),
        }
    }
}
