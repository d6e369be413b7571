//! Results to standard output; notices, errors and progress to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use color_eyre::config::{HookBuilder, Theme};
use indicatif::{ProgressBar, ProgressStyle};

use crate::error::Error;
use crate::explain::Verdict;
use crate::notice::Notice;
use crate::progress::Progress;

/// Why a command stopped early.
#[derive(Debug, thiserror::Error)]
pub enum Stop {
    /// The user can mend this.
    #[error(transparent)]
    Input(#[from] Error),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    /// The terminal failed under the explorer.
    #[error("{0:#}")]
    Terminal(color_eyre::Report),
}

#[derive(Clone, Copy)]
pub enum Tone {
    Good = 32,
    Bad = 31,
    Doubtful = 33,
    Strong = 22,
}

impl Tone {
    pub fn of(verdict: &Verdict) -> Self {
        match (verdict.holds, verdict.settled) {
            (true, _) => Self::Good,
            (false, true) => Self::Bad,
            (false, false) => Self::Doubtful,
        }
    }

    fn paint(self, text: impl Display, coloured: bool) -> String {
        if coloured {
            format!("\x1b[{};1m{text}\x1b[0m", self as u8)
        } else {
            text.to_string()
        }
    }
}

pub fn colour_allowed() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn stderr_coloured() -> bool {
    io::stderr().is_terminal() && colour_allowed()
}

/// A panic is our bug, and only then does the user see a source location.
pub fn install_panic_report() {
    let theme = if stderr_coloured() {
        Theme::dark()
    } else {
        Theme::new()
    };
    // It fails only if hooks are installed already, which is as good.
    let _ = HookBuilder::new()
        .theme(theme)
        .panic_section("This is a bug in pathfold. Please report it.")
        .install();
}

fn tell(level: &str, tone: Tone, text: impl Display) {
    // With standard error gone, there is nowhere left to complain.
    let _ = writeln!(
        io::stderr(),
        "{}: {text}",
        tone.paint(level, stderr_coloured())
    );
}

pub fn report(error: &impl Display) {
    tell("error", Tone::Bad, error);
}

/// Prints `notice`, as being about `subject` if there are several.
pub fn notify(notice: &Notice, subject: Option<&str>) {
    let subject = subject
        .map(|subject| format!("{subject}: "))
        .unwrap_or_default();
    let tone = if !notice.is_warning() {
        Tone::Strong
    } else {
        Tone::Doubtful
    };
    tell(
        &notice.level().to_string(),
        tone,
        crate::text::printable(&(subject + &notice.text())),
    );
}

/// Standard output. After the reader has closed its pipe it swallows the rest, so the exit status stays true.
pub struct Output {
    sink: Option<BufWriter<Stdout>>,
    coloured: bool,
}

impl Output {
    pub fn new() -> Self {
        Self {
            sink: Some(BufWriter::with_capacity(64 << 10, io::stdout())),
            coloured: io::stdout().is_terminal() && colour_allowed(),
        }
    }

    pub fn paint(&self, tone: Tone, text: impl Display) -> String {
        tone.paint(text, self.coloured)
    }

    /// Writes an indented line, with any control characters in it spelled out.
    pub fn line(&mut self, indent: usize, text: &str) -> io::Result<()> {
        writeln!(self, "{:indent$}{}", "", crate::text::printable(text))
    }

    fn quietly(
        &mut self,
        action: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>,
    ) -> io::Result<()> {
        match self.sink.as_mut().map_or(Ok(()), action) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.sink = None;
                Ok(())
            }
            other => other,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.quietly(|sink| sink.write_all(bytes))
            .map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.quietly(Write::flush)
    }
}

/// Runs `work`, with a bar on standard error if that is a terminal and the work takes a while.
pub fn with_progress<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    if !io::stderr().is_terminal() {
        return work(progress);
    }
    let (done, waiting) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let still_busy = |milliseconds| {
                waiting.recv_timeout(Duration::from_millis(milliseconds))
                    == Err(RecvTimeoutError::Timeout)
            };
            if still_busy(300) {
                let style = ProgressStyle::with_template("{msg} [{bar:30}] {pos}%  Ctrl-C cancels")
                    .map(|style| style.progress_chars("=> "));
                let bar = ProgressBar::new(100)
                    .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
                while still_busy(100) {
                    let (phase, percent) = progress.status();
                    bar.set_position(percent);
                    bar.set_message(phase);
                }
                bar.finish_and_clear();
            }
        });
        let _done = done;
        work(progress)
    })
}
