//! The values of a formula's parts.

use std::fmt;
use std::sync::Arc;

use crate::engine::margin::{self, Margin};
use crate::error::Result;
use crate::explain::Evaluated;
use crate::formula::NodeId;
use crate::progress::Progress;

/// The result of [`evaluate`](crate::evaluate), which has an example.
#[derive(Clone, Debug)]
pub struct Evaluation {
    pub(super) evaluated: Arc<Evaluated>,
}

impl Evaluation {
    /// The whole formula.
    pub fn root(&self) -> Subformula<'_> {
        self.subformula(self.evaluated.problem.formula.root())
    }

    /// Every node of the parse tree, with operands before their operator.
    pub fn subformulas(&self) -> impl ExactSizeIterator<Item = Subformula<'_>> {
        let count = self.evaluated.problem.formula.len();
        (0..count).map(|index| self.subformula(NodeId::new(index)))
    }

    fn subformula(&self, id: NodeId) -> Subformula<'_> {
        Subformula {
            evaluated: &self.evaluated,
            id,
        }
    }
}

/// One node of an [`Evaluation`]. It displays as its text.
#[derive(Clone, Copy, Debug)]
pub struct Subformula<'a> {
    evaluated: &'a Evaluated,
    id: NodeId,
}

impl<'a> Subformula<'a> {
    /// Its truth value at every position, in order.
    pub fn values(self) -> impl Iterator<Item = bool> + 'a {
        let trace = &self.evaluated.problem.trace;
        let truth = &self.evaluated.truths[self.id];
        trace.row_starts().map(|index| truth.value.get(index))
    }

    /// For every position, whether no continuation of the trace can change the value there.
    pub fn settled(self) -> impl Iterator<Item = bool> + 'a {
        let truth = &self.evaluated.truths[self.id];
        self.evaluated
            .problem
            .trace
            .row_starts()
            .map(|index| !truth.is_open(index))
    }

    /// Its [margin](crate::margin()) at every position, worked out anew on each call.
    ///
    /// ```
    /// let trace = pathfold::Trace::builder().numbers("x", [1.5, 4.0, 2.0]).build();
    /// let evaluation = pathfold::evaluate(&trace, &"F x > 3".parse()?)?;
    /// assert_eq!(evaluation.root().margins()?, [1.0, 1.0, -1.0]);
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the margins would not fit in memory.
    pub fn margins(self) -> Result<Vec<f64>> {
        let margins = margin::by_row(&self.evaluated.problem, self.id, &Progress::default())?;
        Ok(margins.into_iter().map(Margin::to_f64).collect())
    }

    /// Its operands from the left. An atom has none.
    pub fn operands(self) -> impl Iterator<Item = Self> {
        let children = self.evaluated.problem.formula[self.id].children();
        children.map(move |id| Self { id, ..self })
    }
}

impl fmt::Display for Subformula<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.evaluated.problem.formula.brief(self.id, usize::MAX))
    }
}
