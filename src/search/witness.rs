//! A trace that the search found, as a file on which the direct engine has given its verdicts.

use std::sync::Arc;

use super::alphabet::{Alphabet, time_column};
use super::polish::Rows;
use super::table::{Table, TableColumn};
use crate::engine::Problem;
use crate::error::Result;
use crate::explain::{Budget, Evaluated, Outcome, Proof, Reason};
use crate::formula::{Atom, Formula};
use crate::progress::Progress;
use crate::time::{Position, Scale};
use crate::trace::{Loader, ReadOptions, Source};

/// A trace, with what each formula of the question makes of it.
#[derive(Clone, Debug)]
pub struct Witness {
    pub table: Table,
    /// The table as a file that needs no options.
    pub csv: String,
    /// Whether no cells were found that fit, so that the columns are the truth values of the atoms.
    /// The formulas as written then cannot read it, and it may be that no real trace is like it.
    pub is_sketch: bool,
    /// By formula.
    pub judgements: Vec<Judgement>,
}

/// One formula on a [`Witness`].
#[derive(Clone, Debug)]
pub struct Judgement {
    /// On a sketch, its formula has a flag in place of each atom.
    pub problem: Arc<Problem>,
    pub evaluated: Arc<Evaluated>,
    pub outcome: Outcome,
    pub reason: Reason,
}

impl Witness {
    /// The trace of `rows`, whose `alphabet` is real.
    pub fn real(
        rows: &Rows,
        alphabet: &Alphabet,
        scale: Scale,
        formulas: &[Arc<Formula>],
    ) -> Result<Self> {
        let mut columns = Vec::new();
        for (column, chosen) in alphabet.columns.iter().zip(&rows.cells) {
            let cells = chosen.iter().map(|&cell| column.cells[cell].clone());
            columns.push(TableColumn {
                name: column.name.clone(),
                cells: cells.collect(),
            });
        }
        let mut unstated_unit = None;
        let times = match &alphabet.timestamps {
            Some(listed) => {
                let times = columns.remove(listed.column);
                if time_column(&times.name).is_some_and(|column| column.unit.is_none()) {
                    unstated_unit = scale.unit;
                }
                times
            }
            None => timestamps(rows, scale),
        };
        columns.insert(0, times);
        let table = Table {
            columns,
            unstated_unit,
        };
        Self::judged(table, formulas)
    }

    /// The truth values of `atoms` on `rows`, for those that `formulas` have.
    pub fn sketch(
        rows: &Rows,
        alphabet: &Alphabet,
        atoms: &[Atom],
        scale: Scale,
        formulas: &[Arc<Formula>],
    ) -> Result<Self> {
        let mut columns = vec![timestamps(rows, scale)];
        let used = formulas.iter().flat_map(|formula| formula.atoms());
        for (atom, test) in atoms.iter().zip(&alphabet.tests) {
            if used.clone().any(|labelled| labelled.atom == *atom) {
                let cell = |row| u8::from(test.holds(&rows.cells, row)).to_string();
                columns.push(TableColumn {
                    name: flag_name(atom),
                    cells: (0..rows.times.len()).map(cell).collect(),
                });
            }
        }
        let table = Table {
            columns,
            unstated_unit: None,
        };
        let over_flags = |formula: &Arc<Formula>| Arc::new(formula.over_flags(flag_name));
        let formulas: Vec<Arc<Formula>> = formulas.iter().map(over_flags).collect();
        Ok(Self {
            is_sketch: true,
            ..Self::judged(table, &formulas)?
        })
    }

    /// Reads the table back from its file, as `check` would.
    fn judged(table: Table, formulas: &[Arc<Formula>]) -> Result<Self> {
        let csv = table.csv();
        let source = Source::memory("the example", csv.as_bytes());
        let loader = Loader::new(source, ReadOptions::default());
        let judgements = formulas.iter().map(|formula| judge(&loader, formula));
        Ok(Self {
            judgements: judgements.collect::<Result<_>>()?,
            table,
            csv,
            is_sketch: false,
        })
    }
}

fn judge(loader: &Loader, formula: &Arc<Formula>) -> Result<Judgement> {
    let progress = &Progress::default();
    let problem = Arc::new(Problem::load(loader, formula, progress)?);
    let evaluated = Evaluated::new(problem.clone(), progress)?;
    let outcome = Outcome::at(evaluated.truths.root(), Position::FIRST);
    let root = problem.formula.root();
    let proof = Proof::new(evaluated, root, Position::FIRST, Budget::QUICK, progress)?;
    Ok(Judgement {
        problem,
        outcome,
        reason: proof.reason(),
        evaluated: proof.evaluated,
    })
}

fn timestamps(rows: &Rows, scale: Scale) -> TableColumn {
    let cells = rows.times.iter().map(|&time| scale.format(time));
    TableColumn {
        name: match scale.unit {
            Some(unit) => format!("time_{unit}"),
            None => "time".to_owned(),
        },
        cells: cells.collect(),
    }
}

/// What a sketch calls the column with the values of `atom`.
fn flag_name(atom: &Atom) -> String {
    let text = atom.to_string();
    match time_column(&text) {
        Some(_) => format!("{text} holds"),
        None => text,
    }
}
