//! Drawing the Contract view: the tree, the step and the values.

use ratatui::layout::Rect;

use super::panes::Panes;
use super::scene::Scene;
use super::state::ContractView;
use super::step::StepPane;
use super::values::ValuesPane;
use super::{outline, tree};
use crate::engine::contraction::{AttachmentKind, Method};
use crate::tui::analysis::Analysis;
use crate::tui::canvas::Canvas;
use crate::tui::session::Session;
use crate::tui::theme::{self, ACCENT, CHANGED, HOT, MUTED};
use crate::tui::widgets::{Legend, Pane};

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    view: &ContractView,
    session: &Session,
    analysis: &Analysis,
) {
    let scene = &Scene::new(view, session, &analysis.contracted);
    let panes = Panes::new(area, scene.formula());

    let method = scene.history().method;
    let mut title = format!("Tree · {} engine", method.name());
    if analysis.document.nnf {
        title += " · NNF";
    }
    let inside = Pane::new(&title).open(canvas, panes.tree);
    match &panes.tree_plan {
        Some(plan) => tree::draw(canvas, inside, scene, plan),
        None => outline::draw(canvas, inside, scene),
    }
    canvas.render(tree_legend(method), panes.tree);

    let step = StepPane {
        view,
        scene,
        analysis,
        cursor: session.cursor.position,
    };
    step.draw(canvas, panes.step);

    let values = ValuesPane {
        scene,
        session,
        analysis,
        // The step's function would give the answer away.
        shows_partial: !view.is_asking(),
    };
    values.draw(canvas, panes.values);
}

fn tree_legend(method: Method) -> Legend {
    let mut legend = Legend::default();
    legend.add("▸━", HOT, "next step");
    legend.add("▸━", ACCENT, "same round");
    legend.add("*", CHANGED, "new");
    legend.add("∅", MUTED, "empty leaf");
    let temporal = match method {
        Method::Unary => AttachmentKind::Monotone,
        Method::Transducers => AttachmentKind::Transducer,
    };
    for kind in [AttachmentKind::Constant, AttachmentKind::Filter, temporal] {
        let glyph = theme::attachment(kind);
        legend.add(glyph.symbol, glyph.style, kind.to_string());
    }
    legend
}
