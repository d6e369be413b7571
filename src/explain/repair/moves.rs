//! The ways in which one bound of a written interval can move.

use std::collections::BTreeMap;

use crate::formula::{Formula, NodeId, Op};
use crate::time::{Interval, Scale, TickInterval, Ticks};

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
        let polarities = polarities(formula);
        let written = |operators: Vec<NodeId>| Self {
            is_monotone: share_polarity(&polarities, &operators),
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
pub enum Polarity {
    Positive,
    Negative,
    /// Under `xor` or `<->`, it can go either way.
    Mixed,
}

impl Polarity {
    fn opposite(self) -> Self {
        match self {
            Self::Positive => Self::Negative,
            Self::Negative => Self::Positive,
            Self::Mixed => Self::Mixed,
        }
    }
}

/// The polarity of each node.
pub fn polarities(formula: &Formula) -> Vec<Polarity> {
    let mut polarities = vec![Polarity::Positive; formula.len()];
    for id in formula.ids().rev() {
        let own = polarities[id.index()];
        for child in formula[id].children() {
            polarities[child.index()] = match formula[id].op() {
                Some(Op::Xor | Op::Iff) => Polarity::Mixed,
                Some(Op::Implies) if formula[id].left() == Some(child) => own.opposite(),
                Some(Op::Not) => own.opposite(),
                _ => own,
            };
        }
    }
    polarities
}

fn share_polarity(polarities: &[Polarity], nodes: &[NodeId]) -> bool {
    let first = polarities[nodes[0].index()];
    first != Polarity::Mixed && nodes.iter().all(|id| polarities[id.index()] == first)
}

/// One bound going one way.
#[derive(Clone, Copy, Debug)]
pub enum BoundMove {
    RaiseUpper,
    DropLower,
    DropUpper,
    RaiseLower,
}

impl BoundMove {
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
