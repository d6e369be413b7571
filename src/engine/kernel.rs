//! The temporal operators on whole vectors, in time linear in the trace whatever the bounds.
//!
//! Until is written once. Release is its dual, and since and trigger are the two in a mirror.

use crate::bits::Bits;
use crate::formula::Until;
use crate::time::{Axis, Direction, TickInterval, Ticks, Times};

/// Where the neighbour in `direction` exists and its distance lies in `interval`.
pub fn has_neighbour(times: &Times, direction: Direction, interval: TickInterval) -> Bits {
    let (n, gaps) = (times.len(), times.gaps());
    let forward = match (interval.contains(gaps.min), interval.contains(gaps.max)) {
        (true, true) => Bits::prefix(n - 1, n),
        _ if gaps.max < interval.min || interval.max < gaps.min => Bits::repeat(false, n),
        _ => Bits::from_fn(n, |i| {
            i + 1 < n && interval.contains(times.at(i + 1) - times.at(i))
        }),
    };
    if direction == Direction::Future {
        forward
    } else {
        forward.shifted(-1)
    }
}

/// `left op right` for an operator of until's family. Without `left` it is `F`, `G`, `O` or `H`.
pub fn until(
    times: &Times,
    op: Until,
    interval: TickInterval,
    left: Option<&Bits>,
    right: &Bits,
) -> Bits {
    let axis = Axis::new(times, op.direction);
    let primal = |bits: &Bits| axis.mirror_bits(bits.negated_if(op.dual));
    let (a, b) = (
        left.map_or_else(|| Bits::repeat(true, times.len()), primal),
        primal(right),
    );
    let values = match times.even_step() {
        _ if interval.min <= Ticks(0) && times.span() <= interval.max => untimed(&a, &b, op.weak),
        _ if interval.max < interval.min || times.span() < interval.min => {
            Bits::repeat(false, times.len())
        }
        Some(step) => evenly_timed(&a, &b, interval, step),
        None => timed(&a, &b, interval, axis),
    };
    axis.mirror_bits(if op.dual { !&values } else { values })
}

/// A carry chain: `b` starts a carry, which runs towards position 1 while `a` holds.
fn untimed(a: &Bits, b: &Bits, true_past_the_end: bool) -> Bits {
    let mut words = vec![0; b.words().len()];
    let mut carry = true_past_the_end;
    // The unused bits of the last word pass the carry on.
    let mut unused = !(!0 >> (b.len().wrapping_neg() % 64));
    for ((word, &a), &b) in words.iter_mut().zip(a.words()).zip(b.words()).rev() {
        let (mut passes, mut starts) = (a | std::mem::take(&mut unused), b);
        for span in [1, 2, 4, 8, 16, 32] {
            starts |= passes & starts >> span;
            passes &= !(!passes >> span);
        }
        *word = if carry { starts | passes } else { starts };
        carry = *word & 1 == 1;
    }
    Bits::from_words(words, b.len())
}

/// Where `bits` is true at one of the `width` positions from there on, by doubling shifts.
fn dilated(mut bits: Bits, width: usize) -> Bits {
    let mut covered = 1;
    while covered < width {
        let shift = covered.min(width - covered);
        bits = &bits | &bits.shifted(shift as isize);
        covered += shift;
    }
    bits
}

/// With one step between all positions, a window is a fixed number of positions away.
fn evenly_timed(a: &Bits, b: &Bits, interval: TickInterval, step: Ticks) -> Bits {
    let steps = |ticks: i128| (ticks / step.0).min(b.len() as i128) as usize;
    let (near, far) = (steps(interval.min.0 + step.0 - 1), steps(interval.max.0));
    if far < near {
        return Bits::repeat(false, b.len());
    }
    // The first `b` is the best witness, so it is enough that `a` reaches one, and that one is in time.
    let witnessed =
        (&untimed(a, b, false) & &dilated(b.clone(), far - near + 1)).shifted(near as isize);
    if near == 0 {
        witnessed
    } else {
        witnessed.zip(&dilated(!a, near), |witnessed, broken| witnessed & !broken)
    }
}

/// Walks the runs of witnesses, and marks the positions that each one serves. Every pointer only moves on.
fn timed(a: &Bits, b: &Bits, interval: TickInterval, axis: Axis<'_>) -> Bits {
    let (n, at_once) = (b.len(), interval.contains(Ticks(0)));
    let mut values = if at_once {
        b.clone()
    } else {
        Bits::repeat(false, n)
    };
    // Neighbouring witnesses serve one unbroken range, unless a gap between them is wider than the interval.
    let unbroken = at_once || axis.times.gaps().max <= interval.max - interval.min + Ticks(1);
    let (mut from, mut to, mut held_to) = (0, 0, 0);
    let mut serve = |first: usize, last: usize| {
        if first > held_to {
            from = from.max(
                a.rfind(false, held_to..first)
                    .map_or(0, |broken| broken + 1),
            );
            held_to = a.find(false, first..n).unwrap_or(n);
        }
        from = axis.seek(from, axis.at(first) - interval.max);
        let start = from.max(to);
        to = if at_once {
            last
        } else {
            axis.seek(start, axis.at(last) - interval.min + Ticks(1))
        };
        values.fill(start..to);
    };
    // A witness serves earlier positions only if `a` holds just before it.
    for run in (b & &a.shifted(-1)).runs() {
        if unbroken {
            serve(run.start, run.end - 1)
        } else {
            run.for_each(|witness| serve(witness, witness))
        }
    }
    values
}
