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
use crate::time::{Axis, Direction, Position, TickInterval, Ticks, Times};

/// An inner filter, the operator `T`, the table of `g`, and an outer filter, applied in that order.
#[derive(Clone, Debug)]
pub struct Monotone {
    pub inner: Arc<Filter>,
    /// The node of `T`.
    pub operator: NodeId,
    pub until: Until,
    interval: TickInterval,
    /// The cut for each key from 0 to n. While `g` holds no other operator, cuts follow from the times.
    table: Option<Arc<[TableRow]>>,
    pub outer: Arc<Filter>,
}

/// The cut of the keys from `key` up to the next row's.
#[derive(Clone, Copy, Debug)]
struct TableRow {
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

    /// The memory that a table can take on a trace of `len` positions.
    pub fn largest_table_bytes(len: usize) -> usize {
        (len + 1) * size_of::<TableRow>()
    }

    fn axis<'a>(&self, times: &'a Times) -> Axis<'a> {
        Axis::new(times, self.until.direction)
    }

    /// The key of a vector that has passed the inner filter: 0 without a witness.
    fn key(&self, filtered: &Bits) -> usize {
        let len = filtered.len();
        let witness = !self.until.dual;
        let furthest = match self.until.direction {
            Direction::Future => filtered.rfind(witness, 0..len).map(|last| last + 1),
            Direction::Past => filtered.first(witness).map(|first| len - first),
        };
        furthest.unwrap_or(0)
    }

    fn cut(&self, times: &Times, key: usize) -> usize {
        if let Some(rows) = &self.table {
            let started = rows.partition_point(|row| row.key as usize <= key);
            return rows[started - 1].cut as usize;
        }
        // The furthest witness serves every position that is at least the lower bound before it.
        let served = if key == 0 || self.interval.min <= Ticks(0) {
            key
        } else {
            let axis = self.axis(times);
            axis.seek(0, axis.last_tick(key - 1) - self.interval.min + Ticks(1))
        };
        self.until.direction.pick(served, times.len() - served)
    }

    /// The cut when the furthest witness is at `witness`, or when there is none.
    pub fn cut_for(&self, times: &Times, witness: Option<Position>) -> usize {
        let key = witness.map_or(0, |witness| self.axis(times).mirror(witness.index()) + 1);
        self.cut(times, key)
    }

    pub fn apply(&self, times: &Times, input: &Bits) -> Bits {
        let key = self.key(&self.inner.apply(input));
        let step_vector = Bits::prefix(self.cut(times, key), times.len());
        self.outer.apply(&step_vector)
    }

    /// The one function that does what `filter` and then this one do.
    pub fn after_filter(&self, filter: &Filter) -> Self {
        Self {
            inner: Arc::new(self.inner.after(filter)),
            ..self.clone()
        }
    }

    /// The one function that does what this one and then `filter` do.
    pub fn before_filter(&self, filter: &Filter) -> Self {
        Self {
            outer: Arc::new(filter.after(&self.outer)),
            ..self.clone()
        }
    }

    /// The one function that does what `first` and then this one do. Its `T` is `first`'s.
    pub fn after(&self, first: &Self, times: &Times) -> Self {
        let mut table = TableBuilder::new(first, self, times);
        match &first.table {
            Some(rows) => table.add_for_rows(rows),
            None => table.add_for_operator(first),
        }
        Self {
            table: Some(table.rows.into()),
            outer: self.outer.clone(),
            ..first.clone()
        }
    }
}

/// The table of two monotone functions in a row, from the first one's keys to the second one's cuts.
///
/// The filters between the two operators turn a step vector into one fixed vector up to a *border*
/// and another beyond it. So the second key is the furthest witness of the far vector, if that is
/// beyond the border, and otherwise the last witness of the near vector before the border.
struct TableBuilder<'a> {
    second: &'a Monotone,
    times: &'a Times,
    /// The offset of the filters in between.
    offset: isize,
    /// The witnesses of the near vector, along the second operator's axis.
    near_witnesses: Bits,
    far_key: usize,
    rows: Vec<TableRow>,
}

impl<'a> TableBuilder<'a> {
    fn new(first: &Monotone, second: &'a Monotone, times: &'a Times) -> Self {
        let between = second.inner.after(&first.outer);
        let before_cut = between.apply(&Bits::repeat(true, times.len()));
        let after_cut = &between.flips;
        let near = second.until.direction.pick(&before_cut, after_cut);
        let far = second.until.direction.pick(after_cut, &before_cut);
        let near_witnesses = near.negated_if(second.until.dual);
        Self {
            second,
            times,
            offset: between.offset,
            near_witnesses: second.axis(times).mirror_bits(near_witnesses),
            far_key: second.key(far),
            rows: Vec::new(),
        }
    }

    /// Where the two vectors meet along the second operator's axis, given the first one's cut.
    fn border(&self, cut: usize) -> usize {
        let len = self.times.len();
        let border = (cut as isize - self.offset).clamp(0, len as isize) as usize;
        self.second.until.direction.pick(border, len - border)
    }

    /// Starts a row at `key`. Gives the borders that have the same second key, and so need no row.
    fn add(&mut self, key: usize, border: usize) -> Range<usize> {
        if border < self.far_key {
            self.push(key, self.far_key);
            return 0..self.far_key;
        }
        let len = self.times.len();
        let last_witness = self.near_witnesses.rfind(true, 0..border);
        let second_key = last_witness.map_or(0, |witness| witness + 1);
        self.push(key, second_key);
        let next_witness = self.near_witnesses.find(true, border..len).unwrap_or(len);
        second_key.max(self.far_key)..next_witness + 1
    }

    fn push(&mut self, key: usize, second_key: usize) {
        let cut = self.second.cut(self.times, second_key) as u32;
        if self.rows.last().is_none_or(|last| last.cut != cut) {
            self.rows.push(TableRow {
                key: key as u32,
                cut,
            });
        }
    }

    /// Adds the rows for a first function that has a table.
    fn add_for_rows(&mut self, rows: &[TableRow]) {
        let mut covered = 0..0;
        for row in rows {
            let border = self.border(row.cut as usize);
            if !covered.contains(&border) {
                covered = self.add(row.key as usize, border);
            }
        }
    }

    /// Adds the rows for a lone operator. Its cut moves one way only, so a row's keys are leapt over.
    fn add_for_operator(&mut self, first: &Monotone) {
        let times = self.times;
        let mut key = 0;
        while key <= times.len() {
            let covered = self.add(key, self.border(first.cut(times, key)));
            key = end_of_run(key, |later| {
                later <= times.len() && covered.contains(&self.border(first.cut(times, later)))
            });
        }
    }
}

/// The first number after `last` that `belongs` refuses, if it refuses all later ones too.
fn end_of_run(mut last: usize, belongs: impl Fn(usize) -> bool) -> usize {
    let mut stride = 1;
    while belongs(last + stride) {
        last += stride;
        stride *= 2;
    }
    while stride > 1 {
        stride /= 2;
        if belongs(last + stride) {
            last += stride;
        }
    }
    last + 1
}
