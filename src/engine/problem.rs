//! A formula bound to a trace: atoms as vectors, intervals as ticks.

use std::ops::Range;
use std::sync::Arc;

use super::{At, CaseProblems, atoms, held};
use crate::bits::Bits;
use crate::error::{ErrorKind, Result};
use crate::formula::{Atom, Formula, Kind, NodeId, NormalForm};
use crate::notice::{Notice, Remedy};

use crate::time::{TickInterval, Ticks, Times};
use crate::trace::Trace;

/// All that an engine needs. Cloning shares the vectors.
///
/// If the trace's values are held, its positions are pieces of time on which no subformula changes.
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
    /// Only for one case of a file whose cases must all hold.
    pub among: Option<Among>,
}

/// All the cases of the file that a problem is one of.
#[derive(Clone, Debug)]
pub struct Among {
    pub problems: CaseProblems,
    /// Where each of them is judged.
    pub at: At,
}

impl Problem {
    /// `trace` must have been read for `formula`. Binding may add nodes to the formula, so all
    /// ids are those of the problem's own.
    pub fn new(formula: Arc<Formula>, trace: Trace) -> Result<Self> {
        let formula = trace.names.bind_boundaries(formula);
        // The cases of a joined trace are cut one by one.
        if !trace.held || trace.joined_cases().is_some() {
            return Self::bind(formula, trace);
        }
        let rows = trace.rows();
        // An interval that does not suit the trace is reported as such, and not through the tick.
        intervals(&formula, rows)?;
        let pieces = held::pieces_of_atoms(&formula, rows)?;
        let notices = held::notices(&formula, rows, &pieces.times);
        let mut problem = Self::bind(formula, pieces)?;
        problem.notices.extend(notices);
        let first = problem.times().at(0);
        problem.cut(first)
    }

    /// `formula` on the positions that `trace` has.
    fn bind(formula: Arc<Formula>, trace: Trace) -> Result<Self> {
        let intervals = intervals(&formula, &trace)?;
        let mut notices = formula.warnings.clone();
        let compounds = trace.names.compound_warnings(&formula);
        notices.extend(compounds.into_iter().map(Notice::from));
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
            among: None,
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
            among: None,
        }
    }

    /// Cuts the pieces wherever a subformula changes, and around the tick `judged`.
    fn cut(mut self, judged: Ticks) -> Result<Self> {
        if !self.times().has_long_pieces() {
            return Ok(self);
        }
        let uncut = held::Uncut {
            formula: &self.formula,
            times: self.times(),
            atoms: &self.atoms,
            intervals: &self.intervals,
        };
        let cuts = held::cuts(uncut, judged)?;
        held::require_room(&self.trace, self.len() + cuts.len())?;
        let pieces = self.times().pieces(&cuts);
        let labelled = self.formula.atoms();
        let is_flag = |atom: usize| matches!(labelled[atom].atom, Atom::Flag(_));
        if let Some(sources) = &pieces.sources {
            for atom in (0..labelled.len()).filter(|&atom| !is_flag(atom)) {
                self.atoms[atom] = Arc::new(self.atoms[atom].select(sources));
            }
        }
        self.trace = self.trace.in_pieces(pieces);
        // A flag's vector is its column's.
        for atom in (0..labelled.len()).filter(|&atom| is_flag(atom)) {
            self.atoms[atom] = atoms::vector(&labelled[atom], &self.trace, &mut Vec::new())?;
        }
        Ok(self)
    }

    /// This problem made ready for a verdict `at`, which with held values is taken at one tick.
    pub fn judged_at(mut self: Arc<Self>, at: At) -> Result<Arc<Self>> {
        if at == At::default() {
            return Ok(self);
        }
        if self.among.is_some()
            && let Some(among) = &mut Arc::make_mut(&mut self).among
        {
            among.at = at;
        }
        if !self.times().has_long_pieces() {
            return Ok(self);
        }
        let tick = match at {
            At::Last => self.times().horizon(),
            At::Position(_) => self.times().at(at.position_in(&self.trace)?.index()),
        };
        Arc::unwrap_or_clone(self).cut(tick).map(Arc::new)
    }

    /// This problem with its positions at `times`, and with each interval changed by `change`.
    pub(super) fn retimed(
        &self,
        times: Arc<Times>,
        change: impl Fn(TickInterval) -> TickInterval,
    ) -> Self {
        let mut retimed = self.clone();
        retimed.trace.times = times;
        for interval in &mut retimed.intervals {
            *interval = change(*interval);
        }
        retimed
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

    /// This problem with `interval` for each of `operators`. Held values keep their tick.
    pub fn with_interval(&self, operators: &[NodeId], interval: TickInterval) -> Result<Self> {
        let mut changed = self.clone();
        for operator in operators {
            changed.intervals[operator.index()] = interval;
        }
        changed.cut(self.times().at(0))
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
    if let Some(error) = &trace.interval_error {
        return Err(error.clone());
    }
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
