//! Drawing the gallery: the traces that hold beside those that fail.

use ratatui::layout::{Layout, Rect};

use super::card;
use super::state::Gallery;
use crate::text::counted;
use crate::tui::action::{Action, Alter, GalleryAction};
use crate::tui::area::{REST, columns_from, last_rows, length, rows, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::inquiry::{Card, Deck, Side};
use crate::tui::jobs::Lane;
use crate::tui::pen::Pen;
use crate::tui::session::Session;
use crate::tui::theme::{CHANGED, DOUBT, KEY, MUTED, PLAIN, STRONG};
use crate::tui::widgets::{Pane, Prose};

/// The columns before a card, for the pointer.
const INDENT: usize = 2;
/// The rows under the panes for the selected card's reason.
const REASON_HEIGHT: usize = 2;
/// A lower gallery leaves the reason out.
const LEAST_HEIGHT_WITH_REASON: u16 = 16;

/// From this height on, every card has its reason, and the formula is read in English.
const LEAST_TALL_HEIGHT: u16 = 30;

const NO_FORMULA: &str = "Write a formula, and small traces on which it holds and fails \
    appear here. No file is needed.";

/// The examples to show. Those of an earlier formula stay only while newer ones may come.
fn deck_on_screen<'a>(gallery: &'a Gallery, session: &Session, is_draft: bool) -> Option<&'a Deck> {
    let is_current = session.inquiries.examples.found().is_some();
    if is_current || is_draft || session.jobs.is_busy(Lane::Examples) {
        return gallery.deck.as_deref();
    }
    None
}

/// Draws the two top lines: the formula that the examples are of, and which traces were searched.
pub fn draw_heading(canvas: &mut Canvas<'_>, area: Rect, gallery: &Gallery, session: &Session) {
    let mut column = canvas.put(area, 1, "pathfold", KEY);
    column = canvas.put(area, column, "  examples", MUTED);
    let of_deck = gallery.deck.as_ref().map(|deck| &deck.requirement);
    let Some(requirement) = of_deck.or(session.requirement()) else {
        return;
    };
    column = canvas.put(area, column, " of  ", MUTED);
    if session.document.spec.is_edited() {
        column = canvas.put(area, column, "*", CHANGED);
    }
    if let Some(name) = &requirement.name {
        column = canvas.put(area, column, &format!("{name}: "), STRONG);
    }
    let formula = &requirement.formula;
    let width = usize::from(area.width);
    let text = formula.brief(formula.root(), width.saturating_sub(column));
    canvas.put(area, column, &text, PLAIN);
    if session.jobs.is_busy(Lane::Examples) {
        canvas.put(rows_from(area, 1), 1, "searching…", MUTED);
    } else if let Some(deck) = &gallery.deck {
        let note = session.note_on_position();
        let text = format!("generated traces of {}{note}", deck.extent);
        canvas.put(rows_from(area, 1), 1, &text, MUTED);
    }
    canvas.on_click(area, Action::Alter(Alter::Formula));
}

/// Draws the gallery. While it follows a draft, no card is selected.
pub fn draw(
    canvas: &mut Canvas<'_>,
    mut area: Rect,
    gallery: &Gallery,
    session: &Session,
    is_draft: bool,
) {
    let Some(deck) = deck_on_screen(gallery, session, is_draft) else {
        let inside = Pane::new("Examples").open(canvas, area);
        canvas.render(&why_empty(session, is_draft), inside);
        return;
    };
    let is_tall = area.height >= LEAST_TALL_HEIGHT;
    if !is_draft && is_tall {
        area = draw_reading(canvas, area, deck);
    } else if !is_draft && area.height >= LEAST_HEIGHT_WITH_REASON {
        area = draw_reason(canvas, area, gallery);
    }
    let [left, right] = Layout::horizontal([REST, REST]).areas(area);
    for (side, pane) in [(Side::Holds, left), (Side::Fails, right)] {
        let has_selection = side == gallery.side && !is_draft;
        let half = Half {
            deck,
            side,
            selected: has_selection.then_some(gallery.index),
            has_reasons: is_tall,
        };
        half.draw(canvas, pane);
    }
}

/// Draws the formula in English at the bottom of `area`, and gives the room that is left.
fn draw_reading(canvas: &mut Canvas<'_>, area: Rect, deck: &Deck) -> Rect {
    let reading = Prose::verbatim(&deck.reading, PLAIN);
    let wanted = reading.height(Pane::inner_width(area)) + Pane::EXTRA_ROWS;
    let height = wanted.min(usize::from(area.height) / 4);
    let [rest, pane] = Layout::vertical([REST, length(height)]).areas(area);
    let inside = Pane::new("In words").open(canvas, pane);
    canvas.render(&reading, inside);
    rest
}

/// Draws the selected card's reason at the bottom of `area`, and gives the room that is left.
fn draw_reason(canvas: &mut Canvas<'_>, area: Rect, gallery: &Gallery) -> Rect {
    let [rest, below] = Layout::vertical([REST, length(REASON_HEIGHT)]).areas(area);
    if let Some(card) = gallery.selected() {
        canvas.render(&Prose::new(&card.reason, PLAIN), columns_from(below, 1));
    }
    rest
}

fn why_empty(session: &Session, is_draft: bool) -> Prose {
    let examples = &session.inquiries.examples;
    match &examples.answer {
        _ if session.jobs.is_busy(Lane::Examples) => Prose::new("Searching…", MUTED),
        _ if is_draft || examples.question.is_none() => Prose::new(NO_FORMULA, MUTED),
        Some(Err(error)) => Prose::verbatim(error.summary(), DOUBT),
        _ => Prose::new("The search was cancelled; `Enter` starts it again.", MUTED),
    }
}

/// The cards with one verdict.
struct Half<'a> {
    deck: &'a Deck,
    side: Side,
    selected: Option<usize>,
    has_reasons: bool,
}

impl Half<'_> {
    fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect) {
        let cards = self.deck.cards(self.side);
        let mut title = match self.side {
            Side::Holds => "✓ Holds".to_owned(),
            Side::Fails => "✗ Fails".to_owned(),
        };
        if !cards.is_empty() {
            title += &format!(": {}", counted(cards.len(), "example"));
        }
        let mut free = Pane::new(&title).open(canvas, pane);
        if let Some(text) = self.deck.shortfall(self.side) {
            let note = Prose::new(text, DOUBT);
            canvas.render(&note, free);
            free = rows_from(free, note.height(free.width.into()) + 1);
        }

        let first = self.first_in_view(free);
        if first > 0 {
            let top = Rect {
                width: pane.width.saturating_sub(2),
                ..pane
            };
            canvas.put_right(top, &format!(" ▲ {first} more "), KEY);
        }
        for (index, card) in cards.iter().enumerate().skip(first) {
            let height = self.card_height(card, free);
            if index > first && height > usize::from(free.height) {
                let bottom = Rect {
                    width: pane.width.saturating_sub(2),
                    ..last_rows(pane, 1)
                };
                canvas.put_right(bottom, &format!(" ▼ {} more ", cards.len() - index), KEY);
                return;
            }
            self.draw_card(canvas, rows(free, 0, height), index);
            free = rows_from(free, height + 1);
        }
    }

    /// The earliest card from which the selected one is still whole in `area`.
    fn first_in_view(&self, area: Rect) -> usize {
        let cards = self.deck.cards(self.side);
        let last = self.selected.unwrap_or(0);
        let mut needed = 0;
        for (index, card) in cards.iter().enumerate().take(last + 1).rev() {
            needed += self.card_height(card, area);
            if needed > usize::from(area.height) {
                return last.min(index + 1);
            }
            needed += 1;
        }
        0
    }

    fn draw_card(&self, canvas: &mut Canvas<'_>, area: Rect, index: usize) {
        let card = &self.deck.cards(self.side)[index];
        let mut style = PLAIN;
        if self.selected == Some(index) {
            style = KEY;
            canvas.put(area, 0, "▸", KEY);
            for line in 1..area.height.into() {
                canvas.put(rows_from(area, line), 0, "┃", KEY);
            }
        }
        let body = columns_from(area, INDENT);
        let caption = Prose::new(&card.caption, style);
        canvas.render(&caption, body);
        let timeline = rows_from(body, caption.height(body.width.into()));
        card::draw(canvas, timeline, card);
        if self.has_reasons {
            let below = rows_from(timeline, card::height(card));
            canvas.render(&Prose::new(&card.reason, MUTED), below);
        }
        canvas.on_click(area, Action::Gallery(GalleryAction::Pick(self.side, index)));
    }

    /// The rows for `card` with its texts, in a pane as wide as `area`.
    fn card_height(&self, card: &Card, area: Rect) -> usize {
        let width = usize::from(area.width).saturating_sub(INDENT);
        let mut height = Prose::new(&card.caption, PLAIN).height(width) + card::height(card);
        if self.has_reasons {
            height += Prose::new(&card.reason, MUTED).height(width);
        }
        height
    }
}
