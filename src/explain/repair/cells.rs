//! Single cells whose change removes a violation.

use std::cmp::Reverse;

use super::suspects::Suspects;
use super::trials::{Effect, Trials};
use super::{CellChange, Change, Remark, Repair, Repairs, Summary};
use crate::engine::Problem;
use crate::error::Result;
use crate::explain::{Evidence, Proof};
use crate::formula::Usage;
use crate::progress::Progress;
use crate::time::{Position, Run, Ticks};
use crate::trace::Edit;

const MOST_SHOWN: usize = 5;
/// The most cells that are looked at, even if few of them take a trial.
const MOST_CELLS: usize = 2000;
/// Comparing a column costs about as much as this many operators do.
const COMPARISON_COST: usize = 30;

/// A value for one cell that removes the violation, or makes the requirement hold.
struct Success<'a> {
    column: &'a str,
    row: Position,
    text: String,
    cures: bool,
}

impl Success<'_> {
    /// Whether `next` does the same with the same value, one position later.
    fn continues_in(&self, next: &Self) -> bool {
        self.column == next.column
            && self.text == next.text
            && self.cures == next.cures
            && self.row.index() + 1 == next.row.index()
    }
}

struct Search<'a> {
    problem: &'a Problem,
    trials: Trials<'a>,
    successes: Vec<Success<'a>>,
    /// The cells in which values have been tried.
    tried: usize,
    /// Whether those values stand for all that the cells could have.
    is_exhaustive: bool,
}

pub fn search(proof: &Proof, evidence: &Evidence, progress: &Progress) -> Result<Repairs> {
    let problem = &*proof.evaluated.problem;
    let mentions = problem.formula.mentions.iter();
    let compared = mentions
        .filter(|mention| mention.usage != Usage::Flag)
        .count();
    let operators = problem.formula.len() + COMPARISON_COST * compared;
    let mut search = Search {
        problem,
        trials: Trials::new(proof, operators, progress),
        successes: Vec::new(),
        tried: 0,
        is_exhaustive: true,
    };

    // The ends of every range come before the insides of any, since the budget may not last.
    let all = Suspects::all(problem, evidence);
    let changeable = || {
        all.iter()
            .filter(|suspects| suspects.tests.has_candidates())
    };
    let ends = changeable().flat_map(|of| of.ends().map(move |index| (of, index)));
    let insides = changeable().flat_map(|of| of.insides().map(move |index| (of, index)));
    for (suspects, index) in ends.chain(insides).take(MOST_CELLS) {
        search.try_cell(suspects, index)?;
        if search.trials.ran_out {
            break;
        }
    }
    let total = all.iter().map(Suspects::count).sum();
    Ok(search.report(total))
}

impl<'a> Search<'a> {
    /// Keeps the first value that makes the requirement hold, or else the first that removes the violation.
    fn try_cell(&mut self, suspects: &Suspects<'a>, index: usize) -> Result<()> {
        let column = suspects.column.name.as_str();
        let row = Position::from_index(index);
        let position = self.problem.trace.piece_of_row(row);
        if self.problem.trace.row_of(position) != row {
            // The next row replaces this one before any value is held.
            self.tried += 1;
            return Ok(());
        }
        let candidates = suspects.tests.candidates(suspects.column, position.index());
        self.is_exhaustive &= candidates.is_exhaustive;
        let mut best = None;
        for text in candidates.texts {
            if !self.trials.take()? {
                break;
            }
            let Some(Effect { removes, cures }) = self.effect(edit(column, position, &text))?
            else {
                self.is_exhaustive = false;
                continue;
            };
            if cures || removes && best.is_none() {
                best = Some(Success {
                    column,
                    row,
                    text,
                    cures,
                });
            }
            if cures {
                break;
            }
        }
        if best.is_some() || !self.trials.ran_out {
            self.tried += 1;
        }
        self.successes.extend(best);
        Ok(())
    }

    /// `None` if the edit is impossible, as when it would make time run backwards.
    fn effect(&self, edit: Edit) -> Result<Option<Effect>> {
        let trace = self.problem.trace.edited(&[edit]);
        match trace.and_then(|trace| Problem::new(self.problem.formula.clone(), trace)) {
            Ok(changed) => self.trials.judge(&changed).map(Some),
            Err(_) => Ok(None),
        }
    }

    /// Neighbouring cells with one value make one repair. Those that cure come first, and then the later ones.
    fn report(mut self, total: usize) -> Repairs {
        self.successes
            .sort_by_key(|success| (success.column, success.row));
        let mut groups: Vec<_> = self.successes.chunk_by(Success::continues_in).collect();
        groups.sort_by_key(|group| (!group[0].cures, Reverse(group[0].row)));
        let (shown, hidden) = groups.split_at(groups.len().min(MOST_SHOWN));

        let mut repairs = Repairs::default();
        repairs
            .found
            .extend(shown.iter().map(|group| self.repair(group)));
        if !hidden.is_empty() {
            // Only those that do as much as the last one shown "do as well".
            let cures = shown[MOST_SHOWN - 1][0].cures;
            let alike = hidden.iter().filter(|group| group[0].cures == cures);
            let cells = alike.map(|group| group.len()).sum();
            if cells > 0 {
                repairs.remarks.push(Remark::MoreCells(cells));
            }
        }
        repairs.remarks.extend(self.shortfall(total));
        repairs
    }

    fn repair(&self, group: &[Success<'_>]) -> Repair {
        let first = &group[0];
        let run = Run {
            first: first.row,
            last: group[group.len() - 1].row,
        };
        let trace = &self.problem.trace;
        let position = trace.piece_of_row(first.row);
        Repair {
            change: Change::Cell(edit(first.column, position, &first.text)),
            summary: Summary::Cell(CellChange {
                column: trace.names.shortest(first.column).to_owned(),
                value: first.text.clone(),
                place: trace.rows().brief_place(run),
            }),
            cures: first.cures,
            cures_only_its_case: false,
            affected: Vec::new(),
        }
    }

    /// What the search left untried of `total` cells, or else that it found nothing.
    fn shortfall(&self, total: usize) -> Option<Remark> {
        let tried = self.tried;
        if tried == 0 && total > 0 && !self.trials.ran_out {
            Some(Remark::NoValueToTry)
        } else if tried < total {
            Some(Remark::CellsUntried { tried, total })
        } else if !self.successes.is_empty() {
            None
        } else if !self.is_exhaustive {
            Some(Remark::ValuesUntried)
        } else if self.problem.formula.is_timed() && has_timestamps(self.problem) {
            Some(Remark::NoCellTimesAside)
        } else {
            Some(Remark::NoCell)
        }
    }
}

fn edit(column: &str, position: Position, text: &str) -> Edit {
    Edit {
        column: Some(column.to_owned()),
        position,
        text: text.to_owned(),
    }
}

/// Whether the times come from the file, rather than from counting its rows.
fn has_timestamps(problem: &Problem) -> bool {
    let times = &problem.trace.rows().times;
    let counts_rows = times.at(0) == Ticks(0) && times.even_step() == Some(Ticks(1));
    problem.trace.time_column.is_some() || !counts_rows
}
