//! From input to actions, and from actions to new state: one file for each kind of action.

mod alter;
mod editor;
mod follow;
mod load;
mod menus;
mod navigate;
mod playback;
mod questions;
mod save;
mod why;

use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use tui_input::backend::crossterm::EventHandler;

use super::action::{Action, Alter, Ask, Move, Way};
use super::app::{App, TerminalCommand};
use super::canvas::Target;
use super::complete;
use super::jobs::{Lane, Message};
use super::keys::{self, Scope};
use super::mode::{Item, Menu, Mode};
use super::theme::{BAD, MUTED};

/// How often a running job's progress is drawn.
const PROGRESS: Duration = Duration::from_millis(100);

impl App {
    /// Takes in a message, and tells whether the screen may have changed.
    pub fn receive(&mut self, message: Message) -> bool {
        match message {
            Message::Input(Event::Mouse(MouseEvent {
                kind: MouseEventKind::Moved,
                ..
            })) => return false,
            Message::Input(Event::Key(key)) if key.kind == KeyEventKind::Release => return false,
            Message::Input(event) => self.input(event),
            Message::Suspend => self.request = Some(TerminalCommand::Suspend),
            Message::Terminate(signal) => self.request = Some(TerminalCommand::Terminate(signal)),
            Message::Finished(job, finish) => {
                if self.jobs.retire(&job) {
                    finish(self);
                }
                while self.request.is_none()
                    && self
                        .deferred
                        .front()
                        .is_some_and(|event| !self.must_wait(self.action(event)))
                {
                    self.deferred
                        .pop_front()
                        .into_iter()
                        .for_each(|event| self.handle(&event));
                }
            }
        }
        true
    }

    /// How long the loop may sleep if nothing happens.
    pub fn poll_timeout(&self) -> Option<Duration> {
        let look = self
            .document
            .files()
            .iter()
            .any(Option::is_some)
            .then_some(self.next_look);
        let timed = [self.playback.due, look]
            .into_iter()
            .flatten()
            .map(|due| due.saturating_duration_since(Instant::now()));
        timed.chain(self.jobs.running().map(|_| PROGRESS)).min()
    }

    /// Does what is due by `now`, and tells whether the screen may have changed.
    pub fn tick(&mut self, now: Instant) -> bool {
        self.follow_files(now);
        self.play_on(now) || self.jobs.running().is_some()
    }

    /// The scopes of the keys that apply now, the first ones first.
    pub fn scopes(&self) -> Vec<Scope> {
        let own: &[Scope] = match self.mode {
            Mode::Browse => &[&[Scope::View(self.view)], &Scope::BROWSING[..]].concat(),
            Mode::Help(_) | Mode::Words(_) | Mode::Notices(_) => &[Scope::Text],
            Mode::Menu(_) => &[Scope::Menu],
            Mode::Prompt(_) => &[Scope::Prompt],
            Mode::Editor(_) => &[Scope::Editor],
            Mode::Quiz => &[Scope::Quiz],
        };
        [own, &[Scope::Always]].concat()
    }

    fn action(&self, event: &Event) -> Option<Action> {
        match (event, &self.mode) {
            (Event::Key(key), Mode::Menu(menu)) => {
                let picked = menu
                    .items
                    .iter()
                    .position(|item| item.key.map(KeyCode::Char) == Some(key.code));
                picked
                    .map(Action::Pick)
                    .or_else(|| keys::action(&self.scopes(), *key))
            }
            (Event::Key(key), _) => keys::action(&self.scopes(), *key),
            (Event::Mouse(mouse), _) => self.mouse_action(mouse),
            _ => None,
        }
    }

    fn mouse_action(&self, mouse: &MouseEvent) -> Option<Action> {
        use MouseEventKind::{Down, Drag, ScrollDown, ScrollLeft, ScrollRight, ScrollUp};
        let way = if matches!(mouse.kind, ScrollUp | ScrollLeft) {
            Way::Back
        } else {
            Way::Forward
        };
        let sideways = mouse.modifiers.contains(KeyModifiers::SHIFT)
            || matches!(mouse.kind, ScrollLeft | ScrollRight);
        match (mouse.kind, self.frame.target(mouse.column, mouse.row)) {
            (Down(MouseButton::Left), Some(Target::Action(action))) => Some(action),
            (
                Down(MouseButton::Left) | Drag(MouseButton::Left),
                Some(Target::Cells(strip, node)),
            ) => Some(Action::Move(Move::Select(
                node,
                Some(strip.position_at(mouse.column)),
            ))),
            (ScrollUp | ScrollDown | ScrollLeft | ScrollRight, target) => match self.mode {
                Mode::Browse | Mode::Quiz
                    if sideways || matches!(target, Some(Target::Cells(..))) =>
                {
                    Some(Action::Move(Move::Wheel(way)))
                }
                Mode::Browse | Mode::Quiz => Some(Action::Move(Move::Row(way))),
                Mode::Editor(_) | Mode::Prompt(_) => None,
                _ => Some(Action::Scroll(way, 1)),
            },
            _ => None,
        }
    }

    /// Whether `action` needs the result of a job that still runs.
    fn must_wait(&self, action: Option<Action>) -> bool {
        use Lane::{Analysis, Opening, Proof, Repairs, Saving, Verdicts};
        let lanes: &[Lane] = match action {
            Some(Action::Interrupt | Action::Suspend | Action::Cancel) => &[],
            Some(Action::Quit) => &[Saving],
            _ if self.jobs.is_busy(Opening) => return true,
            Some(Action::Alter(Alter::Repair(_)) | Action::Ask(Ask::Repair)) => {
                &[Analysis, Saving, Proof, Repairs]
            }
            Some(Action::Play(_)) => &[Analysis],
            Some(Action::Copy) => &[Analysis, Proof],
            Some(Action::Ask(Ask::Requirement)) => &[Analysis, Saving, Verdicts],
            Some(Action::Ask(Ask::Place | Ask::Row)) => &[],
            Some(Action::Alter(_) | Action::Ask(_) | Action::Confirm | Action::Pick(_)) => {
                &[Analysis, Saving]
            }
            _ => &[],
        };
        lanes.iter().any(|&lane| self.jobs.is_busy(lane))
    }

    fn input(&mut self, event: Event) {
        let action = self.action(&event);
        let is_typed = matches!(event, Event::Key(_) | Event::Paste(_));
        let jumps_queue = matches!(
            action,
            Some(Action::Interrupt | Action::Suspend | Action::Cancel)
        );
        match self.must_wait(action) || is_typed && !jumps_queue && !self.deferred.is_empty() {
            true => self.deferred.extend(is_typed.then_some(event)),
            false if jumps_queue => {
                self.deferred.clear();
                self.handle(&event);
            }
            false => self.handle(&event),
        }
    }

    fn handle(&mut self, event: &Event) {
        if let Some(action) = self.action(event) {
            self.message = None;
            return self.act(action);
        }
        let input = match &mut self.mode {
            Mode::Editor(editor) => &mut editor.input,
            Mode::Prompt(prompt) => &mut prompt.input,
            _ => return,
        };
        let changed = match event {
            Event::Paste(text) => {
                complete::insert(
                    input,
                    0,
                    text.replace("\r\n", "\n")
                        .replace('\r', "\n")
                        .trim_end_matches('\n'),
                );
                true
            }
            _ => input.handle_event(event).is_some_and(|state| state.value),
        };
        if changed {
            self.preview();
        }
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::Move(movement) => self.navigate(movement),
            Action::Play(play) => self.play(play),
            Action::Alter(change) => self.alter(change),
            Action::Ask(ask) => self.ask(ask),
            Action::Why => self.explain_cursor(),
            Action::Copy => self.copy_sentence(),
            Action::Picture => self.save_picture(),
            Action::Help => self.mode = Mode::Help(0),
            Action::Words => self.mode = Mode::Words(0),
            Action::Notices => self.mode = Mode::Notices(0),
            Action::Scroll(way, rows) => match &mut self.mode {
                Mode::Help(first) | Mode::Words(first) | Mode::Notices(first) => {
                    *first = way.moved(*first, rows, self.frame.overlay_end + 1)
                }
                Mode::Menu(menu) => {
                    menu.selected = way.moved(menu.selected, rows, menu.items.len())
                }
                _ => self.recall(way),
            },
            Action::Pick(index) => self.pick(Some(index)),
            Action::Confirm => self.pick(None),
            Action::Complete => self.complete(),
            Action::Card => self.toggle_card(),
            Action::Cancel => self.cancel(),
            Action::Redraw => self.request = Some(TerminalCommand::Redraw),
            Action::Suspend => self.request = Some(TerminalCommand::Suspend),
            Action::Quit | Action::Interrupt => self.quit(),
        }
    }

    /// Accepts the item at `index` of a menu, or whatever is selected or typed.
    fn pick(&mut self, index: Option<usize>) {
        match std::mem::take(&mut self.mode) {
            Mode::Menu(menu) => menu
                .items
                .into_iter()
                .nth(index.unwrap_or(menu.selected))
                .into_iter()
                .for_each(|item| (item.choose)(self)),
            Mode::Prompt(mut prompt) => {
                if let Err(complaint) = (prompt.accept)(self, prompt.input.value().trim()) {
                    prompt.note = (complaint, BAD);
                    self.mode = Mode::Prompt(prompt);
                }
            }
            other => {
                self.mode = other;
                self.accept_formula();
            }
        }
    }

    fn cancel(&mut self) {
        match std::mem::take(&mut self.mode) {
            Mode::Editor(editor) => self.leave_editor(editor.input.value()),
            Mode::Menu(Menu {
                unanswered: Some(error),
                ..
            }) => self.fail(error),
            Mode::Browse if self.jobs.running().is_some() => {
                while let Some(lane) = self.jobs.running().map(|job| job.lane) {
                    self.jobs.cancel(lane);
                }
                self.say("cancelled", MUTED);
            }
            Mode::Browse => (self.problem, self.mark) = (None, None),
            _ => {}
        }
        if !self.is_open() && self.jobs.running().is_none() && self.request.is_none() {
            self.request = Some(TerminalCommand::Quit(None));
        }
    }

    fn quit(&mut self) {
        let quit = |app: &mut Self| app.request = Some(TerminalCommand::Quit(None));
        if !self.document.is_unsaved()
            || matches!(&self.mode, Mode::Menu(menu) if menu.confirms_quit)
        {
            return quit(self);
        }
        if let Mode::Editor(editor) = std::mem::take(&mut self.mode) {
            self.leave_editor(editor.input.value());
        }
        self.unless_unsaved(true, "quit", quit);
        if let Mode::Menu(menu) = &mut self.mode {
            menu.confirms_quit = true;
        }
    }

    /// Does `proceed`, but asks first if that would lose edits.
    fn unless_unsaved(
        &mut self,
        would_lose: bool,
        verb: &str,
        proceed: impl FnOnce(&mut Self) + 'static,
    ) {
        if !would_lose {
            return proceed(self);
        }
        let what = match (
            self.document.spec.is_edited(),
            self.document.has_unsaved_cells(),
        ) {
            (true, true) => "the formula and the trace",
            (true, false) => "the formula",
            _ => "the trace",
        };
        let items = vec![
            Item::new("No, go back", |_| {}).key('n'),
            Item::new("Save first…", |app| app.ask(Ask::Save)).key('s'),
            Item::new(format!("Yes, {verb} without saving"), proceed).key('y'),
        ];
        self.mode = Mode::Menu(Menu::new(
            "Unsaved edits",
            format!("Your edits to {what} are not saved. Really {verb}?"),
            items,
        ));
    }
}
