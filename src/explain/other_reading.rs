//! Signs that a trace which is read row by row should have its values held.

use super::Violations;
use crate::engine::{Doubts, Problem, SkippedWindow, Truths, direct};
use crate::formula::{Formula, Op};
use crate::notice::{HeldNotice, Notice};
use crate::progress::Progress;
use crate::time::{Position, Run};
use crate::trace::Format;

/// A longer trace is not evaluated a second time for a note.
const MOST_ROWS: usize = 20_000_000;
/// The same for a plain check, which should not take noticeably longer.
const MOST_ROWS_CHECKED: usize = 5000;

/// The warning, if the verdict at `position` or one of its `violations` rests on a window
/// between two rows.
pub fn window_between_rows(
    problem: &Problem,
    truths: &Truths,
    position: Position,
    violations: Option<&Violations>,
) -> Option<Notice> {
    let doubts = Doubts::find(problem, truths)?;
    let of_verdict = doubts.cause(problem.formula.root(), position.index());
    let window = of_verdict.or_else(|| of_violation(&doubts, truths, violations?))?;
    Some(warning(problem, window))
}

fn of_violation(doubts: &Doubts<'_>, truths: &Truths, found: &Violations) -> Option<SkippedWindow> {
    found.obligations().iter().find_map(|obligation| {
        let body = obligation.body;
        let failing = doubts.of(body)?.without(&truths[body].value);
        doubts.cause(body, failing.find(true, obligation.window.clone())?)
    })
}

pub fn warning(problem: &Problem, window: SkippedWindow) -> Notice {
    Notice::from(HeldNotice::WindowBetweenRows {
        operator: problem.formula.label(window.operator),
        place: problem.trace.place(Run::at(window.position)),
    })
}

/// The note, if with held values the verdict at `position` would not be `holds`.
pub fn other_verdict(problem: &Problem, position: Position, holds: bool) -> Option<Notice> {
    let mut trace = problem.trace.clone();
    if trace.held || trace.format == Format::Events || trace.len() > MOST_ROWS {
        return None;
    }
    trace.held = true;
    let held = Problem::new(problem.formula.clone(), trace).ok()?;
    let truths = direct::evaluate(&held, [], &Progress::default()).ok()?;
    let piece = held.trace.piece_of_row(position);
    if truths.root().value.get(piece.index()) == holds {
        return None;
    }
    Some(Notice::from(HeldNotice::OtherVerdict {
        holds: !holds,
        is_of_case: problem.trace.as_case().is_some(),
    }))
}

/// Whether a plain check should try the held reading: it is cheap, and the rows look like a
/// signal that was written down when it changed.
pub fn is_worth_trying(problem: &Problem) -> bool {
    let gaps = problem.times().gaps();
    let is_uneven = gaps.min < gaps.max;
    is_uneven && problem.len() <= MOST_ROWS_CHECKED && is_about_levels(&problem.formula)
}

/// Whether `formula` puts bounds in time on measurements, or on a single condition. One that
/// relates flags or texts is likely about events, and one that steps is about rows.
fn is_about_levels(formula: &Formula) -> bool {
    let is_step = |op| {
        matches!(
            op,
            Op::Next | Op::WeakNext | Op::Previous | Op::WeakPrevious
        )
    };
    let steps = formula.ids().filter_map(|id| formula[id].op()).any(is_step);
    let leaves: Vec<_> = formula.ids().filter_map(|id| formula.atom_at(id)).collect();
    let looks_back = leaves.iter().any(|leaf| leaf.atom.lookback() > 0);
    let measures = leaves.iter().all(|leaf| leaf.atom.inequality().is_some());
    formula.is_timed() && !steps && !looks_back && (measures || leaves.len() == 1)
}
