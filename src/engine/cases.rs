//! A formula on all the cases of a file at once.

use std::sync::Arc;

use super::held_cases::HeldCases;
use super::keyless::unseen_row;
use super::problem::Among;
use super::{At, Problem, Truth, direct};
use crate::bits::Bits;
use crate::error::{Error, Result};
use crate::formula::Formula;
use crate::notice::CaseRemedy;
use crate::progress::Progress;
use crate::text::{counted, quoted};
use crate::trace::{Cases, Edit, Loader, Need, Trace};

/// A formula bound to a file, as its options say to read it.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for a requirement")]
pub enum Loaded {
    /// The file has no cases, or the options pick one.
    One(Problem),
    Cases(CaseProblems),
}

/// A formula bound to every case of a file. Cloning shares the vectors.
#[derive(Clone, Debug)]
pub struct CaseProblems {
    /// On the joined trace. Its atoms and the direct engine stop at the borders between cases.
    /// Nothing else does, so everything else takes a [`Self::case`].
    pub joined: Arc<Problem>,
    pub cases: Arc<Cases>,
    /// Only with held values. `joined` does not hold them, so its truth then says nothing.
    pub held: Option<Arc<HeldCases>>,
}

/// A formula's value in each case, at the position where the case is judged.
#[derive(Clone, Debug)]
pub struct CaseOutcomes {
    /// By case.
    pub holds: Bits,
    /// By case: whether no continuation can change `holds`.
    pub settled: Bits,
}

/// How many cases have each outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CaseCounts {
    pub total: usize,
    pub holding: usize,
    pub settled_failures: usize,
    pub open_failures: usize,
}

impl Loaded {
    /// Reads what `formula` needs from `loader`, and binds the two.
    pub fn new(loader: &Loader, formula: &Arc<Formula>, progress: &Progress) -> Result<Self> {
        Self::edited(loader, formula, &[], &[], progress)
    }

    /// Like [`Self::new`], also reading the columns in `more`, and with `edits` made to the file.
    pub fn edited(
        loader: &Loader,
        formula: &Arc<Formula>,
        more: &[Need],
        edits: &[Edit],
        progress: &Progress,
    ) -> Result<Self> {
        let mut trace = loader.trace(&[formula], more, progress)?;
        trace = trace.with_file_edits(edits)?;
        let Some(key) = &loader.options.case else {
            return Self::bind(formula.clone(), trace);
        };
        let in_file = |error: Error| error.in_file(&trace.name);
        let Some(cases) = trace.joined_cases() else {
            let error = Error::trace(format!("there is no case {}, nor any other", quoted(key)));
            return Err(in_file(error.with_remedy(CaseRemedy::NameKey)));
        };
        let case = trace.case(cases.find(key).map_err(in_file)?);
        let mut problem = Problem::new(formula.clone(), case)?;
        let warning = unseen_row(&problem.formula, &trace);
        problem.notices.extend(warning);
        Ok(Self::One(problem))
    }

    /// Binds `formula` to all the cases of a joined trace, or to any other trace as it is.
    pub fn bind(formula: Arc<Formula>, trace: Trace) -> Result<Self> {
        let mut problem = Problem::new(formula, trace)?;
        let Some(cases) = problem.trace.joined_cases().cloned() else {
            return Ok(Self::One(problem));
        };
        let warning = unseen_row(&problem.formula, &problem.trace);
        problem.notices.extend(warning);
        let mut held = None;
        if problem.trace.held {
            let evaluated = HeldCases::new(&problem, cases.len())?;
            problem.notices.extend_from_slice(&evaluated.notices);
            held = Some(Arc::new(evaluated));
        }
        let joined = Arc::new(problem);
        Ok(Self::Cases(CaseProblems {
            joined,
            cases,
            held,
        }))
    }

    /// The problem to show: among cases, the first that fails when judged `at`, or else the first.
    pub fn into_shown(self, at: At, progress: &Progress) -> Result<Problem> {
        let problems = match self {
            Self::One(problem) => return Ok(problem),
            Self::Cases(problems) => problems,
        };
        let truths = direct::evaluate(&problems.joined, [], progress)?;
        let outcomes = problems.outcomes(truths.root(), at)?;
        Ok(problems.case(outcomes.failing().next().unwrap_or(0)))
    }
}

impl Problem {
    /// Reads what `formula` needs and binds the two. Of a file with cases, it takes the one to show.
    pub fn load(loader: &Loader, formula: &Arc<Formula>, progress: &Progress) -> Result<Self> {
        Loaded::new(loader, formula, progress)?.into_shown(At::default(), progress)
    }
}

impl CaseProblems {
    pub fn len(&self) -> usize {
        self.cases.len()
    }

    /// One case as an ordinary problem, with the same node ids and notices. It costs only that
    /// case's length.
    pub fn case(&self, index: usize) -> Problem {
        let trace = self.joined.trace.case(index);
        let mut problem = if self.held.is_some() {
            let bound = Problem::new(self.joined.formula.clone(), trace);
            bound.expect("every case has been bound before")
        } else {
            self.joined.restricted(self.cases.range(index), trace)
        };
        problem.among = Some(Among {
            problems: self.clone(),
            at: At::default(),
        });
        problem
    }

    /// Refuses a position that some case lacks.
    pub fn require_position(&self, at: At) -> Result<()> {
        let At::Position(number) = at else {
            return Ok(());
        };
        let lacks_it = |&case: &usize| !(1..=self.cases.range(case).len()).contains(&number);
        let Some(case) = (0..self.len()).find(lacks_it) else {
            return Ok(());
        };
        let key = quoted(&self.cases.key(case).to_string());
        let positions = counted(self.cases.range(case).len(), "position");
        let error = Error::trace(format!("there is no position {number} in case {key}"));
        let error = error.in_file(&self.joined.trace.name);
        Err(error.help(format!("it has {positions}")))
    }

    /// The index in the joined trace at which `case` is judged. The case must have that position.
    #[inline]
    pub fn judged_index(&self, case: usize, at: At) -> usize {
        let range = self.cases.range(case);
        match at {
            At::Position(number) => range.start + number - 1,
            At::Last => range.end - 1,
        }
    }

    /// The formula's truth by row, given the one that the direct engine found on the joined trace.
    pub fn by_row<'a>(&'a self, joined: &'a Truth) -> &'a Truth {
        self.held.as_ref().map_or(joined, |held| &held.by_row)
    }

    /// The outcome of each case, from the formula's `truth` on the joined trace.
    pub fn outcomes(&self, truth: &Truth, at: At) -> Result<CaseOutcomes> {
        self.require_position(at)?;
        if let Some(held) = &self.held
            && at == At::Last
        {
            return Ok(CaseOutcomes {
                holds: Bits::clone(&held.at_end.value),
                settled: Bits::from_fn(self.len(), |case| !held.at_end.is_open(case)),
            });
        }
        let truth = self.by_row(truth);
        let index = |case: usize| self.judged_index(case, at);
        Ok(CaseOutcomes {
            holds: Bits::from_fn(self.len(), |case| truth.value.get(index(case))),
            settled: Bits::from_fn(self.len(), |case| !truth.is_open(index(case))),
        })
    }
}

impl CaseOutcomes {
    /// The cases that fail: the settled failures and then the open ones, each in the file's order.
    pub fn failing(&self) -> impl Iterator<Item = usize> {
        let failing = || self.holds.runs_of(false).flatten();
        let settled = failing().filter(|&case| self.settled.get(case));
        settled.chain(failing().filter(|&case| !self.settled.get(case)))
    }

    pub fn counts(&self) -> CaseCounts {
        let total = self.holds.len();
        let holding = self.holds.count_ones();
        let settled_failures = self.settled.without(&self.holds).count_ones();
        CaseCounts {
            total,
            holding,
            settled_failures,
            open_failures: total - holding - settled_failures,
        }
    }
}

impl CaseCounts {
    pub fn failing(self) -> usize {
        self.total - self.holding
    }
}
