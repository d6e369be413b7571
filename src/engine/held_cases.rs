//! The cases of a file with held values. Each has its own pieces, and is evaluated on its own.

use std::sync::Arc;

use rayon::prelude::*;

use super::{Problem, Truth, direct};
use crate::bits::{Bits, BitsBuilder};
use crate::error::Result;
use crate::formula::NodeId;
use crate::notice::{CaseNotice, HeldNotice, Notice};
use crate::progress::Progress;

/// So many cases are evaluated together before their results are joined.
const BATCH: usize = 4096;

/// What a formula comes to in every case, with held values.
#[derive(Debug)]
pub struct HeldCases {
    /// At the timestamp of each position of the joined trace.
    pub by_row: Truth,
    /// At the last tick of each case.
    pub at_end: Truth,
    /// By node.
    holds_somewhere: Vec<bool>,
    /// The first notice of each kind about held values.
    pub notices: Vec<Notice>,
}

/// What is kept of one case.
struct Summary {
    by_row: Truth,
    holds_at_end: bool,
    is_open_at_end: bool,
    holds_somewhere: Vec<bool>,
    notices: Vec<HeldNotice>,
}

/// A [`Truth`] under construction.
#[derive(Default)]
struct TruthBuilder {
    value: BitsBuilder,
    open: BitsBuilder,
    len: usize,
}

impl TruthBuilder {
    fn push(&mut self, holds: bool, is_open: bool) {
        self.value.put(self.len, holds);
        self.open.put(self.len, is_open);
        self.len += 1;
    }

    fn finish(self) -> Truth {
        Truth {
            value: Arc::new(self.value.finish(self.len)),
            open: Some(Arc::new(self.open.finish(self.len))),
        }
    }
}

impl HeldCases {
    /// Evaluates the formula of `joined` in each of its `count` cases.
    pub fn new(joined: &Problem, count: usize) -> Result<Self> {
        let mut by_row = TruthBuilder::default();
        let mut at_end = TruthBuilder::default();
        let mut holds_somewhere = vec![false; joined.formula.len()];
        let mut notices = FirstOfEachKind::default();
        for start in (0..count).step_by(BATCH) {
            let batch = (start..count.min(start + BATCH)).into_par_iter();
            let summaries = batch.map(|case| summarise(joined, case));
            for (case, summary) in (start..).zip(summaries.collect::<Vec<_>>()) {
                let summary = summary?;
                for (row, holds) in summary.by_row.value.iter().enumerate() {
                    by_row.push(holds, summary.by_row.is_open(row));
                }
                at_end.push(summary.holds_at_end, summary.is_open_at_end);
                for (anywhere, here) in holds_somewhere.iter_mut().zip(summary.holds_somewhere) {
                    *anywhere |= here;
                }
                for notice in summary.notices {
                    notices.add(notice, joined, case);
                }
            }
        }
        Ok(Self {
            by_row: by_row.finish(),
            at_end: at_end.finish(),
            holds_somewhere,
            notices: notices.kept,
        })
    }

    /// Whether the subformula holds at some tick of some case.
    pub fn holds_somewhere(&self, id: NodeId) -> bool {
        self.holds_somewhere[id.index()]
    }
}

fn summarise(joined: &Problem, case: usize) -> Result<Summary> {
    let problem = Problem::new(joined.formula.clone(), joined.trace.case(case))?;
    let truths = direct::evaluate(&problem, [], &Progress::default())?;
    let root = truths.root();
    let by_row = |values: &Arc<Bits>| problem.trace.by_row(values);
    let last = problem.len() - 1;
    let ids = problem.formula.ids();
    let notices = problem.notices.iter().filter_map(|notice| match notice {
        Notice::Held(notice) => Some(notice.clone()),
        _ => None,
    });
    Ok(Summary {
        by_row: Truth {
            value: by_row(&root.value),
            open: root.open.as_ref().map(by_row),
        },
        holds_at_end: root.value.get(last),
        is_open_at_end: root.is_open(last),
        holds_somewhere: ids.map(|id| truths.holds_somewhere(id)).collect(),
        notices: notices.collect(),
    })
}

/// Notices without the repeats that further cases bring.
#[derive(Default)]
struct FirstOfEachKind {
    kinds: Vec<std::mem::Discriminant<HeldNotice>>,
    kept: Vec<Notice>,
}

impl FirstOfEachKind {
    fn add(&mut self, notice: HeldNotice, joined: &Problem, case: usize) {
        let kind = std::mem::discriminant(&notice);
        if self.kinds.contains(&kind) {
            return;
        }
        self.kinds.push(kind);
        let cases = joined.trace.joined_cases();
        self.kept.push(match (&notice, cases) {
            (HeldNotice::RowsReplaced { .. }, Some(cases)) => Notice::from(CaseNotice::InCase {
                key: cases.key(case).to_string(),
                notice: Box::new(notice.into()),
            }),
            _ => notice.into(),
        });
    }
}
