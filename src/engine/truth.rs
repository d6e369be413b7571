//! Truth values with their openness: where a longer trace might give another value.

use std::borrow::Cow;
use std::sync::Arc;

use super::kernel;
use crate::bits::Bits;
use crate::formula::{Connective, Family, Op, Until};
use crate::time::{Axis, Direction, TickInterval, Times};

#[derive(Clone, Debug)]
pub struct Truth {
    pub value: Arc<Bits>,
    /// Where "surely" and "possibly" differ, unless that is nowhere.
    pub open: Option<Arc<Bits>>,
}

impl Truth {
    pub fn is_open(&self, index: usize) -> bool {
        self.open.as_ref().is_some_and(|open| open.get(index))
    }

    /// Where the subformula possibly holds, or else where it surely does.
    fn bound(&self, possibly: bool) -> Cow<'_, Bits> {
        match &self.open {
            None => Cow::Borrowed(&self.value),
            Some(open) if possibly => Cow::Owned(&*self.value | open),
            Some(open) => Cow::Owned(self.value.zip(open, |value, open| value & !open)),
        }
    }

    /// The truth of `op` from that of its operands.
    pub fn of(
        op: Op,
        interval: TickInterval,
        times: &Times,
        left: Option<&Self>,
        right: &Self,
    ) -> Self {
        let family = op.family();
        let value = apply(
            family,
            interval,
            times,
            left.map(|left| &*left.value),
            &right.value,
        );
        let opens = || {
            left.into_iter()
                .chain([right])
                .filter_map(|operand| operand.open.clone())
        };
        let open = match family {
            Family::Not | Family::Boolean(Connective::Parity { .. }) => {
                opens().reduce(|a, b| Arc::new(&*a | &*b))
            }
            _ if opens().next().is_none() && op.direction() != Some(Direction::Future) => None,
            _ => {
                // A weak until differs from the strong one only where the trace runs out, which is open anyway.
                let strong = if let Family::Until(until) = family {
                    Family::Until(Until {
                        weak: false,
                        ..until
                    })
                } else {
                    family
                };
                let [surely, possibly] = [false, true].map(|possibly| match opens().next() {
                    None if strong == family => Cow::Borrowed(&value),
                    _ => {
                        let left = left.map(|left| left.bound(possibly != (op == Op::Implies)));
                        Cow::Owned(apply(
                            strong,
                            interval,
                            times,
                            left.as_deref(),
                            &right.bound(possibly),
                        ))
                    }
                });
                let mut open = &*surely ^ &*possibly;
                if let Some((from, dual)) = runs_out(family, interval, times, left) {
                    let undecided = if dual { &possibly } else { &surely };
                    open = &open
                        | &Bits::prefix(from, times.len()).zip(undecided, |early, decided| {
                            !early & if dual { decided } else { !decided }
                        });
                }
                open.any().then(|| Arc::new(open))
            }
        };
        Self {
            value: Arc::new(value),
            open,
        }
    }
}

/// The index from which a future operator could still find its witness after the end of the trace, and
/// whether that witness would make it false rather than true.
fn runs_out(
    family: Family,
    interval: TickInterval,
    times: &Times,
    left: Option<&Truth>,
) -> Option<(usize, bool)> {
    let last = times.len() - 1;
    match family {
        Family::Shift {
            direction: Direction::Future,
            weak,
        } => Some((last, weak)),
        Family::Until(Until {
            direction: Direction::Future,
            dual,
            ..
        }) => {
            let broken = left.and_then(|left| left.bound(!dual).rfind(dual, 0..times.len()));
            let in_time =
                Axis::new(times, Direction::Future).seek(0, times.horizon() - interval.max);
            Some((in_time.max(broken.map_or(0, |broken| broken + 1)), dual))
        }
        _ => None,
    }
}

fn apply(
    family: Family,
    interval: TickInterval,
    times: &Times,
    left: Option<&Bits>,
    right: &Bits,
) -> Bits {
    match family {
        Family::Not => !right,
        Family::Boolean(connective) => left
            .unwrap_or(right)
            .zip(right, |a, b| connective.apply(a, b)),
        Family::Shift { direction, weak } => {
            let (neighbours, there) = (
                right.shifted(direction.pick(1, -1)),
                kernel::has_neighbour(times, direction, interval),
            );
            neighbours.zip(
                &there,
                |value, there| if weak { value | !there } else { value & there },
            )
        }
        Family::Until(until) => kernel::until(times, until, interval, left, right),
    }
}
