//! A formula bound to a trace: atoms as vectors, intervals as ticks.

use std::ops::Range;
use std::sync::Arc;

use super::atoms;
use crate::bits::Bits;
use crate::error::{ErrorKind, Result};
use crate::formula::{Formula, Kind, NodeId, NormalForm};
use crate::notice::{Notice, Remedy};

use crate::time::{TickInterval, Times};
use crate::trace::Trace;

/// All that an engine needs. Cloning shares the vectors.
#[derive(Clone, Debug)]
pub struct Problem {
    pub formula: Arc<Formula>,
    pub trace: Trace,
    /// By atom.
    atoms: Vec<Arc<Bits>>,
    /// By node.
    intervals: Vec<TickInterval>,
    /// What the user should know about this formula on this trace.
    pub notices: Vec<Notice>,
}

impl Problem {
    /// `trace` must have been read for `formula`. Binding may add nodes to the formula, so all
    /// ids are those of the problem's own.
    pub fn new(formula: Arc<Formula>, trace: Trace) -> Result<Self> {
        let formula = trace.names.bind_boundaries(formula);
        let intervals = intervals(&formula, &trace)?;
        let mut notices = formula.warnings.clone();

        if formula.is_timed() {
            notices.extend(trace.doubt.clone());
        }
        for mention in &formula.mentions {
            notices.extend(trace.required(&mention.name, mention.usage)?.notice.clone());
        }
        let atoms = formula
            .atoms()
            .iter()
            .map(|atom| atoms::vector(atom, &trace, &mut notices))
            .collect::<Result<_>>()?;
        Ok(Self {
            formula,
            trace,
            atoms,
            intervals,
            notices,
        })
    }

    /// The problem on `trace`, which is the positions `range` of this one's trace.
    pub(super) fn restricted(&self, range: Range<usize>, trace: Trace) -> Self {
        let restrict = |atom: &Arc<Bits>| Arc::new(atom.slice(range.clone()));
        Self {
            formula: self.formula.clone(),
            trace,
            atoms: self.atoms.iter().map(restrict).collect(),
            intervals: self.intervals.clone(),
            notices: self.notices.clone(),
        }
    }

    /// The problem for the formula's negation normal form, and the node there for each node here.
    pub fn in_normal_form(&self) -> Result<(Self, Vec<NodeId>)> {
        let NormalForm { formula, nnf_ids } = self.formula.normal_form();
        let problem = Self {
            intervals: intervals(&formula, &self.trace)?,
            formula: Arc::new(formula),
            ..self.clone()
        };
        Ok((problem, nnf_ids))
    }

    /// The notices about the trace, and then those about the formula on it.
    pub fn all_notices(&self) -> impl Iterator<Item = &Notice> {
        self.trace.notices.iter().chain(&self.notices)
    }

    pub fn times(&self) -> &Times {
        &self.trace.times
    }

    pub fn len(&self) -> usize {
        self.trace.len()
    }

    pub fn interval(&self, id: NodeId) -> TickInterval {
        self.intervals[id.index()]
    }

    pub fn set_interval(&mut self, id: NodeId, interval: TickInterval) {
        self.intervals[id.index()] = interval;
    }

    /// The vector of `id`, if it is a leaf.
    pub fn leaf(&self, id: NodeId) -> Option<Arc<Bits>> {
        match self.formula[id].kind {
            Kind::Constant(value) => Some(Arc::new(Bits::repeat(value, self.len()))),
            Kind::Atom {
                atom,
                negated: false,
            } => Some(self.atoms[atom].clone()),
            Kind::Atom {
                atom,
                negated: true,
            } => Some(Arc::new(!&*self.atoms[atom])),
            Kind::Unary { .. } | Kind::Binary { .. } => None,
        }
    }
}

/// The interval of each node, in ticks of `trace`.
fn intervals(formula: &Formula, trace: &Trace) -> Result<Vec<TickInterval>> {
    formula
        .ids()
        .map(|id| interval(formula, id, trace))
        .collect()
}

fn interval(formula: &Formula, id: NodeId, trace: &Trace) -> Result<TickInterval> {
    let Some(timing) = &formula[id].timing else {
        return Ok(TickInterval::ALL);
    };
    let scale = trace.times.scale();
    let span = timing.span.clone();
    if timing.interval.has_unit() && scale.unit.is_none() {
        let message = format!(
            "this interval has a unit, but the unit of the times in {} is unknown",
            trace.name
        );
        let error = formula.source.error(ErrorKind::UnknownUnit, span, message);
        return Err(error.with_remedy(Remedy::NameTimeUnit));
    }
    if timing.interval.is_empty(scale.unit) {
        return Err(formula.source.empty_interval(span));
    }
    Ok(timing.interval.in_ticks(scale))
}
