//! Regular expressions, as `matches` and the reader of text logs take them.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use regex::Regex;

/// A compiled regular expression. Two are equal if they are written alike.
#[derive(Clone, Debug)]
pub struct TextPattern(Arc<Regex>);

/// Why a text is no regular expression.
#[derive(Debug, PartialEq)]
pub struct PatternFault {
    cause: String,
    /// The character at fault, counted from 1.
    character: Option<usize>,
}

impl TextPattern {
    pub fn new(text: &str) -> Result<Self, PatternFault> {
        match Regex::new(text) {
            Ok(regex) => Ok(Self(Arc::new(regex))),
            Err(error) => Err(PatternFault::of(text, &error)),
        }
    }

    pub fn regex(&self) -> &Regex {
        &self.0
    }

    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl PartialEq for TextPattern {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for TextPattern {}

impl Hash for TextPattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl PatternFault {
    /// The fault of `text`. It is parsed again, since `error` has its place only as a drawing.
    fn of(text: &str, error: &regex::Error) -> Self {
        let placed = |cause: String, offset: usize| Self {
            cause,
            character: Some(text[..offset].chars().count() + 1),
        };
        match regex_syntax::parse(text) {
            Err(regex_syntax::Error::Parse(fault)) => {
                placed(fault.kind().to_string(), fault.span().start.offset)
            }
            Err(regex_syntax::Error::Translate(fault)) => {
                placed(fault.kind().to_string(), fault.span().start.offset)
            }
            _ => Self {
                cause: error.to_string().to_lowercase().replace('.', ""),
                character: None,
            },
        }
    }
}

impl fmt::Display for PatternFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the pattern is no regular expression")?;
        if let Some(character) = self.character {
            write!(f, " at its character {character}")?;
        }
        write!(f, ": {}", self.cause)
    }
}

/// `text` as a spec writes it, with a backslash doubled only where it would be lost otherwise.
pub(super) fn in_quotes(text: &str) -> String {
    let suits_single_quotes = text.contains('"') && !text.contains('\'');
    let quote = if suits_single_quotes { '\'' } else { '"' };
    let mut written = String::from(quote);
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        let is_before_special = matches!(letters.peek(), None | Some('\\' | '"' | '\''));
        if letter == quote || letter == '\\' && is_before_special {
            written.push('\\');
        }
        written.push(letter);
    }
    written.push(quote);
    written
}
