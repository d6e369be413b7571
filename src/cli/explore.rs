//! `pathfold` without a command: the explorer.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::args::Explore;
use super::input;
use super::output::{colour_allowed, terminal_is_dumb};
use super::status::{Status, Stop};
use crate::engine::Engine;
use crate::error::{Error, ErrorKind};

use crate::tui::{self, Launch, SpecFile, Theme, TraceOrigin};

pub fn run(args: Explore) -> Result<Status, Stop> {
    let spec = match &args.spec.spec {
        Some(path) => Some(SpecFile::read(path)?),
        None => args.spec.formula.as_deref().map(SpecFile::given),
    };
    let mut requirement = None;
    let mut options = args.read.options.clone();
    if let Some(spec) = &spec {
        // A mistake here is better told before the screen changes.
        let parsed = spec.parse()?;
        options = args.read.options_for(&parsed)?;
        if let Some(name) = &args.spec.name {
            requirement = Some(parsed.find(name)?);
        }
    }
    let trace = args.trace.as_deref().map(trace_origin).transpose()?;
    check_terminal()?;
    let launch = Launch {
        trace,
        spec,
        requirement,
        options,
        chosen: args.read.chosen,
        at: args.at,
        engine: Engine::from(args.contraction.engine),
        nnf: args.contraction.nnf,
        search: args.limits.options(),
        theme: Theme {
            colour: colour_allowed(),
            ascii: args.ascii,
        },
    };
    match tui::run(launch).map_err(Stop::Terminal)? {
        Some(error) => Err(error.into()),
        None => Ok(Status::Holds),
    }
}

fn trace_origin(path: &Path) -> Result<TraceOrigin, Error> {
    if input::is_stdin(path) {
        return Ok(TraceOrigin::Piped(input::STDIN_NAME, input::stdin()?));
    }
    std::fs::metadata(path).map_err(|cause| Error::io("read", path.display(), &cause))?;
    Ok(TraceOrigin::File(path.to_owned()))
}

/// Refuses an output on which the explorer cannot draw.
fn check_terminal() -> Result<(), Error> {
    let message = if !io::stdout().is_terminal() {
        "the explorer needs a terminal"
    } else if terminal_is_dumb() {
        "TERM is dumb, and the explorer needs a terminal that can move its cursor"
    } else {
        return Ok(());
    };
    let help =
        "without one, use `pathfold check TRACE -f FORMULA`, or `explain`, `steps` or `examples`";
    Err(Error::new(ErrorKind::Io, message).help(help))
}
