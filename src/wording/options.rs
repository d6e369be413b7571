//! The choices of how to read a trace, as the command line gives them.

use crate::formula::Setting;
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

/// `text` as one word of a POSIX shell.
pub(super) fn shell_word(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "._".contains(letter);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
