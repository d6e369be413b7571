//! Following the files on disk. A reload never overwrites an unsaved edit.
//!
//! It looks at the files' stamps four times a second. Unlike a watch, that survives save-and-rename and works
//! on network drives, and it costs two system calls.

use std::time::{Duration, Instant};

use super::load::{Loaded, Purpose, load};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::Spec;
use crate::progress::Progress;
use crate::trace::Format;
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Overlay};
use crate::tui::document::{Document, FileVersion, SpecFile, TraceOrigin};
use crate::tui::jobs::Lane;

const EVERY: Duration = Duration::from_millis(250);

fn held_back(name: &str) -> Error {
    Error::new(
        ErrorKind::Io,
        format!("{name} has changed on disk, but you have unsaved edits, so it was not reloaded"),
    )
    .help("S saves your version under another name; undoing your edits loads the new one")
}

/// `document` with its spec as it is on disk now, or else what keeps it from that.
fn reread_spec(document: &mut Document, previous: Option<&Analysis>) -> Result<Option<Error>> {
    let Some(disk) = document.spec.disk.clone().filter(|disk| disk.has_changed()) else {
        return Ok(None);
    };
    let fresh = SpecFile::read(&disk.path)?;
    if fresh.text == document.spec.saved {
        document.spec.disk = fresh.disk;
    } else if document.spec.is_edited() && fresh.text != document.spec.text {
        return Ok(Some(held_back(&disk.path.display().to_string())));
    } else {
        // The selected requirement may have moved in the file.
        let spec = Spec::parse(&fresh.text, fresh.name().as_deref())?;
        let name = previous.and_then(|previous| previous.requirement().name.as_deref());
        document.requirement = name
            .and_then(|name| spec.find(name).ok())
            .or(document.requirement);
        document.spec = fresh;
    }
    Ok(None)
}

/// `document` with its trace as it is on disk now, or else what keeps it from that.
fn reread_trace(document: &mut Document, progress: &Progress) -> Result<Option<Error>> {
    let Some(disk) = document
        .trace_disk
        .clone()
        .filter(|disk| disk.has_changed())
    else {
        return Ok(None);
    };
    let read = TraceOrigin::File(disk.path).read(progress)?;
    let old = document.loader.source.bytes().unwrap_or_default();
    let appended = read.2.starts_with(old);
    // A file that was replaced is whole, and so is a line from a logger that starts each with its line end.
    let added = read.2.get(old.len()..).unwrap_or_default();
    let ends_first = added.starts_with(b"\n") && !old.ends_with(b"\n") && !document.line_waits;
    let grew = !added.is_empty()
        && !ends_first
        && read
            .1
            .as_ref()
            .is_some_and(|now| now.stamp.is_same_file(disk.stamp));
    let circuit_edited = document.circuit.is_some() && document.spec.is_edited();
    if !appended && document.has_unsaved_cells() || circuit_edited {
        return Ok(Some(held_back(&read.0)));
    }
    let mut fresh = document.with_trace(read)?;
    if appended {
        (fresh.edits, fresh.saved_edits) = (document.edits.clone(), document.saved_edits.clone());
        // A logger may be in the middle of a line. An editor that rewrites the file may just not end its last one.
        let by_lines = fresh
            .loader
            .source
            .format()
            .is_ok_and(|format| format != Format::Json || old.trim_ascii_end().ends_with(b"}"));
        fresh = fresh
            .with_last_line_waiting()
            .filter(|_| grew && by_lines)
            .unwrap_or(fresh);
    }
    *document = fresh;
    Ok(None)
}

impl App {
    pub(super) fn follow_files(&mut self, now: Instant) {
        if now < self.next_look {
            return;
        }
        self.next_look = now + EVERY;
        let stamps = self
            .session
            .document
            .files()
            .map(|file| file.and_then(|file| FileVersion::of(&file.path)));
        // A menu or the editor refers to the document as it is, so a reload waits for them.
        let is_free = !matches!(self.overlay, Overlay::Menu(_) | Overlay::Editor(_))
            && !self.views.contract.is_asking();
        let is_busy = [Lane::Opening, Lane::Analysis, Lane::Saving]
            .into_iter()
            .any(|lane| self.session.jobs.is_busy(lane));
        if stamps == self.seen || !is_free || is_busy {
            return;
        }
        self.seen = stamps;
        let (mut document, previous) =
            (self.session.document.clone(), self.session.accepted.clone());
        let work = move |progress: &Progress| -> Result<(Loaded, Option<Error>)> {
            let held = reread_spec(&mut document, previous.as_deref())?
                .or(reread_trace(&mut document, progress)?);
            Ok((
                load(document, Purpose::Reload, previous.as_deref(), progress)?,
                held,
            ))
        };
        self.start_job(Lane::Analysis, work, |app, outcome| match outcome {
            Ok((Loaded::Asking(.., Some(error)), _)) => {
                app.fail(error.help("c chooses how the trace is read"))
            }
            Ok((loaded, held)) => {
                app.take_in(Ok(loaded), Purpose::Reload);
                app.session.problem = held;
            }
            Err(error) => app.fail(error),
        });
    }
}
