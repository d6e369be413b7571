//! The top line: the file, the formula and the verdict.

use std::path::Path;

use ratatui::layout::Rect;

use crate::text::{clip, clip_middle, printable};
use crate::time::Run;
use crate::tui::action::{Action, Alter};
use crate::tui::analysis::Analysis;
use crate::tui::app::App;
use crate::tui::area::{columns, columns_from};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{self, CHANGED, KEY, MUTED, PLAIN, STRONG};

/// The blank columns between two parts.
const GAP: usize = 2;
/// The columns for the gaps, the marks of edits, and the colon after a requirement's name.
const PUNCTUATION_WIDTH: usize = 8;

pub fn draw(canvas: &mut Canvas<'_>, line: Rect, app: &App) {
    let session = &app.session;
    let verdict_start = match &session.analysis {
        Some(analysis) => draw_verdict(canvas, line, analysis),
        None => line.width.into(),
    };
    let line = columns(line, 0, verdict_start.saturating_sub(1));
    let mut column = canvas.put(line, 1, "pathfold", KEY);

    let room = file_name_room(session.analysis.as_deref(), column, verdict_start);
    let path = Path::new(&session.document.loader.source.name);
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    column = canvas.put(line, column + GAP, &clip(&file_name, room), MUTED);
    // Edits that were saved under another name still set the trace apart from this file.
    if !session.document.edits.is_empty() {
        column = canvas.put(line, column, "*", CHANGED);
    }

    if let Some(analysis) = &session.analysis {
        let area = columns_from(line, column + GAP);
        draw_requirement(canvas, area, app, analysis, verdict_start / 5);
    }
}

/// Draws the verdict at the right end, and gives the column where it starts.
fn draw_verdict(canvas: &mut Canvas<'_>, line: Rect, analysis: &Analysis) -> usize {
    let verdict = &analysis.verdict;
    let outcome = verdict.outcome();
    let glyph = theme::verdict(outcome);
    let mut text = match analysis.key() {
        Some(key) => {
            let room = usize::from(line.width) / 6;
            let key = clip_middle(&printable(&key), room).into_owned();
            format!("{} case {key} {}", glyph.symbol, verdict.word())
        }
        None => format!("{} {}", glyph.symbol, verdict.word()),
    };
    if let Some(violations) = &verdict.violations {
        let first = Run::at(violations.nearest());
        let with_time = format!(" at {}", analysis.times().place(first));
        // A key has taken some of the room.
        let share = if analysis.key().is_some() { 8 } else { 4 };
        if width(&with_time) < usize::from(line.width) / share {
            text += &with_time;
        } else {
            text += &format!(" at {}", brief_place(analysis, first));
        }
    }
    if !outcome.holds && !outcome.settled {
        text += ", open";
    }
    let start = canvas.put_right(line, &format!(" {text} "), glyph.style.bold().reversed());
    canvas.on_click(columns_from(line, start), Action::Explain);
    start
}

/// A position by its number, or a piece by the time at which it starts.
fn brief_place(analysis: &Analysis, run: Run) -> String {
    let times = analysis.times();
    if times.is_held() {
        format!("t={}", times.short(run.first))
    } else {
        run.to_string()
    }
}

/// The columns for the file's name, which shares those from `start` to `end` with the formula.
///
/// The formula matters more. The name gets the rest: from an eighth to a third of the line.
fn file_name_room(analysis: Option<&Analysis>, start: usize, end: usize) -> usize {
    let mut spare = end;
    if let Some(analysis) = analysis {
        let formula = analysis.formula();
        let formula_width = width(&formula.brief(formula.root(), end));
        let name_width = analysis.requirement().name.as_deref().map_or(0, width);
        spare = end.saturating_sub(start + name_width + formula_width + PUNCTUATION_WIDTH);
    }
    spare.clamp(end / 8, end / 3)
}

/// Draws the requirement's name, in at most `name_room` columns, and its formula.
fn draw_requirement(
    canvas: &mut Canvas<'_>,
    area: Rect,
    app: &App,
    analysis: &Analysis,
    name_room: usize,
) {
    let mut column = 0;
    if app.session.document.spec.is_edited() {
        column = canvas.put(area, column, "*", CHANGED);
    }
    if let Some(name) = &analysis.requirement().name {
        let label = format!("{}: ", clip(name, name_room));
        column = canvas.put(area, column, &label, STRONG);
    }
    let formula = app.views.on_screen().formula(analysis);
    let room = usize::from(area.width).saturating_sub(column);
    canvas.put(area, column, &formula.brief(formula.root(), room), PLAIN);
    canvas.on_click(area, Action::Alter(Alter::Formula));
}
