//! What stands at each place of the tree at one moment, and where that is on the screen.

use std::ops::Range;

use ratatui::layout::Rect;

use super::scene::{Scene, is_constant};
use super::tree_plan::{NodeSize, TreePlan};
use crate::engine::contraction::Live;
use crate::formula::{Formula, NodeId};
use crate::tui::area::{row, rows};

/// What stands at a place of the tree.
#[derive(Clone, Copy)]
pub enum Occupant<'a> {
    Live(Live<'a>),
    /// An operator that has become part of the function on the side of `child`.
    Absorbed {
        child: NodeId,
    },
    /// A node that has become part of a constant.
    Gone,
}

/// A tree's plan in the middle of an area. Columns count from that area's left edge.
pub struct Placement<'a> {
    formula: &'a Formula,
    plan: &'a TreePlan,
    area: Rect,
    /// By the index of the node.
    occupants: Vec<Occupant<'a>>,
}

impl<'a> Placement<'a> {
    pub fn new(scene: &Scene<'a>, plan: &'a TreePlan, area: Rect) -> Self {
        let formula = scene.formula();
        let mut occupants = vec![Occupant::Gone; formula.len()];
        for live in scene.contracted.shown(scene.moment) {
            occupants[live.place().index()] = Occupant::Live(live);
            let below_top = formula
                .ancestry(live.place())
                .take_while(|&id| id != live.top);
            for child in below_top {
                if let Some(parent) = formula[child].parent {
                    occupants[parent.index()] = Occupant::Absorbed { child };
                }
            }
        }
        Self {
            formula,
            plan,
            area,
            occupants,
        }
    }

    pub fn size(&self) -> NodeSize {
        self.plan.size
    }

    pub fn occupant(&self, id: NodeId) -> Occupant<'a> {
        self.occupants[id.index()]
    }

    /// The column of a node's middle.
    pub fn middle(&self, id: NodeId) -> usize {
        let margin = usize::from(self.area.width).saturating_sub(self.plan.width()) / 2;
        margin + self.plan.layout.place(id).column
    }

    fn level(&self, id: NodeId) -> usize {
        self.plan.layout.place(id).level
    }

    fn top(&self, id: NodeId) -> usize {
        let margin = usize::from(self.area.height).saturating_sub(self.plan.height()) / 2;
        margin + self.level(id) * self.size().level_height()
    }

    pub fn node_rows(&self, id: NodeId) -> Rect {
        rows(self.area, self.top(id), self.size().height())
    }

    pub fn label_row(&self, id: NodeId) -> Rect {
        row(self.node_rows(id), usize::from(self.size().has_box()))
    }

    /// The row of the edges from a node to its children.
    pub fn edges_row(&self, id: NodeId) -> Rect {
        row(self.area, self.top(id) + self.size().level_height() - 1)
    }

    /// The columns that the plan keeps for a node, with its edges if they lie on its row.
    pub fn extent(&self, id: NodeId) -> Range<usize> {
        let width = self.size().width(self.formula, id);
        let mut start = self.middle(id) - width / 2;
        let mut end = start + width;

        let has_edges = !matches!(self.occupant(id), Occupant::Live(live) if is_constant(live));
        if has_edges && self.size() == NodeSize::Inline {
            for child in self.formula[id].children() {
                start = start.min(self.middle(child));
                end = end.max(self.middle(child) + 1);
            }
        }
        start..end
    }

    /// The columns that a node may spread over: its own, and half of the way to its neighbours.
    pub fn room(&self, id: NodeId) -> Range<usize> {
        let own = self.extent(id);
        let mut start = 0;
        let mut end = usize::from(self.area.width);
        for other in self.formula.ids() {
            let is_neighbour = other != id && self.level(other) == self.level(id);
            if !is_neighbour || matches!(self.occupant(other), Occupant::Gone) {
                continue;
            }
            let neighbour = self.extent(other);
            if neighbour.start < own.start {
                start = start.max((neighbour.end + own.start) / 2 + 1);
            } else {
                end = end.min((own.end + neighbour.start) / 2);
            }
        }
        start.min(own.start)..end.max(own.end)
    }
}
