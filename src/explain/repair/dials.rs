//! The numbers of a spec that can be changed: thresholds, bounds, and the `let`s that name them.

use std::collections::BTreeMap;
use std::ops::Range;

use super::moves::{Polarity, polarities};
use crate::engine::{Problem, term_decimals};
use crate::formula::{Atom, Family, NodeId, NumberSource, Op, Relation, Term, TermStep};
use crate::number::Number;
use crate::time::{Bound, Ticks, Unit};

/// Beyond every integer of 128 bits, as a power of ten.
const WIDEST_THRESHOLD: i32 = 40;

/// Up or down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DialDirection {
    Up,
    Down,
}

impl DialDirection {
    pub fn opposite(self) -> Self {
        match self {
            Self::Up => Self::Down,
            Self::Down => Self::Up,
        }
    }

    fn up_if(is_up: bool) -> Self {
        if is_up { Self::Up } else { Self::Down }
    }
}

/// One number in the text of a spec, with all that the requirement makes of it.
#[derive(Clone, Debug)]
pub struct Dial {
    /// The text that a new value replaces.
    pub span: Range<usize>,
    pub value: Number,
    /// The `let` whose body it is.
    pub definition: Option<String>,
    /// The first node that uses it.
    pub node: NodeId,
    /// Whether it is only a bound of intervals.
    pub is_bound: bool,
    /// The unit to write after a new value.
    pub unit: Option<Unit>,
    /// The way that can only make the requirement easier to meet, if one is known.
    pub loosens: Option<DialDirection>,
    /// A step of ten to this power passes over nothing in the trace. `None` if no such step is known.
    pub finest: Option<i32>,
    /// A move of ten to this power passes everything in the trace.
    pub widest: i32,
}

impl Dial {
    /// Those of `problem`, in the order of its text.
    pub fn all(problem: &Problem) -> Vec<Self> {
        let polarities = polarities(&problem.formula);
        let mut by_offset: BTreeMap<usize, Self> = BTreeMap::new();
        for id in problem.formula.ids() {
            for mut dial in thresholds(problem, id)
                .into_iter()
                .chain(bounds(problem, id))
            {
                dial.loosens = match polarities[id.index()] {
                    Polarity::Positive => dial.loosens,
                    Polarity::Negative => dial.loosens.map(DialDirection::opposite),
                    Polarity::Mixed => None,
                };
                let entry = by_offset.entry(dial.span.start);
                entry.and_modify(|known| known.merge(&dial)).or_insert(dial);
            }
        }
        by_offset.into_values().collect()
    }

    /// A threshold of which nothing is known yet.
    fn new(source: &NumberSource, value: Number, node: NodeId) -> Self {
        let definition = source.definition.as_deref();
        Self {
            span: definition.map_or(&source.span, |named| &named.body).clone(),
            widest: WIDEST_THRESHOLD.max(value.magnitude() + 1),
            value,
            definition: definition.map(|named| named.name.clone()),
            node,
            is_bound: false,
            unit: None,
            loosens: None,
            finest: None,
        }
    }

    /// Takes in another use of the same number.
    fn merge(&mut self, other: &Self) {
        self.is_bound &= other.is_bound;
        if self.loosens != other.loosens {
            self.loosens = None;
        }
        self.finest = self.finest.min(other.finest);
        self.widest = self.widest.min(other.widest);
    }

    /// `value` as the spec should have it.
    pub fn write(&self, value: &Number) -> String {
        match self.unit {
            Some(unit) => format!("{value}{unit}"),
            None => value.to_string(),
        }
    }
}

/// The numbers of the inequality at `id` that are a whole side, or have a name.
fn thresholds(problem: &Problem, id: NodeId) -> Vec<Dial> {
    let atom = problem.formula.atom_at(id).map(|labelled| &labelled.atom);
    let Some(inequality) = atom.and_then(Atom::inequality) else {
        return Vec::new();
    };
    let is_less = matches!(inequality.relation, Relation::Less | Relation::AtMost);
    let left = ComparedSide {
        term: inequality.left,
        other: inequality.right,
        loosens: DialDirection::up_if(!is_less),
    };
    let right = ComparedSide {
        term: inequality.right,
        other: inequality.left,
        loosens: DialDirection::up_if(is_less),
    };

    let mut sources = problem.formula[id].numbers.iter();
    let mut dials = Vec::new();
    for side in [left, right] {
        let numbers = side.term.0.iter().filter_map(|step| match step {
            TermStep::Number(number) => Some(number),
            _ => None,
        });
        for (number, source) in numbers.zip(&mut sources) {
            let mut dial = Dial::new(source, number.clone(), id);
            if side.term.as_number().is_some() {
                let decimals = term_decimals(side.other, &problem.trace);
                dial.loosens = Some(side.loosens);
                dial.finest = decimals.map(|decimals| -(decimals as i32));
            } else if dial.definition.is_none() {
                continue;
            }
            dials.push(dial);
        }
    }
    dials
}

/// A side of an inequality.
struct ComparedSide<'a> {
    term: &'a Term,
    other: &'a Term,
    /// Where it must go for the inequality to hold more often.
    loosens: DialDirection,
}

/// The bounds that are written in the interval at `id`, except for a plain 0 at its start.
fn bounds(problem: &Problem, id: NodeId) -> Vec<Dial> {
    let node = &problem.formula[id];
    let Some(timing) = &node.timing else {
        return Vec::new();
    };
    let wider_is_harder = match node.op().map(Op::family) {
        Some(Family::Until(until)) => until.dual,
        Some(Family::Shift { weak, .. }) => weak,
        _ => false,
    };
    let mut dials = Vec::new();
    if let Some(source) = &timing.lower {
        let mut dial = bound(problem, id, source, timing.interval.lower);
        dial.loosens = Some(DialDirection::up_if(wider_is_harder));
        if dial.definition.is_some() || dial.value != Number::ZERO || timing.upper == timing.lower {
            dials.push(dial);
        }
    }
    if let Some(source) = &timing.upper
        && let Some(upper) = timing.interval.upper
    {
        let mut dial = bound(problem, id, source, upper);
        dial.loosens = Some(DialDirection::up_if(!wider_is_harder));
        dials.push(dial);
    }
    dials
}

fn bound(problem: &Problem, id: NodeId, source: &NumberSource, bound: Bound) -> Dial {
    let times = problem.times();
    let scale = times.scale();
    let in_own_unit = |ticks: Ticks| {
        let length = Number::from(scale.decimal(ticks));
        let Some((own, of_trace)) = bound.unit.zip(scale.unit) else {
            return length;
        };
        let seconds = length.times(&of_trace.seconds().into());
        seconds.divided_by(&own.seconds().into()).unwrap_or(length)
    };
    let mut dial = Dial::new(source, bound.value.into(), id);
    let reach = in_own_unit(times.horizon() - times.at(0)).max(dial.value.clone());
    // A bound that ends in a digit has its unit from elsewhere in the interval, if it has one.
    let written = problem.formula.source.slice(&dial.span);
    if dial.definition.is_some() || !written.ends_with(|c: char| c.is_ascii_digit()) {
        dial.unit = bound.unit;
    }
    dial.is_bound = true;
    dial.finest = Some(in_own_unit(Ticks(1)).magnitude());
    dial.widest = reach.magnitude() + 1;
    dial
}
