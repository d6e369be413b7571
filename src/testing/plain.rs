//! The semantics, read off the definitions with no thought for speed. It shares no code with the engines.

use std::ops::Not;

use super::Sample;
use crate::bits::Bits;
use crate::formula::{Formula, Kind, NodeId, Op};
use crate::time::{Bound, Interval};

/// A truth value that may be unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kleene {
    pub surely: bool,
    pub possibly: bool,
}

impl Kleene {
    pub const UNKNOWN: Self = Self {
        surely: false,
        possibly: true,
    };

    pub fn known(value: bool) -> Self {
        Self {
            surely: value,
            possibly: value,
        }
    }

    pub fn is_known(self) -> bool {
        self.surely == self.possibly
    }

    fn and(self, other: Self) -> Self {
        Self {
            surely: self.surely && other.surely,
            possibly: self.possibly && other.possibly,
        }
    }

    fn or(self, other: Self) -> Self {
        !(!self).and(!other)
    }

    fn iff(self, other: Self) -> Self {
        if self.is_known() && other.is_known() {
            Self::known(self == other)
        } else {
            Self::UNKNOWN
        }
    }
}

impl Not for Kleene {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            surely: !self.possibly,
            possibly: !self.surely,
        }
    }
}

/// What may come after the last position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Final,
    MayGoOn,
}

/// All that an operator depends on besides its operands. Times and bounds count half units.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub times: &'a [i64],
    pub interval: Interval,
    pub ending: Ending,
}

fn halves(bound: Bound) -> i64 {
    (2.0 * bound.value.to_f64()) as i64
}

fn not(values: &[Kleene]) -> Vec<Kleene> {
    values.iter().map(|&value| !value).collect()
}

fn pointwise(a: &[Kleene], b: &[Kleene], combine: fn(Kleene, Kleene) -> Kleene) -> Vec<Kleene> {
    a.iter().zip(b).map(|(&a, &b)| combine(a, b)).collect()
}

impl Setting<'_> {
    /// `a op b` at every position, or `op b` if `op` is unary.
    pub fn apply(self, op: Op, a: &[Kleene], b: &[Kleene]) -> Vec<Kleene> {
        let indices = 0..self.times.len();
        let truth = vec![Kleene::known(true); self.times.len()];
        match op {
            Op::Not => not(b),
            Op::And => pointwise(a, b, Kleene::and),
            Op::Or => pointwise(a, b, Kleene::or),
            Op::Implies => pointwise(&not(a), b, Kleene::or),
            Op::Iff => pointwise(a, b, Kleene::iff),
            Op::Xor => not(&pointwise(a, b, Kleene::iff)),
            Op::Next => indices.map(|i| self.next(b, i)).collect(),
            Op::Previous => indices.map(|i| self.previous(b, i)).collect(),
            Op::Until => indices.map(|i| self.until(a, b, i)).collect(),
            Op::Since => indices.map(|i| self.since(a, b, i)).collect(),
            Op::WeakNext => not(&self.apply(Op::Next, a, &not(b))),
            Op::WeakPrevious => not(&self.apply(Op::Previous, a, &not(b))),
            Op::Release => not(&self.apply(Op::Until, &not(a), &not(b))),
            Op::Trigger => not(&self.apply(Op::Since, &not(a), &not(b))),
            Op::Eventually => self.apply(Op::Until, &truth, b),
            Op::Once => self.apply(Op::Since, &truth, b),
            Op::Always => not(&self.apply(Op::Eventually, a, &not(b))),
            Op::Historically => not(&self.apply(Op::Once, a, &not(b))),
            Op::WeakUntil => {
                let until = self.apply(Op::Until, a, b);
                let always = self.apply(Op::Always, a, a);
                pointwise(&until, &always, Kleene::or)
            }
            Op::StrongRelease => not(&self.apply(Op::WeakUntil, &not(a), &not(b))),
        }
    }

    fn is_below_upper(self, distance: i64) -> bool {
        let Some(upper) = self.interval.upper else {
            return true;
        };
        distance < halves(upper) || upper.closed && distance == halves(upper)
    }

    /// Whether the time from `earlier` to `later` lies in the interval.
    fn spans(self, earlier: usize, later: usize) -> Kleene {
        let distance = self.times[later] - self.times[earlier];
        let lower = self.interval.lower;
        let is_above_lower = distance > halves(lower) || lower.closed && distance == halves(lower);
        Kleene::known(is_above_lower && self.is_below_upper(distance))
    }

    /// The value of anything at a position after the last.
    fn beyond(self) -> Kleene {
        match self.ending {
            Ending::Final => Kleene::known(false),
            Ending::MayGoOn => Kleene::UNKNOWN,
        }
    }

    fn next(self, b: &[Kleene], i: usize) -> Kleene {
        match b.get(i + 1) {
            Some(&next) => self.spans(i, i + 1).and(next),
            None => self.beyond(),
        }
    }

    fn previous(self, b: &[Kleene], i: usize) -> Kleene {
        match i.checked_sub(1) {
            Some(before) => self.spans(before, i).and(b[before]),
            None => Kleene::known(false),
        }
    }

    fn until(self, a: &[Kleene], b: &[Kleene], i: usize) -> Kleene {
        let last = self.times.len() - 1;
        let mut found = Kleene::known(false);
        let mut a_so_far = Kleene::known(true);
        for j in i..=last {
            found = found.or(self.spans(i, j).and(b[j]).and(a_so_far));
            a_so_far = a_so_far.and(a[j]);
        }
        let has_time_left = Kleene::known(self.is_below_upper(self.times[last] - self.times[i]));
        found.or(has_time_left.and(self.beyond()).and(a_so_far))
    }

    fn since(self, a: &[Kleene], b: &[Kleene], i: usize) -> Kleene {
        let mut found = Kleene::known(false);
        let mut a_so_far = Kleene::known(true);
        for j in (0..=i).rev() {
            found = found.or(self.spans(j, i).and(b[j]).and(a_so_far));
            a_so_far = a_so_far.and(a[j]);
        }
        found
    }
}

/// For each node, its three-valued truth at each position.
pub fn kleene(formula: &Formula, sample: &Sample, ending: Ending) -> Vec<Vec<Kleene>> {
    let mut table: Vec<Vec<Kleene>> = Vec::new();
    for id in formula.ids() {
        let setting = Setting {
            times: &sample.times,
            interval: formula[id].interval(),
            ending,
        };
        let of = |id: NodeId| &table[id.index()];
        let values = match formula[id].kind {
            Kind::Constant(value) => vec![Kleene::known(value); sample.times.len()],
            Kind::Atom { atom, negated } => {
                let cells = sample.column(&formula.atoms()[atom].text).iter();
                cells.map(|&cell| Kleene::known(cell != negated)).collect()
            }
            Kind::Unary { op, operand } => setting.apply(op, &[], of(operand)),
            Kind::Binary { op, left, right } => setting.apply(op, of(left), of(right)),
        };
        table.push(values);
    }
    table
}

/// For each node, its truth at each position.
pub fn plain(formula: &Formula, sample: &Sample) -> Vec<Bits> {
    let bits = |values: &Vec<Kleene>| values.iter().map(|value| value.surely).collect();
    kleene(formula, sample, Ending::Final)
        .iter()
        .map(bits)
        .collect()
}
