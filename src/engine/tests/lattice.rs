//! A stage is its planar lattice of gates.

use std::collections::HashMap;

use proptest::prelude::*;

use super::history;
use crate::bits::Bits;
use crate::engine::contraction::{Gate, Lattice, Method, Stage, StageOutput};
use crate::testing::{Operators, bind, formula_text, sample_of, seeded};
use crate::time::{Position, Times};

#[derive(Clone, Copy, Debug)]
struct Point {
    x: i64,
    y: i64,
}

/// A straight wire that leads upwards.
#[derive(Clone, Copy, Debug)]
struct Wire {
    from: Point,
    to: Point,
}

impl Wire {
    /// 1 or -1 for the two sides of the wire's line, and 0 on it.
    fn side(self, point: Point) -> i64 {
        let Self { from, to } = self;
        ((to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x)).signum()
    }

    fn passes_through(self, point: Point) -> bool {
        self.side(point) == 0 && self.from.y < point.y && point.y < self.to.y
    }

    fn separates_ends_of(self, other: Self) -> bool {
        self.side(other.from) * self.side(other.to) < 0
    }

    fn touches_end_of(self, other: Self) -> bool {
        self.passes_through(other.from) || self.passes_through(other.to)
    }

    /// Whether the two meet anywhere but at an end that they share.
    fn crosses(self, other: Self) -> bool {
        let cut = self.separates_ends_of(other) && other.separates_ends_of(self);
        cut || self.touches_end_of(other) || other.touches_end_of(self)
    }
}

fn place(lattice: &Lattice<'_>, gate: Gate) -> Point {
    Point {
        x: lattice.column(gate).index() as i64,
        y: gate.height() as i64,
    }
}

/// The gates that the outputs need, from the inputs up.
fn gates(lattice: &Lattice<'_>, len: usize) -> Vec<Gate> {
    let mut gates = Vec::new();
    for height in 1..=len {
        let columns = (0..len).map(Position::from_index);
        gates.extend(columns.filter_map(|column| lattice.gate(column, height)));
    }
    gates
}

/// Evaluating gate by gate gives the stage's output.
pub(super) fn check_values(stage: &Stage, times: &Times, input: &Bits) {
    let lattice = Lattice::new(stage, times, 0..times.len());
    let mut values: HashMap<Gate, bool> = HashMap::new();
    for gate in gates(&lattice, times.len()) {
        let value = match gate.operands() {
            None => input.get(gate.0.first.index()),
            Some([a, b]) if stage.is_or() => values[&a] || values[&b],
            Some([a, b]) => values[&a] && values[&b],
        };
        assert_eq!(lattice.value(gate, input), value);
        values.insert(gate, value);
    }
    let outputs = lattice.outputs.iter().map(|(_, output)| match *output {
        StageOutput::Constant(value) => value,
        StageOutput::Window(run) => values[&Gate(run)],
    });
    assert_eq!(outputs.collect::<Bits>(), stage.apply(times, input));
}

/// No wires cross when the outputs are at height n + 1.
pub(super) fn check_planar(stage: &Stage, times: &Times) {
    let lattice = Lattice::new(stage, times, 0..times.len());
    let mut wires = Vec::new();
    for gate in gates(&lattice, times.len()) {
        for operand in gate.operands().into_iter().flatten() {
            wires.push(Wire {
                from: place(&lattice, operand),
                to: place(&lattice, gate),
            });
        }
    }
    for &(position, output) in &lattice.outputs {
        if let StageOutput::Window(run) = output {
            let to = Point {
                x: position.index() as i64,
                y: times.len() as i64 + 1,
            };
            wires.push(Wire {
                from: place(&lattice, Gate(run)),
                to,
            });
        }
    }
    for (index, wire) in wires.iter().enumerate() {
        for other in &wires[..index] {
            assert!(!wire.crosses(*other), "{wire:?} crosses {other:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_stage_is_its_planar_lattice_of_gates(
        text in formula_text(Operators::All),
        sample in sample_of(1usize..14),
    ) {
        let history = history(&bind(sample.csv(), &text), Method::Transducers);
        let input: Bits = sample.column("r").iter().copied().collect();
        for stage in history.steps.iter().flat_map(|step| step.partial.stages()) {
            check_values(stage, history.problem.times(), &input);
            check_planar(stage, history.problem.times());
        }
    }
}
