//! Which page of the help is open, and how far it is scrolled.

use crate::tui::action::{HelpPage, Way};
use crate::tui::canvas::Drawn;

/// An open page of the help.
pub struct Help {
    pub page: HelpPage,
    /// The first line in view.
    pub first_line: usize,
}

impl Help {
    pub fn new(page: HelpPage) -> Self {
        Self {
            page,
            first_line: 0,
        }
    }

    /// Scrolls by `lines`, but no further than the text of the last frame went.
    pub fn scroll(&mut self, way: Way, lines: usize, drawn: &Drawn) {
        self.first_line = way.moved(self.first_line, lines, drawn.max_help_scroll + 1);
    }
}
