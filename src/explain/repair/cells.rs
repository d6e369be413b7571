//! Single cells whose change removes a violation. Only a cell of the evidence can.

use super::{Change, Repair, Repairs, Trials};
use crate::engine::{Problem, term_at};
use crate::error::Result;
use crate::explain::{Evidence, Fact};
use crate::formula::{Atom, Relation, Usage};
use crate::text::{clip, counted, grouped};
use crate::time::{Decimal, Position, Run};
use crate::trace::Edit;

const MOST_SHOWN: usize = 5;

/// An edit that gives `fact`'s atom the other value at `position`, if the atom is simple enough to have one.
fn flip(problem: &Problem, fact: &Fact, position: Position) -> Option<Edit> {
    let (name, usage, text) = match &problem.formula.atoms[fact.atom].0 {
        Atom::Flag(name) => (&**name, Usage::Flag, (!fact.value).to_string()),
        Atom::Text {
            column,
            equal,
            text,
        } if *equal != fact.value => (&**column, Usage::Text, text.to_string()),
        Atom::Text { column, text, .. } => (&**column, Usage::Text, format!("not {text}")),
        Atom::InNumbers { .. } | Atom::InTexts { .. } => return None,
        Atom::Compare {
            left,
            relation,
            right,
        } => {
            let (name, relation, other): (_, Relation, _) =
                match (left.as_column(), right.as_column()) {
                    (Some(name), _) => (name, *relation, right),
                    (_, name) => (name?, relation.flipped(), left),
                };
            // The other side's value itself, or one unit of its last digit to either side.
            let edge = Decimal::parse(&term_at(other, &problem.trace, position)?)?;
            let step = [0, -1, 1]
                .into_iter()
                .find(|step| relation.accepts(step.cmp(&0)) != fact.value)?;
            (
                name,
                Usage::Number,
                edge.checked_add(Decimal::new(step, -(edge.decimals() as i32)))?
                    .to_string(),
            )
        }
    };
    Some(Edit {
        column: Some(problem.trace.column(name, usage)?.name.clone()),
        position,
        text,
    })
}

pub fn search(
    problem: &Problem,
    evidence: &Evidence,
    mut trials: Trials<'_>,
    repairs: &mut Repairs,
) -> Result<()> {
    let total: usize = evidence
        .facts
        .iter()
        .map(|fact| fact.run.indices().len())
        .sum();
    // The ends of every run come before the insides of any.
    let ends = evidence.facts.iter().flat_map(|fact| {
        [
            Some(fact.run.first),
            (!fact.run.is_single()).then_some(fact.run.last),
        ]
        .map(|end| Some((fact, end?)))
    });
    let insides = evidence.facts.iter().flat_map(|fact| {
        (fact.run.first.number()..fact.run.last.index())
            .map(move |i| (fact, Position::from_index(i)))
    });
    let (mut working, mut tried) = (Vec::new(), 0);
    for (fact, position) in ends.flatten().chain(insides).take(trials.left) {
        let Some(edit) = flip(problem, fact, position) else {
            continue;
        };
        tried += 1;
        // An edit can be impossible, as when it would make time run backwards.
        let Ok(changed) = problem
            .trace
            .edited(std::slice::from_ref(&edit))
            .and_then(|trace| Problem::new(problem.formula.clone(), trace))
        else {
            continue;
        };
        working.extend(
            trials
                .run(&changed)?
                .filter(|outcome| outcome.removes)
                .map(|outcome| (edit, outcome.cures)),
        );
    }
    working.sort_by(|(a, _), (b, _)| (&a.column, a.position).cmp(&(&b.column, b.position)));
    let alike = |(a, cures): &(Edit, bool), (b, too): &(Edit, bool)| {
        (&a.column, &a.text, a.position.number(), cures)
            == (&b.column, &b.text, b.position.index(), too)
    };
    let mut groups: Vec<_> = working.chunk_by(alike).collect();
    groups.sort_by_key(|group| (!group[0].1, std::cmp::Reverse(group[0].0.position)));
    for group in groups.iter().take(MOST_SHOWN) {
        let (edit, cures) = &group[0];
        let run = Run {
            first: edit.position,
            last: group[group.len() - 1].0.position,
        };
        let name = clip(
            problem
                .trace
                .names
                .shortest(edit.column.as_deref().unwrap_or_default()),
            40,
        );
        let place = format!(
            "{}{}",
            if run.is_single() { "" } else { "any one of " },
            problem.times().place(run)
        );
        let text = format!(
            "{} if {name} is {} at {place}",
            super::effect(*cures),
            clip(&edit.text, 40)
        );
        repairs.found.push(Repair {
            change: Change::Cell(edit.clone()),
            text,
            cures: *cures,
        });
    }
    repairs.remarks.extend(match (groups.len(), tried < total) {
        (_, true) if tried == 0 && trials.left > 0 => {
            Some("no single new value can be proposed for such a comparison".to_owned())
        }
        (_, true) => Some(format!(
            "changes to {} of the evidence's {} were tried",
            grouped(tried),
            counted(total, "cell")
        )),
        (0, false) => Some("no change to a single cell removes it".to_owned()),
        (count, _) => count
            .checked_sub(MOST_SHOWN + 1)
            .map(|more| format!("{} would do as well", counted(more + 1, "other cell"))),
    });
    Ok(())
}
