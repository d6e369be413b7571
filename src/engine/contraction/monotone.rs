//! The unary engine's functions `g ∘ T ∘ filter`, in linear space.
//!
//! `T` is `F`, `G`, `O` or `H` without an upper bound. Its result depends on one index of its input, the *key*:
//! how far along `T`'s direction the furthest witness lies. So `g` is a table from keys to cuts, and then an
//! outer filter on the step vector that is true before the cut.

use std::ops::Range;
use std::sync::Arc;

use super::Filter;
use crate::bits::Bits;
use crate::formula::{NodeId, Until};
use crate::time::{Axis, Position, TickInterval, Ticks, Times};

#[derive(Clone, Debug)]
pub struct Monotone {
    pub inner: Arc<Filter>,
    /// The node of `T`.
    pub operator: NodeId,
    pub until: Until,
    interval: TickInterval,
    /// The cut for each key from 0 to n. While `g` holds no other operator, cuts follow from the times.
    table: Option<Arc<[Row]>>,
    pub outer: Arc<Filter>,
}

/// The cut of the keys from `key` up to the next row's.
#[derive(Clone, Copy, Debug)]
struct Row {
    key: u32,
    cut: u32,
}

impl Monotone {
    /// The operator alone.
    pub fn new(operator: NodeId, until: Until, interval: TickInterval, len: usize) -> Self {
        let outer = Filter::uniform(until.direction.pick(until.dual, !until.dual), len);
        Self {
            inner: Arc::new(Filter::uniform(false, len)),
            operator,
            until,
            interval,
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

    fn cut(&self, times: &Times, key: usize) -> usize {
        if let Some(rows) = &self.table {
            return rows[rows.partition_point(|row| row.key as usize <= key) - 1].cut as usize;
        }
        let axis = self.axis(times);
        let served = match key {
            _ if key == 0 || self.interval.min <= Ticks(0) => key,
            _ => axis.seek(0, axis.at(key - 1) - self.interval.min + Ticks(1)),
        };
        self.until.direction.pick(served, times.len() - served)
    }

    /// The cut when the furthest witness is at `witness`, or when there is none.
    pub fn cut_for(&self, times: &Times, witness: Option<Position>) -> usize {
        self.cut(
            times,
            witness.map_or(0, |witness| self.axis(times).mirror(witness.index()) + 1),
        )
    }

    pub fn apply(&self, times: &Times, input: &Bits) -> Bits {
        self.outer.apply(&Bits::prefix(
            self.cut(times, self.key(&self.inner.apply(input))),
            times.len(),
        ))
    }

    /// The one function that does what `first` and then this one do. Its `T` is `first`'s.
    pub fn after(&self, first: &Self, times: &Times) -> Self {
        let (n, direction) = (times.len(), self.until.direction);
        // Between the two operators, a step vector is one fixed vector before its cut and another after it.
        let between = self.inner.after(&first.outer);
        let (before, after) = (between.apply(&Bits::repeat(true, n)), between.flips.clone());
        let (near, far) = direction.pick((&before, &after), (&after, &before));
        let (far_key, near) = (
            self.key(far),
            self.axis(times)
                .mirror_bits(near.negated_if(self.until.dual)),
        );
        // Where the two meet along our direction, given `first`'s cut.
        let border = |cut: usize| {
            let border = (cut as isize - between.offset).clamp(0, n as isize) as usize;
            direction.pick(border, n - border)
        };
        let mut rows: Vec<Row> = Vec::new();
        // Starts a row at `key`, and gives the borders that leave our own key the same, and so need no row.
        let mut add = |key: usize, border: usize| -> Range<usize> {
            let (ours, alike) = if border < far_key {
                (far_key, 0..far_key)
            } else {
                let ours = near.rfind(true, 0..border).map_or(0, |witness| witness + 1);
                (
                    ours,
                    ours.max(far_key)..near.find(true, border..n).unwrap_or(n) + 1,
                )
            };
            let cut = self.cut(times, ours) as u32;
            if rows.last().is_none_or(|last| last.cut != cut) {
                rows.push(Row {
                    key: key as u32,
                    cut,
                });
            }
            alike
        };
        if let Some(table) = &first.table {
            let mut alike = 0..0;
            for (key, border) in table
                .iter()
                .map(|row| (row.key as usize, border(row.cut as usize)))
            {
                if !alike.contains(&border) {
                    alike = add(key, border);
                }
            }
        } else {
            // A lone operator's cut moves one way only, so the keys of a row can be leapt over.
            let (mut key, border) = (0, |key| border(first.cut(times, key)));
            while key <= n {
                let alike = add(key, border(key));
                key = end_of_run(key, |key| key <= n && alike.contains(&border(key)));
            }
        }
        Self {
            table: Some(rows.into()),
            outer: self.outer.clone(),
            ..first.clone()
        }
    }

    pub fn with_filters(&self, inner: Arc<Filter>, outer: Arc<Filter>) -> Self {
        Self {
            inner,
            outer,
            ..self.clone()
        }
    }

    /// The witness that the key stands for, as in "last true".
    pub fn witness_name(&self) -> String {
        format!(
            "{} {}",
            self.until.direction.pick("last", "first"),
            !self.until.dual
        )
    }
}

/// The first number after `last` that `belongs` refuses, if it refuses all later ones too.
fn end_of_run(mut last: usize, belongs: impl Fn(usize) -> bool) -> usize {
    let mut stride = 1;
    while belongs(last + stride) {
        (last, stride) = (last + stride, 2 * stride);
    }
    while stride > 1 {
        stride /= 2;
        last += if belongs(last + stride) { stride } else { 0 };
    }
    last + 1
}
