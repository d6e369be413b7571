//! A first pass over a VCD file, for the faults that `wellen` would skip in silence or report without a place.

use std::io::Read;

use rustc_hash::FxHashMap;

use super::damaged;
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::text::quoted;
use crate::trace::read::blocks::{Feed, whole_lines};
use crate::trace::read::{ReadRequest, Source};

/// No real bus is wider, and `wellen` allocates by the declared width.
const MAX_WIDTH: usize = 1 << 20;

#[derive(Default)]
enum State {
    #[default]
    Header,
    /// Inside a command of the header, with its words so far.
    Command(Vec<Vec<u8>>),
    /// On the rest of the line that ends the header, which `wellen` does not read.
    HeaderEnd,
    Body,
    Comment,
    /// After a value of this many bits, before its signal.
    Value(usize),
}

#[derive(Default)]
struct Vcd {
    state: State,
    widths: FxHashMap<Vec<u8>, usize>,
    time: u64,
}

pub fn vet(source: &Source, request: &ReadRequest<'_>) -> Result<()> {
    let mut first = [0];
    if source.raw()?.read_exact(&mut first).is_ok()
        && first[0] != b'$'
        && !first[0].is_ascii_whitespace()
    {
        return Err(
            Error::trace("a VCD file must be plain ASCII, with no byte-order mark")
                .help("save it again that way"),
        );
    }
    let (mut feed, mut buffer, mut vcd, mut line) =
        (Feed::new(source, request)?, Vec::new(), Vcd::default(), 0);
    while let length @ 1.. = feed
        .next_block(&mut buffer, whole_lines)
        .map_err(|error| error.after_lines(line))?
    {
        for text in buffer[..length].split_inclusive(|&byte| byte == b'\n') {
            line += 1;
            for word in text
                .split(u8::is_ascii_whitespace)
                .filter(|word| !word.is_empty())
            {
                vcd.word(word).map_err(|message| {
                    Error::trace(message)
                        .on_line(line)
                        .help("correct the VCD there")
                })?;
            }
            if let State::HeaderEnd = vcd.state {
                vcd.state = State::Body;
            }
        }
    }
    match vcd.state {
        State::Body | State::Comment => Ok(()),
        State::Value(_) => Err(damaged("it stops in the middle of a value").on_line(line)),
        _ => Err(damaged("it stops before $enddefinitions").on_line(line)),
    }
}

impl Vcd {
    fn word(&mut self, word: &[u8]) -> Result<(), String> {
        let found = || quoted(&decode(word));
        let is_bits = |bits: &[u8]| {
            bits.iter()
                .all(|bit| b"01xzhluw-".contains(&bit.to_ascii_lowercase()))
        };
        self.state = match (std::mem::take(&mut self.state), word) {
            (State::Header, [b'$', ..]) => State::Command(vec![word.to_vec()]),
            (State::Header, _) => {
                return Err(format!(
                    "expected a command such as $var, but found {}",
                    found()
                ));
            }
            (State::Command(words), b"$end") => self.command(&words)?,
            (State::Command(mut words), _) => {
                words.extend((words.len() < 4).then(|| word.to_vec()));
                State::Command(words)
            }
            (State::HeaderEnd, _) => {
                return Err(format!(
                    "{} must start a new line after $enddefinitions",
                    found()
                ));
            }
            (State::Comment, b"$end") => State::Body,
            (State::Comment, _) | (State::Body, b"$comment") => State::Comment,
            (State::Value(bits), _) => self.change(word, bits)?,
            (State::Body, b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" | b"$end") => {
                State::Body
            }
            (State::Body, [b'#', digits @ ..]) => {
                let text = decode(digits);
                let whole = || {
                    text.parse::<f64>()
                        .ok()
                        .filter(|time| *time >= 0.0 && time.fract() == 0.0)
                };
                match text
                    .parse()
                    .ok()
                    .or_else(|| whole().map(|time| time as u64))
                {
                    None => {
                        return Err(format!(
                            "expected a whole number of time steps, but found {}",
                            found()
                        ));
                    }
                    Some(time) if time < self.time => {
                        return Err(format!(
                            "time runs backwards: {time} comes after {}",
                            self.time
                        ));
                    }
                    Some(time) => self.time = time,
                }
                State::Body
            }
            (State::Body, [b'b' | b'B', bits @ ..]) if is_bits(bits) => State::Value(bits.len()),
            (State::Body, [b'r' | b'R' | b's' | b'S', ..]) => State::Value(0),
            (State::Body, [bit, id @ ..]) if is_bits(&[*bit]) => self.change(id, 0)?,
            (State::Body, _) => {
                return Err(format!(
                    "expected a time or a value change, but found {}",
                    found()
                ));
            }
        };
        Ok(())
    }

    fn command(&mut self, words: &[Vec<u8>]) -> Result<State, String> {
        match words {
            [name, ..] if name == b"$enddefinitions" => return Ok(State::HeaderEnd),
            [name, _, width, id] if name == b"$var" => match decode(width).parse() {
                Ok(width) if width <= MAX_WIDTH => drop(self.widths.insert(id.clone(), width)),
                _ => {
                    return Err(format!(
                        "expected a width up to the limit of {MAX_WIDTH} bits, but found {}",
                        quoted(&decode(width))
                    ));
                }
            },
            _ => {}
        }
        Ok(State::Header)
    }

    fn change(&self, id: &[u8], bits: usize) -> Result<State, String> {
        match self.widths.get(id) {
            None => Err(format!(
                "a value changes for {}, which no $var declares",
                quoted(&decode(id))
            )),
            Some(&width) if bits > width.max(1) => Err(format!(
                "a value of {bits} bits is given to a signal of {width}"
            )),
            Some(_) => Ok(State::Body),
        }
    }
}
