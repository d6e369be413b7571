//! A spec: the requirements of one file.

use std::sync::Arc;

use super::setting::{Setting, SettingLine};
use super::source::{SourceText, Span};
use super::tree::Formula;
use crate::error::{Error, ErrorKind, Result};
use crate::text::{listed, quoted};

/// How many requirements an error lists.
const LISTED_NAMES: usize = 12;

/// A formula that a trace should satisfy.
#[derive(Clone, Debug)]
pub struct Requirement {
    /// A bare formula has none.
    pub name: Option<String>,
    pub formula: Arc<Formula>,
    /// The formula's place in the spec's text.
    pub body: Span,
}

/// At least one requirement, and the text that they come from.
#[derive(Clone, Debug)]
pub struct Spec {
    pub source: Arc<SourceText>,
    pub requirements: Vec<Requirement>,
    /// The names that `let` defines.
    pub definitions: Vec<String>,
    /// No two are for one setting.
    pub settings: Vec<SettingLine>,
}

impl Spec {
    /// The index of the requirement called `name`: exactly so, or else in another letter case.
    pub fn find(&self, name: &str) -> Result<usize> {
        let lower = name.to_lowercase();
        let mut alike = Vec::new();
        for (index, requirement) in self.requirements.iter().enumerate() {
            let own = requirement.name.as_deref().unwrap_or_default();
            if own == name {
                return Ok(index);
            }
            if own.to_lowercase() == lower {
                alike.push(index);
            }
        }
        match alike[..] {
            [only] => Ok(only),
            _ => Err(self.unknown_requirement(name)),
        }
    }

    /// The text with `setting` given `value`, or without its statement for `None`.
    pub fn text_with(&self, setting: Setting, value: Option<&str>) -> String {
        let mut text = self.source.text.clone();
        let line = value.map(|value| setting.line(value)).unwrap_or_default();
        if let Some(old) = self.settings.iter().find(|old| old.setting == setting) {
            text.replace_range(old.span.clone(), &line);
        } else if value.is_some() {
            let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
            match self.settings.first() {
                Some(first) => text.insert_str(first.span.start, &(line + line_end)),
                None => text.insert_str(0, &(line + line_end + line_end)),
            }
        }
        text
    }

    fn unknown_requirement(&self, name: &str) -> Error {
        let requirements = self.requirements.iter();
        let names = requirements.filter_map(|requirement| requirement.name.as_deref());
        let known = listed(names.map(quoted), LISTED_NAMES);
        let help = if known.is_empty() {
            "it holds one formula without a name".to_owned()
        } else {
            format!("it has {known}")
        };
        let message = format!("there is no requirement named {}", quoted(name));
        Error::new(ErrorKind::Formula, message)
            .in_file(self.source.name())
            .help(help)
    }
}
