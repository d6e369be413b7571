//! Moving among the cases of a file, and opening one.

use crate::text::quoted;
use crate::tui::action::{Action, CasesAction, ViewId, Way};
use crate::tui::analysis::CaseList;
use crate::tui::app::{App, Overlay, Prompt};
use crate::tui::document::OpenCase;
use crate::tui::load::Purpose;
use crate::tui::status::Tone;

impl App {
    pub(super) fn act_on_cases(&mut self, action: CasesAction) {
        let analysis = self.session.analysis.as_ref();
        let Some(list) = analysis.and_then(|analysis| analysis.cases.clone()) else {
            return;
        };
        let view = &mut self.views.cases;
        match action {
            CasesAction::Page(way) => view.turn_page(way, &self.session.drawn),
            CasesAction::End(way) => view.move_selection(way, usize::MAX),
            CasesAction::ListNextGroup(way) => {
                view.list_next_group(way);
                view.complete_listed_group(&mut self.session);
            }
            CasesAction::ListGroup(index) => {
                view.list_group(index);
                view.complete_listed_group(&mut self.session);
            }
            CasesAction::Pick(case) if view.selected_case() == Some(case) => {
                self.open_selected(&list, ViewId::Timeline);
            }
            CasesAction::Pick(case) => {
                view.select_case(case);
            }
            CasesAction::OpenIn(shown_in) => self.open_selected(&list, shown_in),
            CasesAction::OpenFailing(way) => self.open_next_failing(&list, way),
            CasesAction::Requirement(index) => self.switch_requirement(index),
        }
    }

    fn open_selected(&mut self, list: &CaseList, shown_in: ViewId) {
        if let Some(case) = self.views.cases.selected_case() {
            self.open_case(list, case);
            self.act(Action::ShowView(shown_in));
        }
    }

    /// Counts from the selected case while the list is on screen, and else from the open one.
    fn open_next_failing(&mut self, list: &CaseList, way: Way) {
        let from = match self.views.current {
            ViewId::Cases => self.views.cases.selected_case(),
            _ => self.open_case_index(),
        };
        let Some(next) = list.next_failing(from.unwrap_or(0), way) else {
            self.session.say("no case fails", Tone::Info);
            return;
        };
        if from == Some(next) {
            self.session.say("no other case fails", Tone::Info);
        }
        self.views.cases.select_case(next);
        self.open_case(list, next);
    }

    fn open_case_index(&self) -> Option<usize> {
        Some(self.session.trace()?.as_case()?.index)
    }

    fn open_case(&mut self, list: &CaseList, case: usize) {
        if self.open_case_index() == Some(case) {
            return;
        }
        let mut document = self.session.document.clone();
        document.case = Some(OpenCase::new(list.cases(), case));
        self.analyse(document, Purpose::Switch);
    }

    /// Asks for a part of a key, and lists the cases that have it.
    pub(super) fn ask_for_key(&mut self) {
        let accept = |app: &mut Self, typed: &str| {
            if typed.is_empty() {
                app.views.cases.drop_filter();
            } else if !app.views.cases.search(typed) {
                return Err(format!("no key contains {}", quoted(typed)));
            }
            Ok(())
        };
        let note = "a key, or a part of one; Enter alone lists all cases";
        self.overlay = Overlay::Prompt(Prompt::new("Find a case", note, accept));
    }
}
