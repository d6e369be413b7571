//! Saving the spec, the trace or a picture of the screen.

use std::path::PathBuf;

use ratatui::buffer::Buffer;

use crate::error::Result;
use crate::files::{self, Existing};
use crate::progress::Progress;
use crate::text::quoted;
use crate::time::{Position, Run};
use crate::trace::{Edit, Format, Saving, Trace};
use crate::tui::analysis::Analysis;
use crate::tui::app::App;
use crate::tui::destination::Destination;
use crate::tui::document::{OnDisk, SpecFile};
use crate::tui::jobs::Lane;
use crate::tui::status::Tone;
use crate::tui::{picture, screen};

/// What is saved.
#[derive(Clone, Copy)]
pub enum Content {
    Spec,
    Trace { rows: Rows, form: SaveForm },
}

/// Which part of the trace is saved.
#[derive(Clone, Copy, PartialEq)]
pub enum Rows {
    /// The whole file, with all its cases.
    All,
    /// Positions of the trace on screen, which may be one case.
    Shown(Run),
}

/// How a trace is written.
#[derive(Clone, Copy, PartialEq)]
pub enum SaveForm {
    /// As the text of its file, with the edited cells replaced.
    Own,
    Csv,
}

/// How an attempt to save a trace ends, if no error stops it.
enum Attempt {
    Saved,
    /// Nothing was written, because the file's own form cannot be kept.
    NeedsConversion,
}

impl App {
    pub(super) fn save(&mut self, content: Content, destination: Destination) {
        match content {
            Content::Spec => self.save_spec(destination),
            Content::Trace { rows, form } => self.save_trace(rows, form, destination),
        }
    }

    fn save_spec(&mut self, destination: Destination) {
        let mut spec = self.session.document.spec.clone();
        let work = move |_: &Progress| {
            destination.write(&spec.to_bytes())?;
            spec.disk = OnDisk::at(&destination.path);
            Ok(spec)
        };
        self.start_job(Lane::Saving, work, |app, saved| match saved {
            Ok(spec) => app.spec_was_saved(spec),
            Err(error) => app.fail(error),
        });
    }

    fn spec_was_saved(&mut self, saved: SpecFile) {
        let mut text = format!("saved {}", saved.name().unwrap_or_default());
        let document = &mut self.session.document;
        document.spec.disk = saved.disk;
        document.spec.saved = saved.text;
        self.seen.spec = document.versions_read().spec;

        let flags = document.options().flags();
        if document.with_choices_in_spec().is_some() && !flags.is_empty() {
            text += &format!("; on this trace, `check` needs `{flags}`");
        }
        self.session.problem = None;
        self.session.say(text, Tone::Success);
    }

    fn save_trace(&mut self, rows: Rows, form: SaveForm, destination: Destination) {
        let Some(analysis) = self.session.accepted.clone() else {
            return;
        };
        let saved = analysis.clone();
        let path = destination.path.clone();
        let work =
            move |progress: &Progress| write_trace(&analysis, rows, form, &destination, progress);
        self.start_job(Lane::Saving, work, move |app, attempt| match attempt {
            Ok(Attempt::Saved) => app.trace_was_saved(&saved, rows, path),
            Ok(Attempt::NeedsConversion) => app.offer_csv(rows),
            Err(error) => app.fail(error),
        });
    }

    fn trace_was_saved(&mut self, analysis: &Analysis, rows: Rows, path: PathBuf) {
        let is_saved = |edit: &Edit| match rows {
            Rows::All => true,
            Rows::Shown(run) => {
                let position = analysis.position_of_edit(edit);
                position.is_some_and(|position| run.indices().contains(&position.index()))
            }
        };
        let edits = &analysis.document.edits;
        if edits.iter().all(is_saved) {
            self.session.document.saved_edits = edits.clone();
        }
        // A change on disk that had to wait for the edits gets another look.
        self.seen = self.session.document.versions_read();
        self.session.mark = None;
        self.session.problem = None;
        let text = format!("saved {} as {}", describe(rows, analysis), path.display());
        self.session.say(text, Tone::Success);
    }

    /// Saves the screen in the current folder, under the first free number.
    pub(super) fn save_picture(&mut self) {
        let mut buffer = Buffer::empty(self.session.drawn.size);
        screen::draw(self, &mut buffer);
        let path = (1..)
            .map(|number| PathBuf::from(format!("pathfold-{number}.svg")))
            .find(|path| path.symlink_metadata().is_err())
            .unwrap_or_default();
        match files::write_bytes(&path, Existing::Keep, picture::svg(&buffer).as_bytes()) {
            Ok(()) => {
                let text = format!("saved this view as {}", path.display());
                self.session.say(text, Tone::Success);
            }
            Err(error) => self.fail(error),
        }
    }
}

fn describe(rows: Rows, analysis: &Analysis) -> String {
    let trace = analysis.trace();
    let rows = match rows {
        Rows::All => Rows::All,
        Rows::Shown(run) => Rows::Shown(trace.rows_of(run)),
    };
    match (rows, analysis.key()) {
        (Rows::All, Some(_)) => "all cases".to_owned(),
        (Rows::All, None) => format!("positions {}", all_of(trace.rows())),
        (Rows::Shown(run), Some(key)) => format!("positions {run} of case {}", quoted(&key)),
        (Rows::Shown(run), None) => format!("positions {run}"),
    }
}

/// All the positions of `trace`.
pub fn all_of(trace: &Trace) -> Run {
    Run {
        first: Position::FIRST,
        last: Position::from_index(trace.len() - 1),
    }
}

fn write_trace(
    analysis: &Analysis,
    rows: Rows,
    form: SaveForm,
    destination: &Destination,
    progress: &Progress,
) -> Result<Attempt> {
    let mut trace = analysis.trace_for_whole_spec(progress)?;
    let rows = match rows {
        Rows::All => all_of(&trace),
        Rows::Shown(run) => {
            if let Some(case) = analysis.trace().as_case()
                && trace.joined_cases().is_some()
            {
                trace = trace.case(case.index);
            }
            analysis.trace().rows_of(run)
        }
    };
    let saving = Saving {
        loader: &analysis.document.loader,
        edits: &analysis.document.edits,
        trace: &trace,
        needs: &analysis.needs(),
        rows,
    };
    let is_json_to_csv = saving.trace.format == Format::Json && destination.is_named_csv();
    let bytes = if form == SaveForm::Csv || is_json_to_csv {
        Some(saving.as_csv(progress)?)
    } else {
        saving.as_own_text(progress)?
    };
    let Some(bytes) = bytes else {
        return Ok(Attempt::NeedsConversion);
    };
    destination.check_against(&analysis.document.file, progress)?;
    // A save that has been cancelled by now writes nothing.
    progress.advance(0)?;
    destination.write_trace(&bytes)?;
    Ok(Attempt::Saved)
}
