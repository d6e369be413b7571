//! Drawing the editor's pane: the text, what is said about it, and names to use.

use std::ops::Range;

use ratatui::layout::{Layout, Rect};

use super::feedback::{feedback, reading, relation};
use super::names::usable_names;
use super::state::Editor;
use crate::tui::area::{REST, length, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::pen::Pen;
use crate::tui::session::Session;
use crate::tui::theme::{BAD, KEY, MUTED};
use crate::tui::widgets::{Pane, Prose, TextInput};

const MAX_INPUT_HEIGHT: usize = 4;
/// The rows for what is said about the text. Only a long reading adds to them, so that the pane
/// seldom jumps.
const FEEDBACK_HEIGHT: usize = 4;
/// The rows for what the draft is to the accepted formula, once they differ.
const RELATION_HEIGHT: usize = 2;
/// More names than this fit on no line.
const MOST_NAMES: usize = 60;

/// The rows that the pane takes at the bottom of `area`.
pub fn height(editor: &Editor, session: &Session, area: Rect) -> usize {
    let input = TextInput::new(&editor.input);
    let input_height = input.height(Pane::inner_width(area), MAX_INPUT_HEIGHT);
    let mut feedback_height = FEEDBACK_HEIGHT;
    if session.document.lacks_trace {
        // There is no verdict, and the examples need the room.
        let least = FEEDBACK_HEIGHT - relation_height(editor, session);
        let wanted = Prose::verbatim(&editor.reading, MUTED).height(Pane::inner_width(area));
        feedback_height = wanted.min(usize::from(area.height) / 4).max(least);
    }
    if let Some(analysis) = &session.analysis {
        let with_verdict = 1 + reading(analysis).height(Pane::inner_width(area));
        feedback_height = with_verdict
            .min(usize::from(area.height) / 3)
            .max(FEEDBACK_HEIGHT);
    }
    let footer_height = relation_height(editor, session) + names_height(editor, session);
    Pane::EXTRA_ROWS + input_height + feedback_height + footer_height
}

fn relation_height(editor: &Editor, session: &Session) -> usize {
    let is_compared = session.inquiries.relation.question.is_some();
    let gives_way = session.document.lacks_trace && editor.error.is_some();
    if is_compared && !gives_way {
        RELATION_HEIGHT
    } else {
        0
    }
}

fn names_height(editor: &Editor, session: &Session) -> usize {
    // Without an analysis, the columns are listed above the editor.
    usize::from(session.analysis.is_some() || !editor.completions.is_empty())
}

/// Draws `editor` in `pane`, which has its [`height`].
pub fn draw(canvas: &mut Canvas<'_>, pane: Rect, editor: &Editor, session: &Session) {
    let inside = Pane::new(&title(session)).open_on_top(canvas, pane);
    let input = TextInput::new(&editor.input).with_error(wrong_bytes(editor));
    let input_height = input.height(inside.width.into(), MAX_INPUT_HEIGHT);
    let [input_area, rest] = Layout::vertical([length(input_height), REST]).areas(inside);
    let relation_rows = length(relation_height(editor, session));
    let names_rows = length(names_height(editor, session));
    let [mut free, relation_area, names_area] =
        Layout::vertical([REST, relation_rows, names_rows]).areas(rest);

    canvas.render(&input, input_area);
    if let Some(column) = input.error_column(input_area) {
        canvas.put(free, column, "^", BAD.bold());
        free = rows_from(free, 1);
    }
    for paragraph in feedback(editor, session) {
        canvas.render(&paragraph, free);
        free = rows_from(free, paragraph.height(free.width.into()));
    }
    if let Some(line) = relation(editor, session) {
        canvas.render(&line, relation_area);
    }
    draw_names(canvas, names_area, editor, session);
}

fn title(session: &Session) -> String {
    if let Some(requirement) = session.requirement()
        && let Some(name) = &requirement.name
    {
        return format!("Formula of {name}");
    }
    "Formula".to_owned()
}

/// The bytes of the typed text that the error points at. The error counts from the spec's start.
fn wrong_bytes(editor: &Editor) -> Option<Range<usize>> {
    if editor.input.value().is_empty() {
        return None;
    }
    let span = editor.error.as_ref()?.span()?;
    let start = span.start.checked_sub(editor.span.start)?;
    Some(start..start + span.len())
}

/// Lists the completions that are left after a Tab, or else all names.
fn draw_names(canvas: &mut Canvas<'_>, line: Rect, editor: &Editor, session: &Session) {
    if editor.completions.is_empty() {
        let names = usable_names(session, MOST_NAMES).join("  ");
        let column = canvas.put(line, 0, "names: ", MUTED);
        canvas.put(line, column, &names, MUTED);
    } else {
        let count = editor.completions.len().min(MOST_NAMES);
        let column = canvas.put(line, 0, "could be: ", MUTED);
        canvas.put(line, column, &editor.completions[..count].join("  "), KEY);
    }
}
