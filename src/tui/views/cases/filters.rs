//! The pane of reasons: how many cases fail in each way. Each line is a filter of the table.

use ratatui::layout::Rect;

use super::reasons::Reasons;
use super::state::{CaseFilter, CasesView};
use crate::text::grouped;
use crate::tui::action::{Action, Ask, CasesAction};
use crate::tui::analysis::CaseList;
use crate::tui::area::{columns_from, row};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{self, Glyph, KEY, MUTED, PLAIN};
use crate::tui::widgets::{Legend, Pane, Prose};

const LIST: ListId = ListId("reasons");
/// The columns for the arrow at the chosen line, and for the mark of a verdict.
const MARGIN: usize = 5;

/// One way to narrow the table.
struct Line {
    mark: Glyph,
    count: usize,
    text: String,
    /// What a click does.
    action: Action,
}

/// The pane's contents.
pub struct Filters {
    title: String,
    /// All cases, then each group, then the search if there is one.
    lines: Vec<Line>,
    /// An index of `lines`.
    chosen: usize,
    legend: Legend,
}

impl Filters {
    pub fn new(view: &CasesView, list: &CaseList) -> Self {
        let mut lines = vec![Line {
            mark: Glyph::NONE,
            count: list.counts.total,
            text: "all cases".to_owned(),
            action: Action::Cases(CasesAction::ListGroup(None)),
        }];
        lines.extend(view.reasons().map(group_lines).unwrap_or_default());
        let mut chosen = view.listed_group().map_or(0, |group| group + 1);
        if let CaseFilter::Search(wanted) = &view.filter
            && view.is_narrowed()
        {
            chosen = lines.len();
            lines.push(Line {
                mark: Glyph::new("/", KEY),
                count: view.rows().len(),
                text: format!("with `{wanted}` in the key"),
                action: Action::Ask(Ask::Key),
            });
        }
        Self {
            title: list.counts.to_string(),
            lines,
            chosen,
            legend: legend(view),
        }
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn draw(self, canvas: &mut Canvas<'_>, pane: Rect) {
        let inside = Pane::new(&self.title).open(canvas, pane);
        let count_width = width(&grouped(self.lines[0].count));
        let shown = canvas.scroll_list(LIST, inside, self.chosen..self.chosen + 1, self.len());
        for (offset, index) in shown.enumerate() {
            let line = &self.lines[index];
            let area = row(inside, offset);
            let mut style = PLAIN;
            if index == self.chosen {
                style = KEY;
                canvas.put(area, 0, "▸", KEY);
            }
            canvas.put(area, 2, line.mark.symbol, line.mark.style);
            let count = format!("{:>count_width$}", grouped(line.count));
            let end = canvas.put(area, MARGIN, &count, style.bold());
            canvas.render(&Prose::new(&line.text, style), columns_from(area, end + 2));
            canvas.on_click(area, line.action);
        }
        canvas.render(self.legend, pane);
    }
}

fn group_lines(reasons: &Reasons) -> Vec<Line> {
    let mut lines = Vec::new();
    for (index, group) in reasons.groups().iter().enumerate() {
        lines.push(Line {
            mark: theme::requirement_mark(false, !group.shape.is_open),
            count: group.cases.len(),
            text: reasons.phrases[index].clone(),
            action: Action::Cases(CasesAction::ListGroup(Some(index))),
        });
    }
    lines
}

fn legend(view: &CasesView) -> Legend {
    let mut legend = Legend::default();
    if let Some(reasons) = view.reasons() {
        let failures = &reasons.failures;
        if failures.is_sample() {
            let examined = grouped(failures.examined);
            legend.add("counted", MUTED, format!("in a sample of {examined}"));
        }
        if !failures.groups.is_empty() {
            legend.add("←→", KEY, "choose a reason");
        }
    }
    if view.is_narrowed() {
        legend.add("Esc", KEY, "lists all");
    }
    legend
}
