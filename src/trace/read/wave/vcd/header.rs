//! The commands of a VCD file up to `$enddefinitions`.

use super::codes::Codes;
use super::words::Words;
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::text::{grouped, quoted};
use crate::time::{Decimal, Unit};
use crate::trace::read::wave::declarations::Declarations;
use crate::trace::read::wave::hierarchy::{Hierarchy, MAX_WIDTH, Meaning, unit_of};

/// The header as far as it has been read.
#[derive(Default)]
pub struct VcdHeader {
    /// The words so far of a command whose `$end` is yet to come.
    command: Vec<Vec<u8>>,
    /// Whether a command has come. Before the first, a tool may have printed a banner.
    has_started: bool,
    declarations: Declarations,
    codes: Codes,
    unit: Option<Unit>,
    time_zero: i64,
}

impl VcdHeader {
    /// Reads the next block. If the body starts in it, gives the offset where.
    pub fn read(&mut self, block: &[u8]) -> Result<Option<usize>> {
        let mut words = Words::new(block);
        while let Some(word) = words.next() {
            self.has_started |= word.starts_with(b"$");
            if !self.has_started {
                continue;
            }
            if self.command.is_empty() && starts_body(word) {
                return Ok(Some(words.offset() - word.len()));
            }
            let is_last = word == b"$end" && self.is_in(b"$enddefinitions");
            self.word(word).map_err(|error| words.locate(error))?;
            if is_last {
                return Ok(Some(words.offset()));
            }
        }
        Ok(None)
    }

    pub fn finish(self) -> (Hierarchy, Codes) {
        let hierarchy = Hierarchy {
            variables: self.declarations.finish(),
            unit: self.unit,
            time_zero: self.time_zero,
        };
        (hierarchy, self.codes)
    }

    fn is_in(&self, keyword: &[u8]) -> bool {
        self.command.first().is_some_and(|first| first == keyword)
    }

    fn word(&mut self, word: &[u8]) -> Result<()> {
        if word == b"$end" {
            let command = std::mem::take(&mut self.command);
            return self.run(&command);
        }
        if self.command.is_empty() && !word.starts_with(b"$") {
            return Err(expected("a command such as $var", &decode(word)));
        }
        if self.is_in(b"$comment") {
            return Ok(());
        }
        // Any word can be an identifier code, which is the fourth word of a `$var`.
        let is_code = self.is_in(b"$var") && self.command.len() == 3;
        let starts_command = matches!(word, b"$var" | b"$scope" | b"$upscope" | b"$enddefinitions");
        if starts_command && !self.command.is_empty() && !is_code {
            return Err(expected("$end", &decode(word)));
        }
        self.command.push(word.to_vec());
        Ok(())
    }

    /// Acts on a whole command. One that says nothing about the values is passed over.
    fn run(&mut self, command: &[Vec<u8>]) -> Result<()> {
        let decoded: Vec<_> = command.iter().map(|word| decode(word)).collect();
        let words: Vec<&str> = decoded.iter().map(AsRef::as_ref).collect();
        match words[..] {
            ["$var", kind, width, _, ref reference @ ..] if !reference.is_empty() => {
                self.declare(kind, width, &command[3], &reference.join(" "))?;
            }
            ["$var", ..] => {
                let message = "a $var needs a type, a width, an identifier code and a name";
                return Err(Error::trace(message));
            }
            ["$scope", "sv_array", name, ..] => self.declarations.open_array(name),
            ["$scope", _, name, ..] => self.declarations.open_scope(name),
            ["$scope", ..] => self.declarations.open_scope(""),
            ["$upscope", ..] => self.declarations.close_scope(),
            ["$timescale", ref scale @ ..] => self.unit = timescale(&scale.concat()),
            ["$timezero", ref steps @ ..] => {
                let steps = steps.join(" ");
                let malformed = |_| expected("a whole number of time steps", &steps);
                self.time_zero = steps.parse().map_err(malformed)?;
            }
            ["$version", ref version @ ..] => self.declarations.written_by(&version.join(" ")),
            ["$attrbegin", "misc", ref attribute @ ..] => self.attribute(attribute),
            _ => {}
        }
        Ok(())
    }

    fn declare(&mut self, kind: &str, width: &str, code: &[u8], reference: &str) -> Result<()> {
        let Ok(declared_width @ ..=MAX_WIDTH) = width.parse() else {
            let wanted = format!("a width up to the limit of {} bits", grouped(MAX_WIDTH));
            return Err(expected(&wanted, width));
        };
        let width = match kind {
            "real" | "realtime" | "shortreal" | "real_parameter" | "string" => 0,
            _ => declared_width,
        };
        let meaning = match kind {
            "integer" | "int" | "shortint" | "longint" | "byte" => Meaning::Signed,
            "event" => Meaning::Event,
            _ => Meaning::Unsigned,
        };
        let signal = self.codes.declare(code, width);
        self.declarations.declare(reference, signal, width, meaning);
        Ok(())
    }

    /// Acts on an FST attribute, as GTKWave and nvc write it in a VCD file.
    fn attribute(&mut self, words: &[&str]) {
        const VHDL_TYPE: &str = "02";
        const ENUMERATION: &str = "07";
        /// The lowest ten bits of a VHDL type's number are the code of its kind.
        const KINDS: u64 = 1 << 10;
        let Some(Ok(number)) = words.last().map(|last| last.parse::<u64>()) else {
            return;
        };
        match words {
            [VHDL_TYPE, name, _] => self.declarations.set_vhdl_type(name, number % KINDS),
            [ENUMERATION, "\"\"", _] => self.declarations.set_enumeration(number),
            [ENUMERATION, _name, _count, entries @ .., _] => {
                let (labels, bits) = entries.split_at(entries.len() / 2);
                let entries = bits.iter().copied().zip(labels.iter().copied());
                self.declarations.define_enumeration(number, entries);
            }
            _ => {}
        }
    }
}

/// Whether `word` can only belong to the body. Migen writes no `$enddefinitions` before it.
fn starts_body(word: &[u8]) -> bool {
    matches!(word, b"$dumpvars" | [b'#', b'0'..=b'9', ..])
}

pub fn expected(wanted: &str, found: &str) -> Error {
    Error::trace(format!("expected {wanted}, but found {}", quoted(found)))
}

/// The unit in `10ns` or `0.1us`. With any other text, the unit of time is unknown.
fn timescale(text: &str) -> Option<Unit> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit: Unit = text[number.len()..].parse().ok()?;
    // A whole factor stays as it is written, so that times are shown in the file's own unit.
    let as_written = text.parse().ok();
    as_written.or_else(|| unit_of(Decimal::parse(number)?.checked_mul(unit.seconds())?))
}
