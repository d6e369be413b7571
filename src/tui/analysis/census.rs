//! What is left of the tree after each round, kept so that no frame walks the whole tree.

use crate::engine::contraction::{History, Live, Vertex};
use crate::formula::{Formula, NodeId, Op};

/// The live nodes at the start and after each round, and the order of the leaves.
pub struct Census {
    /// By rounds done: the highest node that each live one stands for, in the order of an outline.
    ///
    /// A step only ever takes such nodes away, so a list also covers the round that follows it.
    tops: Vec<Vec<NodeId>>,
    /// By node: its row in the outline of the whole formula.
    outline_rows: Vec<u32>,
    /// By slot: a leaf's number from the left in the first round.
    leaf_numbers: Vec<u32>,
    /// By rounds done: the nodes left if each round evaluates the operators with known operands.
    pub left_bottom_up: Vec<usize>,
}

/// A stretch of the outline of the live nodes.
pub struct Nearby<'a> {
    pub nodes: Vec<Live<'a>>,
    /// The index of the node that the others are near.
    pub centre: usize,
}

impl Census {
    pub fn new(history: &History) -> Self {
        let formula = history.formula();
        let mut live = Vec::new();
        let mut outline_rows = vec![0; formula.len()];
        for (index, row) in formula.outline_rows().iter().enumerate() {
            live.push(row.node);
            outline_rows[row.node.index()] = index as u32;
        }
        let mut tops = vec![live.clone()];
        for round in &history.rounds {
            live.retain(|&top| history.holder(top, round.end).top == top);
            tops.push(live.clone());
        }
        Self {
            tops,
            outline_rows,
            leaf_numbers: leaf_numbers(formula),
            left_bottom_up: left_bottom_up(formula),
        }
    }

    /// The nodes that are left after `rounds`. Empty leaves do not count.
    pub fn left_after(&self, rounds: usize) -> usize {
        self.tops[rounds].len()
    }

    /// The number of `leaf` in a round. Each round keeps the even leaves, and so halves it.
    pub fn leaf_number(&self, leaf: Vertex, round: usize) -> usize {
        self.leaf_numbers[leaf.slot()] as usize >> round
    }

    /// `centre`, and up to `reach` of the nodes that are live at `moment` on either side of it.
    pub fn near<'a>(
        &self,
        history: &'a History,
        centre: Live<'a>,
        moment: usize,
        reach: usize,
    ) -> Nearby<'a> {
        let tops = &self.tops[history.rounds_done(moment)];
        let row_of = |top: NodeId| self.outline_rows[top.index()];
        let index = tops.partition_point(|&top| row_of(top) < row_of(centre.top));
        let still_live = |&top: &NodeId| {
            let holder = history.holder(top, moment);
            (holder.top == top).then_some(holder)
        };

        let before = tops[..index].iter().rev().filter_map(still_live);
        let mut nodes: Vec<Live<'a>> = before.take(reach).collect();
        nodes.reverse();
        let centre = nodes.len();
        let from_centre = tops[index..].iter().filter_map(still_live);
        nodes.extend(from_centre.take(reach + 1));
        Nearby { nodes, centre }
    }
}

fn leaf_numbers(formula: &Formula) -> Vec<u32> {
    let mut numbers = vec![0; Vertex::slots(formula)];
    let mut count = 0;
    for id in formula.ids() {
        let leaf = match formula[id].op().map(Op::is_unary) {
            None => Vertex::Node(id),
            Some(true) => Vertex::Fresh(id),
            Some(false) => continue,
        };
        count += 1;
        numbers[leaf.slot()] = count;
    }
    numbers
}

/// An operator is evaluated in the round that equals its height, and then its operands go.
fn left_bottom_up(formula: &Formula) -> Vec<usize> {
    let mut heights = vec![0; formula.len()];
    for id in formula.ids() {
        let above_children = formula[id].children().map(|id| heights[id.index()] + 1);
        heights[id.index()] = above_children.max().unwrap_or(0);
    }
    let mut going = vec![0; heights[formula.root().index()] + 1];
    for id in formula.ids() {
        going[heights[id.index()]] += formula[id].children().count();
    }
    let mut left = formula.len();
    let mut counts = Vec::new();
    for gone in going {
        left -= gone;
        counts.push(left);
    }
    counts
}
