//! Opening a trace, a spec or a lesson.

use std::path::PathBuf;

use crate::engine::Engine;
use crate::error::Result;
use crate::formula::Setting;
use crate::progress::Progress;
use crate::trace::ReadOptions;
use crate::tui::action::Ask;
use crate::tui::app::{App, Item, Menu, Overlay, Prompt};
use crate::tui::complete::expand;
use crate::tui::document::{Document, SpecFile, TraceFile, TraceOrigin};
use crate::tui::guide::Bookmark;
use crate::tui::jobs::Lane;
use crate::tui::launch::Launch;
use crate::tui::lessons::{LESSONS, Lesson};
use crate::tui::load::{LoadedDocument, Loading, Purpose};

impl App {
    /// Opens what the command line names, or else offers the lessons.
    pub fn launch(&mut self, launch: Launch) {
        self.session.inquiries.limits = launch.search;
        if launch.trace.is_none() && launch.spec.is_none() {
            self.open(|_| Document::of_lesson(&LESSONS[0]));
            self.ask(Ask::Lesson);
            return;
        }
        let blank = Document {
            lacks_trace: true,
            spec: launch.spec.unwrap_or_else(|| SpecFile::given("")),
            chosen: launch.chosen,
            requirement: launch.requirement,
            at: launch.at,
            engine: launch.engine,
            nnf: launch.nnf,
            ..Document::default()
        };
        let blank = blank.read_with(launch.options);
        self.open(move |progress| {
            let Some(origin) = launch.trace else {
                return Ok(blank);
            };
            let file = TraceFile::read(origin, blank.options(), progress)?;
            blank.with_trace(file)
        });
    }

    /// Makes a document with `read` in the background, and starts afresh on it.
    fn open(&mut self, read: impl FnOnce(&Progress) -> Result<Document> + Send + 'static) {
        let is_launch = !self.session.is_open();
        let work = move |progress: &Progress| {
            let loading = Loading {
                purpose: Purpose::Open,
                previous: None,
                progress,
            };
            let loaded = loading.load(read(progress)?)?;
            // Asked for by name, the unary engine does not give way to another.
            if let LoadedDocument::Checked(analysis) = &loaded
                && is_launch
                && analysis.document.engine == Engine::Unary
            {
                Engine::Unary.method(&analysis.evaluated.problem)?;
            }
            Ok(loaded)
        };
        self.session.jobs.cancel(Lane::Analysis);
        self.start_job(Lane::Opening, work, |app, loaded| {
            app.take_in(loaded, Purpose::Open);
        });
    }

    pub(super) fn ask_what_to_open(&mut self) {
        let asking = |label: &str, ask: Ask| Item::new(label, move |app| app.ask(ask));
        let items = vec![
            asking("Another trace, or a circuit…", Ask::TracePath).key('t'),
            asking("Another spec…", Ask::SpecPath).key('s'),
            asking("A lesson or an example…", Ask::Lesson).key('l'),
        ];
        self.overlay = Overlay::Menu(Menu::new("Open", "", items));
    }

    /// Asks for the path of a file, and hands it to `open`.
    pub(super) fn ask_path(&mut self, title: &str, open: fn(&mut Self, PathBuf)) {
        let accept = move |app: &mut Self, typed: &str| {
            let path = expand(typed);
            if path.is_dir() {
                return Err("that is a folder; Tab lists it".to_owned());
            }
            if !path.is_file() {
                return Err("there is no such file".to_owned());
            }
            open(app, path);
            Ok(())
        };
        let prompt = Prompt::new(title, "its path; Tab completes", accept);
        self.overlay = Overlay::Prompt(prompt.for_path(""));
    }

    pub(super) fn open_spec(&mut self, path: PathBuf) {
        let shown = &self.session.document;
        let leaves_edited_example = shown.home.is_some() && shown.has_unsaved_cells();
        let would_lose = shown.spec.is_edited() || leaves_edited_example;
        let current = shown.at_home();
        let read = move |_: &Progress| {
            Ok(Document {
                spec: SpecFile::read(&path)?,
                requirement: None,
                lesson: None,
                ..current
            })
        };
        self.unless_unsaved(would_lose, "open it", |app| app.open(read));
    }

    pub(super) fn open_trace(&mut self, path: PathBuf) {
        let has_unsaved_cells = self.session.document.has_unsaved_cells_anywhere();
        let current = self.session.document.at_home();
        // A lesson's or a circuit's formula means nothing for another trace.
        let drops_spec = current.lesson.is_some() || current.circuit.is_some();
        let would_lose = has_unsaved_cells || (drops_spec && current.spec.is_edited());
        let kept = if drops_spec {
            Document::default()
        } else {
            current
        };
        let read = move |progress: &Progress| with_other_trace(&kept, path, progress);
        self.unless_unsaved(would_lose, "open it", |app| app.open(read));
    }

    pub(super) fn ask_lesson(&mut self) {
        let mut items: Vec<Item> = LESSONS.iter().map(lesson_item).collect();
        items[0].heading = "Learn tree contraction, after the paper by Bundala and Ouaknine";
        if let Some(first_example) = LESSONS.iter().position(|lesson| lesson.is_example) {
            items[first_example].heading = "Debug a failing trace";
        }
        let intro = "For your own files, run `pathfold TRACE`. With only a formula, press `e`.";
        items.push(formula_item());
        let mut menu = Menu::new("Lessons and examples", intro, items);
        menu.selected = self.suggested_lesson().unwrap_or(0);
        self.overlay = Overlay::Menu(menu);
    }

    /// The index of the open lesson, or of the next if it has been played to its end.
    fn suggested_lesson(&self) -> Option<usize> {
        let open = self.session.document.lesson?;
        let index = LESSONS
            .iter()
            .position(|lesson| std::ptr::eq(open, lesson))?;
        let analysis = self.session.analysis.as_ref();
        let steps = analysis.map(|analysis| analysis.contracted.history.steps.len());
        let is_on_last_page = self.bookmark().is_some_and(Bookmark::is_last);
        let is_done = is_on_last_page || steps == Some(self.session.moment);
        if is_done && index + 1 < LESSONS.len() {
            return Some(index + 1);
        }
        Some(index)
    }
}

fn formula_item() -> Item {
    let mut item = Item::new("Type a formula, with no file", App::start_from_formula).key('e');
    item.text = "See small traces on which it holds, beside those on which it fails.".to_owned();
    item
}

fn lesson_item(lesson: &'static Lesson) -> Item {
    let mut item = Item::new(lesson.title(), move |app| {
        let would_lose = app.session.document.is_unsaved();
        app.unless_unsaved(would_lose, "open it", move |app| {
            app.open(move |_| Document::of_lesson(lesson));
        });
    });
    item.text = lesson.text();
    item
}

/// `document` on the trace at `path`. The choices made for its last trace serve this one too, if
/// it can be read by them.
fn with_other_trace(document: &Document, path: PathBuf, progress: &Progress) -> Result<Document> {
    let file = TraceFile::read(TraceOrigin::File(path), document.options(), progress)?;
    let mut alike = document.with_trace(file)?;
    alike.was_asked = false;
    alike.was_asked_for_key = false;
    if alike.loader.trace(&[], &[], progress).is_ok() {
        return Ok(alike);
    }
    alike.chosen.retain(|&setting| setting == Setting::MaxInput);
    Ok(alike.read_with(ReadOptions {
        max_input: alike.options().max_input,
        ..ReadOptions::default()
    }))
}
