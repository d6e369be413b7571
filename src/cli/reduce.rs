//! `pathfold reduce`.

use std::io::Write;

use serde_json::{Map, json};

use super::args::{PlainFormat, Reduce};
use super::output::{self, Output, Stop};
use super::{Status, json};
use crate::circuit::Reduction;
use crate::error::Error;
use crate::files::{self, Existing};
use crate::text::counted;

pub fn run(args: &Reduce, out: &mut Output) -> Result<Status, Stop> {
    let reduction = Reduction::read(
        &args.circuit.display().to_string(),
        &files::read_small(&args.circuit)?,
    )?;
    reduction
        .notice()
        .iter()
        .for_each(|notice| output::notify(notice, None));
    if let Some(folder) = &args.out {
        std::fs::create_dir_all(folder)
            .map_err(|cause| Error::io("create", folder.display(), &cause))?;
        for (name, text) in [
            ("trace.csv", &reduction.trace),
            ("formula.mtl", &reduction.spec),
        ] {
            files::write_bytes(&folder.join(name), Existing::Replace, text.as_bytes())?;
        }
    }
    let Reduction {
        circuit,
        blocks,
        formula,
        positions,
        value,
        dropped,
        ..
    } = &reduction;
    let layers = circuit
        .layers
        .iter()
        .zip(blocks)
        .map(|(gates, blocks)| gates.iter().zip(blocks));
    if args.format == PlainFormat::Json {
        let blocks: Map<_, _> = layers
            .flatten()
            .map(|(gate, block)| (gate.name.clone(), json!(json::run(*block))))
            .collect();
        let fragment = formula.fragment().to_string();
        let report = json!({"value": value, "positions": positions, "formula": formula.to_string(), "fragment": fragment, "blocks": blocks, "dropped": dropped});
        json::print(out, &report)?;
        return Ok(Status::Holds);
    }
    writeln!(
        out,
        "value: {value}, by checking the formula on a trace of {}",
        counted(*positions, "position")
    )?;
    writeln!(
        out,
        "formula ({}, {}): {}",
        formula.fragment(),
        counted(formula.len(), "node"),
        formula.brief(formula.root(), 400)
    )?;
    for (number, layer) in layers.enumerate() {
        let blocks: Vec<String> = layer
            .map(|(gate, block)| format!("{} {block}", gate.name))
            .collect();
        out.line(0, &format!("layer {number}: {}", blocks.join(", ")))?;
    }
    Ok(Status::Holds)
}
