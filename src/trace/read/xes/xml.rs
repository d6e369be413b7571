//! The elements of an XML text, one at a time.
//!
//! Only the five entities that XML itself defines are known. A document type is passed over, so
//! nothing outside the file is read, and no reference grows into more than one character.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use quick_xml::escape::EscapeError;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::encoding::{UTF8_MARK, utf16};
use crate::error::{Error, ErrorKind, Result};
use crate::progress::Progress;
use crate::text::quoted;
use crate::trace::read::Source;
use crate::trace::read::blocks::{MAX_LINE, count_lines};

/// How many bytes hold the declaration of a file that has one.
const DECLARATION_BYTES: u64 = 256;
const BUFFER_BYTES: usize = 64 << 10;
/// The most elements that may be open at once.
const MAX_DEPTH: usize = 100;

/// The start of an element, with those of its attributes that XES gives a meaning.
#[derive(Default)]
pub struct Element {
    /// Without the prefix of a namespace.
    pub name: String,
    pub key: Option<String>,
    pub value: Option<String>,
    pub scope: Option<String>,
    pub line: u64,
}

pub enum XmlStep {
    Open(Element),
    Close,
}

/// A well-formed text as steps into and out of its elements.
pub struct Elements<'a> {
    source: &'a Source,
    progress: &'a Progress,
    reader: Reader<Counted>,
    buffer: Vec<u8>,
    /// The line on which each open element starts.
    open_lines: Vec<u64>,
}

impl<'a> Elements<'a> {
    pub fn new(source: &'a Source, progress: &'a Progress) -> Result<Self> {
        progress.begin("reading", source.len());
        let mut reader = Reader::from_reader(Counted {
            input: BufReader::with_capacity(BUFFER_BYTES, decoded(source)?),
            line: 1,
            token_bytes: 0,
        });
        reader.config_mut().expand_empty_elements = true;
        Ok(Self {
            source,
            progress,
            reader,
            buffer: Vec::new(),
            open_lines: Vec::new(),
        })
    }

    /// The next step, or `None` at the end of the text.
    pub fn next_step(&mut self) -> Result<Option<XmlStep>> {
        loop {
            let counted = self.reader.get_mut();
            let line = counted.line;
            let done = std::mem::take(&mut counted.token_bytes);
            self.progress.advance(done as u64)?;
            self.buffer.clear();
            let element = match self.reader.read_event_into(&mut self.buffer) {
                Ok(Event::Start(start)) => element(&start, line),
                Ok(Event::End(_)) => {
                    self.open_lines.pop();
                    return Ok(Some(XmlStep::Close));
                }
                Ok(Event::Eof) => return self.check_end().map(|()| None),
                Ok(_) => continue,
                Err(cause) => Err(cause),
            };
            let element = element.map_err(|cause| self.fault(&cause).on_line(line))?;
            self.open_lines.push(line);
            if self.open_lines.len() > MAX_DEPTH {
                let message = format!("the XML is past the limit of {MAX_DEPTH} levels");
                return Err(Error::new(ErrorKind::Limit, message).on_line(line));
            }
            return Ok(Some(XmlStep::Open(element)));
        }
    }

    fn check_end(&self) -> Result<()> {
        let Some(opened) = self.open_lines.last() else {
            return Ok(());
        };
        let message = format!("the XML stops before the element of line {opened} is closed");
        let error = Error::trace(message).on_line(self.reader.get_ref().line);
        Err(error.help("get a whole copy of the file"))
    }

    fn fault(&self, cause: &quick_xml::Error) -> Error {
        match cause {
            _ if self.reader.get_ref().token_bytes > MAX_LINE => {
                Error::new(ErrorKind::Limit, "the tag is past the limit of 16 MiB")
                    .help("look for a quote that is never closed")
            }
            quick_xml::Error::Io(cause) => self.source.failed(cause),
            quick_xml::Error::Escape(EscapeError::UnrecognizedEntity(_, name)) => {
                let entity = quoted(&format!("&{name};"));
                Error::trace(format!("the XML uses the entity {entity}"))
                    .help("write its text in its place; declared entities are never expanded")
            }
            quick_xml::Error::Escape(EscapeError::UnterminatedEntity(_)) => {
                Error::trace("the XML has an & that starts no entity").help("write it as &amp;")
            }
            quick_xml::Error::Encoding(_) => Error::trace("the XML is not in UTF-8")
                .help(r#"declare its encoding, as in <?xml version="1.0" encoding="ISO-8859-1"?>"#),
            _ => Error::trace(format!("the XML is malformed: {cause}")),
        }
    }
}

fn element(start: &BytesStart<'_>, line: u64) -> quick_xml::Result<Element> {
    let mut element = Element {
        name: start.local_name().into_inner().to_owned(),
        line,
        ..Element::default()
    };
    for attribute in start.attributes() {
        let attribute = attribute?;
        let slot = match attribute.key.0 {
            "key" => &mut element.key,
            "value" => &mut element.value,
            "scope" => &mut element.scope,
            _ => continue,
        };
        let text = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        *slot = Some(text.into_owned());
    }
    Ok(element)
}

/// The text of `source` in UTF-8. A byte-order mark counts for more than the declaration.
fn decoded(source: &Source) -> Result<Box<dyn Read + Send>> {
    let start = source.first_bytes(source.raw()?, DECLARATION_BYTES)?;
    let is_marked = start.starts_with(UTF8_MARK) || utf16(&start).is_some();
    if is_marked {
        return source.text();
    }
    let Some(label) = declared_encoding(&start) else {
        return source.text();
    };
    let Some(encoding) = Encoding::for_label_no_replacement(label.as_bytes()) else {
        let message = format!("the XML's encoding, {}, is unknown", quoted(&label));
        let error = Error::trace(message).on_line(1);
        return Err(error.help("convert the file to UTF-8"));
    };
    // The declaration was legible byte by byte, so the file is not UTF-16 even if it says so.
    if encoding.output_encoding() == UTF_8 {
        return source.text();
    }
    let mut builder = DecodeReaderBytesBuilder::new();
    builder.encoding(Some(encoding));
    Ok(Box::new(builder.build(source.text()?)))
}

fn declared_encoding(start: &[u8]) -> Option<String> {
    let mut reader = Reader::from_reader(start.trim_ascii_start());
    let Ok(Event::Decl(declaration)) = reader.read_event() else {
        return None;
    };
    Some(declaration.encoding()?.ok()?.into_owned())
}

/// An input that counts its lines, and fails before one token fills the memory.
struct Counted {
    input: BufReader<Box<dyn Read + Send>>,
    /// The line of the next byte.
    line: u64,
    token_bytes: usize,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Counted {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.token_bytes > MAX_LINE {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.input.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.line += count_lines(&self.input.buffer()[..count]);
        self.token_bytes += count;
        self.input.consume(count);
    }
}
