//! What the trace shows where a claim is made: the values behind an atom's truth.

use super::Claim;
use crate::engine::{Problem, term_value, term_values};
use crate::formula::{Atom, ColumnUse, NodeId, Relation, Term, Usage};
use crate::number::Value;
use crate::time::{Position, Run};
use crate::trace::{Column, Trace};

/// The values of a longer run are not looked at.
const LONGEST_SCAN: usize = 20_000;
/// The cells behind a computed term are given if it reads at most this many columns.
const MOST_READINGS: usize = 2;

/// The most that can be said of the trace, and is true at every position of a claim's run.
#[derive(Clone, Debug, PartialEq)]
pub enum Observation<'a> {
    /// No more than the claim itself.
    Truth {
        node: NodeId,
        value: bool,
    },
    /// The claim, and the cells that its atom reads.
    Cells {
        node: NodeId,
        value: bool,
        readings: Vec<Reading<'a>>,
    },
    /// A flag rises or falls, or does not.
    Edge {
        flag: NodeId,
        rises: bool,
        happens: bool,
    },
    Missing {
        column: &'a str,
    },
    /// A side of this comparison is not a number, as with 0/0.
    Undefined {
        node: NodeId,
    },
    Comparison(ObservedComparison<'a>),
    Text(TextTest<'a>),
}

/// How two terms compare. If one is a constant, it is on the right.
#[derive(Clone, Debug, PartialEq)]
pub struct ObservedComparison<'a> {
    pub left: &'a Term,
    pub relation: Relation,
    pub right: &'a Term,
    pub holds: bool,
    pub left_values: Option<Extent>,
    /// `None` for a constant, too.
    pub right_values: Option<Extent>,
    /// The cells from which a computed left side comes.
    pub readings: Vec<Reading<'a>>,
    /// Whether the left side is a column that lacks some values. The rest speaks of those that it has.
    pub has_gaps: bool,
}

/// The least and the greatest value of a term, as numerals.
#[derive(Clone, Debug, PartialEq)]
pub struct Extent {
    pub least: String,
    pub greatest: String,
}

/// One cell that an atom reads.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading<'a> {
    pub column: &'a str,
    /// The cell before it, if the term looks back.
    pub before: Option<String>,
    pub now: String,
    pub is_text: bool,
}

/// Whether a column has a given text.
#[derive(Clone, Debug, PartialEq)]
pub struct TextTest<'a> {
    pub column: &'a str,
    pub text: &'a str,
    pub is_equal: bool,
    /// What it has instead, at a single position.
    pub found: Option<String>,
    /// Whether the column lacks some values. The rest speaks of those that it has.
    pub has_gaps: bool,
}

impl<'a> Observation<'a> {
    pub fn of(problem: &'a Problem, claim: Claim) -> Self {
        let formula = &problem.formula;
        let observation = match formula.atom_at(claim.node) {
            Some(labelled) => Self::of_atom(&labelled.atom, &problem.trace, claim),
            None => Self::of_edge(problem, claim),
        };
        observation.unwrap_or(Self::Truth {
            node: claim.node,
            value: claim.value,
        })
    }

    pub(super) fn of_edge(problem: &Problem, claim: Claim) -> Option<Self> {
        let edge = problem.formula.edge_at(claim.node)?;
        let operand = problem.formula.atom_at(edge.operand)?;
        matches!(operand.atom, Atom::Flag(_)).then_some(Self::Edge {
            flag: edge.operand,
            rises: edge.rises,
            happens: claim.value,
        })
    }

    fn of_atom(atom: &'a Atom, trace: &'a Trace, claim: Claim) -> Option<Self> {
        for ColumnUse { name, usage } in atom.columns() {
            let column = trace.column(name, usage)?;
            if has_only_gaps(column, claim.run) {
                let column = &column.name;
                return Some(Self::Missing { column });
            }
        }
        let position = claim.run.first;
        match atom {
            Atom::Flag(_) => None,
            Atom::Text {
                column,
                equal,
                text,
            } => Self::of_text(column, text, *equal == claim.value, trace, claim.run),
            Atom::InNumbers { term, .. } => {
                Self::with_cells(claim, Reading::of_term(term, trace, position)?)
            }
            Atom::Compare {
                left,
                relation,
                right,
            } if text_pair(atom, trace).is_none() => {
                if left.as_number().is_some() && right.as_number().is_none() {
                    Self::of_comparison(right, relation.flipped(), left, trace, claim)
                } else {
                    Self::of_comparison(left, *relation, right, trace, claim)
                }
            }
            Atom::InTexts { .. } | Atom::Matches { .. } | Atom::Compare { .. } => {
                Self::with_cells(claim, Reading::of_texts(atom, trace, position)?)
            }
        }
    }

    /// `readings` are of the claim's first position, and say nothing of any other.
    fn with_cells(claim: Claim, readings: Vec<Reading<'a>>) -> Option<Self> {
        claim.run.is_single().then_some(Self::Cells {
            node: claim.node,
            value: claim.value,
            readings,
        })
    }

    fn of_text(
        column: &'a str,
        text: &'a str,
        is_equal: bool,
        trace: &Trace,
        run: Run,
    ) -> Option<Self> {
        let cells = trace.column(column, Usage::Text)?;
        let found = if run.is_single() && !is_equal {
            cells.cell(run.first.index())
        } else {
            None
        };
        Some(Self::Text(TextTest {
            column,
            text,
            is_equal,
            found,
            has_gaps: has_gaps(cells, run),
        }))
    }

    /// A comparison is also false where a side has no value, so a false one tells how the sides relate only where
    /// both are known to have one.
    fn of_comparison(
        left: &'a Term,
        relation: Relation,
        right: &'a Term,
        trace: &'a Trace,
        claim: Claim,
    ) -> Option<Self> {
        let Claim { node, run, value } = claim;
        let left_column = column_of(left, trace);
        if !value {
            let left_is_known = left_column.is_some() || is_defined(left, trace, run);
            if !left_is_known || !is_defined(right, trace, run) {
                return run.is_single().then_some(Self::Undefined { node });
            }
        }
        let right_values = match right.as_number() {
            Some(_) => None,
            None => Extent::of(right, left, trace, run),
        };
        let mut readings = Vec::new();
        if run.is_single() && left_column.is_none() {
            readings = Reading::of_term(left, trace, run.first).unwrap_or_default();
        }
        Some(Self::Comparison(ObservedComparison {
            left,
            relation,
            right,
            holds: value,
            left_values: Extent::of(left, right, trace, run),
            right_values,
            readings,
            has_gaps: left_column.is_some_and(|column| has_gaps(column, run)),
        }))
    }
}

fn column_of<'a>(term: &Term, trace: &'a Trace) -> Option<&'a Column> {
    Some(trace.column(term.as_column()?, Usage::Number)?)
}

fn has_gaps(column: &Column, run: Run) -> bool {
    let missing = column.missing.as_ref();
    missing.is_some_and(|missing| missing.find(true, run.indices()).is_some())
}

fn has_only_gaps(column: &Column, run: Run) -> bool {
    let missing = column.missing.as_ref();
    missing.is_some_and(|missing| missing.find(false, run.indices()).is_none())
}

/// The two columns of `atom`, if it compares them as texts.
pub fn text_pair<'a>(atom: &Atom, trace: &'a Trace) -> Option<Vec<&'a Column>> {
    let pair = atom.column_pair()?;
    let names = [pair.left, pair.right];
    let holds_texts = |name: &&str| {
        let column = trace.column(name, Usage::Number);
        column.is_some_and(|column| column.is_text())
    };
    if !names.iter().any(holds_texts) {
        return None;
    }
    let as_texts = |name: &&str| Some(&**trace.column(name, Usage::Text)?);
    names.iter().map(as_texts).collect()
}

/// Whether `term` is known to have a value throughout `run`.
fn is_defined(term: &Term, trace: &Trace, run: Run) -> bool {
    if term.as_number().is_some() {
        return true;
    }
    if let Some(column) = column_of(term, trace) {
        return !has_gaps(column, run);
    }
    if run.indices().len() > LONGEST_SCAN {
        return false;
    }
    let values = term_values(term, trace, run.indices());
    values.iter().all(Value::is_number)
}

impl Extent {
    /// That of `term`, with the digits that set it apart from `other`. Over several positions, only that of a
    /// column is worked out.
    fn of(term: &Term, other: &Term, trace: &Trace, run: Run) -> Option<Self> {
        if let Some(column) = column_of(term, trace) {
            return Self::of_column(column, run);
        }
        if !run.is_single() {
            return None;
        }
        let value = term_value(term, trace, run.first);
        let numeral = value.text_against(&term_value(other, trace, run.first));
        value.is_number().then(|| Self {
            least: numeral.clone(),
            greatest: numeral,
        })
    }

    fn of_column(column: &Column, run: Run) -> Option<Self> {
        if run.indices().len() > LONGEST_SCAN {
            return None;
        }
        let floats_suffice = column.numbers()?.faithful_floats().is_some();
        let order = |&one: &usize, &other: &usize| {
            let by_floats = column.number(one).total_cmp(&column.number(other));
            if by_floats.is_ne() || floats_suffice {
                return by_floats;
            }
            let exactly = column.value(one).compare(&column.value(other));
            exactly.unwrap_or(by_floats)
        };
        let present = || run.indices().filter(|&index| !column.is_missing(index));
        Some(Self {
            least: column.cell(present().min_by(order)?)?,
            greatest: column.cell(present().max_by(order)?)?,
        })
    }
}

impl<'a> Reading<'a> {
    fn new(name: &'a str, column: &Column, position: Position) -> Option<Self> {
        Some(Self {
            column: name,
            before: None,
            now: column.cell(position.index())?,
            is_text: column.is_text(),
        })
    }

    /// The cells behind `term` at `position`, if they are few.
    fn of_term(term: &'a Term, trace: &Trace, position: Position) -> Option<Vec<Self>> {
        let looks_back = position != Position::FIRST && term.lookback() > 0;
        let mut readings: Vec<Self> = Vec::new();
        for name in term.columns() {
            if readings.iter().any(|reading| reading.column == name) {
                continue;
            }
            if readings.len() == MOST_READINGS {
                return None;
            }
            let column = trace.column(name, Usage::Number)?;
            let mut reading = Self::new(name, column, position)?;
            if looks_back {
                reading.before = column.cell(position.index() - 1);
            }
            readings.push(reading);
        }
        Some(readings)
    }

    /// The cells of an `atom` that reads its columns as texts.
    fn of_texts(atom: &'a Atom, trace: &Trace, position: Position) -> Option<Vec<Self>> {
        let read =
            |ColumnUse { name, .. }| Self::new(name, trace.column(name, Usage::Text)?, position);
        atom.columns().into_iter().map(read).collect()
    }
}
