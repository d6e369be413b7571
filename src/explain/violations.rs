//! Where an outermost `G` or `H` finds its operand false.

use crate::bits::Bits;
use crate::engine::{Problem, Truths};
use crate::formula::{Connective, Family, Formula, Kind, NodeId, Op};
use crate::text::{counted, grouped, listed};
use crate::time::{Axis, Direction, Position, Run, Times};

/// The operand of `id`, if that is a `G` or an `H`.
pub fn body(formula: &Formula, id: NodeId) -> Option<NodeId> {
    if let Kind::Unary {
        op: Op::Always | Op::Historically,
        operand,
    } = formula[id].kind
    {
        Some(operand)
    } else {
        None
    }
}

/// `top` and the nodes below it through Boolean operators only, taking the children that `follows` accepts.
pub fn spine(
    formula: &Formula,
    top: NodeId,
    follows: impl Fn(NodeId, usize, NodeId) -> bool,
) -> Vec<NodeId> {
    let (mut nodes, mut pending) = (Vec::new(), vec![top]);
    while let Some(id) = pending.pop() {
        nodes.push(id);
        if formula[id].op().is_some_and(|op| op.direction().is_none()) {
            let children: Vec<_> = formula[id]
                .children()
                .enumerate()
                .filter(|&(side, child)| follows(id, side, child))
                .collect();
            pending.extend(children.iter().rev().map(|child| child.1));
        }
    }
    nodes
}

/// The subformulas whose truth [`Violations::find`] reads.
pub fn needed(formula: &Formula) -> Vec<NodeId> {
    spine(formula, formula.root(), |_, _, _| true)
        .into_iter()
        .flat_map(|id| [Some(id), body(formula, id)])
        .flatten()
        .collect()
}

/// The outermost `G` and `H` under `top` that fail at `position` and have a part in `top`'s value there.
pub fn to_blame(
    formula: &Formula,
    truths: &Truths,
    top: NodeId,
    position: Position,
) -> Vec<NodeId> {
    let value = |id: NodeId| truths[id].value.get(position.index());
    let has_part = |id: NodeId, side: usize, child: NodeId| match formula[id].op().map(Op::family) {
        Some(Family::Boolean(Connective::Gate { decisive, wins })) => {
            value(id) != wins || value(child) == decisive[side]
        }
        _ => true,
    };
    spine(formula, top, has_part)
        .into_iter()
        .filter(|&id| body(formula, id).is_some() && !value(id))
        .collect()
}

/// How many positions are violations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ViolationCounts {
    /// Those that no continuation of the trace can undo.
    pub settled: usize,
    pub open: usize,
}

impl ViolationCounts {
    pub fn total(self) -> usize {
        self.settled + self.open
    }
}

#[derive(Clone, Debug)]
pub struct Violations {
    /// The operand of each operator to blame, and where that operator finds it false.
    sources: Vec<(NodeId, Bits)>,
    direction: Direction,
    /// The violations that no continuation of the trace can undo, and the others.
    pub settled: Bits,
    pub open: Bits,
    counts: ViolationCounts,
}

impl Violations {
    /// Those that make the formula fail at `position`.
    pub fn find(problem: &Problem, truths: &Truths, position: Position) -> Option<Self> {
        Self::of(
            problem,
            truths,
            &to_blame(&problem.formula, truths, problem.formula.root(), position),
            position,
        )
    }

    /// Those of `operators`, which are `G` or `H` and fail at `position`.
    pub(super) fn of(
        problem: &Problem,
        truths: &Truths,
        operators: &[NodeId],
        position: Position,
    ) -> Option<Self> {
        let direction = |id: NodeId| problem.formula[id].op().and_then(Op::direction);
        let nowhere = Bits::repeat(false, problem.len());
        let (mut settled, mut all, mut sources) = (nowhere.clone(), nowhere.clone(), Vec::new());
        for &operator in operators {
            let (body, mut window) = (body(&problem.formula, operator)?, nowhere.clone());
            window.fill(
                Axis::new(problem.times(), direction(operator)?)
                    .trace_window(position.index(), problem.interval(operator)),
            );
            let failing = window.zip(&truths[body].value, |window, value| window & !value);
            settled = &settled
                | &failing.zip(
                    truths[body].open.as_deref().unwrap_or(&nowhere),
                    |failing, open| failing & !open,
                );
            all = &all | &failing;
            sources.push((body, failing));
        }
        let open = &all ^ &settled;
        let counts = ViolationCounts {
            settled: settled.count_ones(),
            open: open.count_ones(),
        };
        Some(Self {
            sources,
            direction: direction(*operators.first()?)?,
            settled,
            open,
            counts,
        })
    }

    /// How many are settled, and how many open.
    pub fn counts(&self) -> ViolationCounts {
        self.counts
    }

    /// The nearest settled violation, or the nearest open one if there is no other.
    pub fn nearest(&self) -> Position {
        let among = if self.counts.settled > 0 {
            &self.settled
        } else {
            &self.open
        };
        let found = self
            .direction
            .pick(among.first(true), among.rfind(true, 0..among.len()));
        Position::from_index(found.unwrap_or(0))
    }

    /// The subformula that is violated at `position`, a settled violation before an open one.
    pub fn body_at(&self, truths: &Truths, position: Position) -> Option<NodeId> {
        let failing = self
            .sources
            .iter()
            .filter(|(_, failing)| failing.get(position.index()));
        failing
            .map(|source| source.0)
            .min_by_key(|&body| truths[body].is_open(position.index()))
    }

    /// `3 violations`, or `1 settled violation and 2 open`.
    pub fn tally(&self) -> String {
        match [self.counts.settled, self.counts.open] {
            [settled, 0] => counted(settled, "violation"),
            [0, open] => counted(open, "open violation"),
            [settled, open] => {
                format!(
                    "{} and {} open",
                    counted(settled, "settled violation"),
                    grouped(open)
                )
            }
        }
    }

    /// A line each for the settled and the open ones, with the first `most` ranges.
    pub fn places(&self, times: &Times, most: usize) -> Vec<String> {
        let kinds = [
            ("settled violation", &self.settled, ""),
            (
                "open violation",
                &self.open,
                "; the trace ends too soon to tell",
            ),
        ];
        let line = |((noun, bits, note), count): ((&str, &Bits, &str), usize)| {
            let places = listed(
                bits.runs().filter_map(Run::of).enumerate().map(|(k, run)| {
                    if k < most {
                        times.place(run).to_string()
                    } else {
                        String::new()
                    }
                }),
                most,
            );
            let ranges = if places.ends_with(" 1 more") {
                " range"
            } else if places.ends_with("more") {
                " ranges"
            } else {
                ""
            };
            format!("{} at {places}{ranges}{note}", counted(count, noun))
        };
        kinds
            .into_iter()
            .zip([self.counts.settled, self.counts.open])
            .filter(|(_, count)| *count > 0)
            .map(line)
            .collect()
    }
}
