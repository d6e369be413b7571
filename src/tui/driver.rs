//! The explorer without a terminal, for tests and benchmarks.

use std::path::Path;
use std::sync::mpsc::{self, Receiver};

use crossterm::event::{Event, KeyCode};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Cell;
use unicode_width::UnicodeWidthStr;

use super::app::App;
use super::document::{SpecFile, TraceOrigin};
use super::jobs::Message;
use super::keys::Key;
use super::{Launch, screen};

/// Sends input to an explorer, and reads its screen.
pub struct Driver {
    pub(super) app: App,
    inbox: Receiver<Message>,
    pub(super) terminal: Terminal<TestBackend>,
}

impl Driver {
    /// Opens `formula` on the file `trace`, and waits for it. `size` is in columns and rows.
    pub fn open(trace: &Path, formula: &str, size: (u16, u16)) -> Self {
        let launch = Launch {
            trace: Some(TraceOrigin::File(trace.to_owned())),
            spec: Some(SpecFile::given(formula)),
            ..Launch::default()
        };
        Self::launch(launch, size)
    }

    pub(super) fn launch(launch: Launch, (width, height): (u16, u16)) -> Self {
        let (sender, inbox) = mpsc::channel();
        let Ok(terminal) = Terminal::new(TestBackend::new(width, height));
        let mut app = App::new(launch.theme, sender);
        app.launch(launch);
        let mut driver = Self {
            app,
            inbox,
            terminal,
        };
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
        self.send(Event::Key(key_named(name).event()));
    }

    /// Sends the keys named in `names`, and waits for the work that each starts.
    pub fn press(&mut self, names: &str) -> &mut Self {
        for name in names.split_whitespace() {
            self.key(name);
            self.settle();
        }
        self
    }

    /// Has the explorer look at its files now, and waits for the reload if one has changed.
    pub fn look_at_files(&mut self) -> &mut Self {
        self.app.tick(self.app.next_look);
        self.settle();
        self
    }

    /// Waits until no job runs, skips any movement, and draws.
    pub fn settle(&mut self) {
        while !self.app.session.jobs.is_idle()
            && let Ok(message) = self.inbox.recv()
        {
            self.app.receive(message);
        }
        self.app.views.on_screen_mut().end_movement();
        self.draw();
    }

    fn draw(&mut self) {
        let app = &mut self.app;
        let Ok(_) = self.terminal.draw(|frame| {
            app.session.drawn = screen::draw(app, frame.buffer_mut());
        });
    }

    /// The screen as lines of text.
    pub fn screen(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        let width = usize::from(buffer.area.width).max(1);
        let lines: Vec<String> = buffer.content.chunks(width).map(line_text).collect();
        lines.join("\n")
    }
}

fn key_named(name: &str) -> Key {
    let letter = name.chars().next_back().unwrap_or(' ');
    match name {
        "BackTab" => Key::Code(KeyCode::BackTab),
        "Backspace" => Key::Code(KeyCode::Backspace),
        "Down" => Key::Code(KeyCode::Down),
        "End" => Key::Code(KeyCode::End),
        "Enter" => Key::Code(KeyCode::Enter),
        "Esc" => Key::Code(KeyCode::Esc),
        "F(1)" => Key::Code(KeyCode::F(1)),
        "Home" => Key::Code(KeyCode::Home),
        "Left" => Key::Code(KeyCode::Left),
        "PageDown" => Key::Code(KeyCode::PageDown),
        "PageUp" => Key::Code(KeyCode::PageUp),
        "Right" => Key::Code(KeyCode::Right),
        "Tab" => Key::Code(KeyCode::Tab),
        "Up" => Key::Code(KeyCode::Up),
        "Space" => Key::Char(' '),
        _ if name.starts_with("C-") => Key::Ctrl(letter),
        _ => Key::Char(letter),
    }
}

/// A row of cells as text, without the blanks at its end or the cells that wide characters hide.
fn line_text(cells: &[Cell]) -> String {
    let mut text = String::new();
    let mut is_hidden = false;
    for cell in cells {
        if !is_hidden {
            text += cell.symbol();
        }
        is_hidden = cell.symbol().width() > 1;
    }
    text.trim_end().to_owned()
}
