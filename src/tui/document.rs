//! What the explorer has open: the files as read, and the user's changes to them. Cloning is cheap.

use std::fs::{self, File};
use std::io::{Read, Stdin};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::lessons::Lesson;
use crate::circuit::{Reduction, is_circuit};
use crate::encoding::Storage;
use crate::engine::Engine;
use crate::error::{Error, Result};
use crate::files;
use crate::progress::Progress;
use crate::trace::{Edit, Loader, ReadOptions, Source};

/// Enough about a file to notice that it has changed, or been replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileVersion {
    len: u64,
    modified: Option<SystemTime>,
    identity: u64,
}

impl FileVersion {
    pub fn is_same_file(self, other: Self) -> bool {
        self.identity == other.identity
    }

    /// `None` if there is no ordinary file.
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        #[cfg(unix)]
        let identity = std::os::unix::fs::MetadataExt::ino(&metadata);
        #[cfg(not(unix))]
        let identity = 0;
        Some(Self {
            len: metadata.len(),
            modified: metadata.modified().ok(),
            identity,
        })
    }
}

/// A file on disk, as it was just before we read it.
#[derive(Clone, Debug)]
pub struct OnDisk {
    pub path: PathBuf,
    pub stamp: FileVersion,
}

impl OnDisk {
    pub fn at(path: &Path) -> Option<Self> {
        FileVersion::of(path).map(|stamp| Self {
            path: path.to_owned(),
            stamp,
        })
    }

    pub fn has_changed(&self) -> bool {
        FileVersion::of(&self.path) != Some(self.stamp)
    }
}

#[derive(Clone, Debug)]
pub struct SpecFile {
    pub disk: Option<OnDisk>,
    /// With the user's edits, and without those not yet saved.
    pub text: Arc<str>,
    pub saved: Arc<str>,
    pub storage: Storage,
}

impl SpecFile {
    pub fn given(text: &str) -> Self {
        Self {
            disk: None,
            text: text.into(),
            saved: text.into(),
            storage: Storage::PLAIN,
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let disk = OnDisk::at(path);
        let (text, storage) = Storage::decode(&files::read_small(path)?);
        Ok(Self {
            disk,
            storage,
            ..Self::given(&text)
        })
    }

    pub fn name(&self) -> Option<String> {
        self.disk
            .as_ref()
            .map(|disk| disk.path.display().to_string())
    }

    pub fn is_edited(&self) -> bool {
        self.text != self.saved
    }
}

pub enum TraceOrigin {
    File(PathBuf),
    /// With what to call it.
    Piped(&'static str, Stdin),
}

impl TraceOrigin {
    /// The name, the place on disk and all the bytes. The explorer keeps them, so the file may change freely.
    pub fn read(self, progress: &Progress) -> Result<(String, Option<OnDisk>, Vec<u8>)> {
        let (name, disk, mut input): (_, _, Box<dyn Read>) = match self {
            Self::Piped(name, stdin) => (name.to_owned(), None, Box::new(stdin)),
            Self::File(path) => {
                let file =
                    File::open(&path).map_err(|cause| Error::io("read", path.display(), &cause))?;
                (
                    path.display().to_string(),
                    OnDisk::at(&path),
                    Box::new(file),
                )
            }
        };
        let expected = disk.as_ref().map_or(0, |disk| disk.stamp.len);
        progress.begin("loading", expected);
        let mut bytes = Vec::new();
        let no_room = |_| Error::io("read", &name, &std::io::ErrorKind::OutOfMemory.into());
        bytes
            .try_reserve_exact(expected as usize + 1)
            .map_err(no_room)?;
        while let count @ 1.. = input
            .by_ref()
            .take(4 << 20)
            .read_to_end(&mut bytes)
            .map_err(|cause| Error::io("read", &name, &cause))?
        {
            progress.advance(count as u64)?;
            if bytes.iter().all(|&byte| byte == 0) {
                break;
            }
        }
        Ok((name, disk, bytes))
    }
}

/// What undo and redo go back and forth between.
#[derive(Clone)]
pub struct Revision {
    spec: Arc<str>,
    edits: Vec<Edit>,
    requirement: Option<usize>,
}

#[derive(Clone)]
pub struct Document {
    pub loader: Arc<Loader>,
    pub trace_disk: Option<OnDisk>,
    /// Whether the file's last line is held back, because it has no end yet.
    pub line_waits: bool,
    /// Whether the user has had the chance to name a time column or a clock.
    pub asked: bool,
    pub edits: Vec<Edit>,
    pub saved_edits: Vec<Edit>,
    pub spec: SpecFile,
    /// `None` stands for the first one that fails.
    pub requirement: Option<usize>,
    pub engine: Engine,
    pub nnf: bool,
    pub circuit: Option<Arc<Reduction>>,
    pub lesson: Option<&'static Lesson>,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            loader: Arc::new(Loader::new(Source::memory("", []), ReadOptions::default())),
            trace_disk: None,
            line_waits: false,
            asked: false,
            edits: Vec::new(),
            saved_edits: Vec::new(),
            spec: SpecFile::given(""),
            requirement: None,
            engine: Engine::Auto,
            nnf: false,
            circuit: None,
            lesson: None,
        }
    }
}

impl Document {
    pub fn of_lesson(lesson: &'static Lesson) -> Result<Self> {
        let blank = Self {
            spec: SpecFile::given(lesson.spec),
            engine: lesson.engine,
            ..Self::default()
        };
        let opened = blank.with_trace((lesson.trace_name.to_owned(), None, lesson.trace.into()))?;
        Ok(Self {
            lesson: Some(lesson),
            asked: true,
            ..opened
        })
    }

    /// This document on other bytes, without edits. A circuit brings its own formula.
    pub fn with_trace(
        &self,
        (name, disk, bytes): (String, Option<OnDisk>, Vec<u8>),
    ) -> Result<Self> {
        let (edits, saved_edits) = (Vec::new(), Vec::new());
        let mut document = Self {
            trace_disk: disk,
            line_waits: false,
            edits,
            saved_edits,
            circuit: None,
            lesson: None,
            ..self.clone()
        };
        let mut loader = Loader::new(Source::memory(&name, bytes), self.loader.options.clone());
        if let Some(bytes) = loader.source.bytes().filter(|bytes| is_circuit(bytes)) {
            let reduction = Reduction::read(&name, bytes)?;
            loader = Loader::new(
                Source::memory(name, reduction.trace.clone()),
                ReadOptions::default(),
            );
            (document.spec, document.requirement) = (SpecFile::given(&reduction.spec), None);
            document.circuit = Some(Arc::new(reduction));
        }
        Ok(Self {
            loader: Arc::new(loader),
            ..document
        })
    }

    /// This document with its trace read another way.
    pub fn with_options(&self, change: impl FnOnce(&mut ReadOptions)) -> Self {
        let mut options = self.loader.options.clone();
        change(&mut options);
        Self {
            loader: Arc::new(Loader::new(self.loader.source.clone(), options)),
            ..self.clone()
        }
    }

    /// This document without the trace's last line, if that line has no end.
    pub fn with_last_line_waiting(&self) -> Option<Self> {
        let (source, options) = (&self.loader.source, self.loader.options.clone());
        let bytes = source
            .bytes()
            .filter(|bytes| crate::encoding::utf16(bytes).is_none() && self.circuit.is_none())?;
        let whole = Some(memchr::memrchr2(b'\n', b'\r', bytes)? + 1)
            .filter(|&whole| !bytes[whole..].trim_ascii().is_empty())?;
        Some(Self {
            loader: Arc::new(Loader::new(
                Source::memory(&source.name, &bytes[..whole]),
                options,
            )),
            line_waits: true,
            ..self.clone()
        })
    }

    /// This document with `span` of the spec's text replaced.
    pub fn with_text(&self, span: std::ops::Range<usize>, text: &str) -> Self {
        let mut document = self.clone();
        document.spec.text = [
            &self.spec.text[..span.start],
            text,
            &self.spec.text[span.end..],
        ]
        .concat()
        .into();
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

    pub fn at_revision(
        &self,
        Revision {
            spec,
            edits,
            requirement,
        }: Revision,
    ) -> Self {
        Self {
            spec: SpecFile {
                text: spec,
                ..self.spec.clone()
            },
            edits,
            requirement,
            ..self.clone()
        }
    }

    pub fn has_unsaved_cells(&self) -> bool {
        !self.edits.is_empty() && self.edits != self.saved_edits
    }

    pub fn is_unsaved(&self) -> bool {
        self.spec.is_edited() || self.has_unsaved_cells()
    }

    /// The lesson, while its text is still true of the formula.
    pub fn unedited_lesson(&self) -> Option<&'static Lesson> {
        self.lesson.filter(|_| !self.spec.is_edited())
    }

    /// Whether it is open for its contraction, so that advice on the formula would only distract.
    pub fn is_for_teaching(&self) -> bool {
        self.unedited_lesson()
            .is_some_and(|lesson| !lesson.is_example)
            || self.circuit.is_some()
    }

    /// The trace and the spec on disk.
    pub fn files(&self) -> [Option<&OnDisk>; 2] {
        [self.trace_disk.as_ref(), self.spec.disk.as_ref()]
    }
}
