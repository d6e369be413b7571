//! Telling a key by its values, whatever its name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Column;

/// Fewer values than this could fit by chance.
const FEWEST_KEYS: usize = 8;
/// The rows that a value may have on average.
const ROWS_A_KEY: std::ops::RangeInclusive<f64> = 1.5..=20.0;
/// The least share of the cases that begin with the same step.
const SAME_START: f64 = 0.9;
/// The largest share of their later rows that may have that step again.
const START_AGAIN: f64 = 0.25;

/// Whether `keys` has many values that each recur a few times, interleaved, and nearly all begin
/// alike in one of `steps`. Measurements recur too, but a new one marks no start of anything.
pub fn behaves_like_key(keys: &Column, steps: &[&Column], rows: usize) -> bool {
    let mut seen = FxHashSet::default();
    let mut first_rows = Vec::new();
    let mut later_rows = Vec::new();
    let mut is_interleaved = false;
    for row in 0..rows {
        let Some(key) = keys.text(row) else {
            continue;
        };
        if seen.insert(key) {
            first_rows.push(row);
        } else {
            is_interleaved |= keys.text(row - 1).is_some_and(|before| before != key);
            later_rows.push(row);
        }
    }
    if seen.len() < FEWEST_KEYS || !is_interleaved || seen.iter().any(|key| is_fraction(key)) {
        return false;
    }
    let rows_a_key = share(first_rows.len() + later_rows.len(), seen.len());
    let marks_starts = |step: &&Column| marks_starts(step, &first_rows, &later_rows);
    ROWS_A_KEY.contains(&rows_a_key) && steps.iter().any(marks_starts)
}

/// Whether one value of `step` is on nearly all of `first_rows`, and on few of `later_rows`.
fn marks_starts(step: &Column, first_rows: &[usize], later_rows: &[usize]) -> bool {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for text in first_rows.iter().filter_map(|&row| step.text(row)) {
        *counts.entry(text).or_default() += 1;
    }
    let Some((start, count)) = counts.into_iter().max_by_key(|&(_, count)| count) else {
        return false;
    };
    let has_start = |row: &&usize| step.text(**row) == Some(start);
    let again = later_rows.iter().filter(has_start).count();
    share(count, first_rows.len()) >= SAME_START && share(again, later_rows.len()) <= START_AGAIN
}

fn share(part: usize, whole: usize) -> f64 {
    part as f64 / whole as f64
}

fn is_fraction(text: &str) -> bool {
    text.contains('.') && text.parse::<f64>().is_ok()
}
