//! How close a verdict was: its margin, and the point that the margin comes from.

use std::sync::Arc;

use super::{Claim, Proof, blame};
use crate::engine::margin::{self, Margin, Point, Visit};
use crate::engine::{At, Problem, direct, term_value};
use crate::error::{ErrorKind, Result};
use crate::formula::{Family, Formula, NodeId, Op, Term};
use crate::number::Number;
use crate::progress::Progress;
use crate::time::{Period, Position};

/// The most margins that an explanation works out without being asked for them.
const MOST_UNASKED: usize = 1 << 30;

/// A margin at one position, with what a report says about it. It outlives the trace.
#[derive(Clone, Debug, PartialEq)]
pub struct Closeness {
    /// As the engine has it, which may be off in its last digits.
    pub margin: Margin,
    /// There is one if the margin is finite.
    pub critical: Option<Critical>,
}

/// The one comparison, at one point, whose margin is the formula's.
#[derive(Clone, Debug, PartialEq)]
pub struct Critical {
    pub node: NodeId,
    pub comparison: String,
    pub moment: Moment,
    /// How far apart the sides are, exactly.
    pub distance: Number,
    /// Those sides that are not plain numbers.
    pub sides: Vec<SideValue>,
    /// `None` if no window leads to it, so that it is the only point.
    pub extreme: Option<Extreme>,
    /// The worst violation, if an outermost `G` or `H` fails by this margin.
    pub violation: Option<Moment>,
}

/// A point as reports name it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    pub position: Position,
    /// The row of the file that is in force. Unless values are held, that is `position`.
    pub row: Position,
    pub when: Period,
}

/// A side of a comparison and its value, as texts.
#[derive(Clone, Debug, PartialEq)]
pub struct SideValue {
    pub term: String,
    pub value: String,
}

/// What sets the critical point apart from the others that the formula looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    /// It comes nearest to giving the other verdict.
    Closest,
    /// It fails by the most.
    Worst,
    /// It holds by the most.
    Best,
}

impl Closeness {
    /// That of the subformula at `node`, which `holds` at `position` or does not.
    pub fn find(
        problem: &Problem,
        node: NodeId,
        position: Position,
        holds: bool,
        progress: &Progress,
    ) -> Result<Self> {
        if !margin::can_be_finite(&problem.formula, node) {
            return Ok(Self {
                margin: Margin::of_condition(holds),
                critical: None,
            });
        }
        let path = margin::descend(problem, node, position, progress)?;
        Ok(Self {
            margin: path[0].margin,
            critical: Critical::at_end_of(&path, problem),
        })
    }

    /// That of the whole formula, judged `at` a position.
    pub fn of_formula(problem: Arc<Problem>, at: At, progress: &Progress) -> Result<Self> {
        let problem = problem.judged_at(at)?;
        let position = at.position_in(&problem.trace)?;
        let truths = direct::evaluate(&problem, [], progress)?;
        let holds = truths.root().value.get(position.index());
        Self::find(&problem, problem.formula.root(), position, holds, progress)
    }

    /// Like [`Self::find`] for what `proof` proves, if the margin is finite and can be had in
    /// about the time of a proof.
    pub fn beside(proof: &Proof, progress: &Progress) -> Result<Option<Self>> {
        let problem = &proof.evaluated.problem;
        if problem.formula.len().saturating_mul(problem.len()) > MOST_UNASKED {
            return Ok(None);
        }
        let Claim { node, run, value } = proof.root;
        match Self::find(problem, node, run.first, value, progress) {
            Ok(closeness) => Ok(closeness.margin.is_finite().then_some(closeness)),
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// The float nearest to the exact margin.
    pub fn to_f64(&self) -> f64 {
        let Some(critical) = &self.critical else {
            return self.margin.to_f64();
        };
        let size = critical.distance.to_f64().min(f64::MAX);
        Margin::new(self.margin.holds(), size).to_f64()
    }

    /// `margin` as a float, which is [`Self::to_f64`] if it is this same margin.
    pub fn refine(&self, margin: Margin) -> f64 {
        if margin == self.margin {
            self.to_f64()
        } else {
            margin.to_f64()
        }
    }
}

impl Critical {
    fn at_end_of(path: &[Visit], problem: &Problem) -> Option<Self> {
        let last = path.last()?;
        if !last.margin.is_finite() {
            return None;
        }
        let labelled = problem.formula.atom_at(last.node)?;
        let inequality = labelled.atom.inequality()?;
        let value = |term: &Term| term_value(term, &problem.trace, last.point.position);
        let left = value(inequality.left);
        let right = value(inequality.right);

        let mut sides = Vec::new();
        if inequality.left.as_number().is_none() {
            sides.push(SideValue::new(inequality.left, left.text_against(&right)));
        }
        if inequality.right.as_number().is_none() {
            sides.push(SideValue::new(inequality.right, right.text_against(&left)));
        }
        let distance = match (left.finite(), right.finite()) {
            (Some(left), Some(right)) => left.minus(right).abs(),
            // The margin is finite, so these are the same infinity.
            _ => Number::ZERO,
        };
        let violation = worst_violation(path, &problem.formula);
        Some(Self {
            node: last.node,
            comparison: labelled.text.clone(),
            moment: Moment::new(last.point, problem),
            distance,
            sides,
            extreme: Extreme::along(path, &problem.formula),
            violation: violation.map(|point| Moment::new(point, problem)),
        })
    }
}

impl Moment {
    fn new(point: Point, problem: &Problem) -> Self {
        Self {
            position: point.position,
            row: problem.trace.row_of(point.position),
            when: Period {
                first: point.time,
                last: point.time,
                scale: problem.times().scale(),
            },
        }
    }

    /// The time as a plain decimal in the trace's unit.
    pub fn decimal(self) -> String {
        self.when.scale.decimal(self.when.first).to_string()
    }
}

impl SideValue {
    fn new(term: &Term, value: String) -> Self {
        let term = term.to_string();
        Self { term, value }
    }
}

impl Extreme {
    /// The first operator with a window tells: it takes either the least margin or the greatest.
    fn along(path: &[Visit], formula: &Formula) -> Option<Self> {
        let holds = path[0].margin.holds();
        for visit in path {
            let Some(Family::Until(until)) = formula[visit.node].op().map(Op::family) else {
                continue;
            };
            // `G` needs every point in order to hold, and `F` in order to fail.
            let needs_all = until.dual == visit.margin.holds();
            if needs_all {
                return Some(Self::Closest);
            }
            return Some(if holds { Self::Best } else { Self::Worst });
        }
        None
    }
}

/// Where the path enters the body of a failing outermost `G` or `H`, if the formula fails.
fn worst_violation(path: &[Visit], formula: &Formula) -> Option<Point> {
    let is_temporal = |visit: &Visit| !blame::is_boolean_operator(formula, visit.node);
    let rank = path.iter().position(is_temporal)?;
    blame::Invariant::of(formula, path[rank].node)?;
    let fails = !path[0].margin.holds() && !path[rank].margin.holds();
    fails.then_some(path.get(rank + 1)?.point)
}
