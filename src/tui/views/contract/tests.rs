//! What the view shows, held against the engine's own links and the plain definitions.

use std::sync::Arc;

use proptest::prelude::*;

use super::cone::{Cone, IndexSet, MOST_FOLLOWED};
use super::flow::{Flow, Part, Vector, furthest_witness};
use super::tree_plan::{TreePlan, vertices};
use crate::bits::Bits;
use crate::engine::contraction::{History, Live, Method, Vertex};
use crate::explain::Evaluated;
use crate::formula::Formula;
use crate::progress::Progress;
use crate::testing::plain::plain;
use crate::testing::{Operators, Sample, bind, formula_text, sample_of, seeded};
use crate::time::{Position, Times};
use crate::tui::analysis::Census;

/// A contraction with the truths of its formula.
struct Run {
    history: History,
    evaluated: Arc<Evaluated>,
}

impl Run {
    fn new(file: &str, formula: &str, method: Method) -> Self {
        let problem = bind(file, formula);
        let progress = Progress::default();
        Self {
            history: History::new(problem.clone(), method, &progress).unwrap(),
            evaluated: Evaluated::new(problem, &progress).unwrap(),
        }
    }

    fn times(&self) -> &Times {
        self.history.problem.times()
    }

    /// The flow of every step, and that of every attachment that a step makes.
    fn flows(&self) -> Vec<Flow<'_>> {
        let mut flows = Vec::new();
        for (index, step) in self.history.steps.iter().enumerate() {
            let result = self.history.live(step.triple.sibling, index + 1).unwrap();
            flows.push(Flow::of_step(index, &self.history, &self.evaluated));
            flows.push(Flow::of_node(result, &self.history, &self.evaluated));
        }
        flows
    }

    fn bits(&self, vector: Vector<'_>) -> Bits {
        Bits::from_fn(self.times().len(), |index| vector.get(index))
    }

    /// What the links of `flow` make of `input`, applied one after another.
    fn apply(&self, flow: &Flow<'_>, input: Bits) -> Vec<Bits> {
        let times = self.times();
        let mut vectors = vec![input];
        for layer in flow.layers.iter().rev() {
            let input = &vectors[vectors.len() - 1];
            let output = match layer.part {
                Part::Filter(filter) => filter.apply(input),
                Part::Stage(stage) => stage.apply(times, input),
                Part::Table(monotone) => {
                    let witness = furthest_witness(monotone, input).map(Position::from_index);
                    Bits::prefix(monotone.cut_for(times, witness), times.len())
                }
            };

            vectors.push(output);
        }
        vectors.reverse();
        vectors
    }
}

fn check_vectors(run: &Run, sample: &Sample) {
    let truths = plain(run.history.formula(), sample);
    for flow in run.flows() {
        let mut shown: Vec<Vector<'_>> = flow.layers.iter().map(|layer| layer.output).collect();
        shown.push(flow.input());
        let applied = run.apply(&flow, run.bits(flow.input()));
        for (vector, applied) in shown.into_iter().zip(applied) {
            assert_eq!(run.bits(vector), applied);
            if let Some(node) = vector.node() {
                assert_eq!(applied, truths[node.index()]);
            }
        }
    }
}

/// Changing inputs outside the deciding ones, all of them or those in `mask`, changes no output.
fn check_cones(run: &Run, mask: u32) {
    let len = run.times().len();
    for flow in run.flows() {
        let input = run.bits(flow.input());
        for output in 0..len {
            let cone = Cone::new(&flow, run.times(), Position::from_index(output));
            let decides = |index: usize| cone.deciding_inputs().overlaps(&(index..index + 1));
            for mask in [mask, u32::MAX] {
                let is_flipped = |index: usize| !decides(index) && mask >> index & 1 == 1;
                let other = Bits::from_fn(len, |index| input.get(index) != is_flipped(index));
                let value = run.apply(&flow, other)[0].get(output);
                assert_eq!(value, flow.output.get(output), "output {output}");
            }
        }
    }
}

/// The census agrees with a walk over the whole tree, at every moment.
fn check_census(history: &History) {
    let census = Census::new(history);
    let formula = history.formula();
    let is_leaf = |live: &Live<'_>| live.attachment.function().is_none();
    for (round, steps) in history.rounds.iter().enumerate() {
        let leaves = history.all_live(steps.start).filter(is_leaf);
        for (index, leaf) in leaves.enumerate() {
            assert_eq!(census.leaf_number(leaf.vertex, round), index + 1);
            let takes_it = |step: usize| history.steps[step].triple.leaf == leaf.vertex;
            assert_eq!(steps.clone().any(takes_it), index % 2 == 0);
        }
    }
    for moment in 0..=history.steps.len() {
        let mut expected: Vec<Vertex> = Vec::new();
        for row in formula.outline_rows() {
            let holder = history.holder(row.node, moment);
            if holder.place() == row.node {
                expected.push(holder.vertex);
            }
        }
        let centre = history.holder(formula.ids().next().unwrap(), moment);
        let near = census.near(history, centre, moment, formula.len());
        let found: Vec<Vertex> = near.nodes.iter().map(|live| live.vertex).collect();
        assert_eq!(found, expected);
        assert_eq!(found[near.centre], centre.vertex);
    }
    assert_eq!(census.left_bottom_up.len(), formula.height() + 1);
    assert_eq!(census.left_bottom_up.last(), Some(&1));
}

/// Every label lies within the plan, and no two overlap.
fn check_plan(formula: &Formula, plan: &TreePlan) {
    let vertices = vertices(formula);
    for (index, &vertex) in vertices.iter().enumerate() {
        let own = plan.place(vertex);
        assert!(own.end() <= plan.width && own.middle.row < plan.height);
        for &other in &vertices[..index] {
            let other = plan.place(other);
            let are_apart = own.end() <= other.start() || other.end() <= own.start();
            assert!(are_apart || own.middle.row != other.middle.row);
        }
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_chain_shows_what_its_links_compute(
        text in formula_text(Operators::All),
        sample in sample_of(1usize..12),
        mask: u32,
    ) {
        let run = Run::new(&sample.csv(), &text, Method::Transducers);
        check_vectors(&run, &sample);
        check_cones(&run, mask);
        check_census(&run.history);
    }

    #[test]
    fn a_monotone_function_shows_what_its_table_computes(
        text in formula_text(Operators::Unary),
        sample in sample_of(1usize..12),
        mask: u32,
    ) {
        let run = Run::new(&sample.csv(), &text, Method::Unary);
        check_vectors(&run, &sample);
        check_cones(&run, mask);
    }

    #[test]
    fn no_two_labels_overlap(
        text in formula_text(Operators::All),
        width in 20usize..200,
        height in 3usize..50,
    ) {
        let formula = Formula::parse(&text).unwrap();
        if let Some(plan) = TreePlan::fitting(&formula, width, height) {
            check_plan(&formula, &plan);
        }
    }
}

/// The cone of `output` in the last step of `formula`, on a column `p` of these digits.
fn last_cone(digits: &str, formula: &str, output: usize) -> Cone {
    let rows: String = digits.chars().flat_map(|digit| [digit, '\n']).collect();
    let run = Run::new(&format!("p\n{rows}"), formula, Method::Transducers);
    let flow = Flow::of_step(run.history.steps.len() - 1, &run.history, &run.evaluated);
    Cone::new(&flow, run.times(), Position::from_index(output))
}

fn indices(set: &IndexSet) -> Vec<usize> {
    set.runs.iter().cloned().flatten().collect()
}

#[test]
fn the_nearest_settling_input_decides_alone_and_otherwise_the_whole_window() {
    let cone = last_cone("0001100", "F[1,4] p", 0);
    assert_eq!(indices(&cone.passages[0].read), [1, 2, 3, 4]);
    assert_eq!(indices(cone.deciding_inputs()), [3]);

    let cone = last_cone("0110000", "O[1,5] p", 6);
    assert_eq!(indices(cone.deciding_inputs()), [2]);

    let cone = last_cone("0000100", "F[1,3] p", 0);
    assert_eq!(indices(cone.deciding_inputs()), [1, 2, 3]);

    let cone = last_cone("0000100", "X p", 6);
    assert!(cone.deciding_inputs().runs.is_empty());
}

#[test]
fn a_cone_that_is_too_wide_to_follow_says_so() {
    let ones = "1".repeat(4 * MOST_FOLLOWED);
    let whole = last_cone(&ones, "G p", 0);
    assert_eq!(whole.deciding_inputs().count(), ones.len());
    assert!(!whole.is_cut_short);

    let cut = last_cone(&ones, "G (p U (p U (p U p)))", 0);
    assert!(cut.is_cut_short);
}
