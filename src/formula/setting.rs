//! The choices about reading a trace that a spec can state, as in `set by = id`.
//!
//! Only their names are known here. What their values mean is up to the readers.

use super::source::Span;

/// One choice about reading a trace. The flag and the `set` line for it have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Time,
    TimeFormat,
    TimeUnit,
    Missing,
    Held,
    Clock,
    By,
    Case,
    Keyless,
    Pattern,
    Decimal,
    MaxInput,
}

impl Setting {
    /// In the order in which they are listed and written.
    pub const ALL: [Self; 12] = [
        Self::Time,
        Self::TimeFormat,
        Self::TimeUnit,
        Self::Missing,
        Self::Held,
        Self::Clock,
        Self::By,
        Self::Case,
        Self::Keyless,
        Self::Pattern,
        Self::Decimal,
        Self::MaxInput,
    ];

    /// The value of a switch that is given without one.
    pub const ON: &str = "true";

    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::TimeFormat => "time-format",
            Self::TimeUnit => "time-unit",
            Self::Missing => "missing",
            Self::Held => "held",
            Self::Clock => "clock",
            Self::By => "by",
            Self::Case => "case",
            Self::Keyless => "keyless",
            Self::Pattern => "pattern",
            Self::Decimal => "decimal",
            Self::MaxInput => "max-input",
        }
    }

    /// The setting called `word`, in any letter case, and with `_` or `-` between its parts.
    pub fn named(word: &str) -> Option<Self> {
        let name = word.to_ascii_lowercase().replace('_', "-");
        Self::ALL.into_iter().find(|setting| setting.name() == name)
    }

    /// Whether it needs no value.
    pub fn is_switch(self) -> bool {
        self == Self::Held
    }

    /// The line that gives it `value`, without a line end.
    pub fn line(self, value: &str) -> String {
        let name = self.name();
        if self.is_switch() && value == Self::ON {
            return format!("set {name}");
        }
        let is_plain = |letter: char| letter.is_alphanumeric() || "_-.,:%/![]".contains(letter);
        if !value.is_empty() && value.chars().all(is_plain) {
            return format!("set {name} = {value}");
        }
        format!("set {name} = {}", super::pattern::in_quotes(value))
    }
}

/// A `set` statement.
#[derive(Clone, Debug, PartialEq)]
pub struct SettingLine {
    pub setting: Setting,
    /// Without its quotes.
    pub value: String,
    /// From `set` to the end of the value.
    pub span: Span,
    pub value_span: Span,
}
