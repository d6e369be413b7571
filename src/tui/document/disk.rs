//! Telling whether a file on disk is still the one that was read.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Enough about a file to notice that it has changed, or been replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileVersion {
    pub len: u64,
    modified: Option<SystemTime>,
    /// 0 where the system has none.
    inode: u64,
}

impl FileVersion {
    /// `None` if there is no ordinary file.
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        #[cfg(unix)]
        let inode = std::os::unix::fs::MetadataExt::ino(&metadata);
        #[cfg(not(unix))]
        let inode = 0;
        Some(Self {
            len: metadata.len(),
            modified: metadata.modified().ok(),
            inode,
        })
    }

    /// Whether both are versions of one file, rather than of a file and its replacement.
    pub fn is_same_file(self, other: Self) -> bool {
        self.inode == other.inode
    }
}

/// A file on disk, as it was just before we read it.
#[derive(Clone, Debug)]
pub struct OnDisk {
    pub path: PathBuf,
    pub version: FileVersion,
}

impl OnDisk {
    /// `None` if there is no ordinary file.
    pub fn at(path: &Path) -> Option<Self> {
        Some(Self {
            path: path.to_owned(),
            version: FileVersion::of(path)?,
        })
    }

    pub fn current_version(&self) -> Option<FileVersion> {
        FileVersion::of(&self.path)
    }

    pub fn has_changed(&self) -> bool {
        self.current_version() != Some(self.version)
    }

    /// Whether `path` leads to this file, by whatever links.
    pub fn is_at(&self, path: &Path) -> bool {
        match (fs::canonicalize(&self.path), fs::canonicalize(path)) {
            (Ok(own), Ok(other)) => own == other,
            _ => false,
        }
    }
}

/// The versions of a document's two files. One that is not on disk has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Versions {
    pub trace: Option<FileVersion>,
    pub spec: Option<FileVersion>,
}
