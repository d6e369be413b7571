//! The paper's figures, and our corrections to it.

use super::{history, values};
use crate::engine::contraction::{Gate, Lattice, Method, StageOutput};
use crate::testing::bind;
use crate::time::{Position, Run};

/// The gate and the windows of the root's stage, when its operand `s` is known.
fn figure(times: [f64; 7], s: [u8; 7], formula: &str) -> String {
    let mut file = "time,s,x\n".to_owned();
    for (time, s) in times.iter().zip(s) {
        file += &format!("{time},{s},0\n");
    }
    let history = history(&bind(file, formula), Method::Transducers);
    let step = history.step_of(history.formula().root()).unwrap();
    let stage = history.steps[step].partial.stages().next().unwrap();
    let mut text = stage.gate_name().to_owned();
    for output in stage.outputs(history.problem.times(), 0..times.len()) {
        text += &match output {
            StageOutput::Constant(value) => format!(" {value}"),
            StageOutput::Window(run) => format!(" {run}"),
        };
    }
    text
}

#[test]
fn the_left_half_of_the_figure() {
    let times = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.5];
    let windows = figure(times, [0, 1, 1, 1, 1, 1, 0], "s U[1,5] x");
    // Output 1 is false although its window has positions, because s fails at once.
    assert_eq!(windows, "OR false 3–6 4–6 5–7 6–7 7 false");
}

#[test]
fn the_right_half_of_the_figure_with_outputs_5_and_6_corrected() {
    let times = [1.0, 2.0, 3.0, 3.5, 3.8, 4.0, 4.5];
    let windows = figure(times, [0, 0, 0, 0, 1, 0, 1], "(x & x) U[1,5] s");
    assert_eq!(windows, "AND 1–4 2–4 3–6 4–6 false false false");
}

#[test]
fn a_left_operand_that_never_fails_reaches_the_last_position() {
    let windows = figure([1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0], [1; 7], "s U x");
    assert_eq!(windows, "OR 1–7 2–7 3–7 4–7 5–7 6–7 7");
}

#[test]
fn next_is_false_only_at_the_last_position_and_its_dual_is_weak() {
    assert_eq!(values("p\n1\n1\n1\n", "X p"), "110");
    let (normal, _) = bind("p\n1\n", "!X Y p").in_normal_form().unwrap();
    assert_eq!(normal.formula.to_string(), "wX wY !p");
}

#[test]
fn an_output_at_height_n_would_land_on_the_top_gate() {
    let history = history(&bind("p\n0\n0\n0\n", "F p"), Method::Transducers);
    let stage = history.steps[0].partial.stages().next().unwrap();
    let lattice = Lattice::new(stage, history.problem.times(), 0..3);
    assert_eq!(lattice.gate(Position::FIRST, 3), Run::of(0..3).map(Gate));
}
