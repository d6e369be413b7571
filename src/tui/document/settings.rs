//! How a document's trace is read: as the user chose, and otherwise as its spec says.

use super::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::Setting;
use crate::trace::ReadOptions;

impl Document {
    /// This document with its trace read as its spec says now.
    ///
    /// Edits belong to rows that another reading may change, so unsaved ones forbid that.
    pub fn following_spec(self) -> Result<Self> {
        // A spec that does not parse is reported when it is analysed.
        let Ok(spec) = self.spec.parse() else {
            return Ok(self);
        };
        let options = self.options().over_spec(&self.chosen, &spec)?;
        if options == *self.options() || self.circuit.is_some() {
            return Ok(self);
        }
        if self.has_unsaved_cells() {
            let message = "the spec reads the trace in another way, but you have unsaved edits";
            let help = "S saves the trace under another name; or undo your edits";
            return Err(Error::new(ErrorKind::Io, message).help(help));
        }
        Ok(Self {
            edits: Vec::new(),
            saved_edits: Vec::new(),
            ..self.read_with(options)
        })
    }

    /// This document with a `set` line for each choice that its spec lacks, if it lacks one.
    ///
    /// The open case is left out, since it would keep the spec from checking the others.
    pub fn with_choices_in_spec(&self) -> Option<Self> {
        // How an example is read is no choice of the user's.
        if self.home.is_some() {
            return None;
        }
        let mut document = self.clone();
        let stated = ReadOptions::of_spec(&self.spec.parse().ok()?).ok()?;
        // Each new line goes on top, so the last comes first.
        for setting in self.options().differences(&stated).into_iter().rev() {
            if setting == Setting::Case {
                continue;
            }
            let spec = document.spec.parse().ok()?;
            let value = self.options().value(setting);
            document.spec.text = spec.text_with(setting, value.as_deref()).into();
            document.chosen.retain(|&chosen| chosen != setting);
        }
        (document.spec.text != self.spec.text).then_some(document)
    }
}
