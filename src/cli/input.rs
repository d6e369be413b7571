//! From the arguments to requirements and traces.

use std::io::IsTerminal;
use std::path::Path;
use std::sync::Arc;

use super::args::{ReadArgs, SpecArgs};
use crate::encoding::Storage;
use crate::engine::Problem;
use crate::error::{Error, ErrorKind, Result};
use crate::files;
use crate::formula::{Requirement, Spec};
use crate::notice::Notice;
use crate::progress::Progress;
use crate::text::quoted;
use crate::trace::{Loader, Source};

pub const STDIN: &str = "-";
pub const STDIN_NAME: &str = "standard input";

/// The requirements that the arguments select.
pub fn requirements(args: &SpecArgs) -> Result<Vec<Requirement>> {
    let mut spec = match &args.spec {
        Some(path) => Spec::parse(
            &Storage::decode(&files::read_small(path)?).0,
            Some(&path.display().to_string()),
        )?,
        None => Spec::parse(args.formula.as_deref().unwrap_or_default(), None)?,
    };
    Ok(match &args.name {
        Some(name) => vec![spec.requirements.swap_remove(spec.find(name)?)],
        None => spec.requirements,
    })
}

/// Standard input, unless someone would have to type the trace.
pub fn stdin() -> Result<std::io::Stdin> {
    let error = || {
        Error::new(
            ErrorKind::Io,
            "- reads the trace from a pipe, but standard input is a terminal",
        )
    };
    Some(std::io::stdin())
        .filter(|stdin| !stdin.is_terminal())
        .ok_or_else(error)
}

pub fn loader(path: &Path, read: &ReadArgs) -> Result<Loader> {
    let source = if path == Path::new(STDIN) {
        Source::spool(STDIN_NAME.into(), stdin()?.lock())
    } else {
        Source::open(path)
    };
    Ok(Loader::new(source?, read.options()))
}

/// For a command that takes one requirement: the first that is `wanted`, or else the first of all.
pub fn choose_one(
    (trace, spec, read): (&Path, &SpecArgs, &ReadArgs),
    wanted: impl Fn(&Arc<Problem>) -> Result<bool>,
    progress: &Progress,
) -> Result<(Option<String>, Arc<Problem>, Vec<Notice>)> {
    let requirements = requirements(spec)?;
    let (loader, mut chosen) = (loader(trace, read)?, None);
    for Requirement { name, formula, .. } in &requirements {
        let problem = Arc::new(Problem::new(
            formula.clone(),
            loader.trace(&[formula], &[], progress)?,
        )?);
        let is_wanted = requirements.len() == 1 || wanted(&problem)?;
        if is_wanted || chosen.is_none() {
            chosen = Some((name.clone(), problem));
        }
        if is_wanted {
            break;
        }
    }
    let (name, problem) =
        chosen.ok_or_else(|| Error::new(ErrorKind::Formula, "the spec has no requirement"))?;
    let mut notices = [&problem.trace.notices[..], &problem.notices].concat();
    if let (Some(name), count @ 2..) = (&name, requirements.len()) {
        notices.push(Notice::Note(format!(
            "this is {}, one of {count} requirements; --name picks another",
            quoted(name)
        )));
    }
    Ok((name, problem, notices))
}
