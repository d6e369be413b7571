//! Reading and validating a circuit file.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::gates::{Circuit, CircuitGate, GateKind};
use crate::encoding::Storage;
use crate::error::{Error, ErrorKind, Result};
use crate::text::{counted, listed, quoted};

/// A larger file is taken for a trace without being parsed.
const MAX_BYTES: usize = 64 << 20;

/// The bytes in which a circuit file must have its opening brace.
const START_BYTES: usize = 256;

/// How many gates an error lists.
const LISTED_GATES: usize = 6;

/// The JSON of a circuit whose gates are read as `G`.
#[derive(Deserialize)]
struct CircuitFile<G> {
    layers: Vec<Vec<G>>,
}

/// A gate as the file has it.
#[derive(Deserialize)]
struct GateEntry {
    name: String,
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    inputs: Vec<String>,
}

/// Where a gate is: its layer from the inputs, and its place there from the left.
#[derive(Clone, Copy)]
struct Address {
    layer: usize,
    place: usize,
}

fn text_of(bytes: &[u8]) -> String {
    let (text, _) = Storage::decode(bytes);
    text
}

/// Whether `bytes` are a JSON object whose key `layers` lists lists, and so not a trace.
pub fn is_circuit(bytes: &[u8]) -> bool {
    let start = text_of(&bytes[..bytes.len().min(START_BYTES)]);
    if !start.trim_start().starts_with('{') || bytes.len() >= MAX_BYTES {
        return false;
    }
    serde_json::from_str::<CircuitFile<IgnoredAny>>(&text_of(bytes)).is_ok()
}

/// Whether a file of `len` bytes that begins with `start` is worth reading whole for [`is_circuit`].
pub fn may_be_circuit(start: &[u8], len: u64) -> bool {
    let start = text_of(start);
    // The start of one object only ends too soon, but a second one after it is a fault of syntax.
    let parsed = serde_json::from_str::<IgnoredAny>(&start);
    let is_one_value = !parsed.is_err_and(|error| error.is_syntax());
    start.trim_start().starts_with('{') && is_one_value && len < MAX_BYTES as u64
}

fn invalid(message: String, help: &str) -> Error {
    Error::new(ErrorKind::Circuit, message).help(help)
}

impl Circuit {
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let file: CircuitFile<GateEntry> =
            serde_json::from_str(&text_of(bytes)).map_err(not_a_circuit)?;
        let addresses = addresses(&file.layers)?;
        let mut layers: Vec<Vec<CircuitGate>> = Vec::new();
        for (layer, entries) in file.layers.iter().enumerate() {
            let reader = LayerReader {
                layer,
                below: layers.last().map_or(&[], Vec::as_slice),
                addresses: &addresses,
            };
            let gates = reader.gates(entries)?;
            layers.push(gates);
        }
        check_one_output(layers.last().map_or(&[], Vec::as_slice))?;
        Ok(Self { layers })
    }
}

fn not_a_circuit(cause: serde_json::Error) -> Error {
    let help = r#"write {"layers": [[{"name": "a", "type": "one"}], …]}"#;
    invalid(format!("this is not a circuit: {cause}"), help)
}

/// The address of each name.
fn addresses(layers: &[Vec<GateEntry>]) -> Result<FxHashMap<&str, Address>> {
    let mut addresses = FxHashMap::default();
    for (layer, entries) in layers.iter().enumerate() {
        for (place, entry) in entries.iter().enumerate() {
            let address = Address { layer, place };
            if let Some(earlier) = addresses.insert(entry.name.as_str(), address) {
                let name = quoted(&entry.name);
                let other = earlier.layer;
                let message = format!("the name {name} is repeated, in layers {other} and {layer}");
                return Err(invalid(
                    message,
                    "give each gate its own name; layers count from 0",
                ));
            }
        }
    }
    Ok(addresses)
}

fn check_one_output(top_layer: &[CircuitGate]) -> Result<()> {
    match top_layer {
        [_] => Ok(()),
        [] => {
            let message = "the circuit has no output: its last layer is empty";
            Err(invalid(message.to_owned(), "put one gate there"))
        }
        _ => {
            let names = listed(
                top_layer.iter().map(|gate| quoted(&gate.name)),
                LISTED_GATES,
            );
            let message = format!("the last layer must hold the one output, but it has {names}");
            Err(invalid(message, "add a layer that joins them"))
        }
    }
}

impl GateEntry {
    /// Its kind, which must suit the number of its inputs.
    fn checked_kind(&self) -> Result<GateKind> {
        let name = quoted(&self.name);
        let mut kinds = GateKind::ALL.into_iter();
        let Some(kind) = kinds.find(|kind| kind.name().eq_ignore_ascii_case(&self.kind)) else {
            let message = format!("gate {name} has the unknown type {}", quoted(&self.kind));
            return Err(invalid(
                message,
                "the types are one, zero, id, not, and, or",
            ));
        };
        let count = self.inputs.len();
        let wanted = match kind {
            GateKind::One | GateKind::Zero if count != 0 => "no input",
            GateKind::Id | GateKind::Not if count != 1 => "one input",
            GateKind::And | GateKind::Or if count == 0 => "one input or more",
            _ => return Ok(kind),
        };
        let inputs = counted(count, "input");
        let message = format!(
            "gate {name} has {inputs}, but `{}` takes {wanted}",
            kind.name()
        );
        Err(invalid(message, "change its type or its inputs"))
    }
}

/// Connects the gates of one layer to those below it.
struct LayerReader<'a> {
    layer: usize,
    below: &'a [CircuitGate],
    addresses: &'a FxHashMap<&'a str, Address>,
}

impl LayerReader<'_> {
    fn gates(&self, entries: &[GateEntry]) -> Result<Vec<CircuitGate>> {
        let mut gates = Vec::new();
        for entry in entries {
            gates.push(CircuitGate {
                name: entry.name.clone(),
                kind: entry.checked_kind()?,
                inputs: self.inputs(entry)?,
            });
        }
        self.check_planar(&gates)?;
        Ok(gates)
    }

    fn name_below(&self, place: usize) -> String {
        quoted(&self.below[place].name)
    }

    /// The places of a gate's inputs, which must be distinct neighbours.
    fn inputs(&self, entry: &GateEntry) -> Result<Range<usize>> {
        let gate = quoted(&entry.name);
        let places = entry.inputs.iter().map(|input| self.place_of(input, &gate));
        let mut places = places.collect::<Result<Vec<_>>>()?;
        places.sort_unstable();
        if let Some(&[left, right]) = places.windows(2).find(|pair| pair[0] + 1 != pair[1]) {
            let input = self.name_below(left);
            if left == right {
                let message = format!("gate {gate} has the repeated input {input}");
                return Err(invalid(message, "list it once"));
            }
            let next = self.name_below(right);
            let message = format!(
                "the inputs of gate {gate} are not contiguous: \
                other gates lie between {input} and {next}"
            );
            return Err(invalid(message, "reorder the layer below"));
        }
        let first = places.first().copied().unwrap_or(0);
        Ok(first..first + places.len())
    }

    /// The place of `input` in the layer below. `gate` is the quoted name of the gate that has it.
    fn place_of(&self, input: &str, gate: &str) -> Result<usize> {
        let Some(address) = self.addresses.get(input) else {
            let message = format!("gate {gate} has the unknown input {}", quoted(input));
            return Err(invalid(message, "an input names a gate of the layer below"));
        };
        if address.layer + 1 != self.layer {
            let message = format!(
                "gate {gate} is in layer {}, but its input {} is in layer {}, \
                not in the layer below",
                self.layer,
                quoted(input),
                address.layer
            );
            return Err(invalid(message, "carry a value upwards with `id` gates"));
        }
        Ok(address.place)
    }

    /// Neighbours may share an input, but no gate may reach further left than the last input of
    /// one before it.
    fn check_planar(&self, gates: &[CircuitGate]) -> Result<()> {
        let wired = gates.iter().filter(|gate| !gate.inputs.is_empty());
        for (left, right) in wired.clone().zip(wired.skip(1)) {
            let last_of_left = left.inputs.end - 1;
            if right.inputs.start < last_of_left {
                let one = self.wire(last_of_left, left);
                let other = self.wire(right.inputs.start, right);
                let help = "list each layer's gates from left to right, \
                    in an order without crossings";
                return Err(invalid(format!("the wires {one} and {other} cross"), help));
            }
        }
        Ok(())
    }

    fn wire(&self, input: usize, gate: &CircuitGate) -> String {
        format!("{} → {}", self.name_below(input), quoted(&gate.name))
    }
}
