//! New values for the numbers of a spec: those that repair it, and the tightest that still hold.
//!
//! Every trial writes the value into the spec's text and binds that afresh, so a `let` changes
//! wherever it is used.

use super::changed_spec::ChangedSpec;
use super::dials::{Dial, DialDirection};
use super::trials::{Effect, Goal, SHORTEST_TRACE, Trials};
use super::turning::Turning;
use super::{BoundChange, Change, NumberChange, Repair, Summary};
use crate::engine::{Problem, Truths, direct};
use crate::error::Result;
use crate::explain::Proof;
use crate::formula::{Atom, Formula, NodeId, Op};
use crate::number::Number;
use crate::progress::Progress;

const MOST_REPAIRS: usize = 3;
const MOST_SLACK: usize = 6;
/// Parsing a byte costs about as much as this many truth values.
const VALUES_A_BYTE: usize = 50;

/// What [`repairs`] or [`slack`] found.
#[derive(Default)]
pub struct Found {
    pub changes: Vec<Repair>,
    /// Whether the search stopped before the last number.
    pub is_cut_short: bool,
}

/// The changes of one threshold or `let` that make the requirement hold, or else remove the violation.
pub fn repairs(proof: &Proof, progress: &Progress) -> Result<Found> {
    let mut search = Search::new(proof, progress);
    // The search for bounds has the plain ones.
    search
        .dials
        .retain(|dial| !dial.is_bound || dial.definition.is_some());
    let cures = search.each(MOST_REPAIRS, |search, dial| search.repair(dial, Goal::Cure))?;
    let has_lesser_goal = proof.focus().node != proof.formula().root();
    if !cures.changes.is_empty() || !has_lesser_goal {
        return Ok(cures);
    }
    search.each(MOST_REPAIRS, |search, dial| {
        search.repair(dial, Goal::Removal)
    })
}

/// For each number that can make a requirement fail, the tightest value with which it holds.
pub fn slack(proof: &Proof, progress: &Progress) -> Result<Found> {
    Search::new(proof, progress).each(MOST_SLACK, Search::slack)
}

struct Search<'a> {
    original: &'a Problem,
    dials: Vec<Dial>,
    trials: Trials<'a>,
    /// How many implications of the original are never put to the test.
    untested: usize,
}

/// The spec with a new value for one number.
struct Rewritten {
    /// The value as it is written.
    text: String,
    spec: ChangedSpec,
    problem: Problem,
}

impl<'a> Search<'a> {
    fn new(proof: &'a Proof, progress: &'a Progress) -> Self {
        let original = &*proof.evaluated.problem;

        Self {
            original,
            dials: Dial::all(original),
            trials: Trials::new(proof, trial_cost(original), progress),
            untested: count_untested(&original.formula, &proof.evaluated.truths),
        }
    }

    /// The first `most` changes that `find` gives, a number at a time.
    fn each(
        &mut self,
        most: usize,
        find: impl Fn(&mut Self, &Dial) -> Result<Option<Repair>>,
    ) -> Result<Found> {
        let mut found = Found::default();
        for dial in self.dials.clone() {
            if found.changes.len() == most || self.trials.ran_out {
                found.is_cut_short = true;
                break;
            }
            found.changes.extend(find(self, &dial)?);
        }
        found.is_cut_short |= self.trials.ran_out;
        Ok(found)
    }

    fn repair(&mut self, dial: &Dial, goal: Goal) -> Result<Option<Repair>> {
        for way in ways(dial.loosens) {
            let meets_goal = |value: &Number| {
                let effect = self.try_value(dial, value)?;
                Ok(effect.is_none_or(|effect| goal.is_met(effect)))
            };
            let Some(crossing) = Turning::new(dial, way, meets_goal).crossing()? else {
                continue;
            };
            let Some(changed) = self.rewrite(dial, &crossing.after) else {
                continue;
            };
            let effect = self.trials.judge(&changed.problem)?;
            if !self.trials.ran_out && goal.is_met(effect) && !self.is_vacuous(&changed.problem)? {
                let summary = Summary::Number(self.describe(dial, &changed));
                return Ok(Some(self.offer(dial, changed, summary, effect)));
            }
        }
        Ok(None)
    }

    fn slack(&mut self, dial: &Dial) -> Result<Option<Repair>> {
        for way in ways(dial.loosens.map(DialDirection::opposite)) {
            let fails = |value: &Number| {
                let effect = self.try_value(dial, value)?;
                Ok(effect.is_none_or(|effect| !effect.cures))
            };
            let Some(crossing) = Turning::new(dial, way, fails).crossing()? else {
                continue;
            };
            if crossing.before == dial.value {
                continue;
            }
            let Some(changed) = self.rewrite(dial, &crossing.before) else {
                continue;
            };
            let effect = self.trials.judge(&changed.problem)?;
            if !self.trials.ran_out && effect.cures {
                let summary = Summary::Slack(self.describe(dial, &changed));
                return Ok(Some(self.offer(dial, changed, summary, effect)));
            }
        }
        Ok(None)
    }

    /// `None` if the spec cannot have `value`, as when two bounds cross, or if the budget is spent.
    /// Either ends a move.
    fn try_value(&mut self, dial: &Dial, value: &Number) -> Result<Option<Effect>> {
        if !self.trials.take()? {
            return Ok(None);
        }
        match self.rewrite(dial, value) {
            Some(changed) => self.trials.judge(&changed.problem).map(Some),
            None => Ok(None),
        }
    }

    /// The spec with `value` for `dial`, if that is a spec in which the requirement branches alike.
    fn rewrite(&self, dial: &Dial, value: &Number) -> Option<Rewritten> {
        let formula = &self.original.formula;
        let mut text = dial.write(value);
        // Without the space, `x<-1` could be read as an arrow.
        if value.sign() < 0 && formula.source.text[..dial.span.start].ends_with('<') {
            text.insert(0, ' ');
        }
        let spec = ChangedSpec::new(formula, &dial.span, &text)?;
        let problem = spec.bind_like(self.original)?;
        Some(Rewritten {
            text,
            spec,
            problem,
        })
    }

    /// Whether the change keeps an implication from ever being tested, which repairs nothing.
    fn is_vacuous(&self, changed: &Problem) -> Result<bool> {
        let truths = direct::evaluate(changed, [], &Progress::default())?;
        Ok(count_untested(&changed.formula, &truths) > self.untested)
    }

    fn offer(&self, dial: &Dial, changed: Rewritten, summary: Summary, effect: Effect) -> Repair {
        Repair {
            affected: changed.spec.affected(&self.original.formula),
            change: Change::Number {
                span: dial.span.clone(),
                text: changed.text,
            },
            summary,
            cures: effect.cures,
            cures_only_its_case: false,
        }
    }

    fn describe(&self, dial: &Dial, changed: &Rewritten) -> NumberChange {
        let formula = &self.original.formula;
        let old = label(formula, dial.node);
        let mut alike = Vec::new();
        for other in &self.dials {
            let is_alike = other.value == dial.value && label(formula, other.node) == old;
            if is_alike && other.definition == dial.definition && !alike.contains(&other.node) {
                alike.push(other.node);
            }
        }
        let rank = alike.iter().position(|&node| node == dial.node);
        let names_operator = dial.is_bound && dial.definition.is_none();
        let told = BoundChange {
            new: match &dial.definition {
                Some(name) => format!("let {name} = {}", changed.text),
                None => label(&changed.problem.formula, dial.node),
            },
            old: if names_operator {
                old
            } else {
                formula.source.slice(&dial.span).to_owned()
            },
            alike: alike.len(),
            number: rank.unwrap_or(0) + 1,
        };
        NumberChange {
            told,
            definition: dial.definition.clone(),
        }
    }
}

/// How many implications have a left side that holds nowhere.
fn count_untested(formula: &Formula, truths: &Truths) -> usize {
    let implications = formula
        .ids()
        .filter(|&id| formula[id].op() == Some(Op::Implies));
    let conditions = implications.filter_map(|id| formula[id].left());
    conditions.filter(|&id| !truths.holds_somewhere(id)).count()
}

/// The known way, or else both.
fn ways(known: Option<DialDirection>) -> Vec<DialDirection> {
    match known {
        Some(way) => vec![way],
        None => vec![DialDirection::Up, DialDirection::Down],
    }
}

/// What binding `problem` afresh and evaluating it costs, in operators.
fn trial_cost(problem: &Problem) -> usize {
    let formula = &problem.formula;
    let mut cost = formula.len();
    for labelled in formula.atoms() {
        if let Atom::Compare { left, right, .. } = &labelled.atom {
            cost += left.0.len() + right.0.len() - 2;
        }
    }
    cost + formula.source.text.len() * VALUES_A_BYTE / problem.len().max(SHORTEST_TRACE)
}

/// A comparison, or an operator with its interval.
fn label(formula: &Formula, id: NodeId) -> String {
    match formula.atom_at(id) {
        Some(labelled) => labelled.text.clone(),
        None => formula.label(id),
    }
}
