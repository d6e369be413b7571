//! The one error type.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::notice::Remedy;
use crate::text::printable;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A formula or spec file is malformed, or does not fit the trace or the engine.
    Formula,
    /// A trace is malformed.
    Trace,
    /// A circuit is malformed.
    Circuit,
    /// A column in use has a missing value, and no policy says what to do.
    MissingValue,
    /// A bound has a unit, and the trace's unit is unknown.
    UnknownUnit,
    /// The time column is absent or ambiguous.
    TimeColumn,
    /// A number could have a decimal comma or a thousands separator.
    DecimalMark,
    /// The input is past a documented limit.
    Limit,
    /// A file could not be read or written.
    Io,
    /// The work was cancelled.
    Cancelled,
    /// A fault of pathfold itself, such as two engines that disagree.
    Internal,
}

/// A cause, its place, and what to do about it.
///
/// It displays as a message of several lines that is safe to print on a terminal.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Error(Box<Details>);

/// Boxed, so that a `Result` stays small.
#[derive(Clone, Debug, PartialEq)]
struct Details {
    kind: ErrorKind,
    message: String,
    file: Option<String>,
    line: Option<u64>,
    /// What `line` counts, in a file that has no useful lines.
    counted_in: Option<&'static str>,
    excerpt: Option<Excerpt>,
    help: Option<Help>,
    /// A circumstance that the user may have forgotten.
    note: Option<String>,
}

/// What to do about an error.
#[derive(Clone, Debug, PartialEq)]
enum Help {
    Text(String),
    Remedy(Remedy),
}

/// The part of a line around a span, ready to show.
#[derive(Clone, Debug, PartialEq)]
struct Excerpt {
    span: Range<usize>,
    /// Of the span's start, in characters from 1.
    column: usize,
    before: String,
    marked: String,
    after: String,
}

impl Excerpt {
    /// Each of the three parts has at most about this many characters.
    const CONTEXT: usize = 60;

    /// The line of `text` on which `span` starts.
    fn new(text: &str, span: Range<usize>) -> Self {
        let line_start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[span.start..]
            .find(['\n', '\r'])
            .map_or(text.len(), |at| span.start + at);
        let marked_end = span.end.min(line_end);
        let before = &text[line_start..span.start];
        let shown = |part: String| printable(&part.replace('\t', " ")).into_owned();
        Self {
            column: before.chars().count() + 1,
            before: shown(Self::end_of(before)),
            marked: shown(Self::start_of(&text[span.start..marked_end])),
            after: shown(Self::start_of(&text[marked_end..line_end])),
            span,
        }
    }

    fn start_of(part: &str) -> String {
        match part.char_indices().nth(Self::CONTEXT) {
            Some((cut, _)) => format!("{}…", &part[..cut]),
            None => part.to_owned(),
        }
    }

    fn end_of(part: &str) -> String {
        match part.char_indices().nth_back(Self::CONTEXT) {
            Some((cut, _)) => format!("…{}", &part[cut..]),
            None => part.to_owned(),
        }
    }

    /// The text, and carets under the span.
    fn lines(&self) -> [String; 2] {
        let indent = " ".repeat(self.before.width());
        let carets = "^".repeat(self.marked.width().max(1));
        let text = format!("    {}{}{}", self.before, self.marked, self.after);
        [text, format!("    {indent}{carets}")]
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            file: None,
            line: None,
            counted_in: None,
            excerpt: None,
            help: None,
            note: None,
        }))
    }

    pub(crate) fn trace(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Trace, message)
    }

    pub(crate) fn io(action: &str, file: impl fmt::Display, cause: &std::io::Error) -> Self {
        let cause = cause.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default();
        Self::new(ErrorKind::Io, format!("cannot {action} {file}: {cause}"))
    }

    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone, without its place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the file or formula, counted from 1, if the error has one.
    pub fn line(&self) -> Option<u64> {
        if self.0.counted_in.is_some() {
            return None;
        }
        self.0.line
    }

    pub(crate) fn lines(&self) -> Vec<ErrorLine> {
        self.0.lines()
    }

    /// The cause and what to do, on one line.
    pub(crate) fn summary(&self) -> String {
        match self.advice() {
            Some(help) => format!("{}; {help}", self.0.message),
            None => self.0.message.clone(),
        }
    }

    /// What to do, in words.
    pub(crate) fn advice(&self) -> Option<String> {
        self.0.help.as_ref().map(Help::to_string)
    }

    /// The way out, if it is another choice of how to read or check.
    pub(crate) fn remedy(&self) -> Option<&Remedy> {
        match &self.0.help {
            Some(Help::Remedy(remedy)) => Some(remedy),
            _ => None,
        }
    }

    pub(crate) fn with_remedy(mut self, remedy: impl Into<Remedy>) -> Self {
        self.0.help = Some(Help::Remedy(remedy.into()));
        self
    }

    /// The bytes of the formula's or the spec's text that the error points at, if it is about those.
    ///
    /// ```
    /// let text = "G (req -> F[5,2] ack)";
    /// let error = text.parse::<pathfold::Formula>().unwrap_err();
    /// assert_eq!(&text[error.span().unwrap()], "[5,2]");
    /// ```
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.span.clone())
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(Help::Text(help.into()));
        self
    }

    pub(crate) fn note(mut self, note: String) -> Self {
        self.0.note = Some(note);
        self
    }

    /// Names the file, unless the error already has one.
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        if self.0.kind != ErrorKind::Io {
            self.0.file.get_or_insert_with(|| file.to_owned());
        }
        self
    }

    pub(crate) fn on_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Moves the error down by `lines`, from a block's numbering to its file's.
    pub(crate) fn after_lines(mut self, lines: u64) -> Self {
        self.0.line = self.0.line.map(|line| line + lines);
        self
    }

    /// Says that the number given as a line is really a `unit`, such as a waveform's time.
    pub(crate) fn counted_in(mut self, unit: Option<&'static str>) -> Self {
        if self.0.excerpt.is_none() {
            self.0.counted_in = unit;
        }
        self
    }

    /// Points at `span` of `text`.
    pub(crate) fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let line = text[..span.start].matches('\n').count() + 1;
        self.0.line = Some(line as u64);
        self.0.excerpt = Some(Excerpt::new(text, span));
        self
    }
}

impl fmt::Display for Help {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Remedy(remedy) => remedy.fmt(f),
        }
    }
}

/// One line of an error as it displays.
pub(crate) enum ErrorLine {
    Prose(String),
    /// Quoted text or the carets under it, which must stay aligned.
    Excerpt(String),
}

impl Details {
    fn headline(&self) -> String {
        let mut place = Vec::new();
        if let Some(file) = &self.file {
            place.push(printable(file).into_owned());
        }
        if let Some(line) = self.line {
            place.push(format!("{} {line}", self.counted_in.unwrap_or("line")));
        }
        if let Some(excerpt) = &self.excerpt {
            place.push(format!("column {}", excerpt.column));
        }
        let message = printable(&self.message);
        if place.is_empty() {
            return message.into_owned();
        }
        format!("{}: {message}", place.join(", "))
    }

    fn lines(&self) -> Vec<ErrorLine> {
        let mut lines = vec![ErrorLine::Prose(self.headline())];
        if let Some(excerpt) = &self.excerpt {
            lines.extend(excerpt.lines().map(ErrorLine::Excerpt));
        }
        if let Some(help) = &self.help {
            let help = help.to_string();
            lines.push(ErrorLine::Prose(format!("  help: {}", printable(&help))));
        }
        if let Some(note) = &self.note {
            lines.push(ErrorLine::Prose(format!("  note: {}", printable(note))));
        }
        lines
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for ErrorLine::Prose(line) | ErrorLine::Excerpt(line) in self.lines() {
            write!(f, "{separator}{line}")?;
            separator = "\n";
        }
        Ok(())
    }
}
