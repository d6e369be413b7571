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
    let spell = |c: char| {
        if is_control(c) {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    };
    text.chars().map(spell).collect::<String>().into()
}

/// At most `width` terminal columns of `text`, ending in an ellipsis if some was cut.
pub fn clip(text: &str, width: usize) -> Cow<'_, str> {
    let (mut used, mut kept) = (0, 0);
    for (at, grapheme) in text.grapheme_indices(true) {
        used += grapheme.width();
        if used > width {
            return if width == 0 {
                "".into()
            } else {
                format!("{}…", &text[..kept]).into()
            };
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
    let mut used = 0;
    let tail = text
        .grapheme_indices(true)
        .rev()
        .take_while(|(_, grapheme)| {
            used += grapheme.width();
            used <= width * 2 / 5
        });
    let tail = &text[tail.last().map_or(text.len(), |(at, _)| at)..];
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
    match items.count() {
        0 => {}
        more => shown.push(format!("{} more", grouped(more))),
    }
    match shown.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        None => String::new(),
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fold = |text: &str| text.chars().take(200).collect::<String>().to_lowercase();
    let name = fold(name);
    let likeness = |candidate: &str| {
        let candidate = fold(candidate);
        let ending = candidate.rsplit('.').next().unwrap_or_default();
        let part = if name.len() > 2 && candidate.contains(&name) {
            0.5
        } else {
            0.0
        };
        [&candidate, ending]
            .map(|c| strsim::normalized_damerau_levenshtein(&name, c))
            .into_iter()
            .fold(part, f64::max)
    };
    let scored = candidates
        .into_iter()
        .map(|candidate| (likeness(candidate), candidate));
    scored
        .filter(|(score, _)| *score >= 0.5)
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|best| best.1)
}

/// `text` broken at spaces into lines of at most `width` columns. Longer words are split.
pub fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.split('\n') {
        let (mut line, mut used) = (String::new(), 0);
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
    lines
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
