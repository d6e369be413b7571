//! The lines of the summary that tell of the margin, the repairs and the slack.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::explanation::ShownProof;
use crate::explain::Repairs;
use crate::tui::action::{Action, Alter};
use crate::tui::area::columns_from;
use crate::tui::canvas::Canvas;
use crate::tui::jobs::Lane;
use crate::tui::pen::Pen;
use crate::tui::session::Session;
use crate::tui::theme::{GOOD, MUTED, PLAIN, STRONG};
use crate::tui::widgets::Prose;

/// The columns for `Repair: ` and the other labels.
const LABEL_WIDTH: usize = 8;

/// A line about the margin or the repairs. Where there is room, it wraps.
pub struct AdviceLine {
    label: Option<&'static str>,
    text: Prose,
    /// What a click does.
    action: Option<Action>,
}

impl AdviceLine {
    pub fn labelled(label: &'static str, text: &impl ToString, style: Style) -> Self {
        Self {
            label: Some(label),
            text: Prose::verbatim(text.to_string(), style),
            action: None,
        }
    }

    fn remark(text: impl Into<String>) -> Self {
        Self {
            label: None,
            text: Prose::verbatim(text, MUTED),
            action: None,
        }
    }

    fn indent(&self) -> usize {
        self.label.map_or(0, |_| LABEL_WIDTH)
    }

    pub fn height(&self, width: usize) -> usize {
        self.text.height(width.saturating_sub(self.indent()))
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) {
        canvas.put(area, 0, self.label.unwrap_or_default(), STRONG);
        canvas.render(&self.text, columns_from(area, self.indent()));
        if let Some(action) = self.action {
            canvas.on_click(area, action);
        }
    }
}

/// The repairs or the slack, or a line that says they are being looked for.
pub fn advice_lines(explanation: &ShownProof, session: &Session) -> Vec<AdviceLine> {
    let fails = !explanation.proof.root.value;
    match &explanation.repairs {
        Some(repairs) => repair_lines(repairs),
        None if fails && session.jobs.is_busy(Lane::Repairs) => {
            vec![AdviceLine::remark("Looking for repairs…")]
        }
        None => Vec::new(),
    }
}

/// A line for each repair or slack, and one for all remarks.
fn repair_lines(repairs: &Repairs) -> Vec<AdviceLine> {
    let mut lines = Vec::new();
    for (index, repair) in repairs.found.iter().enumerate() {
        let label = if index == 0 { "Repair: " } else { "    or: " };
        lines.push(AdviceLine {
            action: Some(Action::Alter(Alter::Repair(index))),
            ..AdviceLine::labelled(label, repair, GOOD)
        });
    }
    for (index, slack) in repairs.slack.iter().enumerate() {
        let label = if index == 0 { " Slack: " } else { "    or: " };
        lines.push(AdviceLine::labelled(label, slack, PLAIN));
    }
    if !repairs.remarks.is_empty() {
        let remarks: Vec<String> = repairs.remarks.iter().map(ToString::to_string).collect();
        lines.push(AdviceLine::remark(remarks.join("; ")));
    }
    lines
}
