//! A spec with one piece of its text replaced, parsed afresh.

use std::ops::Range;
use std::sync::Arc;

use crate::engine::Problem;
use crate::formula::{Formula, Spec};

/// The spec of one requirement, after a change to its text.
pub struct ChangedSpec {
    spec: Spec,
    /// That requirement as it is now.
    pub formula: Arc<Formula>,
}

impl ChangedSpec {
    /// The spec of `original` with `text` at `span`, if that parses and still has the requirement.
    pub fn new(original: &Formula, span: &Range<usize>, text: &str) -> Option<Self> {
        let mut source = original.source.text.clone();
        source.replace_range(span.clone(), text);
        let spec = Spec::parse(&source, None).ok()?;
        let formula = spec.requirements.get(original.requirement)?.formula.clone();
        Some(Self { spec, formula })
    }

    /// The requirement on the trace of `original`, if its tree still branches alike.
    pub fn bind_like(&self, original: &Problem) -> Option<Problem> {
        let problem = Problem::new(self.formula.clone(), original.trace.clone()).ok()?;
        let branches_alike = problem.formula.has_shape_of(&original.formula);
        branches_alike.then_some(problem)
    }

    /// The names of the other requirements that differ from those in the spec of `original`.
    pub fn affected(&self, original: &Formula) -> Vec<String> {
        let Ok(before) = Spec::parse(&original.source.text, None) else {
            return Vec::new();
        };
        let mut names = Vec::new();
        for (old, new) in before.requirements.iter().zip(&self.spec.requirements) {
            if old.formula.requirement != original.requirement && old.formula != new.formula {
                names.extend(old.name.clone());
            }
        }
        names
    }
}
