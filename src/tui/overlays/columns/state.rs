//! What has been typed, and the columns that match it.

use std::sync::Arc;

use tui_input::Input;

use crate::trace::Names;
use crate::tui::action::Way;

/// A list of a file's columns that narrows as the user types.
pub struct ColumnPicker {
    pub input: Input,
    pub(super) names: Arc<Names>,
    /// The columns that are on the timeline.
    added: Vec<String>,
    /// The indices of the names that match, the best first.
    pub(super) matches: Vec<usize>,
    /// An index of `matches`.
    pub selected: usize,
}

impl ColumnPicker {
    pub fn new(names: Arc<Names>, added: Vec<String>) -> Self {
        let mut picker = Self {
            input: Input::default(),
            names,
            added,
            matches: Vec::new(),
            selected: 0,
        };
        picker.filter();
        picker
    }

    /// Finds the names that hold every typed word, in any letter case.
    ///
    /// Those that end in what is typed come first, the shortest before the others. Until
    /// something is typed, the added ones do.
    pub fn filter(&mut self) {
        let typed = self.input.value().trim().to_lowercase();
        let mut ranked = Vec::new();
        for (index, name) in self.names.list().iter().enumerate() {
            let lower = name.to_lowercase();
            if !typed.split_whitespace().all(|word| lower.contains(word)) {
                continue;
            }
            let rank = if typed.is_empty() {
                usize::from(!self.is_added(name))
            } else if lower.ends_with(&typed) {
                name.len()
            } else {
                usize::MAX
            };
            ranked.push((rank, index));
        }
        ranked.sort();
        self.matches = ranked.into_iter().map(|(_, index)| index).collect();
        self.selected = 0;
    }

    pub fn scroll(&mut self, way: Way, rows: usize) {
        self.selected = way.moved(self.selected, rows, self.matches.len());
    }

    pub fn selected_name(&self) -> Option<&str> {
        let &index = self.matches.get(self.selected)?;
        Some(&self.names.list()[index])
    }

    pub fn is_added(&self, name: &str) -> bool {
        self.added.iter().any(|added| added == name)
    }
}
