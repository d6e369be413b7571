//! `pathfold` without a command: the explorer.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::args::Explore;
use super::output::{Stop, colour_allowed};
use super::{Status, input};
use crate::error::{Error, ErrorKind};
use crate::formula::Spec;
use crate::tui::{self, Launch, SpecFile, Theme, TraceOrigin};

pub fn run(args: Explore) -> Result<Status, Stop> {
    let spec = match (&args.spec.spec, &args.spec.formula) {
        (Some(path), _) => Some(SpecFile::read(path)?),
        (_, formula) => formula.as_deref().map(SpecFile::given),
    };
    // A mistake here is better told before the screen changes.
    let parsed = spec
        .as_ref()
        .map(|spec| Spec::parse(&spec.text, spec.name().as_deref()))
        .transpose()?;
    let requirement = parsed
        .zip(args.spec.name.as_deref())
        .map(|(spec, name)| spec.find(name))
        .transpose()?;
    let trace = match args.trace {
        Some(path) if path == Path::new(input::STDIN) => {
            Some(TraceOrigin::Piped(input::STDIN_NAME, input::stdin()?))
        }
        Some(path) => {
            std::fs::metadata(&path).map_err(|cause| Error::io("read", path.display(), &cause))?;
            Some(TraceOrigin::File(path))
        }
        None if spec.is_some() => {
            let error = Error::new(ErrorKind::Trace, "a formula needs a trace to be checked on");
            return Err(error.help("name one: pathfold TRACE -f FORMULA").into());
        }
        None => None,
    };
    if !io::stdout().is_terminal() {
        let error = Error::new(ErrorKind::Io, "the explorer needs a terminal");
        return Err(error
            .help("without one, use `pathfold check TRACE -f FORMULA`, or `explain` or `steps`")
            .into());
    }
    let (engine, nnf) = (args.contraction.engine.engine(), args.contraction.nnf);
    let theme = Theme {
        colour: colour_allowed(),
        ascii: args.ascii,
    };
    let launch = Launch {
        trace,
        spec,
        requirement,
        options: args.read.options(),
        engine,
        nnf,
        theme,
    };
    tui::run(launch)
        .map_err(Stop::Terminal)?
        .map_or(Ok(Status::Holds), |error| Err(error.into()))
}
