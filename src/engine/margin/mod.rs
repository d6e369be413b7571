//! Margins: by how much each subformula holds or fails, in the units of its comparisons.

mod critical;
mod grid;
mod held;
mod rows;
mod sliding;
mod value;

use rustc_hash::FxHashSet;

pub use critical::Visit;
pub use grid::Point;
pub use value::Margin;

use super::traversal::{Domain, NodeValues, Operands, traverse};
use super::{Problem, atoms};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, NodeId, Op};
use crate::progress::Progress;
use crate::text::grouped;
use crate::time::{Position, TickInterval};
use critical::Descent;
use grid::MarginGrid;
use held::Held;
use rows::Rows;

/// The margins that the search for a critical point keeps at once, which take 512 MiB.
const MOST_KEPT: usize = 1 << 26;
/// The positions that one thread takes at a time.
pub const SHARE: usize = 1 << 16;
/// A timed until works on about this many signals at once.
const SIGNALS_IN_USE: usize = 8;
/// Memory for fewer margins than this is taken to be there.
const ALWAYS_THERE: usize = 1 << 24;

/// Whether the subformula at `top` has an inequality. Without one, its margins are all infinite.
pub fn can_be_finite(formula: &Formula, top: NodeId) -> bool {
    let mut atoms = formula.subtree(top).filter_map(|id| formula.atom_at(id));
    atoms.any(|labelled| labelled.atom.inequality().is_some())
}

/// The margin of the subformula at `node` at every position.
pub fn margins(problem: &Problem, node: NodeId, progress: &Progress) -> Result<Vec<Margin>> {
    let times = problem.times();
    if times.is_held() {
        Pass::new(problem, Held::new(times)).by_position(node, progress)
    } else {
        Pass::new(problem, Rows { times }).by_position(node, progress)
    }
}

/// The margin of the subformula at `node` at the timestamp of each row.
pub fn by_row(problem: &Problem, node: NodeId, progress: &Progress) -> Result<Vec<Margin>> {
    let margins = margins(problem, node, progress)?;
    if !problem.times().is_held() {
        return Ok(margins);
    }
    let trace = &problem.trace;
    let at_row = |row: usize| margins[trace.piece_of_row(Position::from_index(row)).index()];
    Ok((0..trace.rows().len()).map(at_row).collect())
}

/// The margin of `node` at `position`. If that is finite, there follows each subformula that it
/// passes through, down to the critical point.
pub fn descend(
    problem: &Problem,
    node: NodeId,
    position: Position,
    progress: &Progress,
) -> Result<Vec<Visit>> {
    descend_keeping(problem, node, position, MOST_KEPT / problem.len(), progress)
}

fn descend_keeping(
    problem: &Problem,
    node: NodeId,
    position: Position,
    most_signals: usize,
    progress: &Progress,
) -> Result<Vec<Visit>> {
    let times = problem.times();
    let time = times.at(position.index());
    let point = Point { position, time };
    if times.is_held() {
        Pass::new(problem, Held::new(times)).descend(node, point, most_signals, progress)
    } else {
        Pass::new(problem, Rows { times }).descend(node, point, most_signals, progress)
    }
}

/// Refuses a problem whose margins the system would not grant the memory for.
fn require_room(problem: &Problem) -> Result<()> {
    let count = problem.len().saturating_mul(SIGNALS_IN_USE);
    // Reserving touches no page, but it does fail under a cap on the process's memory.
    let mut trial = Vec::<Margin>::new();
    if count <= ALWAYS_THERE || trial.try_reserve_exact(count).is_ok() {
        std::hint::black_box(trial);
        return Ok(());
    }
    let positions = grouped(problem.len());
    let message = format!("margins over {positions} positions need more than the memory at hand");
    Err(Error::new(ErrorKind::Limit, message).help("take a part of the trace"))
}

/// The margins of one problem on one kind of grid.
struct Pass<'a, G> {
    problem: &'a Problem,
    grid: G,
}

impl<'a, G: MarginGrid> Pass<'a, G> {
    fn new(problem: &'a Problem, grid: G) -> Self {
        Self { problem, grid }
    }

    fn signals(
        &mut self,
        keep: impl IntoIterator<Item = NodeId>,
        progress: &Progress,
    ) -> Result<NodeValues<G::Signal>> {
        let problem = self.problem;
        require_room(problem)?;
        traverse(&problem.formula, self, keep, progress)
    }

    fn by_position(mut self, node: NodeId, progress: &Progress) -> Result<Vec<Margin>> {
        let signals = self.signals([node], progress)?;
        Ok(self.grid.by_position(&signals[node]))
    }

    /// Keeps the signals near the top, and evaluates again whenever the descent leaves them.
    fn descend(
        mut self,
        mut node: NodeId,
        mut point: Point,
        most_signals: usize,
        progress: &Progress,
    ) -> Result<Vec<Visit>> {
        let formula = &*self.problem.formula;
        let mut path = Vec::new();
        loop {
            let kept = nearest_under(formula, node, most_signals);
            let signals = self.signals(kept.iter().copied(), progress)?;
            let descent = Descent {
                problem: self.problem,
                grid: &self.grid,
                signals: &signals,
            };
            let mut visit = descent.visit(node, point);
            while formula[visit.node].children().all(|id| kept.contains(&id)) {
                path.push(visit);
                if !visit.margin.is_finite() {
                    return Ok(path);
                }
                match descent.source(visit) {
                    Some(source) => visit = source,
                    None => return Ok(path),
                }
            }
            node = visit.node;
            point = visit.point;
        }
    }
}

/// `top` and its operands, and then the nodes under them level by level, until there are `enough`.
fn nearest_under(formula: &Formula, top: NodeId, enough: usize) -> FxHashSet<NodeId> {
    let mut nodes = vec![top];
    let mut expanded = 0;
    while let Some(&node) = nodes.get(expanded) {
        nodes.extend(formula[node].children());
        expanded += 1;
        if nodes.len() >= enough {
            break;
        }
    }
    nodes.into_iter().collect()
}

impl<G: MarginGrid> Domain for Pass<'_, G> {
    type Value = G::Signal;

    fn interval(&self, id: NodeId) -> TickInterval {
        self.problem.interval(id)
    }

    fn leaf(&mut self, id: NodeId) -> G::Signal {
        let truth = self.problem.leaf(id).expect("a leaf has a vector");
        let margins = match self.problem.formula.atom_at(id) {
            Some(labelled) => atoms::margins(&labelled.atom, &self.problem.trace, &truth),
            None => truth.iter().map(Margin::of_condition).collect(),
        };
        self.grid.signal(margins)
    }

    fn apply(&mut self, id: NodeId, op: Op, operands: Operands<&G::Signal>) -> G::Signal {
        grid::apply(&self.grid, op.family(), self.interval(id), operands)
    }
}

#[cfg(test)]
mod tests;
