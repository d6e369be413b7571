//! The menus and prompts that keys open.

use crate::tui::action::Ask;
use crate::tui::app::{App, Item, Menu, Overlay, Prompt};

impl App {
    pub(super) fn ask(&mut self, ask: Ask) {
        self.views.pause();
        match ask {
            Ask::Lesson => self.ask_lesson(),
            Ask::Requirement => self.ask_requirement(),
            Ask::Reading => self.ask_reading(),
            Ask::Column => self.ask_column(),
            Ask::Repair => self.ask_repair(),
            Ask::Open => self.ask_what_to_open(),
            Ask::TracePath => self.ask_path("Open a trace", Self::open_trace),
            Ask::SpecPath => self.ask_path("Open a spec", Self::open_spec),
            Ask::Save | Ask::SaveSpecAs | Ask::SaveTrace | Ask::SaveCase | Ask::SaveRange => {
                self.ask_to_save(ask)
            }
            Ask::Key => self.ask_for_key(),
            Ask::Place => {
                let note = "a position such as 12, or a time such as t=7.5";
                self.overlay = Overlay::Prompt(Prompt::new("Go to", note, Self::go_to));
            }
            Ask::Row => {
                let note = "part of a name or an operator; Enter alone finds the next";
                self.overlay = Overlay::Prompt(Prompt::new("Find a row", note, Self::find_row));
            }
        }
    }

    fn ask_repair(&mut self) {
        let mut items = Vec::new();
        for (index, repair) in self.views.why.repairs().iter().enumerate() {
            items.push(Item::new(repair.to_string(), move |app| {
                app.apply_repair(index);
            }));
        }
        if items.is_empty() {
            self.look_for_repairs();
            return;
        }
        let intro = "Each has been verified, and u takes it back.";
        self.overlay = Overlay::Menu(Menu::new("Repairs", intro, items));
    }
}
