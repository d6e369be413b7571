//! The library's public face. Everything here is a promise, so it is small, and hides the types behind it.

mod cases;
mod contraction;
mod explanation;
mod formula;
mod margin;
mod options;
mod search;
mod subformula;
mod trace;
mod verdict;

use std::sync::Arc;

pub use cases::{Case, CaseGroup, Cases};
pub use contraction::{Contraction, Node, Round};
pub use explanation::{Change, Evidence, Explanation, Repair};
pub use formula::{Formula, Spec};
pub use margin::{CriticalPoint, Margin};
pub use options::ReadOptions;
pub use search::{
    Comparison, Example, Examples, Finding, Lint, SearchOptions, Witness, compare, examples, lint,
};
pub use subformula::{Evaluation, Subformula};
pub use trace::{Trace, TraceBuilder};
pub use verdict::{Turn, Verdict};

use crate::engine::contraction::History;
use crate::engine::{At, Engine, Loaded, Problem};
use crate::error::{Error, Result};
use crate::explain::{self, CaseVerdicts, Evaluated};
use crate::progress::Progress;

fn load(trace: &Trace, formula: &Formula) -> Result<Loaded> {
    Loaded::new(&trace.loader, &formula.tree, &Progress::default())
}

fn bind(trace: &Trace, formula: &Formula) -> Result<Arc<Problem>> {
    Problem::load(&trace.loader, &formula.tree, &Progress::default()).map(Arc::new)
}

/// Checks `formula` on `trace`, in time linear in the size of each.
///
/// On a trace with [cases](ReadOptions::by), it holds if it holds in all. The verdict's details are
/// then those of the first case that fails, and [`check_cases`] gives every case.
///
/// ```
/// use pathfold::{Engine, Trace};
///
/// let trace = Trace::builder().flags("p", [false, true, false]).build();
/// let verdict = pathfold::check(&trace, &"F p".parse()?, Engine::Contraction)?;
/// assert!(verdict.holds() && verdict.is_settled());
/// assert_eq!(verdict.values().collect::<Vec<_>>(), [true, true, false]);
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// If the trace is malformed or lacks a column, or if the formula is outside what `engine` takes.
pub fn check(trace: &Trace, formula: &Formula, engine: Engine) -> Result<Verdict> {
    check_at(trace, formula, engine, At::default())
}

/// Like [`check`], with the verdict taken at another position.
///
/// ```
/// use pathfold::{At, Engine, Trace};
///
/// let trace = Trace::builder().flags("ok", [true, false, true]).build();
/// assert!(!pathfold::check_at(&trace, &"H ok".parse()?, Engine::Auto, At::Last)?.holds());
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// As for [`check`], and if the trace has no such position.
pub fn check_at(trace: &Trace, formula: &Formula, engine: Engine, at: At) -> Result<Verdict> {
    let problem = match load(trace, formula)? {
        Loaded::One(problem) => Arc::new(problem).judged_at(at)?,
        Loaded::Cases(problems) => {
            let verdicts = CaseVerdicts::new(problems, engine, at, &Progress::default())?;
            return Verdict::of_cases(&verdicts);
        }
    };
    let position = at.position_in(&problem.trace)?;
    let mut verdict = explain::Verdict::check(&problem, engine, position, &Progress::default())?;
    verdict.doubt_reading(&problem, position);
    Ok(Verdict::new(&problem, verdict))
}

/// Checks `formula` in each case of `trace`, all in one pass.
///
/// ```
/// use pathfold::{At, Engine, ReadOptions, Trace};
///
/// let log = "time,id,req,ack\n0,a,1,0\n1,b,1,0\n2,a,0,1\n9,c,0,0\n";
/// let trace = Trace::from_bytes("log.csv", log, &ReadOptions::default().by(["id"]));
/// let formula = "G (req -> F[0,5] ack)".parse()?;
/// let cases = pathfold::check_cases(&trace, &formula, Engine::Auto, At::default())?;
/// assert_eq!(cases.iter().len(), 3);
/// let lost = cases.failing().next().unwrap();
/// assert_eq!(lost.key(), ["b"]);
/// assert_eq!(lost.verdict()?.line(), Some(3));
/// assert_eq!(cases.groups()?[0].reason, "req holds and ack never comes");
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// As for [`check_at`], and if the trace is not read as cases.
pub fn check_cases(trace: &Trace, formula: &Formula, engine: Engine, at: At) -> Result<Cases> {
    let Loaded::Cases(problems) = load(trace, formula)? else {
        let error = Error::trace("it is read as one trace, not as cases");
        let error = error.in_file(&trace.loader.source.name);
        return Err(error.help("name a key with ReadOptions::by, and pick no single case"));
    };
    let verdicts = CaseVerdicts::new(problems, engine, at, &Progress::default())?;
    Ok(Cases { verdicts })
}

/// By how much `formula` holds or fails `at` a position, in the units of its comparisons.
///
/// ```
/// let trace = pathfold::Trace::builder().numbers("speed", [90.0, 117.7, 104.0]).build();
/// let margin = pathfold::margin(&trace, &"G speed < 130".parse()?, pathfold::At::default())?;
/// assert_eq!(margin.value(), 12.3);
/// assert_eq!(margin.critical().map(|point| point.position), Some(2));
/// assert_eq!(margin.to_string(), "holds by 12.3: closest at t=1, where speed is 117.7");
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// Among cases it is the least.
///
/// # Errors
///
/// As for [`check_at`].
pub fn margin(trace: &Trace, formula: &Formula, at: At) -> Result<Margin> {
    let progress = Progress::default();
    let closeness = match Loaded::new(&trace.loader, &formula.tree, &progress)? {
        Loaded::One(problem) => explain::Closeness::of_formula(Arc::new(problem), at, &progress)?,
        Loaded::Cases(problems) => {
            let verdicts = explain::CaseVerdicts::new(problems, Engine::Direct, at, &progress)?;
            verdicts.closeness(verdicts.margins(&progress)?.least(), &progress)?
        }
    };
    Ok(Margin::new(closeness))
}

/// The value of every subformula at every position.
///
/// ```
/// let trace = pathfold::Trace::builder().flags("p", [false, true, false]).build();
/// let evaluation = pathfold::evaluate(&trace, &"G F p".parse()?)?;
/// let inner = evaluation.root().operands().next().unwrap();
/// assert_eq!(inner.to_string(), "F p");
/// assert_eq!(inner.values().collect::<Vec<_>>(), [true, true, false]);
/// assert_eq!(inner.settled().collect::<Vec<_>>(), [true, true, false]);
/// assert_eq!(evaluation.subformulas().len(), 3);
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// As for [`check`], and if all the values would not fit in memory.
pub fn evaluate(trace: &Trace, formula: &Formula) -> Result<Evaluation> {
    let evaluated = Evaluated::new(bind(trace, formula)?, &Progress::default())?;
    Ok(Evaluation { evaluated })
}

/// Contracts the tree of `formula` over `trace`, and keeps every round.
///
/// [`Engine::Direct`] has no rounds, so here it stands for [`Engine::Contraction`].
///
/// ```
/// use pathfold::{AttachmentKind, Engine, Trace};
///
/// let trace = Trace::builder().flags("p", [false, false, true]).build();
/// let contraction = pathfold::contract(&trace, &"X X X X p".parse()?, Engine::Auto)?;
/// let first = contraction.rounds().next().unwrap();
/// assert!(first.nodes().any(|node| node.kind == AttachmentKind::Filter));
/// assert_eq!(contraction.rounds().len(), 2);
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// As for [`check`].
pub fn contract(trace: &Trace, formula: &Formula, engine: Engine) -> Result<Contraction> {
    let problem = bind(trace, formula)?;
    let method = engine.method(&problem)?;
    let history = History::new(problem, method, &Progress::default())?;
    Ok(Contraction { history })
}

/// Explains the value of `formula` at `position`, which counts from 1.
///
/// ```
/// let trace = pathfold::Trace::builder().times([0, 2, 4]).flags("ack", [false, false, true]).build();
/// let explanation = pathfold::explain(&trace, &"F[0,3] ack".parse()?, 1)?;
/// assert_eq!(explanation.sentence(), "ack is false throughout 1–2 (t=0 to 2); the next ack is at t=4, 1 too late.");
/// assert_eq!(explanation.repairs().next(), Some("holds with F[0,4] in place of F[0,3]"));
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// As for [`check`], and if the trace has no such position.
pub fn explain(trace: &Trace, formula: &Formula, position: usize) -> Result<Explanation> {
    let at = At::Position(position);
    let problem = load(trace, formula)?.into_explained(at, &Progress::default())?;
    let problem = Arc::new(problem).judged_at(at)?;
    let number = at.position_in(&problem.trace)?.number();
    explain::Explanation::new(problem, number, &Progress::default()).map(Explanation::new)
}
