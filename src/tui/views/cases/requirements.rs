//! The pane of requirements: in how many cases each one fails.

use ratatui::layout::Rect;

use crate::error::Result;
use crate::text::clip;
use crate::tui::action::{Action, CasesAction};
use crate::tui::analysis::{Analysis, Standing};
use crate::tui::area::row;
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::{Pen, max_width};
use crate::tui::session::Session;
use crate::tui::theme::{self, BAD, Glyph, KEY, MUTED, PLAIN};
use crate::tui::widgets::{Legend, Pane};

const LIST: ListId = ListId("requirements");
/// The columns for the arrow at the open requirement, and for the mark of a verdict.
const MARGIN: usize = 5;
const MAX_NAME_WIDTH: usize = 32;
const GAP: usize = 2;

struct Line {
    mark: Glyph,
    name: String,
    verdict: String,
}

impl Line {
    /// `standing` is `None` until the requirement has been checked.
    fn new(name: &str, standing: Option<&Result<Standing>>) -> Self {
        let mut line = Self {
            mark: Glyph::new("·", MUTED),
            name: clip(name, MAX_NAME_WIDTH).into_owned(),
            verdict: String::new(),
        };
        match standing {
            Some(Ok(standing)) => {
                let outcome = standing.outcome;
                line.mark = theme::requirement_mark(outcome.holds, outcome.settled);
                line.verdict = standing.to_string();
            }
            Some(Err(error)) => {
                line.mark = Glyph::new("!", BAD);
                line.verdict = error.summary();
            }
            None => {}
        }
        line
    }
}

/// The pane's contents: a line for each requirement.
pub struct Requirements {
    lines: Vec<Line>,
    /// An index of `lines`.
    open: usize,
}

impl Requirements {
    pub fn new(session: &Session, analysis: &Analysis) -> Self {
        let open = analysis.formula().requirement;
        let own = Ok(analysis.standing());
        let mut lines = Vec::new();
        for (index, requirement) in analysis.spec.requirements.iter().enumerate() {
            let name = requirement.name.as_deref().unwrap_or("the formula");
            let standing = if index == open {
                Some(&own)
            } else {
                session.verdicts.get(index)
            };
            lines.push(Line::new(name, standing));
        }
        Self { lines, open }
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    /// The columns that the pane needs.
    pub fn width(&self) -> usize {
        let verdicts = self.lines.iter().map(|line| &line.verdict);
        Pane::EXTRA_COLUMNS + self.verdict_column() + max_width(verdicts)
    }

    fn verdict_column(&self) -> usize {
        MARGIN + max_width(self.lines.iter().map(|line| &line.name)) + GAP
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect) {
        let inside = Pane::new("Requirements").open(canvas, pane);
        let verdict_column = self.verdict_column();
        let shown = canvas.scroll_list(LIST, inside, self.open..self.open + 1, self.len());
        for (offset, index) in shown.enumerate() {
            let line = &self.lines[index];
            let area = row(inside, offset);
            let mut style = PLAIN;
            if index == self.open {
                style = KEY;
                canvas.put(area, 0, "▸", KEY);
            }
            canvas.put(area, 2, line.mark.symbol, line.mark.style);
            canvas.put(area, MARGIN, &line.name, style);
            canvas.put(area, verdict_column, &line.verdict, line.mark.style);
            canvas.on_click(area, Action::Cases(CasesAction::Requirement(index)));
        }
        let mut legend = Legend::default();
        legend.add("r", KEY, "switches");
        canvas.render(legend, pane);
    }
}
