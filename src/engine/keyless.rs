//! Signs that a row without a key, which no case sees, would have mattered.

use super::atoms;
use crate::formula::{Atom, Formula, Kind, LabelledAtom, Op};
use crate::notice::{CaseNotice, Notice};
use crate::trace::{Format, Trace};

/// The warning, if a row that is in no case of `joined` has something that `formula` asks about.
pub fn unseen_row(formula: &Formula, joined: &Trace) -> Option<Notice> {
    let skipped = joined.skipped_rows()?;
    let is_ever_true = |atom: &&LabelledAtom| {
        let values = atoms::vector(atom, &skipped, &mut Vec::new());
        values.is_ok_and(|values| values.any())
    };
    if let Some(found) = formula.atoms().iter().find(is_ever_true) {
        let atom = found.text.to_string();
        return Some(CaseNotice::TrueWithoutKey { atom }.into());
    }
    let normal = formula.normal_form().formula;
    let required = required_atoms(&normal);
    let found = required
        .iter()
        .find(|each| is_tested(&each.atom, &skipped))?;
    let atom = found.text.to_string();
    Some(CaseNotice::FalseWithoutKey { atom }.into())
}

/// Whether some row has all the values that `atom` reads.
fn is_tested(atom: &Atom, rows: &Trace) -> bool {
    // An event is false on any row that is about something else, and these rows have no past.
    if rows.format == Format::Events || atom.lookback() > 0 {
        return false;
    }
    let columns = atom.columns();
    let has_value = |name: &str, row: usize| {
        let column = rows.any_column(name);
        column.is_some_and(|column| !column.is_missing(row) && !column.is_held(row))
    };
    (0..rows.len()).any(|row| columns.iter().all(|used| has_value(used.name, row)))
}

/// The atoms for want of which a row with no true atom breaks something that must hold on every
/// row of a stretch. What a formula only waits for is not among them, nor what a trigger guards.
fn required_atoms(normal: &Formula) -> Vec<&LabelledAtom> {
    let broken = broken_nodes(normal);
    let mut is_blamed = vec![false; normal.len()];
    let mut required = Vec::new();
    for id in normal.ids().rev() {
        let spans_rows = normal[id].op().is_some_and(|op| !is_connective(op));
        if !broken[id.index()] || !(spans_rows || is_blamed[id.index()]) {
            continue;
        }
        required.extend(normal.atom_at(id));
        for child in normal[id].children() {
            is_blamed[child.index()] = true;
        }
    }
    required.reverse();
    required
}

fn is_connective(op: Op) -> bool {
    matches!(op, Op::And | Op::Or | Op::Xor)
}

/// By node of a normal form: whether a row with no true atom is enough to make it false.
fn broken_nodes(normal: &Formula) -> Vec<bool> {
    let mut broken: Vec<bool> = Vec::with_capacity(normal.len());
    for id in normal.ids() {
        let is_broken = match normal[id].kind {
            Kind::Constant(value) => !value,
            Kind::Atom { negated, .. } => !negated,
            Kind::Unary { op, operand } => {
                matches!(op, Op::Always | Op::Historically) && broken[operand.index()]
            }
            Kind::Binary { op, left, right } => match op {
                Op::And => broken[left.index()] || broken[right.index()],
                Op::Release | Op::StrongRelease | Op::Trigger => broken[right.index()],
                Op::Iff => false,
                _ => broken[left.index()] && broken[right.index()],
            },
        };
        broken.push(is_broken);
    }
    broken
}
