//! Keeping a stream's bytes so that they can be read more than once, within a limit.

use std::fmt;
use std::fs::File;
use std::io::{self, Write};
use std::str::FromStr;

use crate::error::{Error, ErrorKind, Result};
use crate::notice::TableRemedy;

/// Beyond this many bytes a stream goes to a temporary file, so that memory stays bounded.
const MAX_IN_MEMORY: usize = 16 << 20;

/// The binary units of a size, the largest first, each with its number of bytes.
const UNITS: [(&str, u64); 4] = [
    ("TiB", 1 << 40),
    ("GiB", 1 << 30),
    ("MiB", 1 << 20),
    ("KiB", 1 << 10),
];

/// The most bytes that are taken from a pipe, or unpacked from a compressed file.
///
/// Neither tells its size beforehand, and either could fill the temporary folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InputLimit(pub u64);

impl Default for InputLimit {
    fn default() -> Self {
        Self(2 << 30)
    }
}

impl InputLimit {
    /// The error for an input that goes on past this limit.
    pub fn exceeded(self) -> Error {
        let message = format!("the input is past the limit of {self} for piped or compressed data");
        let remedy = TableRemedy::RaiseInputLimit {
            folder: std::env::temp_dir(),
        };
        Error::new(ErrorKind::Limit, message).with_remedy(remedy)
    }
}

impl fmt::Display for InputLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (unit, size) in UNITS {
            if self.0 >= size && self.0.is_multiple_of(size) {
                return write!(f, "{} {unit}", self.0 / size);
            }
        }
        write!(f, "{} B", self.0)
    }
}

impl FromStr for InputLimit {
    type Err = &'static str;

    /// Reads `1000`, `500M`, `8GB` or `8 GiB`. Every unit is a power of 1,024.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str = "write a whole number of bytes, or of K, M, G or T, as in 8G";
        let digits = text.trim_end_matches(char::is_alphabetic);
        let count: u64 = digits.trim().parse().map_err(|_| EXPECTED)?;
        let suffix = text[digits.len()..].to_ascii_uppercase();
        let prefix = suffix.trim_end_matches("IB").trim_end_matches('B');
        if prefix.is_empty() {
            return Ok(Self(count));
        }
        let unit = UNITS.iter().find(|(name, _)| name[..1] == *prefix);
        let (_, size) = unit.ok_or(EXPECTED)?;
        Ok(Self(count.saturating_mul(*size)))
    }
}

/// Where a spool keeps its bytes.
pub enum Kept {
    Memory(Vec<u8>),
    /// A temporary file without a name, which goes when it is closed.
    File(File),
}

/// The bytes of a stream so far.
pub struct Spool {
    pub kept: Kept,
    pub len: u64,
    limit: InputLimit,
}

impl Spool {
    pub fn new(limit: InputLimit) -> Self {
        Self {
            kept: Kept::Memory(Vec::new()),
            len: 0,
            limit,
        }
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<()> {
        self.len += bytes.len() as u64;
        if self.len > self.limit.0 {
            return Err(self.limit.exceeded());
        }
        self.write(bytes).map_err(|cause| {
            let folder = std::env::temp_dir();
            let action = "keep the input in the temporary folder";
            Error::io(action, folder.display(), &cause)
                .help("make room there, or name another folder in TMPDIR")
        })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match &mut self.kept {
            Kept::File(file) => file.write_all(bytes)?,
            Kept::Memory(kept) if kept.len() + bytes.len() <= MAX_IN_MEMORY => {
                kept.extend_from_slice(bytes);
            }
            Kept::Memory(kept) => {
                let mut file = tempfile::tempfile()?;
                file.write_all(kept)?;
                file.write_all(bytes)?;
                self.kept = Kept::File(file);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_with_or_without_a_unit() {
        let shown = |text: &str| text.parse::<InputLimit>().map(|limit| limit.to_string());
        assert_eq!(shown("1000").unwrap(), "1000 B");
        assert_eq!(shown("1000 B").unwrap(), "1000 B");
        assert_eq!(shown("2048k").unwrap(), "2 MiB");
        assert_eq!(shown("8GB").unwrap(), "8 GiB");
        assert_eq!(shown("8 GiB").unwrap(), "8 GiB");
        for wrong in ["", "G", "-1", "1.5G", "8 lines"] {
            assert!(shown(wrong).is_err(), "{wrong}");
        }
    }
}
