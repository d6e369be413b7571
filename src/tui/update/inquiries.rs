//! Keeping the searches in step with what is on screen. None holds up a key that is typed.

use std::sync::Arc;

use crate::progress::Progress;
use crate::tui::app::{App, Overlay};
use crate::tui::inquiry::{Deck, Findings, Inquiry, Relation, Rewrite, Subject};
use crate::tui::jobs::Lane;

impl App {
    /// Starts the searches whose answers the screen lacks, and stops those that it does not need.
    pub(super) fn follow_spec(&mut self) {
        if self.session.document.home.is_none() {
            // Bounds without a unit count what the user's own timestamps do.
            let trace = self.session.trace();
            self.session.inquiries.limits.unit = trace.and_then(|own| own.times.scale().unit);
        }
        let limits = &self.session.inquiries.limits;
        let document = &self.session.document;
        let accepted = Subject::of(document, limits);
        let mut draft = accepted.clone();
        if let Overlay::Editor(editor) = &self.overlay {
            let edited = document.with_text(editor.span.clone(), editor.input.value());
            draft = Subject::of(&edited, limits);
        }

        let mut rewrite = None;
        if let (Some(draft), Some(accepted)) = (draft.clone(), accepted.clone())
            && draft != accepted
        {
            rewrite = Some(Rewrite { draft, accepted });
        }
        self.follow_relation(rewrite);
        self.follow_examples(draft);
        self.follow_findings(accepted);
    }

    fn follow_relation(&mut self, rewrite: Option<Rewrite>) {
        let Some(rewrite) = rewrite else {
            self.session.jobs.cancel(Lane::Relation);
            self.session.inquiries.relation = Inquiry::default();
            return;
        };
        if self.session.inquiries.relation.pose(&rewrite) {
            let work = move |progress: &Progress| Relation::find(&rewrite, progress);
            self.start_job(Lane::Relation, work, |app, found| {
                app.session.inquiries.relation.answer = Some(found);
            });
        }
    }

    fn follow_examples(&mut self, subject: Option<Subject>) {
        let shows_gallery = self.shows_gallery();
        let examples = &mut self.session.inquiries.examples;
        let Some(subject) = subject else {
            self.session.jobs.cancel(Lane::Examples);
            *examples = Inquiry::default();
            self.gallery.deck = None;
            return;
        };
        if !shows_gallery {
            self.session.jobs.cancel(Lane::Examples);
            examples.drop_unanswered();
            if examples.question.as_ref() != Some(&subject) {
                *examples = Inquiry::default();
                self.gallery.deck = None;
            }
        } else if examples.pose(&subject) {
            let work = move |progress: &Progress| Deck::find(&subject, progress).map(Arc::new);
            self.start_job(Lane::Examples, work, |app, found| {
                if let Ok(deck) = &found {
                    app.gallery.show(deck.clone());
                }
                app.session.inquiries.examples.answer = Some(found);
            });
        } else if examples.found().is_none() && !self.session.jobs.is_busy(Lane::Examples) {
            // No newer examples will come. Only a draft that does not parse keeps the old ones.
            if !matches!(self.overlay, Overlay::Editor(_)) {
                self.gallery.deck = None;
            }
        }
    }

    fn follow_findings(&mut self, subject: Option<Subject>) {
        let is_wanted = self.shows_gallery() || self.lists_requirements();
        let subject = subject.map(Subject::whole_spec);
        let findings = &mut self.session.inquiries.findings;
        match subject {
            Some(subject) if is_wanted => {
                if findings.pose(&subject) {
                    self.start_lint(subject);
                }
            }
            _ => {
                self.session.jobs.cancel(Lane::Findings);
                findings.drop_unanswered();
                if findings.question != subject {
                    *findings = Inquiry::default();
                }
            }
        }
    }

    fn start_lint(&mut self, subject: Subject) {
        let work = move |progress: &Progress| Findings::find(&subject, progress);
        self.start_job(Lane::Findings, work, |app, found| {
            app.session.inquiries.findings.answer = Some(found);
            app.refresh_requirements();
        });
    }
}
