//! Letting one pane fill the view.

use crate::tui::app::App;
use crate::tui::panes::PaneId;
use crate::tui::status::Tone;

impl App {
    /// Enlarges the view's next pane. After the last, all are shown again.
    pub(super) fn enlarge_next_pane(&mut self) {
        let next = self.session.drawn.panes.after(self.session.enlarged);
        self.enlarge(next);
    }

    /// Enlarges `pane`, or shows all panes again if it is enlarged already.
    pub(super) fn toggle_pane(&mut self, pane: PaneId) {
        if self.session.enlarged == Some(pane) {
            self.enlarge(None);
        } else {
            self.enlarge(Some(pane));
        }
    }

    fn enlarge(&mut self, pane: Option<PaneId>) {
        let session = &mut self.session;
        session.enlarged = pane;
        if pane.is_none() {
            return;
        }
        let text = match session.drawn.panes.after(pane) {
            Some(PaneId(next)) => format!("`z` enlarges the {next}, and `Esc` shows all panes"),
            None => "`z` or `Esc` shows all panes".to_owned(),
        };
        session.say(text, Tone::Info);
    }
}
