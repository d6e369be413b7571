//! Drawing the Contract view: the tree, the step, the rounds and the values.

use ratatui::layout::Rect;

use super::panes::{self, Panes, ROUNDS, STEP, TREE, VALUES};
use super::scene::Scene;
use super::state::ContractView;
use super::step::StepPane;
use super::tree::Tree;
use super::tree_plan::TreePlan;
use super::values::ValuesPane;
use super::work::WorkPane;
use super::{halves, outline, rounds};
use crate::engine::contraction::{AttachmentKind, Method};
use crate::tui::analysis::Analysis;
use crate::tui::area::{columns_from, last_rows, rows, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::session::Session;
use crate::tui::theme::{self, ACCENT, CHANGED, HOT, KEY, MUTED};
use crate::tui::widgets::{Legend, Pane};

/// An outline keeps this many rows before the halves get theirs.
const MIN_OUTLINE_HEIGHT: usize = 8;

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    view: &ContractView,
    session: &Session,
    analysis: &Analysis,
) {
    let scene = &Scene::new(view, session, &analysis.contracted);
    let mut panes = Panes::new(area, scene.history());
    if view.practice.is_some() {
        // The trees of later rounds would give the answers away.
        panes.step.height += panes.rounds.height;
        panes.rounds = Rect::default();
    }

    if let Some(pane) = canvas.place_pane(TREE, panes.tree) {
        draw_tree_pane(canvas, pane, view, session, analysis);
    }
    if let Some(pane) = canvas.place_pane(VALUES, panes.values) {
        draw_values_pane(canvas, pane, view, scene, session, analysis);
    }
    if let Some(pane) = canvas.place_pane(ROUNDS, panes.rounds) {
        rounds::draw(canvas, pane, scene, session.enlarged == Some(ROUNDS));
    }
    if let Some(pane) = canvas.place_pane(STEP, panes.step) {
        let step = StepPane {
            view,
            scene,
            analysis,
            cursor: session.cursor.position,
            points_to_rounds: panes.rounds.is_empty(),
        };
        step.draw(canvas, pane);
    }
}

/// A function at work would give away the answer to a question, and so would the step's f′.
fn draw_values_pane(
    canvas: &mut Canvas<'_>,
    pane: Rect,
    view: &ContractView,
    scene: &Scene<'_>,
    session: &Session,
    analysis: &Analysis,
) {
    if view.shows_numbers || scene.open_topic.is_some() {
        let values = ValuesPane {
            scene,
            session,
            analysis,
            shows_partial: scene.open_topic.is_none(),
        };
        values.draw(canvas, pane);
    } else {
        WorkPane::new(scene, session, analysis).draw(canvas, pane);
    }
}

fn draw_tree_pane(
    canvas: &mut Canvas<'_>,
    pane: Rect,
    view: &ContractView,
    session: &Session,
    analysis: &Analysis,
) {
    let contracted = &analysis.contracted;
    let method = contracted.history.method;
    let mut title = format!("Tree · {} engine", method.name());
    if analysis.document.nnf {
        title += " · NNF";
    }
    let inside = Pane::new(&title).open(canvas, pane);
    let height = usize::from(inside.height);
    let formula = contracted.history.formula();
    let plan = panes::plan_within(formula, inside.width.into(), height);

    let moment = match (&plan, &view.movement) {
        (Some(_), Some(movement)) => movement.steps.start,
        _ => session.moment,
    };
    let scene = &Scene::at(moment, view, session, contracted);
    let needed = plan.as_ref().map_or(MIN_OUTLINE_HEIGHT, |plan| plan.height);
    let shows_halves = needed + halves::HEIGHT <= height;
    let mut area = inside;
    if shows_halves {
        halves::draw(canvas, last_rows(inside, halves::HEIGHT), scene);
        area = rows(inside, 0, height - halves::HEIGHT);
    }

    let mut legend = Legend::default();
    if let Some(plan) = &plan {
        let area = tree_area(area, plan);
        let tree = Tree { scene, plan, area };
        tree.draw(canvas);
        if let Some(movement) = &view.movement {
            movement.draw(canvas, &tree);
        }
    } else {
        outline::draw(canvas, area, scene);
        if session.enlarged != Some(TREE) && !view.is_asking() {
            legend.add("z", KEY, "enlarges");
        }
    }
    if !shows_halves {
        legend.add("[1]", ACCENT, "1st half");
        legend.add("(3)", ACCENT, "2nd half");
    }
    add_marks(&mut legend, method);
    canvas.render(legend, pane);
}

/// The part of `area` from the tree's corner on. A tree on its side leaves more room on its right.
fn tree_area(area: Rect, plan: &TreePlan) -> Rect {
    let spare_rows = usize::from(area.height).saturating_sub(plan.height);
    let spare_columns = usize::from(area.width).saturating_sub(plan.width);
    let share = if plan.shape.is_upright() { 2 } else { 8 };
    columns_from(rows_from(area, spare_rows / 2), spare_columns / share)
}

fn add_marks(legend: &mut Legend, method: Method) {
    legend.add("▸", HOT, "next");
    legend.add("┄", MUTED, "folded");
    legend.add("∅", MUTED, "empty leaf");
    let temporal = match method {
        Method::Unary => AttachmentKind::Monotone,
        Method::Transducers => AttachmentKind::Transducer,
    };
    for kind in [AttachmentKind::Constant, AttachmentKind::Filter, temporal] {
        let glyph = theme::attachment(kind);
        legend.add(glyph.symbol, glyph.style, kind.to_string());
    }
    legend.add("*", CHANGED, "new");
}
