//! Subformulas as waveforms under a frozen ruler, for the Timeline and Why views.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{Envelope, Look, Strip};
use crate::explain::Evidence;
use crate::formula::{Family, NodeId, Usage};
use crate::text::clip;
use crate::time::{Axis, Position, Run};
use crate::trace::Column;
use crate::tui::action::{Action, TimelineAction};
use crate::tui::analysis::Analysis;
use crate::tui::canvas::{Canvas, REST, Scrolled, columns, row, rows, width};
use crate::tui::session::Session;
use crate::tui::theme::{self, ACCENT, BAD, CHANGED, DOUBT, HOT, KEY, MUTED, PLAIN};

/// The ruler's two rows, the violations, and the window.
const HEAD: usize = 4;
/// More plots than this under one comparison would push everything else away.
const PLOTS: usize = 3;

/// A subformula in an outline.
#[derive(Clone, Copy)]
pub struct OutlineRow {
    pub node: NodeId,
    pub depth: usize,
}

pub struct Waveforms<'a> {
    pub session: &'a Session,
    pub analysis: &'a Analysis,
    /// The subformulas with their depths.
    pub nodes: Vec<(NodeId, usize)>,
    /// What to light. The rest is then dimmed, and nothing folds.
    pub evidence: Option<&'a Evidence>,
    pub has_plots: bool,
    pub folded: Option<&'a rustc_hash::FxHashSet<NodeId>>,
    pub follows_evidence: bool,
}

impl Waveforms<'_> {
    fn plots(&self, id: NodeId) -> Vec<(&str, &Envelope)> {
        let columns = self
            .analysis
            .formula()
            .atom(id)
            .map(|(atom, _)| atom.columns())
            .unwrap_or_default();
        let numeric = columns
            .into_iter()
            .filter(|(_, usage)| self.has_plots && *usage == Usage::Number);
        numeric
            .filter_map(|(name, _)| Some((name, self.analysis.plots.get(name)?)))
            .take(PLOTS)
            .collect()
    }

    /// The rows that it takes with plots of one row.
    pub fn height(&self) -> usize {
        HEAD + self
            .nodes
            .iter()
            .take(500)
            .map(|node| 1 + self.plots(node.0).len())
            .sum::<usize>()
    }

    /// The operator whose window is shaded, and that window: the selected one's, or else the nearest one's below.
    fn window(&self) -> Option<(NodeId, Range<usize>)> {
        let (problem, cursor) = (&self.analysis.evaluated.problem, self.session.cursor);
        let mut near = std::collections::VecDeque::from([cursor.node]);
        let (id, op) = std::iter::from_fn(|| {
            let id = near.pop_front()?;
            near.extend(problem.formula[id].children());
            Some(id)
        })
        .take(32)
        .find_map(|id| {
            Some((
                id,
                problem.formula[id]
                    .op()
                    .filter(|op| op.direction().is_some())?,
            ))
        })?;
        let (axis, index) = (
            Axis::new(problem.times(), op.direction()?),
            cursor.position.index(),
        );
        Some(match op.family() {
            Family::Shift { .. } => (
                id,
                axis.neighbour(index, problem.interval(id))
                    .map_or(0..0, |next| next..next + 1),
            ),
            _ => (id, axis.trace_window(index, problem.interval(id))),
        })
    }

    /// The position to keep in view: the cursor's, unless all the evidence lies far from it.
    fn focus(&self) -> Position {
        let here = self.session.cursor.position;
        let facts = self
            .evidence
            .iter()
            .flat_map(|evidence| evidence.facts.iter().take(1000));
        let nearest = facts
            .map(|fact| here.clamp(fact.run.first, fact.run.last))
            .min_by_key(|near| near.index().abs_diff(here.index()));
        let is_root = self.follows_evidence;
        nearest
            .filter(|near| is_root && near.index().abs_diff(here.index()) > 12)
            .unwrap_or(here)
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect, title: &str) {
        let (session, formula) = (self.session, self.analysis.formula());
        let area = canvas.pane(pane, title);
        let longest = self
            .nodes
            .iter()
            .take(60)
            .map(|&(id, depth)| 2 * depth + 2 + width(&formula.brief(id, 48)))
            .max()
            .unwrap_or(0);
        let label_width = (longest + 4).max(20).min(usize::from(area.width) * 2 / 5);
        let strip = Strip::following(
            canvas,
            columns(area, label_width, REST),
            self.analysis.trace().len(),
            session.zoom,
            self.focus(),
        );
        let window = self.window();
        self.draw_head(canvas, area, strip, window.clone());

        let body = rows(area, HEAD, REST);
        let spare = usize::from(area.height).saturating_sub(self.height());
        let plot_height = (1 + spare
            / (self.height() - HEAD)
                .saturating_sub(self.nodes.len())
                .max(1))
        .min(4);
        let selected = self
            .nodes
            .iter()
            .position(|node| node.0 == session.cursor.node)
            .unwrap_or(0);
        // Only rows near the selection can be in view, so only their heights matter.
        let near = selected.saturating_sub(body.height.into())
            ..self
                .nodes
                .len()
                .min(selected + usize::from(body.height) + 1);
        let height = |index: usize| {
            1 + if near.contains(&index) {
                self.plots(self.nodes[index].0).len() * plot_height
            } else {
                0
            }
        };
        let tops: Vec<usize> = (0..=self.nodes.len())
            .scan(0, |top, index| {
                Some(std::mem::replace(
                    top,
                    *top + if index < self.nodes.len() {
                        height(index)
                    } else {
                        0
                    },
                ))
            })
            .collect();
        let shown = canvas.scroll(
            Scrolled::Timeline,
            body,
            tops[selected]..tops[(selected + 1).min(self.nodes.len())],
            tops[self.nodes.len()],
        );
        let visible = tops.partition_point(|&top| top < shown.start)
            ..tops
                .partition_point(|&top| top < shown.end)
                .min(self.nodes.len());
        // In a deep formula the indentation restarts from the shallowest row in view.
        let base = self.nodes[visible.clone()]
            .iter()
            .map(|node| node.1)
            .min()
            .unwrap_or(0);
        for index in visible {
            let ((id, depth), at) = (self.nodes[index], tops[index] - shown.start);
            let indent =
                (2 * (depth - base)).min(label_width / 3 + (depth - base).min(label_width / 6));
            self.draw_label(canvas, columns(row(body, at), 0, label_width), id, indent);
            self.draw_wave(canvas, row(body, at), strip, id, window.as_ref());
            for (k, (name, plot)) in self
                .plots(id)
                .into_iter()
                .enumerate()
                .filter(|_| near.contains(&index))
            {
                let area = rows(body, at + 1 + k * plot_height, plot_height);
                self.draw_plot(
                    canvas,
                    area,
                    columns(area, indent + 2, label_width.saturating_sub(indent + 3)),
                    strip,
                    id,
                    (name, plot),
                );
                strip.on_click(canvas, area, Some(id));
            }
        }
        let mut legend = vec![
            ("▇", theme::GOOD, "true"),
            ("▁", MUTED, "false"),
            ("▒┄", DOUBT, "open"),
        ];
        legend.extend(self.evidence.map(|_| ("1", HOT.reversed(), "evidence")));
        legend.extend((strip.per_cell > 1).then_some(("▞", BAD, "mixed")));
        legend.extend((!session.document.edits.is_empty()).then_some((
            "*",
            CHANGED.reversed(),
            "edited",
        )));
        legend.extend(window.map(|_| ("░", ACCENT, "window")));
        canvas.legend(pane, &legend);
    }

    fn draw_head(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        strip: Strip,
        window: Option<(NodeId, Range<usize>)>,
    ) {
        let (session, verdict) = (self.session, &self.analysis.verdict);
        let labels = Rect {
            width: strip.x.saturating_sub(area.x + 1),
            ..area
        };
        let (whole, in_view) = (strip.whole(), strip.indices());
        let is_overview = in_view.len() < strip.len;
        canvas.put(
            row(labels, 0),
            0,
            if is_overview {
                "whole trace"
            } else {
                "violations"
            },
            MUTED,
        );
        for (column, range) in whole.cells() {
            let (seen, line) = (
                is_overview && range.start < in_view.end && in_view.start < range.end,
                whole.within(row(area, 0)),
            );
            canvas.put(
                line,
                column,
                &if seen { "━" } else { "─" }.repeat(whole.cell),
                if seen { KEY } else { MUTED },
            );
            let kinds = verdict
                .violations
                .iter()
                .flat_map(|found| [(&found.settled, "✗", BAD), (&found.open, "?", DOUBT)]);
            if let Some((_, glyph, style)) = kinds
                .into_iter()
                .find(|kind| kind.0.count_in(range.clone()) > 0)
            {
                canvas.put(
                    line,
                    column + (whole.cell - 1) / 2,
                    glyph,
                    if seen { style.reversed() } else { style.bold() },
                );
            }
        }
        whole.on_click(canvas, row(area, 0), None);
        strip.ruler(
            canvas,
            rows(area, 1, 2),
            self.analysis.times(),
            session.cursor.position,
        );
        let marked = session
            .marked()
            .map(|run| ("range to save".to_owned(), run.indices(), CHANGED));
        let shaded = window.map(|(id, range)| {
            let extent = Run::of(range.clone()).map_or("nothing".to_owned(), |run| run.to_string());
            let operator = self.analysis.formula().label(id);
            let fuller = Some(format!("{operator} looks at {extent}"))
                .filter(|text| width(text) <= labels.width.into());
            (
                fuller.unwrap_or_else(|| format!("window of {operator}")),
                range,
                ACCENT,
            )
        });
        if let Some((label, range, style)) = marked.or(shaded) {
            canvas.put(row(labels, 3), 0, &label, style);
            for (column, _) in strip.cells().filter(|(_, cell)| {
                cell.start < range.end && range.start < cell.end && !range.is_empty()
            }) {
                canvas.put(
                    strip.within(row(area, 3)),
                    column,
                    &"░".repeat(strip.cell),
                    style,
                );
            }
        }
        for middle in session
            .document
            .edits
            .iter()
            .filter(|edit| edit.column.is_none())
            .filter_map(|edit| strip.middle(edit.position.index()))
        {
            canvas.put(strip.within(row(area, 3)), middle, "*", CHANGED.reversed());
        }
    }

    fn draw_label(&self, canvas: &mut Canvas<'_>, line: Rect, id: NodeId, indent: usize) {
        let (session, formula, position) = (
            self.session,
            self.analysis.formula(),
            self.session.cursor.position,
        );
        let room = usize::from(line.width).saturating_sub(indent + 6);
        canvas.on_click(line, Action::select_node(id));
        if formula[id].op().is_some() && self.evidence.is_none() {
            canvas.put(
                line,
                indent,
                if self.folded.is_some_and(|folded| folded.contains(&id)) {
                    "▸"
                } else {
                    "▾"
                },
                MUTED,
            );
            canvas.on_click(
                columns(line, indent, 2),
                Action::Timeline(TimelineAction::Fold(id)),
            );
        }
        canvas.put(
            line,
            indent + 2,
            &formula.brief(id, room),
            if id == session.cursor.node {
                KEY.reversed()
            } else {
                PLAIN
            },
        );
        let (glyph, style) = theme::truth(
            self.analysis.evaluated.value(id, position),
            self.analysis.truth(id).is_open(position.index()),
        );
        // Beside evidence that lies elsewhere, the value at the cursor would seem to contradict the proof.
        if self
            .evidence
            .is_none_or(|evidence| evidence.uses(id, position.index()..position.number()))
        {
            canvas.put(
                line,
                usize::from(line.width).saturating_sub(3),
                glyph,
                style,
            );
        }
    }

    fn draw_wave(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        strip: Strip,
        id: NodeId,
        window: Option<&(NodeId, Range<usize>)>,
    ) {
        let (analysis, cursor, truth) =
            (self.analysis, self.session.cursor, self.analysis.truth(id));
        let marks = analysis.marks(id);
        let window = window
            .filter(|window| analysis.formula()[id].parent == Some(window.0))
            .map_or(0..0, |window| window.1.clone());
        let is_atom = analysis.formula().atom(id).is_some();
        strip.wave(
            canvas,
            line,
            (&truth.value, truth.open.as_deref()),
            false,
            |range| {
                let is_selected = id == cursor.node && range.contains(&cursor.position.index());
                let is_used = self
                    .evidence
                    .is_some_and(|evidence| evidence.uses(id, range.clone()));
                let marked = marks.look(range);
                let in_window = strip.per_cell == 1 && window.contains(&range.start);
                let tints = [
                    (is_selected, KEY),
                    (is_used && is_atom, HOT),
                    (marked.tint.is_some(), CHANGED),
                    (is_used, PLAIN),
                    (self.evidence.is_some(), MUTED),
                    (in_window, ACCENT),
                ];
                Look {
                    tint: tints.into_iter().find(|tint| tint.0).map(|tint| tint.1),
                    lit: is_selected || is_used,
                    ..marked
                }
            },
        );
        strip.on_click(canvas, line, Some(id));
    }

    fn draw_plot(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        labels: Rect,
        strip: Strip,
        id: NodeId,
        (name, plot): (&str, &Envelope),
    ) {
        // Where the values themselves fit their cells, they take the last row.
        let cells = strip
            .indices()
            .take_while(|_| strip.per_cell == 1)
            .map(|index| plot.column.cell(index));
        let fit = cells
            .map(|cell| cell.map_or(1, |cell| cell.len()))
            .max()
            .is_some_and(|longest| longest < strip.cell);
        let bars = usize::from(area.height).saturating_sub(fit.into());
        let (least, most) = plot.draw(
            canvas,
            rows(area, 0, bars),
            strip,
            self.session.cursor.position,
            &self.analysis.truth(id).value,
        );
        if fit {
            strip.texts(canvas, row(area, bars), |range| {
                (
                    plot.column.cell(range.start).unwrap_or_else(|| "·".into()),
                    ACCENT,
                )
            });
        }
        let value = plot
            .column
            .cell(self.session.cursor.position.index())
            .unwrap_or_else(|| "missing".to_owned());
        let start = canvas.put_right(row(labels, 0), &clip(&value, 14), HOT);
        canvas.put(
            columns(row(labels, 0), 0, start.saturating_sub(1)),
            0,
            name,
            MUTED,
        );
        if !least.is_nan() {
            canvas.put(
                row(labels, 1),
                0,
                &format!("({} to {})", Column::format(least), Column::format(most)),
                MUTED,
            );
        }
    }
}
