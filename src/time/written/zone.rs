//! Time zones: offsets, abbreviations and names.

use jiff::Timestamp;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};

/// What a timestamp says of its distance from UTC.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Zone {
    #[default]
    Unstated,
    /// Seconds east of UTC.
    Offset(i32),
    /// Capitals such as `CET`, whether we know them or not.
    Abbreviation(String),
    /// A zone of the IANA database, such as `Europe/Berlin`. Its offset depends on the time.
    Named(TimeZone),
}

/// The offsets from UTC that a named zone has when its clocks show some time.
///
/// They differ in the hour that occurs twice when the clocks go back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offsets {
    pub first: i32,
    pub second: i32,
}

const HOUR: i32 = 3600;

impl Zone {
    /// The offsets of `zone` at `wall_seconds` since 1970 on its clocks, unless they skip that
    /// time.
    pub fn offsets_at(zone: &TimeZone, wall_seconds: i64) -> Option<Offsets> {
        let wall = Offset::UTC.to_datetime(Timestamp::from_second(wall_seconds).ok()?);
        let (first, second) = match zone.to_ambiguous_timestamp(wall).offset() {
            AmbiguousOffset::Unambiguous { offset } => (offset, offset),
            AmbiguousOffset::Fold { before, after } => (before, after),
            AmbiguousOffset::Gap { .. } => return None,
        };
        Some(Offsets {
            first: first.seconds(),
            second: second.seconds(),
        })
    }

    /// The offset of an abbreviation that has one meaning, or that RFC 2822 gives one.
    pub fn known_offset(abbreviation: &str) -> Option<i32> {
        Some(match abbreviation {
            "HST" => -10 * HOUR,
            "AKST" => -9 * HOUR,
            "PST" | "AKDT" => -8 * HOUR,
            "MST" | "PDT" => -7 * HOUR,
            "MDT" => -6 * HOUR,
            "EST" | "CDT" => -5 * HOUR,
            "EDT" => -4 * HOUR,
            "NST" => -7 * HOUR / 2,
            "ADT" | "BRT" => -3 * HOUR,
            "NDT" => -5 * HOUR / 2,
            "UTC" | "UT" | "GMT" | "WET" => 0,
            "CET" | "MET" | "MEZ" | "WEST" | "WAT" => HOUR,
            "CEST" | "MEST" | "MESZ" | "EET" | "SAST" | "CAT" => 2 * HOUR,
            "EEST" | "MSK" | "EAT" | "IDT" => 3 * HOUR,
            "PKT" => 5 * HOUR,
            "WIB" => 7 * HOUR,
            "HKT" | "SGT" | "AWST" => 8 * HOUR,
            "JST" | "KST" => 9 * HOUR,
            "ACST" => 19 * HOUR / 2,
            "AEST" => 10 * HOUR,
            "ACDT" => 21 * HOUR / 2,
            "AEDT" => 11 * HOUR,
            "NZST" => 12 * HOUR,
            "NZDT" => 13 * HOUR,
            _ => return None,
        })
    }

    /// The offset of an abbreviation with several meanings, in a file that also has `other`, if
    /// the two are one place's winter and summer time.
    pub fn offset_beside(abbreviation: &str, other: &str) -> Option<i32> {
        match (abbreviation, other) {
            ("CST", "CDT") => Some(-6 * HOUR),
            ("AST", "ADT") => Some(-4 * HOUR),
            ("BST", "GMT") => Some(HOUR),
            ("IST", "IDT") => Some(2 * HOUR),
            _ => None,
        }
    }
}
