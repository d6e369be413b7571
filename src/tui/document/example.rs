//! Documents whose trace is a generated example, and those that have none.

use std::sync::Arc;

use super::{Document, TraceFile};
use crate::engine::At;
use crate::error::Result;
use crate::formula::Setting;
use crate::trace::ReadOptions;

impl Document {
    /// This document's spec on a generated trace, with the way back.
    ///
    /// The trace is read and judged as the search did, however the user's own files are.
    pub fn with_example(&self, name: &str, csv: &str) -> Result<Self> {
        let plain = self.read_with(ReadOptions {
            missing: self.at_home().options().missing,
            ..ReadOptions::default()
        });
        Ok(Self {
            home: Some(Arc::new(self.at_home())),
            chosen: Setting::ALL.to_vec(),
            was_asked: true,
            was_asked_for_key: true,
            added: Vec::new(),
            at: At::default(),
            ..plain.with_trace(TraceFile::given(name, csv))?
        })
    }

    /// The document that this example was opened from, with the spec as it is now.
    ///
    /// Any other document is its own home.
    pub fn at_home(&self) -> Self {
        let home = self.home.as_deref().unwrap_or(self);
        Self {
            spec: self.spec.clone(),
            requirement: self.requirement,
            ..home.clone()
        }
    }
}
