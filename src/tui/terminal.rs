//! The real terminal: taking it over, listening to it, and giving it back whatever happens.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::mem::ManuallyDrop;
use std::sync::mpsc::Sender;
use std::time::Duration;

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

/// Enough for a whole frame, so that it reaches the terminal in one write.
const OUTPUT_BUFFER: usize = 64 << 10;
/// How long to wait for a key before checking that the terminal is still there.
const HANGUP_CHECK: Duration = Duration::from_millis(500);
/// The exit status that Rust gives a panic.
const PANIC_STATUS: i32 = 101;

/// The terminal while the explorer has it. Dropping this gives it back.
pub struct Screen {
    /// Never dropped: ratatui would print that it cannot show the cursor, and printing to a
    /// closed terminal panics.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
}

impl Screen {
    /// Takes over the terminal, and sends its events and the process's signals to `sender`.
    pub fn enter(sender: &Sender<Message>) -> color_eyre::Result<Self> {
        give_back_on_panic();
        #[cfg(unix)]
        forward_signals(sender.clone()).wrap_err("cannot listen for signals")?;
        let output = BufWriter::with_capacity(OUTPUT_BUFFER, io::stdout());
        let terminal =
            Terminal::new(CrosstermBackend::new(output)).wrap_err("cannot use the terminal")?;
        let screen = Self {
            terminal: ManuallyDrop::new(terminal),
        };
        take_over().wrap_err("cannot take over the terminal; without one, use `pathfold check`")?;
        let sender = sender.clone();
        std::thread::spawn(move || {
            // An error means what a closed terminal does: no more keys will come.
            let _ = forward_input(&sender);
            let _ = sender.send(Message::Terminate(None));
        });
        Ok(screen)
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut Buffer)) -> io::Result<()> {
        self.terminal.draw(|frame| draw(frame.buffer_mut()))?;
        Ok(())
    }

    /// Takes over anew and forgets what is on screen, as after another program has used it.
    pub fn reset(&mut self) -> io::Result<()> {
        give_back();
        take_over()?;
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }

    /// Stops the whole job as Ctrl-Z would, and goes on when the shell resumes it.
    ///
    /// The signal is SIGTTIN. Like SIGTSTP, which we catch, it is discarded when no shell could
    /// resume the job. SIGSTOP would stop such a job for good.
    pub fn suspend(&mut self) -> io::Result<()> {
        give_back();
        #[cfg(unix)]
        rustix::process::kill_current_process_group(rustix::process::Signal::TTIN)?;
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

/// Has a panic on any thread restore the terminal, print its report and end the process.
fn give_back_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        if crate::trace::panic_is_expected() {
            return;
        }
        give_back();
        report(info);
        // The panic may be a worker's, and the explorer must not draw on over its report.
        std::process::exit(PANIC_STATUS);
    }));
}

/// Sends on the terminal's events until it is closed.
///
/// SIGHUP does not always come, and crossterm takes the end of input for a pause and reads on
/// in a busy loop. So each wait has a limit, after which a closed terminal shows by no longer
/// being one.
fn forward_input(sender: &Sender<Message>) -> io::Result<()> {
    let keys_come_from_stdin = io::stdin().is_terminal();
    loop {
        if event::poll(HANGUP_CHECK)? {
            let message = Message::Input(event::read()?);
            if sender.send(message).is_err() {
                return Ok(());
            }
            continue;
        }
        let input_is_closed = keys_come_from_stdin && !io::stdin().is_terminal();
        if input_is_closed || !io::stdout().is_terminal() {
            return Ok(());
        }
    }
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Message>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;

    let mut signals = Signals::new([SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGTSTP])?;
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let message = match signal {
                SIGTSTP => Message::Suspend,
                _ => Message::Terminate(Some(signal)),
            };
            if sender.send(message).is_err() {
                return;
            }
        }
    });
    Ok(())
}
