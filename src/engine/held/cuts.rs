//! The ticks at which some subformula changes its value or its openness.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::bits::Bits;
use crate::engine::signal::Signal;
use crate::engine::traversal::{Domain, Operands, traverse};
use crate::error::Result;
use crate::formula::{Connective, Family, Formula, Kind, NodeId, Op, Until};
use crate::progress::Progress;
use crate::time::{Axis, Direction, TickInterval, Ticks, Times};

const TICK: Ticks = Ticks(1);

/// A formula on pieces, on each of which its atoms are constant.
#[derive(Clone, Copy)]
pub struct Uncut<'a> {
    pub formula: &'a Formula,
    pub times: &'a Times,
    /// By atom.
    pub atoms: &'a [Arc<Bits>],
    /// By node.
    pub intervals: &'a [TickInterval],
}

/// Where to cut the pieces so that every subformula is constant on each. The ticks rise.
///
/// The tick `judged` becomes a piece of its own, and the windows that the outermost operators
/// have there end at cuts. So it is with the nearest violation of an outermost `G` or `H`.
/// Violations and reasons then keep within those windows.
pub fn cuts(uncut: Uncut<'_>, judged: Ticks) -> Result<Vec<Ticks>> {
    let root = uncut.formula.root();
    let mut domain = SignalDomain {
        uncut,
        judged,
        outermost: outermost(uncut.formula, root).into_iter().collect(),
        cuts: around(uncut, root, judged),
        in_order: 0,
    };
    traverse(uncut.formula, &mut domain, [], &Progress::default())?;
    domain.put_in_order();
    Ok(domain.cuts)
}

/// The operators of until's family that `top` is or reaches through Boolean operators only.
fn outermost(formula: &Formula, top: NodeId) -> Vec<NodeId> {
    let mut found = Vec::new();
    let mut pending = vec![top];
    while let Some(id) = pending.pop() {
        match formula[id].op().map(Op::family) {
            Some(Family::Not | Family::Boolean(_)) => pending.extend(formula[id].children()),
            Some(Family::Until(_)) => found.push(id),
            Some(Family::Shift { .. }) | None => {}
        }
    }
    found
}

/// The edges of `tick`, and of the windows that the outermost operators of `top` have there.
fn around(uncut: Uncut<'_>, top: NodeId, tick: Ticks) -> Vec<Ticks> {
    let mut cuts = vec![tick, tick + TICK];
    for id in outermost(uncut.formula, top) {
        let window = window(uncut, id, tick);
        cuts.extend([window.start, window.end]);
    }
    cuts
}

/// The ticks that the operator `id` looks at from `tick`.
fn window(uncut: Uncut<'_>, id: NodeId, tick: Ticks) -> Range<Ticks> {
    let TickInterval { min, max } = uncut.intervals[id.index()];
    match uncut.formula[id].op().and_then(Op::direction) {
        Some(Direction::Past) => tick - max..tick - min + TICK,
        _ => tick + min..tick + max + TICK,
    }
}

/// A subformula's value at every tick, and where more of the trace could change it.
struct HeldTruth {
    value: Signal,
    open: Signal,
}

impl HeldTruth {
    fn first_open(&self) -> Option<Ticks> {
        Some(self.open.spans().next()?.start)
    }

    /// The nearest tick of `window` at which it is false for good, or else false at all.
    fn nearest_violation(&self, window: &Range<Ticks>, direction: Direction) -> Option<Ticks> {
        let nearest = |failing: Signal| {
            let clip = |span: Range<Ticks>| span.start.max(window.start)..span.end.min(window.end);
            let mut within = failing.spans().map(clip).filter(|span| !span.is_empty());
            match direction {
                Direction::Future => Some(within.next()?.start),
                Direction::Past => Some(within.next_back()?.end - TICK),
            }
        };
        let settled = self
            .value
            .zip(&self.open, |holds, is_open| !holds && !is_open);
        nearest(settled).or_else(|| nearest(self.value.negated_if(true)))
    }

    /// The value from `start` on, with `assumed` wherever it is open.
    fn assuming(&self, assumed: bool, start: Ticks) -> Signal {
        let choose = |value: bool, is_open: bool| if is_open { assumed } else { value };
        self.value.since(start).zip(&self.open.since(start), choose)
    }
}

/// Evaluates a formula on signals, and collects their changes.
struct SignalDomain<'a> {
    uncut: Uncut<'a>,
    judged: Ticks,
    outermost: FxHashSet<NodeId>,
    cuts: Vec<Ticks>,
    /// How many cuts there were when they were last put in order.
    in_order: usize,
}

impl SignalDomain<'_> {
    fn collect(&mut self, signal: &Signal) {
        self.cuts.extend_from_slice(signal.changes());
        // Many subformulas change at the same ticks, and the repeats must not pile up.
        if self.cuts.len() > 2 * self.in_order + self.uncut.times.len() {
            self.put_in_order();
        }
    }

    /// Cuts around the violation that explains `id`, if that is a failing outermost `G` or `H`.
    fn collect_violation(&mut self, id: NodeId, body: &HeldTruth) {
        let Kind::Unary { op, operand } = self.uncut.formula[id].kind else {
            return;
        };
        if !matches!(op, Op::Always | Op::Historically) || !self.outermost.contains(&id) {
            return;
        }
        let window = window(self.uncut, id, self.judged);
        let direction = op.direction().unwrap_or(Direction::Future);
        if let Some(violation) = body.nearest_violation(&window, direction) {
            self.cuts.extend(around(self.uncut, operand, violation));
        }
    }

    fn put_in_order(&mut self) {
        // The stable sort merges stretches that are in order already.
        self.cuts.sort();
        self.cuts.dedup();
        self.in_order = self.cuts.len();
    }
}

impl Domain for SignalDomain<'_> {
    type Value = HeldTruth;

    fn interval(&self, id: NodeId) -> TickInterval {
        self.uncut.intervals[id.index()]
    }

    fn leaf(&mut self, id: NodeId) -> HeldTruth {
        let axis = Axis::new(self.uncut.times, Direction::Future);
        let value = match self.uncut.formula[id].kind {
            Kind::Atom { atom, negated } => {
                Signal::of_pieces(&self.uncut.atoms[atom], axis).negated_if(negated)
            }
            kind => Signal::constant(kind == Kind::Constant(true), axis.extent()),
        };
        HeldTruth {
            open: Signal::constant(false, value.extent()),
            value,
        }
    }

    fn apply(&mut self, id: NodeId, op: Op, operands: Operands<&HeldTruth>) -> HeldTruth {
        let application = Application {
            op,
            interval: self.interval(id),
            operands,
        };
        let values = operands.map(|operand| &operand.value);
        let truth = HeldTruth {
            value: Signal::of(op.family(), application.interval, values),
            open: application.open(),
        };
        // A Boolean operator changes only where an operand does.
        if op.direction().is_some() {
            self.collect(&truth.value);
            self.collect(&truth.open);
            self.collect_violation(id, operands.right());
        }
        truth
    }
}

/// An operator with the truth of its operands.
struct Application<'a> {
    op: Op,
    interval: TickInterval,
    operands: Operands<&'a HeldTruth>,
}

impl Application<'_> {
    /// Where the result is open, by the rule that [`Truth`](crate::engine::Truth) applies to vectors.
    ///
    /// Open ticks mostly lie near the end, so it looks only at those that they can affect.
    fn open(&self) -> Signal {
        let right = self.operands.right();
        let extent = right.value.extent();
        if let Family::Boolean(Connective::Parity { .. }) = self.op.family() {
            let left = self.operands.left().expect("a connective is binary");
            return left.open.zip(&right.open, |left, right| left || right);
        }
        let operands = self.operands.left().into_iter().chain([right]);
        let mut first_open = operands.filter_map(HeldTruth::first_open).min();
        if self.op.direction() == Some(Direction::Future) {
            first_open.get_or_insert(extent.end - TICK);
        }
        let Some(first_open) = first_open else {
            return Signal::constant(false, extent);
        };
        let reach = match self.op.family() {
            Family::Not | Family::Boolean(_) => Ticks(0),
            Family::Shift { .. } => TICK,
            Family::Until(_) => self.interval.max.max(Ticks(0)),
        };
        let start = extent.start.max(first_open - reach);
        let surely = self.assuming(false, start);
        let possibly = self.assuming(true, start);
        let open = surely.zip(&possibly, |surely, possibly| surely != possibly);
        open.widened(extent)
    }

    /// The result from `start` on, if all that is open turns out so as to make it `assumed`.
    fn assuming(&self, assumed: bool, start: Ticks) -> Signal {
        let left_assumed = assumed != (self.op == Op::Implies);
        let right_assumed = assumed != (self.op == Op::Not);
        let left = self.operands.left();
        let left = left.map(|left| left.assuming(left_assumed, start));
        let right = &self.operands.right().assuming(right_assumed, start);
        let operands = match &left {
            Some(left) => Operands::Binary { left, right },
            None => Operands::Unary(right),
        };
        let extent = right.extent();
        match self.op.family() {
            Family::Shift {
                direction: Direction::Future,
                ..
            } => {
                let within = Signal::of(self.op.family(), self.interval, operands);
                overwritten(&within, extent.end - TICK..extent.end, assumed)
            }
            Family::Until(until) if until.direction.is_future() => {
                // A weak until differs from the strong one only in the unfinished tail.
                let strong = Family::Until(Until {
                    weak: false,
                    ..until
                });
                let within = Signal::of(strong, self.interval, operands);
                if assumed == until.dual {
                    return within;
                }
                let unbroken = left.map(|left| left.negated_if(until.dual));
                let tail = self.unfinished_tail(unbroken.as_ref(), extent);
                overwritten(&within, tail, assumed)
            }
            family => Signal::of(family, self.interval, operands),
        }
    }

    /// The ticks from which an until whose left operand is `left` could find a witness after the end.
    fn unfinished_tail(&self, left: Option<&Signal>, extent: Range<Ticks>) -> Range<Ticks> {
        let mut start = extent.end - TICK - self.interval.max;
        if let Some(left) = left {
            let last = left.spans().next_back();
            let to_the_end = last.filter(|span| span.end == extent.end);
            start = start.max(to_the_end.map_or(extent.end, |span| span.start));
        }
        start..extent.end
    }
}

/// `signal` with `value` throughout `span`.
fn overwritten(signal: &Signal, span: Range<Ticks>, value: bool) -> Signal {
    let inside = Signal::within(span, signal.extent());
    signal.zip(
        &inside,
        |old, is_inside| if is_inside { value } else { old },
    )
}
