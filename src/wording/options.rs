//! The choices of how to read a trace, as the command line gives them.

use crate::error::{Error, ErrorKind};
use crate::formula::{Setting, Spec};
use crate::notice::{Remedy, TableRemedy, TimeRemedy};
use crate::trace::ReadOptions;

impl ReadOptions {
    /// The flags for the choices that are not the defaults, ready for a shell.
    pub fn flags(&self) -> String {
        let mut flags = Vec::new();
        for setting in Setting::ALL {
            let name = setting.name();
            match self.value(setting) {
                Some(_) if setting.is_switch() => flags.push(format!("--{name}")),
                Some(value) => flags.push(format!("--{name} {}", shell_word(&value))),
                None => {}
            }
        }
        flags.join(" ")
    }
}

impl Error {
    /// Names the `set` lines of `spec` that are in force, if a choice about reading may be at fault.
    ///
    /// The help speaks of flags, which the user has not given. Those that were given are `chosen`.
    pub(crate) fn naming_set_lines(self, spec: &Spec, chosen: &[Setting]) -> Self {
        let mut lines = Vec::new();
        for line in &spec.settings {
            if !chosen.contains(&line.setting) {
                let number = spec.source.text[..line.span.start].matches('\n').count() + 1;
                lines.push(format!("--{} on line {number}", line.setting.name()));
            }
        }
        if lines.is_empty() || !self.may_come_of_a_choice() {
            return self;
        }
        let file = spec.source.name();
        let lines = lines.join(", ");
        self.note(format!(
            "{file} sets {lines}; --unset NAME sets a line aside"
        ))
    }

    /// Whether the error is about how a trace is read, rather than about one of its rows.
    fn may_come_of_a_choice(&self) -> bool {
        match self.remedy() {
            Some(Remedy::Table(TableRemedy::CorrectPattern { .. })) => true,
            Some(Remedy::Table(TableRemedy::RaiseInputLimit { .. })) => true,
            Some(Remedy::Time(TimeRemedy::CorrectFormat)) => true,
            _ => {
                let is_of_reading = matches!(self.kind(), ErrorKind::Trace | ErrorKind::TimeColumn);
                is_of_reading && self.line().is_none()
            }
        }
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
