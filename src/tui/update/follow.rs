//! Following the files on disk. A reload never overwrites an unsaved edit.
//!
//! It looks at the files' versions twenty times a second. Unlike a watch, that survives
//! save-and-rename and works on network drives, and it costs two system calls.

use std::time::{Duration, Instant};

use crate::error::{Error, ErrorKind, Result};
use crate::progress::Progress;
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Overlay};
use crate::tui::document::{Document, SpecFile};
use crate::tui::jobs::Lane;
use crate::tui::load::{LoadedDocument, Loading, OpenQuestion, Purpose};

const LOOK_INTERVAL: Duration = Duration::from_millis(50);
/// The work that a reload throws away and starts again.
const SLOW_LANES: [Lane; 5] = [
    Lane::Proof,
    Lane::Repairs,
    Lane::Verdicts,
    Lane::Margins,
    Lane::Reasons,
];

impl App {
    /// Reloads the files if it is time to look at them and one has changed.
    pub(super) fn follow_files(&mut self, now: Instant) {
        if now < self.next_look {
            return;
        }
        self.next_look = now + LOOK_INTERVAL;
        let versions = self.session.document.current_versions();
        if versions == self.seen || !self.may_reload() {
            return;
        }
        if self.has_work_to_finish() {
            self.pace.wait(now);
            return;
        }
        if let Some(rested) = self.pace.end_wait(now) {
            self.next_look = rested;
            return;
        }
        self.seen = versions;
        let document = self.session.document.clone();
        let previous = self.session.accepted.clone();
        let work = move |progress: &Progress| reload(document, previous.as_deref(), progress);
        self.start_job(Lane::Analysis, work, |app, reloaded| match reloaded {
            Ok(reloaded) => app.take_reloaded(reloaded),
            Err(error) => app.fail(error),
        });
    }

    /// Whether slow work runs that the user has asked for, or that a reload has cut short once already.
    fn has_work_to_finish(&self) -> bool {
        let is_busy = |lane| self.session.jobs.is_busy(lane);
        let is_asked_for = is_busy(Lane::Proof) || is_busy(Lane::CriticalPoint);
        is_asked_for || self.is_following && SLOW_LANES.into_iter().any(is_busy)
    }

    /// A menu, a prompt, the editor and a job each refer to the document as it is, so a reload waits.
    fn may_reload(&self) -> bool {
        let is_asking = matches!(
            self.overlay,
            Overlay::Menu(_) | Overlay::Prompt(_) | Overlay::Editor(_)
        ) || self.views.contract.is_asking();
        let is_busy = [Lane::Opening, Lane::Analysis, Lane::Saving]
            .into_iter()
            .any(|lane| self.session.jobs.is_busy(lane));
        !is_asking && !is_busy
    }

    fn take_reloaded(&mut self, reloaded: Reloaded) {
        match reloaded.loaded {
            // The user may be in the middle of something, so no menu opens unasked.
            LoadedDocument::Asking(OpenQuestion {
                cause: Some(error), ..
            }) => self.fail(error.help("c chooses how the trace is read")),
            loaded => {
                self.take_in(Ok(loaded), Purpose::Reload);
                self.session.problem = reloaded.held_back.as_deref().map(held_back_error);
            }
        }
    }
}

/// What a reload comes to.
struct Reloaded {
    loaded: LoadedDocument,
    /// The name of a file that has changed, but was left as it was because of unsaved edits.
    held_back: Option<String>,
}

/// Whether a document has taken in the changes to one of its files.
#[derive(PartialEq)]
enum Refresh {
    UpToDate,
    HeldBack,
}

fn reload(
    mut document: Document,
    previous: Option<&Analysis>,
    progress: &Progress,
) -> Result<Reloaded> {
    let mut held_back = None;
    if refresh_spec(&mut document, previous)? == Refresh::HeldBack {
        held_back = document.spec.name();
    }
    if refresh_trace(&mut document, progress)? == Refresh::HeldBack {
        held_back.get_or_insert_with(|| document.file.source.name.clone());
    }
    let loading = Loading {
        purpose: Purpose::Reload,
        previous,
        progress,
    };
    let loaded = loading.load(document)?;
    Ok(Reloaded { loaded, held_back })
}

/// Gives `document` its spec as it is on disk now, unless that would lose an edit.
fn refresh_spec(document: &mut Document, previous: Option<&Analysis>) -> Result<Refresh> {
    let fresh = match &document.spec.disk {
        Some(disk) if disk.has_changed() => SpecFile::read(&disk.path)?,
        _ => return Ok(Refresh::UpToDate),
    };
    if fresh.text == document.spec.saved {
        document.spec.disk = fresh.disk;
        return Ok(Refresh::UpToDate);
    }
    if document.spec.is_edited() && fresh.text != document.spec.text {
        return Ok(Refresh::HeldBack);
    }
    // The selected requirement may have moved in the file.
    let spec = fresh.parse()?;
    if let Some(previous) = previous
        && let Some(name) = &previous.requirement().name
        && let Ok(index) = spec.find(name)
    {
        document.requirement = Some(index);
    }
    document.spec = fresh;
    Ok(Refresh::UpToDate)
}

/// Gives `document` its trace as it is on disk now, unless that would lose an edit.
fn refresh_trace(document: &mut Document, progress: &Progress) -> Result<Refresh> {
    let Some(file) = document.file.reread(document.options(), progress)? else {
        return Ok(Refresh::UpToDate);
    };
    let is_circuit = document.circuit.is_some();
    if file.rewrites == document.file.rewrites && !is_circuit {
        *document = document.with_same_rows(file);
        return Ok(Refresh::UpToDate);
    }
    // A circuit brings its own formula, which would replace an edited one.
    if document.has_unsaved_cells() || (is_circuit && document.spec.is_edited()) {
        return Ok(Refresh::HeldBack);
    }
    *document = document.with_trace(file)?;
    Ok(Refresh::UpToDate)
}

fn held_back_error(name: &str) -> Error {
    let message =
        format!("{name} has changed on disk, but you have unsaved edits, so it was not reloaded");
    Error::new(ErrorKind::Io, message)
        .help("S saves your version under another name; undoing your edits loads the new one")
}
