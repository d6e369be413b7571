//! A formula bound to a trace: atoms as vectors, intervals as ticks.

use std::sync::Arc;

use super::atoms;
use crate::bits::Bits;
use crate::error::{ErrorKind, Result};
use crate::formula::{Formula, Kind, NodeId};
use crate::notice::Notice;
use crate::time::{TickInterval, Times};
use crate::trace::Trace;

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
    /// `trace` must have been read for `formula`.
    pub fn new(formula: Arc<Formula>, trace: Trace) -> Result<Self> {
        let intervals = intervals(&formula, &trace)?;
        let mut notices = formula.warnings.clone();

        notices.extend(trace.doubt.clone().filter(|_| formula.is_timed()));
        for mention in &formula.mentions {
            notices.extend(trace.required(&mention.name, mention.usage)?.notice.clone());
        }
        let atoms = formula
            .atoms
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

    /// The problem for the formula's negation normal form, and the node there for each node here.
    pub fn in_normal_form(&self) -> Result<(Self, Vec<NodeId>)> {
        let (formula, nnf_ids) = self.formula.negation_normal_form();
        Ok((
            Self {
                intervals: intervals(&formula, &self.trace)?,
                formula: Arc::new(formula),
                ..self.clone()
            },
            nnf_ids,
        ))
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

fn intervals(formula: &Formula, trace: &Trace) -> Result<Vec<TickInterval>> {
    let scale = trace.times.scale();
    let interval = |id: NodeId| match &formula[id].timing {
        None => Ok(TickInterval::ALL),
        Some(timing) if timing.interval.has_unit() && scale.unit.is_none() => {
            let message = format!(
                "this interval has a unit, but the unit of the times in {} is unknown",
                trace.name
            );
            let error = formula
                .source
                .error(ErrorKind::UnknownUnit, timing.span.clone(), message);
            Err(error.help(
                "name it with --time-unit, as in --time-unit ms, or drop the unit from the bounds",
            ))
        }
        Some(timing) if timing.interval.is_empty(scale.unit) => {
            Err(formula.source.empty_interval(timing.span.clone()))
        }
        Some(timing) => Ok(timing.interval.in_ticks(scale)),
    };
    formula.ids().map(interval).collect()
}
