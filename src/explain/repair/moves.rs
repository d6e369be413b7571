//! The ways in which one bound of a written interval can move.

use std::collections::BTreeMap;

use crate::formula::{Formula, Kind, NodeId, Op};
use crate::time::{Interval, Scale, TickInterval, Ticks};

/// With more copies of an interval than this, their polarities are not worked out.
const MOST_COPIES: usize = 16;

/// An interval in the text of a spec.
pub struct WrittenInterval {
    /// The operators that have it. There are several if a `let` or a `rise` has copied one.
    pub operators: Vec<NodeId>,
    /// Whether a longer move of a bound surely achieves what a shorter one does.
    pub is_monotone: bool,
}

impl WrittenInterval {
    /// Those of `formula`, in the order of its text.
    pub fn all(formula: &Formula) -> Vec<Self> {
        let mut by_offset: BTreeMap<usize, Vec<NodeId>> = BTreeMap::new();
        for id in formula.ids() {
            if let Some(timing) = &formula[id].timing {
                by_offset.entry(timing.span.start).or_default().push(id);
            }
        }
        let written = |operators: Vec<NodeId>| Self {
            is_monotone: share_polarity(formula, &operators),
            operators,
        };
        by_offset.into_values().map(written).collect()
    }

    pub fn first(&self) -> NodeId {
        self.operators[0]
    }
}

/// How the whole formula follows one of its nodes.
#[derive(Clone, Copy, PartialEq)]
enum Polarity {
    Positive,
    Negative,
    /// Under `xor` or `<->`, it can go either way.
    Mixed,
}

fn polarity(formula: &Formula, node: NodeId) -> Polarity {
    let mut is_negated = false;
    for child in formula.ancestry(node) {
        let Some(parent) = formula[child].parent else {
            break;
        };
        match formula[parent].kind {
            Kind::Binary {
                op: Op::Xor | Op::Iff,
                ..
            } => return Polarity::Mixed,
            Kind::Binary {
                op: Op::Implies,
                left,
                ..
            } if left == child => is_negated = !is_negated,
            Kind::Unary { op: Op::Not, .. } => is_negated = !is_negated,
            _ => {}
        }
    }
    if is_negated {
        Polarity::Negative
    } else {
        Polarity::Positive
    }
}

fn share_polarity(formula: &Formula, nodes: &[NodeId]) -> bool {
    if nodes.len() > MOST_COPIES {
        return false;
    }
    let first = polarity(formula, nodes[0]);
    first != Polarity::Mixed && nodes[1..].iter().all(|&id| polarity(formula, id) == first)
}

/// One bound going one way.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    RaiseUpper,
    DropLower,
    DropUpper,
    RaiseLower,
}

impl Move {
    /// Those that widen come first, and win a tie.
    pub const ALL: [Self; 4] = [
        Self::RaiseUpper,
        Self::DropLower,
        Self::DropUpper,
        Self::RaiseLower,
    ];

    pub fn moves_upper(self) -> bool {
        matches!(self, Self::RaiseUpper | Self::DropUpper)
    }

    /// How far it can go before it meets the other bound, zero, or the `span` of the trace.
    pub fn room(self, interval: TickInterval, span: Ticks) -> Ticks {
        let TickInterval { min, max } = interval;
        match self {
            Self::RaiseUpper => span - max,
            Self::DropLower => min,
            Self::DropUpper => max - min,
            Self::RaiseLower => max.min(span) - min,
        }
    }

    pub fn apply(self, mut interval: TickInterval, by: Ticks) -> TickInterval {
        match self {
            Self::RaiseUpper => interval.max = interval.max + by,
            Self::DropLower => interval.min = interval.min - by,
            Self::DropUpper => interval.max = interval.max - by,
            Self::RaiseLower => interval.min = interval.min + by,
        }
        interval
    }

    /// `written` with the bound that this moves put where `moved` has it. The other keeps its spelling.
    pub fn rewrite(self, mut written: Interval, moved: TickInterval, scale: Scale) -> Interval {
        if self.moves_upper() {
            written.upper = written.upper.map(|upper| upper.moved_to(moved.max, scale));
        } else {
            written.lower = written.lower.moved_to(moved.min, scale);
        }
        written
    }
}
