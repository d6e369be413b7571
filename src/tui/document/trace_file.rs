//! The trace's file as it was read. Nothing else in the explorer knows where its bytes are kept.

use std::fs::File;
use std::io::{self, Read, Stdin};
use std::path::{Path, PathBuf};

use super::disk::OnDisk;
use crate::circuit::{Reduction, is_circuit};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::trace::{Format, ReadOptions, Source};

/// How many bytes are read between two reports of progress.
const CHUNK: usize = 4 << 20;
/// How many bytes show whether a file is plain text.
const SIGNATURE: usize = 16;

/// Where a trace is to be read from.
pub enum TraceOrigin {
    File(PathBuf),
    /// With what to call it.
    Piped(&'static str, Stdin),
}

/// A copy of a trace's file, so that the file itself may change freely. Cloning shares it.
#[derive(Clone)]
pub struct TraceFile {
    pub source: Source,
    /// `None` for a pipe or a lesson.
    pub disk: Option<OnDisk>,
    /// Whether the file's last line is left out of `source`, because it has no end yet.
    pub line_waits: bool,
}

/// A file that has changed, as it is now.
pub struct Reread {
    pub file: TraceFile,
    /// Whether it only has more at its end, so that its earlier positions are as they were.
    pub is_appended: bool,
}

impl TraceFile {
    /// A trace that has no file.
    pub fn given(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self::off_disk(Source::memory(name, bytes))
    }

    fn off_disk(source: Source) -> Self {
        Self {
            source,
            disk: None,
            line_waits: false,
        }
    }

    pub fn read(origin: TraceOrigin, options: &ReadOptions, progress: &Progress) -> Result<Self> {
        let path = match origin {
            TraceOrigin::File(path) => path,
            TraceOrigin::Piped(name, stdin) => {
                return Self::read_stream(name, stdin, options, progress);
            }
        };
        match OnDisk::at(&path) {
            Some(disk) => Self::read_whole(disk, progress),
            None => Self::read_stream(&name_of(&path), open(&path)?, options, progress),
        }
    }

    /// Takes in a pipe or a device, which may never end.
    fn read_stream(
        name: &str,
        stream: impl Read,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<Self> {
        progress.begin("loading", 0);
        let stream = Cancellable { stream, progress };
        Source::spool(name.to_owned(), stream, options.max_input).map(Self::off_disk)
    }

    /// Reads an ordinary file into memory.
    fn read_whole(disk: OnDisk, progress: &Progress) -> Result<Self> {
        let name = name_of(&disk.path);
        let failed = |cause: io::Error| Error::io("read", &name, &cause);
        let mut file = open(&disk.path)?;
        let mut bytes = Vec::new();
        progress.begin("loading", disk.version.len);
        let mut room = disk.version.len as usize + CHUNK;
        loop {
            // Running out of memory is an error here, where growing on demand would abort.
            bytes
                .try_reserve(room)
                .map_err(|cause| failed(cause.into()))?;
            room = CHUNK;
            let mut chunk = file.by_ref().take(CHUNK as u64);
            let count = chunk.read_to_end(&mut bytes).map_err(failed)?;
            progress.advance(count as u64)?;
            // Nothing but zeros is no trace, however much more of them there is.
            if count < CHUNK || bytes.iter().all(|&byte| byte == 0) {
                break;
            }
        }
        bytes.shrink_to_fit();
        Ok(Self {
            disk: Some(disk),
            ..Self::given(&name, bytes)
        })
    }

    /// The file as it is on disk now, unless that is as it was.
    pub fn reread(&self, options: &ReadOptions, progress: &Progress) -> Result<Option<Reread>> {
        let Some(disk) = self.disk.as_ref().filter(|disk| disk.has_changed()) else {
            return Ok(None);
        };
        let mut file = Self::read(TraceOrigin::File(disk.path.clone()), options, progress)?;
        let is_appended = file.bytes().starts_with(self.bytes());
        if is_appended
            && file.may_be_mid_line(self, options)
            && let Some(shorter) = file.without_unfinished_line()
        {
            file = shorter;
        }
        Ok(Some(Reread { file, is_appended }))
    }

    /// Whether this file, which starts as `old` does, may have been caught while a logger writes
    /// a line. An editor that rewrites a file may just not end the last one.
    fn may_be_mid_line(&self, old: &Self, options: &ReadOptions) -> bool {
        let added = &self.bytes()[old.bytes().len()..];
        let is_same_file = match (&self.disk, &old.disk) {
            (Some(now), Some(then)) => now.version.is_same_file(then.version),
            _ => false,
        };
        // Some loggers start each line with the end of the one before, so theirs are whole.
        let ends_lines_late =
            added.starts_with(b"\n") && !old.bytes().ends_with(b"\n") && !old.line_waits;
        let has_a_record_a_line = match self.source.format_for(options) {
            Ok(Format::Json) => old.bytes().trim_ascii_end().ends_with(b"}"),
            Ok(_) => true,
            Err(_) => false,
        };
        is_same_file && !added.is_empty() && !ends_lines_late && has_a_record_a_line
    }

    /// This file without its last line, if it is on disk and that line has no end.
    pub fn without_unfinished_line(&self) -> Option<Self> {
        let bytes = self.bytes();
        let has_lines = is_plain_text(bytes) && !self.source.is_compressed();
        if self.disk.is_none() || !has_lines || is_circuit(bytes) {
            return None;
        }
        let last_end = memchr::memrchr2(b'\n', b'\r', bytes)?;
        let (whole, unfinished) = bytes.split_at(last_end + 1);
        if unfinished.trim_ascii().is_empty() {
            return None;
        }
        Some(Self {
            source: Source::memory(&self.source.name, whole),
            disk: self.disk.clone(),
            line_waits: true,
        })
    }

    /// The circuit that the file holds in place of a trace, if it does.
    pub fn circuit(&self) -> Result<Option<Reduction>> {
        if !is_circuit(self.bytes()) {
            return Ok(None);
        }
        Reduction::read(&self.source.name, self.bytes()).map(Some)
    }

    /// Empty for a long stream, which is not held in memory.
    fn bytes(&self) -> &[u8] {
        self.source.bytes().unwrap_or_default()
    }
}

fn name_of(path: &Path) -> String {
    path.display().to_string()
}

fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(|cause| Error::io("read", path.display(), &cause))
}

/// Whether the file is text with one byte to a line end, unlike UTF-16, FST and GHW.
fn is_plain_text(bytes: &[u8]) -> bool {
    let has_zero = bytes.iter().take(SIGNATURE).any(|&byte| byte == 0);
    !has_zero && crate::encoding::utf16(bytes).is_none()
}

/// A stream that fails once the work that reads it is cancelled.
struct Cancellable<'a, R> {
    stream: R,
    progress: &'a Progress,
}

impl<R: Read> Read for Cancellable<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        self.progress
            .advance(count as u64)
            .map_err(io::Error::other)?;
        Ok(count)
    }
}
