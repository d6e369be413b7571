//! The top pane of the Why view: the proof in one sentence, the margin, and the repairs or the slack.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::explanation::ShownProof;
use crate::explain::Repairs;
use crate::text::clip_middle;
use crate::time::Position;
use crate::trace::Trace;
use crate::tui::action::{Action, Alter};
use crate::tui::area::{row, rows};
use crate::tui::canvas::Canvas;
use crate::tui::jobs::Lane;
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::theme::{GOOD, KEY, MUTED, STRONG};
use crate::tui::widgets::{Legend, Pane, Prose};

/// A view of fewer rows than this shows one line on repairs, with no blank line above it.
const ROOMY_HEIGHT: usize = 30;
const MOST_REPAIR_LINES: usize = 7;
/// The columns of the title that are kept for the words around the subformula.
const TITLE_WORDS_WIDTH: usize = 30;
const MAX_KEY_WIDTH: usize = 16;

/// A line about repairs.
struct RepairLine {
    spans: Vec<Span<'static>>,
    /// What a click does.
    action: Option<Action>,
}

impl RepairLine {
    fn labelled(label: &'static str, text: &impl ToString) -> Self {
        Self {
            spans: vec![Span::styled(label, STRONG), Span::raw(text.to_string())],
            action: None,
        }
    }

    fn remark(text: impl Into<String>) -> Self {
        Self {
            spans: vec![Span::styled(text.into(), MUTED)],
            action: None,
        }
    }
}

/// The pane's contents, laid out.
pub struct Summary<'a> {
    explanation: &'a ShownProof,
    sentence: Prose,
    sentence_height: usize,
    /// The blank rows under the sentence.
    gap: usize,
    repair_lines: Vec<RepairLine>,
}

impl<'a> Summary<'a> {
    /// The summary for a view that fills `view_area`. The sentence gets at most a quarter of that.
    pub fn new(explanation: &'a ShownProof, session: &Session, view_area: Rect) -> Self {
        let view_height = usize::from(view_area.height);
        let is_roomy = view_height >= ROOMY_HEIGHT;
        let holds = explanation.proof.root.value;
        let mut repair_lines = match &explanation.repairs {
            Some(repairs) => repair_lines(repairs),
            None if !holds && session.jobs.is_busy(Lane::Repairs) => {
                vec![RepairLine::remark("Looking for repairs…")]
            }
            None => Vec::new(),
        };
        repair_lines.truncate(if is_roomy { MOST_REPAIR_LINES } else { 1 });
        if let Some(closeness) = &explanation.closeness
            && (is_roomy || holds)
        {
            repair_lines.insert(0, RepairLine::labelled("Margin: ", closeness));
        }

        let sentence = Prose::new(&explanation.sentence, STRONG.not_bold());
        let needed = sentence.height(Pane::inner_width(view_area));
        Self {
            explanation,
            sentence,
            sentence_height: needed.min(view_height / 4),
            gap: usize::from(is_roomy && !repair_lines.is_empty()),
            repair_lines,
        }
    }

    pub fn height(&self) -> usize {
        Pane::EXTRA_ROWS + self.sentence_height + self.gap + self.repair_lines.len()
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect) {
        let proof = &self.explanation.proof;
        let claim = proof.root;
        let origin = origin(&proof.evaluated.problem.trace, claim.run.first);
        let times = proof.evaluated.problem.times();
        let place = times.label(claim.run);
        let mut words = TITLE_WORDS_WIDTH + width(&origin);
        if times.is_held() {
            words += width(&place);
        }
        let room = Pane::inner_width(pane).saturating_sub(words);
        let subformula = proof.formula().brief(claim.node, room);
        let title = format!("Why {subformula} is {} at {place}{origin}", claim.value);

        let inside = Pane::new(&title).open(canvas, pane);
        canvas.render(&self.sentence, rows(inside, 0, self.sentence_height));
        for (index, repair) in self.repair_lines.iter().enumerate() {
            let line = row(inside, self.sentence_height + self.gap + index);
            canvas.put_spans(line, 0, &repair.spans);
            if let Some(action) = repair.action {
                canvas.on_click(line, action);
            }
        }
        canvas.render(self.legend(), pane);
    }

    fn legend(&self) -> Legend {
        let repairs = self.explanation.repairs.as_ref();
        let count = repairs.map_or(0, |repairs| repairs.found.len());
        let mut legend = Legend::default();
        if count > 0 {
            legend.add("a", KEY, "applies the repair");
        }
        if count > 1 {
            legend.add("A", KEY, format!("lists all {count}"));
        }
        legend
    }
}

/// Where to find `position` in the file, as in ` (case r7, line 12)`. It may be empty.
fn origin(trace: &Trace, position: Position) -> String {
    let mut parts = Vec::new();
    if let Some(case) = trace.as_case() {
        let key = case.key().to_string();
        parts.push(format!("case {}", clip_middle(&key, MAX_KEY_WIDTH)));
    }
    if let Some(line) = trace.line(position) {
        parts.push(format!("line {line}"));
    }
    if parts.is_empty() {
        return String::new();
    }
    format!(" ({})", parts.join(", "))
}

/// A line for each repair or slack, and one for all remarks.
fn repair_lines(repairs: &Repairs) -> Vec<RepairLine> {
    let mut lines = Vec::new();
    for (index, repair) in repairs.found.iter().enumerate() {
        let label = if index == 0 { "Repair: " } else { "    or: " };
        lines.push(RepairLine {
            spans: vec![
                Span::styled(label, STRONG),
                Span::styled(repair.to_string(), GOOD),
            ],
            action: Some(Action::Alter(Alter::Repair(index))),
        });
    }
    for (index, slack) in repairs.slack.iter().enumerate() {
        let label = if index == 0 { " Slack: " } else { "    or: " };
        lines.push(RepairLine::labelled(label, slack));
    }
    if !repairs.remarks.is_empty() {
        let remarks: Vec<String> = repairs.remarks.iter().map(ToString::to_string).collect();
        lines.push(RepairLine::remark(remarks.join("; ")));
    }
    lines
}
