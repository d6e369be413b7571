use proptest::prelude::*;
use serde_json::{Value, json};

use super::gates::GateKind;
use super::{Reduction, is_circuit};
use crate::engine::direct;
use crate::error::{ErrorKind, Result};
use crate::progress::Progress;
use crate::testing::{bind, mutated, seeded};

/// The circuit in the paper's figure.
const FIGURE: &str = "a=one b=zero c=one / d=or:a,b e=or:b,c f=id:c / g=and:d,e,f";

/// A circuit file from layers such as `a=one b=zero / c=or:a,b`.
fn file(layers: &str) -> String {
    let gate = |gate: &str| {
        let parts: Vec<&str> = gate.split(['=', ':', ',']).collect();
        json!({"name": parts[0], "type": parts[1], "inputs": parts[2..]})
    };
    let layer = |layer: &str| layer.split_whitespace().map(gate).collect();
    let layers: Vec<Vec<Value>> = layers.split('/').map(layer).collect();
    json!({ "layers": layers }).to_string()
}

fn reduce(layers: &str) -> Result<Reduction> {
    Reduction::read("c.json", file(layers).as_bytes())
}

#[test]
fn the_papers_figure_has_shared_inputs_and_blocks_that_do_not_overlap() {
    let blocks = reduce(FIGURE).unwrap().blocks.concat();
    let blocks: Vec<String> = blocks.iter().map(ToString::to_string).collect();
    assert_eq!(blocks, ["1", "2–4", "5–7", "1–2", "3–5", "6–7", "1–7"]);
}

#[test]
fn an_and_gate_needs_the_negations_that_the_paper_omits() {
    let reduction = reduce("a=one b=zero / c=and:a,b").unwrap();
    assert_eq!(
        reduction.formula.to_string(),
        "!chi_2_2 T (!chi_1_1 R inputs)"
    );
    assert!(!reduction.value);
    let as_printed = bind(&reduction.trace, "chi_2_2 T (chi_1_1 R inputs)");
    let truths = direct::evaluate(&as_printed, [], &Progress::default()).unwrap();
    assert!(truths.root().value.get(0));
}

#[test]
fn gates_that_do_not_reach_the_output_are_dropped_with_a_note() {
    let reduction = reduce("a=one b=zero / c=id:a d=not:b / e=id:d").unwrap();
    let note = reduction.notice().unwrap().to_string();
    assert_eq!(
        note,
        "note: dropped what does not reach the output: `a` and `c`"
    );
    assert!(reduction.value);
}

#[track_caller]
fn assert_refused(layers: &str, words: &str) {
    let error = reduce(layers).unwrap_err().to_string();
    assert!(error.starts_with("c.json: "), "{error}");
    assert!(error.contains(words), "{error}");
}

#[test]
fn errors_name_the_gates() {
    assert_refused(
        "a=one b=one / c=id:b d=id:a / e=or:c,d",
        "the wires `b` → `c` and `a` → `d` cross",
    );
    assert_refused(
        "a=one b=one c=one / d=or:a,c",
        "`d` are not contiguous: other gates lie between `a` and `c`",
    );
    assert_refused(
        "a=one / b=id:a / c=id:a",
        "input `a` is in layer 0, not in the layer below",
    );
    assert_refused("a=one / b=id:x", "`b` has the unknown input `x`");
    assert_refused("a=one / a=id:a", "`a` is repeated");
    assert_refused("a=one / b=or:a,a", "repeated input `a`");
    assert_refused(
        "a=one b=one / c=not:a,b",
        "`c` has 2 inputs, but `not` takes one input",
    );
    assert_refused("a=nand", "unknown type `nand`");
    assert_refused("a=one b=one", "it has `a` and `b`");
    assert_refused("", "no output");
}

/// The random choices for one gate.
#[derive(Clone, Debug)]
struct GateChoice {
    kind: GateKind,
    /// How far to the right of its neighbour's last input its own start. Skipped gates are dead.
    skip: usize,
    /// How many inputs it would like, if its kind leaves that open.
    width: usize,
}

fn gate_choices(kinds: &'static [GateKind]) -> impl Strategy<Value = Vec<GateChoice>> {
    let parts = (prop::sample::select(kinds), 0usize..3, 1usize..4);
    let choice = parts.prop_map(|(kind, skip, width)| GateChoice { kind, skip, width });
    prop::collection::vec(choice, 1..6)
}

/// A circuit in the notation of [`file`], with its value by the definitions of its gates.
#[derive(Debug, Default)]
struct Sample {
    layers: Vec<String>,
    top_values: Vec<bool>,
}

impl Sample {
    fn add_layer(&mut self, choices: &[GateChoice]) {
        let layer = self.layers.len();
        let below = std::mem::take(&mut self.top_values);
        let mut text = String::new();
        let mut start = 0;
        for (place, choice) in choices.iter().enumerate() {
            let width = match choice.kind {
                GateKind::One | GateKind::Zero => 0,
                GateKind::Id | GateKind::Not => 1,
                GateKind::And | GateKind::Or => choice.width,
            };
            start = (start + choice.skip).min(below.len().saturating_sub(1));
            let end = (start + width).min(below.len());
            text += &format!(" g{layer}_{place}={}", choice.kind.name());
            for input in start..end {
                text += &format!(",g{}_{input}", layer - 1);
            }
            self.top_values
                .push(gate_value(choice.kind, &below[start..end]));
            start = start.max(end.saturating_sub(1));
        }
        self.layers.push(text);
    }
}

fn gate_value(kind: GateKind, inputs: &[bool]) -> bool {
    match kind {
        GateKind::One => true,
        GateKind::Zero => false,
        GateKind::Id => inputs[0],
        GateKind::Not => !inputs[0],
        GateKind::And => !inputs.contains(&false),
        GateKind::Or => inputs.contains(&true),
    }
}

fn samples() -> impl Strategy<Value = Sample> {
    use GateKind::{And, Id, Not, One, Or, Zero};
    let inputs = gate_choices(&[One, Zero]);
    let inner = gate_choices(&[One, Zero, Id, Not, Not, And, And, Or, Or]);
    (inputs, prop::collection::vec(inner, 0..6)).prop_map(|(inputs, mut layers)| {
        layers.insert(0, inputs);
        layers.last_mut().unwrap().truncate(1);
        let mut sample = Sample::default();
        for choices in &layers {
            sample.add_layer(choices);
        }
        sample
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_formula_has_the_circuits_value(sample in samples()) {
        let reduction = reduce(&sample.layers.join("/")).unwrap();
        prop_assert_eq!(reduction.value, sample.top_values[0]);
    }

    #[test]
    fn a_damaged_circuit_reduces_or_gives_an_error(bytes in mutated(&[file(FIGURE).as_bytes()])) {
        match Reduction::read("c.json", &bytes) {
            Ok(reduction) => prop_assert!(is_circuit(&bytes) && reduction.positions > 0),
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Circuit),
        }
    }
}
