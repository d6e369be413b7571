//! A file's text, and the way back from a changed text to bytes in the file's encoding.

use std::io::Read;

use encoding_rs::WINDOWS_1252;

use crate::encoding::{Storage, UTF8_MARK, utf16};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::trace::Loader;

/// How many bytes tell UTF-16 and a byte-order mark.
const SIGNATURE: u64 = 4;

/// The whole text of a trace's file.
pub(super) struct FileText {
    /// Unpacked, without a byte-order mark, and with UTF-16 turned into UTF-8.
    pub text: Vec<u8>,
    /// The first bytes as they are stored.
    signature: Vec<u8>,
    /// If not, it is taken for Windows-1252.
    is_utf8: bool,
}

impl FileText {
    pub fn read(loader: &Loader, progress: &Progress) -> Result<Self> {
        let source = loader.source.unpacked(loader.options.max_input, progress)?;
        let failed = |cause| Error::io("read", &source.name, &cause);
        let mut signature = Vec::new();
        let mut start = source.raw()?.take(SIGNATURE);
        start.read_to_end(&mut signature).map_err(failed)?;
        let mut text = Vec::new();
        source.text()?.read_to_end(&mut text).map_err(failed)?;
        Ok(Self {
            is_utf8: std::str::from_utf8(&text).is_ok(),
            text,
            signature,
        })
    }

    /// A new cell as it would stand in `text`. One that Windows-1252 cannot spell stays UTF-8,
    /// which the reader takes cell by cell.
    pub fn cell_bytes(&self, cell: &str) -> Vec<u8> {
        let (eight_bit, _, is_lossy) = WINDOWS_1252.encode(cell);
        if self.is_utf8 || is_lossy {
            return cell.into();
        }
        eight_bit.into_owned()
    }

    /// A changed `text` in the file's encoding, with a byte-order mark if the file has one.
    pub fn stored_alike(&self, mut text: Vec<u8>) -> Vec<u8> {
        if utf16(&self.signature).is_some() {
            let (_, storage) = Storage::decode(&self.signature);
            return storage.encode(&String::from_utf8_lossy(&text));
        }
        if self.signature.starts_with(UTF8_MARK) {
            text.splice(0..0, UTF8_MARK.iter().copied());
        }
        text
    }
}
