//! Bytes that can be read more than once, and what format they are in.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, Write};
use std::path::Path;
use std::sync::Arc;

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::Format;
use crate::encoding::{decode, utf16};
use crate::error::{Error, Result};
use crate::text::quoted;

/// A pipe's content goes to a temporary file beyond this size, so that memory stays bounded.
const SPOOL: u64 = 16 << 20;
/// How much of a file shows its format and a sample of its values.
const HEAD: u64 = 64 << 10;

pub trait Input: Read + Seek + Send + Sync {}
impl<T: Read + Seek + Send + Sync> Input for T {}

#[derive(Clone)]
struct Shared(Arc<Vec<u8>>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

#[derive(Clone)]
enum Data {
    /// Read with `read`, never mapped: a logger may truncate the file meanwhile.
    File(Arc<File>),
    Memory(Shared),
}

#[derive(Clone)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    data: Data,
}

impl std::fmt::Debug for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Source").field(&self.name).finish()
    }
}

impl Source {
    pub fn memory(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            data: Data::Memory(Shared(Arc::new(bytes.into()))),
        }
    }

    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| Error::io("read", &name, &cause))?;
        match file.metadata() {
            Ok(metadata) if metadata.is_file() => Ok(Self {
                name,
                data: Data::File(Arc::new(file)),
            }),
            _ => Self::spool(name, file),
        }
    }

    /// Takes in all of a stream.
    pub fn spool(name: String, mut stream: impl Read) -> Result<Self> {
        let mut data = || {
            let mut bytes = Vec::new();
            let ended = (stream.by_ref().take(SPOOL).read_to_end(&mut bytes)? as u64) < SPOOL;
            // Nothing but zeros is no trace, and from a device it would fill the disk.
            if ended || bytes.iter().all(|&byte| byte == 0) {
                return Ok(Data::Memory(Shared(Arc::new(bytes))));
            }
            let mut file = tempfile::tempfile()?;
            file.write_all(&bytes)?;
            io::copy(&mut stream, &mut file)?;
            Ok(Data::File(Arc::new(file)))
        };
        let data = data().map_err(|cause| Error::io("read", &name, &cause))?;
        Ok(Self { name, data })
    }

    /// The bytes, if they are held in memory.
    pub fn bytes(&self) -> Option<&[u8]> {
        if let Data::Memory(bytes) = &self.data {
            Some(bytes.as_ref())
        } else {
            None
        }
    }

    pub fn len(&self) -> u64 {
        match &self.data {
            Data::File(file) => file.metadata().map_or(0, |metadata| metadata.len()),
            Data::Memory(bytes) => bytes.0.len() as u64,
        }
    }

    pub(super) fn failed(&self, cause: &io::Error) -> Error {
        Error::io("read", &self.name, cause)
    }

    /// The bytes from the start. A file has one offset, so use one of these at a time.
    pub(super) fn raw(&self) -> Result<Box<dyn Input>> {
        let mut input: Box<dyn Input> = match &self.data {
            Data::File(file) => Box::new(Arc::clone(file)),
            Data::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
        };
        input.rewind().map_err(|cause| self.failed(&cause))?;
        Ok(input)
    }

    fn start(&self, input: impl Read, length: u64) -> Result<Vec<u8>> {
        let mut start = Vec::with_capacity(length.min(self.len()) as usize + 1);
        input
            .take(length)
            .read_to_end(&mut start)
            .map_err(|cause| self.failed(&cause))?;
        Ok(start)
    }

    /// The text from the start, without a byte-order mark, and with UTF-16 turned into UTF-8.
    pub(super) fn text(&self) -> Result<Box<dyn Read + Send>> {
        let start = self.start(self.raw()?, 4)?;
        let mut input = self.raw()?;
        if let Some(encoding) = utf16(&start) {
            return Ok(Box::new(
                DecodeReaderBytesBuilder::new()
                    .encoding(Some(encoding))
                    .strip_bom(true)
                    .build(input),
            ));
        }
        if start.starts_with("\u{feff}".as_bytes()) {
            input
                .seek_relative(3)
                .map_err(|cause| self.failed(&cause))?;
        }
        Ok(Box::new(input))
    }

    /// The first whole lines.
    pub fn head(&self) -> Result<Self> {
        if self.len() <= HEAD || self.is_fst()? {
            return Ok(self.clone());
        }
        let mut start = self.start(self.text()?, HEAD)?;
        start.truncate(memchr::memrchr2(b'\n', b'\r', &start).map_or(0, |at| at + 1));
        Ok(Self::memory(&self.name, start))
    }

    pub(super) fn is_fst(&self) -> Result<bool> {
        let start = self.start(self.raw()?, 19)?;
        // A header block of its fixed length, or a wrapper block around gzip data.
        Ok(start.starts_with(&[0, 0, 0, 0, 0, 0, 0, 1, 0x49])
            || start.first() == Some(&254) && start.ends_with(b"\x1f\x8b"))
    }

    pub fn format(&self) -> Result<Format> {
        if self.is_fst()? {
            return Ok(Format::Waveform);
        }
        let start = self.start(self.text()?, HEAD)?;
        let lines = || {
            start
                .split(|byte| b"\n\r".contains(byte))
                .map(<[u8]>::trim_ascii)
                .filter(|line| !line.is_empty())
        };
        let Some(first) = lines().next() else {
            return if self.len() > HEAD {
                Ok(Format::Table)
            } else {
                Err(Error::trace("the file is empty"))
            };
        };
        let foreign: [(&[u8], &str, &str); 5] = [
            (
                b"\x1f\x8b",
                "compressed with gzip",
                "pipe it in: zcat FILE | pathfold check - …",
            ),
            (
                b"PK\x03\x04",
                "a spreadsheet or a zip archive",
                "save the sheet as CSV",
            ),
            (
                b"\xd0\xcf\x11\xe0",
                "a spreadsheet",
                "save the sheet as CSV",
            ),
            (b"PAR1", "in Parquet format", "export it as CSV"),
            (b"GHDLwave", "a GHW waveform", "have GHDL write VCD or FST"),
        ];
        if let Some((_, what, help)) = foreign.iter().find(|(magic, ..)| start.starts_with(magic)) {
            return Err(Error::trace(format!("the file is {what}")).help(*help));
        }
        if first.contains(&0) {
            let error = Error::trace("the file is not text in UTF-8, UTF-16 or Windows-1252");
            return Err(error.help("a trace is CSV, TSV, JSON, an event log, VCD or FST"));
        }
        let starts_json =
            |line: &[u8]| line == b"[" || line.starts_with(b"{\"") || line.starts_with(b"[{");
        if !first.starts_with(b"[")
            && !first.starts_with(b"{")
            && lines().skip(1).take(3).any(starts_json)
            && !first.contains(&b',')
        {
            let error = Error::trace(format!(
                "the JSON is preceded by {}",
                quoted(&decode(first))
            ));
            return Err(error.help("remove that; JSON has no comments or titles"));
        }
        let commands = [
            "$date",
            "$version",
            "$timescale",
            "$scope",
            "$comment",
            "$var",
            "$enddefinitions",
        ];
        let mut solid = start.iter().filter(|byte| !byte.is_ascii_whitespace());
        let is_stamp = |line: &[u8]| {
            line.strip_prefix(b"@")
                .and_then(|rest| rest.trim_ascii().first())
                .is_some_and(|b| b.is_ascii_digit() || b"-.".contains(b))
        };
        Ok(match (solid.next(), solid.next()) {
            (Some(b'{'), Some(b'"' | b'}' | b'\'')) | (Some(b'['), Some(b'{' | b'[' | b']')) => {
                Format::Json
            }
            _ if commands
                .iter()
                .any(|command| first.starts_with(command.as_bytes())) =>
            {
                Format::Waveform
            }
            _ if lines()
                .find(|line| !line.starts_with(b"#"))
                .is_some_and(is_stamp) =>
            {
                Format::Events
            }
            _ => Format::Table,
        })
    }
}
