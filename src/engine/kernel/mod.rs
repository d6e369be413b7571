//! The operators on whole vectors, in time linear in the trace whatever the bounds.
//!
//! Until is written once. Release is its dual, and since and trigger are the two in a mirror.
//! Below, `a` and `b` are the operands of `a U b`, and a *witness* is a position where `b` holds.

mod uneven;

use super::signal::Signal;
use super::traversal::Operands;
use crate::bits::{Bits, WORD};
use crate::formula::{Family, Until};
use crate::time::{Axis, Direction, Gaps, TickInterval, Ticks, Times};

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
                let absent = !&exists;
                &neighbours | &absent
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
    let gaps = if times.is_held() {
        Gaps::NONE.with(Ticks(1))
    } else {
        times.gaps()
    };
    let mut forward = if interval.contains(gaps.min) && interval.contains(gaps.max) {
        Bits::prefix(len - 1, len)
    } else if gaps.max < interval.min || interval.max < gaps.min {
        Bits::repeat(false, len)
    } else {
        times.distance_within(1, interval)
    };
    if let Some(borders) = times.borders() {
        forward = forward.without(borders.ends(Direction::Future));
    }
    match direction {
        Direction::Future => forward,
        Direction::Past => forward.shifted(-1),
    }
}

/// An operator of until's family. With one operand it is `F`, `G`, `O` or `H`.
pub fn until(times: &Times, op: Until, interval: TickInterval, operands: Operands<&Bits>) -> Bits {
    let axis = Axis::new(times, op.direction);
    let as_until = |bits: &Bits| axis.mirror_bits(bits.negated_if(op.dual));
    let mut a = match operands.left() {
        Some(left) => as_until(left),
        None => Bits::repeat(true, times.len()),
    };
    let mut b = as_until(operands.right());
    if let Some(borders) = times.borders() {
        // With `a` false at the end of each case, no witness serves the case before its own.
        let ends = axis.mirror_bits(borders.ends(op.direction).clone());
        if op.weak {
            b = &b | &(&a & &ends);
        }
        a = a.without(&ends);
    }

    let values = if interval.min <= Ticks(0) && times.span() <= interval.max {
        untimed(&a, &b, op.weak)
    } else if interval.max < interval.min || times.span() < interval.min {
        Bits::repeat(false, times.len())
    } else if times.has_long_pieces() {
        let a = Signal::of_pieces(&a, axis);
        let b = Signal::of_pieces(&b, axis);
        Signal::until(&a, &b, interval, op).at_pieces(axis)
    } else if let Some(step) = times.even_step() {
        evenly_timed(&a, &b, interval, step)
    } else {
        uneven::until(&a, &b, interval, axis)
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
