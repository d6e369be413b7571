//! All that the views show of a document. It is worked out off the drawing thread, and never
//! changes once it is on screen.

mod added;
mod case_list;
mod census;
mod contracted;
mod requirements;
mod series;

use std::ops::Range;
use std::sync::Arc;

pub use added::{Added, AddedLook};
pub use case_list::CaseList;
#[cfg(test)]
pub use census::Census;
pub use census::Nearby;
pub use contracted::Contracted;
pub use requirements::{Standing, standings};
use rustc_hash::FxHashMap;
pub use series::Series;

use super::document::{Document, OpenCase};
use super::edit_marks::EditMarks;
use super::time_strip::Extents;
use crate::bits::Bits;
use crate::engine::contraction::{History, Method};
use crate::engine::{Engine, Loaded, Problem, Truth};
use crate::error::Result;
use crate::explain::{Evaluated, Verdict};
use crate::formula::{Formula, NodeId, OutlineRow, Requirement, Spec};
use crate::notice::{Notice, TableNotice};
use crate::progress::Progress;
use crate::time::{Position, Times};
use crate::trace::{Edit, Need, Trace, needs};

/// One requirement of a document, evaluated and contracted on its trace.
pub struct Analysis {
    /// What it was made from, with the requirement and the case chosen.
    pub document: Document,
    pub spec: Spec,
    /// The verdicts of all cases, if the file has any. The fields below are of the open one.
    pub cases: Option<Arc<CaseList>>,
    pub evaluated: Arc<Evaluated>,
    /// The position at which `verdict` is taken.
    pub judged_at: Position,
    pub verdict: Verdict,
    /// The warnings first.
    pub notices: Vec<Notice>,
    pub contracted: Contracted,
    pub outline: Vec<OutlineRow>,
    /// Whether values last until the next position, as held ones and a waveform's do.
    values_hold: bool,
    /// By atom, what is plotted under it.
    pub series: Vec<Vec<Series>>,
    pub added: Vec<Added>,
    /// Where a subformula's value differs from before the last edit, if it does anywhere.
    pub changed: FxHashMap<NodeId, Bits>,
}

impl Analysis {
    /// Analyses `document`. `previous` is the analysis that it will replace.
    pub fn new(
        mut document: Document,
        previous: Option<&Self>,
        progress: &Progress,
    ) -> Result<Self> {
        let spec = document.spec.parse()?;
        let index = match document.requirement {
            Some(index) => index.min(spec.requirements.len() - 1),
            None => requirements::most_urgent(&document, &spec, progress)?,
        };
        document.requirement = Some(index);

        let formula = &spec.requirements[index].formula;
        let BoundRequirement { problem, cases } =
            BoundRequirement::new(&document, formula, previous, progress)?;
        let case = problem.trace.as_case();
        document.case = case.map(|case| OpenCase::new(&case.among, case.index));
        let problem = Arc::new(problem).judged_at(document.at)?;
        History::check_memory(&problem, Method::Transducers)?;
        let evaluated = Evaluated::new(problem, progress)?;
        let problem = &evaluated.problem;
        let judged_at = document.at.position_in(&problem.trace)?;
        let verdict = evaluated.verdict(judged_at);
        let warnings = cases
            .as_ref()
            .map_or(&verdict.warnings, |list| &list.warnings);
        let analysis = Self {
            contracted: Contracted::new(&evaluated, &document, progress)?,
            notices: notices(&document, problem, warnings),
            outline: problem.formula.outline_rows(),
            added: added::load(
                &document,
                &problem.trace,
                known_columns(&document, previous),
                progress,
            )?,
            series: series::of_atoms(&problem.formula, &problem.trace),
            judged_at,
            changed: FxHashMap::default(),
            values_hold: problem.times().is_held() || follows_signals(&document),
            document,
            spec,
            cases,
            evaluated,
            verdict,
        };
        analysis.prepare_for_zooming();
        Ok(analysis)
    }

    /// Notes where values differ from those of `previous`: for every node if the two trees have
    /// one shape, and otherwise for the root.
    pub fn mark_changes_from(&mut self, previous: &Self) {
        let is_other_case = previous.document.case != self.document.case;
        let is_held = self.times().is_held();
        let has_other_positions = !is_held && previous.trace().len() != self.trace().len();
        if is_other_case || has_other_positions {
            return;
        }
        let overlaps = is_held.then(|| self.times().overlaps_in(previous.times()));
        let overlaps = overlaps.as_deref();
        if previous.formula().has_shape_of(self.formula()) {
            for node in previous.formula().ids() {
                self.mark_changes_at(node, previous.truth(node), overlaps);
            }
        } else {
            let old_root = previous.truth(previous.formula().root());
            self.mark_changes_at(self.formula().root(), old_root, overlaps);
        }
    }

    /// With held values, `overlaps` has the old pieces for each new one.
    fn mark_changes_at(&mut self, node: NodeId, old: &Truth, overlaps: Option<&[Range<usize>]>) {
        let new = &self.truth(node).value;
        let changed = match overlaps {
            None => &*old.value ^ &**new,
            Some(overlaps) => Bits::from_fn(new.len(), |index| {
                let other = old.value.find(!new.get(index), overlaps[index].clone());
                other.is_some()
            }),
        };
        if changed.any() {
            prepare_counts(&changed);
            self.changed.insert(node, changed);
        }
    }

    /// The position here that stands for `position` of `old`. Pieces are matched by their time.
    pub fn position_from(&self, old: &Self, position: Position) -> Position {
        let times = old.times();
        let mut index = position.index();
        if times.is_held() || self.times().is_held() {
            let time = times.at(index.min(times.len() - 1));
            index = self.times().in_force_at(times.scale().decimal(time));
        }
        Position::from_index(index.min(self.times().len() - 1))
    }

    /// Whether the trace is read row by row, and something suggests that its values last.
    pub fn may_want_held(&self) -> bool {
        let is_about_it = |notice: &Notice| matches!(notice, Notice::Held(_));
        !self.times().is_held() && (self.values_hold || self.notices.iter().any(is_about_it))
    }

    /// Builds the running counts that zooming out reads, so that no frame has to.
    fn prepare_for_zooming(&self) {
        for bits in self.added.iter().flat_map(Added::counted) {
            prepare_counts(bits);
        }
        for node in self.formula().ids() {
            let truth = self.truth(node);
            prepare_counts(&truth.value);
            if let Some(open) = &truth.open {
                prepare_counts(open);
            }
        }
        for step in &self.contracted.history.steps {
            if let Some(constant) = step.result.constant() {
                prepare_counts(constant);
            }
        }
        if let Some(violations) = &self.verdict.violations {
            prepare_counts(&violations.settled);
            prepare_counts(&violations.open);
        }
    }

    pub fn formula(&self) -> &Formula {
        &self.evaluated.problem.formula
    }

    pub fn trace(&self) -> &Trace {
        &self.evaluated.problem.trace
    }

    pub fn times(&self) -> &Times {
        &self.trace().times
    }

    /// The times over which each position is drawn.
    pub fn extents(&self) -> Extents<'_> {
        Extents::new(self.times(), self.values_hold)
    }

    pub fn truth(&self, node: NodeId) -> &Truth {
        &self.evaluated.truths[node]
    }

    pub fn requirement(&self) -> &Requirement {
        &self.spec.requirements[self.formula().requirement]
    }

    /// The subformula that is violated at `position`, if one is.
    pub fn violated_at(&self, position: Position) -> Option<NodeId> {
        let violations = self.verdict.violations.as_ref()?;
        violations.body_at(&self.evaluated.truths, position)
    }

    /// What the user's edits have done to the subformula at `node`.
    pub fn marks(&self, node: NodeId) -> EditMarks<'_> {
        EditMarks {
            edited: self.edited_positions(node),
            changed: self.changed.get(&node),
        }
    }

    /// Where the user has edited a column that the atom at `node` reads.
    fn edited_positions(&self, node: NodeId) -> Vec<Position> {
        let edits = &self.document.edits;
        let atom = match self.formula().atom_at(node) {
            Some(labelled) if !edits.is_empty() => &labelled.atom,
            _ => return Vec::new(),
        };
        let names: Vec<&String> = atom
            .columns()
            .into_iter()
            .filter_map(|used| self.trace().column(used.name, used.usage))
            .map(|column| &column.name)
            .collect();
        edits
            .iter()
            .filter(|edit| {
                edit.column
                    .as_ref()
                    .is_some_and(|name| names.contains(&name))
            })
            .filter_map(|edit| self.position_of_edit(edit))
            .collect()
    }

    /// Where one of the document's edits is in the trace on screen, unless it is in another case.
    pub fn position_of_edit(&self, edit: &Edit) -> Option<Position> {
        self.trace().position_of_row(edit.position.index())
    }

    /// What the spec needs of the trace. Where signals give the positions, only this
    /// requirement counts.
    pub fn needs(&self) -> Vec<Need> {
        if follows_signals(&self.document) {
            return needs(self.formula()).collect();
        }
        let requirements = self.spec.requirements.iter();
        requirements.flat_map(|each| needs(&each.formula)).collect()
    }

    /// The edited trace with the columns of the other requirements too, if they can all be read.
    /// It has a position for each row, and with cases it is the joined one, which is not for showing.
    pub fn trace_for_whole_spec(&self, progress: &Progress) -> Result<Trace> {
        if follows_signals(&self.document) {
            return Ok(self.trace().rows().clone());
        }
        let loader = &self.document.loader;
        let read = |formulas: &[&Formula]| {
            let trace = loader.trace(formulas, &[], progress)?;
            trace.with_file_edits(&self.document.edits)
        };
        let requirements = self.spec.requirements.iter();
        let all: Vec<&Formula> = requirements.map(|each| &*each.formula).collect();
        read(&all).or_else(|_| read(&[&self.requirement().formula]))
    }

    /// How the requirement fares in the whole file.
    pub fn standing(&self) -> Standing {
        match &self.cases {
            Some(list) => Standing::of_cases(&list.verdicts),
            None => Standing::of_trace(self.verdict.outcome()),
        }
    }

    /// Whether a case fails besides the open one.
    pub fn fails_in_other_case(&self) -> bool {
        let failing = self.cases.as_ref().map_or(0, |list| list.counts.failing());
        failing > usize::from(!self.verdict.holds)
    }

    /// The key of the open case, if the trace is a case.
    pub fn key(&self) -> Option<String> {
        Some(self.trace().as_case()?.key().to_string())
    }

    /// The engine that the key for it switches to, if the formula lets it.
    pub fn other_engine(&self) -> Result<Engine> {
        if self.contracted.history.method == Method::Unary {
            return Ok(Engine::Contraction);
        }
        Engine::Unary.method(&self.evaluated.problem)?;
        Ok(Engine::Auto)
    }
}

/// A requirement bound to the trace that is to be shown.
struct BoundRequirement {
    problem: Problem,
    /// The verdicts of all cases, if the trace is one of them.
    cases: Option<Arc<CaseList>>,
}

impl BoundRequirement {
    /// Only another case of the same check is opened without reading or evaluating the others.
    fn new(
        document: &Document,
        formula: &Arc<Formula>,
        previous: Option<&Analysis>,
        progress: &Progress,
    ) -> Result<Self> {
        if let Some(previous) = previous
            && let Some(list) = &previous.cases
            && previous.document.has_check_of(document)
        {
            return Ok(Self::to_case(document, list.clone()));
        }
        let pinned = pinned_columns(document, previous);
        let edits = &document.edits;
        match Loaded::edited(&document.loader, formula, &pinned, edits, progress)? {
            Loaded::One(problem) => Ok(Self {
                problem,
                cases: None,
            }),
            Loaded::Cases(problems) => {
                let list = CaseList::new(problems, document.at, progress)?;
                Ok(Self::to_case(document, Arc::new(list)))
            }
        }
    }

    /// Bound to the open case of `document`, or else to the first of the list.
    fn to_case(document: &Document, list: Arc<CaseList>) -> Self {
        let open = document.case.as_ref();
        let found = open.and_then(|case| case.find(list.cases()));
        let index = found.unwrap_or(list.order[0] as usize);
        Self {
            problem: list.verdicts.problems.case(index),
            cases: Some(list),
        }
    }
}

fn follows_signals(document: &Document) -> bool {
    document.loader.follows_signals().unwrap_or(false)
}

/// The columns that `document` must read besides those of its formula.
///
/// Edits are made at positions, so while there are any, a waveform keeps the signals that gave it
/// those positions.
fn pinned_columns(document: &Document, previous: Option<&Analysis>) -> Vec<Need> {
    match previous {
        Some(previous) if !document.edits.is_empty() && follows_signals(document) => {
            previous.trace().needs().cloned().collect()
        }
        _ => Vec::new(),
    }
}

/// The added columns of `previous`, if it has read the same file in the same way.
fn known_columns<'a>(document: &Document, previous: Option<&'a Analysis>) -> &'a [Added] {
    match previous {
        Some(previous) if Arc::ptr_eq(&previous.document.loader, &document.loader) => {
            &previous.added
        }
        _ => &[],
    }
}

fn notices(document: &Document, problem: &Problem, warnings: &[Notice]) -> Vec<Notice> {
    let mut notices = warnings.to_vec();
    notices.extend_from_slice(&problem.notices);
    notices.extend_from_slice(&problem.trace.notices);
    if document.file.line_waits {
        notices.push(TableNotice::LastLineWaits.into());
    }
    if let Some(circuit) = &document.circuit {
        notices.extend(circuit.notice());
    }
    notices.sort_by_key(Notice::level);
    notices
}

/// A vector builds its running counts when it is first asked for one.
fn prepare_counts(bits: &Bits) {
    bits.count_in(0..0);
}
