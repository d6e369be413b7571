//! A lesson's page beside the view, and the mark on the pane that it points at.

use ratatui::layout::{Layout, Rect};

use crate::tui::action::ViewId;
use crate::tui::app::App;
use crate::tui::area::{REST, last_rows, length, row, rows};
use crate::tui::canvas::Canvas;
use crate::tui::guide::Bookmark;
use crate::tui::lessons::Page;
use crate::tui::panes::PaneId;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{HOT, KEY, MUTED, PLAIN};
use crate::tui::widgets::{Legend, Pane, Prose};

/// A view with this many rows keeps all its panes beside a page.
const AMPLE_HEIGHT: usize = 30;
const POINTER: &str = " ▼ look ";

/// Draws the page at `bookmark` in `area`, and has `draw_view` draw in the room that is left.
///
/// On a low screen the page takes the place of the view's own pane of text, if it has one.
pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    app: &App,
    bookmark: Bookmark,
    draw_view: impl FnOnce(&mut Canvas<'_>, Rect),
) {
    let strip_height = strip_height(bookmark, area);
    let [above, mut pane] = Layout::vertical([REST, length(strip_height)]).areas(area);
    let is_low = usize::from(area.height) < AMPLE_HEIGHT;
    if is_low && let Some(covered) = text_pane(app) {
        draw_view(canvas, area);
        pane = match canvas.drawn.panes.area(covered) {
            // A caption is only as high as its own text, which may be shorter than the page.
            Some(caption) if caption.width == area.width => caption.union(pane),
            Some(beside) => beside,
            None => pane,
        };
    } else {
        draw_view(canvas, above);
    }

    // The Contract view follows a picked node, so it no longer shows what the page is about.
    let has_strayed = app.views.current == ViewId::Contract && app.session.has_picked_node;
    if !has_strayed && let Some(target) = canvas.drawn.panes.area(bookmark.page().points_at) {
        point_at(canvas, target);
    }
    draw_page(canvas, pane, bookmark);
}

/// The pane in which the view on screen tells what it shows.
fn text_pane(app: &App) -> Option<PaneId> {
    if app.session.enlarged.is_some() {
        return None;
    }
    match app.views.current {
        ViewId::Contract => Some(PaneId("step")),
        ViewId::Circuit if app.views.circuit.layer().is_some() => Some(PaneId("caption")),
        _ => None,
    }
}

/// The rows for the longest page in this view, so that the panes do not move between pages.
fn strip_height(bookmark: Bookmark, area: Rect) -> usize {
    let view = bookmark.page().view;
    let pages = bookmark.lesson.pages.iter();
    let heights = pages
        .filter(|page| page.view == view)
        .map(|page| text(page, area).height(Pane::inner_width(area)));
    let prompt_height = 1;
    heights.max().unwrap_or(0) + prompt_height + Pane::EXTRA_ROWS
}

/// The page's text. In a wide pane, its lines run on.
fn text(page: &Page, pane: Rect) -> Prose {
    const WIDE: u16 = 80;
    if pane.width >= WIDE {
        return Prose::new(page.text.replace('\n', " "), PLAIN);
    }
    Prose::new(page.text, PLAIN)
}

fn draw_page(canvas: &mut Canvas<'_>, pane: Rect, bookmark: Bookmark) {
    let page = bookmark.page();
    let frame = Pane::new(bookmark.lesson.title()).border(KEY);
    let inside = frame.open(canvas, pane);
    let text_height = usize::from(inside.height).saturating_sub(1);
    canvas.render(&text(page, pane), rows(inside, 0, text_height));
    canvas.render(&Prose::new(page.press.prompt(), KEY), last_rows(inside, 1));

    let count = bookmark.lesson.pages.len();
    let mut legend = Legend::default();
    legend.add("page", MUTED, format!("{} of {count}", bookmark.index + 1));
    legend.add("W", KEY, "words");
    canvas.render(legend, pane);
}

/// Gives `pane` a heavy left edge, and a label on its top border.
fn point_at(canvas: &mut Canvas<'_>, pane: Rect) {
    for index in 1..=Pane::inner_height(pane) {
        canvas.put(row(pane, index), 0, "┃", HOT);
    }
    let column = usize::from(pane.width).saturating_sub(width(POINTER) + 1);
    canvas.put(row(pane, 0), column, POINTER, HOT.reversed());
}
