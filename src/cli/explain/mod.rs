//! `pathfold explain`.

mod evidence;
mod json;
mod text;

use super::args::{Explain, PlainFormat};
use super::input::{self, Chosen};
use super::output::{self, Output};
use super::status::{Status, Stop};
use crate::engine::{Problem, direct};
use crate::error::Result;
use crate::explain::Explanation;
use crate::progress::Progress;

pub fn run(args: &Explain, out: &mut Output) -> Result<Status, Stop> {
    let chosen = output::with_progress(|progress| choose(args, progress))?;
    let problem = chosen.problem.clone().judged_at(args.at)?;
    let position = args.at.position_in(&problem.trace)?;
    let explanation =
        output::with_progress(|progress| Explanation::new(problem, position.number(), progress))?;
    chosen.print_notices();
    for warning in &explanation.verdict.warnings {
        output::notify(warning);
    }
    let name = chosen.name.as_deref();
    match args.format {
        PlainFormat::Text => text::print(name, &explanation, out)?,
        PlainFormat::Json => json::print(name, &explanation, out)?,
    }
    Ok(Status::of(explanation.verdict.outcome(), args.settled_only))
}

/// The first requirement that fails at the position to explain.
fn choose(args: &Explain, progress: &Progress) -> Result<Chosen> {
    let fails = |problem: &Problem| {
        let position = args.at.position_in(&problem.trace)?;
        let truths = direct::evaluate(problem, [], progress)?;
        Ok(!truths.root().value.get(position.index()))
    };
    input::first_wanted(
        &args.trace,
        &args.spec,
        &args.read,
        args.at,
        fails,
        progress,
    )
}
