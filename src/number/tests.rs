use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn number(text: &str) -> Number {
    Number::parse(text).unwrap()
}

fn value(text: &str) -> Value {
    Value::Finite(number(text))
}

fn third() -> Number {
    Number::ONE.divided_by(&3.into()).unwrap()
}

/// Integers of every size, with the edges of the small representation among them.
fn integer() -> impl Strategy<Value = BigInt> {
    prop_oneof![
        (-20i128..20).prop_map(BigInt::from),
        any::<i64>().prop_map(BigInt::from),
        any::<i128>().prop_map(BigInt::from),
        Just(BigInt::from(i128::MIN)),
        Just(BigInt::from(i128::MAX)),
        (any::<i128>(), 0u32..700).prop_map(|(digits, shift)| BigInt::from(digits) << shift),
    ]
}

/// The same fraction as our number and as the library's.
fn fraction() -> impl Strategy<Value = (Number, BigRational)> {
    (integer(), integer()).prop_filter_map("a zero divisor", |(above, below)| {
        let ours = Number::from(above.clone()).divided_by(&below.clone().into())?;
        Some((ours, BigRational::new(above, below)))
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn arithmetic_is_that_of_fractions((a, x) in fraction(), (b, y) in fraction()) {
        prop_assert_eq!(a.plus(&b).reduced(), &x + &y);
        prop_assert_eq!(a.minus(&b).reduced(), &x - &y);
        prop_assert_eq!(a.times(&b).reduced(), &x * &y);
        prop_assert_eq!(a.floor().reduced(), x.floor());
        prop_assert_eq!(a.ceil().reduced(), x.ceil());
        prop_assert_eq!(a.round().reduced(), x.round());
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        if let Some(quotient) = a.divided_by(&b) {
            prop_assert_eq!(quotient.reduced(), &x / &y);
            prop_assert_eq!(quotient.times(&b).to_f64(), a.to_f64());
        }
    }

    #[test]
    fn the_quick_reading_is_the_careful_one(
        text in r"-?[0-9]{1,12}(\.[0-9]{0,12}0{0,6})?([eE][-+]?[0-9]{1,3})?"
    ) {
        let mut numbers = Numbers::default();
        numbers.push(Entry::parse(&text).unwrap());
        prop_assert_eq!(numbers.value(0), value(&text));
        prop_assert_eq!(numbers.float(0), text.parse::<f64>().unwrap());
        if let Some(spelling) = Spelling::scan(text.as_bytes()) {
            numbers.push_spelled(spelling, text.as_bytes());
            prop_assert_eq!(numbers.value(1), value(&text));
            prop_assert_eq!(numbers.float(1), numbers.float(0));
        }
        prop_assert_eq!(value(&numbers.get(0).text()), value(&text));
    }

    #[test]
    fn every_way_of_printing_a_float_means_its_shortest_decimal(float in -1e6..1e6f64) {
        let shortest = Value::from_f64(float);
        for text in [format!("{float}"), format!("{float:.18e}"), format!("{float:.40}")] {
            let mut numbers = Numbers::default();
            numbers.push(Entry::parse(&text).unwrap());
            prop_assert_eq!(&numbers.value(0), &shortest, "{}", text);
        }
    }
}

#[test]
fn long_fractions_are_exact_unless_they_spell_a_float() {
    for (text, meant) in [
        ("0.10000000000000001", "0.1"),
        ("1.000000000000000056e-01", "0.1"),
        ("9.300000000000001", "9.3"),
        ("123456789.09999999", "123456789.1"),
        ("1.000000000000000020e+30", "1e30"),
        ("-1.000000000000000062e+290", "-1e290"),
        ("0.10000000000000002", "0.10000000000000002"),
        ("0.1000000000000000000001", "0.1000000000000000000001"),
        ("18446744073709551616.0", "18446744073709551616"),
        // The float nearest to this timestamp happens to round to it.
        ("1766188800.123456717", "1766188800.123456717"),
    ] {
        assert_eq!(number(text).to_string(), meant);
        assert_eq!(Entry::parse(text).unwrap().text(), meant);
    }
}

#[test]
fn texts_past_the_limits_are_refused_at_once() {
    let too_long = "7".repeat(Number::MAX_DIGITS + 1);
    for text in ["1e999999999", "1e-10000", &too_long, "", ".", "1e", "0x1"] {
        assert_eq!(Number::parse(text), None, "{text:.20}");
    }
    assert_eq!(number("0e999999999"), Number::ZERO);
    let widest = Number::from_digits(&"f".repeat(1024), 16).unwrap();
    assert_eq!(number(&widest.to_string()), widest);
    assert_eq!(widest.plus(&Number::ONE).bits(), 4097);
}

#[test]
fn a_text_has_the_digits_that_decide() {
    let third = Value::Finite(third());
    assert_eq!(third.text_against(&value("0.5")), "0.333333333333");
    assert_eq!(
        third.text_against(&value("0.33333333333333")),
        "0.333333333333333"
    );
    let long = value("0.1000000000000000000001");
    assert_eq!(long.text_against(&value("0.1")), long.to_string());
    assert_eq!(long.text_against(&value("0.2")), "0.1");
}

#[test]
fn functions_are_exact_where_the_result_is_rational() {
    for (computed, expected) in [
        (value("0.0121").sqrt(), "0.11"),
        (value("0.3").hypot(&value("-0.4")), "0.5"),
        (value("1.1").pow(&value("2")), "1.21"),
        (value("-2").pow(&value("-3")), "-0.125"),
        (value("0.008").pow(&Value::Finite(third())), "0.2"),
        (value("0").pow(&value("-1")), "inf"),
        (value("-8").pow(&value("0.5")), "undefined"),
        (value("1e-400").log10(), "-400"),
        (value("0.125").log2(), "-3"),
        (value("1").ln(), "0"),
        (value("0").ln(), "-inf"),
        (value("-1").ln(), "undefined"),
        (value("0").transcendental(f64::cos), "1"),
    ] {
        assert_eq!(computed.value.to_string(), expected);
        assert!(computed.rounded.is_none(), "{expected}");
    }
    for computed in [
        value("2").sqrt(),
        value("999.99999999999999999").log10(),
        value("1").transcendental(f64::exp),
        value("1.5").pow(&value("1e9")),
    ] {
        assert!(computed.rounded.is_some(), "{}", computed.value);
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_cell_reads_alike_by_word_and_by_byte(
        text in prop::collection::vec(prop::sample::select(&b"0011223459.-e, \xff"[..]), 12),
        len in 0usize..12,
    ) {
        let by_byte = super::Spelling::scan(&text[..len]);
        prop_assert_eq!(super::Spelling::scan_start(&text, len), by_byte);
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_batch_of_fixed_decimals_takes_only_what_reads_alike_by_byte(
        cell in prop::collection::vec(prop::sample::select(&b"0011223459..-e \xff"[..]), 0..11),
        decimals in 0u32..8,
    ) {
        let text = [b"12.5,-3.", &cell[..], b","].concat();
        let batch = super::FixedBatch::scan(&text, std::iter::once(8..8 + cell.len()), decimals);
        if let Some(batch) = batch {
            let spelling = super::Spelling::scan(&cell).unwrap();
            prop_assert_eq!(spelling.decimals(), decimals);
            prop_assert_eq!(batch.floats().next(), spelling.as_short_float());
        }
    }
}

#[test]
fn a_batch_of_fixed_decimals_counts_in_its_last_place() {
    let text = b"a header,12.50,-0.25,99999.99";
    let batch = super::FixedBatch::scan(text, [9..14, 15..20, 21..29].into_iter(), 2);
    assert_eq!(batch.unwrap().counts(), [1250, -25, 9_999_999]);
}
