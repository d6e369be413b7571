//! The choices of how to read a trace, as the command line gives them.

use crate::trace::{DecimalMark, InputLimit, Keyless, Missing, ReadOptions, TimeColumn};

impl ReadOptions {
    /// The flags for the choices that are not the defaults, ready for a shell.
    pub fn flags(&self) -> String {
        let mut flags = Vec::new();
        let mut add =
            |flag: &str, value: &str| flags.push(format!("--{flag} {}", shell_word(value)));
        match &self.time {
            TimeColumn::Find => {}
            TimeColumn::None => add("time", "none"),
            TimeColumn::Named(name) => add("time", name),
        }
        if let Some(format) = &self.time_format {
            add("time-format", &format.to_string());
        }
        if let Some(unit) = self.unit {
            add("time-unit", &unit.to_string());
        }
        match self.missing {
            Missing::Refuse => {}
            Missing::Hold => add("missing", "hold"),
            Missing::False => add("missing", "false"),
        }
        if !self.by.is_empty() {
            add("by", &self.by.join(","));
        }
        if let Some(key) = &self.case {
            add("case", key);
        }
        if self.keyless == Keyless::Share {
            add("keyless", "share");
        }
        if let Some(clock) = &self.clock {
            add("clock", clock);
        }
        match self.decimal {
            None => {}
            Some(DecimalMark::Point) => add("decimal", "point"),
            Some(DecimalMark::Comma) => add("decimal", "comma"),
        }
        if self.max_input != InputLimit::default() {
            add("max-input", &self.max_input.0.to_string());
        }
        if self.held {
            flags.push("--held".to_owned());
        }
        flags.join(" ")
    }
}

/// `text` as one word of a POSIX shell.
pub(super) fn shell_word(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "._".contains(letter);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
