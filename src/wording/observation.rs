//! What the trace shows, in the user's own names and values.

use std::fmt;

use crate::explain::{Extent, Observation, ObservedComparison, Reading, TextTest};
use crate::formula::{Atom, Formula, NodeId, Relation, Term};
use crate::text::clip;

/// The columns that a name, a text or a subformula may take within a sentence.
const WIDTH: usize = 48;

/// A subformula as sentences name it.
pub fn name(formula: &Formula, id: NodeId) -> String {
    match formula.atom_at(id).map(|labelled| &labelled.atom) {
        Some(Atom::Flag(name)) => clip(name, WIDTH).into_owned(),
        _ => format!("`{}`", formula.brief(id, WIDTH)),
    }
}

/// What is observed, without where. It ends in a comma if its last part is an aside.
pub fn phrase(formula: &Formula, observation: &Observation<'_>) -> String {
    match *observation {
        Observation::Truth { node, value } => truth_phrase(formula, node, value),
        Observation::Cells {
            node,
            value,
            ref readings,
        } => truth_phrase(formula, node, value) + &in_parentheses(readings),
        Observation::Edge {
            flag,
            rises,
            happens,
        } => {
            let flag = name(formula, flag);
            let verb = if rises { "rise" } else { "fall" };
            if happens {
                format!("{flag} {verb}s")
            } else {
                format!("{flag} does not {verb}")
            }
        }
        Observation::Missing { column } => format!("{} has no value", clip(column, WIDTH)),
        Observation::Undefined { node } => format!("{} is undefined", name(formula, node)),
        Observation::Comparison(ref comparison) => comparison_phrase(comparison),
        Observation::Text(ref test) => text_phrase(test),
    }
}

fn truth_phrase(formula: &Formula, node: NodeId, value: bool) -> String {
    let verb = if value { "holds" } else { "is false" };
    format!("{} {verb}", name(formula, node))
}

/// `parts` with commas between them, and after the last if there are several.
fn with_asides(mut parts: Vec<String>, has_gaps: bool) -> String {
    if has_gaps {
        parts.push("or has no value".to_owned());
    }
    let end = if parts.len() > 1 { "," } else { "" };
    parts.join(", ") + end
}

/// `mode is "heat", not "idle",` and the like.
fn text_phrase(test: &TextTest<'_>) -> String {
    let column = test.column;
    let text = clip(test.text, WIDTH);
    let parts = match &test.found {
        Some(found) => {
            let width = width_to_tell_apart(found, test.text);
            vec![
                format!("{column} is \"{}\"", clip(found, width)),
                format!("not \"{}\"", clip(test.text, width)),
            ]
        }
        None if test.is_equal => vec![format!("{column} is \"{text}\"")],
        None => vec![format!("{column} is not \"{text}\"")],
    };
    with_asides(parts, test.has_gaps)
}

/// Texts that are cut must not look the same.
fn width_to_tell_apart(one: &str, other: &str) -> usize {
    let mut width = WIDTH;
    while one != other && clip(one, width) == clip(other, width) {
        width += WIDTH.max(width / 2);
    }
    width
}

/// `x is 884.37, not below 536,` and the like.
fn comparison_phrase(comparison: &ObservedComparison<'_>) -> String {
    let subject = term_name(comparison.left);
    let mut bound = term_name(comparison.right);
    if let Some(values) = &comparison.right_values {
        bound = format!("{bound} ({values})");
    }
    let standing = match (comparison.relation, comparison.holds) {
        (Relation::Equal, true) | (Relation::Unequal, false) => {
            return with_asides(vec![format!("{subject} is {bound}")], comparison.has_gaps);
        }
        (Relation::Equal, false) | (Relation::Unequal, true) => format!("not {bound}"),
        (Relation::AtMost, false) => format!("above {bound}"),
        (Relation::AtLeast, false) => format!("below {bound}"),
        (relation, false) => format!("not {} {bound}", relation.words()),
        (relation, true) => format!("{} {bound}", relation.words()),
    };
    let parts = match &comparison.left_values {
        Some(values) => {
            let readings = in_parentheses(&comparison.readings);
            vec![format!("{subject} is {values}{readings}"), standing]
        }
        None => vec![format!("{subject} is {standing}")],
    };
    with_asides(parts, comparison.has_gaps)
}

/// A constant is never cut, since its last digit may be the one that decides.
fn term_name(term: &Term) -> String {
    let text = term.to_string();
    if term.as_number().is_some() {
        return text;
    }
    clip(&text, WIDTH).into_owned()
}

fn in_parentheses(readings: &[Reading<'_>]) -> String {
    if readings.is_empty() {
        return String::new();
    }
    let readings: Vec<String> = readings.iter().map(Reading::to_string).collect();
    format!(" ({})", readings.join(", "))
}

impl fmt::Display for Reading<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { column, now, .. } = self;
        match &self.before {
            Some(before) => write!(f, "{column} goes from {before} to {now}"),
            None if self.is_text => write!(f, "{column} is \"{}\"", clip(now, WIDTH)),
            None => write!(f, "{column} is {now}"),
        }
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.least == self.greatest {
            f.write_str(&self.least)
        } else {
            write!(f, "{} to {}", self.least, self.greatest)
        }
    }
}
