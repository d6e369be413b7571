//! Where the three panes of the Contract view go. They do not move during a contraction.

use ratatui::layout::{Layout, Rect};

use super::tree_plan::TreePlan;
use crate::formula::Formula;
use crate::tui::area::{REST, length};
use crate::tui::widgets::{Pane, Ruler};

/// The least that the step's pane needs beside the tree.
const MIN_STEP_WIDTH: usize = 38;
/// The rows that the step's pane wants beside a low tree.
const STEP_HEIGHT_BESIDE: usize = 14;
/// The least that the step's pane needs below the tree. It gets one more if there is one.
const MIN_STEP_HEIGHT: usize = 6;
/// The blank rows around a tree that has the step beside it.
const TREE_MARGIN: usize = 2;
/// The rows of the values' pane besides those of the nodes: the border, the ruler and f′.
const VALUES_OVERHEAD: usize = Pane::EXTRA_ROWS + Ruler::HEIGHT + 2;
/// The border, the ruler and three rows.
const MIN_VALUES_HEIGHT: usize = Pane::EXTRA_ROWS + Ruler::HEIGHT + 3;

/// The areas of the panes, and how the tree is drawn in its own.
pub struct Panes {
    pub tree: Rect,
    pub step: Rect,
    pub values: Rect,
    /// `None` if only an outline fits.
    pub tree_plan: Option<TreePlan>,
}

impl Panes {
    /// Makes room to draw `formula` as a tree if it can, at the values' cost if need be.
    pub fn new(area: Rect, formula: &Formula) -> Self {
        let height = usize::from(area.height);
        let least = MIN_VALUES_HEIGHT.min(height / 2);
        let usual = (formula.len() + VALUES_OVERHEAD)
            .min(height * 2 / 5)
            .max(least);
        for values_height in [usual, usual.min(MIN_VALUES_HEIGHT)] {
            let upper_height = height - values_height;
            let panes = Self::side_by_side(area, formula, upper_height)
                .or_else(|| Self::stacked(area, formula, upper_height));
            if let Some(panes) = panes {
                return panes;
            }
        }
        Self::with_outline(area, usual)
    }

    /// The step beside the tree, in at most `max_height` rows.
    fn side_by_side(area: Rect, formula: &Formula, max_height: usize) -> Option<Self> {
        let width = usize::from(area.width);
        let step_width = MIN_STEP_WIDTH.max(width / 4);
        let max_tree_width = width.saturating_sub(step_width);
        let plan = TreePlan::fitting(
            formula,
            max_tree_width.saturating_sub(Pane::EXTRA_COLUMNS),
            max_height.saturating_sub(Pane::EXTRA_ROWS),
        )?;

        let fair_width = (width / 2).min(max_tree_width);
        let tree_width = fair_width.max(plan.width() + Pane::EXTRA_COLUMNS);
        let tree_height = plan.height() + TREE_MARGIN + Pane::EXTRA_ROWS;
        let upper_height = tree_height.max(STEP_HEIGHT_BESIDE).min(max_height);
        let [upper, values] = Layout::vertical([length(upper_height), REST]).areas(area);
        let [tree, step] = Layout::horizontal([length(tree_width), REST]).areas(upper);
        Some(Self {
            tree,
            step,
            values,
            tree_plan: Some(plan),
        })
    }

    /// The step below the tree, both in at most `max_height` rows.
    fn stacked(area: Rect, formula: &Formula, max_height: usize) -> Option<Self> {
        let tree_room = max_height.saturating_sub(MIN_STEP_HEIGHT + Pane::EXTRA_ROWS);
        let plan = TreePlan::fitting(formula, Pane::inner_width(area), tree_room)?;

        let tree_height = plan.height() + Pane::EXTRA_ROWS;
        let step_height = (MIN_STEP_HEIGHT + 1).min(max_height - tree_height);
        let layout = Layout::vertical([length(tree_height), length(step_height), REST]);
        let [tree, step, values] = layout.areas(area);
        Some(Self {
            tree,
            step,
            values,
            tree_plan: Some(plan),
        })
    }

    fn with_outline(area: Rect, values_height: usize) -> Self {
        let [upper, values] = Layout::vertical([REST, length(values_height)]).areas(area);
        let half = usize::from(area.width) / 2;
        let [tree, step] = Layout::horizontal([length(half), REST]).areas(upper);
        Self {
            tree,
            step,
            values,
            tree_plan: None,
        }
    }
}
