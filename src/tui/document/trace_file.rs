//! The trace's file as it was read. Nothing else in the explorer knows where its bytes are kept.

use std::fs::File;
use std::io::{self, Read, Stdin};
use std::path::{Path, PathBuf};

use super::disk::OnDisk;
use crate::circuit::{Reduction, is_circuit, may_be_circuit};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::trace::{Format, Mirror, MirrorState, ReadOptions, Source};

/// How many bytes show whether a file is plain text.
const SIGNATURE: u64 = 16;
/// How many bytes are looked at, at either end of a file, to learn how it starts or ends.
const END_BYTES: u64 = 16 << 10;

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
    /// What `source` is the start of, if the file is on disk.
    mirror: Option<Mirror>,
    /// Whether the file's last line is left out of `source`, because it has no end yet.
    pub line_waits: bool,
    /// How often the file has changed other than by growing. Edits belong to one such count.
    pub rewrites: usize,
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
            mirror: None,
            line_waits: false,
            rewrites: 0,
        }
    }

    fn on_disk(disk: OnDisk, mirror: Mirror) -> Self {
        Self {
            source: mirror.source(length_to_read(&disk)),
            disk: Some(disk),
            mirror: Some(mirror),
            line_waits: false,
            rewrites: 0,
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
            Some(disk) => Self::copy(disk, &open(&path)?, progress),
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

    /// Makes a new copy of `file`, which is `disk` opened.
    fn copy(disk: OnDisk, file: &File, progress: &Progress) -> Result<Self> {
        progress.begin("loading", disk.version.len);
        let mirror = Mirror::of(&name_of(&disk.path), file, length_to_read(&disk), progress)?;
        Ok(Self::on_disk(disk, mirror))
    }

    /// The file as it is on disk now, unless that is as it was.
    ///
    /// If it only has more at its end, it has as many `rewrites` as this one.
    pub fn reread(&self, options: &ReadOptions, progress: &Progress) -> Result<Option<Self>> {
        let Some(old) = self.disk.as_ref().filter(|disk| disk.has_changed()) else {
            return Ok(None);
        };
        let Some(disk) = OnDisk::at(&old.path) else {
            let mut fresh = Self::read(TraceOrigin::File(old.path.clone()), options, progress)?;
            fresh.rewrites = self.rewrites + 1;
            return Ok(Some(fresh));
        };
        let file = open(&disk.path)?;
        let is_same_file = disk.version.is_same_file(old.version);
        // Only a logger's file is taken on trust between the samples, since it changes so often.
        let comparison = if is_same_file && disk.version.len > old.version.len {
            MirrorState::Sampled
        } else {
            MirrorState::Full
        };
        progress.begin("loading", disk.version.len);
        let mut fresh = if let Some(mirror) = &self.mirror
            && mirror
                .source(u64::MAX)
                .starts(&file, comparison, progress)?
        {
            mirror.extend(&file, length_to_read(&disk), progress)?;
            Self::on_disk(disk, mirror.clone())
        } else {
            // The copy may go on with lines that were never shown, and have been mended since.
            let is_appended = self.source.starts(&file, MirrorState::Full, progress)?;
            let mut fresh = Self::copy(disk, &file, progress)?;
            if !is_appended {
                fresh.rewrites = self.rewrites + 1;
                return Ok(Some(fresh));
            }
            fresh
        };
        fresh.rewrites = self.rewrites;
        if is_same_file
            && fresh.may_be_mid_line(self, options)?
            && let Some(shorter) = fresh.without_unfinished_line()
        {
            fresh = shorter;
        }
        Ok(Some(fresh))
    }

    /// Whether the file on disk has, byte for byte, what was read and nothing else.
    pub fn is_all_of_its_file(&self, progress: &Progress) -> Result<bool> {
        let Some(disk) = &self.disk else {
            return Ok(true);
        };
        let is_whole = disk.current_version().map(|now| now.len) == Some(self.source.len());
        let file = open(&disk.path)?;
        Ok(is_whole && self.source.starts(&file, MirrorState::Full, progress)?)
    }

    /// Whether this file, which starts as `old` does, may have been caught while a logger writes
    /// a line. An editor that rewrites a file may just not end the last one.
    fn may_be_mid_line(&self, old: &Self, options: &ReadOptions) -> Result<bool> {
        let old_len = old.source.len();
        let old_end = old
            .source
            .stored(old_len.saturating_sub(END_BYTES)..old_len)?;
        let added = self.source.stored(old_len..old_len + 1)?;
        // Some loggers start each line with the end of the one before, so theirs are whole.
        let ends_lines_late = added == b"\n" && !old_end.ends_with(b"\n") && !old.line_waits;
        let has_a_record_a_line = match self.source.format_for(options) {
            Ok(Format::Json) => old_end.trim_ascii_end().ends_with(b"}"),
            Ok(Format::Xes) | Err(_) => false,
            Ok(_) => true,
        };
        Ok(!added.is_empty() && !ends_lines_late && has_a_record_a_line)
    }

    /// This file without its last line, if it is on disk and that line has no end.
    pub fn without_unfinished_line(&self) -> Option<Self> {
        let mirror = self.mirror.as_ref()?;
        let signature = self.source.stored(0..SIGNATURE).ok()?;
        if !is_plain_text(&signature) || self.source.is_compressed() {
            return None;
        }
        let whole_lines = self.unfinished_line_start()?;
        if self.circuit_bytes().ok()?.is_some() {
            return None;
        }
        Some(Self {
            source: mirror.source(whole_lines),
            line_waits: true,
            ..self.clone()
        })
    }

    /// Where the last line starts, if it has text, no end, and a line before it.
    fn unfinished_line_start(&self) -> Option<u64> {
        let mut end = self.source.len();
        let mut has_text = false;
        while end > 0 {
            let start = end.saturating_sub(END_BYTES);
            let bytes = self.source.stored(start..end).ok()?;
            let line_start = memchr::memrchr2(b'\n', b'\r', &bytes).map(|at| at + 1);
            has_text |= !bytes[line_start.unwrap_or(0)..].trim_ascii().is_empty();
            if let Some(line_start) = line_start {
                return has_text.then_some(start + line_start as u64);
            }
            end = start;
        }
        None
    }

    /// The circuit that the file holds in place of a trace, if it does.
    pub fn circuit(&self) -> Result<Option<Reduction>> {
        let read = |bytes: Vec<u8>| Reduction::read(&self.source.name, &bytes);
        self.circuit_bytes()?.map(read).transpose()
    }

    fn circuit_bytes(&self) -> Result<Option<Vec<u8>>> {
        let len = self.source.len();
        if !may_be_circuit(&self.source.stored(0..END_BYTES)?, len) {
            return Ok(None);
        }
        let bytes = self.source.stored(0..len)?;
        Ok(is_circuit(&bytes).then_some(bytes))
    }
}

/// No more is read than the version has, so that the next version counts as longer. Some systems'
/// own files have text although their length is 0.
fn length_to_read(disk: &OnDisk) -> u64 {
    match disk.version.len {
        0 => u64::MAX,
        len => len,
    }
}

fn name_of(path: &Path) -> String {
    path.display().to_string()
}

fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(|cause| Error::io("read", path.display(), &cause))
}

/// Whether the file is text with one byte to a line end, unlike UTF-16, FST and GHW.
fn is_plain_text(signature: &[u8]) -> bool {
    !signature.contains(&0) && crate::encoding::utf16(signature).is_none()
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
