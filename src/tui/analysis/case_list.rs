//! How a requirement fares in all the cases of a file.

use rustc_hash::FxHashMap;

use crate::engine::{At, CaseCounts, CaseProblems, Engine};
use crate::error::Result;
use crate::explain::CaseVerdicts;
use crate::notice::Notice;
use crate::progress::Progress;
use crate::time::{Place, Position, Run};
use crate::trace::Cases;
use crate::tui::action::Way;

/// Placing a violation costs its case's length, so for this many cases no frame has to. Where more
/// fail, the cases are short beside the file.
const PLACED_IN_ADVANCE: usize = 200;

/// The verdicts of all cases. The analyses of the single cases share it.
pub struct CaseList {
    pub verdicts: CaseVerdicts,
    pub counts: CaseCounts,
    /// Every case: the settled failures, the open ones, and those that hold, each in file order.
    pub order: Vec<u32>,
    /// They replace the open case's own, since one short case proves no formula pointless.
    pub warnings: Vec<Notice>,
    first_violations: FxHashMap<usize, Option<Place>>,
}

impl CaseList {
    pub fn new(problems: CaseProblems, at: At, progress: &Progress) -> Result<Self> {
        let verdicts = CaseVerdicts::new(problems, Engine::Direct, at, progress)?;
        let outcomes = &verdicts.outcomes;
        let holding = outcomes.holds.runs_of(true).flatten();
        let order = outcomes.failing().chain(holding).map(|case| case as u32);
        let mut first_violations = FxHashMap::default();
        for case in outcomes.failing().take(PLACED_IN_ADVANCE) {
            progress.advance(0)?;
            first_violations.insert(case, place_violation(&verdicts, case));
        }
        Ok(Self {
            counts: outcomes.counts(),
            order: order.collect(),
            warnings: verdicts.warnings(progress)?,
            first_violations,
            verdicts,
        })
    }

    pub fn cases(&self) -> &Cases {
        &self.verdicts.problems.cases
    }

    /// The violation that the reason of `case` is about, if it has one.
    pub fn first_violation(&self, case: usize) -> Option<Place> {
        match self.first_violations.get(&case) {
            Some(known) => known.clone(),
            None => place_violation(&self.verdicts, case),
        }
    }

    /// The line of the file on which `case` starts.
    pub fn first_line(&self, case: usize) -> Option<u64> {
        let start = Position::from_index(self.cases().range(case).start);
        self.verdicts.problems.joined.trace.line(start)
    }

    /// The failing case that is listed after `from` or before it, wrapping around at the ends.
    ///
    /// A case that holds counts as standing among the settled failures, where a repair has just
    /// taken it from.
    pub fn next_failing(&self, from: usize, way: Way) -> Option<usize> {
        let failing = &self.order[..self.counts.failing()];
        let rank = |case: usize| {
            let outcome = self.verdicts.outcome_of(case);
            let fails_so_far = !outcome.holds && !outcome.settled;
            (fails_so_far, case)
        };
        let next = match way {
            Way::Forward => {
                let after = failing.partition_point(|&case| rank(case as usize) <= rank(from));
                failing.get(after).or(failing.first())
            }
            Way::Back => {
                let before = failing.partition_point(|&case| rank(case as usize) < rank(from));
                failing[..before].last().or(failing.last())
            }
        };
        next.map(|&case| case as usize)
    }

    /// The cases whose keys contain `wanted` in either letter case. One that equals it is first.
    pub fn search(&self, wanted: &str) -> Vec<u32> {
        let wanted = wanted.to_lowercase();
        let mut equal = Vec::new();
        let mut containing = Vec::new();
        let mut key = String::new();
        for &case in &self.order {
            self.write_lowercase_key(case as usize, &mut key);
            if key == wanted {
                equal.push(case);
            } else if key.contains(&wanted) {
                containing.push(case);
            }
        }
        equal.append(&mut containing);
        equal
    }

    /// Puts the key into `text`, so that a search allocates nothing for each case.
    fn write_lowercase_key(&self, case: usize, text: &mut String) {
        text.clear();
        for part in self.cases().key(case).parts() {
            text.push_str(part);
            text.push(',');
        }
        text.pop();
        if text.is_ascii() {
            text.make_ascii_lowercase();
        } else {
            *text = text.to_lowercase();
        }
    }
}

fn place_violation(verdicts: &CaseVerdicts, case: usize) -> Option<Place> {
    let within = verdicts.first_violation(case)?;
    let problems = &verdicts.problems;
    let index = problems.cases.range(case).start + within.index();
    let run = Run::at(Position::from_index(index));
    Some(problems.joined.trace.place(run))
}
