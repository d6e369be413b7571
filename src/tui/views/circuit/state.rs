//! Whether the Circuit view shows a circuit file's blocks, and which layer of them.

use crate::tui::action::CircuitAction;
use crate::tui::analysis::Analysis;
use crate::tui::session::Session;

/// The state of the Circuit view.
#[derive(Default)]
pub struct CircuitView {
    /// The selected layer of a circuit file. With `None`, the view shows a transducer.
    pub(super) layer: Option<usize>,
}

impl CircuitView {
    pub fn update(&mut self, action: CircuitAction, session: &mut Session, analysis: &Analysis) {
        match action {
            CircuitAction::SelectLayer(layer) => self.select_layer(layer, session, analysis),
            CircuitAction::ToggleBlocks if self.layer.is_some() => self.layer = None,
            CircuitAction::ToggleBlocks => self.restart(analysis),
        }
    }

    /// Shows the layer of inputs, if `analysis` is of a circuit file.
    pub fn restart(&mut self, analysis: &Analysis) {
        self.layer = analysis.document.circuit.is_some().then_some(0);
    }

    /// Selects `layer`, and its subformula unless the formula has been edited into another shape.
    pub(super) fn select_layer(
        &mut self,
        layer: usize,
        session: &mut Session,
        analysis: &Analysis,
    ) {
        let Some(reduction) = &analysis.document.circuit else {
            return;
        };
        let layer = layer.min(reduction.blocks.len() - 1);
        self.layer = Some(layer);
        if analysis.formula().has_shape_of(&reduction.formula) {
            session.cursor.node = reduction.layer_nodes[layer];
        }
    }
}
