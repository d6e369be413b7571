//! Drawing a prompt: the typed line over its note.

use ratatui::layout::{Layout, Rect};

use super::state::Prompt;
use crate::tui::area::{REST, last_rows, length};
use crate::tui::canvas::Canvas;
use crate::tui::widgets::{Pane, Prose, TextInput};

const MAX_INPUT_HEIGHT: usize = 3;
const MIN_NOTE_HEIGHT: usize = 2;
const MAX_NOTE_HEIGHT: usize = 5;

/// Draws `prompt` at the bottom of `area`.
pub fn draw<S>(canvas: &mut Canvas<'_>, area: Rect, prompt: &Prompt<S>) {
    let input = TextInput::new(&prompt.input);
    let note = Prose::of_status(&prompt.note);
    let width = Pane::inner_width(area);
    let input_height = input.height(width, MAX_INPUT_HEIGHT);
    let note_height = note.height(width).clamp(MIN_NOTE_HEIGHT, MAX_NOTE_HEIGHT);

    let pane = last_rows(area, Pane::EXTRA_ROWS + input_height + note_height);
    let inside = Pane::new(&prompt.title).open_on_top(canvas, pane);
    let [input_area, note_area] = Layout::vertical([length(input_height), REST]).areas(inside);
    canvas.render(&input, input_area);
    canvas.render(&note, note_area);
}
