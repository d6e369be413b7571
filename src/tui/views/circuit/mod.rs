//! The Circuit view: a transducer as a lattice of gates, or a circuit file beside its blocks.

mod blocks;
mod chain;
mod gate_size;
mod gates;
mod lattice;
mod layers;
mod routing;

mod stage;
mod state;

use ratatui::layout::Rect;
pub use state::CircuitView;

use super::view::{CursorMove, View, pick_neighbour};
use crate::formula::NodeId;
use crate::tui::action::Way;
use crate::tui::analysis::Analysis;
use crate::tui::canvas::Canvas;
use crate::tui::panes::PaneId;
use crate::tui::session::Session;

const LATTICE: PaneId = PaneId("lattice");

impl View for CircuitView {
    fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, session: &Session, analysis: &Analysis) {
        match (&analysis.document.circuit, self.layer) {
            (Some(reduction), Some(layer)) => {
                blocks::draw(canvas, area, session, analysis, reduction, layer);
            }
            _ => {
                if let Some(pane) = canvas.place_pane(LATTICE, area) {
                    lattice::draw(canvas, pane, session, analysis);
                }
            }
        }
    }

    fn move_row(&mut self, way: Way, session: &mut Session, analysis: &Analysis) {
        if let Some(layer) = self.layer {
            // Layers count upwards from the inputs.
            let next = match way {
                Way::Back => layer + 1,
                Way::Forward => layer.saturating_sub(1),
            };
            self.select_layer(next, session, analysis);
            return;
        }
        let contracted = &analysis.contracted;
        let mut rows: Vec<NodeId> = contracted
            .staged
            .iter()
            .map(|&id| contracted.origin(id))
            .collect();
        rows.reverse();
        let current = stage::selected_operator(session, analysis).map(|id| contracted.origin(id));
        pick_neighbour(&rows, current, way, session);
    }

    fn entered(&mut self, session: &mut Session) {
        self.seek_cone(session);
    }

    fn exited(&mut self, session: &mut Session) {
        self.return_cursor(session);
    }

    fn cursor_moved(&mut self, _moved: CursorMove, _session: &mut Session) {
        self.detour = None;
    }

    fn analysis_replaced(&mut self, _old: Option<&Analysis>, session: &mut Session) {
        self.detour = None;
        let Some(new) = &session.analysis else {
            return;
        };
        self.layer = match (self.layer, &new.document.circuit) {
            (Some(layer), Some(reduction)) => Some(layer.min(reduction.blocks.len() - 1)),
            _ => None,
        };
    }
}
