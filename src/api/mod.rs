//! The library's public face. Everything here is a promise, so it is small, and hides the types behind it.

mod formula;
mod results;
mod trace;

use std::sync::Arc;

pub use formula::{Formula, Spec};
pub use results::{Contraction, Evidence, Explanation, Node, Round, Verdict};
pub use trace::{ReadOptions, Trace, TraceBuilder};

use crate::engine::contraction::History;
use crate::engine::{Engine, Problem};
use crate::error::Result;
use crate::explain::{self};
use crate::progress::Progress;

fn bind(trace: &Trace, formula: &Formula) -> Result<Arc<Problem>> {
    let trace = trace
        .loader
        .trace(&[&formula.tree], &[], &Progress::default())?;
    Problem::new(formula.tree.clone(), trace).map(Arc::new)
}

/// Checks `formula` on `trace`, in time linear in the size of each.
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
    let problem = bind(trace, formula)?;
    Ok(Verdict::new(
        &problem,
        explain::Verdict::check(
            &problem,
            engine,
            crate::time::Position::FIRST,
            &Progress::default(),
        )?,
    ))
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
    History::new(problem, method, &Progress::default()).map(|history| Contraction { history })
}

/// Explains the value of `formula` at `position`, which counts from 1.
///
/// ```
/// let trace = pathfold::Trace::builder().times([0, 4]).flags("ack", [false, true]).build();
/// let explanation = pathfold::explain(&trace, &"F[0,3] ack".parse()?, 1)?;
/// assert_eq!(explanation.sentence(), "ack is false at 1 (t=0); the next ack is at t=4, 1 too late.");
/// assert_eq!(explanation.repairs().next(), Some("holds with F[0,4] in place of F[0,3]"));
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// As for [`check`], and if the trace has no such position.
pub fn explain(trace: &Trace, formula: &Formula, position: usize) -> Result<Explanation> {
    explain::Explanation::new(bind(trace, formula)?, position, &Progress::default())
        .map(Explanation::new)
}
