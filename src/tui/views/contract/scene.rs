//! The tree at one moment of a contraction: how its nodes are labelled and marked, and its outline.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::engine::contraction::{AttachmentKind, History, Live, Vertex};
use crate::formula::{Formula, NodeId, Op};
use crate::text::clip;
use crate::tui::action::Action;
use crate::tui::analysis::Contracted;
use crate::tui::canvas::{Canvas, Scrolled, row, width};
use crate::tui::theme::{self, ACCENT, HOT, MUTED, PLAIN};

/// A node's label. Among edges, a lone `|` would look like one more.
pub fn label(formula: &Formula, id: NodeId) -> String {
    if formula[id].op() == Some(Op::Or) {
        "or".to_owned()
    } else {
        formula.label(id)
    }
}

/// The tree at one moment, with what to mark in it.
pub struct Scene<'a> {
    pub contracted: &'a Contracted,
    pub moment: usize,
    /// The steps whose results are new.
    pub fresh: Range<usize>,
    /// The step that is being told of.
    pub step: Option<usize>,
    pub selected: Vertex,
}

impl<'a> Scene<'a> {
    pub(super) fn history(&self) -> &'a History {
        &self.contracted.history
    }

    /// The style of the coming step that evaluates `id`, if there is one.
    pub(super) fn coming(&self, id: NodeId) -> Option<Style> {
        let step = self
            .history()
            .step_of(id)
            .filter(|step| self.history().coming(self.moment).contains(step))?;
        Some(if Some(step) == self.step { HOT } else { ACCENT })
    }

    /// The style of the coming step that rakes `vertex`, if there is one.
    pub(super) fn raking(&self, vertex: Vertex) -> Option<Style> {
        let step = self
            .history()
            .removal(vertex)
            .filter(|step| self.history().coming(self.moment).contains(step))?;
        (self.history().steps[step].triple.leaf == vertex).then_some(if Some(step) == self.step {
            HOT
        } else {
            ACCENT
        })
    }

    /// A node's label with its marks: `▸` if it is raked next, `∅` for its empty leaf, `*` if it has just changed.
    pub(super) fn spans(
        &self,
        live: Live<'_>,
        room: usize,
        with_glyph: bool,
    ) -> Vec<(String, Style)> {
        let (history, place) = (self.history(), live.place());
        let (glyph, colour) = theme::kind(live.attachment.kind());
        let is_constant = live.attachment.constant().is_some();
        let is_new = history
            .changed_by(live.vertex, self.moment)
            .is_some_and(|step| self.fresh.contains(&step));
        let is_own_leaf = is_constant && history.formula()[place].op().is_none();
        let before = match self.raking(live.vertex) {
            Some(style) => ("▸", style),
            None => (
                if with_glyph && !is_own_leaf {
                    glyph
                } else {
                    ""
                },
                colour,
            ),
        };
        let empty = history
            .live(Vertex::Fresh(place), self.moment)
            .filter(|_| !is_constant);
        let after = empty.map_or(("", PLAIN), |empty| {
            self.raking(empty.vertex)
                .map_or(("∅", MUTED), |style| ("▸∅", style))
        });
        let room = room
            .saturating_sub(width(before.0) + width(after.0) + usize::from(is_new))
            .max(1);
        let label = if is_constant {
            live.meaning(history.formula(), room)
        } else {
            clip(&label(history.formula(), place), room).into_owned()
        };
        let style = self
            .coming(place)
            .filter(|_| !is_constant && glyph.is_empty())
            .unwrap_or(colour)
            .bold();
        // A label of one letter is easier to read, and to see as selected, with a blank on either side.
        let label = if width(&label) + 2 <= room && !is_constant {
            format!(" {label} ")
        } else {
            label
        };
        let spans = [
            before,
            (
                &label,
                if live.vertex == self.selected {
                    style.reversed()
                } else {
                    style
                },
            ),
            after,
            (if is_new { "*" } else { "" }, theme::CHANGED),
        ];
        spans.map(|(text, style)| (text.to_owned(), style)).into()
    }

    pub(super) fn on_click(&self, canvas: &mut Canvas<'_>, area: Rect, place: NodeId) {
        canvas.on_click(area, Action::select_node(self.contracted.origin(place)));
    }

    /// The live nodes as an indented list, for a tree that does not fit.
    pub fn outline(&self, canvas: &mut Canvas<'_>, area: Rect, follows: Vertex) {
        let (formula, shown) = (self.history().formula(), self.contracted.shown(self.moment));
        let mut depths = vec![0; formula.len()];
        shown.iter().for_each(|live| {
            depths[live.place().index()] = formula[live.top]
                .parent
                .map_or(0, |parent| depths[parent.index()] + 1)
        });
        let followed = shown
            .iter()
            .position(|live| live.vertex == follows)
            .unwrap_or(0);
        let visible = &shown[canvas.scroll(
            Scrolled::Tree,
            area,
            followed.saturating_sub(1)..followed + 2,
            shown.len(),
        )];
        let base = visible
            .iter()
            .map(|live| depths[live.place().index()])
            .min()
            .unwrap_or(0);
        for (index, &live) in visible.iter().enumerate() {
            let (line, depth) = (
                row(area, index),
                (depths[live.place().index()] - base).min(usize::from(area.width) / 4),
            );
            let edge = formula[live.top]
                .parent
                .and_then(|parent| self.coming(parent));
            let mut at = canvas.put(line, 0, &"┊ ".repeat(depth.saturating_sub(1)), MUTED);
            at = canvas.put(
                line,
                at,
                if depth == 0 {
                    ""
                } else if edge.is_some() {
                    "┗ "
                } else {
                    "╰ "
                },
                edge.unwrap_or(MUTED),
            );
            for (text, style) in self.spans(live, usize::from(area.width).saturating_sub(at), true)
            {
                at = canvas.put(line, at, &text, style);
            }
            if !matches!(
                live.attachment.kind(),
                AttachmentKind::Constant | AttachmentKind::Identity
            ) {
                at = canvas.put(
                    line,
                    at + 2,
                    &live.attachment.kind().to_string(),
                    theme::kind(live.attachment.kind()).1,
                );
                canvas.put(
                    line,
                    at + 1,
                    &live.meaning(formula, usize::from(area.width).saturating_sub(at + 1)),
                    MUTED,
                );
            }
            self.on_click(canvas, line, live.place());
        }
    }
}
