//! Saving the spec, the trace or a picture of the screen.

use std::path::PathBuf;

use ratatui::buffer::Buffer;

use crate::error::Result;
use crate::files::{self, Existing};
use crate::progress::Progress;
use crate::time::Run;
use crate::trace::{Edit, Format, Saving};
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
    Trace { rows: Run, form: Form },
}

/// How a trace is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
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
        if !flags.is_empty() {
            text += &format!("; on this trace, `check` needs `{flags}`");
        }
        self.session.problem = None;
        self.session.say(text, Tone::Success);
    }

    fn save_trace(&mut self, rows: Run, form: Form, destination: Destination) {
        let Some(analysis) = self.session.accepted.clone() else {
            return;
        };
        let edits = analysis.document.edits.clone();
        let path = destination.path.clone();
        let work =
            move |progress: &Progress| write_trace(&analysis, rows, form, &destination, progress);
        self.start_job(Lane::Saving, work, move |app, attempt| match attempt {
            Ok(Attempt::Saved) => app.trace_was_saved(rows, edits, path),
            Ok(Attempt::NeedsConversion) => app.offer_csv(rows),
            Err(error) => app.fail(error),
        });
    }

    fn trace_was_saved(&mut self, rows: Run, edits: Vec<Edit>, path: PathBuf) {
        let is_saved = |edit: &Edit| rows.indices().contains(&edit.position.index());
        if edits.iter().all(is_saved) {
            self.session.document.saved_edits = edits;
        }
        self.session.mark = None;
        self.session.problem = None;
        let text = format!("saved positions {rows} as {}", path.display());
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

fn write_trace(
    analysis: &Analysis,
    rows: Run,
    form: Form,
    destination: &Destination,
    progress: &Progress,
) -> Result<Attempt> {
    let saving = Saving {
        loader: &analysis.document.loader,
        edits: &analysis.document.edits,
        trace: &analysis.trace_for_whole_spec(progress),
        needs: &analysis.needs(),
        rows,
    };
    let is_json_to_csv = saving.trace.format == Format::Json && destination.is_named_csv();
    let bytes = if form == Form::Csv || is_json_to_csv {
        Some(saving.as_csv(progress)?)
    } else {
        saving.as_own_text(progress)?
    };
    let Some(bytes) = bytes else {
        return Ok(Attempt::NeedsConversion);
    };
    // A save that has been cancelled by now writes nothing.
    progress.advance(0)?;
    destination.write_trace(&bytes)?;
    Ok(Attempt::Saved)
}
