//! Going to the gallery, opening its examples, and working on a spec that has no trace.

use crate::formula::Spec;
use crate::progress::Progress;
use crate::tui::action::{GalleryAction, ViewId};
use crate::tui::app::{App, Overlay};
use crate::tui::document::Document;
use crate::tui::inquiry::{MAX_READING_WIDTH, Side};
use crate::tui::jobs::Lane;
use crate::tui::load::{Loading, Purpose};
use crate::tui::status::Tone;

impl App {
    pub(super) fn act_on_gallery(&mut self, action: GalleryAction) {
        let gallery = &mut self.gallery;
        match action {
            GalleryAction::Show => self.show_gallery(self.session.document.requirement),
            GalleryAction::Close => self.close_gallery(),
            GalleryAction::Step(way) => gallery.step(way),
            GalleryAction::SwitchSide => gallery.select(gallery.side.other(), gallery.index),
            GalleryAction::Pick(side, index) if side != gallery.side || index != gallery.index => {
                gallery.select(side, index);
            }
            GalleryAction::Pick(..) | GalleryAction::Open => self.open_example(),
        }
    }

    /// Shows the examples of `requirement`. An open example gives way to the user's own document.
    pub(super) fn show_gallery(&mut self, requirement: Option<usize>) {
        self.views.pause();
        let document = &self.session.document;
        if document.home.is_none() {
            self.gallery.is_open = true;
            return;
        }
        let home = Document {
            requirement,
            ..document.at_home()
        };
        self.unless_unsaved(document.has_unsaved_cells(), "leave it", |app| {
            app.visit(home, |app| app.gallery.is_open = true);
        });
    }

    fn close_gallery(&mut self) {
        self.gallery.is_open = false;
        if self.session.document.lacks_trace {
            let text = "there is no trace of your own; `o` opens one";
            self.session.say(text, Tone::Info);
        }
    }

    fn open_example(&mut self) {
        if self.session.inquiries.examples.found().is_none() {
            // The search was cancelled, and starts again once its question is new.
            self.session.inquiries.examples.drop_unanswered();
            return;
        }
        let Some(card) = self.gallery.selected() else {
            return;
        };
        let csv = match &card.csv {
            Ok(csv) => csv,
            Err(caveat) => {
                let text = format!("It cannot be opened, as {caveat}.");
                return self.session.say(text, Tone::Warning);
            }
        };
        let verdict = match self.gallery.side {
            Side::Holds => "holds",
            Side::Fails => "fails",
        };
        let name = format!("{verdict}-{}.csv", self.gallery.index + 1);
        match self.session.document.with_example(&name, csv) {
            Ok(example) => self.visit(example, |app| app.views.current = ViewId::Timeline),
            Err(error) => self.fail(error),
        }
    }

    /// Opens `document`, which has the current spec, so that undo keeps the edits of that spec.
    /// Does `next` unless it fails.
    fn visit(&mut self, document: Document, next: fn(&mut Self)) {
        let work = move |progress: &Progress| {
            let loading = Loading {
                purpose: Purpose::Open,
                previous: None,
                progress,
            };
            loading.load(document)
        };
        self.session.jobs.cancel(Lane::Analysis);
        self.start_job(Lane::Opening, work, move |app, loaded| {
            if loaded.is_err() {
                return app.take_in(loaded, Purpose::Open);
            }
            let mut revisions = std::mem::take(&mut app.session.revisions);
            app.take_in(loaded, Purpose::Open);
            revisions.forget_cell_changes(&app.session.document.revision());
            app.session.revisions = revisions;
            next(app);
        });
    }

    /// Starts afresh with no trace, and asks for a formula.
    pub(super) fn start_from_formula(&mut self) {
        let would_lose = self.session.document.is_unsaved();
        self.unless_unsaved(would_lose, "leave it", |app| {
            let blank = Document {
                lacks_trace: true,
                ..Document::default()
            };
            app.session.jobs.cancel(Lane::Analysis);
            app.analyse(blank, Purpose::Open);
        });
    }

    /// Takes in a `document` with no trace. It has a `spec` once a formula has been written.
    pub(super) fn take_spec(
        &mut self,
        mut document: Document,
        spec: Option<Spec>,
        purpose: Purpose,
    ) {
        if let Some(spec) = &spec {
            let index = self.requirement_in(spec, &document, purpose);
            document.requirement = Some(index);
            if let Overlay::Editor(editor) = &mut self.overlay {
                editor.error = None;
                editor.reading = spec.requirements[index].formula.english(MAX_READING_WIDTH);
            }
        }
        if purpose == Purpose::Preview {
            return;
        }
        self.adopt(document, purpose);
        self.session.jobs.cancel(Lane::Verdicts);
        self.session.verdicts.clear();
        self.session.accepted = None;
        self.session.sample = None;
        self.session.bare_spec = spec;
        self.show(None);
        if let Overlay::Editor(_) = self.overlay {
            self.overlay = Overlay::None;
        }
        if purpose == Purpose::Reload {
            self.session.say("reloaded the spec", Tone::Info);
        }
        if purpose == Purpose::Open && self.session.bare_spec.is_none() {
            self.open_editor();
        }
    }

    /// The index in `spec` of the requirement that `document` has open. A reload may have moved it.
    fn requirement_in(&self, spec: &Spec, document: &Document, purpose: Purpose) -> usize {
        if purpose == Purpose::Reload
            && let Some(open) = self.session.requirement()
            && let Some(name) = &open.name
            && let Ok(index) = spec.find(name)
        {
            return index;
        }
        let last = spec.requirements.len() - 1;
        document.requirement.unwrap_or(0).min(last)
    }
}
