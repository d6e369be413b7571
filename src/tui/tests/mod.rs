//! The explorer, driven by keys and read off its screen.

mod behaviour;
mod files;
mod random;
mod screens;

use std::path::{Path, PathBuf};

use crossterm::event::Event;

use super::{Driver, Launch, SpecFile, TraceOrigin};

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
    Driver::launch(
        launch(
            &asset(&format!("examples/{name}.csv")),
            &asset(&format!("examples/{name}.mtl")),
        ),
        size,
    )
}

/// The lesson at `index` of the picker.
fn lesson(index: usize, size: (u16, u16)) -> Driver {
    let mut driver = Driver::launch(Launch::default(), size);
    driver.press(&"Down ".repeat(index)).press("Enter");
    driver
}

/// `formula` on a file that holds `trace`. The file lives as long as the folder.
fn on(trace: &str, formula: &str, size: (u16, u16)) -> (Driver, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.csv"), trace).unwrap();
    (
        Driver::open(&folder.path().join("t.csv"), formula, size),
        folder,
    )
}

impl Driver {
    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.to_owned()));
        self.settle();
        self
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(
            self.screen().contains(text),
            "no {text:?} in\n{}",
            self.screen()
        );
        self
    }

    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(
            !self.screen().contains(text),
            "{text:?} in\n{}",
            self.screen()
        );
        self
    }
}
