//! JSON as Python and Windows write it, turned into the standard kind on the way in.

use std::cell::RefCell;
use std::io::{self, BufRead, Read};
use std::rc::Rc;

use crate::error::Result;

/// Hands out its input with bare `NaN` as `null`, `Infinity` as a number too large for a float, and
/// Windows-1252 as UTF-8. It reads no further ahead than it must, so that `line` is the reader's line.
pub struct Standard<R> {
    input: R,
    /// Bytes to hand out before reading on, the last first.
    pending: Vec<u8>,
    in_string: bool,
    escaped: bool,
    pub line: u64,
}

impl<R: BufRead> Standard<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            pending: Vec::new(),
            in_string: false,
            escaped: false,
            line: 1,
        }
    }

    /// Lets `take` read on in the raw input, from between two values to between two others. It is given the bytes
    /// at hand and their line, which it moves on, and tells how many it took.
    pub fn bypass(&mut self, take: impl FnOnce(&[u8], &mut u64) -> Result<usize>) -> Result<()> {
        // The next ordinary read meets a failure again, and reports it.
        let length = take(self.input.fill_buf().unwrap_or_default(), &mut self.line)?;
        self.input.consume(length);
        Ok(())
    }

    /// Takes the next byte if `wanted` accepts it.
    #[inline]
    fn take_if(&mut self, wanted: impl Fn(u8) -> bool) -> io::Result<Option<u8>> {
        let byte = self
            .input
            .fill_buf()?
            .first()
            .copied()
            .filter(|&byte| wanted(byte));
        self.input.consume(usize::from(byte.is_some()));
        Ok(byte)
    }

    /// Takes the run of bytes of one kind that `first` starts, and queues what `standard` makes of it.
    fn replace(
        &mut self,
        first: u8,
        kind: fn(u8) -> bool,
        standard: fn(&[u8]) -> Vec<u8>,
    ) -> io::Result<Option<u8>> {
        let mut run = vec![first];
        while let Some(byte) = self.take_if(kind)? {
            run.push(byte);
        }
        self.pending.extend(standard(&run).iter().rev());
        Ok(self.pending.pop())
    }

    #[inline]
    fn next(&mut self) -> io::Result<Option<u8>> {
        if let Some(byte) = self.pending.pop() {
            return Ok(Some(byte));
        }
        let Some(byte) = self.take_if(|_| true)? else {
            return Ok(None);
        };
        let escaped = std::mem::take(&mut self.escaped);
        match byte {
            b'\\' if !escaped => self.escaped = true,
            b'"' if !escaped => self.in_string = !self.in_string,
            b'\n' => self.line += 1,
            b'N' | b'I' if !self.in_string => {
                return self.replace(
                    byte,
                    |byte| byte.is_ascii_alphabetic(),
                    |word| match word {
                        b"NaN" => b"null".to_vec(),
                        b"Infinity" => b"1e999".to_vec(),
                        other => other.to_vec(),
                    },
                );
            }
            0x80.. => {
                return self.replace(
                    byte,
                    |byte| byte >= 0x80,
                    |run| crate::encoding::decode(run).as_bytes().to_vec(),
                );
            }
            _ => {}
        }
        Ok(Some(byte))
    }
}

impl<R: BufRead> Read for Standard<R> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(slot) = buffer.first_mut() else {
            return Ok(0);
        };
        Ok(self.next()?.map_or(0, |byte| {
            *slot = byte;
            1
        }))
    }
}

/// A reader that a parser and the one who takes its values can both hold.
pub struct Shared<R>(pub Rc<RefCell<R>>);

impl<R: Read> Read for Shared<R> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().read(buffer)
    }
}
