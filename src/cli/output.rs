//! Results to standard output; notices, errors and progress to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use clap::builder::StyledStr;
use color_eyre::config::{HookBuilder, Theme};
use indicatif::{ProgressBar, ProgressStyle};

use crate::explain::Outcome;
use crate::formula::Formula;
use crate::notice::{Level, Notice};
use crate::progress::Progress;
use crate::text::printable;

/// Columns for a whole formula in a report.
pub const FORMULA_WIDTH: usize = 200;
/// Columns for what a node of a contraction stands for.
pub const MEANING_WIDTH: usize = 60;
/// The runs of violations that a text report names.
pub const PLACES_SHOWN: usize = 3;

const BUFFER_BYTES: usize = 64 << 10;
/// Work that ends sooner shows no progress bar.
const BAR_DELAY: Duration = Duration::from_millis(300);
const BAR_REFRESH: Duration = Duration::from_millis(100);

/// How a word stands out, as the terminal's code for it.
#[derive(Clone, Copy)]
pub enum Tone {
    Good = 32,
    Bad = 31,
    Doubtful = 33,
    Strong = 22,
}

impl Tone {
    pub fn of(outcome: Outcome) -> Self {
        if outcome.holds {
            Self::Good
        } else if outcome.settled {
            Self::Bad
        } else {
            Self::Doubtful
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

/// Whether the terminal is one that understands no escapes.
pub fn terminal_is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|term| term == "dumb")
}

pub fn colour_allowed() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()) && !terminal_is_dumb()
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

/// Prints an error that clap has worded.
pub fn report_styled(text: &StyledStr) {
    // With standard error gone, there is nowhere left to complain.
    let _ = write_styled(io::stderr(), text, stderr_coloured());
}

/// Clap does not print for itself: where `CI` or `CLICOLOR` is set, it colours a dumb terminal.
fn write_styled(mut sink: impl Write, text: &StyledStr, coloured: bool) -> io::Result<()> {
    if coloured {
        write!(sink, "{}", text.ansi())
    } else {
        write!(sink, "{text}")
    }
}

pub fn note(text: &str) {
    tell(&Level::Note.to_string(), Tone::Strong, printable(text));
}

pub fn notify(notice: &Notice) {
    notify_about(&[], notice);
}

/// Prints `notice` after the names of what it is about.
pub fn notify_about(subjects: &[&str], notice: &Notice) {
    let tone = match notice.level() {
        Level::Warning => Tone::Doubtful,
        Level::Note => Tone::Strong,
    };
    let mut text = String::new();
    for subject in subjects {
        text += &format!("{subject}: ");
    }
    text += &notice.text();
    tell(&notice.level().to_string(), tone, printable(&text));
}

/// What a verdict is about: `run.csv:`, or `run.csv: answered`.
pub fn subject(trace: &str, requirement: Option<&str>) -> String {
    match requirement {
        Some(name) => format!("{trace}: {name}"),
        None => format!("{trace}:"),
    }
}

/// `formula` as a report shows it.
pub fn formula_line(formula: &Formula) -> String {
    formula.brief(formula.root(), FORMULA_WIDTH)
}

/// Standard output. After the reader has closed its pipe it swallows the rest, so the exit status stays true.
pub struct Output {
    sink: Option<BufWriter<Stdout>>,
    coloured: bool,
}

impl Output {
    pub fn new() -> Self {
        Self {
            sink: Some(BufWriter::with_capacity(BUFFER_BYTES, io::stdout())),
            coloured: io::stdout().is_terminal() && colour_allowed(),
        }
    }

    pub fn paint(&self, tone: Tone, text: impl Display) -> String {
        tone.paint(text, self.coloured)
    }

    /// Writes an indented line, with any control characters in it spelled out.
    pub fn line(&mut self, indent: usize, text: &str) -> io::Result<()> {
        writeln!(self, "{:indent$}{}", "", printable(text))
    }

    /// Writes a heading after a blank line.
    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        let heading = self.paint(Tone::Strong, text);
        writeln!(self, "\n{heading}")
    }

    /// Writes a text that clap has worded.
    pub fn styled(&mut self, text: &StyledStr) -> io::Result<()> {
        let coloured = self.coloured;
        write_styled(self, text, coloured)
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
    if !io::stderr().is_terminal() || terminal_is_dumb() {
        return work(progress);
    }
    let (working, finished) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || show_bar(progress, &finished));
        // Dropping the sender ends the bar, also if the work panics.
        let _working = working;
        work(progress)
    })
}

/// Draws `progress` until the sender of `finished` is dropped.
fn show_bar(progress: &Progress, finished: &Receiver<()>) {
    let is_busy_after = |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    if !is_busy_after(BAR_DELAY) {
        return;
    }
    let style = ProgressStyle::with_template("{msg} [{bar:30}] {pos}%  Ctrl-C cancels")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(100).with_style(style.progress_chars("=> "));
    while is_busy_after(BAR_REFRESH) {
        let (phase, percent) = progress.status();
        bar.set_position(percent);
        bar.set_message(phase);
    }
    bar.finish_and_clear();
}
