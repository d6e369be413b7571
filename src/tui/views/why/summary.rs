//! The top pane of the Why view: the proof in one sentence, the margin, and the repairs or the slack.

use ratatui::layout::Rect;

use super::advice::{AdviceLine, advice_lines};
use super::explanation::ShownProof;
use crate::text::clip_middle;
use crate::time::Position;
use crate::trace::Trace;
use crate::tui::area::{rows, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::panes::PaneId;
use crate::tui::pen::width;
use crate::tui::session::Session;
use crate::tui::theme::{KEY, PLAIN, STRONG};
use crate::tui::widgets::{Legend, Pane, Prose};

pub const SUMMARY: PaneId = PaneId("summary");

/// A view of fewer rows than this has no blank line under the sentence, and less advice.
const ROOMY_HEIGHT: usize = 30;
/// The most rows for the margin and the repairs.
const ROOMY_ADVICE: usize = 8;
/// The columns of the title that are kept for the words around the subformula.
const TITLE_WORDS_WIDTH: usize = 30;
const MAX_KEY_WIDTH: usize = 16;

/// The most rows for each part of the pane.
struct Room {
    sentence: usize,
    /// The blank rows under the sentence.
    gap: usize,
    advice: usize,
}

impl Room {
    /// Unless the pane is enlarged, the sentence gets at most a quarter of the view.
    fn in_view(view_height: usize, is_enlarged: bool, has_margin: bool) -> Self {
        if is_enlarged {
            return Self {
                sentence: view_height,
                gap: 1,
                advice: view_height,
            };
        }
        let is_roomy = view_height >= ROOMY_HEIGHT;
        Self {
            sentence: view_height / 4,
            gap: usize::from(is_roomy),
            advice: if is_roomy {
                ROOMY_ADVICE
            } else {
                1 + usize::from(has_margin)
            },
        }
    }
}

/// The pane's contents, laid out.
pub struct Summary<'a> {
    explanation: &'a ShownProof,
    sentence: Prose,
    advice: Vec<AdviceLine>,
    /// The rows that each part takes.
    taken: Room,
    /// Whether enlarging the pane would show more.
    is_cut: bool,
}

impl<'a> Summary<'a> {
    /// The summary for a view that fills `view_area`.
    pub fn new(explanation: &'a ShownProof, session: &Session, view_area: Rect) -> Self {
        let is_enlarged = session.enlarged == Some(SUMMARY);
        let view_height = usize::from(view_area.height);
        let holds = explanation.proof.root.value;
        let has_margin = explanation.closeness.is_some();
        // The sentence of a failure has its numbers, so on a low screen the plots come first.
        let shows_margin = has_margin && (holds || is_enlarged || view_height >= ROOMY_HEIGHT);
        let room = Room::in_view(view_height, is_enlarged, shows_margin);
        let width = Pane::inner_width(view_area);
        let sentence = Prose::new(&explanation.sentence, STRONG.not_bold());
        let mut advice = advice_lines(explanation, session);
        if shows_margin && let Some(closeness) = &explanation.closeness {
            advice.insert(0, AdviceLine::labelled("Margin: ", closeness, PLAIN));
        }
        let sentence_height = sentence.height(width);
        let advice_height: usize = advice.iter().map(|line| line.height(width)).sum();
        let overflows = sentence_height > room.sentence || advice_height > room.advice;
        Self {
            explanation,
            sentence,
            taken: Room {
                sentence: sentence_height.min(room.sentence),
                gap: if advice.is_empty() { 0 } else { room.gap },
                advice: advice_height.min(room.advice),
            },
            advice,
            is_cut: (overflows && !is_enlarged) || (has_margin && !shows_margin),
        }
    }

    pub fn height(&self) -> usize {
        Pane::EXTRA_ROWS + self.taken.sentence + self.taken.gap + self.taken.advice
    }

    /// The first lines get a row each before any of them wraps.
    fn draw_advice(&self, canvas: &mut Canvas<'_>, mut area: Rect) {
        for (index, line) in self.advice.iter().enumerate() {
            let later_lines = self.advice.len() - index - 1;
            let room = usize::from(area.height).saturating_sub(later_lines).max(1);
            let height = line.height(area.width.into()).min(room);
            line.draw(canvas, rows(area, 0, height));
            area = rows_from(area, height);
        }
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
        canvas.render(&self.sentence, rows(inside, 0, self.taken.sentence));
        let advice_top = self.taken.sentence + self.taken.gap;
        self.draw_advice(canvas, rows_from(inside, advice_top));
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
        if self.is_cut {
            legend.add("z", KEY, "shows more");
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
