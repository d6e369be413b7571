//! A trace that the search found, as a file on which the direct engine has given its verdicts.

use std::sync::Arc;

use super::alphabet::{Alphabet, time_column};
use super::grid::TimeGrid;
use super::polish::Rows;
use super::table::{ExampleTable, TableColumn};
use crate::engine::Problem;
use crate::error::Result;
use crate::explain::{Budget, Evaluated, Outcome, Proof, Reason};
use crate::formula::{Atom, Formula, Kind, NodeId, Op};
use crate::progress::Progress;
use crate::time::{Position, Scale};
use crate::trace::{Loader, Missing, ReadOptions, Source};

/// A trace, with what each formula of the question makes of it.
#[derive(Clone, Debug)]
pub struct Witness {
    pub table: ExampleTable,
    /// The table as a file. It needs no options but those of [`Self::read_options`].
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
    /// If the formula is `G (a -> b)` and holds: why `a` holds where it first does, and then why
    /// `b` does there. The smallest proof of a pass need not mention `a` at all.
    pub answered: Vec<Reason>,
}

impl Witness {
    /// How to read the file.
    pub fn read_options(&self) -> ReadOptions {
        read_options(&self.table)
    }

    /// The trace of `rows`, whose `alphabet` is real. It is one case by the keys of `grid`.
    pub fn real(
        rows: &Rows,
        alphabet: &Alphabet,
        grid: &TimeGrid,
        formulas: &[Arc<Formula>],
    ) -> Result<Self> {
        let mut columns = Vec::new();
        for (column, chosen) in alphabet.columns.iter().zip(&rows.cells) {
            let cells = chosen.iter().map(|&cell| column.cells[cell].clone());
            columns.push(TableColumn::new(&column.name, cells.collect()));
        }
        let mut table = ExampleTable { columns };
        let times = timestamps(rows, grid.scale);
        if let Some(name) = &grid.time_name {
            table.add_if_absent(name, times.cells.clone());
            table.state_unit(name, grid.scale.unit);
        }
        for key in &grid.keys {
            table.add_if_absent(key, vec!["1".to_owned(); times.cells.len()]);
        }
        start_with_times(&mut table, times, grid.scale);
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
        let labelled = formulas.iter().flat_map(|formula| formula.atoms());
        let used: Vec<&Atom> = labelled.map(|labelled| &labelled.atom).collect();
        for (atom, test) in atoms.iter().zip(&alphabet.tests) {
            if used.contains(&atom) {
                let cell = |row| u8::from(test.holds(&rows.cells, row)).to_string();
                let cells = (0..rows.times.len()).map(cell).collect();
                columns.push(TableColumn::new(flag_name(atom), cells));
            }
        }
        let table = ExampleTable { columns };
        let over_flags = |formula: &Arc<Formula>| Arc::new(formula.over_flags(flag_name));
        let formulas: Vec<Arc<Formula>> = formulas.iter().map(over_flags).collect();
        Ok(Self {
            is_sketch: true,
            ..Self::judged(table, &formulas)?
        })
    }

    /// Reads the table back from its file, as `check` would.
    fn judged(table: ExampleTable, formulas: &[Arc<Formula>]) -> Result<Self> {
        let csv = table.csv();
        let source = Source::memory("the example", csv.as_bytes());
        let loader = Loader::new(source, read_options(&table));
        let all: Vec<&Formula> = formulas.iter().map(|formula| &**formula).collect();
        loader.preload(&all, &Progress::default())?;
        let judgements = formulas.iter().map(|formula| judge(&loader, formula));
        Ok(Self {
            judgements: judgements.collect::<Result<_>>()?,
            table,
            csv,
            is_sketch: false,
        })
    }
}

/// A table has an empty cell only if the search allowed missing values.
fn read_options(table: &ExampleTable) -> ReadOptions {
    let mut options = ReadOptions::default();
    let mut cells = table.columns.iter().flat_map(|column| &column.cells);
    if cells.any(String::is_empty) {
        options.missing = Missing::False;
    }
    options
}

/// Moves the column that a reader takes for the timestamps to the front, or else adds `times` there.
fn start_with_times(table: &mut ExampleTable, times: TableColumn, scale: Scale) {
    for index in 0..table.columns.len() {
        if let Some(found) = time_column(&table.columns[index].name) {
            table.columns[..=index].rotate_right(1);
            if found.unit.is_none() {
                table.columns[0].unstated_unit = scale.unit;
            }
            return;
        }
    }
    table.columns.insert(0, times);
}

fn judge(loader: &Loader, formula: &Arc<Formula>) -> Result<Judgement> {
    let progress = &Progress::default();
    let problem = Arc::new(Problem::load(loader, formula, progress)?);
    let evaluated = Evaluated::new(problem.clone(), progress)?;
    let outcome = Outcome::at(evaluated.truths.root(), Position::FIRST);
    let reason_for = |node: NodeId, position| {
        let proof = Proof::new(evaluated.clone(), node, position, Budget::QUICK, progress);
        proof.map(|proof| proof.reason())
    };
    let formula = &problem.formula;
    let mut answered = Vec::new();
    if let Some(Kind::Binary { left, right, .. }) = rule_of(formula)
        && outcome.holds
        && let Some(index) = evaluated.truths[left].value.first(true)
    {
        for side in [left, right] {
            answered.push(reason_for(side, Position::from_index(index))?);
        }
    }
    Ok(Judgement {
        reason: reason_for(formula.root(), Position::FIRST)?,
        answered,
        problem,
        outcome,
        evaluated,
    })
}

/// The implication of `G (a -> b)`.
fn rule_of(formula: &Formula) -> Option<Kind> {
    let root = &formula[formula.root()];
    let operand = &formula[root.right()?];
    let is_always = root.op() == Some(Op::Always) && root.timing.is_none();
    let is_rule = is_always && operand.op() == Some(Op::Implies);
    is_rule.then_some(operand.kind)
}

fn timestamps(rows: &Rows, scale: Scale) -> TableColumn {
    let cells = rows.times.iter().map(|&time| scale.format(time));
    let name = match scale.unit {
        Some(unit) => format!("time_{unit}"),
        None => "time".to_owned(),
    };
    TableColumn::new(name, cells.collect())
}

/// What a sketch calls the column with the values of `atom`.
fn flag_name(atom: &Atom) -> String {
    let text = atom.to_string();
    match time_column(&text) {
        Some(_) => format!("{text} holds"),
        None => text,
    }
}
