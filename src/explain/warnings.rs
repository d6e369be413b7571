//! Verdicts that say less than they seem to.

use rustc_hash::FxHashSet;

use super::blame;
use crate::bits::Bits;
use crate::engine::{Problem, Truths};
use crate::formula::{Family, Formula, Kind, NodeId, Op};
use crate::notice::{HeldNotice, Notice, VerdictNotice};
use crate::time::{Axis, Direction, Position, Run, TickInterval, Ticks, Times};

/// More warnings of one kind than this are noise.
const MOST_OF_A_KIND: usize = 3;
/// The columns that a quoted subformula may take.
const WIDTH: usize = 60;

/// The warnings for the verdict at `position`. Of `truths`, only the root's vector need be kept.
pub fn find(problem: &Problem, truths: &Truths, position: Position) -> Vec<Notice> {
    let holds = truths.root().value.get(position.index());
    let mut warnings = Vec::new();
    if holds {
        let untested = untested_implications(&problem.formula, |id| truths.holds_somewhere(id));
        warnings.extend(untested.into_iter().map(Notice::from));
    }
    warnings.extend(empty_windows(problem));
    if position == Position::FIRST {
        warnings.extend(differs_elsewhere(problem, truths, holds));
    }
    warnings
}

pub(super) fn untested_implications(
    formula: &Formula,
    holds_somewhere: impl Fn(NodeId) -> bool,
) -> Vec<VerdictNotice> {
    let untested = |id: NodeId| {
        let Kind::Binary { op, left, .. } = formula[id].kind else {
            return None;
        };
        if op != Op::Implies || holds_somewhere(left) {
            return None;
        }
        Some(VerdictNotice::NeverTriggered {
            condition: formula.brief(left, WIDTH),
            implication: formula.brief(id, WIDTH),
        })
    };
    let warnings = formula.ids().filter_map(untested);
    warnings.take(MOST_OF_A_KIND).collect()
}

/// The positions that an operator can read from wherever it is evaluated.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct WindowKind {
    interval: TickInterval,
    /// `X` and `Y` read only the neighbouring position.
    neighbour_only: bool,
}

impl WindowKind {
    /// Whether it holds a position anywhere in the trace. Distances are the same both ways, so looking ahead is enough.
    fn is_ever_filled(self, times: &Times) -> bool {
        if self.interval.min > times.span() {
            return false;
        }
        if times.is_held() && self.neighbour_only {
            return times.len() > 1 && self.interval.contains(Ticks(1));
        }
        let axis = Axis::new(times, Direction::Future);
        // With even steps, the first position sees every distance that occurs.
        let case_ends = times
            .borders()
            .map(|borders| borders.ends(Direction::Future));
        let is_uniform = times.even_step().is_some() && case_ends.is_none();
        let starts = if is_uniform { 0..1 } else { 0..times.len() };
        let mut window = 0..0;
        for index in starts {
            window = axis.window(index, self.interval, window);
            let is_filled = if self.neighbour_only {
                window.contains(&(index + 1))
            } else {
                !window.is_empty()
            };
            let reached = if self.neighbour_only {
                index + 1
            } else {
                window.start
            };
            let leaves_case = |ends: &Bits| ends.find(true, index..reached).is_some();
            if is_filled && !case_ends.is_some_and(leaves_case) {
                return true;
            }
        }
        false
    }
}

/// The first few operators whose windows never hold a position, one for each such window.
pub(super) fn never_filled(problem: &Problem) -> Vec<NodeId> {
    let formula = &problem.formula;
    let mut seen = FxHashSet::default();
    let is_never_filled = |&id: &NodeId| {
        let family = formula[id].op().map(Op::family);
        let window = WindowKind {
            interval: problem.interval(id),
            neighbour_only: matches!(family, Some(Family::Shift { .. })),
        };
        seen.insert(window) && !window.is_ever_filled(problem.times())
    };
    let timed = formula.ids().filter(|&id| formula[id].timing.is_some());
    timed.filter(is_never_filled).take(MOST_OF_A_KIND).collect()
}

fn empty_windows(problem: &Problem) -> Vec<Notice> {
    let times = problem.times();
    let warning = |id: NodeId| {
        let operator = problem.formula.label(id);
        if times.len() == 1 {
            return VerdictNotice::WindowPastOnlyPosition { operator }.into();
        }
        if times.is_held() {
            return Notice::from(HeldNotice::WindowWithoutTick {
                operator,
                span: times.span(),
                scale: times.scale(),
            });
        }
        Notice::from(VerdictNotice::WindowNeverFilled {
            operator,
            span: times.span(),
            shortest_step: times.gaps().min,
            longest_step: times.gaps().max,
            scale: times.scale(),
        })
    };
    never_filled(problem).into_iter().map(warning).collect()
}

/// A formula that has the other value elsewhere was probably meant for all positions, unless it looks ahead.
pub(super) fn differs_elsewhere(problem: &Problem, truths: &Truths, holds: bool) -> Option<Notice> {
    let formula = &problem.formula;
    let values = &truths.root().value;
    let first = Position::from_index(values.first(!holds)?);
    if is_meant_for_the_start(formula, holds) {
        return None;
    }
    if problem.times().is_held() {
        let span = Run::of(values.runs_of(!holds).next()?)?;
        return Some(Notice::from(HeldNotice::OnlyFirstTick {
            holds,
            formula: formula.brief(formula.root(), WIDTH),
            first: problem.times().place(span),
        }));
    }
    let holding = values.count_ones();
    Some(Notice::from(VerdictNotice::OnlyFirstPosition {
        holds,
        formula: formula.brief(formula.root(), WIDTH),
        others: if holds {
            values.len() - holding
        } else {
            holding
        },
        first: problem.times().place(Run::at(first)),
    }))
}

/// Whether `formula` plainly speaks of the trace from position 1 on. A pass can mislead more, so it takes more.
pub(super) fn is_meant_for_the_start(formula: &Formula, holds: bool) -> bool {
    let looks_ahead =
        |id: NodeId| formula[id].op().and_then(Op::direction) == Some(Direction::Future);
    let covers_the_rest =
        |id: NodeId| formula[id].op() == Some(Op::Always) && formula[id].interval().upper.is_none();
    let mut outermost = blame::outermost(formula, formula.root()).into_iter();
    if holds {
        looks_ahead(formula.root()) || outermost.any(covers_the_rest)
    } else {
        outermost.any(looks_ahead)
    }
}
