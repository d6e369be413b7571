//! Tab completion of names and paths.

use std::fs::{self, DirEntry};
use std::path::{Path, PathBuf};

use tui_input::Input;

/// The text before the cursor.
fn before_cursor(input: &Input) -> &str {
    let text = input.value();
    match text.char_indices().nth(input.cursor()) {
        Some((cursor, _)) => &text[..cursor],
        None => text,
    }
}

/// Puts `text` in at the cursor, in place of the `replaced` bytes before it.
pub fn insert(input: &mut Input, replaced: usize, text: &str) {
    let cursor = before_cursor(input).len();
    let start = cursor - replaced;
    let mut value = input.value().to_owned();
    value.replace_range(start..cursor, text);
    let new_cursor = value[..start + text.len()].chars().count();
    *input = Input::new(value).with_cursor(new_cursor);
}

/// Extends the `typed` bytes before the cursor as far as all `options` agree. Gives the options
/// if several remain.
fn extend(input: &mut Input, typed: usize, mut options: Vec<String>) -> Vec<String> {
    options.sort();
    options.dedup();
    match &options[..] {
        [] => {}
        [only] => {
            insert(input, typed, only);
            options.clear();
        }
        // In sorted order, what the first and the last share, all share.
        [first, .., last] => {
            let shared = common_prefix(first, last);
            if shared.len() >= typed {
                insert(input, typed, &shared);
            }
        }
    }
    options
}

fn common_prefix(first: &str, second: &str) -> String {
    let pairs = first.chars().zip(second.chars());
    pairs.take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
}

/// The name that `text` ends with, from its backtick if that is still open.
fn last_word(text: &str) -> &str {
    let is_in_backticks = text.matches('`').count() % 2 == 1;
    let start = if is_in_backticks {
        text.rfind('`').unwrap_or(0)
    } else {
        let is_in_name = |c: char| c.is_alphanumeric() || "_.$".contains(c);
        text.trim_end_matches(is_in_name).len()
    };
    &text[start..]
}

/// Completes the word before the cursor from `words`, which are spelled as a formula needs them.
/// Gives those that fit, if several do.
pub fn word(input: &mut Input, words: impl Iterator<Item = String>) -> Vec<String> {
    let comparable = |word: &str| word.trim_start_matches('`').to_lowercase();
    let typed = last_word(before_cursor(input));
    let typed_length = typed.len();
    let wanted = comparable(typed);

    let mut starting = Vec::new();
    let mut containing = Vec::new();
    for word in words {
        match comparable(&word).find(&wanted) {
            Some(0) => starting.push(word),
            Some(_) => containing.push(word),
            None => {}
        }
    }
    if !starting.is_empty() {
        return extend(input, typed_length, starting);
    }
    // A part from the middle of a name is only replaced by the whole of it.
    if containing.len() == 1 {
        return extend(input, typed_length, containing);
    }
    containing
}

/// A typed path, with `~` standing for the home folder.
pub fn expand(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}

/// Completes the path before the cursor. Gives the names that fit, if several do.
pub fn path(input: &mut Input) -> Vec<String> {
    let path = before_cursor(input);
    let name_start = path.rfind(std::path::is_separator).map_or(0, |at| at + 1);
    let (folder, typed) = path.split_at(name_start);
    let Ok(entries) = fs::read_dir(Path::new(".").join(expand(folder))) else {
        return Vec::new();
    };
    let shows_hidden = typed.starts_with('.');
    let options = entries
        .filter_map(|entry| listed_name(&entry.ok()?))
        .filter(|name| name.starts_with(typed))
        .filter(|name| shows_hidden || !name.starts_with('.'))
        .collect();
    let typed_length = typed.len();
    extend(input, typed_length, options)
}

/// The entry's name, with a slash after that of a folder.
fn listed_name(entry: &DirEntry) -> Option<String> {
    let mut name = entry.file_name().into_string().ok()?;
    if entry.path().is_dir() {
        name.push('/');
    }
    Some(name)
}
