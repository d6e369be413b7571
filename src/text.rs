//! Users' text made safe to show, and small helpers for English.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// Whether a terminal would obey `c` rather than show it: a control or a change of writing direction.
pub fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` on one line, with every control character spelled out.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_control(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown.into()
}

/// At most `width` terminal columns of `text`, ending in an ellipsis if some was cut.
pub fn clip(text: &str, width: usize) -> Cow<'_, str> {
    if width == 0 {
        return "".into();
    }
    let mut used = 0;
    // The bytes that leave a column for the ellipsis.
    let mut kept = 0;
    for (at, grapheme) in text.grapheme_indices(true) {
        used += grapheme.width();
        if used > width {
            return format!("{}…", &text[..kept]).into();
        }
        if used < width {
            kept = at + grapheme.len();
        }
    }
    text.into()
}

/// Like [`clip`], but the cut is in the middle, since long names tend to differ at their ends.
pub fn clip_middle(text: &str, width: usize) -> Cow<'_, str> {
    if text.width() <= width {
        return text.into();
    }
    let tail_width = width * 2 / 5;
    let mut used = 0;
    let mut tail = "";
    for (at, grapheme) in text.grapheme_indices(true).rev() {
        used += grapheme.width();
        if used > tail_width {
            break;
        }
        tail = &text[at..];
    }
    format!("{}{tail}", clip(text, width - tail.width())).into()
}

/// A name or cell from a file, as messages quote it.
pub fn quoted(text: &str) -> String {
    format!("`{}`", printable(&clip(text, 60)))
}

/// `1,234,567`.
pub fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    groups.join(",")
}

/// `1 round`, `2 rounds`.
pub fn counted(number: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(number),
        if number == 1 { "" } else { "s" }
    )
}

/// `a, b and c`, naming at most `most` items and counting the rest.
pub fn listed(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(most).collect();
    let more = items.count();
    if more > 0 {
        shown.push(format!("{} more", grouped(more)));
    }
    match shown.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        None => String::new(),
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LEAST_LIKENESS: f64 = 0.5;
    let name = folded(name);
    let mut best = None;
    let mut best_likeness = 0.0;
    for candidate in candidates {
        let candidate_folded = folded(candidate);
        let last_part = candidate_folded.rsplit('.').next().unwrap_or_default();
        let mut likeness = f64::max(
            strsim::normalized_damerau_levenshtein(&name, &candidate_folded),
            strsim::normalized_damerau_levenshtein(&name, last_part),
        );
        if name.len() > 2 && candidate_folded.contains(&name) {
            likeness = likeness.max(LEAST_LIKENESS);
        }
        if likeness >= LEAST_LIKENESS && likeness > best_likeness {
            best = Some(candidate);
            best_likeness = likeness;
        }
    }
    best
}

/// The start of `text` in lower case. Comparing spellings is quadratic, so the length is bounded.
fn folded(text: &str) -> String {
    text.chars().take(200).collect::<String>().to_lowercase()
}

/// `text` broken at spaces into lines of at most `width` columns. Longer words are split.
///
/// The further lines of an indented paragraph are indented a little more.
pub fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.split('\n') {
        wrap_indented(paragraph, width, &mut lines);
    }
    lines
}

fn wrap_indented(paragraph: &str, width: usize, lines: &mut Vec<String>) {
    /// The columns by which the further lines hang.
    const HANG: usize = 4;
    let text = paragraph.trim_start_matches(' ');
    let indent = (paragraph.len() - text.len()).min(width / 2);
    if indent == 0 || paragraph.width() <= width {
        return wrap_paragraph(paragraph, width, lines);
    }
    let hanging = (indent + HANG).min(width / 2);
    let first = lines.len();
    wrap_paragraph(text, width - hanging, lines);
    lines[first].insert_str(0, &" ".repeat(indent));
    for line in &mut lines[first + 1..] {
        line.insert_str(0, &" ".repeat(hanging));
    }
}

fn wrap_paragraph(paragraph: &str, width: usize, lines: &mut Vec<String>) {
    let mut line = String::new();
    let mut used = 0;
    for (index, word) in paragraph.split(' ').enumerate() {
        if index > 0 && used > 0 && used + 1 + word.width() > width {
            lines.push(std::mem::take(&mut line));
            used = 0;
        } else if index > 0 {
            line.push(' ');
            used += 1;
        }
        for grapheme in word.graphemes(true) {
            if used > 0 && used + grapheme.width() > width {
                lines.push(std::mem::take(&mut line));
                used = 0;
            }
            line.push_str(grapheme);
            used += grapheme.width();
        }
    }
    lines.push(line);
}

/// `text` as the content of an XML element or attribute.
pub fn xml(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_are_spelled_out() {
        assert_eq!(
            printable("a\x1b[2J\n\u{9b}\u{202e}é"),
            r"a\u{1b}[2J\n\u{9b}\u{202e}é"
        );
    }

    #[test]
    fn clipping_and_wrapping_count_columns() {
        assert_eq!(clip("温度温度", 5), "温度…");
        assert_eq!(clip("abcde", 5), "abcde");
        assert_eq!(wrapped("ab cd efghijk", 5), ["ab cd", "efghi", "jk"]);
    }

    #[test]
    fn lists_and_numbers_read_as_english() {
        assert_eq!(counted(1_234_567, "position"), "1,234,567 positions");
        assert_eq!(
            listed(["a", "b", "c", "d"].map(String::from), 2),
            "a, b and 2 more"
        );
        assert_eq!(nearest("requst", ["time", "request"]), Some("request"));
        assert_eq!(nearest("zzz", ["time", "request"]), None);
    }
}
