//! `pathfold reduce`.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Map, json};

use super::args::{PlainFormat, Reduce};
use super::json;
use super::output::{self, Output};
use super::status::{Status, Stop};
use crate::circuit::Reduction;
use crate::error::{Error, Result};
use crate::files::{self, Existing};
use crate::text::counted;

/// The formula is the command's result, so it gets more room than in other reports.
const FORMULA_WIDTH: usize = 400;

pub fn run(args: &Reduce, out: &mut Output) -> Result<Status, Stop> {
    let name = args.circuit.display().to_string();
    let reduction = Reduction::read(&name, &files::read_small(&args.circuit)?)?;
    if let Some(notice) = reduction.notice() {
        output::notify(&notice);
    }
    if let Some(folder) = &args.out {
        write_files(&reduction, folder)?;
    }
    match args.format {
        PlainFormat::Text => print_text(&reduction, out)?,
        PlainFormat::Json => print_json(&reduction, out)?,
    }
    Ok(Status::Holds)
}

fn write_files(reduction: &Reduction, folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder)
        .map_err(|cause| Error::io("create", folder.display(), &cause))?;
    let write = |name: &str, text: &str| {
        files::write_bytes(&folder.join(name), Existing::Replace, text.as_bytes())
    };
    write("trace.csv", &reduction.trace)?;
    write("formula.mtl", &reduction.spec)?;
    Ok(())
}

fn print_text(reduction: &Reduction, out: &mut Output) -> io::Result<()> {
    let Reduction { formula, value, .. } = reduction;
    let positions = counted(reduction.positions, "position");
    writeln!(
        out,
        "value: {value}, by checking the formula on a trace of {positions}"
    )?;
    let nodes = counted(formula.len(), "node");
    let text = formula.brief(formula.root(), FORMULA_WIDTH);
    writeln!(out, "formula ({}, {nodes}): {text}", formula.fragment())?;
    for (layer, gates) in reduction.circuit.layers.iter().enumerate() {
        let blocks = gates.iter().zip(&reduction.blocks[layer]);
        let blocks: Vec<String> = blocks
            .map(|(gate, block)| format!("{} {block}", gate.name))
            .collect();
        out.line(0, &format!("layer {layer}: {}", blocks.join(", ")))?;
    }
    Ok(())
}

fn print_json(reduction: &Reduction, out: &mut Output) -> io::Result<()> {
    let gates = reduction.circuit.layers.iter().flatten();
    let mut blocks = Map::new();
    for (gate, block) in gates.zip(reduction.blocks.iter().flatten()) {
        blocks.insert(gate.name.clone(), json!(json::run(*block)));
    }
    let report = json!({
        "value": reduction.value,
        "positions": reduction.positions,
        "formula": reduction.formula.to_string(),
        "fragment": reduction.formula.fragment().to_string(),
        "blocks": blocks,
        "dropped": reduction.dropped,
    });
    json::print(out, &report)
}
