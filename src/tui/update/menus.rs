//! The menus and prompts that keys open.

use crate::error::Result;
use crate::formula::Requirement;
use crate::tui::action::Ask;
use crate::tui::analysis::Standing;
use crate::tui::app::{App, Item, Menu, Overlay, Prompt};
use crate::tui::load::Purpose;
use crate::tui::theme::{self, BAD, Glyph, MUTED};

/// How many characters of a requirement's formula the list shows.
const FORMULA_WIDTH: usize = 100;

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
            self.say_there_is_no_repair();
            return;
        }
        let intro = "Each has been verified, and u takes it back.";
        self.overlay = Overlay::Menu(Menu::new("Repairs", intro, items));
    }

    pub(super) fn switch_requirement(&mut self, index: usize) {
        let mut document = self.session.document.clone();
        document.requirement = Some(index);
        self.analyse(document, Purpose::Switch);
    }

    fn ask_requirement(&mut self) {
        let Some(analysis) = &self.session.accepted else {
            return;
        };
        let open = analysis.formula().requirement;
        let open_standing = Ok(analysis.standing());
        let mut items = Vec::new();
        for (index, requirement) in analysis.spec.requirements.iter().enumerate() {
            let standing = if index == open {
                Some(&open_standing)
            } else {
                self.session.verdicts.get(index)
            };
            items.push(requirement_item(index, requirement, standing));
        }
        let mut menu = Menu::new("Requirements", "", items);
        menu.selected = open;
        self.overlay = Overlay::Menu(menu);
    }
}

/// The item that switches to the requirement at `index`. Its `standing` may not be known yet.
fn requirement_item(
    index: usize,
    requirement: &Requirement,
    standing: Option<&Result<Standing>>,
) -> Item {
    let switch = move |app: &mut App| app.switch_requirement(index);
    let formula = &requirement.formula;
    let brief = formula.brief(formula.root(), FORMULA_WIDTH);
    let name = requirement.name.as_deref().unwrap_or("the formula");
    let mut item = Item::new(name, switch).aside(&brief);
    match standing {
        Some(Ok(standing)) => {
            let outcome = standing.outcome;
            if standing.cases.is_some() {
                item.aside = standing.to_string();
            }
            item.mark = theme::requirement_mark(outcome.holds, outcome.settled);
            item.text = format!("`{brief}` {standing}.");
        }
        Some(Err(error)) => {
            item.mark = Glyph::new("!", BAD);
            item.text = error.summary();
        }
        None => item.mark = Glyph::new("·", MUTED),
    }
    item
}
