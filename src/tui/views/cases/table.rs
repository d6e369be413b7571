//! The table of cases. Only the rows in view are worked out.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::state::CasesView;
use crate::text::{clip_middle, grouped, printable};
use crate::time::Place;
use crate::tui::action::{Action, CasesAction};
use crate::tui::analysis::CaseList;
use crate::tui::area::{columns, columns_from, row, rows_from};
use crate::tui::canvas::{Canvas, ListId};

use crate::tui::pen::{Pen, max_width, width};
use crate::tui::theme::{self, KEY, MUTED, PLAIN, SELECTED};
use crate::tui::widgets::{Legend, Pane, Prose};

const LIST: ListId = ListId("cases");
/// The columns for the mark of the open case.
const MARGIN: usize = 2;
const GAP: usize = 2;
/// The selection covers the key, and must not be missed.
const MIN_KEY_WIDTH: usize = 8;
/// That of `✗? fails so far`, so that the columns stay put while the table scrolls.
const VERDICT_WIDTH: usize = 15;
/// With less room than this, the reasons are left out.
const MIN_REASON_WIDTH: usize = 24;

/// The texts of a case, or the headings.
struct Line {
    key: String,
    verdict: String,
    verdict_style: Style,
    text_style: Style,
    positions: String,
    file_line: String,
    violation: String,
    reason: String,
}

/// The widths of the table's columns. The reason has the rest.
struct Widths {
    key: usize,
    positions: usize,
    file_line: usize,
    violation: usize,
}

impl Widths {
    fn new(lines: &[Line], room: usize) -> Self {
        let widest = |text: fn(&Line) -> &String| max_width(lines.iter().map(text));
        Self {
            key: widest(|line| &line.key)
                .max(MIN_KEY_WIDTH)
                .min(room * 2 / 5),
            positions: widest(|line| &line.positions),
            file_line: widest(|line| &line.file_line),
            violation: widest(|line| &line.violation),
        }
    }
}

/// The pane's contents.
pub struct CaseTable<'a> {
    pub view: &'a CasesView,
    pub list: &'a CaseList,
    /// The case that the other views show.
    pub open: Option<usize>,
}

impl CaseTable<'_> {
    pub fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect) {
        let inside = Pane::new("Cases").open(canvas, pane);
        let body = rows_from(inside, 1);
        let rows = self.view.rows();
        let selected = self.view.selected;
        let shown = canvas.scroll_list(LIST, body, selected..selected + 1, rows.len());

        let cases = rows[shown.clone()].iter();
        let mut lines: Vec<Line> = cases.map(|&case| self.line(case as usize)).collect();
        lines.insert(0, self.headings(&lines));
        let widths = Widths::new(&lines, inside.width.into());
        draw_line(canvas, inside, &lines[0], &widths, MUTED);
        for (offset, index) in shown.enumerate() {
            let case = rows[index] as usize;
            let area = row(body, offset);
            let style = if index == selected { SELECTED } else { PLAIN };
            if self.open == Some(case) {
                canvas.put(area, 0, "●", KEY);
            }
            draw_line(canvas, area, &lines[offset + 1], &widths, style);
            canvas.on_click(area, Action::Cases(CasesAction::Pick(case)));
        }

        let mut legend = Legend::default();
        legend.add("●", KEY, "shown in views 1 to 4");
        canvas.render(legend, pane);
    }

    /// A column that is empty in all `lines` gets no heading.
    fn headings(&self, lines: &[Line]) -> Line {
        let mut key = self.list.cases().by.join(",");
        if !self
            .list
            .verdicts
            .problems
            .joined
            .trace
            .format
            .has_time_column()
        {
            key = "key".to_owned();
        }
        let mut headings = Line {
            key,
            verdict: "verdict".to_owned(),
            verdict_style: MUTED,
            text_style: MUTED,
            positions: "positions".to_owned(),
            file_line: "line".to_owned(),
            violation: String::new(),
            reason: String::new(),
        };
        if lines.iter().any(|line| !line.violation.is_empty()) {
            headings.violation = "first violation".to_owned();
        }
        if lines.iter().any(|line| !line.reason.is_empty()) {
            headings.reason = "reason".to_owned();
        }
        headings
    }

    /// Its line of the file is that of its first violation, or else its first.
    fn line(&self, case: usize) -> Line {
        let cases = self.list.cases();
        let outcome = self.list.verdicts.outcome_of(case);
        let mark = theme::requirement_mark(outcome.holds, outcome.settled);
        let mut file_line = self.list.first_line(case);
        let mut violation = String::new();
        if let Some(place) = self.list.first_violation(case) {
            file_line = place.lines.as_ref().map(|lines| *lines.start());
            let without_line = Place {
                lines: None,
                ..place
            };
            violation = without_line.to_string();
        }
        let reasons = self.view.reasons();
        let reason = reasons.and_then(|reasons| reasons.phrase_of(case));
        Line {
            key: printable(&cases.key(case).to_string()).into_owned(),
            verdict: format!("{:<2} {}", mark.symbol, outcome.word()),
            verdict_style: mark.style,
            text_style: PLAIN,
            positions: grouped(cases.range(case).len()),
            file_line: file_line.map(|line| line.to_string()).unwrap_or_default(),
            violation,
            reason: reason.unwrap_or_default().to_owned(),
        }
    }
}

/// Draws `line` on the first row of `area`. Its key is in `style`.
fn draw_line(canvas: &mut Canvas<'_>, area: Rect, line: &Line, widths: &Widths, style: Style) {
    let key = clip_middle(&line.key, widths.key);
    let padding = " ".repeat(widths.key.saturating_sub(width(&key)));
    let mut start = canvas.put(area, MARGIN, &format!("{key}{padding}"), style) + GAP;

    canvas.put(area, start, &line.verdict, line.verdict_style);
    start += VERDICT_WIDTH + GAP;
    let positions = columns(area, start, widths.positions);
    canvas.put_right(positions, &line.positions, line.text_style);
    start += widths.positions + GAP;
    let file_line = columns(area, start, widths.file_line);
    canvas.put_right(file_line, &line.file_line, line.text_style);
    start += widths.file_line + GAP;
    canvas.put(area, start, &line.violation, line.text_style);
    start += widths.violation + GAP;
    if start + MIN_REASON_WIDTH <= area.width.into() {
        let reason = Prose::new(&line.reason, MUTED);
        canvas.render(&reason, columns_from(row(area, 0), start));
    }
}
