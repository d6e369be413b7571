//! The list of requirements, with each one's verdict and what lint finds in it.

use crate::error::Result;
use crate::formula::Requirement;
use crate::tui::analysis::Standing;
use crate::tui::app::{App, Item, Menu, Overlay};
use crate::tui::inquiry::Remarks;
use crate::tui::jobs::Lane;
use crate::tui::load::Purpose;
use crate::tui::theme::{self, BAD, Glyph, MUTED};

/// How many characters of a requirement's formula the list shows.
const FORMULA_WIDTH: usize = 100;
/// The findings that are spelled out for one requirement.
const MOST_SENTENCES: usize = 3;

impl App {
    pub(super) fn switch_requirement(&mut self, index: usize) {
        let mut document = self.session.document.clone();
        // An example has the columns of its own requirement alone.
        if document.home.is_some() && document.requirement != Some(index) {
            return self.show_gallery(Some(index));
        }
        document.requirement = Some(index);
        self.analyse(document, Purpose::Switch);
    }

    pub(super) fn ask_requirement(&mut self) {
        if !self.session.jobs.is_busy(Lane::Findings) {
            self.session.inquiries.findings.drop_unanswered();
        }
        self.list_requirements(self.session.document.requirement.unwrap_or(0));
    }

    pub(super) fn lists_requirements(&self) -> bool {
        matches!(&self.overlay, Overlay::Menu(menu) if menu.lists_requirements)
    }

    /// Brings the list up to date, if it is open.
    pub(super) fn refresh_requirements(&mut self) {
        if let Overlay::Menu(menu) = &self.overlay
            && menu.lists_requirements
        {
            self.list_requirements(menu.selected);
        }
    }

    fn list_requirements(&mut self, selected: usize) {
        let session = &self.session;
        let Some(spec) = session.spec() else {
            return;
        };
        let findings = &session.inquiries.findings;
        let open_standing = session.accepted.as_ref().map(|open| Ok(open.standing()));
        let mut items = Vec::new();
        for (index, requirement) in spec.requirements.iter().enumerate() {
            let standing = if session.document.requirement == Some(index) {
                open_standing.as_ref()
            } else {
                session.verdicts.get(index)
            };
            let mut item = requirement_item(index, requirement, standing);
            if let Some(remarks) = findings.found().and_then(|all| all.remarks.get(index)) {
                add_remarks(&mut item, remarks);
            }
            items.push(item);
        }
        let intro = match &findings.answer {
            None => "Lint is looking for mistakes…".to_owned(),
            Some(Ok(found)) => format!("{}{}.", found.summary, session.note_on_position()),
            Some(Err(error)) => format!("Lint cannot search this spec: {}", error.message()),
        };
        let mut menu = Menu::new("Requirements", intro, items);
        menu.selected = selected;
        menu.lists_requirements = true;
        self.overlay = Overlay::Menu(menu);
    }
}

fn add_remarks(item: &mut Item, remarks: &Remarks) {
    if remarks.words.is_empty() {
        return;
    }
    item.warning = format!("[{}]", remarks.words.join(", "));
    for sentence in remarks.sentences.iter().take(MOST_SENTENCES) {
        if !item.text.is_empty() {
            item.text.push('\n');
        }
        item.text += sentence;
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
