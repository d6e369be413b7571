//! The evidence of a proof as a small table: its atoms around the ends of its runs.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

use crate::explain::{Explanation, Fact, Proof};
use crate::formula::Kind;
use crate::text::{clip, counted, printable};
use crate::time::Position;
use crate::trace::Trace;

const MOST_ATOMS: usize = 6;
/// The runs of each atom whose ends the table tries to show.
const MOST_RUNS: usize = 20;
/// The positions shown on each side of such an end, if there is room.
const CONTEXT: isize = 3;
const TABLE_WIDTH: usize = 78;
const LABEL_WIDTH: usize = 28;
/// The width of a value in its brackets.
const VALUE_WIDTH: usize = 3;
/// Stands for positions left out.
const GAP: &str = " …";

/// The lines of the table.
pub fn table(explanation: &Explanation) -> Vec<String> {
    let proof = &explanation.proof;
    let trace = &proof.evaluated.problem.trace;
    let times = &trace.times;
    let by_atom: Vec<&[Fact]> = explanation
        .evidence
        .facts
        .chunk_by(|a, b| a.atom == b.atom)
        .collect();
    let shown = &by_atom[..by_atom.len().min(MOST_ATOMS)];

    let label = |facts: &[Fact]| {
        let name = printable(facts[0].name(proof.formula()));
        clip(&name, LABEL_WIDTH).into_owned()
    };
    let label_width = shown
        .iter()
        .map(|facts| label(facts).width())
        .fold("position".len(), usize::max);
    let room = TABLE_WIDTH.saturating_sub(label_width + 2 * GAP.width());
    let table = EvidenceTable {
        trace,
        label_width,
        positions: positions_near_ends(shown, trace, room),
    };

    let mut lines = Vec::new();
    let time = |position| format!("{} ", times.short(position));
    if times.is_held() {
        lines.push(table.line("from", time));
    } else {
        lines.push(table.line("position", |position| format!("{position} ")));
        lines.push(table.line("time", time));
    }
    if trace.line(Position::FIRST).is_some() {
        lines.push(table.line("line", |position| {
            format!("{} ", line_cell(trace, position))
        }));
    }
    for facts in shown {
        lines.push(table.line(&label(facts), |position| atom_cell(proof, facts, position)));
    }
    if by_atom.len() > shown.len() {
        lines.push(format!(
            "and {}",
            counted(by_atom.len() - shown.len(), "more atom")
        ));
    }
    lines
}

/// What all the lines share.
struct EvidenceTable<'a> {
    trace: &'a Trace,
    label_width: usize,
    positions: BTreeSet<Position>,
}

impl EvidenceTable<'_> {
    fn line(&self, label: &str, cell: impl Fn(Position) -> String) -> String {
        let mut line = label.to_owned() + &" ".repeat(self.label_width - label.width());
        let mut previous: Option<Position> = None;
        for &position in &self.positions {
            if previous.is_some_and(|previous| previous.index() + 1 < position.index()) {
                line += GAP;
            }
            let width = column_width(self.trace, position);
            line += &format!("{:>width$}", cell(position));
            previous = Some(position);
        }
        line
    }
}

fn column_width(trace: &Trace, position: Position) -> usize {
    let headings = [
        position.to_string(),
        trace.times.short(position),
        line_cell(trace, position),
    ];
    headings
        .iter()
        .map(String::len)
        .fold(VALUE_WIDTH, usize::max)
        + 1
}

fn line_cell(trace: &Trace, position: Position) -> String {
    let line = trace.line(position);
    line.map_or_else(String::new, |line| line.to_string())
}

/// As many positions as fit in `room`, but at least two: the ends of runs, and then their neighbours.
fn positions_near_ends(atoms: &[&[Fact]], trace: &Trace, room: usize) -> BTreeSet<Position> {
    let facts = atoms.iter().flat_map(|facts| facts.iter().take(MOST_RUNS));
    let ends: BTreeSet<Position> = facts
        .flat_map(|fact| [fact.run.first, fact.run.last])
        .collect();
    let mut chosen = BTreeSet::new();
    let mut used = 0;
    for distance in 0..=CONTEXT {
        let near = ends
            .iter()
            .flat_map(|end| [distance, -distance].map(|by| end.number().saturating_add_signed(by)));
        for position in near.filter_map(|number| Position::from_number(number, trace.len())) {
            let width = column_width(trace, position);
            let fits = used + width <= room || chosen.len() < 2;
            if fits && chosen.insert(position) {
                used += width;
            }
        }
    }
    chosen
}

/// The value at `position` of the atom that `facts` are about, in brackets if one of them covers it.
fn atom_cell(proof: &Proof, facts: &[Fact], position: Position) -> String {
    let formula = proof.formula();
    let is_leaf = |kind: Kind| matches!(kind, Kind::Atom { atom, .. } if atom == facts[0].atom);
    let leaf = formula.ids().find(|&id| is_leaf(formula[id].kind));
    let value = u8::from(proof.evaluated.value(leaf.unwrap_or_default(), position));
    let is_evidence = facts
        .iter()
        .any(|fact| fact.run.indices().contains(&position.index()));
    if is_evidence {
        format!("[{value}]")
    } else {
        format!("{value} ")
    }
}
