//! The text that formulas come from, and places in it.

use std::ops::Range;
use std::sync::Arc;

use crate::error::{Error, ErrorKind};
use crate::time::Interval;

/// A range of bytes in a [`SourceText`].
pub type Span = Range<usize>;

/// The text that formulas came from, kept so that later errors can point into it.
#[derive(Debug)]
pub struct SourceText {
    pub file: Option<String>,
    pub text: String,
}

impl SourceText {
    /// The text at `span`.
    pub fn slice(&self, span: &Span) -> &str {
        &self.text[span.clone()]
    }

    /// What messages call the text.
    pub fn name(&self) -> &str {
        self.file.as_deref().unwrap_or("formula")
    }

    pub fn error(&self, kind: ErrorKind, span: Span, message: impl Into<String>) -> Error {
        Error::new(kind, message)
            .at(&self.text, span)
            .in_file(self.name())
    }

    /// The error for text that is not a formula.
    pub fn syntax_error(&self, span: Span, message: impl Into<String>) -> Error {
        self.error(ErrorKind::Formula, span, message)
    }

    pub fn empty_interval(&self, span: Span) -> Error {
        self.syntax_error(span, "this interval is empty")
            .help("write the smaller bound first; [3,3] is exactly 3")
    }
}

/// A `let` statement.
#[derive(Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: String,
    /// The text after the `=`.
    pub body: Span,
}

/// Where a threshold or a bound is written, so that it can be rewritten.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberSource {
    /// The number with its sign and unit, or the name that stands for it.
    pub span: Span,
    /// The `let` of that name, if it is one.
    pub definition: Option<Arc<Definition>>,
}

/// An interval and where it was written.
#[derive(Debug, PartialEq)]
pub struct Timing {
    pub interval: Interval,
    pub span: Span,
    /// `None` for a bound that is left out or infinite. In `[=3]` both are the one number.
    pub lower: Option<NumberSource>,
    pub upper: Option<NumberSource>,
}
