//! Help for a name that is no column of a file, but a value in one.

use super::Loader;
use crate::error::{Error, ErrorKind};
use crate::formula::{Formula, Usage, spell_name};
use crate::progress::Progress;

impl Loader {
    /// `error` with the test to write, if it is about a flag that is a text near the file's start.
    pub(super) fn with_value_as_help(
        &self,
        error: Error,
        formulas: &[&Formula],
        progress: &Progress,
    ) -> Error {
        let has_time_column = self.format().is_ok_and(|format| format.has_time_column());
        if error.kind() != ErrorKind::Formula || !has_time_column {
            return error;
        }
        let mut mentions = formulas.iter().flat_map(|formula| &formula.mentions);
        let at_fault = mentions.find(|mention| error.span().as_ref() == Some(&mention.span));
        let Some(flag) = at_fault.filter(|mention| mention.usage == Usage::Flag) else {
            return error;
        };
        let value = &*flag.name;
        match self.column_with_value(value, progress) {
            Some(column) => {
                let column = spell_name(&column);
                error.help(format!("that is a value; write {column} == \"{value}\""))
            }
            None => error,
        }
    }

    /// The first column that has the text `value`, unless that is also a column's name.
    fn column_with_value(&self, value: &str, progress: &Progress) -> Option<String> {
        let sample = self.sample_of_head(progress)?;
        if sample.names.resolve(value).is_ok() {
            return None;
        }
        let has_value = |name: &&String| {
            let column = sample.column(name, Usage::Text);
            let texts = column.and_then(|column| column.texts());
            texts.is_some_and(|texts| texts.code(value).is_some())
        };
        sample.names.list().iter().find(has_value).cloned()
    }
}
