//! Failing cases, grouped by the shape of their reasons.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::CaseVerdicts;
use crate::error::Result;
use crate::explain::{Budget, Evaluated, Proof, Shape};
use crate::progress::Progress;

/// A reason costs far more than a verdict. With more failing cases than this, a sample is taken.
const MOST_EXAMINED: usize = 3000;
/// A sample is smaller if its cases would have more positions than this.
const MOST_POSITIONS: usize = 2_000_000;
/// However long the cases are, this many are examined.
const LEAST_EXAMINED: usize = 20;

/// What went wrong in the failing cases of a file.
#[derive(Clone, Debug, Default)]
pub struct FailureGroups {
    /// The settled failures before the open ones, and among each the largest group first.
    pub groups: Vec<FailureGroup>,
    /// How many cases the groups have together.
    pub examined: usize,
    /// How many cases fail.
    pub failing: usize,
}

/// Cases that went wrong in the same way.
#[derive(Clone, Debug)]
pub struct FailureGroup {
    pub shape: Shape,
    /// In the order of the file. There is at least one.
    pub cases: Vec<usize>,
}

impl FailureGroups {
    /// Whether the groups have only some of the failing cases, taken evenly from all.
    pub fn is_sample(&self) -> bool {
        self.examined < self.failing
    }
}

pub fn find(verdicts: &CaseVerdicts, progress: &Progress) -> Result<FailureGroups> {
    let failing: Vec<usize> = verdicts.outcomes.failing().collect();
    let examined = sample(&failing, sample_size(verdicts, &failing));
    group(verdicts, &examined, progress)
}

/// Like [`find`], without a sample.
pub fn find_all(verdicts: &CaseVerdicts, progress: &Progress) -> Result<FailureGroups> {
    let failing: Vec<usize> = verdicts.outcomes.failing().collect();
    group(verdicts, &failing, progress)
}

fn group(
    verdicts: &CaseVerdicts,
    examined: &[usize],
    progress: &Progress,
) -> Result<FailureGroups> {
    progress.begin("explaining", examined.len() as u64);
    let shapes = examined.par_iter().map(|&case| {
        progress.advance(1)?;
        shape_of(verdicts, case)
    });
    let shapes: Vec<Shape> = shapes.collect::<Result<_>>()?;

    let mut by_shape: FxHashMap<Shape, Vec<usize>> = FxHashMap::default();
    for (shape, &case) in shapes.into_iter().zip(examined) {
        by_shape.entry(shape).or_default().push(case);
    }
    let groups = by_shape.into_iter();
    let groups = groups.map(|(shape, cases)| FailureGroup { shape, cases });
    let mut groups: Vec<FailureGroup> = groups.collect();
    groups.sort_by_key(|group| {
        (
            group.shape.is_open,
            Reverse(group.cases.len()),
            group.cases[0],
        )
    });
    Ok(FailureGroups {
        groups,
        examined: examined.len(),
        failing: verdicts.outcomes.counts().failing(),
    })
}

fn sample_size(verdicts: &CaseVerdicts, failing: &[usize]) -> usize {
    let cases = &verdicts.problems.cases;
    let positions: usize = failing.iter().map(|&case| cases.range(case).len()).sum();
    let affordable = MOST_POSITIONS.saturating_mul(failing.len()) / positions.max(1);
    let wanted = affordable.clamp(LEAST_EXAMINED, MOST_EXAMINED);
    wanted.min(failing.len())
}

/// One case from each of `size` equal stretches of `cases`.
///
/// A hash picks it, since a fixed stride could meet only one of several kinds that take turns.
fn sample(cases: &[usize], size: usize) -> Vec<usize> {
    let pick = |stretch: usize| {
        let start = stretch * cases.len() / size;
        let end = (stretch + 1) * cases.len() / size;
        let hash = FxBuildHasher.hash_one(stretch) as usize;
        cases[start + hash % (end - start)]
    };
    (0..size).map(pick).collect()
}

fn shape_of(verdicts: &CaseVerdicts, case: usize) -> Result<Shape> {
    let quiet = Progress::default();
    let problem = verdicts.judged_case(case)?;
    let position = verdicts.at.position_in(&problem.trace)?;
    let root = problem.formula.root();
    let evaluated = Evaluated::new(problem, &quiet)?;
    let proof = Proof::new(evaluated, root, position, Budget::QUICK, &quiet)?;
    Ok(proof.reason().shape(&proof.evaluated))
}
