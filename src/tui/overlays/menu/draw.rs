//! Drawing a menu: its introduction, its list, and the selected item's text.

use ratatui::layout::{Layout, Rect};

use super::state::{Item, Menu};
use crate::tui::action::Action;
use crate::tui::area::{REST, centred, length, row, rows_from};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::{Pen, max_width};
use crate::tui::theme::{DOUBT, KEY, MUTED, PLAIN, STRONG};
use crate::tui::widgets::{Pane, Prose};

const LIST: ListId = ListId("menu");

// An item's line has the pointer, its key or mark, its label and its aside.
const MARK_COLUMN: usize = 2;
const LABEL_COLUMN: usize = 5;
const ASIDE_GAP: usize = 2;
const RIGHT_MARGIN: usize = 1;

const MIN_WIDTH: usize = 64;
const MIN_WIDTH_WITH_TEXTS: usize = 80;
const MAX_WIDTH: usize = 120;
/// The room for the texts is set by this many of the first items.
const TEXTS_MEASURED: usize = 100;

/// A line of the list.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Heading(&'static str),
    /// With its index in the menu.
    Item(usize),
}

/// Draws `menu` in the middle of `area`.
pub fn draw<S>(canvas: &mut Canvas<'_>, area: Rect, menu: &Menu<S>) {
    let label_width = max_width(menu.items.iter().map(|item| &item.label));
    let width = wanted_width(menu, label_width).min(area.width.into());
    let text_width = width.saturating_sub(Pane::EXTRA_COLUMNS);
    let intro_height = height_with_gap(&menu.intro, text_width);
    let measured = menu.items.iter().take(TEXTS_MEASURED);
    let text_heights = measured.map(|item| height_with_gap(&item.text, text_width));
    let text_height = text_heights.max().unwrap_or(0);

    let lines = lines(menu);
    let height = Pane::EXTRA_ROWS + intro_height + lines.len() + text_height;
    let inside = Pane::new(&menu.title).open_on_top(canvas, centred(area, width, height));
    let [intro_area, rest] = Layout::vertical([length(intro_height), REST]).areas(inside);
    let list_height = usize::from(rest.height).saturating_sub(text_height).max(1);
    let [list_area, text_area] = Layout::vertical([length(list_height), REST]).areas(rest);

    canvas.render(&Prose::new(&menu.intro, PLAIN), intro_area);
    let aside_column = LABEL_COLUMN + label_width.min(width / 2) + ASIDE_GAP;
    draw_list(canvas, list_area, menu, &lines, aside_column);
    if let Some(item) = menu.items.get(menu.selected) {
        canvas.render(&Prose::new(&item.text, PLAIN), rows_from(text_area, 1));
    }
}

fn wanted_width<S>(menu: &Menu<S>, label_width: usize) -> usize {
    let aside_width = max_width(menu.items.iter().map(|item| &item.aside));
    let line_width = LABEL_COLUMN + label_width + ASIDE_GAP + aside_width + RIGHT_MARGIN;
    let has_texts = menu.items.iter().any(|item| !item.text.is_empty());
    let least = if has_texts {
        MIN_WIDTH_WITH_TEXTS
    } else {
        MIN_WIDTH
    };
    (line_width + Pane::EXTRA_COLUMNS).clamp(least, MAX_WIDTH)
}

/// The rows for `text` and for a blank line that parts it from the list. No text takes none.
fn height_with_gap(text: &str, width: usize) -> usize {
    if text.is_empty() {
        return 0;
    }
    Prose::new(text, PLAIN).height(width) + 1
}

fn lines<S>(menu: &Menu<S>) -> Vec<Line> {
    let mut lines = Vec::new();
    for (index, item) in menu.items.iter().enumerate() {
        if !item.heading.is_empty() {
            lines.push(Line::Heading(item.heading));
        }
        lines.push(Line::Item(index));
    }
    lines
}

fn draw_list<S>(
    canvas: &mut Canvas<'_>,
    area: Rect,
    menu: &Menu<S>,
    lines: &[Line],
    aside_column: usize,
) {
    let selected_line = Line::Item(menu.selected);
    let selected = lines
        .iter()
        .position(|&line| line == selected_line)
        .unwrap_or(0);
    // The line above stays in view too, since it may be the item's heading.
    let wanted = selected.saturating_sub(1)..selected + 1;
    let shown = canvas.scroll_list(LIST, area, wanted, lines.len());

    for (offset, &line) in lines[shown].iter().enumerate() {
        let line_area = row(area, offset);
        match line {
            Line::Heading(heading) => {
                canvas.put(line_area, 0, heading, MUTED);
            }
            Line::Item(index) => {
                let item = &menu.items[index];
                let mut label_style = PLAIN;
                if index == menu.selected {
                    canvas.put(line_area, 0, "›", KEY);
                    label_style = STRONG.reversed();
                }
                draw_mark(canvas, line_area, item);
                let label_end = canvas.put(line_area, LABEL_COLUMN, &item.label, label_style);
                let mut column = aside_column.max(label_end + ASIDE_GAP);
                if !item.warning.is_empty() {
                    column = canvas.put(line_area, column, &item.warning, DOUBT.bold()) + 1;
                }
                canvas.put(line_area, column, &item.aside, MUTED);
                canvas.on_click(line_area, Action::Pick(index));
            }
        }
    }
}

fn draw_mark<S>(canvas: &mut Canvas<'_>, line: Rect, item: &Item<S>) {
    match item.key {
        Some(key) => canvas.put(line, MARK_COLUMN, &key.to_string(), KEY),
        None => canvas.put(line, MARK_COLUMN, item.mark.symbol, item.mark.style),
    };
}
