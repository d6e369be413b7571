//! Telling a file's format from its first bytes.

use super::csv::is_timed_row;
use super::format::Format;
use super::options::ReadOptions;
use super::source::{GZIP_MAGIC, HEAD, Source};
use super::xes::is_xes;
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::text::quoted;

/// A kind of file that is recognised only to refuse it helpfully.
struct Foreign {
    magic: &'static [u8],
    what: &'static str,
    help: &'static str,
}

const UNPACK_FIRST: &str = "unpack it first, or compress it with gzip, which is read directly";

const FOREIGN: [Foreign; 8] = [
    Foreign {
        magic: GZIP_MAGIC,
        what: "compressed twice",
        help: "unpack it once with gunzip",
    },
    Foreign {
        magic: b"\x28\xb5\x2f\xfd",
        what: "compressed with zstd",
        help: UNPACK_FIRST,
    },
    Foreign {
        magic: b"\xfd7zXZ\0",
        what: "compressed with xz",
        help: UNPACK_FIRST,
    },
    Foreign {
        magic: b"BZh91AY&SY",
        what: "compressed with bzip2",
        help: UNPACK_FIRST,
    },
    Foreign {
        magic: b"PK\x03\x04",
        what: "a spreadsheet or a zip archive",
        help: "save the sheet as CSV",
    },
    Foreign {
        magic: b"\xd0\xcf\x11\xe0",
        what: "a spreadsheet",
        help: "save the sheet as CSV",
    },
    Foreign {
        magic: b"PAR1",
        what: "in Parquet format",
        help: "export it as CSV",
    },
    Foreign {
        magic: b"ARROW1\0",
        what: "in Arrow format",
        help: "export it as CSV",
    },
];

/// The commands with which a VCD's header can start.
const VCD_COMMANDS: [&str; 9] = [
    "$date",
    "$version",
    "$timescale",
    "$timezero",
    "$scope",
    "$comment",
    "$var",
    "$attrbegin",
    "$enddefinitions",
];

impl Source {
    /// The format in which `options` have the content read, whether or not that is compressed.
    pub fn format_for(&self, options: &ReadOptions) -> Result<Format> {
        if self.columns.is_some() {
            return Ok(Format::Memory);
        }
        let opening = self.opening()?;
        if opening.is_fst()? || opening.is_ghw()? {
            return Ok(Format::Waveform);
        }
        let start = self.first_bytes(opening.text()?, HEAD)?;
        if opening.len() <= HEAD && start.trim_ascii().is_empty() {
            return Err(Error::trace("the file is empty"));
        }
        refuse_binary(&start)?;
        if options.pattern.is_some() {
            return Ok(Format::Text);
        }
        format_of_text(&start)
    }
}

fn refuse_binary(start: &[u8]) -> Result<()> {
    if let Some(foreign) = FOREIGN.iter().find(|kind| start.starts_with(kind.magic)) {
        return Err(Error::trace(format!("the file is {}", foreign.what)).help(foreign.help));
    }
    if lines(start).next().is_some_and(|first| first.contains(&0)) {
        let error = Error::trace("the file is not text in UTF-8, UTF-16 or Windows-1252");
        return Err(error.help("a trace is CSV, TSV, JSON, a log, XES, VCD, FST or GHW"));
    }
    Ok(())
}

fn format_of_text(start: &[u8]) -> Result<Format> {
    let Some(first) = lines(start).next() else {
        return Ok(Format::Csv);
    };
    if is_xes(start) {
        return Ok(Format::Xes);
    }
    if is_json(start) {
        return Ok(Format::Json);
    }
    if is_json_below_title(start, first) {
        let message = format!("the JSON is preceded by {}", quoted(&decode(first)));
        return Err(Error::trace(message).help("remove that; JSON has no comments or titles"));
    }
    if is_vcd(start, first) {
        return Ok(Format::Waveform);
    }
    if is_event_log(start) {
        return Ok(Format::Events);
    }
    Ok(Format::Csv)
}

/// The lines that are not blank, without the blanks around them.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n' || byte == b'\r')
        .map(<[u8]>::trim_ascii)
        .filter(|line| !line.is_empty())
}

fn is_json(start: &[u8]) -> bool {
    let mut solid = start.iter().filter(|byte| !byte.is_ascii_whitespace());
    let opener = solid.next();
    let next = solid.next();
    match opener {
        Some(b'{') => matches!(next, Some(b'"' | b'}' | b'\'')),
        Some(b'[') => matches!(next, Some(b'{' | b'[' | b']')),
        _ => false,
    }
}

fn is_json_below_title(start: &[u8], first: &[u8]) -> bool {
    let is_title = !first.starts_with(b"[") && !first.starts_with(b"{") && !first.contains(&b',');
    let opens_json =
        |line: &[u8]| line == b"[" || line.starts_with(b"{\"") || line.starts_with(b"[{");
    is_title && lines(start).skip(1).take(3).any(opens_json)
}

/// Whether the text starts with a VCD command, or has one that is closed below a simulator's banner.
fn is_vcd(start: &[u8], first: &[u8]) -> bool {
    const BANNER_LINES: usize = 20;
    let is_command = |line: &[u8]| {
        VCD_COMMANDS
            .iter()
            .any(|command| line.starts_with(command.as_bytes()))
    };
    let has_command = lines(start).take(BANNER_LINES).any(is_command);
    let has_end = memchr::memmem::find(start, b"$end").is_some();
    is_command(first) || (has_command && has_end)
}

/// Whether the first line below any comments and commands starts with a timestamp, and is no timed row.
fn is_event_log(start: &[u8]) -> bool {
    let is_command = |line: &[u8]| line.starts_with(b">") && line.contains(&b'<');
    let entry = lines(start).find(|line| !line.starts_with(b"#") && !is_command(line));
    let Some(entry) = entry else {
        return false;
    };
    // `@0 1` is a table's row only below a `#` line of names. Otherwise `1` is an event.
    let has_names = start.trim_ascii_start().starts_with(b"#");
    if is_timed_row(entry) && (has_names || entry.contains(&b',')) {
        return false;
    }
    let stamp = entry.strip_prefix(b"@").map(<[u8]>::trim_ascii);
    matches!(stamp, Some([b'0'..=b'9' | b'-' | b'.', ..]))
}
