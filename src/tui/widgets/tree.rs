//! The parse tree during a contraction. Its layout is that of the whole tree, so nodes keep their places.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::engine::contraction::{Attachment, AttachmentKind, History, Live, Vertex};
use crate::formula::{Formula, Layout, NodeId, Op};
use crate::text::clip;
use crate::tui::action::{Action, Move};
use crate::tui::analysis::Contracted;
use crate::tui::canvas::{Canvas, Scrolled, columns, row, rows, width};
use crate::tui::theme::{self, ACCENT, HOT, MUTED, PLAIN};

/// A larger tree fits no screen, so it is not even laid out.
const MOST_NODES: usize = 500;
const LABEL: usize = 22;

/// A node's label. Among edges, a lone `|` would look like one more.
fn label(formula: &Formula, id: NodeId) -> String {
    if formula[id].op() == Some(Op::Or) { "or".to_owned() } else { formula.label(id) }
}

/// How much room a node gets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Size {
    /// The label lies on its own edges.
    Inline,
    /// The label, over a row of edges.
    Line,
    /// The label, the kind, and the edges.
    Captioned,
    Boxed,
    /// A box that also holds the context or the values.
    Roomy,
}

impl Size {
    /// The rows of a node, and of a level.
    fn rows(self) -> (usize, usize) {
        [(1, 1), (1, 2), (2, 3), (3, 4), (4, 5)][self as usize]
    }

    fn width(self, formula: &Formula, id: NodeId) -> usize {
        // Room for a mark on either side, and for an empty leaf.
        let label = width(&label(formula, id)).min(LABEL)
            + 2
            + 2 * usize::from(formula[id].op().is_some_and(Op::is_unary));
        let is_leaf = formula[id].op().is_none();
        match self {
            Self::Inline | Self::Line if is_leaf => label,
            Self::Inline | Self::Line => label + 2,
            Self::Captioned => label.max(if is_leaf { 8 } else { 10 }),
            Self::Boxed => (label + 2).max(if is_leaf { 12 } else { 14 }),
            Self::Roomy => (label + 2).max(if is_leaf { 14 } else { 26 }),
        }
    }
}

/// A way to draw a tree in a given room.
pub struct Drawing {
    size: Size,
    layout: Layout,
}

impl Drawing {
    /// The roomiest drawing of `formula` that fits.
    pub fn fitting(formula: &Formula, columns: usize, rows: usize) -> Option<Self> {
        let sizes = [Size::Roomy, Size::Boxed, Size::Captioned, Size::Line, Size::Inline]
            .into_iter()
            .filter(|_| formula.len() <= MOST_NODES);
        let mut drawings = sizes
            .flat_map(|size| [3, 1, 0].map(|gap| (size, gap)))
            .filter(|&(size, gap)| gap > 0 || size <= Size::Line);
        drawings.find_map(|(size, gap)| {
            let drawing = Self { size, layout: formula.layout(|id| size.width(formula, id), gap) };
            (drawing.layout.width <= columns && drawing.height() <= rows).then_some(drawing)
        })
    }

    pub fn width(&self) -> usize {
        self.layout.width
    }

    pub fn height(&self) -> usize {
        let (node, level) = self.size.rows();
        (self.layout.levels - 1) * level + node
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

/// What stands at a place of the tree.
#[derive(Clone, Copy)]
enum Slot<'a> {
    Live(Live<'a>),
    /// An operator that the function on this child's side has taken in.
    Absorbed(NodeId),
    Gone,
}

impl<'a> Scene<'a> {
    fn history(&self) -> &'a History {
        &self.contracted.history
    }

    /// The style of the coming step that evaluates `id`, if there is one.
    fn coming(&self, id: NodeId) -> Option<Style> {
        let step =
            self.history().step_of(id).filter(|step| self.history().coming(self.moment).contains(step))?;
        Some(if Some(step) == self.step { HOT } else { ACCENT })
    }

    /// The style of the coming step that rakes `vertex`, if there is one.
    fn raking(&self, vertex: Vertex) -> Option<Style> {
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
    fn spans(&self, live: Live<'_>, room: usize, with_glyph: bool) -> Vec<(String, Style)> {
        let (history, place) = (self.history(), live.place());
        let (glyph, colour) = theme::kind(live.attachment.kind());
        let is_constant = live.attachment.constant().is_some();
        let is_new =
            history.changed_by(live.vertex, self.moment).is_some_and(|step| self.fresh.contains(&step));
        let is_own_leaf = is_constant && history.formula()[place].op().is_none();
        let before = match self.raking(live.vertex) {
            Some(style) => ("▸", style),
            None => (if with_glyph && !is_own_leaf { glyph } else { "" }, colour),
        };
        let empty = history.live(Vertex::Fresh(place), self.moment).filter(|_| !is_constant);
        let after = empty.map_or(("", PLAIN), |empty| {
            self.raking(empty.vertex).map_or(("∅", MUTED), |style| ("▸∅", style))
        });
        let room = room.saturating_sub(width(before.0) + width(after.0) + usize::from(is_new)).max(1);
        let label = if is_constant {
            live.meaning(history.formula(), room)
        } else {
            clip(&label(history.formula(), place), room).into_owned()
        };
        let style = self.coming(place).filter(|_| !is_constant && glyph.is_empty()).unwrap_or(colour).bold();
        // A label of one letter is easier to read, and to see as selected, with a blank on either side.
        let label = if width(&label) + 2 <= room && !is_constant { format!(" {label} ") } else { label };
        let spans = [
            before,
            (&label, if live.vertex == self.selected { style.reversed() } else { style }),
            after,
            (if is_new { "*" } else { "" }, theme::CHANGED),
        ];
        spans.map(|(text, style)| (text.to_owned(), style)).into()
    }

    fn on_click(&self, canvas: &mut Canvas<'_>, area: Rect, place: NodeId) {
        canvas.on_click(area, Action::Move(Move::Select(Some(self.contracted.origin(place)), None)));
    }

    /// The live nodes as an indented list, for a tree that does not fit.
    pub fn outline(&self, canvas: &mut Canvas<'_>, area: Rect, follows: Vertex) {
        let (formula, shown) = (self.history().formula(), self.contracted.shown(self.moment));
        let mut depths = vec![0; formula.len()];
        shown.iter().for_each(|live| {
            depths[live.place().index()] =
                formula[live.top].parent.map_or(0, |parent| depths[parent.index()] + 1)
        });
        let followed = shown.iter().position(|live| live.vertex == follows).unwrap_or(0);
        let visible = &shown
            [canvas.scroll(Scrolled::Tree, area, followed.saturating_sub(1)..followed + 2, shown.len())];
        let base = visible.iter().map(|live| depths[live.place().index()]).min().unwrap_or(0);
        for (index, &live) in visible.iter().enumerate() {
            let (line, depth) =
                (row(area, index), (depths[live.place().index()] - base).min(usize::from(area.width) / 4));
            let edge = formula[live.top].parent.and_then(|parent| self.coming(parent));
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
            for (text, style) in self.spans(live, usize::from(area.width).saturating_sub(at), true) {
                at = canvas.put(line, at, &text, style);
            }
            if !matches!(live.attachment.kind(), AttachmentKind::Constant | AttachmentKind::Identity) {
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

    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, drawing: &Drawing) {
        let (formula, Drawing { size, layout }) = (self.history().formula(), drawing);
        let mut slots = vec![Slot::Gone; formula.len()];
        for live in self.contracted.shown(self.moment) {
            slots[live.place().index()] = Slot::Live(live);
            for child in formula.ancestry(live.place()).take_while(|&id| id != live.top) {
                formula[child].parent.iter().for_each(|parent| slots[parent.index()] = Slot::Absorbed(child));
            }
        }
        let (left, top) = (
            (usize::from(area.width) - drawing.width()) / 2,
            (usize::from(area.height) - drawing.height()) / 2,
        );
        let middle = |id: NodeId| left + layout.places[id.index()].0;
        let (node_rows, level_rows) = size.rows();
        let block = |id: NodeId| rows(area, top + layout.places[id.index()].1 * level_rows, level_rows);
        let label_row = |id: NodeId| row(block(id), usize::from(*size >= Size::Boxed));
        // A constant may use the room up to halfway to its neighbours, which its own subtree has left free.
        let room_of = |id: NodeId| {
            let others = formula.ids().filter(|&other| {
                other != id && layout.places[other.index()].1 == layout.places[id.index()].1
            });
            let gaps = others.filter(|other| !matches!(slots[other.index()], Slot::Gone)).map(|other| {
                let reach = formula[other]
                    .children()
                    .map(|child| middle(child).abs_diff(middle(other)))
                    .max()
                    .filter(|_| *size == Size::Inline);
                let (distance, extent) = (
                    middle(other).abs_diff(middle(id)),
                    reach.unwrap_or(0).max(size.width(formula, other) / 2),
                );
                (distance / 2).min(distance.saturating_sub(extent + 1))
            });
            (2 * gaps.fold(middle(id).min(usize::from(area.width) - middle(id)), usize::min))
                .saturating_sub(1)
                .max(size.width(formula, id))
        };
        for id in formula.ids().filter(|id| matches!(slots[id.index()], Slot::Gone)) {
            canvas.put(label_row(id), middle(id), "·", MUTED);
        }
        for id in formula.ids() {
            let edges = row(block(id), level_rows - 1);
            match slots[id.index()] {
                Slot::Gone => {}
                Slot::Absorbed(child) => {
                    for index in 0..node_rows {
                        canvas.put(row(block(id), index), middle(id), "┊", MUTED);
                    }
                    connect(canvas, edges, middle(id), &[middle(child)], None);
                    canvas.put_centred(label_row(id), middle(id), &clip(&label(formula, id), LABEL), MUTED);
                }
                Slot::Live(live) => {
                    let room = if live.attachment.constant().is_some() {
                        room_of(id).min(60)
                    } else {
                        size.width(formula, id)
                    };
                    let children: Vec<usize> = formula[id]
                        .children()
                        .map(middle)
                        .filter(|_| live.attachment.function().is_some())
                        .collect();
                    connect(canvas, edges, middle(id), &children, self.coming(id));
                    let end = self.draw_node(
                        canvas,
                        rows(block(id), 0, node_rows),
                        live,
                        (middle(id), room),
                        *size,
                    );
                    // A function without a caption is named beside its label, if no node is in the way.
                    let kind = live.attachment.kind();
                    if *size <= Size::Line && !children.is_empty() && kind != AttachmentKind::Identity {
                        let start = if *size == Size::Inline {
                            children.iter().fold(end, |end, child| end.max(child + 1))
                        } else {
                            end
                        };
                        let beyond = formula.ids().filter(|&other| {
                            layout.places[other.index()].1 == layout.places[id.index()].1
                                && middle(other) > middle(id)
                        });
                        let free = beyond
                            .map(|other| middle(other).saturating_sub(room_of(other) / 2 + 1))
                            .min()
                            .unwrap_or(area.width.into())
                            .saturating_sub(start + 1);
                        let named = format!("{kind}: {}", live.meaning(formula, 60));
                        if let Some(text) = [named, kind.to_string()].iter().find(|text| width(text) <= free)
                        {
                            canvas.put(label_row(id), start + 1, text, theme::kind(kind).1);
                        }
                    }
                }
            }
        }
    }

    /// Gives the column after the label.
    fn draw_node(
        &self,
        canvas: &mut Canvas<'_>,
        block: Rect,
        live: Live<'_>,
        (middle, room): (usize, usize),
        size: Size,
    ) -> usize {
        let (formula, kind, is_boxed) =
            (self.history().formula(), live.attachment.kind(), size >= Size::Boxed);
        let inner = room - 2 * usize::from(is_boxed);
        let spans = self.spans(live, inner, size <= Size::Line);
        let label_width: usize = spans.iter().map(|span| width(&span.0)).sum();
        let (caption, colour) = (
            if kind == AttachmentKind::Identity { String::new() } else { kind.to_string() },
            theme::kind(kind).1,
        );
        let detail = match live.attachment {
            _ if size < Size::Roomy || kind == AttachmentKind::Identity => String::new(),
            Attachment::Constant(values) => clip(
                &values.iter().take(25).map(|value| if value { '▇' } else { '▁' }).collect::<String>(),
                inner.min(24),
            )
            .into_owned(),
            _ => live.meaning(formula, inner),
        };
        let outer = if is_boxed {
            ((label_width.max(width(&caption)).max(width(&detail)) + 4) | 1).min(room)
        } else {
            label_width.max(width(&caption) * usize::from(size == Size::Captioned))
        };
        let area = columns(block, middle.saturating_sub(outer / 2), outer);
        self.on_click(canvas, area, live.place());
        if is_boxed {
            let border = self
                .raking(live.vertex)
                .or(self.coming(live.place()))
                .unwrap_or(if caption.is_empty() { MUTED } else { colour });
            let across =
                |left: &str, fill: &str, right: &str| format!("{left}{}{right}", fill.repeat(outer - 2));
            for index in 0..usize::from(area.height) {
                let sides = if index == 0 {
                    across("╭", "─", "╮")
                } else if index + 1 == usize::from(area.height) {
                    across("╰", "─", "╯")
                } else {
                    across("│", " ", "│")
                };
                canvas.put(row(area, index), 0, &sides, border);
            }
            canvas.put(
                row(block, 0),
                middle,
                if formula[live.place()].parent.is_some() { "┴" } else { "─" },
                border,
            );
            canvas.put_centred(row(block, 2), middle, &detail, colour);
        }
        let stem = if is_boxed {
            "┬"
        } else if self.coming(live.place()).is_some() {
            "┃"
        } else {
            "│"
        };
        let (caption, style) = if caption.is_empty() {
            (stem, self.coming(live.place()).unwrap_or(MUTED))
        } else {
            (&*caption, colour)
        };
        canvas.put_centred(
            row(block, usize::from(block.height).saturating_sub(1).max(1)),
            middle,
            caption,
            style,
        );
        // Without a box, the operator itself stands on the middle column, whatever its marks.
        let lead = if is_boxed || live.attachment.constant().is_some() {
            label_width / 2
        } else {
            width(&spans[0].0) + width(&spans[1].0) / 2
        };
        let line = row(block, usize::from(is_boxed));
        spans.iter().fold(middle.saturating_sub(lead), |at, (text, style)| canvas.put(line, at, text, *style))
    }
}

/// Draws the edges from the column `from` to the columns of one or two children: heavy if they are `marked`.
fn connect(canvas: &mut Canvas<'_>, line: Rect, from: usize, children: &[usize], marked: Option<Style>) {
    let [across, down, left, right, fork] = if marked.is_some() {
        ["━", "┃", "┏", "┓", "┻"]
    } else {
        ["─", "│", "╭", "╮", "┴"]
    };
    let between = |a: usize, b: usize| across.repeat(a.abs_diff(b).saturating_sub(1));
    let (start, text) = match *children {
        [a, b] => (a, [left, &between(a, from), fork, &between(from, b), right].concat()),
        [only] if only < from => (only, [left, &between(only, from), "╯"].concat()),
        [only] if only > from => (from, ["╰", &between(only, from), right].concat()),
        [_] => (from, down.to_owned()),
        _ => return,
    };
    canvas.put(line, start, &text, marked.unwrap_or(MUTED));
}
