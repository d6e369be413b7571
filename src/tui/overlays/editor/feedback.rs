//! What the editor says about the text as it is typed.

use super::state::Editor;
use crate::error::Error;
use crate::trace::ReadOptions;
use crate::tui::analysis::Analysis;
use crate::tui::inquiry::MAX_READING_WIDTH;
use crate::tui::question::Question;
use crate::tui::session::Session;
use crate::tui::theme::{self, BAD, CHANGED, DOUBT, MUTED, PLAIN};
use crate::tui::widgets::Prose;

const INVITATION: &str = "Type a formula over the columns, such as `G (p -> F[0,3] q)`: \
    always, p is followed by q within 3. The verdict appears as you type.";
const INVITATION_WITHOUT_TRACE: &str = "Type a formula over any names, such as \
    `G (p -> F[0,3] q)`: always, p is followed by q within 3.";

/// The paragraphs under the text, the most important first.
pub fn feedback(editor: &Editor, session: &Session) -> Vec<Prose> {
    let is_empty = editor.input.value().trim().is_empty();
    if is_empty && session.document.lacks_trace {
        vec![Prose::new(INVITATION_WITHOUT_TRACE, MUTED)]
    } else if is_empty {
        vec![Prose::new(INVITATION, MUTED)]
    } else if let Some(error) = &editor.error {
        on_error(error, session.document.options())
    } else if let Some(analysis) = &session.analysis {
        on_verdict(analysis)
    } else {
        vec![Prose::verbatim(&editor.reading, PLAIN)]
    }
}

/// What the draft is to the accepted formula, unless it has an error.
pub fn relation(editor: &Editor, session: &Session) -> Option<Prose> {
    match &session.inquiries.relation.answer {
        _ if editor.error.is_some() => None,
        None => Some(Prose::new("comparing it with the old formula…", MUTED)),
        Some(Ok(relation)) => {
            let text = relation.text() + session.note_on_position();
            Some(Prose::new(text, CHANGED.not_bold()))
        }
        Some(Err(error)) => Some(Prose::verbatim(
            format!("not compared: {}", error.message()),
            MUTED,
        )),
    }
}

/// The cause and what to do. Backticks in them are the user's own, or ones to type.
fn on_error(error: &Error, options: &ReadOptions) -> Vec<Prose> {
    // An error in the text is marked there, so its place need not be named.
    let cause = if error.span().is_some() {
        error.message().to_owned()
    } else {
        let report = error.to_string();
        report.lines().next().unwrap_or_default().to_owned()
    };
    let advice = match Question::about(error, options) {
        Some(_) => "Press Enter to choose.".to_owned(),
        None => error.advice().unwrap_or_default(),
    };
    vec![Prose::verbatim(cause, BAD), Prose::verbatim(advice, MUTED)]
}

/// The verdict, the first warning, and the formula in English.
fn on_verdict(analysis: &Analysis) -> Vec<Prose> {
    let verdict = &analysis.verdict;
    let standing = analysis.standing();
    let glyph = theme::verdict(standing.outcome);
    let mut headline = format!("{} {standing}", glyph.symbol);
    if let Some(violations) = &verdict.violations
        && standing.cases.is_none()
    {
        headline += &format!(": {}", violations.tally());
    }

    let mut paragraphs = vec![Prose::new(headline, glyph.style.bold())];
    // A long reading would push a warning after it out of the pane.
    if let Some(warning) = analysis.notices.iter().find(|notice| notice.is_warning()) {
        paragraphs.push(Prose::new(warning.to_string(), DOUBT));
    }
    paragraphs.push(reading(analysis));
    paragraphs
}

/// The formula in English.
pub fn reading(analysis: &Analysis) -> Prose {
    Prose::verbatim(analysis.formula().english(MAX_READING_WIDTH), PLAIN)
}
