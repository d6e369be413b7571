//! The Timeline view: every subformula as a waveform, in a foldable outline.

use ratatui::layout::Rect;

use crate::formula::NodeId;
use crate::tui::analysis::Analysis;
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, REST, rows};
use crate::tui::theme::PLAIN;
use crate::tui::widgets::Waveforms;

/// The rows of the outline with their depths. A fold that would hide the selection is left open.
pub fn unfolded<'a>(
    app: &'a App,
    analysis: &'a Analysis,
) -> impl Iterator<Item = (NodeId, usize)> + 'a {
    let (formula, mut next) = (analysis.formula(), 0);
    std::iter::from_fn(move || {
        let &(id, depth) = analysis.outline.get(next)?;
        let is_shut = app.folded.contains(&id)
            && (id == app.cursor.node || !formula.contains(id, app.cursor.node));
        next += if is_shut {
            formula[id].size as usize
        } else {
            1
        };
        Some((id, depth))
    })
}

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, app: &App, analysis: &Analysis) {
    let waveforms = Waveforms {
        app,
        analysis,
        nodes: unfolded(app, analysis).collect(),
        evidence: None,
        has_plots: true,
    };
    // Room that the waveforms leave goes to an example's introduction, or to the formula in English.
    let (title, text) = match analysis
        .document
        .unedited_lesson()
        .filter(|lesson| lesson.is_example && app.undo.is_empty())
    {
        Some(lesson) => (lesson.title(), lesson.text()),
        None => ("In words", analysis.formula().english(400)),
    };
    let needed = Canvas::lines(&text, usize::from(area.width).saturating_sub(4)).len() + 2;
    let is_editing = matches!(app.mode, crate::tui::mode::Mode::Editor(_));
    let left = usize::from(area.height)
        .checked_sub(needed)
        .filter(|&left| left >= waveforms.height() + 2 && !is_editing);
    waveforms.draw(canvas, rows(area, 0, left.unwrap_or(REST)), "Timeline");
    if let Some(left) = left {
        let inside = canvas.pane(rows(area, left, REST), title);
        canvas.paragraph(inside, &text, PLAIN);
    }
}
