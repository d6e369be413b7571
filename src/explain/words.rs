//! One claim of a proof in the user's own names, values and timestamps.

use super::rule::{Rule, Sweep};
use super::{Claim, Proof};
use crate::engine::term_at;
use crate::formula::{Arithmetic, Atom, Family, NodeId, Relation, Term, TermStep, Usage};
use crate::text::clip;
use crate::time::{Axis, Position, Run};
use crate::trace::{Column, Trace};

/// Columns for a subformula within a sentence.
const WIDTH: usize = 48;
/// A longer run is not searched for its least and greatest value.
const SCANNED: usize = 20_000;

/// The value of `term` on `run`, or the range of its values.
fn spell_values(term: &Term, trace: &Trace, run: Run) -> Option<String> {
    if run.is_single() {
        return term_at(term, trace, run.first);
    }
    let column = trace
        .column(term.as_column()?, Usage::Number)
        .filter(|_| run.indices().len() <= SCANNED)?;
    let numbers = run.indices().map(|index| column.number(index));
    let (least, most) = numbers.fold((f64::NAN, f64::NAN), |(least, most), number| {
        (number.min(least), number.max(most))
    });
    let [least, most] = (!least.is_nan()).then(|| [least, most].map(Column::format))?;
    Some(if least == most {
        least
    } else {
        format!("{least} to {most}")
    })
}

/// The values of the one or two columns behind a computed `term`, in parentheses.
fn readings(term: &Term, trace: &Trace, run: Run) -> Option<String> {
    let mut names: Vec<&str> = term.columns().take(8).collect();
    names.dedup();
    if term.as_column().is_some() || !(1..=2).contains(&names.len()) {
        return None;
    }
    let before = run
        .first
        .index()
        .checked_sub(1)
        .filter(|_| term.0.contains(&TermStep::Apply(Arithmetic::Delta)));
    let reading = |name: &&str| {
        let column = trace.column(name, Usage::Number)?;
        Some(
            match (
                before.and_then(|index| column.cell(index)),
                column.cell(run.first.index())?,
            ) {
                (Some(before), now) => format!("{name} goes from {before} to {now}"),
                (None, now) => format!("{name} is {now}"),
            },
        )
    };
    Some(format!(
        " ({})",
        names
            .iter()
            .map(reading)
            .collect::<Option<Vec<_>>>()?
            .join(", ")
    ))
}

/// `x is 884.37, not below 536,` and the like.
fn comparison(
    left: &Term,
    relation: Relation,
    right: &Term,
    trace: &Trace,
    Claim { run, value, .. }: Claim,
) -> String {
    if left.as_number().is_some() && right.as_number().is_none() {
        return comparison(
            right,
            relation.flipped(),
            left,
            trace,
            Claim {
                node: NodeId::default(),
                run,
                value,
            },
        );
    }
    let (name, bound) = (
        clip(&left.to_string(), WIDTH).into_owned(),
        clip(&right.to_string(), WIDTH).into_owned(),
    );
    let bound = match spell_values(right, trace, run) {
        Some(values) if right.as_number().is_none() => format!("{bound} ({values})"),
        _ => bound,
    };
    let (equal, not) = (
        (relation == Relation::Equal) == value,
        if value { "" } else { "not " },
    );
    let verdict = match relation {
        Relation::Equal | Relation::Unequal if equal => return format!("{name} is {bound}"),
        Relation::Equal | Relation::Unequal => format!("not {bound}"),
        Relation::AtMost if !value => format!("above {bound}"),
        Relation::AtLeast if !value => format!("below {bound}"),
        _ => format!("{not}{} {bound}", relation.words()),
    };
    match spell_values(left, trace, run) {
        Some(values) => {
            format!(
                "{name} is {values}{}, {verdict},",
                readings(left, trace, run).unwrap_or_default()
            )
        }
        None => format!("{name} is {verdict}"),
    }
}

impl Proof {
    /// A subformula as sentences name it.
    pub(super) fn name(&self, id: NodeId) -> String {
        match self.formula().atom(id) {
            Some((Atom::Flag(name), _)) => clip(name, WIDTH).into_owned(),
            _ => format!("`{}`", self.formula().brief(id, WIDTH)),
        }
    }

    /// The name of the column whose edge `claim` is about, and whether that is a rise.
    pub(super) fn edge(&self, claim: Claim) -> Option<(String, bool)> {
        let (operand, rises) = self.formula().edge(claim.node)?;
        matches!(self.formula().atom(operand)?.0, Atom::Flag(_))
            .then(|| (self.name(operand), rises))
    }

    /// What `claim` says, without where.
    pub(super) fn what(&self, claim: Claim) -> String {
        let (trace, atom) = (
            &self.evaluated.problem.trace,
            self.formula().atom(claim.node).map(|atom| &atom.0),
        );
        let lacks = |column: &&std::sync::Arc<Column>| {
            column
                .missing
                .as_ref()
                .is_some_and(|missing| missing.find(false, claim.run.indices()).is_none())
        };
        let columns = atom.map(Atom::columns).unwrap_or_default();
        if let Some(column) = columns
            .into_iter()
            .filter_map(|(name, usage)| trace.column(name, usage))
            .find(lacks)
        {
            return format!("{} has no value", clip(&column.name, WIDTH));
        }
        let undefined =
            |term: &Term| claim.run.is_single() && term_at(term, trace, claim.run.first).is_none();
        match atom {
            None if let Some((name, rises)) = self.edge(claim) => {
                let verb = if rises { "rise" } else { "fall" };
                if claim.value {
                    format!("{name} {verb}s")
                } else {
                    format!("{name} does not {verb}")
                }
            }
            Some(Atom::Compare { left, right, .. }) if undefined(left) || undefined(right) => {
                format!("{} is undefined", self.name(claim.node))
            }
            Some(Atom::Compare {
                left,
                relation,
                right,
            }) => comparison(left, *relation, right, trace, claim),
            Some(Atom::Text {
                column,
                equal,
                text,
            }) => {
                let found = trace
                    .column(column, Usage::Text)
                    .and_then(|column| column.cell(claim.run.first.index()));
                match (clip(text, WIDTH), found.filter(|_| claim.run.is_single())) {
                    (text, _) if *equal == claim.value => format!("{column} is \"{text}\""),
                    (text, Some(found)) => {
                        format!("{column} is \"{}\", not \"{text}\",", clip(&found, WIDTH))
                    }
                    (text, None) => format!("{column} is not \"{text}\""),
                }
            }
            _ => format!(
                "{} {}",
                self.name(claim.node),
                if claim.value { "holds" } else { "is false" }
            ),
        }
    }

    /// `at 7 (t=7)` or `throughout 7–9 (t=7 to 10)`.
    pub(super) fn place(&self, run: Run) -> String {
        format!(
            "{} {}",
            if run.is_single() { "at" } else { "throughout" },
            self.evaluated.problem.times().place(run)
        )
    }

    /// The operator of `claim` at its first position, with the rule that proves it there.
    pub(super) fn sweep(&self, claim: Claim) -> Option<(Sweep<'_>, usize, Rule)> {
        let mut sweep =
            Sweep::new(&self.evaluated, claim.node).filter(|_| claim.run.is_single())?;
        let index = sweep.axis.mirror(claim.run.first.index());
        sweep.move_to(index);
        let rule = self.rule(claim.node, &sweep, index);
        Some((sweep, index, rule))
    }

    /// Why `claim` needs no premise, if the timestamps alone settle it.
    pub(super) fn out_of_reach(&self, claim: Claim) -> Option<String> {
        let (problem, node, here) = (
            &self.evaluated.problem,
            &self.formula()[claim.node],
            claim.run.first,
        );
        let (op, times) = (
            node.op().filter(|_| claim.run.is_single())?,
            problem.times(),
        );
        let (axis, place) = (Axis::new(times, op.direction()?), times.place(claim.run));
        let (next, side) = (
            axis.mirror(here.index()) + 1,
            axis.direction.pick("after", "before"),
        );
        match op.family() {
            Family::Shift { .. }
                if axis
                    .neighbour(here.index(), problem.interval(claim.node))
                    .is_some() =>
            {
                None
            }
            Family::Shift { .. } if next == times.len() => {
                Some(format!("there is no position {side} {place}"))
            }
            Family::Shift { .. } => {
                let gap = times.scale().duration(axis.at(next) - axis.at(next - 1));
                Some(format!(
                    "the position {side} {place} is {gap} away, outside {}",
                    node.interval()
                ))
            }
            _ => axis
                .trace_window(here.index(), problem.interval(claim.node))
                .is_empty()
                .then(|| {
                    format!(
                        "the window {} {side} {place} holds no position",
                        node.interval()
                    )
                }),
        }
    }

    /// One line of the proof's tree: the claim, and the rule where its children do not make that plain.
    pub fn statement(&self, claim: Claim) -> String {
        let rule = self.out_of_reach(claim).or_else(|| {
            let (sweep, _, rule) = self.sweep(claim)?;
            let window = Run::of(sweep.axis.mirror_range(sweep.window.clone()))?;
            let at = |index: u32| Position::from_index(sweep.axis.mirror(index as usize));
            Some(match (rule, sweep.until.dual) {
                (Rule::Witness(index), false) => format!("it is met at {}", at(index)),
                (Rule::Witness(index), true) => format!("it is violated at {}", at(index)),
                (Rule::Broken(index), false) => format!("its left side gives out at {}", at(index)),
                (Rule::Broken(index), true) => format!("it is released at {}", at(index)),
                (Rule::Unwitnessed, _) => format!(
                    "its window is {} {window}",
                    if window.is_single() {
                        "position"
                    } else {
                        "positions"
                    }
                ),
                (Rule::Endless, _) => "the trace ends first".to_owned(),
            })
        });
        let open = if self.is_open(claim) { " (open)" } else { "" };
        format!(
            "{} {}{}{open}",
            self.what(claim),
            self.place(claim.run),
            rule.map(|rule| format!(": {rule}")).unwrap_or_default()
        )
    }

    /// Where the operand that `claim` waited for in vain comes nearest to its window.
    pub(super) fn near_miss(&self, claim: Claim) -> Option<String> {
        let (sweep, index, rule) = self
            .sweep(claim)
            .filter(|(sweep, index, _)| !sweep.until.dual && !sweep.holds(*index))?;
        let axis = sweep.axis;
        let interval = self.formula()[claim.node].interval();
        let ticks = self.evaluated.problem.interval(claim.node);
        let distance = |at: usize| axis.at(at) - axis.at(index);
        let near = sweep.find_last_witness(index..sweep.window.start);
        let far = Some(sweep.witness).filter(|&witness| witness < axis.len());
        let is_near = near.is_some_and(|near| {
            far.is_none_or(|far| ticks.min - distance(near) < distance(far) - ticks.max)
        });
        let (at, bound) = if is_near {
            (near?, Some(interval.lower))
        } else {
            (far?, interval.upper)
        };
        let (name, when) = (
            self.name(sweep.operands.1),
            axis.times
                .when(Run::at(Position::from_index(axis.mirror(at)))),
        );
        let subject = match is_near {
            true => format!("{name} holds at {when}"),
            false => format!(
                "the {} {name} is at {when}",
                axis.direction.pick("next", "last")
            ),
        };
        let Some(bound) = bound.filter(|_| is_near || rule == Rule::Unwitnessed) else {
            // It misses no bound. What comes next is still worth knowing; what came before is seldom.
            return axis.direction.pick(Some(subject), None);
        };
        let miss = match super::miss::Miss::of(distance(at), bound, axis.times.scale()) {
            super::miss::Miss::By {
                amount,
                unit: Some(unit),
            } => format!("{amount}{unit}"),
            super::miss::Miss::By { amount, unit: None } => amount.to_string(),
            super::miss::Miss::Just => "just".to_owned(),
            super::miss::Miss::Unmeasured => "far".to_owned(),
        };
        Some(format!(
            "{subject}, {miss} too {}",
            if is_near == axis.direction.is_future() {
                "early"
            } else {
                "late"
            }
        ))
    }
}
