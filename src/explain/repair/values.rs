//! The values worth trying in one cell.
//!
//! The atoms on a column divide its possible values into classes that no atom tells apart, so one value of each class
//! stands for all. The classes are known as long as every atom has the column alone on one side.

use std::ops::Range;

use super::thresholds::{self, Threshold};
use crate::engine::{Problem, term_values};
use crate::explain::observation::text_pair;
use crate::formula::{Atom, Relation, Term, TextPattern, Usage};
use crate::number::{Number, Value};
use crate::trace::{Column, Trace, Values};

/// The most values that are tried in one cell.
const MOST_VALUES: usize = 32;
/// Of the held cells that follow an edited one, this many give values to try.
const MOST_FOLLOWERS: usize = 64;
/// The stem of a text to try when every text of a column is one that the formula names.
const NEW_TEXT: &str = "other";
/// How many of a column's texts are searched for one that a pattern treats differently.
const MOST_MATCHED: usize = 1000;

/// What a cell is compared with as a text.
enum TextOperand<'a> {
    Literal(&'a str),
    Pattern(&'a TextPattern),
    Column(&'a Column),
}

/// What a cell is compared with as a number. The cell is on the left of the relation.
enum NumberOperand<'a> {
    Member(&'a Number),
    Term(Relation, &'a Term),
}

/// All that a formula asks of one column.
pub struct ColumnTests<'a> {
    trace: &'a Trace,
    /// As the file spells it.
    name: &'a str,
    is_flag: bool,
    texts: Vec<TextOperand<'a>>,
    numbers: Vec<NumberOperand<'a>>,
    /// Whether some atom has the column within arithmetic.
    has_arithmetic: bool,
    /// Whether the formula also reads some of its wires under another name, as in `d` and `d[0]`.
    shares_wires: bool,
}

/// The values to try in one cell, as a file would hold them.
pub struct Candidates {
    pub texts: Vec<String>,
    /// Whether any other value acts as one of these does, or as the cell's own.
    pub is_exhaustive: bool,
}

impl<'a> ColumnTests<'a> {
    /// `atoms` are all those of the problem that read the column `name`.
    pub fn new(problem: &'a Problem, name: &'a str, atoms: &[&'a Atom]) -> Self {
        let mut tests = Self {
            trace: &problem.trace,
            name,
            is_flag: false,
            texts: Vec::new(),
            numbers: Vec::new(),
            has_arithmetic: false,
            shares_wires: shares_wires(problem, name),
        };
        for atom in atoms {
            tests.add(atom);
        }
        tests
    }

    fn add(&mut self, atom: &'a Atom) {
        if let Some(columns) = text_pair(atom, self.trace) {
            let others = columns
                .into_iter()
                .filter(|column| column.name != self.name);
            self.texts.extend(others.map(TextOperand::Column));
            return;
        }
        match atom {
            Atom::Flag(_) => self.is_flag = true,
            Atom::Text { text, .. } => self.texts.push(TextOperand::Literal(text)),
            Atom::Matches { pattern, .. } => self.texts.push(TextOperand::Pattern(pattern)),
            Atom::InTexts { texts, .. } => {
                let literals = texts.iter().map(|text| TextOperand::Literal(text));
                self.texts.extend(literals);
            }
            Atom::InNumbers { term, numbers } if self.is_alone(term) => {
                self.numbers
                    .extend(numbers.iter().map(NumberOperand::Member));
            }
            Atom::InNumbers { .. } => self.has_arithmetic = true,
            Atom::Compare {
                left,
                relation,
                right,
            } => {
                self.add_side(left, *relation, right);
                self.add_side(right, relation.flipped(), left);
            }
        }
    }

    fn add_side(&mut self, side: &'a Term, relation: Relation, other: &'a Term) {
        if self.is_alone(side) {
            self.numbers.push(NumberOperand::Term(relation, other));
        } else if side.columns().any(|name| self.is_meant_by(name)) {
            self.has_arithmetic = true;
        }
    }

    fn is_meant_by(&self, name: &str) -> bool {
        let column = self.trace.column(name, Usage::Number);
        column.is_some_and(|column| column.name == self.name)
    }

    fn is_alone(&self, term: &Term) -> bool {
        term.as_column().is_some_and(|name| self.is_meant_by(name))
    }

    /// How many of flag, text and number the column has values to try as.
    fn kinds(&self) -> usize {
        let kinds = [
            self.is_flag,
            !self.texts.is_empty(),
            !self.numbers.is_empty(),
        ];
        kinds.into_iter().filter(|&is_used| is_used).count()
    }

    pub fn has_candidates(&self) -> bool {
        self.kinds() > 0 && !self.shares_wires
    }

    /// The values for the cell at `index`. `column` is the column as any one atom reads it.
    pub fn candidates(&self, column: &Column, index: usize) -> Candidates {
        let followers = (index + 1..self.trace.len()).take_while(|&next| column.is_held(next));
        let followers = followers.take(MOST_FOLLOWERS).count();
        let changed = index..index + 1 + followers;
        let is_time = self.trace.time_column.as_deref() == Some(self.name);
        let mut candidates = Candidates {
            texts: Vec::new(),
            is_exhaustive: self.kinds() == 1
                && !self.has_arithmetic
                && !is_time
                && followers < MOST_FOLLOWERS,
        };
        self.add_flag(index, &mut candidates);
        self.add_numbers(changed.clone(), &mut candidates);
        self.add_texts(changed, &mut candidates);
        if candidates.texts.len() > MOST_VALUES {
            candidates.texts.truncate(MOST_VALUES);
            candidates.is_exhaustive = false;
        }
        candidates
    }

    fn add_flag(&self, index: usize, candidates: &mut Candidates) -> Option<()> {
        if !self.is_flag {
            return None;
        }
        let Values::Flags(flags) = &self.trace.column(self.name, Usage::Flag)?.values else {
            return None;
        };
        let opposite = !flags.get(index);
        // A column that is also compared needs a spelling that reads as a number.
        let is_compared = self.has_arithmetic || !self.numbers.is_empty();
        candidates.texts.push(if is_compared {
            u8::from(opposite).to_string()
        } else {
            opposite.to_string()
        });
        Some(())
    }

    fn add_numbers(&self, changed: Range<usize>, candidates: &mut Candidates) -> Option<()> {
        if self.numbers.is_empty() {
            return None;
        }
        let mut thresholds = Vec::new();
        for operand in &self.numbers {
            match *operand {
                NumberOperand::Member(member) => thresholds.push(Threshold {
                    relation: Relation::Equal,
                    value: member.clone(),
                }),
                NumberOperand::Term(relation, term) => {
                    for value in term_values(term, self.trace, changed.clone()) {
                        match value {
                            Value::Finite(value) => thresholds.push(Threshold { relation, value }),
                            Value::Missing | Value::Undefined => {}
                            _ => candidates.is_exhaustive = false,
                        }
                    }
                }
            }
        }
        let column = self.trace.column(self.name, Usage::Number)?;
        if column.bus.is_some() {
            thresholds = with_whole_neighbours(thresholds);
        }
        let current = column.value(changed.start);
        let numbers = thresholds::representatives(&thresholds, current.finite());
        let fits = |number: &Number| column.bus.as_ref().is_none_or(|bus| bus.can_hold(number));
        let numerals = numbers
            .filter(fits)
            .take(MOST_VALUES + 1)
            .map(|number| number.to_string());
        candidates.texts.extend(numerals);
        Some(())
    }

    fn add_texts(&self, changed: Range<usize>, candidates: &mut Candidates) -> Option<()> {
        if self.texts.is_empty() {
            return None;
        }
        let column = self.trace.column(self.name, Usage::Text)?;
        let mut named: Vec<String> = Vec::new();
        for operand in &self.texts {
            match operand {
                TextOperand::Literal(text) => named.push((*text).to_owned()),
                TextOperand::Pattern(pattern) => {
                    // No text is made up to fit a pattern, so one that would do may be missed.
                    candidates.is_exhaustive = false;
                    named.extend(text_on_other_side(pattern, column, changed.start));
                }
                TextOperand::Column(other) => {
                    named.extend(changed.clone().filter_map(|index| other.cell(index)));
                }
            }
        }
        let current = column.cell(changed.start);
        if current
            .as_ref()
            .is_none_or(|current| named.contains(current))
        {
            named.push(unnamed_text(column, &named));
        }
        for text in named {
            let is_new = current.as_ref() != Some(&text) && !candidates.texts.contains(&text);
            if is_new && candidates.texts.len() <= MOST_VALUES {
                candidates.texts.push(text);
            }
        }
        Some(())
    }
}

/// The first text of `column` that `pattern` treats differently from the one at `index`.
fn text_on_other_side(pattern: &TextPattern, column: &Column, index: usize) -> Option<String> {
    let is_match = |text: &str| pattern.regex().is_match(text);
    let matches_now = column.text(index).is_some_and(is_match);
    let mut words = column.texts()?.words().take(MOST_MATCHED);
    let word = words.find(|word| !word.is_empty() && is_match(word) != matches_now)?;
    Some(word.to_owned())
}

/// A text that is none of `named`: the first that the column has, or else a new one.
fn unnamed_text(column: &Column, named: &[String]) -> String {
    let is_named = |text: &str| named.iter().any(|named| named == text);
    let mut words = column.texts().into_iter().flat_map(|texts| texts.words());
    if let Some(word) = words.find(|word| !word.is_empty() && !is_named(word)) {
        return word.to_owned();
    }
    let mut text = NEW_TEXT.to_owned();
    while is_named(&text) {
        text.push('_');
    }
    text
}

/// Whether a change of the column `name` would also change another that the formula reads.
fn shares_wires(problem: &Problem, name: &str) -> bool {
    let mentions = problem.formula.mentions.iter();
    let columns = mentions.filter_map(|mention| problem.trace.column(&mention.name, mention.usage));
    let mut own = columns.clone().filter(|column| column.name == name);
    let Some(own) = own.find_map(|column| column.bus.as_ref()) else {
        return false;
    };
    let others = columns.filter(|column| column.name != name);
    others
        .filter_map(|column| column.bus.as_ref())
        .any(|bus| bus.overlaps(own))
}

/// `thresholds` and the integers beside each fraction among them, so that integers are tried.
fn with_whole_neighbours(mut thresholds: Vec<Threshold>) -> Vec<Threshold> {
    let values = thresholds.iter().map(|threshold| &threshold.value);
    let fractions = values.filter(|value| **value != value.floor());
    let neighbours: Vec<Number> = fractions
        .flat_map(|value| [value.floor(), value.ceil()])
        .collect();
    for value in neighbours {
        thresholds.push(Threshold {
            relation: Relation::Equal,
            value,
        });
    }
    thresholds
}
