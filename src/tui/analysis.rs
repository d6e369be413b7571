//! All that the views show of a document. It is worked out off the drawing thread, and then never changes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::document::Document;
use super::edit_marks::EditMarks;
use super::envelope::Envelope;
use crate::bits::Bits;
use crate::engine::contraction::{History, Live, Method};
use crate::engine::{Engine, Problem, Truth, direct};
use crate::error::{ErrorKind, Result};
use crate::explain::{Evaluated, Verdict};
use crate::formula::{Formula, NodeId, OutlineRow, Spec, Usage};
use crate::notice::Notice;
use crate::progress::Progress;
use crate::time::{Position, Times};
use crate::trace::{Need, Trace, needs};

/// A contraction, which may be of the formula's negation normal form.
pub struct Contracted {
    pub history: History,
    /// The truth of the contracted formula's nodes. Attachments never come from here.
    pub evaluated: Arc<Evaluated>,
    /// From the user's nodes to the contracted formula's, and back.
    nnf_ids: Vec<NodeId>,
    origins: Vec<NodeId>,
    pub outline: Vec<OutlineRow>,
    pub gain: String,
}

impl Contracted {
    fn new(user: &Arc<Evaluated>, document: &Document, progress: &Progress) -> Result<Self> {
        let (formula, method) = (
            &user.problem.formula,
            document
                .engine
                .method(&user.problem)
                .unwrap_or(Method::Transducers),
        );
        let (evaluated, nnf_ids) = match document
            .nnf
            .then(|| user.problem.in_normal_form())
            .transpose()?
        {
            Some((problem, nnf_ids)) => (Evaluated::new(Arc::new(problem), progress)?, nnf_ids),
            None => (user.clone(), formula.ids().collect()),
        };
        let history = History::new(evaluated.problem.clone(), method, progress)?;
        let mut origins = vec![NodeId::default(); history.formula().len()];
        formula
            .ids()
            .rev()
            .for_each(|id| origins[nnf_ids[id.index()].index()] = id);
        Ok(Self {
            outline: history.formula().outline_rows(),
            gain: history.gain(),
            history,
            evaluated,
            nnf_ids,
            origins,
        })
    }

    pub fn nnf_id(&self, user: NodeId) -> NodeId {
        self.nnf_ids[user.index()]
    }

    pub fn origin(&self, contracted: NodeId) -> NodeId {
        self.origins[contracted.index()]
    }

    /// The live vertices that have an attachment at `moment`, in the order of an outline.
    pub fn shown(&self, moment: usize) -> Vec<Live<'_>> {
        let mut by_place = vec![None; self.outline.len()];
        for live in self.history.all_live(moment).filter(|live| {
            live.attachment.constant().is_some() || live.attachment.function().is_some()
        }) {
            by_place[live.place().index()] = Some(live);
        }
        self.outline
            .iter()
            .filter_map(|row| by_place[row.node.index()])
            .collect()
    }

    /// The operators that become stages, with the innermost first.
    pub fn staged(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.history.formula().untils()
    }
}

pub struct Analysis {
    pub document: Document,
    pub spec: Spec,
    pub evaluated: Arc<Evaluated>,
    pub verdict: Verdict,
    pub notices: Vec<Notice>,
    pub contracted: Contracted,
    pub outline: Vec<OutlineRow>,
    /// For the numeric columns, by their names in the formula.
    pub plots: FxHashMap<Arc<str>, Envelope>,
    /// Where each subformula's value differs from before the last edit.
    pub changed: FxHashMap<NodeId, Bits>,
}

/// The columns that `document` must read besides those of its formula.
///
/// Edits are made at positions, so while there are any, a waveform keeps the signals that gave it those.
pub fn pinned(document: &Document, previous: Option<&Analysis>) -> Vec<Need> {
    let pins = !document.edits.is_empty() && document.loader.follows_signals().unwrap_or(false);
    previous
        .filter(|_| pins)
        .map(|previous| previous.trace().needs().cloned().collect())
        .unwrap_or_default()
}

fn bind(
    document: &Document,
    formula: &Arc<Formula>,
    pinned: &[Need],
    progress: &Progress,
) -> Result<Problem> {
    Problem::new(
        formula.clone(),
        document
            .loader
            .trace(&[formula], pinned, progress)?
            .edited(&document.edits)?,
    )
}

/// Whether each requirement holds and is settled, one at a time as they are asked for.
pub fn verdicts<'a>(
    document: &'a Document,
    spec: &'a Spec,
    progress: &'a Progress,
) -> impl Iterator<Item = Result<(bool, bool)>> + 'a {
    spec.requirements.iter().map(|requirement| {
        let truths = direct::evaluate(
            &bind(document, &requirement.formula, &[], progress)?,
            [],
            progress,
        )?;
        Ok((truths.root().value.get(0), !truths.root().is_open(0)))
    })
}

/// The requirement to open on: the first that fails for good, or else fails at all, or else can be checked.
fn most_urgent(document: &Document, spec: &Spec, progress: &Progress) -> Result<usize> {
    let mut best = (3, 0);
    for (index, verdict) in verdicts(document, spec, progress)
        .enumerate()
        .filter(|_| spec.requirements.len() > 1)
    {
        match verdict {
            Ok((false, true)) => return Ok(index),
            Ok((holds, _)) => best = best.min((1 + usize::from(holds), index)),
            Err(error) if error.kind() == ErrorKind::Formula => {}
            Err(error) => return Err(error),
        }
    }
    Ok(best.1)
}

impl Analysis {
    /// `previous` is what was on screen before; if `compare`, the values that differ from it are marked.
    pub fn new(
        mut document: Document,
        previous: Option<&Self>,
        compare: bool,
        progress: &Progress,
    ) -> Result<Self> {
        let spec = Spec::parse(&document.spec.text, document.spec.name().as_deref())?;
        let index = match document.requirement {
            Some(index) => index.min(spec.requirements.len() - 1),
            None => most_urgent(&document, &spec, progress)?,
        };
        document.requirement = Some(index);
        let problem = Arc::new(bind(
            &document,
            &spec.requirements[index].formula,
            &pinned(&document, previous),
            progress,
        )?);
        History::check_memory(&problem, Method::Transducers)?;
        let evaluated = Evaluated::new(problem.clone(), progress)?;
        let (contracted, verdict) = (
            Contracted::new(&evaluated, &document, progress)?,
            evaluated.verdict(Position::FIRST),
        );

        let waiting = document
            .line_waits
            .then(|| Notice::Warning("the file's last line has no end yet, so it waits".into()));
        let dropped = document
            .circuit
            .as_ref()
            .and_then(|circuit| circuit.notice());
        let mut notices = [
            &verdict.warnings[..],
            &problem.notices,
            &problem.trace.notices,
            waiting.as_slice(),
            dropped.as_slice(),
        ]
        .concat();
        notices.sort_by_key(|notice| !notice.is_warning());
        let numeric = problem
            .formula
            .mentions
            .iter()
            .filter(|mention| mention.usage == Usage::Number);
        let plots = numeric.map(|mention| {
            let column = problem.trace.required(&mention.name, Usage::Number)?;
            Ok((
                mention.name.clone(),
                Envelope::new(column.clone(), problem.len()),
            ))
        });
        let changed = previous
            .filter(|_| compare)
            .map(|previous| differences(&previous.evaluated, &evaluated))
            .unwrap_or_default();
        let (outline, plots) = (
            problem.formula.outline_rows(),
            plots.collect::<Result<_>>()?,
        );
        let analysis = Self {
            document,
            spec,
            evaluated,
            verdict,
            notices,
            contracted,
            outline,
            plots,
            changed,
        };
        analysis.count_ahead();
        Ok(analysis)
    }

    /// Builds the running counts that zooming out reads, so that no frame has to.
    fn count_ahead(&self) {
        let truths = self
            .formula()
            .ids()
            .flat_map(|id| [Some(&self.truth(id).value), self.truth(id).open.as_ref()]);
        let constants = self
            .contracted
            .history
            .steps
            .iter()
            .map(|step| step.result.constant());
        let violations = self
            .verdict
            .violations
            .iter()
            .flat_map(|found| [&found.settled, &found.open]);
        for bits in truths
            .chain(constants)
            .flatten()
            .map(|bits| &**bits)
            .chain(violations)
            .chain(self.changed.values())
        {
            bits.count_in(0..0);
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

    pub fn truth(&self, id: NodeId) -> &Truth {
        &self.evaluated.truths[id]
    }

    /// The subformula that is violated at `position`, if one is.
    pub fn violated_at(&self, position: Position) -> Option<NodeId> {
        self.verdict
            .violations
            .as_ref()?
            .body_at(&self.evaluated.truths, position)
    }

    pub fn requirement(&self) -> &crate::formula::Requirement {
        &self.spec.requirements[self.formula().requirement]
    }

    /// What the user's edits have done to the subformula at `id`.
    pub fn marks(&self, id: NodeId) -> EditMarks<'_> {
        let (edits, atom) = (&self.document.edits, self.formula().atom(id));
        let names = atom
            .filter(|_| !edits.is_empty())
            .map(|(atom, _)| atom.columns())
            .unwrap_or_default();
        let columns: Vec<_> = names
            .into_iter()
            .filter_map(|(name, usage)| self.trace().column(name, usage))
            .collect();
        let own = edits.iter().filter(|edit| {
            columns
                .iter()
                .any(|column| edit.column.as_ref() == Some(&column.name))
        });
        EditMarks {
            edited: own.map(|edit| edit.position).collect(),
            changed: self.changed.get(&id),
        }
    }

    /// What the spec needs of the trace. Where signals give the positions, only this requirement counts.
    pub fn needs(&self) -> Vec<Need> {
        match self.document.loader.follows_signals() {
            Ok(false) => self
                .spec
                .requirements
                .iter()
                .flat_map(|requirement| needs(&requirement.formula))
                .collect(),
            _ => needs(self.formula()).collect(),
        }
    }

    /// The engine that the key for it switches to, if the formula lets it.
    pub fn other_engine(&self) -> Result<Engine> {
        match self.contracted.history.method {
            Method::Unary => Ok(Engine::Contraction),
            Method::Transducers => Engine::Unary
                .method(&self.evaluated.problem)
                .map(|_| Engine::Auto),
        }
    }
}

/// Where values differ: for every node if the two trees have one shape, and otherwise for the root.
fn differences(old: &Evaluated, new: &Evaluated) -> FxHashMap<NodeId, Bits> {
    let (before, after) = (&old.problem.formula, &new.problem.formula);
    let pairs: Vec<(NodeId, NodeId)> = match before.has_shape_of(after) {
        _ if old.problem.len() != new.problem.len() => Vec::new(),
        true => after.ids().map(|id| (id, id)).collect(),
        false => vec![(before.root(), after.root())],
    };
    let differing = pairs
        .into_iter()
        .filter(|&(a, b)| old.truths[a].value != new.truths[b].value);
    differing
        .map(|(a, b)| (b, &*old.truths[a].value ^ &*new.truths[b].value))
        .collect()
}
