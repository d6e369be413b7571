//! Each method against the definition, whichever would be chosen.

use proptest::prelude::*;
use proptest::sample::select;

use super::{Walk, by_first_witness, by_offsets, possible_offsets};
use crate::bits::Bits;
use crate::ints::Ints;
use crate::testing::{Sample, sample, seeded};
use crate::time::{Axis, Direction, Gaps, Scale, TickInterval, Ticks, Times};

/// Times start near these, which are stored in 32, 64 and 128 bits.
const ORIGINS: &[i128] = &[0, -(1 << 40), 1 << 70];

fn plain_until(a: &Bits, b: &Bits, interval: TickInterval, axis: Axis<'_>) -> Bits {
    Bits::from_fn(axis.len(), |here| {
        (here..axis.len()).any(|there| {
            let distance = axis.at(there) - axis.at(here);
            let is_reached = (here..there).all(|between| a.get(between));
            b.get(there) && interval.contains(distance) && is_reached
        })
    })
}

fn check_methods(sample: &Sample, origin: i128, direction: Direction, interval: TickInterval) {
    let ticks = sample.times.iter().map(|&time| origin + i128::from(time));
    let ticks: Ints = ticks.collect();
    let gaps = Gaps::of(&ticks);
    let times = Times::new(ticks, gaps, Scale::default());
    let axis = Axis::new(&times, direction);
    let a = &sample.column("p").iter().copied().collect();
    let b = &sample.column("q").iter().copied().collect();

    let expected = plain_until(a, b, interval, axis);
    assert_eq!(Walk::new(a, b, interval, axis).values(), expected);
    if let Some(offsets) = possible_offsets(interval, axis) {
        assert_eq!(by_offsets(a, b, interval, axis, offsets), expected);
    }
    if interval.contains(Ticks(0)) {
        assert_eq!(by_first_witness(a, b, interval.max, axis), expected);
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_method_follows_the_definition(
        sample in sample(),
        origin in select(ORIGINS),
        direction in select(&[Direction::Future, Direction::Past][..]),
        lower in prop_oneof![Just(0i128), 1..40i128],
        width in prop_oneof![4 => 0..6i128, 4 => 6..60i128, 1 => Just(1i128 << 80)],
    ) {
        let interval = TickInterval { min: Ticks(lower), max: Ticks(lower + width) };
        check_methods(&sample, origin, direction, interval);
    }
}
