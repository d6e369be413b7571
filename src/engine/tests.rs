use std::collections::HashMap;

use std::sync::Arc;

use proptest::prelude::*;

use super::contraction::*;
use super::*;
use crate::bits::Bits;
use crate::formula::{Op, TermStep};
use crate::progress::Progress;
use crate::testing::plain::{Ending, kleene, plain};
use crate::testing::{Operators, Sample, bind, formula_text, sample, sample_of, seeded};
use crate::time::{Position, Run};

fn history(problem: &Arc<Problem>, method: Method) -> History {
    History::new(problem.clone(), method, &Progress::default()).unwrap()
}

fn values(file: &str, formula: &str) -> String {
    direct::evaluate(&bind(file, formula), [], &Progress::default())
        .unwrap()
        .root()
        .value
        .to_string()
}

/// After every step, each live vertex's attachment turns its own true vector into that of its top.
fn assert_invariant(history: &History, sample: &Sample) {
    let (formula, times) = (history.formula(), history.problem.times());
    let truth = plain(formula, sample);
    for moment in 0..=history.steps.len() {
        for live in history.all_live(moment) {
            let computed = match live.attachment {
                Attachment::Empty => continue,
                Attachment::Constant(values) => (**values).clone(),
                Attachment::Function(f) => {
                    f.apply(times, truth[live.vertex.node().index()].clone())
                }
            };
            assert_eq!(
                computed,
                truth[live.top.index()],
                "{:?} after {moment} steps",
                live.vertex
            );
        }
    }
    assert_eq!(history.all_live(history.steps.len()).count(), 1);
    assert_eq!(*history.values, truth[formula.root().index()]);
    assert!(history.rounds.len() <= formula.len().next_power_of_two().ilog2() as usize);
    for half in history.steps.chunk_by(|a, b| {
        (a.triple.round, a.triple.leaf_is_left) == (b.triple.round, b.triple.leaf_is_left)
    }) {
        let touched = half.iter().flat_map(|step| {
            [
                step.triple.leaf,
                Vertex::Node(step.triple.parent),
                step.triple.sibling,
            ]
        });
        assert_eq!(
            touched
                .map(Vertex::slot)
                .collect::<std::collections::HashSet<_>>()
                .len(),
            3 * half.len()
        );
    }
}

type Point = (i64, i64);

/// Whether two wires meet anywhere but at an end that they share.
fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let side = |p: Point, q: Point, r: Point| {
        ((q.0 - p.0) * (r.1 - p.1) - (q.1 - p.1) * (r.0 - p.0)).signum()
    };
    let inside = |p: Point, q: Point, r: Point| side(p, q, r) == 0 && p.1 < r.1 && r.1 < q.1;
    side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
        || inside(a, b, c)
        || inside(a, b, d)
        || inside(c, d, a)
        || inside(c, d, b)
}

/// Evaluates a stage gate by gate, and checks its drawing with the outputs at height n + 1.
fn assert_lattice(stage: &Stage, problem: &Problem, input: &Bits) {
    let (n, times) = (problem.len(), problem.times());
    let lattice = Lattice::new(stage, times, 0..n);
    let point = |gate: Gate| (lattice.column(gate).index() as i64, gate.height() as i64);
    let (mut values, mut wires) = (HashMap::<Gate, bool>::new(), Vec::new());
    for gate in (1..=n)
        .flat_map(|height| (0..n).map(move |i| (i, height)))
        .filter_map(|(i, h)| lattice.gate(Position::from_index(i), h))
    {
        let value = gate
            .operands()
            .map_or(input.get(gate.0.first.index()), |[a, b]| {
                wires.extend([[point(a), point(gate)], [point(b), point(gate)]]);
                if stage.is_or() {
                    values[&a] || values[&b]
                } else {
                    values[&a] && values[&b]
                }
            });
        assert_eq!(lattice.value(gate, input), value);
        values.insert(gate, value);
    }
    let outputs = lattice
        .outputs
        .iter()
        .map(|&(position, output)| match output {
            Output::Constant(value) => value,
            Output::Window(run) => {
                wires.push([point(Gate(run)), (position.index() as i64, n as i64 + 1)]);
                values[&Gate(run)]
            }
        });
    assert_eq!(outputs.collect::<Bits>(), stage.apply(times, input));
    for (index, wire) in wires.iter().enumerate() {
        assert_eq!(
            wires[..index].iter().find(|other| cross(*wire, **other)),
            None,
            "{wire:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_direct_engine_follows_the_definitions(text in formula_text(Operators::All), sample in sample()) {
        let problem = bind(sample.csv(), &text);
        let truths = direct::evaluate_all(&problem, &Progress::default()).unwrap();
        let (values, bounds) = (plain(&problem.formula, &sample), kleene(&problem.formula, &sample, Ending::MayGoOn));
        for id in problem.formula.ids() {
            prop_assert_eq!(&*truths[id].value, &values[id.index()]);
            let open: Bits = bounds[id.index()].iter().map(|value| !value.is_known()).collect();
            prop_assert_eq!(Bits::from_fn(problem.len(), |i| truths[id].is_open(i)), open);
        }
        prop_assert_eq!(&direct::evaluate(&problem, [], &Progress::default()).unwrap().root().value.clone(), &truths.root().value);
    }

    #[test]
    fn a_settled_value_survives_any_continuation(text in formula_text(Operators::All), sample in sample_of(2usize..16), cut in 1usize..15) {
        let cut = cut.min(sample.times.len() - 1);
        let short = Sample { times: sample.times[..cut].to_vec(), columns: sample.columns.clone().map(|c| c[..cut].to_vec()) };
        let [short, long] = [short, sample].map(|s| direct::evaluate(&bind(s.csv(), &text), [], &Progress::default()).unwrap());
        for i in (0..cut).filter(|&i| !short.root().is_open(i)) {
            prop_assert_eq!(short.root().value.get(i), long.root().value.get(i));
        }
    }

    #[test]
    fn contraction_keeps_its_invariant(text in formula_text(Operators::All), sample in sample()) {
        assert_invariant(&history(&bind(sample.csv(), &text), Method::Transducers), &sample);
    }

    #[test]
    fn the_unary_engine_keeps_the_invariant_without_chains(
        outer in formula_text(Operators::Unary),
        inner in formula_text(Operators::Unary),
        sample in sample(),
    ) {
        // Nesting one formula in another makes deep trees, in which tables meet.
        let history = history(&bind(sample.csv(), &outer.replacen('p', &format!("(H F (q xor G {inner}))"), 1)), Method::Unary);
        assert_invariant(&history, &sample);
        prop_assert!(history.steps.iter().all(|step| step.result.kind() != AttachmentKind::Transducer));
    }

    #[test]
    fn the_normal_form_is_equivalent_and_monotone(text in formula_text(Operators::All), sample in sample_of(1usize..14)) {
        let problem = bind(sample.csv(), &text);
        let history = history(&Arc::new(problem.in_normal_form().unwrap().0), Method::Transducers);
        assert_invariant(&history, &sample);
        prop_assert_eq!(&*history.values, &plain(&problem.formula, &sample)[problem.formula.root().index()]);
        let has = |ops: &[Op]| history.formula().ids().any(|id| history.formula()[id].op().is_some_and(|op| ops.contains(&op)));
        prop_assert!(!has(&[Op::Not, Op::Implies]));
        for step in history.steps.iter().filter(|_| !has(&[Op::Xor, Op::Iff])) {
            prop_assert!(!matches!(&step.partial, Function::Filter(filter) if filter.format().contains('!')));
        }
    }

    #[test]
    fn a_stage_is_its_planar_lattice_of_gates(text in formula_text(Operators::All), sample in sample_of(1usize..14)) {
        let history = history(&bind(sample.csv(), &text), Method::Transducers);
        for stage in history.steps.iter().flat_map(|step| step.partial.stages()) {
            assert_lattice(stage, &history.problem, &sample.column("r").iter().copied().collect());
        }
    }
}

/// The windows of the root's stage when its operand `s` is known.
fn figure(times: [f64; 7], s: [u8; 7], formula: &str) -> String {
    let rows: String = times
        .iter()
        .zip(s)
        .map(|(time, s)| format!("{time},{s},0\n"))
        .collect();
    let history = history(
        &bind(format!("time,s,x\n{rows}"), formula),
        Method::Transducers,
    );
    let step = &history.steps[history.step_of(history.formula().root()).unwrap()];
    let stage = step.partial.stages().next().unwrap();
    let spell = |output: &Output| match output {
        Output::Constant(value) => value.to_string(),
        Output::Window(run) => run.to_string(),
    };
    format!(
        "{} {}",
        stage.gate_name(),
        stage
            .outputs(history.problem.times(), 0..7)
            .iter()
            .map(spell)
            .collect::<Vec<_>>()
            .join(" ")
    )
}

#[test]
fn the_left_half_of_the_papers_figure() {
    // Output 1 is false although its window has positions, because s fails at once (correction 2).
    assert_eq!(
        figure(
            [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.5],
            [0, 1, 1, 1, 1, 1, 0],
            "s U[1,5] x"
        ),
        "OR false 3–6 4–6 5–7 6–7 7 false"
    );
}

#[test]
fn the_right_half_of_the_papers_figure_with_outputs_5_and_6_corrected() {
    let windows = figure(
        [1.0, 2.0, 3.0, 3.5, 3.8, 4.0, 4.5],
        [0, 0, 0, 0, 1, 0, 1],
        "(x & x) U[1,5] s",
    );
    assert_eq!(windows, "AND 1–4 2–4 3–6 4–6 false false false");
}

#[test]
fn a_left_operand_that_never_fails_reaches_the_last_position() {
    assert_eq!(
        figure([1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0], [1; 7], "s U x"),
        "OR 1–7 2–7 3–7 4–7 5–7 6–7 7"
    );
}

#[test]
fn next_is_false_only_at_the_last_position_and_its_dual_is_weak() {
    assert_eq!(values("p\n1\n1\n1\n", "X p"), "110");
    assert_eq!(
        bind("p\n1\n", "!X Y p")
            .in_normal_form()
            .unwrap()
            .0
            .formula
            .to_string(),
        "wX wY !p"
    );
}

#[test]
fn an_output_at_height_n_would_land_on_the_top_gate() {
    let history = history(&bind("p\n0\n0\n0\n", "F p"), Method::Transducers);
    let lattice = Lattice::new(
        history.steps[0].partial.stages().next().unwrap(),
        history.problem.times(),
        0..3,
    );
    assert_eq!(lattice.gate(Position::FIRST, 3), Run::of(0..3).map(Gate));
}

#[test]
fn deep_chains_take_few_rounds_on_many_threads() {
    let file = "p\n".to_owned() + &"0\n1\n1\n".repeat(1000);
    for (text, method) in [
        ("X Y G F ".repeat(2500) + "p", Method::Unary),
        (
            "p U !(".repeat(3000) + "p" + &")".repeat(3000),
            Method::Transducers,
        ),
    ] {
        let history = history(&bind(&file, &text), method);
        assert!(history.rounds.len() <= 14);
        assert_eq!(history.values.to_string(), values(&file, &text));
    }
}

#[test]
fn the_unary_engine_points_at_what_it_cannot_take() {
    let error = Engine::Unary
        .method(&bind("p\n1\n", "G F[0,3] p"))
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("column 3: F[0,3] has an upper bound")
            && error.contains("--engine contraction"),
        "{error}"
    );
}

#[test]
fn comparisons() {
    let file = "time,x,big,mode\n0,1.5,9007199254740993,a\n1,0,18446744073709551615,b\n2,-4,0,a\n";
    for (formula, expected) in [
        ("big == 9007199254740992", "000"),
        ("big == 0xffffffffffffffff", "010"),
        ("delta(x) < 0 & abs(delta(delta(x))) == 2.5", "001"),
        ("x / x != 7", "101"),
        ("1 / x > 1e300", "010"),
        ("mode != \"a\" | time >= 2", "011"),
    ] {
        assert_eq!(values(file, formula), expected, "{formula}");
    }
    let problem = bind(file, "x / x * 0.1 + 0.2 != 7");
    assert!(
        problem.notices[0]
            .to_string()
            .contains("undefined (as in 0/0), and so false, at 1 position, first at 2 (t=1)")
    );
    let crate::formula::Atom::Compare { left, .. } = &problem.formula.atoms[0].0 else {
        panic!()
    };
    assert!(matches!(left.0.last(), Some(TermStep::Apply(_))));
    assert_eq!(
        term_at(left, &problem.trace, Position::FIRST).as_deref(),
        Some("0.3")
    );
}

#[test]
fn times_and_bounds_are_exact_at_any_scale() {
    assert_eq!(
        values("time,p\n1e-25,0\n0.1,1\n1000000,1\n", "F(0,0.1) p"),
        "100"
    );
    assert_eq!(values("time_min,p\n0,0\n1,0\n3,1\n", "F[61s,2] p"), "010");
    assert_eq!(
        values(
            "time,p\n0,0\n1,1\n",
            "F(0.1,0.9) p | F[1e90,inf) p | !F[0,1e90] p"
        ),
        "00"
    );
}
