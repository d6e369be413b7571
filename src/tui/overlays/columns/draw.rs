//! Drawing the list of columns under the typed line.

use ratatui::layout::Rect;

use super::state::ColumnPicker;
use crate::text::{clip_middle, grouped};
use crate::tui::action::Action;
use crate::tui::area::{centred, row, rows_from};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::Pen;
use crate::tui::theme::{GOOD, KEY, MUTED, PLAIN, STRONG};
use crate::tui::widgets::{Legend, Pane, TextInput};

const LIST: ListId = ListId("columns");
const WIDTH: usize = 72;
const MOST_LINES: usize = 24;
/// The rows of the typed line and the blank one under it.
const INPUT_HEIGHT: usize = 2;
const MARK_COLUMN: usize = 2;
const NAME_COLUMN: usize = 4;

/// Draws `picker` in the middle of `area`. Its size stays the same as the list narrows.
pub fn draw(canvas: &mut Canvas<'_>, area: Rect, picker: &ColumnPicker) {
    let names = picker.names.list();
    let height = Pane::EXTRA_ROWS + INPUT_HEIGHT + names.len().clamp(1, MOST_LINES);
    let pane = centred(area, WIDTH, height);
    let inside = Pane::new("Add a column: type a part of its name").open_on_top(canvas, pane);
    canvas.render(&TextInput::new(&picker.input), row(inside, 0));

    let list = rows_from(inside, INPUT_HEIGHT);
    let count = picker.matches.len();
    if count == 0 {
        canvas.put(list, 0, "No column has that in its name.", MUTED);
    }
    let wanted = picker.selected..picker.selected + 1;
    for (offset, index) in canvas.scroll_list(LIST, list, wanted, count).enumerate() {
        let name = &names[picker.matches[index]];
        let line = row(list, offset);
        let mut style = PLAIN;
        if index == picker.selected {
            canvas.put(line, 0, "›", KEY);
            style = STRONG.reversed();
        }
        if picker.is_added(name) {
            canvas.put(line, MARK_COLUMN, "✓", GOOD);
        }
        let room = usize::from(line.width).saturating_sub(NAME_COLUMN);
        canvas.put(line, NAME_COLUMN, &clip_middle(name, room), style);
        canvas.on_click(line, Action::Pick(index));
    }

    let mut legend = Legend::default();
    legend.add(
        grouped(count),
        PLAIN,
        format!("of {}", grouped(names.len())),
    );
    if picker
        .selected_name()
        .is_some_and(|name| picker.is_added(name))
    {
        legend.add("✓", GOOD, "is on the timeline, and Enter takes it off");
    }
    canvas.render(legend, pane);
}
