//! From the arguments to requirements and traces.

use std::io::{self, IsTerminal, Stdin};
use std::path::Path;
use std::sync::Arc;

use super::args::SpecArgs;
use super::output;
use super::read_args::ReadArgs;
use crate::encoding::Storage;
use crate::engine::{At, Loaded, Problem};
use crate::error::{Error, ErrorKind, Result};
use crate::files;
use crate::formula::{Formula, Spec};
use crate::progress::Progress;
use crate::text::{grouped, quoted};
use crate::trace::{Loader, ReadOptions, Source};

pub const STDIN: &str = "-";
pub const STDIN_NAME: &str = "standard input";

/// The spec that the arguments give, with only the requirements that they select.
pub fn spec(args: &SpecArgs) -> Result<Spec> {
    let mut spec = match &args.spec {
        Some(path) => {
            let (text, _) = Storage::decode(&files::read_small(path)?);
            Spec::parse(&text, Some(&path.display().to_string()))?
        }
        None => Spec::parse(args.formula.as_deref().unwrap_or_default(), None)?,
    };
    if let Some(name) = &args.name {
        let index = spec.find(name)?;
        spec.requirements = vec![spec.requirements.swap_remove(index)];
    }
    Ok(spec)
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new(STDIN)
}

/// Standard input, unless someone would have to type the trace.
pub fn stdin() -> Result<Stdin> {
    if io::stdin().is_terminal() {
        let message = "- reads the trace from a pipe, but standard input is a terminal";
        return Err(Error::new(ErrorKind::Io, message));
    }
    Ok(io::stdin())
}

pub fn loader(path: &Path, options: &ReadOptions) -> Result<Loader> {
    let source = if is_stdin(path) {
        Source::spool(STDIN_NAME.into(), stdin()?.lock(), options.max_input)?
    } else {
        Source::open(path, options.max_input)?
    };
    Ok(Loader::new(source, options.clone()))
}

/// The one requirement that a command works on, bound to its trace.
pub struct Chosen {
    pub name: Option<String>,
    pub problem: Arc<Problem>,
    /// How many there were to choose from.
    among: usize,
    /// Whether the user named the case.
    has_named_case: bool,
}

impl Chosen {
    /// Says how the trace was read, and that there are other requirements.
    pub fn print_notices(&self) {
        for notice in self.problem.all_notices() {
            output::notify(notice);
        }
        if let Some(case) = self.problem.trace.as_case()
            && case.among.len() > 1
            && !self.has_named_case
        {
            let key = quoted(&case.key().to_string());
            let among = grouped(case.among.len());
            output::note(&format!(
                "this is case {key}, one of {among}; --case picks another"
            ));
        }
        if let Some(name) = &self.name
            && self.among > 1
        {
            let name = quoted(name);
            let among = self.among;
            output::note(&format!(
                "this is {name}, one of {among} requirements; --name picks another"
            ));
        }
    }
}

/// The first requirement that `is_wanted`, or else the first of all.
///
/// Of a file with cases it takes the first that fails when judged `at`, or else the closest.
pub fn first_wanted(
    trace: &Path,
    spec: &SpecArgs,
    read: &ReadArgs,
    at: At,
    is_wanted: impl Fn(&Problem) -> Result<bool>,
    progress: &Progress,
) -> Result<Chosen> {
    let spec = self::spec(spec)?;
    let loader = loader(trace, &read.options_for(&spec)?)?;
    let requirements = &spec.requirements;
    let formulas: Vec<&Formula> = requirements.iter().map(|each| &*each.formula).collect();
    let mut first = None;
    for (index, requirement) in requirements.iter().enumerate() {
        if index == 1 {
            // A fault in a column is reported below, if a requirement that reads it gets its turn.
            let _ = loader.preload(&formulas, progress);
        }
        let loaded = Loaded::new(&loader, &requirement.formula, progress);
        let loaded = loaded.map_err(|error| error.naming_set_lines(&spec, &read.chosen))?;
        let chosen = Chosen {
            has_named_case: loader.options.case.is_some(),
            name: requirement.name.clone(),
            problem: Arc::new(loaded.into_explained(at, progress)?),
            among: requirements.len(),
        };
        if chosen.among == 1 || is_wanted(&chosen.problem)? {
            return Ok(chosen);
        }
        first.get_or_insert(chosen);
    }
    first.ok_or_else(|| Error::new(ErrorKind::Formula, "the spec has no requirement"))
}
