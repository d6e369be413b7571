//! Quitting, and the question that guards unsaved edits.

use crate::tui::action::Ask;
use crate::tui::app::{App, Item, Menu, Overlay};
use crate::tui::session::TerminalCommand;

impl App {
    /// Quits, unless there are unsaved edits that the user has not yet been asked about.
    pub(super) fn quit(&mut self) {
        let is_confirmed = matches!(&self.overlay, Overlay::Menu(menu) if menu.confirms_quit);
        if is_confirmed || !self.session.document.is_unsaved() {
            self.quit_at_once();
            return;
        }
        self.views.contract.drop_question();
        if let Overlay::Editor(editor) = self.overlay.take() {
            self.leave_editor(editor.input.value());
        }
        let mut menu = self.unsaved_edits_menu("quit", Self::quit_at_once);
        menu.confirms_quit = true;
        self.overlay = Overlay::Menu(menu);
    }

    fn quit_at_once(&mut self) {
        self.session.terminal_command = Some(TerminalCommand::Quit(None));
    }

    /// Does `proceed`, but asks first if that `would_lose` edits. `verb` says what it does.
    pub(super) fn unless_unsaved(
        &mut self,
        would_lose: bool,
        verb: &str,
        proceed: impl FnOnce(&mut Self) + 'static,
    ) {
        if would_lose {
            self.overlay = Overlay::Menu(self.unsaved_edits_menu(verb, proceed));
        } else {
            proceed(self);
        }
    }

    fn unsaved_edits_menu(&self, verb: &str, proceed: impl FnOnce(&mut Self) + 'static) -> Menu {
        let document = &self.session.document;
        let edited = if !document.spec.is_edited() {
            "the trace"
        } else if document.has_unsaved_cells() {
            "the formula and the trace"
        } else {
            "the formula"
        };
        let intro = format!("Your edits to {edited} are not saved. Really {verb}?");
        let items = vec![
            Item::new("No, go back", |_| {}).key('n'),
            Item::new("Save first…", |app| app.ask(Ask::Save)).key('s'),
            Item::new(format!("Yes, {verb} without saving"), proceed).key('y'),
        ];
        Menu::new("Unsaved edits", intro, items)
    }
}
