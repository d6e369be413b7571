//! Numbers in the binary formats.

use std::io::{self, Read};

/// The encodings of numbers that FST and GHW use, on any input.
pub trait ReadNumbers: Read + Sized {
    fn array<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    fn byte(&mut self) -> io::Result<u8> {
        self.array().map(u8::from_be_bytes)
    }

    fn big_endian(&mut self) -> io::Result<u64> {
        self.array().map(u64::from_be_bytes)
    }

    /// A number in LEB128.
    fn unsigned(&mut self) -> io::Result<u64> {
        Ok(leb128(self)?.bits as u64)
    }

    /// A number in signed LEB128.
    fn signed(&mut self) -> io::Result<i64> {
        let Leb128 { bits, width } = leb128(self)?;
        let unused = i128::BITS - width;
        Ok(((bits << unused) >> unused) as i64)
    }
}

impl<R: Read> ReadNumbers for R {}

/// The bits of a number that is written seven bits a byte.
struct Leb128 {
    bits: i128,
    width: u32,
}

fn leb128(input: &mut impl Read) -> io::Result<Leb128> {
    let mut bits = 0;
    for shift in (0..u64::BITS).step_by(7) {
        let byte = input.byte()?;
        bits |= i128::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            let width = shift + 7;
            return Ok(Leb128 { bits, width });
        }
    }
    Err(invalid("a number has too many digits"))
}

/// The error for bytes that break the format's rules.
pub fn invalid(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause)
}

/// An error with this cause unless `holds`.
pub fn require(holds: bool, cause: &str) -> io::Result<()> {
    if holds { Ok(()) } else { Err(invalid(cause)) }
}
