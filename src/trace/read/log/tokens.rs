//! Splitting an event log into timestamps, names, arguments and commands.

use crate::error::{Error, Result};
use crate::trace::read::blocks::line_length;
use crate::trace::read::number::fixed_digits;

/// MonPoly's commands. A `>` before one of them ends a name; any other `>` is part of the name.
const COMMANDS: [&str; 7] = [
    "print",
    "terminate",
    "get_pos",
    "save_state",
    "save_and_exit",
    "split_save",
    "set_slicer",
];

/// A piece of an event log. Blanks, comments, `,` and `;` only stand between them.
pub enum LogToken<'a> {
    /// What follows an `@`.
    Stamp(&'a [u8]),
    Event(&'a [u8]),
    /// The text inside one pair of parentheses. It belongs to the last event, which may have several.
    Arguments(&'a [u8]),
    /// An instruction for a monitor, between `>` and `<`.
    Command,
}

/// An entry of the commonest form, alone on its line: `@17 request(42)`.
pub struct PlainEntry<'a> {
    pub stamp: u64,
    pub name: &'a [u8],
    /// It is ASCII, and not empty.
    pub argument: &'a [u8],
}

/// The most lines that the fast path takes at once.
const LINE_BATCH: usize = 1024;

/// Consecutive lines such as `@17` and `@18 req`.
pub struct PlainLines<'a> {
    /// The first `count` are those of the lines.
    stamps: [u64; LINE_BATCH],
    count: usize,
    pub events: Vec<PlainEvent<'a>>,
}

/// The event on one of some [`PlainLines`].
pub struct PlainEvent<'a> {
    /// Which of the lines has it.
    pub index: usize,
    pub name: &'a [u8],
}

impl PlainLines<'_> {
    pub fn new() -> Self {
        Self {
            stamps: [0; LINE_BATCH],
            count: 0,
            events: Vec::new(),
        }
    }

    pub fn stamps(&self) -> &[u64] {
        &self.stamps[..self.count]
    }
}

/// Reads the tokens of a text one by one.
pub struct Tokens<'a> {
    text: &'a [u8],
    at: usize,
    pub line: u64,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            text,
            at: 0,
            line: 1,
        }
    }

    /// Skips to the next token, and gives its first byte.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.get(self.at)? {
                b'\n' => {
                    self.at += 1;
                    self.line += 1;
                }
                b' ' | b'\t' | b'\r' | b';' | b',' => self.at += 1,
                b'#' => self.at += line_length(self.rest()),
                byte => return Some(byte),
            }
        }
    }

    /// Takes the token that starts with `first`, which [`Self::peek`] gave.
    #[inline(always)]
    pub fn take(&mut self, first: u8) -> Result<LogToken<'a>> {
        Ok(match first {
            b'@' => LogToken::Stamp(self.stamp()),
            b'(' => LogToken::Arguments(self.arguments()?),
            b'>' => {
                self.command()?;
                LogToken::Command
            }
            _ => LogToken::Event(self.name()),
        })
    }

    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    #[inline(always)]
    fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().position(|&byte| is_end(byte));
        let taken = &rest[..length.unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn stamp(&mut self) -> &'a [u8] {
        self.at += 1;
        self.take_until(|byte| byte != b' ' && byte != b'\t');
        self.take_until(|byte| byte.is_ascii_whitespace() || b";#@>".contains(&byte))
    }

    /// Takes lines that have a timestamp of plain digits and at most one plain name, as many as
    /// fit `lines`. Of a line that has more, it takes only the timestamp, and stops there.
    ///
    /// Neighbours have as many digits. Stepping by that number, and only checking it, lets the processor start on
    /// the next line before it has finished this one.
    #[inline(never)]
    pub fn plain_lines(&mut self, lines: &mut PlainLines<'a>) {
        /// The bytes after an `@` that are looked at together.
        const WINDOW: usize = 16;
        lines.count = 0;
        lines.events.clear();
        let mut rest = self.rest();
        let after_at = rest[1..].iter().take(WINDOW);
        let digits = after_at.take_while(|byte| byte.is_ascii_digit()).count();
        if digits == 0 || digits == WINDOW {
            return;
        }
        let mut count = 0;
        let mut is_mid_line = false;
        while count < LINE_BATCH
            && let Some([b'@', window @ ..]) = rest.first_chunk::<{ WINDOW + 1 }>()
            && let Some(stamp) = fixed_digits(window, digits)
            && let after @ (b'\n' | b' ' | b'\r') = window[digits]
        {
            lines.stamps[count] = stamp;
            count += 1;
            rest = &rest[1 + digits + 1..];
            if after == b'\n' {
                continue;
            }
            let name = plain_word(rest).unwrap_or_default();
            let ([b'\n', next_line @ ..] | [b'\r', b'\n', next_line @ ..]) = &rest[name.len()..]
            else {
                is_mid_line = true;
                break;
            };
            if !name.is_empty() {
                let index = count - 1;
                lines.events.push(PlainEvent { index, name });
            }
            rest = next_line;
        }
        lines.count = count;
        self.at = self.text.len() - rest.len();
        self.line += (count - usize::from(is_mid_line)) as u64;
    }

    /// Takes the next entry if it is plain, and another follows it at once.
    #[inline(always)]
    pub fn plain_entry(&mut self) -> Option<PlainEntry<'a>> {
        /// So many digits always fit 64 bits.
        const MOST_DIGITS: usize = 19;
        let rest = self.rest().strip_prefix(b"@")?;
        let mut stamp: u64 = 0;
        let mut digits = 0;
        while let Some(digit @ b'0'..=b'9') = rest.get(digits) {
            stamp = stamp.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            digits += 1;
        }
        let rest = rest[digits..].strip_prefix(b" ")?;
        let name = plain_word(rest)?;
        let rest = rest[name.len()..].strip_prefix(b"(")?;
        let argument = plain_word(rest)?;
        let rest = rest[argument.len()..].strip_prefix(b")\n")?;
        if !rest.starts_with(b"@") || !(1..=MOST_DIGITS).contains(&digits) {
            return None;
        }
        self.at = self.text.len() - rest.len();
        self.line += 1;
        Some(PlainEntry {
            stamp,
            name,
            argument,
        })
    }

    /// Takes at least one byte, as a name that may be in quotes.
    #[inline(always)]
    fn name(&mut self) -> &'a [u8] {
        let start = self.at;
        if self.text[start] == b'"'
            && let Some(name) = self.quoted_name()
        {
            return name;
        }
        loop {
            self.at += 1;
            self.take_until(|byte| {
                byte.is_ascii_whitespace()
                    || matches!(byte, b'(' | b';' | b',' | b'@' | b'#' | b'>')
            });
            if !self.rest().starts_with(b">") || self.is_at_known_command() {
                return &self.text[start..self.at];
            }
        }
    }

    #[cold]
    fn quoted_name(&mut self) -> Option<&'a [u8]> {
        let rest = &self.rest()[1..];
        let length = memchr::memchr2(b'"', b'\n', rest)?;
        if rest[length] != b'"' {
            return None;
        }
        self.at += length + 2;
        Some(&rest[..length])
    }

    #[cold]
    fn is_at_known_command(&self) -> bool {
        let word = self.rest()[1..].trim_ascii_start();
        COMMANDS
            .iter()
            .any(|name| word.starts_with(name.as_bytes()))
    }

    /// Takes the next byte of the entry. A line that starts with `@` always starts the next entry.
    #[inline(always)]
    fn byte_of_entry(&mut self) -> Option<u8> {
        let byte = *self.text.get(self.at)?;
        self.at += 1;
        if byte == b'\n' {
            self.line += 1;
            if starts_entry(self.rest()) {
                return None;
            }
        }
        Some(byte)
    }

    /// Takes the rest of a string whose opening quote has been taken.
    fn string(&mut self) -> Option<()> {
        loop {
            match self.byte_of_entry()? {
                b'"' => return Some(()),
                b'\\' => {
                    self.byte_of_entry()?;
                }
                _ => {}
            }
        }
    }

    fn arguments(&mut self) -> Result<&'a [u8]> {
        let start = self.at + 1;
        let line = self.line;
        if self.parentheses().is_none() {
            let error = Error::trace("an event's arguments have no closing `)`").on_line(line);
            return Err(error.help("close them, and any quote in them, before the next timestamp"));
        }
        Ok(&self.text[start..self.at - 1])
    }

    /// Takes everything from a `(` to the `)` that matches it.
    fn parentheses(&mut self) -> Option<()> {
        let mut depth = 0usize;
        loop {
            match self.byte_of_entry()? {
                b'(' => depth += 1,
                b')' if depth == 1 => return Some(()),
                b')' => depth -= 1,
                b'"' => self.string()?,
                b'\\' => {
                    self.byte_of_entry()?;
                }
                b'#' => self.skip_comment_among_arguments(),
                _ => {}
            }
        }
    }

    /// After a `#`: skips the rest of the line, unless the `#` is part of an argument as in `ticket(#17)`.
    #[cold]
    fn skip_comment_among_arguments(&mut self) {
        let rest = self.rest();
        let stop = memchr::memchr2(b')', b'\n', rest);
        let is_closed_on_line = stop.is_some_and(|stop| rest[stop] == b')');
        if !is_closed_on_line || rest.starts_with(b" ") {
            self.at += line_length(rest);
        }
    }

    fn command(&mut self) -> Result<()> {
        let line = self.line;
        self.up_to_command_end().ok_or_else(|| {
            let error = Error::trace("a command has no closing `<`").on_line(line);
            error.help("a command reads `> save_state file <`; values need CSV or JSON")
        })
    }

    fn up_to_command_end(&mut self) -> Option<()> {
        loop {
            match self.byte_of_entry()? {
                b'<' => return Some(()),
                b'"' => self.string()?,
                b'@' => return None,
                _ => {}
            }
        }
    }
}

/// The letters, digits, underscores and hyphens that `text` starts with, if there are any.
#[inline(always)]
fn plain_word(text: &[u8]) -> Option<&[u8]> {
    static IS_PLAIN: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0u8;
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
            byte += 1;
        }
        table
    };
    let length = text.iter().position(|&byte| !IS_PLAIN[usize::from(byte)])?;
    (length > 0).then(|| &text[..length])
}

/// The length of everything before the last line that starts an entry, since an entry may run on.
pub fn whole_entries(text: &[u8]) -> usize {
    let mut line_starts = memchr::memrchr_iter(b'\n', text).map(|end| end + 1);
    let last_entry = line_starts.find(|&start| starts_entry(&text[start..]));
    last_entry.unwrap_or(0)
}

/// Whether `line` starts with `@` after any blanks.
fn starts_entry(line: &[u8]) -> bool {
    line.iter().find(|&&byte| byte != b' ' && byte != b'\t') == Some(&b'@')
}
