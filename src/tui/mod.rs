//! The explorer: key → named action → update → draw. It holds no logic of its own about truth.

mod action;
mod analysis;
mod app;
mod area;
mod canvas;
mod complete;
mod document;
mod driver;
mod edit_marks;
mod envelope;
mod jobs;
mod keys;
mod lessons;
mod overlays;
mod pen;
mod picture;
mod screen;
mod session;
mod status;
mod strip;
mod terminal;
mod theme;
mod update;
mod views;
mod widgets;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use app::App;
pub use document::{SpecFile, TraceOrigin};
pub use driver::Driver;
use jobs::Message;
use session::TerminalCommand;
use terminal::Screen;
pub use theme::Theme;

use crate::engine::Engine;
use crate::error::Error;
use crate::trace::ReadOptions;

/// A job that ends this soon after a key is drawn in the same frame, so that quick work never flickers.
const GRACE: Duration = Duration::from_millis(5);

/// What the explorer starts on. Without a trace, that is the lessons.
#[derive(Default)]
pub struct Launch {
    pub trace: Option<TraceOrigin>,
    pub spec: Option<SpecFile>,
    pub requirement: Option<usize>,
    pub options: ReadOptions,
    pub engine: Engine,
    pub nnf: bool,
    pub theme: Theme,
}

/// Runs until the user quits. Gives the error that kept the files of `launch` from opening, if one did.
pub fn run(launch: Launch) -> color_eyre::Result<Option<Error>> {
    let (sender, inbox) = mpsc::channel();
    let mut screen = Screen::enter(&sender)?;
    let mut app = App::new(launch.theme, sender);
    app.launch(launch);
    let mut stale = true;
    loop {
        if std::mem::take(&mut stale) {
            screen.draw(|buffer| app.session.drawn = screen::draw(&app, buffer))?;
        }
        let mut next = match app.poll_timeout() {
            Some(poll_timeout) => inbox.recv_timeout(poll_timeout),
            None => inbox.recv().map_err(RecvTimeoutError::from),
        };
        // All that is already waiting goes into one frame, however fast keys repeat.
        let deadline = Instant::now() + GRACE;
        while let Ok(message) = next {
            stale |= app.receive(message);
            match app.session.terminal_command.take() {
                Some(TerminalCommand::Quit(error)) => return Ok(error),
                Some(TerminalCommand::Terminate(signal)) => {
                    return Ok(screen.terminate(signal).map(|()| None)?);
                }
                Some(TerminalCommand::Suspend) => screen.suspend()?,
                Some(TerminalCommand::Redraw) => screen.reset()?,
                Some(TerminalCommand::Copy(text)) => screen.copy(&text)?,
                None => {}
            }
            let Some(left) = deadline.checked_duration_since(Instant::now()) else {
                break;
            };
            next = inbox.recv_timeout(if !app.session.jobs.is_idle() {
                left
            } else {
                Duration::ZERO
            });
        }
        stale |= app.tick(Instant::now());
    }
}

#[cfg(test)]
mod tests;
