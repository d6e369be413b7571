//! Finding the column that a name means.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::formula::{Formula, Usage, spell_name};
use crate::text::{listed, nearest, quoted};

/// How a format matches names beyond the exact spelling and other letter cases.
#[derive(Clone, Debug, Default)]
pub enum Matching {
    #[default]
    Columns,
    /// A name that the log lacks is an event that never occurs.
    Events,
    /// A path's ending will do. Names with the same number here are one signal.
    Signals(Vec<usize>),
}

/// Why a name means no column.
#[derive(Debug, PartialEq)]
pub enum Unresolved {
    Unknown,
    Ambiguous(Vec<usize>),
}

/// The names in a file, in its order.
#[derive(Debug, Default)]
pub struct Names {
    list: Vec<String>,
    matching: Matching,
    /// The indices of the names with each lower-case spelling.
    folded: FxHashMap<String, Vec<usize>>,
}

impl Names {
    pub fn new(list: Vec<String>, matching: Matching) -> Self {
        let mut folded: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (index, name) in list.iter().enumerate() {
            folded.entry(name.to_lowercase()).or_default().push(index);
        }
        Self {
            list,
            matching,
            folded,
        }
    }

    pub fn list(&self) -> &[String] {
        &self.list
    }

    /// The names, without the further names of a signal that has several.
    pub fn distinct(&self) -> impl Iterator<Item = &String> {
        let mut seen = rustc_hash::FxHashSet::default();
        let identity = |index: usize| {
            if let Matching::Signals(ids) = &self.matching {
                ids[index]
            } else {
                index
            }
        };
        self.list
            .iter()
            .enumerate()
            .filter(move |(index, _)| seen.insert(identity(*index)))
            .map(|entry| entry.1)
    }

    /// For `bus[3]` or `bus[7:4]`: the index of the bus, and the two bits as its declaration numbers them.
    pub fn selection(&self, name: &str) -> Option<(usize, [i64; 2])> {
        let (bus, bits) = name
            .strip_suffix(']')?
            .rsplit_once('[')
            .filter(|_| matches!(self.matching, Matching::Signals(_)))?;
        let (high, low) = bits.split_once(':').unwrap_or((bits, bits));
        Some((
            self.resolve(bus).ok()?,
            [high.parse().ok()?, low.parse().ok()?],
        ))
    }

    /// The index of the one column that `name` means: the exact spelling first, then any letter case.
    pub fn resolve(&self, name: &str) -> Result<usize, Unresolved> {
        let lower = name.to_lowercase();
        let alike = self.folded.get(&lower).map_or(&[][..], Vec::as_slice);
        let ending_in = |ends: &dyn Fn(&str) -> bool| match self.matching {
            Matching::Signals(_) => (0..self.list.len())
                .filter(|&index| ends(&self.list[index]))
                .collect(),
            _ => Vec::new(),
        };
        let is_ending = |path: &str, name: &str| {
            path.strip_suffix(name)
                .is_some_and(|scope| scope.ends_with('.'))
        };
        let attempts: [&dyn Fn() -> Vec<usize>; 4] = [
            &|| {
                alike
                    .iter()
                    .copied()
                    .filter(|&index| self.list[index] == name)
                    .collect()
            },
            &|| ending_in(&|path| is_ending(path, name)),
            &|| alike.to_vec(),
            &|| ending_in(&|path| is_ending(&path.to_lowercase(), &lower)),
        ];
        let found = attempts
            .iter()
            .map(|attempt| attempt())
            .find(|found| !found.is_empty());
        match (found.ok_or(Unresolved::Unknown)?, &self.matching) {
            (found, Matching::Signals(ids))
                if found.iter().all(|&index| ids[index] == ids[found[0]]) =>
            {
                Ok(found[0])
            }
            (found, _) if found.len() == 1 => Ok(found[0]),
            (found, _) => Err(Unresolved::Ambiguous(found)),
        }
    }

    /// The file's spelling of `name`.
    pub fn meant_by<'a>(&'a self, name: &'a str) -> Result<&'a str, Unresolved> {
        match (self.resolve(name), &self.matching) {
            (Err(Unresolved::Unknown), Matching::Events) => Ok(name),
            (Err(Unresolved::Unknown), _) if self.selection(name).is_some() => Ok(name),
            (found, _) => found.map(|index| self.list[index].as_str()),
        }
    }

    /// The shortest ending of a column's name that means it.
    pub fn shortest<'a>(&self, name: &'a str) -> &'a str {
        let signal = |name| match (self.resolve(name), &self.matching) {
            (Ok(index), Matching::Signals(ids)) => Some(ids[index]),
            _ => None,
        };
        let wanted = signal(name);
        let mut endings = name.rmatch_indices('.').map(|(at, _)| &name[at + 1..]);
        endings
            .find(|ending| wanted.is_some() && signal(ending) == wanted)
            .unwrap_or(name)
    }

    pub fn nearest(&self, name: &str) -> Option<&str> {
        nearest(name, self.list.iter().map(String::as_str))
    }

    /// What is wrong with `name` in `file`, and what to do about it.
    pub fn complaint(&self, name: &str, file: &str, why: &Unresolved) -> (String, String) {
        let noun = if let Matching::Signals(_) = self.matching {
            "signal"
        } else {
            "column"
        };
        match why {
            Unresolved::Unknown => {
                let help = match self.nearest(name) {
                    Some(near) => format!("did you mean {}?", spell_name(near)),
                    None => {
                        let names = self
                            .list
                            .iter()
                            .filter(|name| !name.is_empty())
                            .map(|name| quoted(name));
                        format!("its {noun}s are {}", listed(names, 12))
                    }
                };
                (format!("{file} has no {noun} {}", quoted(name)), help)
            }
            Unresolved::Ambiguous(found)
                if found
                    .iter()
                    .all(|&index| self.list[index] == self.list[found[0]]) =>
            {
                let places = listed(found.iter().map(|index| (index + 1).to_string()), 6);
                (
                    format!("{noun}s {places} of {file} are all named {}", quoted(name)),
                    "rename all but one".into(),
                )
            }
            Unresolved::Ambiguous(found) => {
                let options = listed(found.iter().map(|&index| quoted(&self.list[index])), 6);
                (
                    format!("{} could mean several {noun}s of {file}", quoted(name)),
                    format!("write one of {options}"),
                )
            }
        }
    }

    /// Checks that each name in `formula` means one column of `file`.
    pub fn check(&self, formula: &Formula, file: &str) -> Result<(), Error> {
        for mention in &formula.mentions {
            if let Err(why) = self.meant_by(&mention.name) {
                let (message, mut help) = self.complaint(&mention.name, file, &why);
                let before = formula.source.text[..mention.span.start].trim_end();
                if mention.usage == Usage::Number
                    && before.ends_with('=')
                    && !before.ends_with(">=")
                    && !before.ends_with("<=")
                {
                    help = format!(
                        "a text needs quotes, as in \"{}\"; otherwise, {help}",
                        mention.name
                    );
                }
                return Err(formula
                    .source
                    .syntax_error(mention.span.clone(), message)
                    .help(help));
            }
        }
        for span in &formula.doubtful_words {
            let word = &formula.source.text[span.clone()];
            if self.resolve(word).is_ok() {
                let error = formula.source.syntax_error(
                    span.clone(),
                    format!("{word} is an operator, and also a column of {file}"),
                );
                return Err(error.help(format!(
                    "write the column in backticks, `{word}`, or the operand in parentheses"
                )));
            }
        }
        Ok(())
    }
}
