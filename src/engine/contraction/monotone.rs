//! The unary engine's functions `g ∘ T ∘ filter`, in linear space.
//!
//! `T` is `F`, `G`, `O` or `H` without an upper bound. Its result depends on one index of its input, the *key*:
//! how far along `T`'s direction the furthest witness lies. So `g` is a table from keys to cuts, and then an
//! outer filter on the step vector that is true before the cut.

use std::borrow::Cow;
use std::sync::Arc;

use super::Filter;
use crate::bits::Bits;
use crate::formula::{NodeId, Until};
use crate::time::{Axis, Position, Reach, Ticks, Times};

#[derive(Clone, Debug)]
pub struct Monotone {
    pub inner: Arc<Filter>,
    /// The node of `T`.
    pub operator: NodeId,
    pub until: Until,
    reach: Reach,
    /// The cut for each key from 0 to n. While `g` holds no other operator, cuts follow from the times.
    table: Option<Arc<[u32]>>,
    pub outer: Arc<Filter>,
}

impl Monotone {
    /// The operator alone.
    pub fn new(operator: NodeId, until: Until, reach: Reach, len: usize) -> Self {
        let outer = Filter::uniform(until.direction.pick(until.dual, !until.dual), len);
        Self {
            inner: Arc::new(Filter::uniform(false, len)),
            operator,
            until,
            reach,
            table: None,
            outer: Arc::new(outer),
        }
    }

    fn axis<'a>(&self, times: &'a Times) -> Axis<'a> {
        Axis::new(times, self.until.direction)
    }

    /// The key of a vector that has passed the inner filter: 0 without a witness.
    fn key(&self, filtered: &Bits) -> usize {
        let (n, witness) = (filtered.len(), !self.until.dual);
        let furthest = self.until.direction.pick(
            filtered.rfind(witness, 0..n).map(|last| last + 1),
            filtered.first(witness).map(|first| n - first),
        );
        furthest.unwrap_or(0)
    }

    /// How many positions a witness with `key` serves, which is at least `from`.
    fn served(&self, axis: Axis<'_>, key: usize, from: usize) -> usize {
        match key {
            _ if key == 0 || self.reach.min <= Ticks(0) => key,
            _ => axis.seek(from, axis.at(key - 1) - self.reach.min + Ticks(1)),
        }
    }

    fn cut(&self, times: &Times, key: usize) -> usize {
        match &self.table {
            Some(table) => table[key] as usize,
            None => {
                let served = self.served(self.axis(times), key, 0);
                self.until.direction.pick(served, times.len() - served)
            }
        }
    }

    /// The cut when the furthest witness is at `witness`, or when there is none.
    pub fn cut_for(&self, times: &Times, witness: Option<Position>) -> usize {
        self.cut(times, witness.map_or(0, |witness| self.axis(times).mirror(witness.index()) + 1))
    }

    fn full_table(&self, times: &Times) -> Cow<'_, [u32]> {
        self.table.as_deref().map(Cow::from).unwrap_or_else(|| {
            let mut served = 0;
            let cuts = (0..=times.len()).map(|key| {
                served = self.served(self.axis(times), key, served);
                self.until.direction.pick(served, times.len() - served) as u32
            });
            cuts.collect()
        })
    }

    pub fn apply(&self, times: &Times, input: &Bits) -> Bits {
        self.outer.apply(&Bits::prefix(self.cut(times, self.key(&self.inner.apply(input))), times.len()))
    }

    /// The one function that does what `first` and then this one do. Its `T` is `first`'s.
    pub fn after(&self, first: &Self, times: &Times) -> Self {
        let (n, direction) = (times.len(), self.until.direction);
        // Between the two operators, a step vector is one fixed vector before its cut and another after it.
        let between = self.inner.after(&first.outer);
        let (before, after) = (between.apply(&Bits::repeat(true, n)), between.flips.clone());
        let (near, far) = direction.pick((&before, &after), (&after, &before));
        let (far_key, near) = (self.key(far), self.axis(times).mirror_bits(near.negated_if(self.until.dual)));
        // For each border between the two along our direction, the key and so the cut.
        let (ours, mut near_key) = (self.full_table(times), 0);
        let by_border: Vec<u32> = (0..=n)
            .map(|border| {
                near_key = if border > 0 && near.get(border - 1) { border } else { near_key };
                ours[if far_key > border { far_key } else { near_key }]
            })
            .collect();
        let border = |cut: u32| (cut as isize - between.offset).clamp(0, n as isize) as usize;
        let table = first
            .full_table(times)
            .iter()
            .map(|&cut| by_border[direction.pick(border(cut), n - border(cut))])
            .collect();
        Self { table: Some(table), outer: self.outer.clone(), ..first.clone() }
    }

    pub fn with_filters(&self, inner: Arc<Filter>, outer: Arc<Filter>) -> Self {
        Self { inner, outer, ..self.clone() }
    }

    /// The witness that the key stands for, as in "last true".
    pub fn witness_name(&self) -> String {
        format!("{} {}", self.until.direction.pick("last", "first"), !self.until.dual)
    }
}
