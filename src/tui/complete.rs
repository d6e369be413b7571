//! Tab completion of names and paths.

use std::path::{Path, PathBuf};

use tui_input::Input;

/// The text typed before the cursor, and after it.
fn halves(input: &Input) -> (&str, &str) {
    let text = input.value();
    text.split_at(
        text.char_indices()
            .nth(input.cursor())
            .map_or(text.len(), |(at, _)| at),
    )
}

/// Puts `text` in at the cursor, in place of the `replaced` bytes before it.
pub fn insert(input: &mut Input, replaced: usize, text: &str) {
    let (before, after) = halves(input);
    let before = format!("{}{text}", &before[..before.len() - replaced]);
    *input = Input::new(format!("{before}{after}")).with_cursor(before.chars().count());
}

/// Extends the `typed` bytes before the cursor as far as all `options` agree. Gives the options if several remain.
fn extend(input: &mut Input, typed: usize, mut options: Vec<String>) -> Vec<String> {
    options.sort();
    options.dedup();
    if let (Some(first), Some(last)) = (options.first(), options.last()) {
        let shared: String = first
            .chars()
            .zip(last.chars())
            .take_while(|(a, b)| a == b)
            .map(|pair| pair.0)
            .collect();
        if shared.len() >= typed || options.len() == 1 {
            insert(input, typed, &shared);
        }
    }
    if options.len() == 1 {
        Vec::new()
    } else {
        options
    }
}

/// Completes the word before the cursor from `words`, which are spelled as a formula needs them.
pub fn word(input: &mut Input, words: impl Iterator<Item = String>) -> Vec<String> {
    let before = halves(input).0;
    let start = match before.matches('`').count() % 2 {
        1 => before.rfind('`').unwrap_or(0),
        _ => before
            .trim_end_matches(|c: char| c.is_alphanumeric() || "_.$".contains(c))
            .len(),
    };
    let bare = |word: &str| word.trim_start_matches('`').to_lowercase();
    let (typed, length) = (bare(&before[start..]), before.len() - start);
    let (starting, others): (Vec<_>, Vec<_>) =
        words.partition(|word| bare(word).starts_with(&typed));
    if !starting.is_empty() {
        return extend(input, length, starting);
    }
    // A part from the middle of a name is only replaced by the whole of it.
    let containing: Vec<_> = others
        .into_iter()
        .filter(|word| bare(word).contains(&typed))
        .collect();
    if containing.len() == 1 {
        extend(input, length, containing)
    } else {
        containing
    }
}

/// A typed path, with `~` standing for the home folder.
pub fn expand(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}

pub fn path(input: &mut Input) -> Vec<String> {
    let before = halves(input).0;
    let (folder, typed) =
        before.split_at(before.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let entries = std::fs::read_dir(Path::new(".").join(expand(folder)))
        .into_iter()
        .flatten()
        .flatten();
    let names = entries.filter_map(|entry| {
        Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" })
    });
    let options = names
        .filter(|name| {
            name.starts_with(typed) && (typed.starts_with('.') || !name.starts_with('.'))
        })
        .collect();
    let length = typed.len();
    extend(input, length, options)
}
