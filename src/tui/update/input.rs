//! From messages to actions. A key that needs a job's result waits for it, and later keys queue up.

use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use tui_input::backend::crossterm::EventHandler;

use crate::tui::action::{Action, Alter, Ask, CasesAction, GalleryAction, Move, Way, WhyAction};
use crate::tui::app::{App, Overlay};
use crate::tui::canvas::Target;
use crate::tui::jobs::{Lane, Message};
use crate::tui::session::TerminalCommand;
use crate::tui::{complete, keys};

/// How often a running job's progress is drawn.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// Whether `event` is reported by the terminal but means nothing to the explorer.
fn is_ignored(event: &Event) -> bool {
    match event {
        Event::Mouse(mouse) => mouse.kind == MouseEventKind::Moved,
        Event::Key(key) => key.kind == KeyEventKind::Release,
        _ => false,
    }
}

/// Whether `action` happens at once, and drops the input that is waiting.
fn skips_queue(action: Action) -> bool {
    matches!(action, Action::Interrupt | Action::Suspend | Action::Cancel)
}

/// The lanes whose results `action` needs, besides the opening of files.
fn lanes_needed(action: Action) -> &'static [Lane] {
    match action {
        Action::Alter(Alter::Repair(_)) | Action::Ask(Ask::Repair) => {
            &[Lane::Analysis, Lane::Saving, Lane::Proof, Lane::Repairs]
        }
        Action::Contract(_) | Action::GoToCriticalPoint => &[Lane::Analysis],
        Action::Why(WhyAction::CopySentence) => &[Lane::Analysis, Lane::Proof],
        Action::Ask(Ask::Requirement) => &[Lane::Analysis, Lane::Saving, Lane::Verdicts],
        Action::Ask(Ask::Place | Ask::Row | Ask::Key) => &[],
        Action::Cases(CasesAction::Page(_) | CasesAction::End(_)) => &[],

        Action::Gallery(GalleryAction::Open | GalleryAction::Pick(..)) => {
            &[Lane::Analysis, Lane::Saving, Lane::Examples]
        }
        Action::Cases(_) | Action::Gallery(GalleryAction::Show) => &[Lane::Analysis, Lane::Saving],
        Action::Alter(_) | Action::Ask(_) | Action::Confirm | Action::Pick(_) => {
            &[Lane::Analysis, Lane::Saving]
        }
        _ => &[],
    }
}

impl App {
    /// Takes in a message, and tells whether the screen may have changed.
    pub fn receive(&mut self, message: Message) -> bool {
        match message {
            Message::Input(event) if is_ignored(&event) => return false,
            Message::Input(event) => self.handle_or_defer(event),
            Message::Finished(job) => {
                self.finish_job(job);
                self.follow_spec();
                self.handle_deferred();
            }
            Message::Suspend => self.session.terminal_command = Some(TerminalCommand::Suspend),
            Message::Terminate(signal) => {
                self.session.terminal_command = Some(TerminalCommand::Terminate(signal));
            }
        }
        self.watch_row();
        true
    }

    /// How long the loop may sleep if nothing happens. `None` is for ever.
    pub fn poll_timeout(&self) -> Option<Duration> {
        let now = Instant::now();
        let mut deadlines = Vec::new();
        deadlines.extend(self.views.on_screen().next_tick());
        if self.session.document.files().next().is_some() {
            deadlines.push(self.next_look);
        }
        if !self.session.jobs.is_idle() {
            deadlines.push(now + PROGRESS_INTERVAL);
        }
        let earliest = deadlines.into_iter().min()?;
        Some(earliest.saturating_duration_since(now))
    }

    /// Does what is due by `now`, and tells whether the screen may have changed.
    pub fn tick(&mut self, now: Instant) -> bool {
        self.follow_files(now);
        let view = self.views.on_screen_mut();
        let is_due = view.next_tick().is_some_and(|due| due <= now);
        if is_due {
            view.tick(now, &mut self.session);
        }
        is_due || !self.session.jobs.is_idle()
    }

    fn handle_or_defer(&mut self, event: Event) {
        if self.action_of(&event).is_some_and(skips_queue) {
            self.deferred.clear();
            self.handle(&event);
            return;
        }
        let is_typed = matches!(event, Event::Key(_) | Event::Paste(_));
        let must_wait = self.must_wait(&event);
        // A click that must wait is dropped, since the screen under it is about to change.
        if is_typed && (must_wait || !self.deferred.is_empty()) {
            self.deferred.push_back(event);
        } else if !must_wait {
            self.handle(&event);
        }
    }

    /// Handles the waiting input, up to the first event that must wait longer.
    fn handle_deferred(&mut self) {
        while self.session.terminal_command.is_none()
            && let Some(event) = self.deferred.pop_front()
        {
            if self.must_wait(&event) {
                self.deferred.push_front(event);
                return;
            }
            self.handle(&event);
        }
    }

    /// Whether `event` needs the result of a job that still runs.
    fn must_wait(&self, event: &Event) -> bool {
        let jobs = &self.session.jobs;
        match self.action_of(event) {
            Some(action) if skips_queue(action) => false,
            Some(Action::Quit) => jobs.is_busy(Lane::Saving),
            _ if jobs.is_busy(Lane::Opening) => true,
            Some(action) => lanes_needed(action).iter().any(|&lane| jobs.is_busy(lane)),
            None => false,
        }
    }

    fn handle(&mut self, event: &Event) {
        if matches!(event, Event::Key(_)) || self.action_of(event).is_some() {
            self.views.on_screen_mut().end_movement();
        }
        match self.action_of(event) {
            Some(action) => {
                self.session.message = None;
                self.act(action);
            }
            None => self.type_text(event),
        }
        self.follow_spec();
    }

    /// Passes an event that is no action to the text being typed, if there is one.
    fn type_text(&mut self, event: &Event) {
        let Some(input) = self.overlay.input_mut() else {
            return;
        };
        let has_changed = if let Event::Paste(pasted) = event {
            let text = pasted.replace("\r\n", "\n").replace('\r', "\n");
            complete::insert(input, 0, text.trim_end_matches('\n'));
            true
        } else {
            input
                .handle_event(event)
                .is_some_and(|changed| changed.value)
        };
        if !has_changed {
            return;
        }
        match &mut self.overlay {
            Overlay::Columns(picker) => picker.filter(),
            _ => self.preview(),
        }
    }

    fn action_of(&self, event: &Event) -> Option<Action> {
        match event {
            Event::Key(key) => self.key_action(*key),
            Event::Mouse(mouse) => self.mouse_action(*mouse),
            _ => None,
        }
    }

    fn key_action(&self, key: KeyEvent) -> Option<Action> {
        if let Overlay::Menu(menu) = &self.overlay
            && let KeyCode::Char(letter) = key.code
            && let Some(index) = menu.index_of_key(letter)
        {
            return Some(Action::Pick(index));
        }
        keys::action(&self.scopes(), key)
    }

    fn mouse_action(&self, mouse: MouseEvent) -> Option<Action> {
        use MouseEventKind::{Down, Drag, ScrollDown, ScrollLeft, ScrollRight, ScrollUp};
        let target = self.session.drawn.target(mouse.column, mouse.row);
        match (mouse.kind, target) {
            (Down(MouseButton::Left), Some(Target::Action(action))) => Some(action),
            (
                Down(MouseButton::Left) | Drag(MouseButton::Left),
                Some(Target::Cells { strip, node }),
            ) => {
                let position = Some(strip.position_at(mouse.column));
                Some(Action::Move(Move::Select { node, position }))
            }
            (
                Down(MouseButton::Left) | Drag(MouseButton::Left),
                Some(Target::Times { strip, node }),
            ) => {
                let extents = self.session.analysis.as_ref()?.extents();
                let position = Some(strip.position_at(mouse.column, extents));
                Some(Action::Move(Move::Select { node, position }))
            }
            (ScrollUp | ScrollLeft, _) => self.wheel_action(Way::Back, mouse, target),
            (ScrollDown | ScrollRight, _) => self.wheel_action(Way::Forward, mouse, target),
            _ => None,
        }
    }

    /// In a view, the wheel moves along the positions if it is over them or turns sideways.
    fn wheel_action(&self, way: Way, mouse: MouseEvent, target: Option<Target>) -> Option<Action> {
        use MouseEventKind::{ScrollLeft, ScrollRight};
        let is_sideways = mouse.modifiers.contains(KeyModifiers::SHIFT)
            || matches!(mouse.kind, ScrollLeft | ScrollRight);
        let is_over_cells = matches!(target, Some(Target::Cells { .. } | Target::Times { .. }));
        match self.overlay {
            Overlay::None if self.shows_gallery() => {
                Some(Action::Gallery(GalleryAction::Step(way)))
            }
            Overlay::None if is_sideways || is_over_cells => Some(Action::Move(Move::Wheel(way))),
            Overlay::None => Some(Action::MoveRow(way)),
            Overlay::Help(_) | Overlay::Columns(_) | Overlay::Menu(_) => {
                Some(Action::Scroll(way, 1))
            }
            Overlay::Editor(_) | Overlay::Prompt(_) => None,
        }
    }
}
