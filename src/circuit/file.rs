//! Reading and validating a circuit file.

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Circuit, Gate, GateKind};
use crate::encoding::Storage;
use crate::error::{Error, ErrorKind, Result};
use crate::text::{counted, listed, quoted};

#[derive(Deserialize)]
struct File<Layers> {
    layers: Layers,
}

#[derive(Deserialize)]
struct Entry {
    name: String,
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    inputs: Vec<String>,
}

/// Whether `bytes` are a JSON object with a top-level `layers` key that lists lists, and so not a trace.
pub fn is_circuit(bytes: &[u8]) -> bool {
    let starts_well = Storage::decode(&bytes[..bytes.len().min(256)])
        .0
        .trim_start()
        .starts_with('{');
    // A trace has ended its first record long before a circuit file could end.
    starts_well
        && bytes.len() < 64 << 20
        && serde_json::from_str::<File<Vec<Vec<IgnoredAny>>>>(&Storage::decode(bytes).0).is_ok()
}

fn invalid(message: String, help: &str) -> Error {
    Error::new(ErrorKind::Circuit, message).help(help)
}

impl Circuit {
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let file: File<Vec<Vec<Entry>>> =
            serde_json::from_str(&Storage::decode(bytes).0).map_err(|error| {
                invalid(
                    format!("this is not a circuit: {error}"),
                    r#"write {"layers": [[{"name": "a", "type": "one"}], …]}"#,
                )
            })?;
        let mut places: FxHashMap<&str, (usize, usize)> = FxHashMap::default();
        for (layer, entries) in file.layers.iter().enumerate() {
            for (place, entry) in entries.iter().enumerate() {
                if let Some((other, _)) = places.insert(&entry.name, (layer, place)) {
                    let message = format!(
                        "the name {} is repeated, in layers {other} and {layer}",
                        quoted(&entry.name)
                    );
                    return Err(invalid(
                        message,
                        "give each gate its own name; layers count from 0",
                    ));
                }
            }
        }
        let layers = file.layers.iter().enumerate().map(|(layer, entries)| {
            let gates = entries
                .iter()
                .map(|entry| gate(entry, layer, &places))
                .collect::<Result<Vec<_>>>()?;
            check_planar(
                &gates,
                layer
                    .checked_sub(1)
                    .map_or(&[], |below| &file.layers[below]),
            )
            .map(|()| gates)
        });
        let layers = layers.collect::<Result<Vec<_>>>()?;
        match layers.last().map_or(&[][..], Vec::as_slice) {
            [_] => Ok(Self { layers }),
            [] => Err(invalid(
                "the circuit has no output: its last layer is empty".into(),
                "put one gate there",
            )),
            tops => {
                let names = listed(tops.iter().map(|gate| quoted(&gate.name)), 6);
                Err(invalid(
                    format!("the last layer must hold the one output, but it has {names}"),
                    "add a layer that joins them",
                ))
            }
        }
    }
}

fn gate(entry: &Entry, layer: usize, places: &FxHashMap<&str, (usize, usize)>) -> Result<Gate> {
    let name = quoted(&entry.name);
    let kind = GateKind::ALL
        .into_iter()
        .find(|kind| kind.name().eq_ignore_ascii_case(&entry.kind))
        .ok_or_else(|| {
            invalid(
                format!("gate {name} has the unknown type {}", quoted(&entry.kind)),
                "the types are one, zero, id, not, and, or",
            )
        })?;
    let (arity, wanted) = match kind {
        GateKind::One | GateKind::Zero => (0..=0, "no input"),
        GateKind::Id | GateKind::Not => (1..=1, "one input"),
        GateKind::And | GateKind::Or => (1..=usize::MAX, "one input or more"),
    };
    if !arity.contains(&entry.inputs.len()) {
        let message = format!(
            "gate {name} has {}, but `{}` takes {wanted}",
            counted(entry.inputs.len(), "input"),
            kind.name()
        );
        return Err(invalid(message, "change its type or its inputs"));
    }
    let inputs = entry.inputs.iter().map(|input| match places.get(input.as_str()) {
        Some(&(below, place)) if below + 1 == layer => Ok((place, quoted(input))),
        Some((other, _)) => {
            let message = format!("gate {name} is in layer {layer}, but its input {} is in layer {other}, not in the layer below", quoted(input));
            Err(invalid(message, "carry a value upwards with `id` gates"))
        }
        None => Err(invalid(format!("gate {name} has the unknown input {}", quoted(input)), "an input names a gate of the layer below")),
    });
    let mut inputs = inputs.collect::<Result<Vec<_>>>()?;
    inputs.sort();
    match inputs.windows(2).find(|pair| pair[0].0 + 1 != pair[1].0) {
        Some([a, b]) if a == b => Err(invalid(
            format!("gate {name} has the repeated input {}", a.1),
            "list it once",
        )),
        Some([a, b]) => {
            let message = format!(
                "the inputs of gate {name} are not contiguous: other gates lie between {} and {}",
                a.1, b.1
            );
            Err(invalid(message, "reorder the layer below"))
        }
        _ => {
            let first = inputs.first().map_or(0, |input| input.0);
            Ok(Gate {
                name: entry.name.clone(),
                kind,
                inputs: first..first + inputs.len(),
            })
        }
    }
}

/// Neighbours may share an input, but no gate may reach further left than the last input of one before it.
fn check_planar(gates: &[Gate], below: &[Entry]) -> Result<()> {
    let wired: Vec<&Gate> = gates
        .iter()
        .filter(|gate| !gate.inputs.is_empty())
        .collect();
    match wired
        .windows(2)
        .find(|pair| pair[1].inputs.start < pair[0].inputs.end - 1)
    {
        Some([left, right]) => {
            let wire = |input: usize, gate: &Gate| {
                format!("{} → {}", quoted(&below[input].name), quoted(&gate.name))
            };
            let message = format!(
                "the wires {} and {} cross",
                wire(left.inputs.end - 1, left),
                wire(right.inputs.start, right)
            );
            Err(invalid(
                message,
                "list each layer's gates from left to right, in an order without crossings",
            ))
        }
        _ => Ok(()),
    }
}
