//! The parse tree drawn as a tree. Its layout is that of the whole tree, so nodes keep their places.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::scene::{Scene, label};
use crate::engine::contraction::{Attachment, AttachmentKind, Live};
use crate::formula::{Formula, NodeId, Op, TreeLayout};
use crate::text::clip;
use crate::tui::canvas::{Canvas, columns, row, rows, width};
use crate::tui::theme::{self, MUTED};

/// A larger tree fits no screen, so it is not even laid out.
const MOST_NODES: usize = 500;
const LABEL: usize = 22;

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
    layout: TreeLayout,
}

impl Drawing {
    /// The roomiest drawing of `formula` that fits.
    pub fn fitting(formula: &Formula, columns: usize, rows: usize) -> Option<Self> {
        let sizes = [
            Size::Roomy,
            Size::Boxed,
            Size::Captioned,
            Size::Line,
            Size::Inline,
        ]
        .into_iter()
        .filter(|_| formula.len() <= MOST_NODES);
        let mut drawings = sizes
            .flat_map(|size| [3, 1, 0].map(|gap| (size, gap)))
            .filter(|&(size, gap)| gap > 0 || size <= Size::Line);
        drawings.find_map(|(size, gap)| {
            let drawing = Self {
                size,
                layout: formula.layout(|id| size.width(formula, id), gap),
            };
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

/// What stands at a place of the tree.
#[derive(Clone, Copy)]
enum Slot<'a> {
    Live(Live<'a>),
    /// An operator that the function on this child's side has taken in.
    Absorbed(NodeId),
    Gone,
}

/// A scene laid out in an area.
struct Placed<'a> {
    scene: &'a Scene<'a>,
    formula: &'a Formula,
    drawing: &'a Drawing,
    slots: Vec<Slot<'a>>,
    area: Rect,
}

impl Drawing {
    /// Draws `scene` in the middle of `area`, which is at least as large as this drawing.
    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
        let formula = scene.history().formula();
        let mut slots = vec![Slot::Gone; formula.len()];
        for live in scene.contracted.shown(scene.moment) {
            slots[live.place().index()] = Slot::Live(live);
            for child in formula
                .ancestry(live.place())
                .take_while(|&id| id != live.top)
            {
                formula[child]
                    .parent
                    .iter()
                    .for_each(|parent| slots[parent.index()] = Slot::Absorbed(child));
            }
        }
        let placed = Placed {
            scene,
            formula,
            drawing: self,
            slots,
            area,
        };
        // The dots go first, since a constant's label may spread over them.
        for id in formula
            .ids()
            .filter(|id| matches!(placed.slots[id.index()], Slot::Gone))
        {
            canvas.put(placed.label_row(id), placed.middle(id), "·", MUTED);
        }
        for id in formula.ids() {
            match placed.slots[id.index()] {
                Slot::Gone => {}
                Slot::Absorbed(child) => placed.draw_absorbed(canvas, id, child),
                Slot::Live(live) => placed.draw_live(canvas, live),
            }
        }
    }
}

impl Placed<'_> {
    fn middle(&self, id: NodeId) -> usize {
        (usize::from(self.area.width) - self.drawing.width()) / 2
            + self.drawing.layout.places[id.index()].0
    }

    fn level(&self, id: NodeId) -> usize {
        self.drawing.layout.places[id.index()].1
    }

    /// The rows of a node, and the row of the edges to its children.
    fn rows(&self, id: NodeId) -> (Rect, Rect) {
        let (node, level) = self.drawing.size.rows();
        let top =
            (usize::from(self.area.height) - self.drawing.height()) / 2 + self.level(id) * level;
        (rows(self.area, top, node), row(self.area, top + level - 1))
    }

    fn label_row(&self, id: NodeId) -> Rect {
        row(
            self.rows(id).0,
            usize::from(self.drawing.size >= Size::Boxed),
        )
    }

    /// The columns that the layout keeps for a node, with its edges if they lie on its row.
    fn extent(&self, id: NodeId) -> Range<usize> {
        let (size, middle) = (self.drawing.size, self.middle(id));
        let width = size.width(self.formula, id);
        let has_edges = size == Size::Inline
            && !matches!(self.slots[id.index()], Slot::Live(live) if live.attachment.constant().is_some());
        let corners = self.formula[id]
            .children()
            .filter(|_| has_edges)
            .map(|child| self.middle(child));
        corners.fold(
            middle - width / 2..middle + width - width / 2,
            |all, corner| all.start.min(corner)..all.end.max(corner + 1),
        )
    }

    /// The columns that a node may spread over: its own, and half of the way to its neighbours.
    fn room(&self, id: NodeId) -> Range<usize> {
        let own = self.extent(id);
        let beside = self
            .formula
            .ids()
            .filter(|&other| other != id && self.level(other) == self.level(id));
        let drawn = beside
            .filter(|other| !matches!(self.slots[other.index()], Slot::Gone))
            .map(|other| self.extent(other));
        let room = drawn.fold(0..usize::from(self.area.width), |room, other| {
            match other.start < own.start {
                true => room.start.max((other.end + own.start) / 2 + 1)..room.end,
                false => room.start..room.end.min((own.end + other.start) / 2),
            }
        });
        room.start.min(own.start)..room.end.max(own.end)
    }

    fn draw_absorbed(&self, canvas: &mut Canvas<'_>, id: NodeId, child: NodeId) {
        let ((block, edges), middle) = (self.rows(id), self.middle(id));
        for index in 0..block.height.into() {
            canvas.put(row(block, index), middle, "┊", MUTED);
        }
        connect(canvas, edges, middle, &[self.middle(child)], None);
        canvas.put_centred(
            self.label_row(id),
            middle,
            &format!("({})", clip(&label(self.formula, id), LABEL)),
            MUTED,
        );
    }

    fn draw_live(&self, canvas: &mut Canvas<'_>, live: Live<'_>) {
        let (id, size, kind) = (live.place(), self.drawing.size, live.attachment.kind());
        let ((block, edges), middle, room) = (self.rows(id), self.middle(id), self.room(id));
        let is_constant = kind == AttachmentKind::Constant;
        let children: Vec<usize> = self.formula[id]
            .children()
            .filter(|_| !is_constant)
            .map(|child| self.middle(child))
            .collect();
        connect(canvas, edges, middle, &children, self.scene.coming(id));

        // A box stays centred on its edge, while a bare constant can lean to the side with more room.
        let inner = match (is_constant, size >= Size::Boxed) {
            (true, true) => (2 * (middle - room.start).min(room.end - middle))
                .saturating_sub(3)
                .max(size.width(self.formula, id) - 2),
            (true, false) => room.len(),
            (false, is_boxed) => size.width(self.formula, id) - 2 * usize::from(is_boxed),
        };
        let spans = self.scene.spans(live, inner.min(60), size <= Size::Line);
        let label_width: usize = spans.iter().map(|span| width(&span.0)).sum();
        let start = match size {
            Size::Boxed | Size::Roomy => {
                self.draw_box(canvas, live, label_width, inner);
                middle.saturating_sub(label_width / 2)
            }
            _ if is_constant => middle
                .saturating_sub(label_width / 2)
                .min(room.end.saturating_sub(label_width))
                .max(room.start),
            // The operator itself stands on its edge, whatever its marks.
            _ => middle.saturating_sub(width(&spans[0].0) + width(&spans[1].0) / 2),
        };
        let end = spans.iter().fold(start, |at, (text, style)| {
            canvas.put(self.label_row(id), at, text, *style)
        });
        self.scene.on_click(
            canvas,
            columns(block, start.saturating_sub(1), label_width + 2),
            id,
        );

        let colour = theme::kind(kind).1;
        if size >= Size::Captioned {
            let stem = if size >= Size::Boxed {
                "┬"
            } else if self.scene.coming(id).is_some() {
                "┃"
            } else {
                "│"
            };
            let (caption, style) = match kind {
                AttachmentKind::Identity => {
                    (stem.to_owned(), self.scene.coming(id).unwrap_or(MUTED))
                }
                _ => (kind.to_string(), colour),
            };
            canvas.put_centred(row(block, size.rows().0 - 1), middle, &caption, style);
        } else if !is_constant && kind != AttachmentKind::Identity {
            let (start, context) = (
                end.max(self.extent(id).end) + 1,
                live.meaning(self.formula, 60),
            );
            let texts = [
                format!("carries the {kind} {context}"),
                format!("carries {context}"),
                context.clone(),
                kind.to_string(),
            ];
            if let Some(text) = texts.iter().find(|text| start + width(text) <= room.end) {
                canvas.put(self.label_row(id), start, text, colour);
            }
        }
    }

    /// Draws the frame around a label, and in a roomy one the values or the context, in at most `inner` columns.
    fn draw_box(&self, canvas: &mut Canvas<'_>, live: Live<'_>, label_width: usize, inner: usize) {
        let (id, kind) = (live.place(), live.attachment.kind());
        let (block, middle, is_bare) = (
            self.rows(id).0,
            self.middle(id),
            kind == AttachmentKind::Identity,
        );
        let detail = match live.attachment {
            _ if self.drawing.size < Size::Roomy || is_bare => String::new(),
            Attachment::Constant(values) => {
                let wave: String = values
                    .iter()
                    .take(25)
                    .map(|value| if value { '▇' } else { '▁' })
                    .collect();
                clip(&wave, inner.min(24)).into_owned()
            }
            _ => live.meaning(self.formula, inner),
        };
        let caption = if is_bare { 0 } else { kind.to_string().len() };
        let inside = ((label_width.max(caption).max(width(&detail)) + 2) | 1).min(inner);
        let colour = if is_bare { MUTED } else { theme::kind(kind).1 };
        let border = self
            .scene
            .raking(live.vertex)
            .or(self.scene.coming(id))
            .unwrap_or(colour);
        let last = usize::from(block.height) - 1;
        for index in 0..=last {
            let [left, fill, right] = if index == 0 {
                ["╭", "─", "╮"]
            } else if index == last {
                ["╰", "─", "╯"]
            } else {
                ["│", " ", "│"]
            };
            canvas.put_centred(
                row(block, index),
                middle,
                &[left, &fill.repeat(inside), right].concat(),
                border,
            );
        }
        canvas.put(
            row(block, 0),
            middle,
            if self.formula[id].parent.is_some() {
                "┴"
            } else {
                "─"
            },
            border,
        );
        canvas.put_centred(row(block, 2), middle, &detail, colour);
    }
}

/// Draws the edges from the column `from` to the columns of one or two children: heavy if they are `marked`.
fn connect(
    canvas: &mut Canvas<'_>,
    line: Rect,
    from: usize,
    children: &[usize],
    marked: Option<Style>,
) {
    let [across, down, left, right, fork] = if marked.is_some() {
        ["━", "┃", "┏", "┓", "┻"]
    } else {
        ["─", "│", "╭", "╮", "┴"]
    };
    let between = |a: usize, b: usize| across.repeat(a.abs_diff(b).saturating_sub(1));
    let (start, text) = match *children {
        [a, b] => (
            a,
            [left, &between(a, from), fork, &between(from, b), right].concat(),
        ),
        [only] if only < from => (only, [left, &between(only, from), "╯"].concat()),
        [only] if only > from => (from, ["╰", &between(only, from), right].concat()),
        [_] => (from, down.to_owned()),
        _ => return,
    };
    canvas.put(line, start, &text, marked.unwrap_or(MUTED));
}
