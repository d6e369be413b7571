//! Where a save goes. It never replaces a file that has changed since the user agreed to that.

use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::document::{OnDisk, TraceFile};
use crate::error::{Error, ErrorKind, Result};
use crate::files::{self, Existing};
use crate::progress::Progress;

/// A path to write to.
#[derive(Clone)]
pub struct Destination {
    pub path: PathBuf,
    /// The file there, as it was when it was read or asked about.
    pub replaces: Option<OnDisk>,
}

impl Destination {
    /// The place of `file`, which may be replaced while it is as it was read.
    pub fn back_into(file: OnDisk) -> Self {
        Self {
            path: file.path.clone(),
            replaces: Some(file),
        }
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        let existing = match &self.replaces {
            Some(file) if file.has_changed() && file.path.exists() => {
                return Err(changed_meanwhile(&file.path));
            }
            Some(_) => Existing::Replace,
            None => Existing::Keep,
        };
        files::write_bytes(&self.path, existing, bytes)
    }

    /// Refuses to replace the file of `trace` if that holds anything that was not read, such as an
    /// unfinished line, or a change that went unnoticed while it grew.
    pub fn check_against(&self, trace: &TraceFile, progress: &Progress) -> Result<()> {
        let is_own_file = trace.disk.as_ref().is_some_and(|own| own.is_at(&self.path));
        if is_own_file && !trace.is_all_of_its_file(progress)? {
            return Err(changed_meanwhile(&self.path));
        }
        Ok(())
    }

    /// Writes a trace, compressed if the name says so.
    pub fn write_trace(&self, bytes: &[u8]) -> Result<()> {
        if !has_extension(&self.path, "gz") {
            return self.write(bytes);
        }
        let failed = |cause| Error::io("write", self.path.display(), &cause);
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(bytes).map_err(failed)?;
        self.write(&encoder.finish().map_err(failed)?)
    }

    pub fn is_named_csv(&self) -> bool {
        has_extension(&uncompressed_name(&self.path), "csv")
    }
}

/// `path` without a last `.gz`.
pub fn uncompressed_name(path: &Path) -> PathBuf {
    if has_extension(path, "gz") {
        return path.with_extension("");
    }
    path.to_owned()
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn changed_meanwhile(path: &Path) -> Error {
    let name = path.display();
    let message = format!("{name} has changed on disk since it was read, so it was not replaced");
    Error::new(ErrorKind::Io, message)
        .help("S saves under another name; undoing your edits loads the new version")
}
