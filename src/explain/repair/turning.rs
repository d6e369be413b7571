//! Finding, in round numbers, where a number must be moved to for something to change.

use super::dials::{Dial, DialDirection};
use crate::error::Result;
use crate::number::Number;

/// Where the trace's values have no last decimal, this many more than the number's own are tried.
const EXTRA_DECIMALS: i32 = 12;
/// Where a longer move need not do what a shorter one does, these times a power of ten are tried.
const MULTIPLES: [i128; 3] = [1, 2, 5];
/// The powers go this far to either side of the number's own.
const POWERS_AROUND: i32 = 3;

/// Two neighbouring round values, between which the change happens.
pub struct Crossing {
    /// The farthest value that changes nothing. It may be the number itself.
    pub before: Number,
    pub after: Number,
}

/// One number going one way. Inside, values are negated for the way down, so that they rise.
pub struct Turning<'a, F> {
    dial: &'a Dial,
    way: DialDirection,
    origin: Number,
    /// Whether a value brings the change about. The number's own value does not.
    changes: F,
}

impl<'a, F: FnMut(&Number) -> Result<bool>> Turning<'a, F> {
    pub fn new(dial: &'a Dial, way: DialDirection, changes: F) -> Self {
        Self {
            dial,
            way,
            origin: along(way, &dial.value),
            changes,
        }
    }

    /// A threshold moves in the greatest steps of a power of ten of which the move takes two.
    /// A bound moves in the finest steps, as its repairs do.
    pub fn crossing(&mut self) -> Result<Option<Crossing>> {
        let Some(far) = self.far_enough()? else {
            return Ok(None);
        };
        let power = if self.dial.is_bound {
            self.finest()
        } else {
            self.round_power(&far)?
        };
        let step = Number::power_of_ten(power);
        let mut reach = far;
        if !self.dial.is_bound {
            reach = reach.min(two_steps(power + 1));
        }

        let in_steps = |value: &Number| value.times(&Number::power_of_ten(-power));
        let mut before = in_steps(&self.origin).floor();
        let mut after = in_steps(&self.origin.plus(&reach)).ceil();
        while after.minus(&before) > Number::ONE {
            let middle = halfway(&before, &after);
            if self.changes_at(&middle.times(&step))? {
                after = middle;
            } else {
                before = middle;
            }
        }
        let before = before.times(&step).max(self.origin.clone());
        Ok(Some(Crossing {
            before: along(self.way, &before),
            after: along(self.way, &after.times(&step)),
        }))
    }

    fn changes_at(&mut self, value: &Number) -> Result<bool> {
        (self.changes)(&along(self.way, value))
    }

    fn changes_by(&mut self, distance: &Number) -> Result<bool> {
        self.changes_at(&self.origin.plus(distance))
    }

    /// The power of ten of the number's last digit, or 0 for a whole number.
    fn own_power(&self) -> i32 {
        -(self.origin.decimals().unwrap_or(0) as i32)
    }

    fn finest(&self) -> i32 {
        match self.dial.finest {
            Some(finest) => finest.min(self.own_power()),
            None => self.own_power() - EXTRA_DECIMALS,
        }
    }

    /// A distance that brings the change about, if one is found.
    fn far_enough(&mut self) -> Result<Option<Number>> {
        let mut distances = Vec::new();
        if self.dial.loosens.is_none() {
            let own = self.origin.magnitude();
            let lowest = self.finest().max(own - POWERS_AROUND);
            for power in lowest..self.dial.widest.min(own + POWERS_AROUND) {
                let step = Number::power_of_ten(power);
                distances.extend(MULTIPLES.map(|multiple| step.times(&multiple.into())));
            }
        }
        distances.push(Number::power_of_ten(self.dial.widest));
        for distance in distances {
            if self.changes_by(&distance)? {
                return Ok(Some(distance));
            }
        }
        Ok(None)
    }

    /// The greatest power of ten of which two steps do not pass the change, by bisection.
    fn round_power(&mut self, far: &Number) -> Result<i32> {
        let mut short = self.finest();
        if self.dial.finest.is_none() && self.changes_by(&two_steps(short))? {
            // A value of the trace is the number itself, so any step will do.
            return Ok(self.own_power());
        }
        let mut long = far.magnitude() + 1;
        while long - short > 1 {
            let middle = short + (long - short) / 2;
            let distance = two_steps(middle);
            if distance >= *far || self.changes_by(&distance)? {
                long = middle;
            } else {
                short = middle;
            }
        }
        Ok(short)
    }
}

/// `value`, negated for the way down.
fn along(way: DialDirection, value: &Number) -> Number {
    match way {
        DialDirection::Up => value.clone(),
        DialDirection::Down => value.negated(),
    }
}

fn two_steps(power: i32) -> Number {
    Number::power_of_ten(power).times(&2.into())
}

/// The whole number halfway between two others.
fn halfway(low: &Number, high: &Number) -> Number {
    let half = Number::power_of_ten(-1).times(&5.into());
    low.plus(high).times(&half).floor()
}
