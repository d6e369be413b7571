//! The real terminal: taking it over, listening to it, and giving it back whatever happens.

use std::io::{self, BufWriter, Stdout};
use std::sync::mpsc::Sender;

use color_eyre::eyre::WrapErr;
use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;

use super::Message;

/// Restores the terminal when dropped.
pub struct Screen {
    terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
}

fn take_over() -> io::Result<()> {
    enable_raw_mode()?;
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        EnableMouseCapture,
        EnableBracketedPaste
    )
}

fn give_back() {
    // If the terminal is gone, there is nothing to restore.
    let _ = execute!(
        io::stdout(),
        DisableBracketedPaste,
        DisableMouseCapture,
        LeaveAlternateScreen,
        cursor::Show
    );
    let _ = disable_raw_mode();
}

impl Screen {
    /// Takes over the terminal, and sends its events and the process's signals to `sender`.
    pub fn enter(sender: &Sender<Message>) -> color_eyre::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |info| {
            if !crate::trace::panic_is_expected() {
                give_back();
                report(info);
                // The panic may be a worker's, and the explorer must not draw on over its report.
                std::process::exit(101);
            }
        }));
        #[cfg(unix)]
        forward_signals(sender.clone()).wrap_err("cannot listen for signals")?;
        let backend = CrosstermBackend::new(BufWriter::with_capacity(64 << 10, io::stdout()));
        let screen = Self {
            terminal: Terminal::new(backend).wrap_err("cannot use the terminal")?,
        };
        take_over().wrap_err("cannot take over the terminal; without one, use `pathfold check`")?;
        let sender = sender.clone();
        std::thread::spawn(move || {
            while event::read().is_ok_and(|event| sender.send(Message::Input(event)).is_ok()) {}
            let _ = sender.send(Message::Terminate(None));
        });
        Ok(screen)
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut Buffer)) -> io::Result<()> {
        self.terminal
            .draw(|frame| draw(frame.buffer_mut()))
            .map(drop)
    }

    /// Takes over anew and forgets what is on screen, as after another program has used it.
    pub fn reset(&mut self) -> io::Result<()> {
        give_back();
        take_over()?;
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }

    /// Stops the whole job as Ctrl-Z would, and goes on when the shell resumes it.
    pub fn suspend(&mut self) -> io::Result<()> {
        give_back();
        #[cfg(unix)]
        rustix::process::kill_current_process_group(rustix::process::Signal::STOP)?;
        self.reset()
    }

    /// Restores the terminal, and then lets `signal` do what it would have done.
    pub fn terminate(self, signal: Option<i32>) -> io::Result<()> {
        drop(self);
        match signal {
            #[cfg(unix)]
            Some(signal) => signal_hook::low_level::emulate_default_handler(signal),
            _ => Ok(()),
        }
    }

    /// Asks the terminal to put `text` on the clipboard.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back();
    }
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Message>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGTSTP])?;
    let message = |signal| {
        if signal == SIGTSTP {
            Message::Suspend
        } else {
            Message::Terminate(Some(signal))
        }
    };
    std::thread::spawn(move || {
        signals
            .forever()
            .try_for_each(|signal| sender.send(message(signal)).ok())
    });
    Ok(())
}
