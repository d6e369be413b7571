//! The examples on screen, and which is selected.

use std::sync::Arc;

use crate::tui::action::Way;
use crate::tui::inquiry::{Card, Deck, Side};

/// The state of the gallery.
#[derive(Default)]
pub struct Gallery {
    /// Whether it lies over the views. Without a trace it shows in any case.
    pub is_open: bool,
    /// The last examples that were found. They stay while the next are searched for.
    pub deck: Option<Arc<Deck>>,
    pub side: Side,
    /// An index of the cards on `side`, if it has any.
    pub index: usize,
}

impl Gallery {
    /// Shows `deck`, with the selection as near as it can stay.
    pub fn show(&mut self, deck: Arc<Deck>) {
        if deck.cards(self.side).is_empty() {
            self.side = self.side.other();
        }
        self.deck = Some(deck);
        self.select(self.side, self.index);
    }

    pub fn selected(&self) -> Option<&Card> {
        self.deck.as_ref()?.cards(self.side).get(self.index)
    }

    /// Selects the card at `index` of `side` or else its last, unless it has none.
    pub fn select(&mut self, side: Side, index: usize) {
        let count = self.deck.as_ref().map_or(0, |deck| deck.cards(side).len());
        if count > 0 {
            self.side = side;
            self.index = index.min(count - 1);
        }
    }

    pub fn step(&mut self, way: Way) {
        self.select(self.side, way.moved(self.index, 1, usize::MAX));
    }
}
