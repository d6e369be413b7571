//! Reading small files whole, and writing files so that a failure loses nothing.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, ErrorKind, Result};

/// No spec within the limits on formulas, and no circuit that can be reduced, needs more.
const MAX_SMALL_FILE: u64 = 64 << 20;
/// A longer chain of symbolic links is taken for a loop.
const MAX_LINKS: usize = 40;

/// A spec or circuit file.
pub fn read_small(path: &Path) -> Result<Vec<u8>> {
    let failed = |cause| Error::io("read", path.display(), &cause);
    let file = File::open(path).map_err(failed)?;
    let mut bytes = Vec::new();
    file.take(MAX_SMALL_FILE + 1)
        .read_to_end(&mut bytes)
        .map_err(failed)?;
    if bytes.len() as u64 > MAX_SMALL_FILE {
        let error = Error::new(ErrorKind::Limit, "the file is past the limit of 64 MiB");
        return Err(error.in_file(&path.display().to_string()));
    }
    Ok(bytes)
}

/// What to do about a file that is already there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    Replace,
    Keep,
}

/// Makes `bytes` the content of `path`. A file that is replaced keeps its owner, group, mode
/// and links.
///
/// The bytes go to a temporary file first, which is then renamed, so that a failure leaves the
/// old content whole. Where a new file cannot stand in for the old one, the old one is
/// overwritten, and the temporary file stays if that fails.
pub fn write_bytes(path: &Path, existing: Existing, bytes: &[u8]) -> Result<()> {
    let written = follow_links(path).and_then(|target| match fs::metadata(&target) {
        Ok(old) if existing == Existing::Replace => replace(&target, &old, bytes),
        _ => create(&target, bytes),
    });
    written.map_err(|cause| Error::io("write", path.display(), &cause))
}

/// The file that `path` leads to, which need not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// An empty file in the folder of `target`, with the mode that any new file gets.
fn temporary_beside(target: &Path) -> io::Result<NamedTempFile> {
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    tempfile::Builder::new()
        .prefix(".pathfold")
        .make_in(folder_of(target), create)
}

fn fill(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

fn create(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let temporary = temporary_beside(target)?;
    fill(temporary.as_file(), bytes)?;
    temporary.persist_noclobber(target)?;
    Ok(())
}

fn replace(target: &Path, old: &Metadata, bytes: &[u8]) -> io::Result<()> {
    if !old.is_file() || old.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or not an ordinary file"));
    }
    let Ok(temporary) = stand_in(target, old) else {
        return overwrite(target, bytes);
    };
    fill(temporary.as_file(), bytes)?;
    temporary.persist(target)?;
    Ok(())
}

/// An empty file that can be renamed over `target` with no change but to its content.
fn stand_in(target: &Path, old: &Metadata) -> io::Result<NamedTempFile> {
    let temporary = temporary_beside(target)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if old.nlink() > 1 {
            return Err(io::Error::other("its other names would keep the old text"));
        }
        fchown(temporary.as_file(), Some(old.uid()), Some(old.gid()))?;
    }
    // The mode comes second, because a change of owner clears some of its bits.
    temporary.as_file().set_permissions(old.permissions())?;
    Ok(temporary)
}

/// Writes into the file itself, once a whole copy of `bytes` is on disk.
fn overwrite(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let file = File::options().write(true).open(target)?;
    let copy = NamedTempFile::with_prefix_in(".pathfold", folder_of(target))
        .or_else(|_| NamedTempFile::with_prefix("pathfold"))?;
    fill(copy.as_file(), bytes)?;
    if let Err(cause) = fill(&file, bytes) {
        let kept = copy.into_temp_path().keep()?;
        let message = format!("{}; the new text is in {}", cause.kind(), kept.display());
        return Err(io::Error::other(message));
    }
    Ok(())
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use super::*;

    #[test]
    fn a_refused_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("spec.mtl");
        write_bytes(&path, Existing::Keep, b"old").unwrap();
        assert!(write_bytes(&path, Existing::Keep, b"new").is_err());
        fs::set_permissions(&path, fs::Permissions::from_mode(0o444)).unwrap();
        assert!(write_bytes(&path, Existing::Replace, b"new").is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn the_owner_the_group_the_mode_and_a_symbolic_link_survive() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        let link = folder.path().join("link");
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        // Only the superuser can give a file away. For others it stays their own.
        let _ = chown(&file, Some(1234), Some(5678));
        symlink("file", &link).unwrap();
        let before = fs::metadata(&file).unwrap();

        write_bytes(&link, Existing::Replace, b"new").unwrap();

        let after = fs::metadata(&file).unwrap();
        assert_eq!(fs::read(&file).unwrap(), b"new");
        assert!(link.is_symlink());
        assert_eq!(after.uid(), before.uid());
        assert_eq!(after.gid(), before.gid());
        assert_eq!(after.mode(), before.mode());
    }

    #[test]
    fn every_name_of_a_file_gets_the_new_text() {
        let folder = tempfile::tempdir().unwrap();
        let first = folder.path().join("first");
        let second = folder.path().join("second");
        fs::write(&first, "old and long").unwrap();
        fs::hard_link(&first, &second).unwrap();
        write_bytes(&first, Existing::Replace, b"new").unwrap();
        assert_eq!(fs::read(&second).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn a_link_to_no_file_yet_stays_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        symlink("file", &link).unwrap();
        write_bytes(&link, Existing::Replace, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(folder.path().join("file")).unwrap(), b"new");
    }
}
