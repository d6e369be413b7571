//! Whether the Circuit view shows a circuit file's blocks, and which layer of them.

use super::stage::{nearest_with_cone, selected_stage};
use crate::engine::contraction::StageOutput;
use crate::time::Position;
use crate::tui::action::CircuitAction;
use crate::tui::analysis::Analysis;
use crate::tui::session::Session;
use crate::tui::status::Tone;

/// The state of the Circuit view.
#[derive(Default)]
pub struct CircuitView {
    /// The selected layer of a circuit file. With `None`, the view shows a transducer.
    pub(super) layer: Option<usize>,
    /// Where the cursor was before the view moved it to a cone, until the user moves it.
    pub(super) detour: Option<Position>,
}

impl CircuitView {
    /// The selected layer, while the view shows a circuit file's blocks.
    pub fn layer(&self) -> Option<usize> {
        self.layer
    }

    pub fn update(&mut self, action: CircuitAction, session: &mut Session, analysis: &Analysis) {
        match action {
            CircuitAction::SelectLayer(layer) => self.select_layer(layer, session, analysis),
            CircuitAction::ToggleBlocks if self.layer.is_some() => {
                self.layer = None;
                self.seek_cone(session);
            }
            CircuitAction::ToggleBlocks => self.restart(analysis),
        }
    }

    /// Moves the cursor from a fixed output to the nearest that has a cone.
    pub(super) fn seek_cone(&mut self, session: &mut Session) {
        self.detour = None;
        let Some(analysis) = session.analysis.clone() else {
            return;
        };
        let times = analysis.times();
        let cursor = session.cursor.position;
        if self.layer.is_none()
            && let Some(shown) = selected_stage(session, &analysis)
            && let StageOutput::Constant(_) = shown.stage.output(times, cursor)
            && let Some(nearest) = nearest_with_cone(&shown.stage, times, cursor)
        {
            self.detour = Some(cursor);
            session.cursor.position = nearest;
            let text = format!("output {cursor} is fixed, so this shows output {nearest}");
            session.say(text, Tone::Info);
        }
    }

    /// Takes back the move to a cone, so that a look at this view loses no place.
    pub(super) fn return_cursor(&mut self, session: &mut Session) {
        if let Some(position) = self.detour.take() {
            session.cursor.position = position;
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
