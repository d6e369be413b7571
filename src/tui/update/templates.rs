//! Writing a formula from a template: its pattern, its stretch, and then each blank.

use tui_input::Input;

use crate::tui::app::{App, Item, Menu, Overlay, Prompt};
use crate::tui::overlays::editor::usable_names;
use crate::tui::templates::{Blank, RequirementPattern, Stretch, Template};

/// More names than this fit on no line.
const MOST_NAMES: usize = 40;

impl App {
    /// Leaves the editor for the list of patterns. What was typed can still be recalled.
    pub(super) fn choose_pattern(&mut self) {
        if let Overlay::Editor(editor) = self.overlay.take() {
            self.leave_editor(editor.input.value());
        }
        let items = RequirementPattern::ALL.map(|pattern| {
            let item = Item::new(pattern.name(), move |app| app.choose_stretch(pattern));
            described(item, &Template::new(pattern, Stretch::Throughout))
        });
        let intro = "What should the requirement ask for? You fill in the capitals next.";
        self.overlay = Overlay::Menu(Menu::new("Patterns", intro, items.into()));
    }

    fn choose_stretch(&mut self, pattern: RequirementPattern) {
        let items = Stretch::ALL.map(|stretch| {
            let template = Template::new(pattern, stretch);
            let chosen = template.clone();
            let item = Item::new(stretch.name(), move |app| app.fill_in(chosen));
            described(item, &template)
        });
        let intro = "In which part of a trace?";
        self.overlay = Overlay::Menu(Menu::new("Scope", intro, items.into()));
    }

    /// Asks for the next blank, or with none left opens the editor on the formula.
    fn fill_in(&mut self, template: Template) {
        let Some(blank) = template.next_blank() else {
            self.open_editor();
            if let Overlay::Editor(editor) = &mut self.overlay {
                editor.input = Input::new(template.formula());
            }
            return self.preview();
        };
        let reading = template.english();
        let note = format!("{reading}\n{}", self.what_fits(blank));
        let accept = move |app: &mut App, answer: &str| {
            if answer.is_empty() || !app.would_parse(&blank.tried_with(answer)) {
                return Err(format!("{reading}\nexpected {}", app.what_fits(blank)));
            }
            app.fill_in(template.filled(answer));
            Ok(())
        };
        let mut prompt = Prompt::new(blank.name(), note, accept);
        prompt.takes_names = true;
        self.overlay = Overlay::Prompt(prompt);
    }

    /// Whether `formula` could stand in the editor, where it may use the spec's definitions.
    fn would_parse(&self, formula: &str) -> bool {
        let draft = self.session.document.with_text(self.edited_span(), formula);
        draft.spec.parse().is_ok()
    }

    fn what_fits(&self, blank: Blank) -> String {
        if blank == Blank::Duration {
            return "a number, as in 3 or 500ms; inf sets no limit".to_owned();
        }
        let names = usable_names(&self.session, MOST_NAMES);
        if names.is_empty() {
            return "a name, or a comparison such as speed > 5".to_owned();
        }
        format!("a name or a comparison: {}", names.join("  "))
    }
}

/// `item` with the English reading of `template` beside it, and its formula below the list.
fn described(mut item: Item, template: &Template) -> Item {
    item.aside = template.english();
    item.text = format!("{}\n{}", item.aside, template.formula());
    item
}
