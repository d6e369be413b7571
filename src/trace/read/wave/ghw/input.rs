//! The bytes of a GHW file: its byte order, its strings and its scalar values.

use std::io::{self, BufReader, Read};

use crate::encoding::decode;
use crate::trace::read::source::Input;
use crate::trace::read::wave::binary::{ReadNumbers, invalid, require};

const MAGIC: &[u8] = b"GHDLwave\n";
/// GHDL's identifiers are far shorter.
const MAX_STRING: usize = 1 << 12;

/// A GHW file, read from start to end.
pub struct GhwInput {
    pub bytes: BufReader<Box<dyn Input>>,
    pub version: u8,
    is_big_endian: bool,
    /// All names and literals. The first stands for no name.
    strings: Vec<String>,
}

impl GhwInput {
    /// Reads the file's first bytes.
    pub fn new(input: Box<dyn Input>) -> io::Result<Self> {
        const LATEST_VERSION: u8 = 1;
        const BIG_ENDIAN: u8 = 2;
        let mut bytes = BufReader::new(input);
        bytes.array::<{ MAGIC.len() }>()?;
        let [_length, major, version, byte_order, _, _, _] = bytes.array()?;
        let is_known = major == 0 && version <= LATEST_VERSION;
        require(is_known, "its version of GHW is unknown")?;
        Ok(Self {
            bytes,
            version,
            is_big_endian: byte_order == BIG_ENDIAN,
            strings: vec![String::new()],
        })
    }

    /// The bytes of a number of fixed size, the lowest first.
    fn little_endian<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = self.bytes.array()?;
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    pub fn count(&mut self) -> io::Result<u32> {
        self.little_endian().map(u32::from_le_bytes)
    }

    pub fn femtoseconds(&mut self) -> io::Result<u64> {
        self.little_endian().map(u64::from_le_bytes)
    }

    pub fn real(&mut self) -> io::Result<f64> {
        self.little_endian().map(f64::from_le_bytes)
    }

    /// Reads the four bytes that must come next.
    pub fn expect(&mut self, mark: &[u8; 4]) -> io::Result<()> {
        let found = self.bytes.array()?;
        require(found == *mark, "a section does not start or end as it must")
    }

    pub fn skip(&mut self, length: u64) -> io::Result<()> {
        io::copy(&mut self.bytes.by_ref().take(length), &mut io::sink())?;
        Ok(())
    }

    /// Reads a reference to a string.
    pub fn string(&mut self) -> io::Result<String> {
        let index = self.bytes.unsigned()? as usize;
        let string = self.strings.get(index).cloned();
        string.ok_or_else(|| invalid("a name is not among its strings"))
    }

    /// Reads the section of strings.
    ///
    /// A string ends at a control character. That starts a number, of five bits a byte, which says
    /// how much of the string the next one starts with.
    pub fn read_strings(&mut self) -> io::Result<()> {
        const DIGIT_BITS: u32 = 5;
        const DIGIT: u8 = (1 << DIGIT_BITS) - 1;
        const CONTINUES: u8 = 0x80;
        self.expect(&[0; 4])?;
        let count = self.count()?;
        let _total_length = self.count()?;
        let mut string = Vec::new();
        for _ in 0..count {
            let mut byte = self.bytes.byte()?;
            while byte & !CONTINUES > DIGIT {
                string.push(byte);
                require(string.len() <= MAX_STRING, "a name is too long")?;
                byte = self.bytes.byte()?;
            }
            self.strings.push(decode(&string).into_owned());
            let mut shared = usize::from(byte & DIGIT);
            let mut shift = 0;
            while byte & CONTINUES != 0 {
                shift += DIGIT_BITS;
                require(1 << shift <= MAX_STRING, "a name is too long")?;
                byte = self.bytes.byte()?;
                shared |= usize::from(byte & DIGIT) << shift;
            }
            string.truncate(shared);
        }
        self.expect(b"EOS\0")
    }
}
