//! A trace's bytes, which can be read more than once and from several places at a time.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;

use super::checkpoint::Checkpoints;
use super::memory::MemoryColumns;
use super::spool::{InputLimit, Kept, Spool};
use crate::encoding::{UTF8_MARK, utf16};
use crate::error::{Error, Result};
use crate::progress::Progress;

/// How much of a file shows its format and a sample of its values.
pub const HEAD: u64 = 64 << 10;
/// How many bytes are taken from a stream at a time.
const CHUNK: usize = 256 << 10;
/// How many bytes tell a text's encoding.
const ENCODING_BYTES: u64 = 4;
pub const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// A reader of a source's bytes with a position of its own.
pub trait Input: Read + Seek + Send + Sync {}
impl<T: Read + Seek + Send + Sync> Input for T {}

/// A file, or bytes in memory that stand in for one.
pub trait Store: Read + Write + Seek + Send {}
impl<T: Read + Write + Seek + Send> Store for T {}

/// A file, the content of a pipe, or bytes in memory. Cloning shares the bytes.
#[derive(Clone)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    data: Data,
    /// The content of a compressed source, once it has been unpacked.
    content: Arc<OnceLock<Data>>,
    /// Columns that a program gave. Such a source has no bytes.
    pub(super) columns: Option<Arc<MemoryColumns>>,
    /// Where scans of the same bytes, or of their start, have stopped. Only a file that may grow has them.
    pub(super) checkpoints: Option<Arc<Checkpoints>>,
}

#[derive(Clone)]
enum Data {
    /// Read with `read`, never mapped: a logger may truncate the file meanwhile.
    File(FileReader),
    Memory(SharedBytes),
}

impl From<Spool> for Data {
    fn from(spool: Spool) -> Self {
        match spool.kept {
            Kept::Memory(bytes) => Self::Memory(SharedBytes(Arc::new(bytes))),
            Kept::File(file) => Self::File(FileReader::new(file, spool.len)),
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name).finish()
    }
}

impl Source {
    fn new(name: String, data: Data) -> Self {
        Self {
            name,
            data,
            content: Arc::default(),
            columns: None,
            checkpoints: None,
        }
    }

    /// The first `len` bytes of `store`, which never change although more may follow.
    pub(super) fn growing(
        name: &str,
        store: Arc<Mutex<dyn Store>>,
        len: u64,
        checkpoints: Arc<Checkpoints>,
    ) -> Self {
        let reader = FileReader {
            file: store,
            len,
            position: 0,
        };
        let mut source = Self::new(name.to_owned(), Data::File(reader));
        // Fewer bytes leave the encoding open, and with it what an offset into the text means.
        if len >= ENCODING_BYTES {
            source.checkpoints = Some(checkpoints);
        }
        source
    }

    pub fn of_columns(name: &str, columns: MemoryColumns) -> Self {
        Self {
            columns: Some(Arc::new(columns)),
            ..Self::memory(name, [])
        }
    }

    pub fn memory(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        let bytes = SharedBytes(Arc::new(bytes.into()));
        Self::new(name.into(), Data::Memory(bytes))
    }

    /// Opens a file as long as it is now, so that all readings agree although it may grow.
    ///
    /// Anything that has no length, such as a named pipe, is taken in as a stream.
    pub fn open(path: &Path, limit: InputLimit) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| Error::io("read", &name, &cause))?;
        match file.metadata() {
            Ok(metadata) if metadata.is_file() && metadata.len() > 0 => {
                let reader = FileReader::new(file, metadata.len());
                Ok(Self::new(name, Data::File(reader)))
            }
            _ => Self::spool(name, file, limit),
        }
    }

    /// Takes in all of a stream.
    pub fn spool(name: String, mut stream: impl Read, limit: InputLimit) -> Result<Self> {
        let mut spool = Spool::new(limit);
        let mut chunk = Vec::new();
        loop {
            read_chunk(&mut stream, &mut chunk)
                .map_err(|cause| Error::io("read", &name, &cause))?;
            // No trace starts with so many zeros, and the device that gives them never ends.
            let is_only_zeros = spool.len == 0 && chunk.iter().all(|&byte| byte == 0);
            spool.push(&chunk).map_err(|error| error.in_file(&name))?;
            if chunk.len() < CHUNK || is_only_zeros {
                return Ok(Self::new(name, spool.into()));
            }
        }
    }

    /// The bytes as they are stored, if they are held in memory.
    pub fn bytes(&self) -> Option<&[u8]> {
        match &self.data {
            Data::Memory(bytes) => Some(bytes.as_ref()),
            Data::File(_) => None,
        }
    }

    /// The number of bytes as they are stored.
    pub fn len(&self) -> u64 {
        match &self.data {
            Data::File(file) => file.len,
            Data::Memory(bytes) => bytes.0.len() as u64,
        }
    }

    pub(super) fn failed(&self, cause: &io::Error) -> Error {
        Error::io("read", &self.name, cause)
    }

    /// The bytes as they are stored, from the start.
    pub(in crate::trace) fn raw(&self) -> Result<Box<dyn Input>> {
        Ok(match &self.data {
            Data::File(file) => Box::new(file.clone()),
            Data::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
        })
    }

    /// Up to `length` bytes from the start of `input`.
    pub(super) fn first_bytes(&self, input: impl Read, length: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(length.min(self.len()) as usize + 1);
        let read = input.take(length).read_to_end(&mut bytes);
        read.map_err(|cause| self.failed(&cause))?;
        Ok(bytes)
    }

    /// The text, without a byte-order mark, and with UTF-16 turned into UTF-8.
    pub(in crate::trace) fn text(&self) -> Result<Box<dyn Read + Send>> {
        self.text_from(0)
    }

    /// [`Self::text`] without its first `offset` bytes.
    pub(in crate::trace) fn text_from(&self, offset: u64) -> Result<Box<dyn Read + Send>> {
        let start = self.first_bytes(self.raw()?, ENCODING_BYTES)?;
        let mut input = self.raw()?;
        if let Some(encoding) = utf16(&start) {
            let mut decoded = DecodeReaderBytesBuilder::new()
                .encoding(Some(encoding))
                .strip_bom(true)
                .build(input);
            let skipped = io::copy(&mut decoded.by_ref().take(offset), &mut io::sink());
            skipped.map_err(|cause| self.failed(&cause))?;
            return Ok(Box::new(decoded));
        }
        let mut offset = offset;
        if start.starts_with(UTF8_MARK) {
            offset += UTF8_MARK.len() as u64;
        }
        let moved = input.seek(SeekFrom::Start(offset));
        moved.map_err(|cause| self.failed(&cause))?;
        Ok(Box::new(input))
    }

    /// The first whole lines, or all of a file that is short or cannot be cut.
    pub fn head(&self) -> Result<Self> {
        let opening = self.opening()?;
        if opening.len() <= HEAD || opening.is_fst()? || opening.is_ghw()? {
            return Ok(self.clone());
        }
        let mut text = self.first_bytes(opening.text()?, HEAD)?;
        let last_line_end = memchr::memrchr2(b'\n', b'\r', &text);
        text.truncate(last_line_end.map_or(0, |at| at + 1));
        Ok(Self::memory(&self.name, text))
    }

    pub(super) fn is_fst(&self) -> Result<bool> {
        /// The type and the fixed length of the header block.
        const HEADER_BLOCK: [u8; 9] = [0, 0, 0, 0, 0, 0, 0, 1, 0x49];
        /// The type of a block that wraps the whole file in gzip, and the length of its own header.
        const WRAPPER_TYPE: u8 = 254;
        const WRAPPER_HEADER: usize = 17;
        let start = self.first_bytes(self.raw()?, (WRAPPER_HEADER + GZIP_MAGIC.len()) as u64)?;
        let is_wrapped = start.first() == Some(&WRAPPER_TYPE) && start.ends_with(GZIP_MAGIC);
        Ok(start.starts_with(&HEADER_BLOCK) || is_wrapped)
    }

    pub(super) fn is_ghw(&self) -> Result<bool> {
        const MAGIC: &[u8] = b"GHDLwave";
        Ok(self.first_bytes(self.raw()?, MAGIC.len() as u64)? == MAGIC)
    }

    /// A place for the number of lines in each chunk of the text. All versions of a growing file share it.
    pub(in crate::trace) fn line_counts(&self) -> Arc<Mutex<Vec<u64>>> {
        match &self.checkpoints {
            Some(checkpoints) => checkpoints.line_counts.clone(),
            None => Arc::default(),
        }
    }

    /// Whether a scan can go on from where one of a shorter version stopped.
    pub fn is_resumable(&self) -> bool {
        self.checkpoints.is_some() && !self.is_compressed()
    }

    pub fn is_compressed(&self) -> bool {
        let start = self.raw().and_then(|raw| self.first_bytes(raw, 2));
        start.is_ok_and(|start| start == GZIP_MAGIC)
    }

    /// A source that is not compressed, and has at least the first [`HEAD`] bytes of this one's content.
    pub(super) fn opening(&self) -> Result<Self> {
        if !self.is_compressed() {
            return Ok(self.clone());
        }
        let mut start = Vec::new();
        self.gunzip(&Progress::default(), |chunk| {
            start.extend_from_slice(chunk);
            Ok(start.len() as u64 <= HEAD)
        })?;
        Ok(Self::memory(&self.name, start))
    }

    /// The content of a compressed source, which is unpacked only once. Any other is its own content.
    pub fn unpacked(&self, limit: InputLimit, progress: &Progress) -> Result<Self> {
        if !self.is_compressed() {
            return Ok(self.clone());
        }
        if let Some(content) = self.content.get() {
            return Ok(Self::new(self.name.clone(), content.clone()));
        }
        let mut spool = Spool::new(limit);
        progress.begin("unpacking", self.len());
        self.gunzip(progress, |chunk| spool.push(chunk).map(|()| true))?;
        let content = self.content.get_or_init(|| spool.into());
        Ok(Self::new(self.name.clone(), content.clone()))
    }

    /// Hands the content of each gzip member to `take` in chunks, for as long as it asks for more.
    fn gunzip(
        &self,
        progress: &Progress,
        mut take: impl FnMut(&[u8]) -> Result<bool>,
    ) -> Result<()> {
        let failed = |cause: io::Error| self.failed(&cause);
        let mut input = BufReader::new(self.raw()?);
        let mut chunk = Vec::new();
        let mut reported = 0;
        while skip_padding(&mut input).map_err(failed)? {
            let mut member = GzDecoder::new(&mut input);
            loop {
                read_chunk(&mut member, &mut chunk).map_err(|cause| self.damaged(&cause))?;
                let position = member.get_mut().stream_position().map_err(failed)?;
                progress.advance(position - reported)?;
                reported = position;
                if !take(&chunk)? {
                    return Ok(());
                }
                if chunk.len() < CHUNK {
                    break;
                }
            }
        }
        Ok(())
    }

    fn damaged(&self, cause: &io::Error) -> Error {
        let error = match cause.kind() {
            io::ErrorKind::UnexpectedEof => Error::trace("the gzip data stops early"),
            io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
                Error::trace(format!("the gzip data is damaged: {cause}"))
            }
            _ => return self.failed(cause),
        };
        error
            .in_file(&self.name)
            .help("get a whole copy; zcat gives the part before the fault")
    }
}

/// Replaces `chunk` with the next [`CHUNK`] bytes of `stream`, or fewer at its end.
fn read_chunk(stream: &mut impl Read, chunk: &mut Vec<u8>) -> io::Result<usize> {
    chunk.clear();
    stream.take(CHUNK as u64).read_to_end(chunk)
}

/// Skips the zeros with which archivers fill a last block, and tells whether anything follows.
fn skip_padding(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        input.consume(zeros);
    }
}

/// Bytes in memory, in the form that [`Cursor`] reads.
#[derive(Clone)]
struct SharedBytes(Arc<Vec<u8>>);

impl AsRef<[u8]> for SharedBytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

/// The first `len` bytes of an open file. Each clone has its own position.
#[derive(Clone)]
struct FileReader {
    file: Arc<Mutex<dyn Store>>,
    len: u64,
    position: u64,
}

impl FileReader {
    fn new(file: File, len: u64) -> Self {
        Self {
            file: Arc::new(Mutex::new(file)),
            len,
            position: 0,
        }
    }
}

impl Read for FileReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.len.saturating_sub(self.position);
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.position))?;
        let count = (&mut *file).take(left).read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for FileReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => self.len.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
