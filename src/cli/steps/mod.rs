//! `pathfold steps`.

mod json;
mod text;

use std::fmt;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::args::{Steps, StepsFormat};
use super::input;
use super::output::{self, Output};
use super::status::{Status, Stop};
use crate::engine::contraction::History;
use crate::engine::{At, Engine, Problem};
use crate::error::{Error, ErrorKind, Result};
use crate::export;
use crate::progress::Progress;
use crate::text::counted;

pub fn run(args: &Steps, out: &mut Output) -> Result<Status, Stop> {
    let chosen = output::with_progress(|progress| {
        input::first_wanted(
            &args.trace,
            &args.spec,
            &args.read,
            At::default(),
            |_| Ok(true),
            progress,
        )
    })?;
    let history = &output::with_progress(|progress| contract(&chosen.problem, args, progress))?;
    chosen.print_notices();
    let rounds = rounds_to_show(history, args.round)?;
    match args.format {
        StepsFormat::Text => text::print(history, rounds, out)?,
        StepsFormat::Json => json::print(history, rounds, args.tables, out)?,
        StepsFormat::Dot => print_picture(|text| export::dot(history, rounds, text), out)?,
        StepsFormat::Tikz => print_picture(|text| export::tikz(history, rounds, text), out)?,
        StepsFormat::Svg => print_picture(|text| export::svg(history, rounds, text), out)?,
    }
    Ok(Status::Holds)
}

fn contract(problem: &Arc<Problem>, args: &Steps, progress: &Progress) -> Result<History> {
    let method = Engine::from(args.contraction.engine).method(problem)?;
    if !args.contraction.nnf {
        return History::new(problem.clone(), method, progress);
    }
    let (normal, _) = problem.in_normal_form()?;
    History::new(Arc::new(normal), method, progress)
}

/// All the rounds, or `only` one. Round 0 is the tree at the start.
fn rounds_to_show(history: &History, only: Option<usize>) -> Result<RangeInclusive<usize>> {
    let last = history.rounds.len();
    match only {
        None => Ok(0..=last),
        Some(round) if round <= last => Ok(round..=round),
        Some(_) => {
            let message = format!("this contraction has {}", counted(last, "round"));
            Err(Error::new(ErrorKind::Formula, message).help(format!("--round takes 0 to {last}")))
        }
    }
}

fn print_picture(
    draw: impl FnOnce(&mut String) -> fmt::Result,
    out: &mut Output,
) -> io::Result<()> {
    let mut picture = String::new();
    draw(&mut picture).map_err(io::Error::other)?;
    out.write_all(picture.as_bytes())
}
