//! `set` lines.

use proptest::prelude::*;

use crate::error::Result;
use crate::formula::{Formula, Setting, Spec};
use crate::testing::seeded;
use crate::trace::{Missing, ReadOptions};

fn options(spec: &str) -> Result<ReadOptions> {
    ReadOptions::of_spec(&Spec::parse(spec, None)?)
}

#[test]
fn every_setting_has_a_line_that_reads_back() {
    let spec = r##"set time = Start Date,Start Time   # two columns
        set time-format = "%d/%m/%Y #%H:%M"
        SET time_unit=ms
        set missing = hold #short
        set held  # on change
        set clock = !top.clk
        a: G p
        set by = `case:concept:name`, pid
        set case = #17
        set keyless = share
        set pattern = "(?<a>\w+)" #(?<b>\d+)\\  # quotes and all
        set decimal = comma
        set max-input = 1K
        b: F p"##;
    let stated = options(spec).unwrap();
    let values = Setting::ALL.map(|setting| stated.value(setting).unwrap());
    let expected = [
        "Start Date,Start Time",
        "%d/%m/%Y #%H:%M",
        "ms",
        "hold",
        "true",
        "!top.clk",
        "case:concept:name,pid",
        "#17",
        "share",
        r#""(?<a>\w+)" #(?<b>\d+)\\"#,
        "comma",
        "1024",
    ];
    assert_eq!(values, expected);
    let lines = Setting::ALL.iter().zip(expected);
    let lines: Vec<String> = lines.map(|(setting, value)| setting.line(value)).collect();
    assert_eq!(
        options(&format!("G p\r\n{}", lines.join("\r\n"))).unwrap(),
        stated
    );
}

#[test]
fn a_choice_wins_over_the_spec_even_for_the_default() {
    let spec = Spec::parse("set held\nset by = id\nset missing = hold\np", None).unwrap();
    let own = super::missing(Missing::False);
    let merged = own.over_spec(&[Setting::Missing, Setting::Held], &spec);
    assert_eq!(merged.unwrap().flags(), "--missing false --by id");
}

#[test]
fn set_is_still_a_name() {
    let formulas = [
        ("set", "set"),
        ("set U held", "set U held"),
        ("p &\nset and time = 1", "p & set & time == 1"),
        ("set or-x = 1", "set | -x == 1"),
        ("set in {1}", "set in {1}"),
        ("set: by", "by"),
        ("let set = 2\na: time =\nset", "time == 2"),
    ];
    for (text, meaning) in formulas {
        assert_eq!(
            Formula::parse(text).unwrap(),
            Formula::parse(meaning).unwrap()
        );
    }
}

#[test]
fn a_fault_is_shown_on_its_line() {
    let faults = [
        ("set missing = keep", "keep", "hold or false"),
        ("set pattern = (?<a>", "(?<a>", "unclosed group"),
        ("set by", "set by", "expected `=`"),
        ("set held now", "set held now", "expected `=`"),
        ("set clok = c", "set clok", "did you mean `clock`"),
        ("set time = b", "set time = b", "set twice"),
    ];
    for (line, marked, words) in faults {
        let spec = format!("set time = a\n{line}\na: p");
        let error = options(&spec).unwrap_err();
        assert_eq!(&spec[error.span().unwrap()], marked);
        assert!(error.to_string().contains(words), "{error}");
    }
    assert!(Formula::parse("set held\np").is_err());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_value_survives_its_line(value in r#"[a#"'`\\ =é“]{0,6}"#) {
        let spec = Spec::parse("set case = old # why\np", None).unwrap();
        let text = spec.text_with(Setting::Case, Some(&value));
        prop_assert_eq!(options(&text).unwrap().case, Some(value));
    }

    #[test]
    fn any_pattern_in_a_formula_prints_as_it_parses(
        pieces in prop::collection::vec(prop::sample::select(vec![r"\\\\", r"\d", r"\\.", "\\\"", "'"]), 0..5),
    ) {
        let formula = Formula::parse(&format!("matches(m, \"{}\")", pieces.concat())).unwrap();
        prop_assert_eq!(Formula::parse(&formula.to_string()).unwrap(), formula);
    }
}
