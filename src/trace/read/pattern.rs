//! The regular expression that cuts a log's lines into cells.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use regex::CaptureLocations;
use regex_syntax::ast;

use crate::formula::TextPattern;

/// It follows the name of a group that repeats an earlier one's, which the `regex` crate forbids.
const REPEAT_MARK: &str = ".[";

/// A pattern with at least one named group. Each name is a column.
///
/// Several groups may have one name, as for a value with or without quotes.
#[derive(Clone, Debug, PartialEq)]
pub struct LinePattern {
    written: String,
    compiled: TextPattern,
    columns: Vec<NamedGroups>,
}

/// The groups that share a name.
#[derive(Clone, Debug, PartialEq)]
struct NamedGroups {
    name: String,
    indices: Vec<usize>,
}

impl LinePattern {
    /// The names of the columns, in the order of their first groups.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    pub fn matcher(&self) -> LineMatcher<'_> {
        LineMatcher {
            pattern: self,
            groups: self.compiled.regex().capture_locations(),
        }
    }
}

impl FromStr for LinePattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let compiled = TextPattern::new(&with_distinct_names(text));
        let compiled = compiled.map_err(|fault| fault.to_string())?;
        let mut columns: Vec<NamedGroups> = Vec::new();
        for (index, name) in compiled.regex().capture_names().enumerate() {
            let Some(name) = name.and_then(|name| name.split(REPEAT_MARK).next()) else {
                continue;
            };
            match columns.iter_mut().find(|column| column.name == name) {
                Some(column) => column.indices.push(index),
                None => columns.push(NamedGroups {
                    name: name.to_owned(),
                    indices: vec![index],
                }),
            }
        }
        if columns.is_empty() {
            let example = r"^(?<time>\S+) (?<message>.*)";
            return Err(format!("name a group for each column, as in {example}"));
        }
        Ok(Self {
            written: text.to_owned(),
            compiled,
            columns,
        })
    }
}

impl fmt::Display for LinePattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written)
    }
}

/// `text` with a mark and a number after each name that an earlier group has too.
fn with_distinct_names(text: &str) -> String {
    let mut text = text.to_owned();
    while let Err(error) = ast::parse::Parser::new().parse(&text)
        && let ast::ErrorKind::GroupNameDuplicate { .. } = error.kind()
    {
        let end = error.span().end.offset;
        text.insert_str(end, &format!("{REPEAT_MARK}{end}]"));
    }
    text
}

/// Matches one line after another, and keeps the groups of the last.
pub struct LineMatcher<'a> {
    pattern: &'a LinePattern,
    groups: CaptureLocations,
}

impl LineMatcher<'_> {
    pub fn matches(&mut self, line: &str) -> bool {
        let regex = self.pattern.compiled.regex();
        regex.captures_read(&mut self.groups, line).is_some()
    }

    /// Where the last line has the column at `index`, if one of its groups took part.
    pub fn cell(&self, index: usize) -> Option<Range<usize>> {
        let mut groups = self.pattern.columns[index].indices.iter();
        let (start, end) = groups.find_map(|&group| self.groups.get(group))?;
        Some(start..end)
    }
}
