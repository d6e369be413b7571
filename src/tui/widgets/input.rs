//! A text being typed, wrapped, with its cursor.

use std::ops::Range;

use ratatui::layout::Rect;
use tui_input::Input;
use unicode_segmentation::UnicodeSegmentation;

use crate::tui::canvas::{Canvas, row, width};
use crate::tui::theme::{BAD, PLAIN};

/// Each character with its first byte, its row and its column. A blank at the end carries the cursor there.
fn laid_out(text: &str, columns: usize) -> impl Iterator<Item = (usize, &str, usize, usize)> {
    let (mut line, mut column) = (0, 0);
    text.grapheme_indices(true)
        .chain([(text.len(), " ")])
        .map(move |(at, grapheme)| {
            let shown = match grapheme {
                "\n" | "\r\n" => "↵",
                "\t" => " ",
                other => other,
            };
            if column + width(shown) > columns && column > 0 {
                (line, column) = (line + 1, 0);
            }
            let place = (at, shown, line, column);
            column = if grapheme.ends_with('\n') {
                columns
            } else {
                column + width(shown)
            };
            place
        })
}

/// The rows that `input` takes, up to `most`.
pub fn input_height(input: &Input, columns: usize, most: usize) -> usize {
    laid_out(input.value(), columns)
        .map(|place| place.2 + 1)
        .take_while(|&rows| rows <= most)
        .last()
        .unwrap_or(1)
}

/// Draws `input` with the bytes of `wrong` marked, and gives the column where they start.
pub fn typed_text(
    canvas: &mut Canvas<'_>,
    area: Rect,
    input: &Input,
    wrong: Option<Range<usize>>,
) -> Option<usize> {
    let text = input.value();
    let cursor = text
        .char_indices()
        .nth(input.cursor())
        .map_or(text.len(), |(at, _)| at);
    let (cursor, cursor_line) = laid_out(text, area.width.into())
        .take_while(|place| place.0 <= cursor)
        .last()
        .map_or((0, 0), |place| (place.0, place.2));
    let (first, mut start) = ((cursor_line + 1).saturating_sub(area.height.into()), None);
    let places = laid_out(text, area.width.into()).skip_while(|place| place.2 < first);
    for (at, shown, line, column) in
        places.take_while(|place| place.2 < first + usize::from(area.height))
    {
        let is_wrong = wrong
            .as_ref()
            .is_some_and(|wrong| wrong.contains(&at) || wrong.start == at);
        let style = if is_wrong {
            BAD.bold().underlined()
        } else {
            PLAIN
        };
        start = start.or(is_wrong.then_some(column));
        canvas.put(
            row(area, line - first),
            column,
            shown,
            if at == cursor {
                style.reversed()
            } else {
                style
            },
        );
    }
    start
}
