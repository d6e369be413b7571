//! Reading the columns of `a == b`, of which only the file can tell whether they hold numbers or texts.
//!
//! They are read as numbers first. If a cell of one is no number, both are read again as texts,
//! and the trace gives those texts where a formula asks for the numbers.

use std::sync::Arc;

use super::{Column, Names, Need, Trace};
use crate::error::{Error, Result};
use crate::formula::{Atom, ColumnUse, Formula, Usage};
use crate::notice::{CellRemedy, Remedy};

/// How many cells of a column show whether it is one of numbers with a faulty cell.
const SAMPLED_CELLS: usize = 1000;

/// A column that failed to be read as numbers.
struct Failure {
    /// As the file spells it.
    column: String,
    error: Error,
}

/// The trace that `read` gives for `wanted`, but with texts where `formulas` compare two text columns.
pub fn load(
    formulas: &[&Formula],
    wanted: Vec<Need>,
    read: impl Fn(Vec<Need>) -> Result<Trace>,
) -> Result<Trace> {
    let labelled = formulas.iter().flat_map(|formula| formula.atoms());
    let atoms: Vec<&Atom> = labelled.map(|labelled| &labelled.atom).collect();
    if !atoms.iter().any(|atom| atom.column_pair().is_some()) {
        return read(wanted);
    }
    let mut failures: Vec<Failure> = Vec::new();
    let mut plan = TextPlan::default();
    let mut needs = wanted.clone();
    loop {
        let error = match read(needs) {
            Ok(trace) => return with_texts(trace, &plan, failures),
            Err(error) => error,
        };
        let Some(column) = column_with_text(&error) else {
            return Err(error);
        };
        let names = read(Vec::new())?.names;
        failures.push(Failure {
            column: column.to_owned(),
            error: error.clone(),
        });
        let is_new = !plan.only_text.iter().any(|name| name == column);
        plan = TextPlan::new(&atoms, &failures, &names);
        if !is_new || !plan.only_text.iter().any(|name| name == column) {
            return Err(error);
        }
        needs = plan.needs(&wanted, &names);
    }
}

/// The column of numbers in which `error` found a text.
fn column_with_text(error: &Error) -> Option<&str> {
    match error.remedy()? {
        Remedy::Cell(CellRemedy::WriteNumberOrCompareText { column, .. }) => Some(column),
        _ => None,
    }
}

/// The columns to read as texts, as the file spells them.
#[derive(Default)]
struct TextPlan {
    /// Those that hold texts, and those compared with them.
    as_text: Vec<String>,
    /// Those among them that no other atom needs as numbers.
    only_text: Vec<String>,
}

impl TextPlan {
    fn new(atoms: &[&Atom], failures: &[Failure], names: &Names) -> Self {
        let has_failed = |column: &&str| failures.iter().any(|failure| failure.column == *column);
        let mut as_text: Vec<String> = Vec::new();
        let mut as_numbers: Vec<&str> = Vec::new();
        for atom in atoms {
            let mut columns = Vec::new();
            for ColumnUse { name, usage } in atom.columns() {
                if usage == Usage::Number {
                    columns.extend(names.meant_by(name).ok());
                }
            }
            if atom.column_pair().is_some() && columns.iter().any(has_failed) {
                as_text.extend(columns.into_iter().map(str::to_owned));
            } else {
                as_numbers.extend(columns);
            }
        }
        let mut only_text = as_text.clone();
        only_text.retain(|column| !as_numbers.contains(&column.as_str()));
        Self { as_text, only_text }
    }

    /// What to read in place of `wanted`.
    fn needs(&self, wanted: &[Need], names: &Names) -> Vec<Need> {
        let mut needs = Vec::new();
        for Need { name, usage } in wanted {
            let column = names.meant_by(name).unwrap_or(name);
            let is_in = |list: &[String]| {
                *usage == Usage::Number && list.iter().any(|listed| listed == column)
            };
            if is_in(&self.as_text) {
                needs.push(Need::new(name, Usage::Text));
            }
            if !is_in(&self.only_text) {
                needs.push(Need::new(name, *usage));
            }
        }
        needs
    }
}

/// Puts the texts of `plan` in the place of the numbers, unless a failure was a faulty cell.
fn with_texts(mut trace: Trace, plan: &TextPlan, failures: Vec<Failure>) -> Result<Trace> {
    for failure in failures {
        if is_mostly_numbers(trace.required(&failure.column, Usage::Text)?) {
            return Err(failure.error);
        }
    }
    for name in &plan.only_text {
        let texts = Arc::clone(trace.required(name, Usage::Text)?);
        trace
            .columns_mut()
            .insert(Need::new(name, Usage::Number), texts);
    }
    Ok(trace)
}

/// Whether numbers make up more than half of the first values in a column of texts.
fn is_mostly_numbers(column: &Column) -> bool {
    let len = column.texts().map_or(0, |texts| texts.codes().len());
    let cells = (0..len).filter_map(|index| column.cell(index));
    let sample: Vec<String> = cells.take(SAMPLED_CELLS).collect();
    let is_number = |cell: &&String| cell.replace(',', ".").parse::<f64>().is_ok();
    2 * sample.iter().filter(is_number).count() > sample.len()
}
