//! The formula editor: the text, then its error or its verdict and its reading in English.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::error::ErrorKind;

use super::{names::usable_names, state::Editor};
use crate::tui::canvas::{Canvas, LITERAL_TICK, REST, row, rows};
use crate::tui::session::Session;
use crate::tui::theme::{self, BAD, DOUBT, KEY, MUTED, PLAIN};
use crate::tui::widgets::{input_height, typed_text};

const INPUT_ROWS: usize = 4;
/// The rows for what is said about the text, so that the panel does not jump as one types.
const FEEDBACK_ROWS: usize = 4;

/// The rows that the panel takes at the bottom of `area`.
pub fn height(session: &Session, editor: &Editor, area: Rect) -> usize {
    let has_names_line = session.analysis.is_some() || !editor.completions.is_empty();
    2 + input_height(
        &editor.input,
        usize::from(area.width).saturating_sub(4),
        INPUT_ROWS,
    ) + FEEDBACK_ROWS
        + usize::from(has_names_line)
}

fn feedback(session: &Session, editor: &Editor) -> Vec<(String, Style)> {
    match (&editor.error, &session.analysis) {
        _ if editor.input.value().trim().is_empty() => {
            vec![("Type a formula over the columns, such as `G (p -> F[0,3] q)`: always, p is followed by q within 3. The verdict appears as you type.".into(), MUTED)]
        }
        (Some(error), _) => {
            let is_choice = matches!(
                error.kind(),
                ErrorKind::MissingValue
                    | ErrorKind::UnknownUnit
                    | ErrorKind::TimeColumn
                    | ErrorKind::DecimalMark
            );
            let cause = if error.span().is_some() {
                error.message().to_owned()
            } else {
                error
                    .to_string()
                    .lines()
                    .next()
                    .unwrap_or_default()
                    .to_owned()
            };
            let advice = if is_choice {
                "Press Enter to choose.".to_owned()
            } else {
                error.advice().unwrap_or_default()
            };
            // Backticks here are the user's own, or ones to type.
            vec![
                (cause.replace('`', LITERAL_TICK), BAD),
                (advice.replace('`', LITERAL_TICK), MUTED),
            ]
        }
        (None, Some(analysis)) => {
            let (verdict, (glyph, style)) = (&analysis.verdict, theme::verdict(&analysis.verdict));
            let tally = verdict
                .violations
                .as_ref()
                .map(|found| format!(": {}", found.tally()))
                .unwrap_or_default();
            let warning = analysis.notices.iter().find(|notice| notice.is_warning());
            let said = [
                (format!("{glyph} {}{tally}", verdict.word()), style.bold()),
                (analysis.formula().english(600), PLAIN),
            ];
            said.into_iter()
                .chain(warning.map(|warning| (warning.to_string(), DOUBT)))
                .collect()
        }
        (None, None) => Vec::new(),
    }
}

pub fn draw(canvas: &mut Canvas<'_>, pane: Rect, session: &Session, editor: &Editor) {
    let name = session
        .accepted
        .as_ref()
        .and_then(|analysis| analysis.requirement().name.clone());
    let area = canvas.overlay(
        pane,
        &name.map_or("Formula".to_owned(), |name| format!("Formula of {name}")),
    );
    let typed = input_height(&editor.input, area.width.into(), INPUT_ROWS);
    let wrong = editor
        .error
        .as_ref()
        .and_then(|error| error.span())
        .filter(|span| span.start >= editor.span.start && !editor.input.value().is_empty());
    let caret = typed_text(
        canvas,
        rows(area, 0, typed),
        &editor.input,
        wrong.map(|span| span.start - editor.span.start..span.end - editor.span.start),
    );
    let mut at = typed;
    if let Some(column) = caret {
        canvas.put(row(area, at), column, "^", BAD.bold());
        at += 1;
    }
    for (text, style) in feedback(session, editor) {
        at += canvas.paragraph(
            rows(area, at, (typed + FEEDBACK_ROWS).saturating_sub(at)),
            &text,
            style,
        );
    }
    let (label, names, style) = if editor.completions.is_empty() {
        ("names: ", usable_names(session, 60), MUTED)
    } else {
        ("could be: ", editor.completions.clone(), KEY)
    };
    canvas.spans(
        rows(area, typed + FEEDBACK_ROWS, REST),
        0,
        &[
            (label, MUTED),
            (&names[..names.len().min(60)].join("  "), style),
        ],
    );
}
