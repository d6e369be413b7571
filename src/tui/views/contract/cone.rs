//! The cone of one output: what it reads, link by link, and which of those inputs decide it.
//!
//! Any input vector that agrees on the deciding positions gives the same output.

use std::ops::Range;

use super::flow::{Flow, Layer, Part, Vector, furthest_witness};
use crate::bits::Bits;
use crate::engine::contraction::{Filter, Monotone, Stage, StageOutput};
use crate::time::{Position, Times};

/// On either side of the selected output, this many positions are followed through a link.
pub const MOST_FOLLOWED: usize = 500;

/// Indices of positions, as runs from left to right that do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct IndexSet {
    pub runs: Vec<Range<usize>>,
}

impl IndexSet {
    fn of(mut ranges: Vec<Range<usize>>) -> Self {
        ranges.sort_by_key(|range| range.start);
        let mut runs: Vec<Range<usize>> = Vec::new();
        for range in ranges {
            match runs.last_mut() {
                Some(last) if range.start <= last.end => last.end = last.end.max(range.end),
                _ => runs.push(range),
            }
        }
        Self { runs }
    }

    fn of_run(run: Range<usize>) -> Self {
        Self { runs: vec![run] }
    }

    fn of_indices(indices: &[usize]) -> Self {
        Self::of(indices.iter().map(|&index| index..index + 1).collect())
    }

    pub fn count(&self) -> usize {
        self.runs.iter().map(ExactSizeIterator::len).sum()
    }

    pub fn overlaps(&self, indices: &Range<usize>) -> bool {
        let before = self.runs.partition_point(|run| run.end <= indices.start);
        let next = self.runs.get(before);
        next.is_some_and(|run| run.start < indices.end)
    }

    /// Its indices nearest to `centre` on either side, in order.
    fn nearest(&self, centre: usize) -> Vec<usize> {
        let runs = self.runs.iter();
        let before = runs.clone().flat_map(|run| run.start..run.end.min(centre));
        let mut indices: Vec<usize> = before.rev().take(MOST_FOLLOWED).collect();
        indices.reverse();
        let from_centre = runs.flat_map(|run| run.start.max(centre)..run.end);
        indices.extend(from_centre.take(MOST_FOLLOWED));
        indices
    }
}

/// How the cone passes through one link.
#[derive(Default)]
pub struct Passage {
    /// The deciding outputs that are not fixed.
    pub readers: IndexSet,
    /// The inputs in their windows.
    pub read: IndexSet,
    /// Those of them that decide: one that settles a gate alone, or else its whole window.
    pub deciding: IndexSet,
}

/// The cone of one output of a flow.
pub struct Cone {
    /// The selected output alone.
    pub tip: IndexSet,
    /// One for each layer.
    pub passages: Vec<Passage>,
    /// Whether it grew too wide to follow in full. What it has does decide, but more may.
    pub is_cut_short: bool,
}

impl Cone {
    pub fn new(flow: &Flow<'_>, times: &Times, output: Position) -> Self {
        let mut cone = Self {
            tip: IndexSet::of_indices(&[output.index()]),
            passages: Vec::new(),
            is_cut_short: false,
        };
        for layer in &flow.layers {
            let deciding = cone.deciding_inputs();
            let outputs = deciding.nearest(output.index());
            cone.is_cut_short |= outputs.len() < deciding.count();
            cone.passages.push(through(layer, times, &outputs));
        }
        cone
    }

    /// The deciding positions of the vector that comes out of layer `index`.
    pub fn deciding_outputs(&self, index: usize) -> &IndexSet {
        match self.passages[..index].last() {
            Some(above) => &above.deciding,
            None => &self.tip,
        }
    }

    /// The deciding positions of the lowest vector.
    pub fn deciding_inputs(&self) -> &IndexSet {
        self.deciding_outputs(self.passages.len())
    }
}

fn through(layer: &Layer<'_>, times: &Times, outputs: &[usize]) -> Passage {
    if outputs.is_empty() {
        return Passage::default();
    }
    match (layer.part, layer.input) {
        (Part::Filter(filter), _) => through_filter(filter, outputs),
        (Part::Stage(stage), Vector::Of { values, .. }) => {
            through_stage(stage, times, values, outputs)
        }
        (Part::Table(monotone), Vector::Of { values, .. }) => {
            through_table(monotone, values, outputs)
        }
        (_, Vector::UpTo(_)) => unreachable!("only a filter follows a table"),
    }
}

fn through_filter(filter: &Filter, outputs: &[usize]) -> Passage {
    let mut readers = outputs.to_vec();
    readers.retain(|&index| filter.reads.get(index));
    let shifted = |index: &usize| index.saturating_add_signed(filter.offset);
    let inputs: Vec<usize> = readers.iter().map(shifted).collect();
    Passage {
        readers: IndexSet::of_indices(&readers),
        read: IndexSet::of_indices(&inputs),
        deciding: IndexSet::of_indices(&inputs),
    }
}

/// An OR is settled by its nearest true input, and an AND by its nearest false one.
fn through_stage(stage: &Stage, times: &Times, input: &Bits, outputs: &[usize]) -> Passage {
    let mut readers = Vec::new();
    let mut windows = Vec::new();
    let gates = stage.outputs(times, outputs.iter().copied());
    for (&index, gate) in outputs.iter().zip(gates) {
        if let StageOutput::Window(run) = gate {
            readers.push(index);
            windows.push(run.indices());
        }
    }
    let is_future = stage.until.direction.is_future();
    if !is_future {
        windows.reverse();
    }

    // Windows only move on, so a settling input serves until one has passed it.
    let settling = stage.is_or();
    let mut last_found: Option<usize> = None;
    let mut deciding = Vec::new();
    for window in &windows {
        let trues = input.count_in(window.clone());
        let has_settling = if settling {
            trues > 0
        } else {
            trues < window.len()
        };
        if !has_settling {
            deciding.push(window.clone());
        } else if !last_found.is_some_and(|found| window.contains(&found)) {
            last_found = if is_future {
                input.find(settling, window.clone())
            } else {
                input.rfind(settling, window.clone())
            };
            deciding.extend(last_found.map(|found| found..found + 1));
        }
    }
    Passage {
        readers: IndexSet::of_indices(&readers),
        read: IndexSet::of(windows),
        deciding: IndexSet::of(deciding),
    }
}

/// A table rests on the furthest witness, and on there being none beyond it.
fn through_table(monotone: &Monotone, input: &Bits, outputs: &[usize]) -> Passage {
    let len = input.len();
    let inputs = match furthest_witness(monotone, input) {
        Some(witness) => monotone.until.direction.pick(witness..len, 0..witness + 1),
        None => 0..len,
    };
    Passage {
        readers: IndexSet::of_indices(outputs),
        read: IndexSet::of_run(inputs.clone()),
        deciding: IndexSet::of_run(inputs),
    }
}
