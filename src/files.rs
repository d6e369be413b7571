//! Reading small files whole, and writing files so that a failure leaves the old one intact.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use crate::error::{Error, ErrorKind, Result};

/// No spec within the limits on formulas, and no circuit that can be reduced, needs more.
const MAX_SMALL_FILE: u64 = 64 << 20;

/// A spec or circuit file.
pub fn read_small(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(MAX_SMALL_FILE + 1).read_to_end(&mut bytes));
    if read.map_err(|cause| Error::io("read", path.display(), &cause))? as u64 > MAX_SMALL_FILE {
        return Err(
            Error::new(ErrorKind::Limit, "the file is past the limit of 64 MiB")
                .in_file(&path.display().to_string()),
        );
    }
    Ok(bytes)
}

/// What to do about a file that is already there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    Replace,
    Keep,
}

/// Gives `path` all that `write` writes, or leaves it as it was.
pub fn write_atomically(
    path: &Path,
    existing: Existing,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let failed = |cause: io::Error| Error::io("write", path.display(), &cause);
    // Through a link to the file itself, so that the link stays.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&target).ok();
    if old
        .as_ref()
        .is_some_and(|old| !old.is_file() || old.permissions().readonly())
    {
        return Err(failed(io::Error::other(
            "it is read-only, or not an ordinary file",
        )));
    }
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let mut file = tempfile::Builder::new()
        .prefix(".pathfold")
        .make_in(folder, create)
        .map_err(failed)?;
    let mut writer = BufWriter::new(file.as_file_mut());
    write(&mut writer)?;
    writer.flush().map_err(failed)?;
    drop(writer);
    old.map_or(Ok(()), |old| {
        file.as_file().set_permissions(old.permissions())
    })
    .map_err(failed)?;
    file.as_file().sync_all().map_err(failed)?;
    let moved = if existing == Existing::Replace {
        file.persist(&target)
    } else {
        file.persist_noclobber(&target)
    };
    moved.map(drop).map_err(|error| failed(error.error))
}

pub fn write_bytes(path: &Path, existing: Existing, bytes: &[u8]) -> Result<()> {
    write_atomically(path, existing, |out| {
        out.write_all(bytes)
            .map_err(|cause| Error::io("write", path.display(), &cause))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_whole_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("spec.mtl");
        write_bytes(&path, Existing::Keep, b"old").unwrap();
        let halfway = |out: &mut dyn Write| {
            out.write_all(&[b'x'; 100_000]).unwrap();
            Err(Error::io("write", "it", &io::ErrorKind::StorageFull.into()))
        };
        assert!(write_atomically(&path, Existing::Replace, halfway).is_err());
        assert!(write_bytes(&path, Existing::Keep, b"new").is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_and_its_files_mode_survive() {
        use std::os::unix::fs::PermissionsExt;
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        std::os::unix::fs::symlink(&file, &link).unwrap();
        write_bytes(&link, Existing::Replace, b"new").unwrap();
        assert_eq!(
            (fs::read(&file).unwrap(), link.is_symlink()),
            (b"new".to_vec(), true)
        );
        assert_eq!(
            fs::metadata(&file).unwrap().permissions().mode() & 0o777,
            0o640
        );
    }
}
