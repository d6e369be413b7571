//! The tree drawn as a tree: the live nodes on solid edges, and what they stand for on dashed ones.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::leaf_line;
use super::scene::{Scene, attachment_style, carries_function, is_constant, label};
use super::territory::{Occupant, Role};
use super::tree_plan::{BOTH_SIDES, MAX_LABEL_WIDTH, TreePlan, parent, vertices};
use crate::engine::contraction::{Live, Vertex};
use crate::text::clip;
use crate::tui::area::{columns, row, rows};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{MUTED, PLAIN};
use crate::tui::widgets::{Point, Stroke, Weight, Wires};

/// However much room there is, a subformula or a context gets no more columns than this.
pub const MAX_TEXT_WIDTH: usize = 60;

/// A label with its marks, and where it starts.
struct Label {
    spans: Vec<Span<'static>>,
    start: Point,
}

impl Label {
    fn end(&self) -> usize {
        self.start.column + spans_width(&self.spans)
    }
}

pub fn spans_width(spans: &[Span<'_>]) -> usize {
    spans.iter().map(|span| width(&span.content)).sum()
}

/// A scene with the places of its nodes.
pub struct Tree<'a> {
    pub scene: &'a Scene<'a>,
    pub plan: &'a TreePlan,
    /// Starts at the plan's top left corner. What is wider than the plan is room for notes.
    pub area: Rect,
}

impl<'a> Tree<'a> {
    pub fn occupant(&self, place: Vertex) -> Occupant<'a> {
        Occupant::of(place, self.scene.history(), self.scene.moment)
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>) {
        let places = vertices(self.scene.formula());
        leaf_line::draw(canvas, self, &places);

        let mut wires = Wires::default();
        for &place in &places {
            self.add_edge_above(&mut wires, place);
            self.add_box(&mut wires, place);
        }
        canvas.render(wires, self.area);

        for &place in &places {
            self.draw_label(canvas, place);
            let occupant = self.occupant(place);
            let has_note = occupant.role == Role::Live && carries_function(occupant.holder);
            if has_note && self.plan.shape.is_upright() {
                self.draw_note(canvas, occupant.holder, &places);
            }
        }
    }

    /// The rows above and below the label at `place` that its box takes.
    fn border(&self, place: Vertex) -> usize {
        match self.occupant(place).role {
            Role::Live => self.plan.shape.border(),
            Role::Absorbed | Role::Gone => 0,
        }
    }

    fn add_edge_above(&self, wires: &mut Wires, place: Vertex) {
        let Some(parent) = parent(self.scene.formula(), place) else {
            return;
        };
        let above = self.occupant(Vertex::Node(parent));
        let below = self.occupant(place);
        let stroke = if below.role == Role::Gone {
            Stroke::new(Weight::Dashed, below.territory_style())
        } else if above.role == Role::Absorbed {
            Stroke::new(Weight::Light, attachment_style(above.holder))
        } else {
            let plain = Stroke::new(Weight::Light, PLAIN);
            self.scene.step_stroke(parent).unwrap_or(plain)
        };

        let mut corners = self.plan.edge(parent, place);
        let last = corners.len() - 1;
        corners[0].row += self.border(Vertex::Node(parent));
        corners[last].row -= self.border(place);
        wires.add(&corners, stroke);
    }

    fn add_box(&self, wires: &mut Wires, place: Vertex) {
        if self.border(place) == 0 {
            return;
        }
        let live = self.occupant(place).holder;
        let mut stroke = Stroke::new(Weight::Light, attachment_style(live));
        if let Some(step) = self.scene.step_taking(live.vertex) {
            let parent = self.scene.history().steps[step].triple.parent;
            stroke = self.scene.step_stroke(parent).unwrap_or(stroke);
        } else if live.attachment.function().is_some() {
            stroke = self.scene.step_stroke(live.place()).unwrap_or(stroke);
        }
        let label = self.label(place);
        let line = label.start.row;
        let left = label.start.column.saturating_sub(self.plan.shape.margin());
        let right = label.end() + self.plan.shape.margin() - 1;
        wires.add_frame(
            Point::new(left, line - 1),
            Point::new(right, line + 1),
            stroke,
        );
    }

    fn label(&self, place: Vertex) -> Label {
        let planned = self.plan.place(place);
        let occupant = self.occupant(place);
        let own_text = clip(&label(self.scene.formula(), place), MAX_LABEL_WIDTH).into_owned();
        let spans = match occupant.role {
            Role::Gone => vec![Span::styled(
                format!(" {own_text} "),
                occupant.territory_style(),
            )],
            Role::Absorbed => {
                let style = attachment_style(occupant.holder);
                vec![Span::styled(format!("({own_text})"), style)]
            }
            Role::Live if is_constant(occupant.holder) && self.plan.shape.is_upright() => {
                return self.spread_label(place, occupant.holder);
            }
            Role::Live => self.scene.with_marks(occupant.holder, own_text),
        };
        let start = Point::new(planned.start(), planned.middle.row);
        Label { spans, start }
    }

    /// A constant's whole subformula, as far as the columns of its subtree allow.
    fn spread_label(&self, place: Vertex, live: Live<'_>) -> Label {
        let planned = self.plan.place(place);
        let margin = self.plan.shape.margin();
        let free = planned.stretch.start + margin..planned.stretch.end - margin;
        let is_leaf = self.scene.formula()[live.top].op().is_none();
        let room = if is_leaf {
            MAX_LABEL_WIDTH
        } else {
            (free.len() - BOTH_SIDES).min(MAX_TEXT_WIDTH)
        };
        let spans = self.scene.marked_label(live, room);
        let width = spans_width(&spans);
        let centred = planned.middle.column.saturating_sub(width / 2);
        let column = centred.min(free.end.saturating_sub(width)).max(free.start);
        let start = Point::new(column, planned.middle.row);
        Label { spans, start }
    }

    fn draw_label(&self, canvas: &mut Canvas<'_>, place: Vertex) {
        let label = self.label(place);
        let Point { column, row: line } = label.start;
        canvas.put_spans(row(self.area, line), column, &label.spans);

        let border = self.border(place);
        let node_rows = rows(self.area, line - border, 2 * border + 1);
        let click_area = columns(node_rows, column, label.end() - column);
        canvas.on_click(click_area, self.scene.select(place.node()));
    }

    /// Draws the label at `place` again, as faint as that of a node that is gone.
    pub fn fade_label(&self, canvas: &mut Canvas<'_>, place: Vertex) {
        let label = self.label(place);
        let line = row(self.area, label.start.row);
        let mut column = label.start.column;
        for span in &label.spans {
            column = canvas.put(line, column, &span.content, MUTED);
        }
    }

    /// Says what function `live` carries, as fully as fits between its label and the next.
    fn draw_note(&self, canvas: &mut Canvas<'_>, live: Live<'_>, places: &[Vertex]) {
        let own = self.plan.place(live.vertex);
        let margin = self.plan.shape.margin() + 1;
        let start = own.end() + margin;
        let mut end = usize::from(self.area.width);
        for &place in places {
            let other = self.plan.place(place).middle;
            if other.row == own.middle.row && other.column > own.middle.column {
                end = end.min(self.label(place).start.column.saturating_sub(margin));
            }
        }

        let kind = live.attachment.kind();
        let context = live.meaning(self.scene.formula(), MAX_TEXT_WIDTH);
        let notes = [
            format!("carries the {kind} {context}"),
            format!("carries {context}"),
            context,
            kind.to_string(),
        ];
        if let Some(note) = notes.iter().find(|note| start + width(note) <= end) {
            let line = row(self.area, own.middle.row);
            canvas.put(line, start, note, attachment_style(live));
        }
    }
}
