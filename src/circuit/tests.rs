use proptest::prelude::*;
use serde_json::{Value, json};

use super::*;
use crate::testing::{mutated, seeded};

/// A circuit file from layers such as `a=one b=zero / c=or:a,b`.
fn file(layers: &str) -> String {
    let gate = |gate: &str| {
        let parts: Vec<&str> = gate.split(['=', ':', ',']).collect();
        json!({"name": parts[0], "type": parts[1], "inputs": parts[2..]})
    };
    let layers: Vec<Vec<Value>> = layers
        .split('/')
        .map(|layer| layer.split_whitespace().map(gate).collect())
        .collect();
    json!({ "layers": layers }).to_string()
}

fn reduce(layers: &str) -> crate::error::Result<Reduction> {
    Reduction::read("c.json", file(layers).as_bytes())
}

const FIGURE: &str = "a=one b=zero c=one / d=or:a,b e=or:b,c f=id:c / g=and:d,e,f";

#[test]
fn the_papers_figure_has_shared_inputs_and_blocks_that_do_not_overlap() {
    let blocks: Vec<String> = reduce(FIGURE)
        .unwrap()
        .blocks
        .concat()
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(blocks, ["1", "2–4", "5–7", "1–2", "3–5", "6–7", "1–7"]);
}

#[test]
fn an_and_gate_needs_the_negations_that_the_paper_omits() {
    let reduction = reduce("a=one b=zero / c=and:a,b").unwrap();
    assert_eq!(
        (reduction.value, reduction.formula.to_string().as_str()),
        (false, "!chi_2_2 T (!chi_1_1 R inputs)")
    );
    let printed = crate::testing::bind(&reduction.trace, "chi_2_2 T (chi_1_1 R inputs)");
    assert!(
        crate::engine::direct::evaluate(&printed, [], &Default::default())
            .unwrap()
            .root()
            .value
            .get(0)
    );
}

#[test]
fn errors_name_the_gates() {
    for (layers, words) in [
        (
            "a=one b=one / c=id:b d=id:a / e=or:c,d",
            "the wires `b` → `c` and `a` → `d` cross",
        ),
        (
            "a=one b=one c=one / d=or:a,c",
            "`d` are not contiguous: other gates lie between `a` and `c`",
        ),
        (
            "a=one / b=id:a / c=id:a",
            "its input `a` is in layer 0, not in the layer below",
        ),
        ("a=one / b=id:x", "`b` has the unknown input `x`"),
        ("a=one / a=id:a", "`a` is repeated"),
        ("a=one / b=or:a,a", "repeated input `a`"),
        (
            "a=one b=one / c=not:a,b",
            "`c` has 2 inputs, but `not` takes one input",
        ),
        ("a=nand", "unknown type `nand`"),
        ("a=one b=one", "it has `a` and `b`"),
        ("", "no output"),
    ] {
        let error = reduce(layers).unwrap_err().to_string();
        assert!(
            error.starts_with("c.json: ") && error.contains(words),
            "{error}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    /// Each gate takes its inputs from where its left neighbour's end, or further right, leaving some gates dead.
    #[test]
    fn the_formula_has_the_circuits_value(mut shape in prop::collection::vec(prop::collection::vec((0usize..9, 0usize..3, 1usize..4), 1..6), 1..7)) {
        shape.last_mut().unwrap().truncate(1);
        let (mut text, mut below) = (Vec::new(), Vec::<bool>::new());
        for (layer, gates) in shape.iter().enumerate() {
            let (mut from, mut values, mut line) = (0, Vec::new(), String::new());
            for (place, &(kind, skip, count)) in gates.iter().enumerate() {
                let kind = if layer == 0 { kind % 2 } else { [0, 1, 2, 3, 3, 4, 4, 5, 5][kind] };
                from = (from + skip).min(below.len().saturating_sub(1));
                let inputs = from..(from + [0, 0, 1, 1, count, count][kind]).min(below.len());
                let (all, any) = (below[inputs.clone()].iter().all(|v| *v), below[inputs.clone()].contains(&true));
                values.push([true, false, all, !all, all, any][kind]);
                from = from.max(inputs.end.saturating_sub(1));
                line += &inputs.fold(format!(" g{layer}_{place}={}", GateKind::ALL[kind].name()), |gate, input| format!("{gate},g{}_{input}", layer - 1));
            }
            below = values;
            text.push(line);
        }
        prop_assert_eq!(reduce(&text.join("/")).unwrap().value, below[0]);
    }

    #[test]
    fn a_damaged_circuit_reduces_or_gives_an_error(bytes in mutated(&[file(FIGURE).as_bytes()])) {
        match Reduction::read("c.json", &bytes) {
            Ok(reduction) => prop_assert!(is_circuit(&bytes) && reduction.positions > 0),
            Err(error) => prop_assert_eq!(error.kind(), crate::error::ErrorKind::Circuit),
        }
    }
}
