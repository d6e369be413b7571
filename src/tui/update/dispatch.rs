//! Handing each action to the part of the explorer that it is meant for.

use super::by_time;
use crate::tui::action::{Action, HelpPage, ViewId, Way};
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Overlay};
use crate::tui::overlays::help::Help;
use crate::tui::session::{Session, TerminalCommand};
use crate::tui::status::Tone;
use crate::tui::views::Views;

impl App {
    /// Does `action` now. Input goes through `receive`, which first waits for the jobs it needs.
    pub fn act(&mut self, action: Action) {
        if self.views.current == ViewId::Cases && action.needs_cursor() {
            self.session
                .say("that works within a case; `Enter` opens one", Tone::Info);
            return;
        }
        match action {
            Action::ShowView(view) => self.switch_view(view),
            Action::CycleView(way) => {
                let next = self.views.current.neighbour(way, &self.session.tabs());
                self.switch_view(next);
            }
            Action::Move(movement) => self.move_cursor(movement),
            Action::MoveRow(way) => self.with_analysis(|views, session, analysis| {
                views.on_screen_mut().move_row(way, session, analysis);
            }),
            Action::Explain => self.explain_cursor(),
            Action::ToggleMargin => self.toggle_margin(),
            Action::GoToCriticalPoint => self.find_critical_point(),
            Action::ToggleSpacing => by_time::toggle(&mut self.session),
            Action::ToggleRow => self.toggle_row(),
            Action::EnlargeNextPane => self.enlarge_next_pane(),
            Action::TogglePane(pane) => self.toggle_pane(pane),

            Action::Contract(own) => self.with_analysis(|views, session, analysis| {
                views.contract.update(own, session, analysis);
            }),
            Action::Timeline(own) => self.with_analysis(|views, session, analysis| {
                views.timeline.update(own, session, analysis);
            }),
            Action::Why(own) => self.with_analysis(|views, session, analysis| {
                views.why.update(own, session, analysis);
            }),
            Action::Circuit(own) => self.with_analysis(|views, session, analysis| {
                views.circuit.update(own, session, analysis);
            }),
            Action::Cases(own) => self.act_on_cases(own),
            Action::Gallery(own) => self.act_on_gallery(own),

            Action::Alter(change) => self.alter(change),
            Action::Ask(ask) => self.ask(ask),
            Action::Help(page) => self.open_help(page),
            Action::SavePicture => self.save_picture(),
            Action::Scroll(way, rows) => self.scroll_overlay(way, rows),
            Action::Pick(index) => self.pick_item(index),
            Action::Confirm => self.confirm(),
            Action::Complete => self.complete(),
            Action::Templates => self.choose_pattern(),
            Action::ToggleSyntaxCard => self.toggle_card(),
            Action::ToggleDifference => self.toggle_difference(),
            Action::Cancel => self.cancel(),
            Action::Redraw => self.session.terminal_command = Some(TerminalCommand::Redraw),
            Action::Suspend => self.session.terminal_command = Some(TerminalCommand::Suspend),
            Action::Quit | Action::Interrupt => self.quit(),
        }
    }

    /// Runs `act` with the analysis on screen. Without one there is no view, and nothing happens.
    fn with_analysis(&mut self, act: impl FnOnce(&mut Views, &mut Session, &Analysis)) {
        if let Some(analysis) = self.session.analysis.clone() {
            act(&mut self.views, &mut self.session, &analysis);
        }
    }

    fn switch_view(&mut self, view: ViewId) {
        // A click is on the last frame, which may have had more tabs.
        if !self.session.tabs().contains(&view) {
            return;
        }
        self.with_analysis(|views, session, _| {
            views.pause();
            views.on_screen_mut().exited(session);
            views.current = view;
            session.enlarged = None;
            views.on_screen_mut().entered(session);
        });
    }

    fn explain_cursor(&mut self) {
        self.with_analysis(|views, session, _| {
            views.pause();
            views.on_screen_mut().exited(session);
            // Explaining the cursor takes the place of `entered`.
            views.current = ViewId::Why;
            session.enlarged = None;
            views.why.explain(session.cursor, session);
        });
    }

    fn open_help(&mut self, page: HelpPage) {
        self.views.contract.drop_question();
        self.overlay = Overlay::Help(Help::new(page));
    }

    fn scroll_overlay(&mut self, way: Way, rows: usize) {
        match &mut self.overlay {
            Overlay::Help(help) => help.scroll(way, rows, &self.session.drawn),
            Overlay::Menu(menu) => menu.scroll(way, rows),
            Overlay::Columns(picker) => picker.scroll(way, rows),
            Overlay::Editor(editor) => {
                editor.recall(way, &self.formulas);
                self.preview();
            }
            Overlay::None | Overlay::Prompt(_) => {}
        }
    }

    fn pick_item(&mut self, index: usize) {
        match &mut self.overlay {
            Overlay::Menu(menu) => menu.selected = index,
            Overlay::Columns(picker) => picker.selected = index,
            _ => return,
        }
        self.confirm();
    }

    /// Accepts whatever is selected or typed in the overlay.
    fn confirm(&mut self) {
        match self.overlay.take() {
            Overlay::Menu(menu) => menu.choose_selected(self),
            Overlay::Columns(picker) => self.toggle_column(picker),
            Overlay::Prompt(prompt) => {
                if let Some(refused) = prompt.submit(self) {
                    self.overlay = Overlay::Prompt(refused);
                }
            }
            // The editor stays open until its formula has been checked.
            Overlay::Editor(editor) => {
                self.overlay = Overlay::Editor(editor);
                self.accept_formula();
            }
            Overlay::None | Overlay::Help(_) => {}
        }
    }

    /// Closes the overlay, or else stops the jobs, or else dismisses the error, the range and
    /// the enlargement of a pane.
    fn cancel(&mut self) {
        match self.overlay.take() {
            Overlay::Editor(editor) => self.leave_editor(editor.input.value()),
            Overlay::Menu(menu) => {
                if let Some(error) = menu.unanswered {
                    self.fail(error);
                }
            }
            Overlay::Help(_) | Overlay::Columns(_) | Overlay::Prompt(_) => {}
            Overlay::None if self.session.jobs.is_idle() => {
                if self.session.problem.is_none() {
                    self.gallery.is_open = false;
                }
                self.session.problem = None;
                self.session.mark = None;
                self.session.enlarged = None;
                if self.views.current == ViewId::Cases {
                    self.views.cases.drop_filter();
                }
            }
            Overlay::None => {
                self.session.jobs.cancel_all();
                self.session.say("cancelled", Tone::Info);
            }
        }

        let session = &mut self.session;
        let has_nothing_to_show = !session.is_open() && session.jobs.is_idle();
        if has_nothing_to_show && session.terminal_command.is_none() {
            session.terminal_command = Some(TerminalCommand::Quit(None));
        }
    }
}
