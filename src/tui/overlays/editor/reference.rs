//! What one needs in sight to write a formula: the trace's columns, and the syntax card.

use ratatui::layout::{Layout, Rect};

use crate::formula::spell_name;
use crate::trace::Trace;
use crate::tui::area::{REST, columns, columns_from, length, row};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, max_width};
use crate::tui::theme::{INVITING, MUTED, PLAIN};
use crate::tui::widgets::{Legend, Pane};

/// Pieces of syntax, each with its meaning.
const CARD: &[(&str, &str)] = &[
    ("G (p -> F[0,3] q)", "each p gets a q"),
    ("G !(p & q)", "never both"),
    ("G p   F p", "always, eventually"),
    ("X p   wX p", "next, weak next"),
    ("p U q   p R q", "until, release"),
    ("p W q   p M q", "weak U, strong R"),
    ("H p   O p", "so far, once"),
    ("Y p   wY p", "previous, weak"),
    ("p S q   p T q", "since, trigger"),
    ("! & | -> <->", "and xor"),
    ("F[0,3] F(1s,5s]", "bounds in time"),
    ("x > 2 * abs(y)", "also min, max, sqrt"),
    ("past(x) delta(x)", "previous, change"),
    ("mode == \"idle\"", "also x in {1, 4}"),
    ("rise(p) fall(p)", "edges"),
    ("FIRST   LAST", "ends of the trace"),
    ("`Motor Speed`", "any column name"),
];
/// The width of one column of the card.
const CARD_WIDTH: usize = 38;
const MEANING_COLUMN: usize = 18;

/// At most this many columns of the trace are listed.
const MOST_NAMES: usize = 400;
const NAME_GAP: usize = 2;
/// A column's first values are shown if they get this many columns of the screen.
const MIN_VALUES_WIDTH: usize = 8;
const MOST_VALUES: usize = 24;

/// Draws the columns of `trace` beside the syntax card.
pub fn draw_reference(canvas: &mut Canvas<'_>, area: Rect, trace: &Trace) {
    // The card's lines leave its right margin free, so its pane may cut into that.
    let card_width = (CARD_WIDTH + 2).min(usize::from(area.width) / 2);
    let [columns_pane, card_pane] = Layout::horizontal([REST, length(card_width)]).areas(area);
    draw_card(canvas, card_pane);
    draw_columns(canvas, columns_pane, trace);
}

/// Draws the syntax card. The columns of `trace` stay beside it only on a wide screen.
pub fn draw_syntax_card(canvas: &mut Canvas<'_>, area: Rect, trace: &Trace) {
    if usize::from(area.width) < 3 * CARD_WIDTH {
        draw_card(canvas, area);
    } else {
        draw_reference(canvas, area, trace);
    }
}

/// Draws the syntax card alone.
pub fn draw_card(canvas: &mut Canvas<'_>, pane: Rect) {
    let inside = Pane::new("Syntax").open(canvas, pane);
    let height = usize::from(inside.height).max(1);
    for (index, entries) in CARD.chunks(height).enumerate() {
        let area = columns(inside, index * CARD_WIDTH, CARD_WIDTH);
        for (offset, (syntax, meaning)) in entries.iter().enumerate() {
            let line = row(area, offset);
            canvas.put(line, 0, syntax, INVITING);
            canvas.put(line, MEANING_COLUMN, meaning, MUTED);
        }
    }
}

/// Lists the names with their first values. If there are many, more names take the values' place.
fn draw_columns(canvas: &mut Canvas<'_>, pane: Rect, trace: &Trace) {
    let names = trace.names.list();
    let inside = Pane::new(&format!("Columns ({})", names.len())).open(canvas, pane);
    let height = usize::from(inside.height).max(1);
    let width = usize::from(inside.width);

    let listed = &names[..names.len().min(MOST_NAMES)];
    let widest = max_width(listed.iter().map(|name| spell_name(name)));
    let name_width = widest.min(width) + NAME_GAP;
    let mut per_line = 1;
    if names.len() > height {
        per_line = (width / name_width).max(1);
    }
    let shows_values = per_line == 1 && name_width + MIN_VALUES_WIDTH <= width;
    let capacity = height * per_line;

    for (index, name) in listed.iter().take(capacity).enumerate() {
        let line = columns_from(row(inside, index % height), index / height * name_width);
        canvas.put(line, 0, &spell_name(name), PLAIN);
        if shows_values {
            let values = trace.first_values(name, MOST_VALUES).join(" ");
            canvas.put(line, name_width, &values, MUTED);
        }
    }
    if names.len() > capacity {
        let mut legend = Legend::default();
        legend.add(
            format!("{} more;", names.len() - capacity),
            PLAIN,
            "Tab finds them",
        );
        canvas.render(legend, pane);
    }
}
