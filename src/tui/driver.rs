//! The explorer without a terminal, for tests and benchmarks.

use std::path::Path;
use std::sync::mpsc::{self, Receiver};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use unicode_width::UnicodeWidthStr;

use super::app::App;
use super::{Launch, Message, SpecFile, TraceOrigin, screen};

/// Sends input to an explorer, and reads its screen.
pub struct Driver {
    pub(super) app: App,
    inbox: Receiver<Message>,
    pub(super) terminal: Terminal<TestBackend>,
}

impl Driver {
    /// Opens `formula` on the file `trace`, and waits for it.
    pub fn open(trace: &Path, formula: &str, size: (u16, u16)) -> Self {
        let (trace, spec) = (
            Some(TraceOrigin::File(trace.to_owned())),
            Some(SpecFile::given(formula)),
        );
        Self::launch(
            Launch {
                trace,
                spec,
                ..Launch::default()
            },
            size,
        )
    }

    pub(super) fn launch(launch: Launch, (width, height): (u16, u16)) -> Self {
        let (sender, inbox) = mpsc::channel();
        let Ok(terminal) = Terminal::new(TestBackend::new(width, height));
        let mut driver = Self {
            app: App::new(launch.theme, sender),
            inbox,
            terminal,
        };
        driver.app.launch(launch);
        driver.settle();
        driver
    }

    /// Handles one event and draws a frame, without waiting for any work that it starts.
    pub(super) fn send(&mut self, event: Event) {
        if let Event::Resize(width, height) = event {
            self.terminal.backend_mut().resize(width, height);
        }
        self.app.receive(Message::Input(event));
        self.draw();
    }

    /// Sends the key called `name`: a character, `C-s`, `Enter`, `Left` and so on.
    pub fn key(&mut self, name: &str) {
        use KeyCode::{
            BackTab, Backspace, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Tab,
            Up,
        };
        let named = [
            BackTab,
            Backspace,
            Down,
            End,
            Enter,
            Esc,
            F(1),
            Home,
            Left,
            PageDown,
            PageUp,
            Right,
            Tab,
            Up,
        ];
        let code = named
            .into_iter()
            .find(|code| format!("{code:?}") == name)
            .unwrap_or_else(|| match name {
                "Space" => KeyCode::Char(' '),
                _ => KeyCode::Char(name.chars().next_back().unwrap_or(' ')),
            });
        let modifiers = if name.starts_with("C-") {
            KeyModifiers::CONTROL
        } else {
            KeyModifiers::NONE
        };
        self.send(Event::Key(KeyEvent::new(code, modifiers)));
    }

    /// Sends the keys named in `names`, and waits for the work that each starts.
    pub fn press(&mut self, names: &str) -> &mut Self {
        for name in names.split_whitespace() {
            self.key(name);
            self.settle();
        }
        self
    }

    /// Waits until no job runs, and draws.
    pub fn settle(&mut self) {
        while !self.app.session.jobs.is_idle() {
            let Ok(message) = self.inbox.recv() else {
                break;
            };
            self.app.receive(message);
        }
        self.draw();
    }

    fn draw(&mut self) {
        let Ok(_) = self
            .terminal
            .draw(|frame| self.app.session.drawn = screen::draw(&self.app, frame.buffer_mut()));
    }

    /// The screen as lines of text.
    pub fn screen(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        let line = |cells: &[ratatui::buffer::Cell]| {
            let mut hidden = false;
            let shown = cells
                .iter()
                .filter(|cell| !std::mem::replace(&mut hidden, cell.symbol().width() > 1));
            shown
                .map(|cell| cell.symbol())
                .collect::<String>()
                .trim_end()
                .to_owned()
        };
        buffer
            .content
            .chunks(usize::from(buffer.area.width).max(1))
            .map(line)
            .collect::<Vec<_>>()
            .join("\n")
    }
}
