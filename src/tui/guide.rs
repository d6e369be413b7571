//! Where the learner stands in a lesson. It follows from the explorer's state alone.

use super::action::ViewId;
use super::analysis::Analysis;
use super::app::App;
use super::lessons::{Cue, Lesson, Page, Setting};
use crate::engine::Engine;
use crate::engine::contraction::Method;

/// The page of a lesson that fits the screen.
#[derive(Clone, Copy)]
pub struct Bookmark {
    pub lesson: &'static Lesson,
    pub index: usize,
}

impl Bookmark {
    pub fn page(self) -> &'static Page {
        &self.lesson.pages[self.index]
    }

    pub fn is_last(self) -> bool {
        self.index + 1 == self.lesson.pages.len()
    }
}

/// Why no page of the open lesson is true of the screen.
#[derive(Clone, Copy)]
pub enum Detour {
    Edited,
    Held,
    OtherEngine,
    NormalForm,
    /// The lesson is in this view.
    View(ViewId),
    /// The Circuit view shows a transducer in place of the blocks.
    Lattice,
}

impl Detour {
    /// The key that leads back to the lesson.
    pub fn key(self) -> &'static str {
        match self {
            Self::Edited => "u",
            Self::Held => "H",
            Self::OtherEngine => "E",
            Self::NormalForm => "m",
            Self::View(ViewId::Timeline) => "2",
            Self::View(ViewId::Circuit) => "4",
            Self::View(_) => "1",
            Self::Lattice => "space",
        }
    }
}

/// The state of an open lesson.
#[derive(Clone, Copy)]
pub enum Guide {
    At(Bookmark),
    Paused(Detour),
}

impl App {
    /// `None` without a lesson, on a formula of the learner's own, and in practice.
    pub fn guide(&self) -> Option<Guide> {
        let analysis = self.session.analysis.as_deref()?;
        let lesson = analysis.document.unedited_lesson()?;
        let first = lesson.pages.first()?;
        let view = self.views.current;
        let is_practising = view == ViewId::Contract && self.views.contract.is_practising();
        if is_practising || self.shows_gallery() {
            return None;
        }
        if analysis.times().is_held() {
            return Some(Guide::Paused(Detour::Held));
        }
        if self.session.revisions.can_undo() {
            return Some(Guide::Paused(Detour::Edited));
        }

        let setting = setting(lesson, analysis);
        let fits = |page: &Page| {
            let is_cued = page.cues.iter().all(|&cue| self.has_reached(cue));
            is_cued && page.view == view && Some(page.setting()) == setting
        };
        if let Some(index) = lesson.pages.iter().rposition(fits) {
            return Some(Guide::At(Bookmark { lesson, index }));
        }
        let detour = if !lesson.pages.iter().any(|page| page.view == view) {
            Detour::View(first.view)
        } else if analysis.document.nnf {
            Detour::NormalForm
        } else if has_other_engine(lesson, analysis) {
            Detour::OtherEngine
        } else {
            Detour::Lattice
        };
        Some(Guide::Paused(detour))
    }

    /// The page on screen, if there is one.
    pub fn bookmark(&self) -> Option<Bookmark> {
        match self.guide()? {
            Guide::At(bookmark) => Some(bookmark),
            Guide::Paused(_) => None,
        }
    }

    fn has_reached(&self, cue: Cue) -> bool {
        let cursor = self.session.cursor;
        match cue {
            Cue::Steps(count) => self.session.moment >= count,
            Cue::Moved => cursor.position.index() > 0,
            Cue::Node(index) => cursor.node.index() == index,
            Cue::Layer(layer) => self.views.circuit.layer() == Some(layer),
            Cue::Numbers => self.views.contract.shows_numbers(),
            // A page without this cue has a setting too, so it is compared apart.
            Cue::Setting(_) => true,
        }
    }
}

/// `None` if both the engine and the form have been switched.
fn setting(lesson: &Lesson, analysis: &Analysis) -> Option<Setting> {
    let is_switched = has_other_engine(lesson, analysis);
    match (is_switched, analysis.document.nnf) {
        (false, false) => Some(Setting::AsOpened),
        (true, false) => Some(Setting::OtherEngine),
        (false, true) => Some(Setting::NormalForm),
        (true, true) => None,
    }
}

fn has_other_engine(lesson: &Lesson, analysis: &Analysis) -> bool {
    let opens_with_transducers = lesson.engine == Engine::Contraction;
    let has_transducers = analysis.contracted.history.method == Method::Transducers;
    opens_with_transducers != has_transducers
}
