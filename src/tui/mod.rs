//! The explorer: key → named action → update → draw. It holds no logic of its own about truth.

mod action;
mod analysis;
mod app;
mod area;
mod canvas;
mod complete;
mod destination;
mod document;
mod driver;
mod edit_marks;
mod envelope;
mod gallery;
mod grid;
mod guide;
mod inquiry;
mod jobs;
mod keys;
mod launch;
mod lessons;
mod load;
mod overlays;
mod panes;
mod pen;
mod picture;
mod question;
mod row_watch;
mod screen;
mod session;
mod status;
mod strip;
mod templates;
mod terminal;
mod theme;
mod time_strip;
mod update;
mod views;
mod widgets;

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use app::App;
pub use document::{SpecFile, TraceOrigin};
pub use driver::Driver;
use jobs::Message;
pub use launch::Launch;
use session::TerminalCommand;
use terminal::Screen;
pub use theme::Theme;

use crate::error::Error;

/// A job that ends this soon after a key is drawn in the same frame, so that quick work
/// never flickers.
const FRAME_DELAY: Duration = Duration::from_millis(5);

/// Runs until the user quits. Gives the error that kept the files of `launch` from opening, if
/// one did.
pub fn run(launch: Launch) -> color_eyre::Result<Option<Error>> {
    let (sender, inbox) = mpsc::channel();
    let mut terminal = Screen::enter(&sender)?;
    let mut app = App::new(launch.theme, sender);
    app.launch(launch);
    let mut needs_frame = true;
    loop {
        if needs_frame {
            terminal.draw(|buffer| app.session.drawn = screen::draw(&app, buffer))?;
            needs_frame = false;
        }
        let mut next = match app.poll_timeout() {
            Some(timeout) => inbox.recv_timeout(timeout).ok(),
            None => inbox.recv().ok(),
        };
        let frame_due = Instant::now() + FRAME_DELAY;
        while let Some(message) = next {
            needs_frame |= app.receive(message);
            match app.session.terminal_command.take() {
                Some(TerminalCommand::Quit(error)) => return Ok(error),
                Some(TerminalCommand::Terminate(signal)) => {
                    terminal.terminate(signal)?;
                    return Ok(None);
                }
                Some(TerminalCommand::Suspend) => terminal.suspend()?,
                Some(TerminalCommand::Redraw) => terminal.reset()?,
                Some(TerminalCommand::Copy(text)) => terminal.copy(&text)?,
                None => {}
            }
            next = next_for_same_frame(&inbox, &app, frame_due);
        }
        needs_frame |= app.tick(Instant::now());
    }
}

/// Another message to take in before the next frame, if one comes by `frame_due`.
///
/// All that is already waiting goes into one frame, however fast keys repeat.
fn next_for_same_frame(
    inbox: &Receiver<Message>,
    app: &App,
    frame_due: Instant,
) -> Option<Message> {
    let time_left = frame_due.checked_duration_since(Instant::now())?;
    if app.session.jobs.is_idle() {
        return inbox.try_recv().ok();
    }
    inbox.recv_timeout(time_left).ok()
}

#[cfg(test)]
mod tests;
