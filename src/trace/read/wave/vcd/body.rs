//! The times and value changes in one block of a VCD file.

use super::codes::Codes;
use super::header::expected;
use super::words::Words;
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::text::quoted;
use crate::trace::read::blocks::count_lines;
use crate::trace::read::wave::changes::{Cause, SignalValue, are_bits, is_bit};
use crate::trace::read::wave::recording::{Recording, Switch, Wanted};
use crate::trace::read::wave::time::Time;

/// What the next word must be.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Awaiting {
    /// A time, a value or a command.
    #[default]
    Anything,
    /// Any word of a comment, or its `$end`.
    CommentEnd,
    /// The same, in a comment that has a word like a time.
    CommentEndAfterTime,
    /// The identifier code for this value.
    Code(Vec<u8>),
}

/// All that the reading of a block depends on in the blocks before it.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub time: Time,
    pub cause: Cause,
    pub awaiting: Awaiting,
}

/// What a block holds.
pub struct Parsed {
    pub recording: Recording,
    /// The state at its end.
    pub state: State,
    pub lines: u64,
}

/// How the blocks of one file are read.
#[derive(Clone, Copy)]
pub struct BodyParser<'a> {
    pub codes: &'a Codes,
    pub wanted: &'a Wanted,
    /// Whether the commonest lines take a shortcut.
    pub fast: bool,
}

impl BodyParser<'_> {
    /// Reads a block that starts in `state`. An error has the block's own line.
    pub fn parse(self, block: &[u8], state: State) -> Result<Parsed> {
        let mut pass = Pass {
            parser: self,
            state,
            recording: Recording::new(self.wanted),
        };
        let mut words = Words::new(block);
        loop {
            // Only the careful path notes the time of the first value.
            let has_started = pass.recording.start.is_some();
            if self.fast && has_started && pass.state.awaiting == Awaiting::Anything {
                words.rest = pass.plain_lines(words.rest.trim_ascii_start());
            }
            let Some(word) = words.next() else { break };
            pass.word(word).map_err(|error| words.locate(error))?;
        }
        pass.recording.end = pass.state.time;
        Ok(Parsed {
            recording: pass.recording,
            state: pass.state,
            lines: count_lines(block),
        })
    }
}

/// The reading of one block.
struct Pass<'a> {
    parser: BodyParser<'a>,
    state: State,
    recording: Recording,
}

/// The careful path, which defines the format and reports all errors.
impl Pass<'_> {
    fn word(&mut self, word: &[u8]) -> Result<()> {
        match std::mem::take(&mut self.state.awaiting) {
            Awaiting::CommentEnd | Awaiting::CommentEndAfterTime if word == b"$end" => {}
            Awaiting::CommentEnd if matches!(word, [b'#', b'0'..=b'9', ..]) => {
                self.state.awaiting = Awaiting::CommentEndAfterTime
            }
            comment @ (Awaiting::CommentEnd | Awaiting::CommentEndAfterTime) => {
                self.state.awaiting = comment
            }
            Awaiting::Code(value) => self.change(&value, word)?,
            Awaiting::Anything => self.statement(word)?,
        }
        Ok(())
    }

    fn statement(&mut self, word: &[u8]) -> Result<()> {
        match word {
            b"$comment" => self.state.awaiting = Awaiting::CommentEnd,
            b"$dumpvars" | b"$dumpall" => self.state.cause = Cause::Checkpoint,
            b"$dumpoff" => self.switch(Switch::Off(self.state.time)),
            b"$dumpon" => self.switch(Switch::On(self.state.time)),
            b"$end" => self.state.cause = Cause::Simulation,
            [b'#', ..] => self.time(word)?,
            [bit, code @ ..] if is_bit(*bit) && !code.is_empty() => self.change(&[*bit], code)?,
            _ if is_value(word) => self.state.awaiting = Awaiting::Code(word.to_vec()),
            _ => return Err(expected("a time or a value change", &decode(word))),
        }
        Ok(())
    }

    fn switch(&mut self, switch: Switch) {
        self.recording.switches.push(switch);
        self.state.cause = Cause::Checkpoint;
    }

    fn time(&mut self, word: &[u8]) -> Result<()> {
        let Some(time) = time_in(word) else {
            return Err(expected("a number of time steps", &decode(word)));
        };
        if time < self.state.time {
            let now = time.decimal();
            let before = self.state.time.decimal();
            let message = format!("time runs backwards: {now} comes after {before}");
            return Err(Error::trace(message));
        }
        self.move_to(time);
        Ok(())
    }

    /// A time also ends a checkpoint, since some writers leave out its `$end`.
    #[inline]
    fn move_to(&mut self, time: Time) {
        self.state.time = time;
        self.state.cause = Cause::Simulation;
    }

    /// Gives the signal of `code` a value for which [`is_value`] holds.
    fn change(&mut self, value: &[u8], code: &[u8]) -> Result<()> {
        let Some(signal) = self.parser.codes.find(code) else {
            let code = quoted(&decode(code));
            let message = format!("a value changes for {code}, which no $var declares");
            return Err(Error::trace(message));
        };
        let letters = letters_in(value);
        if let Some(letters) = letters
            && letters.len() > signal.max_bits
        {
            let bits = letters.len();
            let width = signal.max_bits;
            let message = format!("a value of {bits} bits is given to a signal of {width}");
            return Err(Error::trace(message));
        }
        self.recording.start.get_or_insert(self.state.time);
        let Some(slot) = self.parser.wanted.slot(signal.id) else {
            return Ok(());
        };
        let changes = &mut self.recording.changes[slot];
        let State { time, cause, .. } = self.state;
        match (letters, value) {
            (Some(letters), _) => changes.push_letters(time, letters, cause),
            (None, [b'r' | b'R', digits @ ..]) => changes.push(time, real(digits)?, cause),
            (None, _) => changes.push(time, SignalValue::Text(&unescape(&value[1..])), cause),
        }
        Ok(())
    }
}

/// The fast path. It takes only lines that are plainly right, and leaves any other untouched.
impl Pass<'_> {
    /// Takes lines for as long as it can, and gives the rest of the text.
    fn plain_lines<'t>(&mut self, mut text: &'t [u8]) -> &'t [u8] {
        while let Some(rest) = self.plain_line(text) {
            text = rest;
        }
        text
    }

    #[inline(always)]
    fn plain_line<'t>(&mut self, text: &'t [u8]) -> Option<&'t [u8]> {
        match text.split_first()? {
            (b'#', digits) => self.plain_time(digits),
            (b'b', bits) => {
                let (letters, rest) = bits.split_at(count_binary_digits(bits));
                self.plain_change(letters, rest.strip_prefix(b" ")?)
            }
            (b'0' | b'1' | b'x' | b'z', rest) => self.plain_change(&text[..1], rest),
            _ => None,
        }
    }

    #[inline(always)]
    fn plain_time<'t>(&mut self, text: &'t [u8]) -> Option<&'t [u8]> {
        /// So many digits cannot overflow.
        const MAX_DIGITS: usize = 19;
        let mut steps = 0;
        let mut length = 0;
        while length < MAX_DIGITS && text.get(length)?.is_ascii_digit() {
            steps = steps * 10 + u64::from(text[length] - b'0');
            length += 1;
        }
        let rest = after_separator(&text[length..])?;
        let time = Time::whole(steps);
        if length == 0 || time < self.state.time {
            return None;
        }
        self.move_to(time);
        Some(rest)
    }

    /// Gives `letters` to the signal whose code starts `text`.
    #[inline(always)]
    fn plain_change<'t>(&mut self, letters: &[u8], text: &'t [u8]) -> Option<&'t [u8]> {
        let (code, rest) = text.split_at(text.iter().position(|&byte| byte <= b' ')?);
        let rest = after_separator(rest)?;
        let signal = self.parser.codes.find(code)?;
        if letters.is_empty() || letters.len() > signal.max_bits {
            return None;
        }
        if let Some(slot) = self.parser.wanted.slot(signal.id) {
            let changes = &mut self.recording.changes[slot];
            changes.push_letters(self.state.time, letters, self.state.cause);
        }
        Some(rest)
    }
}

#[inline(always)]
fn after_separator(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\n' | b' ', rest @ ..] | [b'\r', b'\n', rest @ ..] => Some(rest),
        _ => None,
    }
}

/// How many of the first bytes are `0` or `1`. It looks at eight at once, and not at a shorter end.
#[inline(always)]
fn count_binary_digits(text: &[u8]) -> usize {
    const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
    const LOWEST_BITS: u64 = u64::from_le_bytes([1; 8]);
    let mut count = 0;
    for eight in text.as_chunks::<8>().0 {
        let others = (u64::from_le_bytes(*eight) ^ ZEROS) & !LOWEST_BITS;
        if others != 0 {
            return count + others.trailing_zeros() as usize / 8;
        }
        count += 8;
    }
    count
}

/// The time in a word such as `#30`.
pub fn time_in(word: &[u8]) -> Option<Time> {
    Time::parse(&decode(word.strip_prefix(b"#")?))
}

/// Whether `word` is bits, a real or a string, which an identifier code must follow.
fn is_value(word: &[u8]) -> bool {
    match letters_in(word) {
        Some(letters) => are_bits(letters),
        None => matches!(word, [b'r' | b'R' | b's' | b'S', ..]),
    }
}

/// The letters in `b01x`, in PyMTL's `b0b01`, or in a lone `1`.
fn letters_in(value: &[u8]) -> Option<&[u8]> {
    match value {
        // A bus of no bits.
        [b'b' | b'B'] => Some(b"0"),
        [b'b', b'0', b'b', letters @ ..] if !letters.is_empty() => Some(letters),
        [b'b' | b'B', letters @ ..] => Some(letters),
        [letter] if is_bit(*letter) => Some(value),
        _ => None,
    }
}

fn real(digits: &[u8]) -> Result<SignalValue<'static>> {
    let digits = decode(digits);
    match digits.parse() {
        Ok(real) => Ok(SignalValue::Real(real)),
        Err(_) => Err(expected("a real number", &digits)),
    }
}

/// A string without the escapes of C, in which writers hide its blanks and other bytes.
fn unescape(mut text: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    while !text.is_empty() {
        let (byte, length) = first_character(text);
        plain.push(byte);
        text = &text[length..];
    }
    plain
}

/// The byte that the start of `text` stands for, and the length of its spelling.
fn first_character(text: &[u8]) -> (u8, usize) {
    let number = |digits: std::ops::Range<usize>, radix| {
        let length = digits.end;
        let byte = u8::from_str_radix(str::from_utf8(text.get(digits)?).ok()?, radix).ok()?;
        Some((byte, length))
    };
    let escape = match text {
        [b'\\', b'0'..=b'3', ..] => number(1..4, 8),
        [b'\\', b'x', ..] => number(2..4, 16),
        [b'\\', b'n', ..] => Some((b'\n', 2)),
        [b'\\', b'r', ..] => Some((b'\r', 2)),
        [b'\\', b't', ..] => Some((b'\t', 2)),
        [b'\\', mark @ (b'\\' | b'\'' | b'"' | b'?'), ..] => Some((*mark, 2)),
        _ => None,
    };
    escape.unwrap_or((text[0], 1))
}
