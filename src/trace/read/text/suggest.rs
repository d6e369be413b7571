//! Telling a log's lines from a table's, and proposing a pattern for them.

use std::sync::LazyLock;

use regex::Regex;

/// How many lines a proposal is tried on.
const TRIED_LINES: usize = 50;
/// How many keys or attributes a proposal makes columns of.
const MOST_KEYS: usize = 6;
/// A line of this many words, with a number among them, is a sentence rather than a name.
const SENTENCE_WORDS: usize = 4;

const CANDUMP: &str = r"^\s*\((?<time>[^)]+)\) (?<bus>\S+) (?<id>\w+)#(?<data>\S*)";
const CANDUMP_SCREEN: &str = r"^\s*(?<bus>\S+) +(?<id>\w+) +\[(?<length>\d+)\] *(?<data>.*)";
const CANDUMP_TIMED_SCREEN: &str =
    r"^\s*\((?<time>[^)]+)\) +(?<bus>\S+) +(?<id>\w+) +\[(?<length>\d+)\] *(?<data>.*)";
const SYSLOG: &str = concat!(
    r"^(?:<\d+>)?(?<time>\w{3} +\d+ [\d:.]+|\d{4}-\S+) (?<host>\S+) ",
    r"(?<program>[^\s:\[]+)(?:\[(?<pid>\d+)\])?: (?<message>.*)",
);
const SYSLOG_PROTOCOL: &str =
    r"^<\d+>1 (?<time>\S+) (?<host>\S+) (?<program>\S+) (?<pid>\S+) \S+ (?<message>.*)";
const WEB_SERVER: &str = concat!(
    r"^(?<client>\S+) \S+ \S+ \[(?<time>[^\]]+)\] ",
    r#""(?<request>.*?)" (?<status>\d+) (?<bytes>\S+)"#,
);
const KERNEL: &str = r"^\[ *(?<time>\d+\.\d+)\] (?<message>.*)";
const LEVELLED: &str = concat!(
    r"^\[?(?<time>\d[\d/-]+[ T]\d\d:[\d:.,Z+-]+)\]?[ |-]+",
    r"\[?(?<level>[A-Z]{3,})\]?:? +(?<message>.*)",
);
const DATED: &str = concat!(
    r"^\[?(?<time>(?:\d[\d/-]+[ T]|\w{3} +\d+ )?\d\d:\d\d:\d\d(?:[.,]\d+)?[\d:Z+-]*)\]?",
    r"\W(?<message>.*)",
);
const NUMBERED: &str = r"^(?<time>\d+(?:\.\d+)?) +(?<message>.*)";

/// The common layouts of logs, the more telling ones first.
const LAYOUTS: [&str; 10] = [
    CANDUMP,
    CANDUMP_TIMED_SCREEN,
    CANDUMP_SCREEN,
    SYSLOG_PROTOCOL,
    WEB_SERVER,
    KERNEL,
    LEVELLED,
    SYSLOG,
    DATED,
    NUMBERED,
];
const ANY_LINE: &str = "^(?<line>.+)";
const ANY_ELEMENT: &str = r"<(?<tag>[\w:.-]+)[^>]*>(?<text>[^<]*)";

/// `key=value`, with or without quotes around the value.
static PAIR: LazyLock<Regex> =
    LazyLock::new(|| built_in(r#"(?:^|\s)([A-Za-z_][\w.]*)=("(?:[^"\\]|\\.)*"|\S*)"#));

fn built_in(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the tests try every built-in pattern")
}

/// Whether `line` reads like a record of a log, rather than like the names of columns.
///
/// Every table passes through here, so it compiles no pattern.
pub fn is_log_line(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let has_clock_time = line
        .as_bytes()
        .windows(b"00:00:00".len())
        .any(is_clock_time);
    let pairs = words.iter().filter(|word| is_pair(word)).count();
    let starts_with_stamp = words.len() > 1 && is_stamp(line);
    let has_separator = line.contains([',', ';', '\t', '|']);
    let has_digit = line.contains(|letter: char| letter.is_ascii_digit());
    let is_sentence = words.len() >= SENTENCE_WORDS && has_digit && !has_separator;
    has_clock_time || pairs > 1 || starts_with_stamp || is_sentence
}

fn is_clock_time(text: &[u8]) -> bool {
    let is_number = |part: &[u8]| part.len() == 2 && part.iter().all(u8::is_ascii_digit);
    text.split(|&byte| byte == b':').all(is_number)
}

fn is_pair(word: &str) -> bool {
    word.split_once('=').is_some_and(|(key, _)| !key.is_empty())
}

/// Whether the first word of `line` is a number, perhaps in brackets.
fn is_stamp(line: &str) -> bool {
    let inside = line.trim_start_matches(['(', '[', ' ']);
    let first = inside.split([')', ']', ' ']).next().unwrap_or_default();
    first.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Whether `text` starts as XML does. A table's first name may be `<DATE>`, but is never closed.
pub fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    let closes_element = text.contains("</") || text.contains("/>");
    let Some(tag) = text.strip_prefix('<') else {
        return false;
    };
    let starts_tag = tag.starts_with(|letter: char| letter.is_alphabetic() || letter == '!');
    tag.starts_with("?xml") || starts_tag && closes_element
}

/// A pattern for the log that starts with `text`. It fits at least one of the first lines.
pub fn suggested_pattern(text: &str) -> String {
    let lines = text.split(['\n', '\r']);
    let filled = lines.filter(|line| !line.trim().is_empty());
    let lines: Vec<&str> = filled.take(TRIED_LINES).collect();
    if is_xml(text) {
        return element_pattern(&lines).unwrap_or_else(|| ANY_ELEMENT.to_owned());
    }
    let is_most = |count: usize| count > lines.len() / 2;
    let records = lines.iter().filter(|line| is_only_pairs(line));
    let records: Vec<&str> = records.copied().collect();
    if is_most(records.len()) {
        return pairs_pattern(&records);
    }
    let mut best = ANY_LINE;
    let mut most_matches = 0;
    for layout in LAYOUTS {
        let regex = built_in(layout);
        let matches = lines.iter().filter(|line| regex.is_match(line)).count();
        if matches > most_matches {
            best = layout;
            most_matches = matches;
        }
    }
    best.to_owned()
}

fn is_only_pairs(line: &str) -> bool {
    PAIR.replace_all(line, "").trim().is_empty()
}

/// A key of a log of pairs.
struct Key<'a> {
    name: &'a str,
    is_ever_quoted: bool,
}

/// The pattern for `lines` of pairs, which may come in any order.
fn pairs_pattern(lines: &[&str]) -> String {
    const IN_QUOTES: &str = r#"(?:[^"\\]|\\.)*"#;
    let mut keys: Vec<Key<'_>> = Vec::new();
    for pair in lines.iter().flat_map(|line| PAIR.captures_iter(line)) {
        let (_, [name, value]) = pair.extract();
        let is_quoted = value.starts_with('"');
        match keys.iter_mut().find(|key| key.name == name) {
            Some(key) => key.is_ever_quoted |= is_quoted,
            None => keys.push(Key {
                name,
                is_ever_quoted: is_quoted,
            }),
        }
    }
    let mut pairs = String::new();
    for key in keys.iter().take(MOST_KEYS) {
        let name = key.name;
        let written = regex::escape(name);
        if key.is_ever_quoted {
            pairs += &format!(r#"{written}="(?<{name}>{IN_QUOTES})"|"#);
        }
        pairs += &format!(r"{written}=(?<{name}>\S*)|");
    }
    format!(r#"^(?:(?:{pairs}\S+?="{IN_QUOTES}"|\S+=\S*)(?: +|$))+$"#)
}

/// The pattern for the last element among `lines` that has attributes. The first is seldom a record.
fn element_pattern(lines: &[&str]) -> Option<String> {
    let element = built_in(r#"<([\w:.-]+)((?:\s+[\w:.-]+="[^"]*")+)"#);
    let attribute = built_in(r#"\s([A-Za-z_]\w*)="[^"]*""#);
    let found = lines.iter().rev().find_map(|line| element.captures(line))?;
    let (_, [tag, attributes]) = found.extract();
    let mut pattern = format!("<{}", regex::escape(tag));
    for found in attribute.captures_iter(attributes).take(MOST_KEYS) {
        let name = &found[1];
        pattern += &format!(r#".*? {name}="(?<{name}>[^"]*)""#);
    }
    attribute.is_match(attributes).then_some(pattern)
}
