//! The operators on whole vectors, in time linear in the trace whatever the bounds.
//!
//! Until is written once. Release is its dual, and since and trigger are the two in a mirror.
//! Below, `a` and `b` are the operands of `a U b`, and a *witness* is a position where `b` holds.

use super::traversal::Operands;
use crate::bits::{Bits, WORD};
use crate::formula::{Family, Until};
use crate::time::{Axis, Direction, TickInterval, Ticks, Times};

/// The vector of an operator of `family`, from those of its operands.
pub fn apply(
    family: Family,
    interval: TickInterval,
    times: &Times,
    operands: Operands<&Bits>,
) -> Bits {
    let right = operands.right();
    match family {
        Family::Not => !right,
        Family::Boolean(connective) => {
            let left = operands.left().expect("a connective is binary");
            left.zip(right, |left, right| connective.apply(left, right))
        }
        Family::Shift { direction, weak } => {
            let neighbours = right.shifted(direction.pick(1, -1));
            let exists = has_neighbour(times, direction, interval);
            if weak {
                &neighbours | &!&exists
            } else {
                &neighbours & &exists
            }
        }
        Family::Until(op) => until(times, op, interval, operands),
    }
}

/// Where the neighbour in `direction` exists and its distance lies in `interval`.
pub fn has_neighbour(times: &Times, direction: Direction, interval: TickInterval) -> Bits {
    let len = times.len();
    let gaps = times.gaps();
    let forward = if interval.contains(gaps.min) && interval.contains(gaps.max) {
        Bits::prefix(len - 1, len)
    } else if gaps.max < interval.min || interval.max < gaps.min {
        Bits::repeat(false, len)
    } else {
        let gap_after = |index: usize| times.at(index + 1) - times.at(index);
        Bits::from_fn(len, |index| {
            index + 1 < len && interval.contains(gap_after(index))
        })
    };
    match direction {
        Direction::Future => forward,
        Direction::Past => forward.shifted(-1),
    }
}

/// An operator of until's family. With one operand it is `F`, `G`, `O` or `H`.
pub fn until(times: &Times, op: Until, interval: TickInterval, operands: Operands<&Bits>) -> Bits {
    let axis = Axis::new(times, op.direction);
    let as_until = |bits: &Bits| axis.mirror_bits(bits.negated_if(op.dual));
    let a = match operands.left() {
        Some(left) => as_until(left),
        None => Bits::repeat(true, times.len()),
    };
    let b = as_until(operands.right());

    let values = if interval.min <= Ticks(0) && times.span() <= interval.max {
        untimed(&a, &b, op.weak)
    } else if interval.max < interval.min || times.span() < interval.min {
        Bits::repeat(false, times.len())
    } else if let Some(step) = times.even_step() {
        evenly_timed(&a, &b, interval, step)
    } else {
        unevenly_timed(&a, &b, interval, axis)
    };
    axis.mirror_bits(if op.dual { !&values } else { values })
}

/// A carry chain: `b` starts a carry, which runs towards position 1 while `a` holds.
fn untimed(a: &Bits, b: &Bits, true_past_the_end: bool) -> Bits {
    let mut words = vec![0; b.words().len()];
    let mut carry = true_past_the_end;
    // The unused bits of the last word pass the carry on.
    let mut unused = !(!0 >> (b.len().wrapping_neg() % WORD));
    for ((word, &a), &b) in words.iter_mut().zip(a.words()).zip(b.words()).rev() {
        // These become where a carry into the word gets to, and where one from within it does.
        let mut passed = a | unused;
        let mut reached = b;
        for span in [1, 2, 4, 8, 16, 32] {
            reached |= passed & (reached >> span);
            passed &= !(!passed >> span);
        }
        *word = if carry { reached | passed } else { reached };
        carry = *word & 1 == 1;
        unused = 0;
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
    let whole_steps = |ticks: i128| (ticks / step.0).min(b.len() as i128) as usize;
    let near = whole_steps(interval.min.0 + step.0 - 1);
    let far = whole_steps(interval.max.0);
    if far < near {
        return Bits::repeat(false, b.len());
    }
    // The first witness is the best, so it is enough that `a` reaches one, and that one is in time.
    let in_time = dilated(b.clone(), far - near + 1);
    let from_window_start = &untimed(a, b, false) & &in_time;
    let witnessed = from_window_start.shifted(near as isize);
    if near == 0 {
        return witnessed;
    }
    let broken_before_window = dilated(!a, near);
    witnessed.without(&broken_before_window)
}

/// Walks the runs of witnesses, and marks the positions that each one serves.
fn unevenly_timed(a: &Bits, b: &Bits, interval: TickInterval, axis: Axis<'_>) -> Bits {
    let serves_itself = interval.contains(Ticks(0));
    let mut walk = WitnessWalk {
        a,
        interval,
        axis,
        values: if serves_itself {
            b.clone()
        } else {
            Bits::repeat(false, b.len())
        },
        earliest: 0,
        marked_to: 0,
        a_holds_to: 0,
    };
    // Neighbouring witnesses serve one range, unless a gap between them is wider than the interval.
    let width = interval.max - interval.min + Ticks(1);
    let runs_serve_one_range = serves_itself || axis.times.gaps().max <= width;
    // A witness serves earlier positions only if `a` holds just before it.
    let witnesses = b & &a.shifted(-1);
    for run in witnesses.runs() {
        if runs_serve_one_range {
            walk.serve(run.start, run.end - 1);
        } else {
            for witness in run {
                walk.serve(witness, witness);
            }
        }
    }
    walk.values
}

/// The state of [`unevenly_timed`]. Each of its indices only moves on, so the walk is linear.
struct WitnessWalk<'a> {
    a: &'a Bits,
    interval: TickInterval,
    axis: Axis<'a>,
    values: Bits,
    /// No witness still to come serves a position before this.
    earliest: usize,
    marked_to: usize,
    /// The first failure of `a` from the last witness on.
    a_holds_to: usize,
}

impl WitnessWalk<'_> {
    /// Marks the positions that the witnesses from `first` to `last` serve.
    #[inline]
    fn serve(&mut self, first: usize, last: usize) {
        let len = self.a.len();
        if first > self.a_holds_to {
            if let Some(broken) = self.a.rfind(false, self.a_holds_to..first) {
                self.earliest = self.earliest.max(broken + 1);
            }
            self.a_holds_to = self.a.find(false, first..len).unwrap_or(len);
        }
        let axis = self.axis;
        self.earliest = axis.seek(self.earliest, axis.at(first) - self.interval.max);
        let start = self.earliest.max(self.marked_to);
        self.marked_to = if self.interval.contains(Ticks(0)) {
            last
        } else {
            axis.seek(start, axis.at(last) - self.interval.min + Ticks(1))
        };
        self.values.fill(start..self.marked_to);
    }
}
