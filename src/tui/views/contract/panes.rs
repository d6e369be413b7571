//! Where the panes of the Contract view go. They do not move during a contraction.

use ratatui::layout::{Layout, Rect};

use super::tree_plan::TreePlan;
use super::{halves, rounds};
use crate::engine::contraction::History;
use crate::formula::Formula;
use crate::tui::area::{REST, length};
use crate::tui::panes::PaneId;
use crate::tui::widgets::Pane;

pub const TREE: PaneId = PaneId("tree");
/// A function at work, or the numbers of every attachment.
pub const VALUES: PaneId = PaneId("values");
pub const ROUNDS: PaneId = PaneId("rounds");
pub const STEP: PaneId = PaneId("step");

/// The least that the step's pane needs beside the tree.
const MIN_STEP_WIDTH: usize = 32;
/// The cells of text that the step's pane keeps when the rounds go under it.
const MIN_STEP_CELLS: usize = 380;
/// Beyond this many cells, the step's pane gives its rows to the rounds.
const AMPLE_STEP_CELLS: usize = 700;
/// The border, the positions and five rows.
const MIN_VALUES_HEIGHT: usize = Pane::EXTRA_ROWS + 6;
/// The columns that a tree on its side gets for its notes, if they are spare.
const NOTES_WIDTH: usize = 28;

/// The areas of the panes while none is enlarged.
pub struct Panes {
    pub tree: Rect,
    pub step: Rect,
    /// Empty if there is no room for it.
    pub rounds: Rect,
    pub values: Rect,
}

/// The size of the tree's pane.
struct TreeSize {
    width: usize,
    height: usize,
}

impl Panes {
    /// Makes room to draw the formula as a tree if it can, at the other panes' cost if need be.
    pub fn new(area: Rect, history: &History) -> Self {
        let size = tree_size(area, history.formula());
        let [upper, values] = Layout::vertical([length(size.height), REST]).areas(area);
        let [tree, beside] = Layout::horizontal([length(size.width), REST]).areas(upper);

        let rounds_height = rounds_height(beside, history);
        let [step, rounds] = Layout::vertical([REST, length(rounds_height)]).areas(beside);
        Self {
            tree,
            step,
            rounds,
            values,
        }
    }
}

/// The rows of `beside` that the step's pane can spare for the rounds. None if they are too few.
fn rounds_height(beside: Rect, history: &History) -> usize {
    let width = Pane::inner_width(beside).max(1);
    let spare_after =
        |cells: usize| Pane::inner_height(beside).saturating_sub(cells.div_ceil(width));
    let least = rounds::chart_height(history) + Pane::EXTRA_ROWS;
    if history.rounds.is_empty() || spare_after(MIN_STEP_CELLS) < least {
        return 0;
    }
    least.max(spare_after(AMPLE_STEP_CELLS))
}

/// The best plan for a tree in `width` by `height`. It leaves rows for the halves if any can.
pub fn plan_within(formula: &Formula, width: usize, height: usize) -> Option<TreePlan> {
    let above_halves = height.saturating_sub(halves::HEIGHT);
    let plan = TreePlan::fitting(formula, width, above_halves);
    plan.or_else(|| TreePlan::fitting(formula, width, height))
}

/// Half of the width and three fifths of the height, or as much more as the tree needs and can get.
fn tree_size(area: Rect, formula: &Formula) -> TreeSize {
    let width = usize::from(area.width);
    let height = usize::from(area.height);
    let max_width = width.saturating_sub(MIN_STEP_WIDTH.max(width / 4));
    let max_height = height - MIN_VALUES_HEIGHT.min(height / 2);
    let usual = TreeSize {
        width: width / 2,
        height: (height - height * 2 / 5).min(max_height),
    };

    let room = max_width.saturating_sub(Pane::EXTRA_COLUMNS);
    let usual_rows = usual
        .height
        .saturating_sub(Pane::EXTRA_ROWS + halves::HEIGHT);
    let most_rows = max_height.saturating_sub(Pane::EXTRA_ROWS);
    let plan = TreePlan::fitting(formula, room, usual_rows);
    let plan = plan.or_else(|| tightest(formula, room, usual_rows, most_rows));
    let Some(mut plan) = plan else {
        return usual;
    };
    // Wider gaps alone are no reason to take columns from the step.
    while plan.shape.is_upright()
        && plan.width + Pane::EXTRA_COLUMNS > usual.width
        && let Some(narrower) = TreePlan::fitting(formula, plan.width - 1, plan.height)
        && narrower.shape == plan.shape
    {
        plan = narrower;
    }

    let mut needed_width = plan.width + Pane::EXTRA_COLUMNS;
    if !plan.shape.is_upright() {
        let with_notes = (needed_width + NOTES_WIDTH).min(width * 3 / 5);
        let leaves_room = width.saturating_sub(with_notes) > MIN_STEP_WIDTH;
        if leaves_room {
            needed_width = needed_width.max(with_notes);
        }
    }
    let needed_height = plan.height + halves::HEIGHT + Pane::EXTRA_ROWS;
    TreeSize {
        width: needed_width.max(usual.width).min(max_width),
        height: needed_height.max(usual.height).min(max_height),
    }
}

/// The plan with the fewest rows from `least` to `most`.
fn tightest(formula: &Formula, width: usize, least: usize, most: usize) -> Option<TreePlan> {
    let mut best = TreePlan::fitting(formula, width, most)?;
    while best.height > least
        && let Some(lower) = TreePlan::fitting(formula, width, best.height - 1)
    {
        best = lower;
    }
    Some(best)
}
