//! Atoms as truth vectors: flags as they are, and comparisons worked out.

mod compare;
mod distance;
mod domains;
mod program;
mod texts;

use std::ops::Range;
use std::sync::Arc;

use compare::{ComparisonOutcome, Test};
pub use distance::{margins, term_decimals};
use program::Program;

use crate::bits::Bits;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Atom, ColumnUse, LabelledAtom, Term, Usage};
use crate::notice::{AtomNotice, Notice, Occurrences};
use crate::number::{Computed, Value};
use crate::text::{grouped, quoted};
use crate::time::{Position, Run};
use crate::trace::{Trace, Values};

/// The truth of an atom at every position.
///
/// It is false wherever one of its columns has no value.
pub fn vector(
    labelled: &LabelledAtom,
    trace: &Trace,
    notices: &mut Vec<Notice>,
) -> Result<Arc<Bits>> {
    let atom = &labelled.atom;
    if let Some(values) = texts::pair(atom, trace, notices)? {
        return Ok(Arc::new(values));
    }
    let test = match atom {
        Atom::Flag(name) => return flags(name, trace),
        Atom::Text {
            column,
            equal,
            text,
        } => {
            let found = texts::among(column, std::slice::from_ref(text), trace, notices)?;
            let missing = missing_cells(atom, trace)?;
            return Ok(Arc::new(false_at(found.negated_if(!equal), missing)));
        }
        Atom::Matches { column, pattern } => {
            let found = texts::matching(column, pattern, trace, notices)?;
            return Ok(Arc::new(false_at(found, missing_cells(atom, trace)?)));
        }
        Atom::InTexts { column, texts } => {
            let found = texts::among(column, texts, trace, notices)?;
            return Ok(Arc::new(false_at(found, missing_cells(atom, trace)?)));
        }
        Atom::Compare {
            left,
            relation,
            right,
        } => Test::compare(left, *relation, right, trace)?,
        Atom::InNumbers { term, numbers } => Test::among(term, numbers, trace)?,
    };
    let missing = missing_cells(atom, trace)?;
    let outcome = test.run(trace.len(), missing.as_ref());
    report(&outcome, &labelled.text, trace, notices)?;
    Ok(Arc::new(false_at(outcome.values, missing)))
}

fn flags(name: &str, trace: &Trace) -> Result<Arc<Bits>> {
    match &trace.required(name, Usage::Flag)?.values {
        Values::Flags(flags) => Ok(flags.clone()),
        _ => unreachable!("a column is stored for its usage"),
    }
}

/// The positions at which some column of `atom` has no value, if any column has gaps.
fn missing_cells(atom: &Atom, trace: &Trace) -> Result<Option<Bits>> {
    let mut all: Option<Bits> = None;
    for ColumnUse { name, usage } in atom.columns() {
        if let Some(missing) = &trace.required(name, usage)?.missing {
            all = Some(all.map_or_else(|| missing.clone(), |all| &all | missing));
        }
    }
    Ok(all)
}

fn false_at(values: Bits, missing: Option<Bits>) -> Bits {
    match missing {
        Some(missing) => values.zip(&missing, |value, missing| value & !missing),
        None => values,
    }
}

/// Tells of the positions at which the comparison `text` had no clean answer.
fn report(
    outcome: &ComparisonOutcome,
    text: &str,
    trace: &Trace,
    notices: &mut Vec<Notice>,
) -> Result<()> {
    let occurrences = |indices: &[usize]| {
        let first = Position::from_index(*indices.first()?);
        Some(Occurrences {
            count: indices.len(),
            first_place: trace.place(Run::at(first)),
        })
    };
    if let Some(found) = occurrences(&outcome.too_large) {
        let message = format!(
            "at {}, {} needs a number past the limit of {} bits",
            found.first_place,
            quoted(text),
            grouped(Value::MAX_BITS as usize)
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    if let Some(at) = occurrences(&outcome.undefined) {
        let atom = text.to_owned();
        notices.push(AtomNotice::Undefined { atom, at }.into());
    }
    if let Some(at) = occurrences(&outcome.doubtful) {
        let atom = text.to_owned();
        notices.push(AtomNotice::Rounded { atom, at }.into());
    }
    Ok(())
}

/// The exact values of `term` at the indices in `range`. They are missing if a column is not read.
pub fn term_values(term: &Term, trace: &Trace, range: Range<usize>) -> Vec<Value> {
    let Ok(program) = Program::new(term, trace) else {
        return vec![Value::Missing; range.len()];
    };
    let mut machine = program.machine::<Computed>();
    let mut values = Vec::with_capacity(range.len());
    for block in program::blocks(range, program.block_len()) {
        let computed = machine.run(block);
        values.extend(computed.iter().map(|computed| computed.value.clone()));
    }
    values
}

/// The exact value of `term` at `position`.
pub fn term_value(term: &Term, trace: &Trace, position: Position) -> Value {
    let index = position.index();
    let mut values = term_values(term, trace, index..index + 1);
    values.pop().unwrap_or(Value::Missing)
}

#[cfg(test)]
mod tests;
