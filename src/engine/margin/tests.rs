//! Margins against a plain reading of their definition.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;

use super::{Margin, descend, descend_keeping, margins};
use crate::engine::{Loaded, Problem, direct, term_value};
use crate::formula::{Formula, Kind, NodeId, Op, Relation};
use crate::progress::Progress;
use crate::testing::table::{requirement, table};
use crate::testing::{Grammar, Operators, bind, bind_with, seeded};
use crate::time::{Position, TickInterval, Ticks};
use crate::trace::{Loader, Missing, ReadOptions, Source};

/// The definition of an operator, on the points whose times are given.
struct Definition<'a> {
    times: &'a [Ticks],
    interval: TickInterval,
}

fn negated(margins: &[f64]) -> Vec<f64> {
    margins.iter().map(|margin| -margin).collect()
}

fn pointwise(a: &[f64], b: &[f64], combine: fn(f64, f64) -> f64) -> Vec<f64> {
    a.iter().zip(b).map(|(&a, &b)| combine(a, b)).collect()
}

impl Definition<'_> {
    fn apply(&self, op: Op, a: &[f64], b: &[f64]) -> Vec<f64> {
        let len = self.times.len();
        let truth = vec![f64::INFINITY; len];
        let dual = |op: Op| negated(&self.apply(op, &negated(a), &negated(b)));
        let each = |margin: &dyn Fn(usize) -> f64| (0..len).map(margin).collect();
        match op {
            Op::Not => negated(b),
            Op::And => pointwise(a, b, f64::min),
            Op::Or => pointwise(a, b, f64::max),
            Op::Implies => pointwise(&negated(a), b, f64::max),
            Op::Iff => {
                let forwards = self.apply(Op::Implies, a, b);
                pointwise(&forwards, &self.apply(Op::Implies, b, a), f64::min)
            }
            Op::Xor => negated(&self.apply(Op::Iff, a, b)),
            Op::Next => each(&|i| self.witness(b, i, i + 1)),
            Op::Previous => each(&|i| self.witness(b, i, i.wrapping_sub(1))),
            Op::Until => each(&|i| self.until(a, b, i, i..len)),
            Op::Since => each(&|i| self.until(a, b, i, (0..=i).rev())),
            Op::Eventually => self.apply(Op::Until, &truth, b),
            Op::Once => self.apply(Op::Since, &truth, b),
            Op::WeakUntil => {
                let always = self.apply(Op::Always, a, a);
                pointwise(&self.apply(Op::Until, a, b), &always, f64::max)
            }
            Op::WeakNext => dual(Op::Next),
            Op::WeakPrevious => dual(Op::Previous),
            Op::Release => dual(Op::Until),
            Op::Trigger => dual(Op::Since),
            Op::Always => dual(Op::Eventually),
            Op::Historically => dual(Op::Once),
            Op::StrongRelease => dual(Op::WeakUntil),
        }
    }

    /// `b` at `j`, if that is in the window of `i`.
    fn witness(&self, b: &[f64], i: usize, j: usize) -> f64 {
        let distance = |time: &Ticks| Ticks((time.0 - self.times[i].0).abs());
        match self.times.get(j).map(distance) {
            Some(distance) if self.interval.contains(distance) => b[j],
            _ => f64::NEG_INFINITY,
        }
    }

    fn until(&self, a: &[f64], b: &[f64], i: usize, way: impl Iterator<Item = usize>) -> f64 {
        let mut best = f64::NEG_INFINITY;
        let mut a_so_far = f64::INFINITY;
        for j in way {
            best = best.max(self.witness(b, i, j).min(a_so_far));
            a_so_far = a_so_far.min(a[j]);
        }
        best
    }
}

fn leaf_margin(problem: &Problem, id: NodeId, index: usize) -> f64 {
    let atom = problem.formula.atom_at(id);
    let Some(inequality) = atom.and_then(|labelled| labelled.atom.inequality()) else {
        return Margin::of_condition(problem.leaf(id).unwrap().get(index)).to_f64();
    };
    let value = |term| term_value(term, &problem.trace, Position::from_index(index));
    let left = value(inequality.left);
    let right = value(inequality.right);
    if !left.is_number() || !right.is_number() {
        return f64::NEG_INFINITY;
    }
    match inequality.relation {
        Relation::Less | Relation::AtMost => right.minus(&left).to_f64(),
        _ => left.minus(&right).to_f64(),
    }
}

/// For each node of a problem that is not held, its margin at each row.
fn by_definition(problem: &Problem) -> Vec<Vec<f64>> {
    let indices = 0..problem.len();
    let times: Vec<Ticks> = indices.clone().map(|i| problem.times().at(i)).collect();
    let mut table: Vec<Vec<f64>> = Vec::new();
    for id in problem.formula.ids() {
        let definition = Definition {
            times: &times,
            interval: problem.interval(id),
        };
        let of = |id: NodeId| &table[id.index()];
        let row = match problem.formula[id].kind {
            Kind::Unary { op, operand } => definition.apply(op, &[], of(operand)),
            Kind::Binary { op, left, right } => definition.apply(op, of(left), of(right)),
            _ => indices
                .clone()
                .map(|i| leaf_margin(problem, id, i))
                .collect(),
        };
        table.push(row);
    }
    table
}

fn assert_close(found: Margin, expected: f64) {
    let is_close = found.to_f64() == expected || (found.to_f64() - expected).abs() < 1e-12;
    assert!(is_close, "{found:?} is not {expected}");
}

/// `plain` is `problem` with a row for each of its points, and `row_at` finds that row.
fn assert_margins(problem: &Problem, plain: &Problem, row_at: impl Fn(Position, Ticks) -> usize) {
    let progress = Progress::default();
    let expected = by_definition(plain);
    let truths = direct::evaluate_all(problem, &progress).unwrap();
    let positions = (0..problem.len()).map(Position::from_index);
    for id in problem.formula.ids() {
        let found = margins(problem, id, &progress).unwrap();
        for position in positions.clone() {
            let index = position.index();
            let row = row_at(position, problem.times().at(index));
            assert_close(found[index], expected[id.index()][row]);
            assert_eq!(found[index].holds(), truths[id].value.get(index));
        }
    }
    let root = problem.formula.root();
    for position in positions.take(4) {
        let path = descend(problem, root, position, &progress).unwrap();
        let frugal = descend_keeping(problem, root, position, 0, &progress).unwrap();
        assert_eq!(path, frugal);
        for visit in &path {
            let row = row_at(visit.point.position, visit.point.time);
            assert_close(visit.margin, expected[visit.node.index()][row]);
            assert_eq!(visit.margin.size(), path[0].margin.size());
        }
        if path[0].margin.is_finite() {
            let critical = problem.formula.atom_at(path[path.len() - 1].node);
            assert!(critical.unwrap().atom.inequality().is_some());
        }
    }
}

const HEADER: &str = "time,x,y,m\n";

/// A row of a file with the columns of [`HEADER`].
#[derive(Clone, Debug)]
struct Row {
    time: u32,
    cells: String,
}

impl Row {
    fn line(&self) -> String {
        format!("{},{}\n", self.time, self.cells)
    }
}

fn csv(rows: &[Row]) -> String {
    HEADER.to_owned() + &String::from_iter(rows.iter().map(Row::line))
}

/// Rows at whole times from 0 on. Some share a time, and after the first some lack a value.
fn rows() -> impl Strategy<Value = Vec<Row>> {
    let x = select(&["-2", "0", "0.5", "1", "1.25", "3", "7", ""][..]);
    let row = (
        select(&[0, 1, 2, 3, 9][..]),
        x,
        -3..4,
        select(&["on", "off"][..]),
    );
    prop::collection::vec(row, 0..7).prop_map(|drawn| {
        let mut time = 0;
        let cells = "0.75,1,on".to_owned();
        let mut rows = vec![Row { time, cells }];
        for (step, x, y, m) in drawn {
            time += step;
            let cells = format!("{x},{y},{m}");
            rows.push(Row { time, cells });
        }
        rows
    })
}

fn every_tick(rows: &[Row]) -> Vec<Row> {
    let row_at = |time: u32| {
        let cells = rows
            .iter()
            .rfind(|row| row.time <= time)
            .unwrap()
            .cells
            .clone();
        Row { time, cells }
    };
    (0..=rows[rows.len() - 1].time).map(row_at).collect()
}

/// A formula over [`rows`] whose bounds are whole, so that the tick is 1.
fn held_formula() -> impl Strategy<Value = String> {
    let grammar = Grammar {
        operators: Operators::All,
        leaves: vec![
            "x < 1",
            "x >= y",
            "y > 0",
            "delta(y) < 1",
            "past(past(y)) <= x",
            "m == \"on\"",
        ],
        depth: 4,
        size: 8,
        unit: "",
    };
    grammar
        .formulas()
        .prop_map(|text| text.replace(".5", ""))
        .prop_filter("an interval is empty", |text| Formula::parse(text).is_ok())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn margins_follow_the_definition(text in requirement(), table in table(14)) {
        let problem = table.bind(&text).unwrap();
        assert_margins(&problem, &problem, |position, _| position.index());
    }

    #[test]
    fn held_margins_are_those_of_a_row_at_every_tick(text in held_formula(), rows in rows()) {
        let options = |held: bool| ReadOptions { held, missing: Missing::False, ..ReadOptions::default() };
        let held = bind_with(csv(&rows), &text, options(true)).unwrap();
        let plain = bind_with(csv(&every_tick(&rows)), &text, options(false)).unwrap();
        assert_margins(&held, &plain, |_, time| time.0 as usize);
    }

    #[test]
    fn no_margin_reaches_into_another_case(text in held_formula(), first in rows(), second in rows()) {
        let mut file = format!("id,{HEADER}");
        for (key, rows) in [("a", &first), ("b", &second)] {
            file.extend(rows.iter().map(|row| format!("{key},{}", row.line())));
        }
        let options = ReadOptions { by: vec!["id".to_owned()], missing: Missing::False, ..ReadOptions::default() };
        let loader = Loader::new(Source::memory("t", file.as_bytes()), options);
        let progress = Progress::default();
        let Ok(Loaded::Cases(problems)) = Loaded::new(&loader, &Formula::parse(&text).unwrap(), &progress) else {
            panic!("the file has cases");
        };
        let root = problems.joined.formula.root();
        let one_by_one = (0..2).flat_map(|case| margins(&problems.case(case), root, &progress).unwrap());
        assert_eq!(margins(&problems.joined, root, &progress).unwrap(), Vec::from_iter(one_by_one));
    }
}

fn first_margin(problem: &Arc<Problem>) -> Margin {
    margins(problem, problem.formula.root(), &Progress::default()).unwrap()[0]
}

#[test]
fn floats_that_round_or_cancel_change_neither_size_nor_sign() {
    let bus =
        "a,b\n340282366920938463463374607431768211455,340282366920938463463374607431768211452\n";
    let stamps = "a,b\n1700000000000000123,1700000000000000100\n";
    for (file, formula, expected) in [
        (bus, "a > b", "+3"),
        (stamps, "a - b < 20", "-3"),
        ("a,b\n1.1,1.0\n", "a - b - 0.1 > 0", "-0"),
        ("a,b\n1.1,1.0\n", "a - b - 0.1 <= 0", "+0"),
        ("a\n117.7\n", "a < 130", "+12.3"),
        ("a\n1e-400\n", "a > 0", "+0"),
        ("a\ninf\n", "a < 5", "-inf"),
        ("a\ninf\n", "a <= a", "+0"),
        ("a\n0\n", "a / a < 5", "-inf"),
    ] {
        let margin = first_margin(&bind(file, formula));
        assert_eq!(format!("{margin:?}"), expected, "{formula}");
    }
    assert!(first_margin(&bind("a\n1e400\n", "a > 0")).is_finite());
}
