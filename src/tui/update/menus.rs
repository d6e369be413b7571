//! The menus and prompts that keys open.

use super::load::{Purpose, sample_for_question};
use super::questions::Question;
use crate::progress::Progress;
use crate::trace::{Format, ReadOptions};
use crate::tui::action::{Alter, Ask};
use crate::tui::app::{App, Item, Menu, Overlay, Prompt};
use crate::tui::complete::expand;
use crate::tui::document::{Document, SpecFile, TraceOrigin};
use crate::tui::jobs::Lane;
use crate::tui::lessons::LESSONS;
use crate::tui::theme::{self, BAD, Glyph, MUTED};

impl App {
    pub(super) fn prompt(
        &mut self,
        title: impl Into<String>,
        start: &str,
        note: impl Into<String>,
        is_path: bool,
        accept: impl Fn(&mut Self, &str) -> Result<(), String> + 'static,
    ) {
        let prompt = Prompt::new(title, note, accept);
        self.overlay = Overlay::Prompt(if is_path {
            prompt.for_path(start)
        } else {
            prompt
        });
    }

    pub(super) fn ask(&mut self, ask: Ask) {
        self.views.pause();
        let further =
            |label: &str, ask: Ask, key: char| Item::new(label, move |app| app.ask(ask)).key(key);
        match ask {
            Ask::Lesson => self.ask_lesson(),
            Ask::Requirement => self.ask_requirement(),
            Ask::Reading => self.ask_reading(),
            Ask::Save | Ask::SaveSpecAs | Ask::SaveTrace | Ask::SaveRange => self.ask_to_save(ask),
            Ask::Place => self.prompt(
                "Go to",
                "",
                "a position such as 12, or a time such as t=7.5",
                false,
                Self::go_to,
            ),
            Ask::Row => self.prompt(
                "Find a row",
                "",
                "part of a name or an operator; Enter alone finds the next",
                false,
                Self::find_row,
            ),
            Ask::Open => {
                let items = vec![
                    further("Another trace, or a circuit…", Ask::TracePath, 't'),
                    further("Another spec…", Ask::SpecPath, 's'),
                    further("A lesson or an example…", Ask::Lesson, 'l'),
                ];
                self.overlay = Overlay::Menu(Menu::new("Open", "", items));
            }
            Ask::TracePath | Ask::SpecPath => {
                let title = if ask == Ask::TracePath {
                    "Open a trace"
                } else {
                    "Open a spec"
                };
                self.prompt(
                    title,
                    "",
                    "its path; Tab completes",
                    true,
                    move |app, typed| app.open_path(ask, typed),
                );
            }
            Ask::Repair => {
                let found = self.views.why.repairs().iter();
                let items = found.enumerate().map(|(index, repair)| {
                    Item::new(&repair.text, move |app| app.alter(Alter::Repair(index)))
                });
                match items.collect::<Vec<_>>() {
                    items if items.is_empty() => self.alter(Alter::Repair(0)),
                    items => {
                        self.overlay = Overlay::Menu(Menu::new(
                            "Repairs",
                            "Each has been verified, and u takes it back.",
                            items,
                        ))
                    }
                }
            }
        }
    }

    fn open_path(&mut self, ask: Ask, typed: &str) -> Result<(), String> {
        let (path, mut current) = (expand(typed), self.session.document.clone());
        if !path.is_file() {
            return Err(if path.is_dir() {
                "that is a folder; Tab lists it"
            } else {
                "there is no such file"
            }
            .to_owned());
        }
        if ask == Ask::SpecPath {
            let read = move |_: &Progress| {
                Ok(Document {
                    spec: SpecFile::read(&path)?,
                    requirement: None,
                    lesson: None,
                    ..current
                })
            };
            self.unless_unsaved(self.session.document.spec.is_edited(), "open it", |app| {
                app.open(read)
            });
            return Ok(());
        }
        // A lesson's or a circuit's formula means nothing for another trace.
        if current.lesson.is_some() || current.circuit.is_some() {
            current = Document::default();
        }
        let would_lose = self.session.document.has_unsaved_cells()
            || self.session.document.spec.is_edited() && current.spec.text.is_empty();
        let read = move |progress: &Progress| {
            let kept = current.loader.options.clone();
            let fresh = Document {
                asked: false,
                ..current.with_options(|options| *options = ReadOptions::default())
            };
            let opened = fresh.with_trace(TraceOrigin::File(path).read(progress)?)?;
            // The choices made for the last trace serve this one too, if it can be read by them.
            let alike = opened.with_options(|options| *options = kept);
            let fits = opened.circuit.is_none() && alike.loader.trace(&[], &[], progress).is_ok();
            Ok(if fits { alike } else { opened })
        };
        self.unless_unsaved(would_lose, "open it", |app| app.open(read));
        Ok(())
    }

    fn ask_lesson(&mut self) {
        let items = LESSONS.iter().enumerate().map(|(index, lesson)| {
            let open = |app: &mut Self| {
                app.unless_unsaved(app.session.document.is_unsaved(), "open it", |app| {
                    app.open(|_| Document::of_lesson(lesson))
                })
            };
            let heading = match (
                index
                    .checked_sub(1)
                    .map(|before| LESSONS[before].is_example),
                lesson.is_example,
            ) {
                (None, _) => "Learn tree contraction, after the paper by Bundala and Ouaknine",
                (Some(false), true) => "Debug a failing trace",
                _ => "",
            };
            Item {
                heading,
                text: lesson.text(),
                ..Item::new(lesson.title(), open)
            }
        });
        let selected = LESSONS
            .iter()
            .position(|lesson| {
                self.session
                    .document
                    .lesson
                    .is_some_and(|open| std::ptr::eq(open, lesson))
            })
            .unwrap_or(0);
        let is_done =
            self.session.analysis.as_ref().is_some_and(|analysis| {
                self.session.moment == analysis.contracted.history.steps.len()
            });
        let selected = (selected + usize::from(is_done && self.session.document.lesson.is_some()))
            .min(LESSONS.len() - 1);
        let intro = "For your own files, run `pathfold TRACE`, or press Esc and then o.";
        self.overlay = Overlay::Menu(Menu {
            selected,
            ..Menu::new("Lessons and examples", intro, items.collect())
        });
    }

    fn ask_requirement(&mut self) {
        let Some(analysis) = self.session.accepted.clone() else {
            return;
        };
        let items = analysis
            .spec
            .requirements
            .iter()
            .enumerate()
            .map(|(index, requirement)| {
                let switch = move |app: &mut Self| {
                    app.analyse(
                        Document {
                            requirement: Some(index),
                            ..app.session.document.clone()
                        },
                        Purpose::Switch,
                    )
                };
                let formula = requirement.formula.brief(requirement.formula.root(), 100);
                let own = (index == analysis.formula().requirement)
                    .then_some(Ok((analysis.verdict.holds, analysis.verdict.settled)));
                let (mark, text) = match own.as_ref().or(self.session.verdicts.get(index)) {
                    Some(&Ok((holds, settled))) => {
                        let mark = theme::requirement_mark(holds, settled);
                        (
                            mark,
                            format!(
                                "`{formula}` {}.",
                                crate::explain::Verdict::word_for(holds, settled)
                            ),
                        )
                    }
                    Some(Err(error)) => (Glyph::new("!", BAD), error.summary()),
                    None => (Glyph::new("·", MUTED), String::new()),
                };
                Item {
                    mark,
                    text,
                    ..Item::new(requirement.name.as_deref().unwrap_or("the formula"), switch)
                        .aside(formula)
                }
            });
        let menu = Menu::new("Requirements", "", items.collect());
        self.overlay = Overlay::Menu(Menu {
            selected: analysis.formula().requirement,
            ..menu
        });
    }

    fn ask_reading(&mut self) {
        let questions: &[Question] = match self.session.trace().map(|trace| trace.format) {
            Some(Format::Waveform) => &[Question::Clock, Question::Time, Question::Missing],
            Some(Format::Events) => &[Question::Unit],
            _ => &[
                Question::Time,
                Question::Unit,
                Question::Missing,
                Question::Decimal,
            ],
        };
        let items = questions.iter().map(|&question| {
            let pose = move |app: &mut Self| {
                // Edits belong to positions and times that the answer may change.
                let document = Document {
                    edits: Vec::new(),
                    ..app.session.document.clone()
                };
                let sampled = document.clone();
                app.start_job(
                    Lane::Opening,
                    move |progress| sample_for_question(&sampled, progress),
                    move |app, sample| {
                        app.pose(question, document, Purpose::Open, sample.as_ref(), None);
                    },
                );
            };
            let [title, _, flag] = question.words();
            Item::new(format!("{title}…"), move |app| {
                app.unless_unsaved(
                    app.session.document.has_unsaved_cells(),
                    "read it anew",
                    pose,
                )
            })
            .aside(flag)
        });
        self.overlay = Overlay::Menu(Menu::new("How the trace is read", "", items.collect()));
    }
}
