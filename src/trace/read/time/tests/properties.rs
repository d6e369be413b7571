//! The readers against jiff's writer, and the fast paths against the careful one.

use jiff::Timestamp;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::testing::seeded;
use crate::time::Decimal;
use crate::trace::DecimalMark;

/// Formats in which a zoned time says all that is needed to place it.
const COMPLETE_FORMATS: [&str; 7] = [
    "%Y-%m-%dT%H:%M:%S%.3f%:z",
    "%Y-%m-%d %H:%M:%S,%3f %z",
    "%a, %-d %b %Y %H:%M:%S%.f %z",
    "[%d/%b/%Y:%H:%M:%S%.f %z]",
    "%a %b %e %H:%M:%S%.f %z %Y",
    "%B %-d, %Y %-I:%M:%S%.f %p %:z",
    "%d.%m.%Y %H:%M:%S%.f %z",
];
const ZONES: [&str; 4] = ["UTC", "Europe/Berlin", "America/St_Johns", "Asia/Kathmandu"];

/// Steps in milliseconds, from none to most of a year.
fn steps() -> impl Strategy<Value = Vec<i64>> {
    let step = prop_oneof![0..2000i64, 0..100_000_000i64, 0..30_000_000_000i64];
    prop::collection::vec(step, 1..8)
}

/// Rising numbers in many spellings.
fn numbers() -> impl Strategy<Value = Vec<String>> {
    let fraction = "|\\.[0-9]{1,4}|\\.[0-9]{3}|\\.[0-9]{9,17}|,[0-9]{3}|\\.50*|\\.|e0|0e-1";
    (-3..1000i32, prop::collection::vec(fraction, 1..8)).prop_map(|(start, fractions)| {
        let spell = |(whole, fraction)| format!("{whole}{fraction}");
        (start..).zip(fractions).map(spell).collect()
    })
}

/// Rising ISO dates around the end of a year, which share their separator and their zone.
fn iso_dates() -> impl Strategy<Value = Vec<String>> {
    let fractions = prop::collection::vec("|[.,][0-9]{3}|\\.[0-9]{1,10}|\\.50*", 1..8);
    ("[T ]", "|Z|\\+01:00| UTC| AM| CET", fractions).prop_map(|(separator, zone, fractions)| {
        let clocks = ["00:00:00", "01:30:09", "12:00:00", "23:59:59", "23:59:60"];
        let days = ["2016-12-31", "2017-01-01"];
        let starts = days
            .iter()
            .flat_map(|day| clocks.map(|clock| format!("{day}{separator}{clock}")));
        starts
            .zip(fractions)
            .map(|(start, fraction)| format!("{start}{fraction}{zone}"))
            .collect()
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn written_instants_keep_their_distances(
        start in 0..4_000_000_000_000i64,
        steps in steps(),
        format in select(&COMPLETE_FORMATS[..]),
        zone in select(&ZONES[..]),
        is_stated: bool,
    ) {
        let write = |milliseconds| {
            let zoned = Timestamp::from_millisecond(milliseconds).unwrap().in_tz(zone).unwrap();
            zoned.strftime(format).to_string()
        };
        let mut now = start;
        let mut texts = vec![write(now)];
        let mut gaps = Vec::new();
        for step in steps {
            now += step;
            texts.push(write(now));
            gaps.push(Decimal::new(step.into(), -3).to_string());
        }
        let options = if is_stated { stating(format) } else { ReadOptions::default() };
        let seen = see_with(&file_of(&texts), &options)?;
        prop_assert_eq!(&seen.gaps, &gaps.join(" "));
        prop_assert_eq!(see_with(&file_of(&seen.times), &ReadOptions::default())?, seen);
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn fast_paths_give_what_the_careful_one_gives(
        mut texts in prop_oneof![numbers(), iso_dates()],
        damage in prop::option::of((any::<Index>(), any::<Index>(), "[-0-9:.,+ TZe]?")),
        decimal in select(&[None, None, Some(DecimalMark::Point), Some(DecimalMark::Comma)][..]),
    ) {
        if let Some((row, byte, replacement)) = damage {
            let text = row.get_mut(&mut texts);
            let at = byte.index(text.len());
            text.replace_range(at..=at, &replacement);
        }
        let file = file_of(&texts);
        let fast = ReadOptions { decimal, ..ReadOptions::default() };
        let careful = ReadOptions { fast: false, ..fast.clone() };
        prop_assert_eq!(see_with(&file, &fast), see_with(&file, &careful), "{}", file);
    }
}
