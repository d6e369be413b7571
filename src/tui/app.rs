//! The explorer's whole state: the shared session, the views, and what lies over them.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Instant;

use crossterm::event::Event;
use rustc_hash::FxHashMap;

use super::action::ViewId;
use super::analysis::Analysis;
use super::document::{Pace, Versions};
use super::gallery::Gallery;
use super::jobs::{JobId, Lane, Message};
use super::keys::Scope;
use super::overlays::{self, menu, prompt};
use super::session::Session;
use super::theme::Theme;
use super::views::Views;
use crate::progress::Progress;

// Menus and prompts are generic over the state that their answers change. Here, that is the `App`.
pub type Overlay = overlays::Overlay<App>;
pub type Menu = menu::Menu<App>;
pub type Item = menu::Item<App>;
pub type Prompt = prompt::Prompt<App>;

/// Collects the result of a job, if the job that has finished is that one, and acts on it.
type JobHandler = Box<dyn FnOnce(&mut App, JobId)>;

/// The explorer. Only `update` changes it, and `screen` draws it.
pub struct App {
    pub session: Session,
    pub views: Views,
    pub gallery: Gallery,
    pub overlay: Overlay,

    /// Formulas accepted or replaced in the editor, the oldest first.
    pub formulas: Vec<String>,
    /// What a row was last searched by, in lower case.
    pub last_search: String,
    /// Input that must wait for a job.
    pub deferred: VecDeque<Event>,
    /// The trace and the spec on disk as last acted on.
    pub seen: Versions,
    /// When to look at the files on disk again.
    pub next_look: Instant,
    /// Whether the document is as a reload left it.
    pub is_following: bool,
    pub pace: Pace,
    job_handlers: FxHashMap<Lane, JobHandler>,
}

impl App {
    /// An explorer with nothing open. Its jobs report to `sender`.
    pub fn new(theme: Theme, sender: Sender<Message>) -> Self {
        Self {
            session: Session::new(theme, sender),
            views: Views::default(),
            gallery: Gallery::default(),
            overlay: Overlay::None,
            formulas: Vec::new(),
            last_search: String::new(),
            deferred: VecDeque::new(),
            seen: Versions::default(),
            next_look: Instant::now(),
            is_following: false,
            pace: Pace::default(),
            job_handlers: FxHashMap::default(),
        }
    }

    /// Runs `work` on a thread, and later `finish` on its result, unless the job is cancelled first.
    pub fn start_job<T: Send + 'static>(
        &mut self,
        lane: Lane,
        work: impl FnOnce(&Progress) -> T + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + 'static,
    ) {
        let pending = self.session.jobs.start(lane, work);
        let handler = move |app: &mut Self, finished: JobId| {
            if let Some(result) = pending.result_of(finished) {
                finish(app, result);
            }
        };
        self.job_handlers.insert(lane, Box::new(handler));
    }

    /// Lets whoever started `job` collect its result, unless it was cancelled.
    pub fn finish_job(&mut self, job: JobId) {
        let Some(lane) = self.session.jobs.finish(job) else {
            return;
        };
        if let Some(handler) = self.job_handlers.remove(&lane) {
            handler(self, job);
        }
        for view in self.views.all_mut() {
            view.job_finished(job, &mut self.session);
        }
    }

    /// Puts `analysis` on screen, and makes the selection and every view fit it.
    pub fn show(&mut self, analysis: Option<Arc<Analysis>>) {
        let old = self.session.replace_analysis(analysis);
        if self.views.current == ViewId::Cases && self.session.case_list().is_none() {
            self.views.current = ViewId::Timeline;
        }
        for view in self.views.all_mut() {
            view.analysis_replaced(old.as_deref(), &mut self.session);
        }
    }

    /// Whether the gallery has taken the place of the views.
    pub fn shows_gallery(&self) -> bool {
        self.gallery.is_open || self.session.document.lacks_trace
    }

    /// The scopes of the keys that apply now. An earlier one takes precedence.
    pub fn scopes(&self) -> Vec<Scope> {
        let exclusive = self.overlay.scope();
        let exclusive = exclusive.or(self.views.on_screen().exclusive_scope());
        let mut scopes = Vec::new();
        match exclusive {
            Some(scope) => scopes.push(scope),
            None if self.shows_gallery() => scopes.extend(Scope::IN_GALLERY),
            None => {
                scopes.push(Scope::View(self.views.current));
                if self.session.case_list().is_some() {
                    scopes.push(Scope::AmongCases);
                }
                scopes.extend(Scope::IN_EVERY_VIEW);
            }
        }
        scopes.push(Scope::Always);
        scopes
    }
}
