//! What `check` tells of a requirement over the cases of a file.

use serde::Serialize;

use crate::bits::Bits;
use crate::cli::args::{Check, CheckFormat};
use crate::cli::json::{self, ChangesJson, MarginJson, Text};
use crate::engine::CaseCounts;
use crate::engine::margin::{self, Margin};
use crate::error::Result;
use crate::explain::{CaseMargins, CaseVerdicts, FailureGroups};
use crate::progress::Progress;
use crate::text::{counted, grouped, listed};

/// The failing cases that a text report names.
const KEYS_SHOWN: usize = 5;
/// The groups that a text report describes.
const GROUPS_SHOWN: usize = 5;
/// The failing cases that a JSON report lists. Its counts are always whole.
const MOST_ITEMS: usize = 1000;

/// All that is printed of the cases.
#[derive(Serialize)]
pub struct CasesReport {
    #[serde(skip)]
    pub counts: CaseCounts,
    count: usize,
    holding: usize,
    /// Every case if values were asked for. Otherwise the first failing ones, in a JSON report.
    pub items: Vec<CaseItem>,
    groups: Vec<GroupItem>,
    /// How many failing cases the groups were counted among.
    examined: usize,
}

#[derive(Serialize)]
pub struct CaseItem {
    #[serde(skip)]
    index: usize,
    pub key: Vec<String>,
    verdict: bool,
    settled: bool,
    positions: usize,
    /// Of its first violation, or else of the position where it is judged.
    line: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Text<Bits>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<ChangesJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin: Option<MarginJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub margins: Option<Vec<MarginJson>>,
}

#[derive(Serialize)]
struct GroupItem {
    count: usize,
    settled: bool,
    reason: String,
    /// The key of one of its cases.
    example: Vec<String>,
}

impl CasesReport {
    pub fn new(verdicts: &CaseVerdicts, groups: &FailureGroups, args: &Check) -> Self {
        let counts = verdicts.outcomes.counts();
        let item = |case: usize| CaseItem::new(verdicts, case, args.values);
        let mut items = Vec::new();
        if args.values {
            items.extend((0..counts.total).map(item));
        } else if args.format == CheckFormat::Json {
            let failing = verdicts.outcomes.holds.runs_of(false).flatten();
            items.extend(failing.take(MOST_ITEMS).map(item));
        }
        let problems = &verdicts.problems;
        let group_items = groups.groups.iter().map(|group| GroupItem {
            count: group.cases.len(),
            settled: !group.shape.is_open,
            reason: group.shape.phrase(&problems.joined.formula),
            example: json::key(problems.cases.key(group.cases[0])),
        });
        Self {
            counts,
            count: counts.total,
            holding: counts.holding,
            items,
            groups: group_items.collect(),
            examined: groups.examined,
        }
    }

    /// Gives each item its margin, and one for each row if it has values.
    pub fn add_margins(
        &mut self,
        verdicts: &CaseVerdicts,
        margins: &CaseMargins,
        progress: &Progress,
    ) -> Result<()> {
        let number = |margin: Margin| MarginJson(margin.to_f64());
        for item in &mut self.items {
            item.margin = Some(number(margins.of(item.index)));
            if item.values.is_some() {
                let problem = verdicts.problems.case(item.index);
                let by_row = margin::by_row(&problem, problem.formula.root(), progress)?;
                item.margins = Some(by_row.into_iter().map(number).collect());
            }
        }
        Ok(())
    }
}

impl CaseItem {
    fn new(verdicts: &CaseVerdicts, case: usize, with_values: bool) -> Self {
        let cases = &verdicts.problems.cases;
        let outcome = verdicts.outcome_of(case);
        let changes = if with_values {
            verdicts.changes(case)
        } else {
            None
        };
        Self {
            index: case,
            margin: None,
            margins: None,
            key: json::key(cases.key(case)),
            verdict: outcome.holds,
            settled: outcome.settled,
            positions: cases.range(case).len(),
            line: verdicts.line(case),
            values: with_values.then(|| Text(verdicts.values(case))),
            changes: changes.map(ChangesJson),
        }
    }
}

/// A line with the first failing cases, and if there are several, a line for each way to fail.
pub fn failure_lines(verdicts: &CaseVerdicts, groups: &FailureGroups) -> Vec<String> {
    if groups.failing == 0 {
        return Vec::new();
    }
    let shown = verdicts.outcomes.failing().take(KEYS_SHOWN);
    let mut keys: Vec<String> = shown.map(|case| verdicts.label(case)).collect();
    if groups.failing > KEYS_SHOWN {
        keys.push(format!("{} more", grouped(groups.failing - KEYS_SHOWN)));
    }
    let mut lines = vec![format!("failing: {}", listed(keys, usize::MAX))];
    if groups.failing == 1 {
        return lines;
    }
    let formula = &verdicts.problems.joined.formula;
    for group in groups.groups.iter().take(GROUPS_SHOWN) {
        let size = if groups.is_sample() {
            groups.size_of(group)
        } else {
            counted(group.cases.len(), "case")
        };
        let phrase = group.shape.phrase(formula);
        let so_far = if group.shape.is_open { " so far" } else { "" };
        let example = verdicts.label(group.cases[0]);
        lines.push(format!("  in {size}{so_far}, {phrase}: see {example}"));
    }
    let rest = groups.groups.iter().skip(GROUPS_SHOWN);
    let others: usize = rest.map(|group| group.cases.len()).sum();
    if others > 0 {
        lines.push(format!("  in {} more, something else", grouped(others)));
    }
    lines
}
