//! The views. Each is a folder with its own state, updates and drawing, and none imports another.
//!
//! A new view implements [`View`], and gets a [`ViewId`], a field of [`Views`] and its keys.

mod cases;
mod circuit;
mod contract;
mod timeline;
mod view;
mod why;

pub use view::{CursorMove, View};

use super::action::ViewId;

/// The state of every view, and which one is on screen.
#[derive(Default)]
pub struct Views {
    pub current: ViewId,
    pub contract: contract::ContractView,
    pub timeline: timeline::TimelineView,
    pub why: why::WhyView,
    pub circuit: circuit::CircuitView,
    pub cases: cases::CasesView,
}

impl Views {
    pub fn on_screen(&self) -> &dyn View {
        match self.current {
            ViewId::Contract => &self.contract,
            ViewId::Timeline => &self.timeline,
            ViewId::Why => &self.why,
            ViewId::Circuit => &self.circuit,
            ViewId::Cases => &self.cases,
        }
    }

    pub fn on_screen_mut(&mut self) -> &mut dyn View {
        match self.current {
            ViewId::Contract => &mut self.contract,
            ViewId::Timeline => &mut self.timeline,
            ViewId::Why => &mut self.why,
            ViewId::Circuit => &mut self.circuit,
            ViewId::Cases => &mut self.cases,
        }
    }

    pub fn all_mut(&mut self) -> Vec<&mut dyn View> {
        vec![
            &mut self.contract,
            &mut self.timeline,
            &mut self.why,
            &mut self.circuit,
            &mut self.cases,
        ]
    }

    /// Stops whatever runs by itself in any view.
    pub fn pause(&mut self) {
        for view in self.all_mut() {
            view.pause();
        }
    }
}
