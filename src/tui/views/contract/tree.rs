//! The parse tree drawn as a tree.

use ratatui::layout::Rect;

use super::boxes;
use super::edges::Edges;
use super::placement::{Occupant, Placement};
use super::scene::{KindShown, MarkedLabel, Scene, carries_function, is_constant, label};
use super::tree_plan::{BOTH_SIDES, MAX_LABEL_WIDTH, TreePlan};
use crate::engine::contraction::{AttachmentKind, Live};
use crate::formula::NodeId;
use crate::text::clip;
use crate::tui::area::{columns, last_rows};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{self, MUTED};

/// However much room there is, a subformula or a context gets no more columns than this.
const MAX_TEXT_WIDTH: usize = 60;

/// Draws `scene` in the middle of `area`, which is at least as large as `plan`.
pub fn draw(canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>, plan: &TreePlan) {
    let tree = Tree {
        scene,
        placement: &Placement::new(scene, plan, area),
    };
    let placement = tree.placement;
    // The dots go first, since a constant's label may spread over them.
    for id in scene.formula().ids() {
        if matches!(placement.occupant(id), Occupant::Gone) {
            canvas.put(placement.label_row(id), placement.middle(id), "·", MUTED);
        }
    }
    for id in scene.formula().ids() {
        match placement.occupant(id) {
            Occupant::Gone => {}
            Occupant::Absorbed { child } => tree.draw_absorbed(canvas, id, child),
            Occupant::Live(live) => tree.draw_live(canvas, live),
        }
    }
}

/// A scene with the places of its nodes.
struct Tree<'a> {
    scene: &'a Scene<'a>,
    placement: &'a Placement<'a>,
}

impl Tree<'_> {
    /// Draws a faint line through the operator at `id`, on to `child`.
    fn draw_absorbed(&self, canvas: &mut Canvas<'_>, id: NodeId, child: NodeId) {
        let placement = self.placement;
        let middle = placement.middle(id);
        for line in placement.node_rows(id).rows() {
            canvas.put(line, middle, "┊", MUTED);
        }
        let edges = Edges {
            parent: middle,
            children: vec![placement.middle(child)],
            highlight: None,
        };
        canvas.render(edges, placement.edges_row(id));
        let text = format!(
            "({})",
            clip(&label(self.scene.formula(), id), MAX_LABEL_WIDTH)
        );
        canvas.put_centred(placement.label_row(id), middle, &text, MUTED);
    }

    fn draw_live(&self, canvas: &mut Canvas<'_>, live: Live<'_>) {
        let placement = self.placement;
        let size = placement.size();
        let id = live.place();
        if !is_constant(live) {
            self.draw_edges(canvas, id);
        }

        let room = self.label_room(live);
        let kind_shown = if size.has_caption() {
            KindShown::InCaption
        } else {
            KindShown::AsGlyph
        };
        let label = self
            .scene
            .marked_label(live, room.min(MAX_TEXT_WIDTH), kind_shown);
        if size.has_box() {
            boxes::draw(canvas, self.scene, placement, live, label.width(), room);
        }
        let start = self.label_start(live, &label);
        let end = canvas.put_spans(placement.label_row(id), start, &label.spans());
        let click_width = label.width() + BOTH_SIDES;
        let click_area = columns(
            placement.node_rows(id),
            start.saturating_sub(1),
            click_width,
        );
        canvas.on_click(click_area, self.scene.select(id));

        if size.has_caption() {
            self.draw_caption(canvas, live);
        } else if carries_function(live) {
            self.draw_side_note(canvas, live, end);
        }
    }

    fn draw_edges(&self, canvas: &mut Canvas<'_>, id: NodeId) {
        let placement = self.placement;
        let children = self.scene.formula()[id].children();
        let edges = Edges {
            parent: placement.middle(id),
            children: children.map(|child| placement.middle(child)).collect(),
            highlight: self.scene.evaluation_style(id),
        };
        canvas.render(edges, placement.edges_row(id));
    }

    /// The columns for a label. A constant has a whole subformula to show, so it may spread.
    fn label_room(&self, live: Live<'_>) -> usize {
        let size = self.placement.size();
        let id = live.place();
        let mut own = size.width(self.scene.formula(), id);
        if size.has_box() {
            own -= BOTH_SIDES;
        }
        if !is_constant(live) {
            return own;
        }
        let room = self.placement.room(id);
        if !size.has_box() {
            return room.len();
        }
        // A box stays centred on its edge, so the nearer neighbour limits it on both sides.
        let middle = self.placement.middle(id);
        let half = (middle - room.start).min(room.end - middle);
        (2 * half).saturating_sub(BOTH_SIDES + 1).max(own)
    }

    fn label_start(&self, live: Live<'_>, label: &MarkedLabel) -> usize {
        let middle = self.placement.middle(live.place());
        let centred = middle.saturating_sub(label.width() / 2);
        if self.placement.size().has_box() {
            centred
        } else if is_constant(live) {
            // It leans to the side with more room.
            let room = self.placement.room(live.place());
            let last_start = room.end.saturating_sub(label.width());
            centred.min(last_start).max(room.start)
        } else {
            // The operator itself stands on its edge, whatever its marks.
            middle.saturating_sub(width(label.before.symbol) + width(&label.text.content) / 2)
        }
    }

    /// Names the attachment's kind on the node's last row. An identity has the edge's stem there.
    fn draw_caption(&self, canvas: &mut Canvas<'_>, live: Live<'_>) {
        let id = live.place();
        let line = last_rows(self.placement.node_rows(id), 1);
        let middle = self.placement.middle(id);
        let kind = live.attachment.kind();
        if kind != AttachmentKind::Identity {
            canvas.put_centred(
                line,
                middle,
                &kind.to_string(),
                theme::attachment(kind).style,
            );
            return;
        }
        let highlight = self.scene.evaluation_style(id);
        let stem = if self.placement.size().has_box() {
            "┬"
        } else if highlight.is_some() {
            "┃"
        } else {
            "│"
        };
        canvas.put_centred(line, middle, stem, highlight.unwrap_or(MUTED));
    }

    /// Says what function the node carries, as fully as fits after its label.
    fn draw_side_note(&self, canvas: &mut Canvas<'_>, live: Live<'_>, label_end: usize) {
        let id = live.place();
        let start = label_end.max(self.placement.extent(id).end) + 1;
        let end = self.placement.room(id).end;
        let kind = live.attachment.kind();
        let context = live.meaning(self.scene.formula(), MAX_TEXT_WIDTH);
        let notes = [
            format!("carries the {kind} {context}"),
            format!("carries {context}"),
            context,
            kind.to_string(),
        ];
        if let Some(note) = notes.iter().find(|note| start + width(note) <= end) {
            let style = theme::attachment(kind).style;
            canvas.put(self.placement.label_row(id), start, note, style);
        }
    }
}
