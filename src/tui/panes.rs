//! The panes of the view on screen, any one of which can fill the whole view.

use ratatui::layout::Rect;

/// The name of a pane, in lower case. No two panes of a view share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PaneId(pub &'static str);

/// A pane that a view has offered to draw.
#[derive(Clone, Copy)]
struct Offer {
    id: PaneId,
    /// `None` if it is not on screen.
    area: Option<Rect>,
}

/// The panes of one frame, in the order in which the view has offered them.
#[derive(Clone, Default)]
pub struct PaneList {
    /// The area of the whole view.
    whole: Rect,
    enlarged: Option<PaneId>,
    offers: Vec<Offer>,
}

impl PaneList {
    /// No panes yet, for a view in the area `whole`.
    pub fn new(whole: Rect, enlarged: Option<PaneId>) -> Self {
        Self {
            whole,
            enlarged,
            offers: Vec::new(),
        }
    }

    /// Adds a pane, and gives its area if it is on screen.
    pub fn add(&mut self, id: PaneId, usual: Rect) -> Option<Rect> {
        let area = match self.enlarged {
            Some(enlarged) if enlarged == id => Some(self.whole),
            Some(_) => None,
            None if usual.is_empty() => None,
            None => Some(usual),
        };
        self.offers.push(Offer { id, area });
        area
    }

    /// Where the pane `id` is, with its border, if it is on screen.
    pub fn area(&self, id: PaneId) -> Option<Rect> {
        self.offers.iter().find(|offer| offer.id == id)?.area
    }

    /// The pane that follows `current`, or the first one. There is none after the last.
    pub fn after(&self, current: Option<PaneId>) -> Option<PaneId> {
        let index = self
            .offers
            .iter()
            .position(|offer| Some(offer.id) == current);
        let next = index.map_or(0, |index| index + 1);
        self.offers.get(next).map(|offer| offer.id)
    }
}
