//! The explorer, driven by keys and read off its screen.

mod behaviour;
mod cases;
mod contraction;
mod files;
mod gallery;
mod held;
mod lessons;
mod margins;
mod practice;
mod random;
mod saving;
mod screens;
mod templates;
mod timeline;
mod times;
mod why;

use std::path::{Path, PathBuf};

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::lessons::LESSONS;
use super::{Driver, Launch, SpecFile, TraceOrigin};

/// The smallest screen that is fully usable, in columns and rows.
const SMALL: (u16, u16) = (80, 24);

fn asset(name: &str) -> PathBuf {
    Path::new("assets").join(name)
}

fn launch(trace: &Path, spec: &Path) -> Launch {
    Launch {
        trace: Some(TraceOrigin::File(trace.to_owned())),
        spec: Some(SpecFile::read(spec).unwrap()),
        ..Launch::default()
    }
}

/// A bundled example, opened from its files.
fn example(name: &str, size: (u16, u16)) -> Driver {
    let trace = asset(&format!("examples/{name}.csv"));
    let spec = asset(&format!("examples/{name}.mtl"));
    Driver::launch(launch(&trace, &spec), size)
}

/// The first lesson of the picker whose title has `name` in it.
fn lesson(name: &str, size: (u16, u16)) -> Driver {
    let mut titles = LESSONS.iter().map(|lesson| lesson.title());
    let index = titles.position(|title| title.contains(name)).unwrap();
    let mut driver = Driver::launch(Launch::default(), size);
    driver.press(&"Down ".repeat(index)).press("Enter");
    driver
}

/// `formula` on a file that holds `trace`. The file lives as long as the folder.
fn on(trace: &str, formula: &str, size: (u16, u16)) -> (Driver, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.csv");
    std::fs::write(&path, trace).unwrap();
    (Driver::open(&path, formula, size), folder)
}

impl Driver {
    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.to_owned()));
        self.settle();
        self
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) {
        self.send(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
    }

    /// Clicks on the start of the first `text` on the screen.
    #[track_caller]
    fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.shows(text).screen();
        let before = &screen[..screen.find(text).unwrap()];
        let row = before.matches('\n').count();
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        self.mouse(
            MouseEventKind::Down(MouseButton::Left),
            column as u16,
            row as u16,
        );
        self.settle();
        self
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(text), "{text:?} in\n{screen}");
        self
    }
}
