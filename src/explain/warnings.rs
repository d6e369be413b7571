//! Verdicts that say less than they seem to.

use rustc_hash::FxHashSet;

use super::violations::spine;
use crate::engine::{Problem, Truths};
use crate::formula::{Family, Kind, NodeId, Op};
use crate::notice::Notice;
use crate::text::counted;
use crate::time::{Axis, Direction, Position, Run, TickInterval, Times};

/// More warnings of one kind than this are noise.
const MOST: usize = 3;
const WIDTH: usize = 60;

pub fn find(problem: &Problem, truths: &Truths, position: Position) -> Vec<Notice> {
    let (formula, holds) = (&problem.formula, truths.root().value.get(position.index()));
    let mut seen = FxHashSet::default();
    let never_triggered = formula
        .ids()
        .filter(|_| holds)
        .filter_map(|id| match formula[id].kind {
            Kind::Binary {
                op: Op::Implies,
                left,
                ..
            } if !truths.holds_somewhere(left) => {
                let (left, whole) = (formula.brief(left, WIDTH), formula.brief(id, WIDTH));
                Some(format!(
                    "`{left}` never holds, so `{whole}` is true without being put to the test"
                ))
            }
            _ => None,
        });
    let never_filled = formula.ids().filter(|&id| formula[id].timing.is_some()).filter_map(|id| {
        let adjacent = matches!(formula[id].op()?.family(), Family::Shift { .. });
        (seen.insert((problem.interval(id), adjacent))
            && !is_ever_filled(problem.times(), problem.interval(id), adjacent))
        .then(|| {
            let (times, scale) = (problem.times(), problem.times().scale());
            let [span, least, most] =
                [times.span(), times.gaps().min, times.gaps().max].map(|ticks| scale.duration(ticks));
            let steps = if least == most { least } else { format!("{least} to {most}") };
            format!(
                "the window of `{}` never contains a position: the trace spans {span}, in steps of {steps}",
                formula.label(id)
            )
        })
    });
    let only_here = (position == Position::FIRST)
        .then(|| differs_elsewhere(problem, truths, holds))
        .flatten();
    never_triggered
        .take(MOST)
        .chain(never_filled.take(MOST))
        .chain(only_here)
        .map(Notice::Warning)
        .collect()
}

/// Whether two positions, neighbours if `adjacent`, lie a distance in `interval` apart.
fn is_ever_filled(times: &Times, interval: TickInterval, adjacent: bool) -> bool {
    let (axis, mut window) = (Axis::new(times, Direction::Future), 0..0);
    let starts = if times.even_step().is_some() {
        0..1
    } else {
        0..times.len()
    };
    interval.min <= times.span()
        && starts.into_iter().any(|i| {
            window = axis.window(i, interval, window.clone());
            if adjacent {
                window.contains(&(i + 1))
            } else {
                !window.is_empty()
            }
        })
}

/// A formula that does not look ahead from its top, and has the other value elsewhere, was probably meant for all
/// positions.
fn differs_elsewhere(problem: &Problem, truths: &Truths, holds: bool) -> Option<String> {
    let (formula, values) = (&problem.formula, &truths.root().value);
    let first = Run::at(Position::from_index(values.first(!holds)?));
    let looks_ahead =
        |id: NodeId| formula[id].op().and_then(Op::direction) == Some(Direction::Future);
    let is_global =
        |id: NodeId| formula[id].op() == Some(Op::Always) && formula[id].interval().upper.is_none();
    let outer = spine(formula, formula.root(), |_, _, _| true);
    let is_meant = match holds {
        true => looks_ahead(formula.root()) || outer.iter().any(|&id| is_global(id)),
        false => outer.iter().any(|&id| looks_ahead(id)),
    };
    if is_meant {
        return None;
    }
    let (count, text) = (
        if holds {
            values.len() - values.count_ones()
        } else {
            values.count_ones()
        },
        formula.brief(formula.root(), WIDTH),
    );
    let advice = match holds {
        true => format!("to require it everywhere, write G ({text})"),
        false => {
            format!("to forbid it everywhere, write G !({text}); to require it somewhere, F (…)")
        }
    };
    let (count, first) = (
        counted(count, "other position"),
        problem.times().place(first),
    );
    Some(format!(
        "the verdict is for position 1 only, and the formula is {} at {count}, first at {first}; {advice}",
        !holds
    ))
}
