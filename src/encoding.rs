//! The text encodings that people's files come in.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The byte-order mark in UTF-8.
pub const UTF8_MARK: &[u8] = "\u{feff}".as_bytes();

/// A name or a cell: UTF-8 if it is valid as such, and otherwise Windows-1252.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// The kind of UTF-16 that a file starting with `head` is in, with or without a byte-order mark.
pub fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [0xff, 0xfe, ..] | [1..=0xff, 0, 1..=0xff, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=0xff, 0, 1..=0xff, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// How a text file was stored, so that it can be written back the same way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Storage {
    encoding: &'static Encoding,
    /// Whether it starts with a byte-order mark.
    marked: bool,
}

impl Storage {
    pub const PLAIN: Self = Self {
        encoding: UTF_8,
        marked: false,
    };

    /// The text of a whole file, and how it was stored.
    pub fn decode(bytes: &[u8]) -> (String, Self) {
        let mark_length = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
        let encoding = match utf16(bytes) {
            Some(encoding) => encoding,
            None if std::str::from_utf8(bytes).is_ok() => UTF_8,
            None => WINDOWS_1252,
        };
        let (text, _) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
        let storage = Self {
            encoding,
            marked: mark_length > 0,
        };
        (text.into_owned(), storage)
    }

    /// `text` in this encoding, or in UTF-8 if this one lacks some of its characters.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.marked { "\u{feff}" } else { "" };
        let text = format!("{mark}{text}");
        if self.encoding == UTF_16LE {
            return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if self.encoding == UTF_16BE {
            return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        let (bytes, _, lacks_characters) = self.encoding.encode(&text);
        if lacks_characters {
            return text.into_bytes();
        }
        bytes.into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_written_back_as_it_was_stored() {
        for bytes in [
            &b"G \xc3\xa9"[..],
            b"\xef\xbb\xbfG \xc3\xa9",
            b"G \xe9",
            b"\xff\xfeG\0 \0\xe9\0",
            b"\0G\0 \0\xe9",
        ] {
            let (text, storage) = Storage::decode(bytes);
            assert_eq!(text, "G é");
            assert_eq!(storage.encode(&text), bytes);
        }
        assert_eq!(Storage::decode(b"\xe9").1.encode("◇ é"), "◇ é".as_bytes());
    }
}
