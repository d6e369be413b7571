//! Removing the gates that do not reach the output.

use super::gates::{Circuit, CircuitGate};

/// A circuit in which every gate reaches the output.
pub struct Pruned {
    pub circuit: Circuit,
    /// The names of the gates that were removed, from the inputs up.
    pub dropped: Vec<String>,
}

pub fn prune(whole: &Circuit) -> Pruned {
    let mut pruned = Pruned {
        circuit: Circuit { layers: Vec::new() },
        dropped: Vec::new(),
    };
    // For each gate of the layer below, its place once the dead ones are gone.
    let mut places_below = Vec::new();
    for (gates, alive) in whole.layers.iter().zip(reaching_output(whole)) {
        let mut kept = Vec::new();
        let mut places = Vec::new();
        for (gate, is_alive) in gates.iter().zip(alive) {
            places.push(kept.len());
            if is_alive {
                kept.push(renumbered(gate, &places_below));
            } else {
                pruned.dropped.push(gate.name.clone());
            }
        }
        // The layers under one of constants alone are dead.
        if !kept.is_empty() {
            pruned.circuit.layers.push(kept);
        }
        places_below = places;
    }
    pruned
}

/// By layer and gate: whether a path leads from it to the output.
fn reaching_output(circuit: &Circuit) -> Vec<Vec<bool>> {
    let layers = &circuit.layers;
    let mut alive: Vec<Vec<bool>> = layers
        .iter()
        .map(|gates| vec![false; gates.len()])
        .collect();
    let top = layers.len() - 1;
    alive[top].fill(true);
    for layer in (1..=top).rev() {
        for (place, gate) in layers[layer].iter().enumerate() {
            if alive[layer][place] {
                alive[layer - 1][gate.inputs.clone()].fill(true);
            }
        }
    }
    alive
}

/// A live gate with its inputs at their new places. They are all alive, so they stay neighbours.
fn renumbered(gate: &CircuitGate, places_below: &[usize]) -> CircuitGate {
    let mut gate = gate.clone();
    if !gate.inputs.is_empty() {
        let first = places_below[gate.inputs.start];
        gate.inputs = first..first + gate.inputs.len();
    }
    gate
}
