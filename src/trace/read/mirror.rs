//! A private copy of a file that may grow, or be rewritten, while it is open.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::checkpoint::Checkpoints;
use super::source::{Source, Store};
use crate::error::{Error, Result};
use crate::progress::Progress;

/// How many bytes are copied or compared between two reports of progress.
const CHUNK: u64 = 1 << 20;
/// Up to this size a file is compared in full, even where samples would do.
const SMALL_FILE: u64 = 1 << 20;
/// The samples of a larger file: its two ends, and short stretches evenly spread between them.
const END_BYTES: u64 = 32 << 10;
const STRETCH_BYTES: u64 = 1 << 10;
const STRETCHES: u64 = 32;
/// The folder for large temporary files on Unix, where `/tmp` is often memory.
const LARGE_TEMPORARY_FOLDER: &str = "/var/tmp";

/// How much of a file is compared with its copy.
#[derive(Clone, Copy, PartialEq)]
pub enum MirrorState {
    Full,
    Sampled,
}

/// A copy that only ever grows, so that a [`Source`] of its first bytes stays as it is.
///
/// Its sources share their checkpoints: a longer one parses only what a shorter one lacked.
#[derive(Clone)]
pub struct Mirror {
    name: String,
    store: Arc<Mutex<dyn Store>>,
    /// The bytes copied so far. The lock is held while more are added.
    len: Arc<Mutex<u64>>,
    checkpoints: Arc<Checkpoints>,
}

impl Mirror {
    /// A copy of up to `len` bytes of `file`. It is in memory only if no temporary file can hold it.
    pub fn of(name: &str, file: &File, len: u64, progress: &Progress) -> Result<Self> {
        if let Ok(temporary) = temporary_file() {
            let mirror = Self::empty(name, temporary);
            if mirror.extend(file, len, progress).is_ok() {
                return Ok(mirror);
            }
        }
        let mirror = Self::empty(name, Cursor::new(Vec::new()));
        mirror.extend(file, len, progress)?;
        Ok(mirror)
    }

    fn empty(name: &str, store: impl Store + 'static) -> Self {
        Self {
            name: name.to_owned(),
            store: Arc::new(Mutex::new(store)),
            len: Arc::default(),
            checkpoints: Arc::default(),
        }
    }

    pub fn len(&self) -> u64 {
        *lock(&self.len)
    }

    /// The first `len` bytes, or all if there are fewer.
    pub fn source(&self, len: u64) -> Source {
        let len = len.min(self.len());
        Source::growing(
            &self.name,
            self.store.clone(),
            len,
            self.checkpoints.clone(),
        )
    }

    /// Adds what `file` has beyond the copy, up to a length of `wanted`.
    pub fn extend(&self, file: &File, wanted: u64, progress: &Progress) -> Result<()> {
        let mut len = lock(&self.len);
        while *len < wanted {
            let range = *len..wanted.min(*len + CHUNK);
            let chunk = read_range(file, range);
            let chunk = chunk.map_err(|cause| Error::io("read", &self.name, &cause))?;
            self.write_at(*len, &chunk).map_err(|cause| {
                Error::io("keep a temporary copy of", &self.name, &cause)
                    .help("make room, or name another folder in TMPDIR")
            })?;
            // Nothing but zeros is no trace, however much more of them there is.
            let is_only_zeros = *len == 0 && chunk.iter().all(|&byte| byte == 0);
            *len += chunk.len() as u64;
            progress.advance(chunk.len() as u64)?;
            if chunk.is_empty() || is_only_zeros {
                break;
            }
        }
        Ok(())
    }

    fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        let mut store = lock(&self.store);
        store.seek(SeekFrom::Start(offset))?;
        store.write_all(bytes)
    }
}

impl Source {
    /// Whether `file` starts with this source's bytes, as far as `comparison` can tell.
    pub fn starts(
        &self,
        file: &File,
        comparison: MirrorState,
        progress: &Progress,
    ) -> Result<bool> {
        for range in compared_ranges(self.len(), comparison) {
            let theirs = read_range(file, range.clone()).map_err(|cause| self.failed(&cause))?;
            if theirs != self.stored(range)? {
                return Ok(false);
            }
            progress.advance(theirs.len() as u64)?;
        }
        Ok(true)
    }

    /// The bytes in `range`, as they are stored.
    pub fn stored(&self, range: Range<u64>) -> Result<Vec<u8>> {
        read_range(self.raw()?, range).map_err(|cause| self.failed(&cause))
    }
}

fn compared_ranges(len: u64, comparison: MirrorState) -> Vec<Range<u64>> {
    if comparison == MirrorState::Full || len <= SMALL_FILE {
        let starts = (0..len).step_by(CHUNK as usize);
        return starts.map(|start| start..len.min(start + CHUNK)).collect();
    }
    let mut ranges = vec![len - END_BYTES..len, 0..END_BYTES];
    for index in 1..STRETCHES {
        let start = len / STRETCHES * index;
        ranges.push(start..start + STRETCH_BYTES);
    }
    ranges
}

/// The bytes of `input` in `range`, or fewer if it ends sooner.
fn read_range(mut input: impl Read + Seek, range: Range<u64>) -> io::Result<Vec<u8>> {
    let length = range.end - range.start;
    let mut bytes = Vec::with_capacity(length.min(CHUNK) as usize);
    input.seek(SeekFrom::Start(range.start))?;
    input.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A file without a name, which goes when it is closed.
fn temporary_file() -> io::Result<File> {
    if cfg!(unix)
        && std::env::var_os("TMPDIR").is_none()
        && let Ok(file) = tempfile::tempfile_in(LARGE_TEMPORARY_FOLDER)
    {
        return Ok(file);
    }
    tempfile::tempfile()
}

fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
