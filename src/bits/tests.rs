//! Whole-word operations against a list of Booleans.

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn flags() -> impl Strategy<Value = Vec<bool>> {
    prop::collection::vec(prop::bool::weighted(0.9), 1..2200)
}

fn check_whole_vector(values: &[bool], offset: isize) {
    let bits: Bits = values.iter().copied().collect();
    let text: String = values
        .iter()
        .map(|&value| if value { '1' } else { '0' })
        .collect();
    assert_eq!(bits.to_string(), text);
    assert_eq!(bits.reversed(), values.iter().rev().copied().collect());
    let falses = values.iter().filter(|value| !**value).count();
    assert_eq!((!&bits).count_ones(), falses);
    let moved = |index: usize| {
        let source = index.checked_add_signed(offset);
        source.and_then(|source| values.get(source)) == Some(&true)
    };
    assert_eq!(bits.shifted(offset), Bits::from_fn(values.len(), moved));
}

fn check_range(values: &[bool], range: Range<usize>) {
    let mut bits: Bits = values.iter().copied().collect();
    let having = |value: bool| range.clone().filter(move |&index| values[index] == value);
    for value in [false, true] {
        assert_eq!(bits.find(value, range.clone()), having(value).next());
        assert_eq!(bits.rfind(value, range.clone()), having(value).next_back());
    }
    assert_eq!(bits.count_in(range.clone()), having(true).count());
    bits.fill(range.clone());
    let filled = |index: usize| values[index] || range.contains(&index);
    assert_eq!(bits, Bits::from_fn(values.len(), filled));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn word_operations_match_a_list_of_booleans(
        values in flags(),
        offset in -140isize..140,
        start in 0usize..2200,
        end in 0usize..2200,
    ) {
        check_whole_vector(&values, offset);
        check_range(&values, start % values.len()..end % (values.len() + 1));
    }
}
