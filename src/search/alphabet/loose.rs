//! The alphabet that misses no trace.
//!
//! A column that is compared with constants needs only one cell for each way to stand to them.
//! Whatever else is compared is searched as a column of its own, unrelated to those that it is
//! computed from. That allows more than real numbers do, and never less. A pattern is free in the
//! same way, except where its column has one of the texts that the formulas name.

use rustc_hash::FxHashMap;

use super::cells::{Demands, fits_csv};
use super::{Alphabet, SearchedColumn, Slot, Test, is_key, is_time_column, probe};
use crate::bits::Bits;
use crate::formula::{Arithmetic, Atom, Relation, Term, TermStep, TextPattern};
use crate::number::Number;
use crate::search::budget::{Halt, SearchBudget};
use crate::search::grid::TimeGrid;

/// What a reduced atom calls a subject that is no column.
const STAND_IN: &str = "value";

/// The one thing that an atom tests.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Subject {
    Column(String),
    /// A term that is compared with constants.
    Term(Term),
    /// Which of two terms is the greater.
    Order(Term, Term),
    /// The truth of any other atom.
    Truth(Atom),
}

impl Subject {
    fn may_be_undefined(&self) -> bool {
        match self {
            Self::Term(term) => may_be_undefined(term),
            Self::Order(left, right) => may_be_undefined(left) || may_be_undefined(right),
            Self::Column(_) | Self::Truth(_) => false,
        }
    }
}

/// An atom as a test of one subject against constants. One without a subject is constant.
struct Reduced {
    subject: Option<Subject>,
    atom: Atom,
}

/// The alphabet for `atoms`.
#[expect(
    clippy::mutable_key_type,
    reason = "a pattern is hashed by its text, not by its cache"
)]
pub fn loose(atoms: &[Atom], grid: &TimeGrid, budget: SearchBudget) -> Result<Alphabet, Halt> {
    let reduced: Vec<Reduced> = atoms.iter().map(reduce).collect();
    let mut subjects: Vec<(&Subject, Demands)> = Vec::new();
    let mut indices = FxHashMap::default();
    for Reduced { subject, atom } in &reduced {
        budget.check()?;
        let Some(subject) = subject else { continue };
        let index = *indices.entry(subject).or_insert_with(|| {
            subjects.push((subject, Demands::default()));
            subjects.len() - 1
        });
        let (_, demands) = &mut subjects[index];
        demands.usages.insert(atom.columns()[0].usage);
        demands.add_constants(atom);
    }

    let mut columns = Vec::new();
    let mut is_real = true;
    for (subject, demands) in &subjects {
        budget.check()?;
        let name = match subject {
            Subject::Column(name) => name,
            _ => STAND_IN,
        };
        let mut column = demands.column(name, &demands.telling_numbers());
        let is_time = is_time_column(name, grid);
        is_real &= matches!(subject, Subject::Column(_)) && !is_time;
        is_real &= column.cells.iter().all(|cell| fits_csv(cell));
        if matches!(subject, Subject::Column(_)) && is_key(name, grid) {
            // A shared row has no key, so the column can vary. It is then left free.
            column.is_constant = !grid.shares_keyless;
            is_real &= column.is_constant;
        }
        let needs_value = is_time || column.is_constant;
        let may_be_missing = grid.allows_missing && !needs_value && demands.tells_missing_apart();
        if may_be_missing || subject.may_be_undefined() {
            column.push_missing();
        }
        columns.push(column);
    }

    let mut tests = Vec::new();
    for (original, Reduced { subject, atom }) in atoms.iter().zip(&reduced) {
        budget.check()?;
        let read = Vec::from_iter(subject.as_ref().map(|subject| indices[subject]));
        let mut test = probe::tabulate(atom, &read, &columns)?;
        if let Atom::Matches { column, pattern } = original
            && let Some(&index) = indices.get(&Subject::Column(column.to_string()))
        {
            let (_, demands) = &subjects[index];
            test = tied(
                &test,
                index,
                &known_matches(pattern, &columns[index], demands),
            );
        }
        tests.push(test);
    }
    Ok(Alphabet {
        columns,
        tests,
        timestamps: None,
        is_real,
    })
}

/// By cell of `column`, whether `pattern` matches it. A cell that stands for many texts has no answer.
fn known_matches(
    pattern: &TextPattern,
    column: &SearchedColumn,
    demands: &Demands,
) -> Vec<Option<bool>> {
    let mut known = Vec::new();
    for cell in &column.cells {
        let is_named = demands.texts.contains(cell) && fits_csv(cell);
        known.push(is_named.then(|| pattern.regex().is_match(cell)));
    }
    if let Some(missing) = column.missing {
        known[missing] = Some(false);
    }
    known
}

/// The test that gives what is `known` for the cell of `column`, and else what `free` gives.
fn tied(free: &Test, column: usize, known: &[Option<bool>]) -> Test {
    let own = free.slots[0];
    let cell = Slot {
        column,
        rows_back: 0,
        base: known.len(),
        weight: own.base,
    };
    let holds = |combination| {
        let is_freely_true = free.truths.get(own.cell_in(combination));
        known[cell.cell_in(combination)].unwrap_or(is_freely_true)
    };
    Test {
        slots: vec![own, cell],
        truths: Bits::from_fn(own.base * cell.base, holds),
    }
}

/// Whether `atom` is a flag, or compares one column with constants.
pub fn is_plain(atom: &Atom) -> bool {
    let is_against_constant =
        |column: &Term, other| column.as_column().is_some() && probe::constant(other).is_some();
    match atom {
        Atom::Compare { left, right, .. } => {
            is_against_constant(left, right) || is_against_constant(right, left)
        }
        Atom::InNumbers { term, .. } => term.as_column().is_some(),
        _ => matches!(
            atom,
            Atom::Flag(_) | Atom::Text { .. } | Atom::InTexts { .. }
        ),
    }
}

fn reduce(atom: &Atom) -> Reduced {
    let columns = atom.columns();
    if columns.is_empty() || is_plain(atom) {
        let name = columns.first().map(|column| column.name.to_owned());
        return Reduced {
            subject: name.map(Subject::Column),
            atom: atom.clone(),
        };
    }
    match atom {
        Atom::Compare {
            left,
            relation,
            right,
        } => reduce_comparison(left, *relation, right),
        Atom::InNumbers { term, numbers } if numbers.iter().all(is_decimal) => Reduced {
            subject: Some(Subject::Term(term.clone())),
            atom: Atom::InNumbers {
                term: stand_in(),
                numbers: numbers.clone(),
            },
        },
        _ => Reduced {
            subject: Some(Subject::Truth(atom.clone())),
            atom: Atom::Flag(STAND_IN.into()),
        },
    }
}

fn reduce_comparison(left: &Term, relation: Relation, right: &Term) -> Reduced {
    let against = |subject, relation, number| Reduced {
        subject: Some(subject),
        atom: Atom::Compare {
            left: stand_in(),
            relation,
            right: Term(vec![TermStep::Number(number)]),
        },
    };
    if let Some(number) = probe::constant(right).filter(is_decimal) {
        return against(Subject::Term(left.clone()), relation, number);
    }
    if let Some(number) = probe::constant(left).filter(is_decimal) {
        return against(Subject::Term(right.clone()), relation.flipped(), number);
    }
    // `a < b` and `b > a` must have one subject.
    if left.to_string() <= right.to_string() {
        let order = Subject::Order(left.clone(), right.clone());
        return against(order, relation, Number::ZERO);
    }
    let order = Subject::Order(right.clone(), left.clone());
    against(order, relation.flipped(), Number::ZERO)
}

fn stand_in() -> Term {
    Term(vec![TermStep::Column(STAND_IN.into())])
}

fn is_decimal(number: &Number) -> bool {
    number.decimals().is_some()
}

/// Whether `term` can lack a value though its cells are finite. Every comparison is then false.
fn may_be_undefined(term: &Term) -> bool {
    use Arithmetic::*;
    term.0.windows(2).any(|steps| match steps {
        [TermStep::Number(divisor), TermStep::Apply(Divide | Mod)] => divisor.sign() == 0,
        [
            _,
            TermStep::Apply(Negate | Add | Subtract | Multiply | Abs | Delta | Past),
        ] => false,
        [_, TermStep::Apply(Min | Max | Floor | Ceil | Round | Sign)] => false,
        [_, step] => matches!(step, TermStep::Apply(_)),
        _ => false,
    })
}
