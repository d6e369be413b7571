//! Finding the column that a name means.

mod binding;
mod compound;

use compound::Compound;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::spell_name;
use crate::text::{listed, nearest, quoted};

/// How many names an error lists: of all that a file has, and of those that a name could mean.
const LISTED_NAMES: usize = 12;
const LISTED_CANDIDATES: usize = 6;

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
    /// It could mean each of the names with these indices.
    Ambiguous(Vec<usize>),
}

/// What is wrong with a name, and what to do about it.
pub struct NameProblem {
    pub message: String,
    pub help: String,
}

/// What `bus[7:4]` or `bus[3]` selects. The bits are numbered as the bus's declaration does.
pub struct BitSelection {
    /// The index of the bus's name.
    pub bus: usize,
    pub left: i64,
    pub right: i64,
}

/// The names in a file, in its order.
#[derive(Debug, Default)]
pub struct Names {
    list: Vec<String>,
    matching: Matching,
    /// The indices of the names with each lower-case spelling.
    by_lower_case: FxHashMap<String, Vec<usize>>,
    /// The names that have an operator's character in them, as `a-b` does.
    compounds: Vec<Compound>,
}

impl Names {
    pub fn new(list: Vec<String>, matching: Matching) -> Self {
        let mut by_lower_case: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (index, name) in list.iter().enumerate() {
            let indices = by_lower_case.entry(name.to_lowercase()).or_default();
            indices.push(index);
        }
        Self {
            compounds: Compound::among(&list),
            list,
            matching,
            by_lower_case,
        }
    }

    pub fn list(&self) -> &[String] {
        &self.list
    }

    fn has_signals(&self) -> bool {
        matches!(self.matching, Matching::Signals(_))
    }

    /// A number that two names share only if they are names of one signal.
    fn identity(&self, index: usize) -> usize {
        match &self.matching {
            Matching::Signals(signals) => signals[index],
            Matching::Columns | Matching::Events => index,
        }
    }

    /// The names, without the further names of a signal that has several.
    pub fn distinct(&self) -> impl Iterator<Item = &String> {
        let mut seen = FxHashSet::default();
        (0..self.list.len())
            .filter(move |&index| seen.insert(self.identity(index)))
            .map(|index| &self.list[index])
    }

    /// The bits of a waveform's bus that `name` selects, if it has that form.
    pub fn bit_selection(&self, name: &str) -> Option<BitSelection> {
        if !self.has_signals() {
            return None;
        }
        let (bus, bits) = name.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = bits.split_once(':').unwrap_or((bits, bits));
        Some(BitSelection {
            bus: self.resolve(bus).ok()?,
            left: left.parse().ok()?,
            right: right.parse().ok()?,
        })
    }

    /// The index of the one column that `name` means.
    pub fn resolve(&self, name: &str) -> Result<usize, Unresolved> {
        let candidates = self.candidates(name);
        let &first = candidates.first().ok_or(Unresolved::Unknown)?;
        let is_first = |&index: &usize| self.identity(index) == self.identity(first);
        if candidates.iter().all(is_first) {
            Ok(first)
        } else {
            Err(Unresolved::Ambiguous(candidates))
        }
    }

    /// The best matches for `name`. The exact spelling comes before other letter cases, and in
    /// each a whole name comes before the ending of a path.
    fn candidates(&self, name: &str) -> Vec<usize> {
        let lower = name.to_lowercase();
        let any_case = self.by_lower_case.get(&lower).cloned().unwrap_or_default();
        let mut found = any_case.clone();
        found.retain(|&index| self.list[index] == name);
        if found.is_empty() {
            found = self.paths_where(|path| ends_in(path, name));
        }
        if found.is_empty() {
            found = any_case;
        }
        if found.is_empty() {
            found = self.paths_where(|path| ends_in(&path.to_lowercase(), &lower));
        }
        found
    }

    /// The signals whose paths pass `test`. Other formats have no paths.
    fn paths_where(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        if !self.has_signals() {
            return Vec::new();
        }
        let indices = 0..self.list.len();
        indices.filter(|&index| test(&self.list[index])).collect()
    }

    /// The file's spelling of `name`.
    pub fn meant_by<'a>(&'a self, name: &'a str) -> Result<&'a str, Unresolved> {
        match self.resolve(name) {
            Ok(index) => Ok(&self.list[index]),
            Err(Unresolved::Unknown) if matches!(self.matching, Matching::Events) => Ok(name),
            Err(Unresolved::Unknown) if self.bit_selection(name).is_some() => Ok(name),
            Err(why) => Err(why),
        }
    }

    /// The shortest ending of a signal's path that means it.
    pub fn shortest<'a>(&self, name: &'a str) -> &'a str {
        let signal = |name| self.resolve(name).ok().map(|index| self.identity(index));
        let wanted = signal(name);
        if !self.has_signals() || wanted.is_none() {
            return name;
        }
        let mut endings = name.rmatch_indices('.').map(|(dot, _)| &name[dot + 1..]);
        let found = endings.find(|ending| signal(ending) == wanted);
        found.unwrap_or(name)
    }

    /// The name that `name` is most likely a misspelling of.
    pub fn nearest(&self, name: &str) -> Option<&str> {
        nearest(name, self.list.iter().map(String::as_str))
    }

    /// Says `why` `name` means no column of `file`.
    pub fn problem(&self, name: &str, file: &str, why: &Unresolved) -> NameProblem {
        match why {
            Unresolved::Unknown => self.unknown(name, file),
            Unresolved::Ambiguous(candidates) => self.ambiguous(name, file, candidates),
        }
    }

    fn noun(&self) -> &'static str {
        if self.has_signals() {
            "signal"
        } else {
            "column"
        }
    }

    fn unknown(&self, name: &str, file: &str) -> NameProblem {
        let noun = self.noun();
        let help = if let Some(near) = self.nearest(name) {
            format!("did you mean {}?", spell_name(near))
        } else {
            let named = self.list.iter().filter(|name| !name.is_empty());
            let names = listed(named.map(|name| quoted(name)), LISTED_NAMES);
            format!("its {noun}s are {names}")
        };
        let message = format!("{file} has no {noun} {}", quoted(name));
        NameProblem { message, help }
    }

    fn ambiguous(&self, name: &str, file: &str, candidates: &[usize]) -> NameProblem {
        let noun = self.noun();
        let name = quoted(name);
        let spellings = candidates.iter().map(|&index| &self.list[index]);
        let first = &self.list[candidates[0]];
        if spellings.clone().all(|spelling| spelling == first) {
            let numbers = candidates.iter().map(|index| (index + 1).to_string());
            let numbers = listed(numbers, LISTED_CANDIDATES);
            return NameProblem {
                message: format!("{noun}s {numbers} of {file} are all named {name}"),
                help: "rename all but one".to_owned(),
            };
        }
        let options = listed(spellings.map(|name| quoted(name)), LISTED_CANDIDATES);
        NameProblem {
            message: format!("{name} could mean several {noun}s of {file}"),
            help: format!("write one of {options}"),
        }
    }
}

/// Whether `ending` is what follows one of the dots in `path`.
fn ends_in(path: &str, ending: &str) -> bool {
    let scope = path.strip_suffix(ending);
    scope.is_some_and(|scope| scope.ends_with('.'))
}
