//! The options for reading as texts, which is how flags and `set` lines give them.

use super::{DecimalMark, Missing, ReadOptions, TimeColumn};
use crate::error::Result;
use crate::formula::{Setting, Spec};
use crate::text::quoted;
use crate::trace::Keyless;

/// A value of a setting that has only a few, and the word for it.
struct Word<T>(&'static str, T);

const MISSING: &[Word<Missing>] = &[
    Word("hold", Missing::Hold),
    Word("false", Missing::False),
    Word("refuse", Missing::Refuse),
];
const KEYLESS: &[Word<Keyless>] = &[Word("skip", Keyless::Skip), Word("share", Keyless::Share)];
const DECIMAL: &[Word<DecimalMark>] = &[
    Word("point", DecimalMark::Point),
    Word("comma", DecimalMark::Comma),
];
const SWITCH: &[Word<bool>] = &[Word(Setting::ON, true), Word("false", false)];

/// What stands for no time column.
const NO_TIME: &str = "none";

impl ReadOptions {
    /// The values that `setting` can have, if they are few enough to list.
    pub fn words_for(setting: Setting) -> Option<Vec<&'static str>> {
        match setting {
            Setting::Missing => Some(words(MISSING)),
            Setting::Keyless => Some(words(KEYLESS)),
            Setting::Decimal => Some(words(DECIMAL)),
            Setting::Held => Some(words(SWITCH)),
            _ => None,
        }
    }

    /// Gives `setting` the value that `text` spells. An error says what is wrong with the text.
    pub fn set(&mut self, setting: Setting, text: &str) -> Result<(), String> {
        match setting {
            Setting::Time if text.eq_ignore_ascii_case(NO_TIME) => self.time = TimeColumn::None,
            Setting::Time => self.time = TimeColumn::Named(text.to_owned()),
            Setting::TimeFormat => self.time_format = Some(text.parse()?),
            Setting::TimeUnit => self.unit = Some(text.parse()?),
            Setting::Missing => self.missing = meaning(MISSING, text)?,
            Setting::Held => self.held = meaning(SWITCH, text)?,
            Setting::Clock => self.clock = Some(text.to_owned()),
            Setting::By => self.by = text.split(',').map(listed_name).collect(),
            Setting::Case => self.case = Some(text.to_owned()),
            Setting::Keyless => self.keyless = meaning(KEYLESS, text)?,
            Setting::Pattern => self.pattern = Some(text.parse()?),
            Setting::Decimal => self.decimal = Some(meaning(DECIMAL, text)?),
            Setting::MaxInput => self.max_input = text.parse()?,
        }
        Ok(())
    }

    /// The text for which [`Self::set`] gives `setting` its value, unless that is the default.
    pub fn value(&self, setting: Setting) -> Option<String> {
        let text = self.text_of(setting);
        if text == Self::default().text_of(setting) {
            return None;
        }
        text
    }

    fn text_of(&self, setting: Setting) -> Option<String> {
        match setting {
            Setting::Time => match &self.time {
                TimeColumn::Find => None,
                TimeColumn::None => Some(NO_TIME.to_owned()),
                TimeColumn::Named(name) => Some(name.clone()),
            },
            Setting::TimeFormat => self.time_format.as_ref().map(ToString::to_string),
            Setting::TimeUnit => self.unit.map(|unit| unit.to_string()),
            Setting::Missing => word(MISSING, self.missing),
            Setting::Held => word(SWITCH, self.held),
            Setting::Clock => self.clock.clone(),
            Setting::By => Some(self.by.join(",")),
            Setting::Case => self.case.clone(),
            Setting::Keyless => word(KEYLESS, self.keyless),
            Setting::Pattern => self.pattern.as_ref().map(ToString::to_string),
            Setting::Decimal => word(DECIMAL, self.decimal?),
            Setting::MaxInput => Some(self.max_input.0.to_string()),
        }
    }

    /// Gives `setting` the value that it has in `other`.
    fn copy(&mut self, setting: Setting, other: &Self) {
        match setting {
            Setting::Time => self.time.clone_from(&other.time),
            Setting::TimeFormat => self.time_format.clone_from(&other.time_format),
            Setting::TimeUnit => self.unit = other.unit,
            Setting::Missing => self.missing = other.missing,
            Setting::Held => self.held = other.held,
            Setting::Clock => self.clock.clone_from(&other.clock),
            Setting::By => self.by.clone_from(&other.by),
            Setting::Case => self.case.clone_from(&other.case),
            Setting::Keyless => self.keyless = other.keyless,
            Setting::Pattern => self.pattern.clone_from(&other.pattern),
            Setting::Decimal => self.decimal = other.decimal,
            Setting::MaxInput => self.max_input = other.max_input,
        }
    }

    /// The settings that have another value in `other`.
    pub fn differences(&self, other: &Self) -> Vec<Setting> {
        let differs = |&setting: &Setting| self.text_of(setting) != other.text_of(setting);
        Setting::ALL.into_iter().filter(differs).collect()
    }

    /// The options that the `set` lines of `spec` state.
    pub fn of_spec(spec: &Spec) -> Result<Self> {
        let mut options = Self::default();
        for line in &spec.settings {
            options.set(line.setting, &line.value).map_err(|fault| {
                let name = quoted(line.setting.name());
                let message = format!("{name} cannot be {}", quoted(&line.value));
                let error = spec.source.syntax_error(line.value_span.clone(), message);
                error.help(fault)
            })?;
        }
        Ok(options)
    }

    /// These options for the settings that are `chosen`, and those of `spec` for the rest.
    pub fn over_spec(&self, chosen: &[Setting], spec: &Spec) -> Result<Self> {
        let stated = Self::of_spec(spec)?;
        let mut options = self.clone();
        for setting in Setting::ALL {
            if !chosen.contains(&setting) {
                options.copy(setting, &stated);
            }
        }
        Ok(options)
    }
}

/// A name in a list, without the blanks or the quotes around it.
fn listed_name(item: &str) -> String {
    let item = item.trim();
    let inside = |quote: char| item.strip_prefix(quote)?.strip_suffix(quote);
    let unquoted = ['`', '"', '\''].into_iter().find_map(inside);
    unquoted.unwrap_or(item).to_owned()
}

fn words<T>(choices: &[Word<T>]) -> Vec<&'static str> {
    choices.iter().map(|choice| choice.0).collect()
}

fn meaning<T: Copy>(choices: &[Word<T>], text: &str) -> Result<T, String> {
    let is_meant = |choice: &&Word<T>| choice.0.eq_ignore_ascii_case(text);
    match choices.iter().find(is_meant) {
        Some(choice) => Ok(choice.1),
        None => Err(format!("write {}", words(choices).join(" or "))),
    }
}

fn word<T: PartialEq>(choices: &[Word<T>], value: T) -> Option<String> {
    let choice = choices.iter().find(|choice| choice.1 == value)?;
    Some(choice.0.to_owned())
}
