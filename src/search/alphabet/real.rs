//! The alphabet in which every choice is a real trace.
//!
//! A column that takes part in arithmetic gets a pool of promising numbers, and each atom is a truth
//! table over the pools. A trace that needs other numbers is missed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{Demands, above, below, fits_csv};
use super::loose::is_plain;
use super::samples::sample;
use super::{Alphabet, Timestamps, is_key, is_time_column, probe};
use crate::formula::{Atom, TermStep, Usage};
use crate::number::Number;
use crate::search::budget::{Halt, SearchBudget, Undecided};
use crate::search::grid::TimeGrid;
use crate::time::{MAX_TICKS, Ticks};

/// Pools are as large as gives truth tables of about this many combinations.
const COMBINATIONS: f64 = 1500.0;
const LARGEST_POOL: usize = 36;
/// The constants of a column that are combined with one another.
const MOST_SEEDS: usize = 8;
/// Numbers that are worth trying in any arithmetic.
const EVERYDAY_NUMBERS: [i128; 7] = [2, 10, -1, 3, 100, 5, 1000];

/// A column, and what decides its pool.
#[derive(Default)]
struct Draft {
    name: String,
    demands: Demands,
    /// The numbers in the arithmetic that it takes part in, and those of the other columns there.
    seeds: Vec<Number>,
    /// The most cells that one such atom reads. It is 0 if there is none.
    widest_atom: usize,
}

/// The alphabet for `atoms`.
pub fn real(atoms: &[Atom], grid: &TimeGrid, budget: SearchBudget) -> Result<Alphabet, Halt> {
    let mut drafts = Vec::new();
    let reads = add_columns(atoms, &mut drafts);
    for (atom, read) in atoms.iter().zip(&reads) {
        budget.check()?;
        if !is_plain(atom) {
            relate(atom, read, &mut drafts);
        }
    }

    let mut columns = Vec::new();
    let mut timestamps = None;
    for draft in &mut drafts {
        budget.check()?;
        draft.demands.texts.retain(|text| fits_csv(text));
        let mut pool = draft.pool();
        let is_time = is_time_column(&draft.name, grid);
        if is_time {
            let times = draft.times(grid)?;
            pool = times.iter().map(|&time| number_of(time, grid)).collect();
            pool.sort_by_key(|number| number.sign() < 0);
            let column = columns.len();
            timestamps = Some(Timestamps { column, times });
        }
        let mut column = draft.demands.column(&draft.name, &pool);
        column.is_constant = is_key(&draft.name, grid);
        let needs_value = is_time || column.is_constant;
        if grid.allows_missing && !needs_value && draft.demands.tells_missing_apart() {
            column.push_missing();
        }
        columns.push(column);
    }

    let mut tests = Vec::new();
    for (atom, read) in atoms.iter().zip(&reads) {
        budget.check()?;
        tests.push(probe::tabulate(atom, read, &columns)?);
    }
    Ok(Alphabet {
        columns,
        tests,
        timestamps,
        is_real: true,
    })
}

/// Drafts the columns of `atoms`, and gives for each atom the indices of those that it reads.
fn add_columns(atoms: &[Atom], drafts: &mut Vec<Draft>) -> Vec<Vec<usize>> {
    let mut indices = FxHashMap::default();
    let mut reads = Vec::new();
    for atom in atoms {
        let mut read = Vec::new();
        for column in atom.columns() {
            let index = *indices.entry(column.name).or_insert_with(|| {
                drafts.push(Draft {
                    name: column.name.to_owned(),
                    ..Draft::default()
                });
                drafts.len() - 1
            });
            let demands = &mut drafts[index].demands;
            if atom.column_pair().is_none() {
                demands.usages.insert(column.usage);
            }
            if is_plain(atom) {
                demands.add_constants(atom);
            }
            read.push(index);
        }
        reads.push(read);
    }
    reads
}

/// Tells each of the columns that `atom` reads about the atom's constants and the other columns'.
fn relate(atom: &Atom, read: &[usize], drafts: &mut [Draft]) {
    let mut seeds = literals(atom);
    let mut texts = Vec::new();
    let mut has_texts = false;
    for &index in read {
        let demands = &drafts[index].demands;
        seeds.extend(demands.numbers.iter().cloned());
        texts.extend(demands.texts.iter().cloned());
        has_texts |= demands.usages.contains(&Usage::Text);
    }
    texts.extend(sample_texts(atom, &texts));
    let compares_texts = has_texts && (read.len() == 1 || atom.column_pair().is_some());
    for &index in read {
        let draft = &mut drafts[index];
        draft.widest_atom = draft.widest_atom.max(read.len() * (atom.lookback() + 1));
        draft.seeds.extend(seeds.iter().cloned());
        if compares_texts {
            draft.demands.usages.insert(Usage::Text);
            draft.demands.texts.extend(texts.iter().cloned());
        } else {
            draft.demands.usages.insert(Usage::Number);
        }
    }
}

/// The numbers written in `atom`, the last first, as that is usually the threshold.
fn literals(atom: &Atom) -> Vec<Number> {
    let mut steps = Vec::new();
    let mut found = Vec::new();
    if let Atom::Compare { left, right, .. } = atom {
        steps.extend(left.0.iter().chain(&right.0));
    } else if let Atom::InNumbers { term, numbers } = atom {
        steps.extend(&term.0);
        found.extend(numbers.iter().cloned());
    }
    for step in steps.into_iter().rev() {
        if let TermStep::Number(number) = step {
            found.push(number.clone());
        }
    }
    found
}

/// Texts that may make `atom` true or false, beside the `known` ones of its columns.
fn sample_texts(atom: &Atom, known: &[String]) -> Vec<String> {
    let Atom::Matches { pattern, .. } = atom else {
        return vec!["another".to_owned()];
    };
    let sample = sample(pattern).unwrap_or_default();
    let mut texts = vec![format!("a{sample}a"), "0".to_owned()];
    for other in known.iter().take(MOST_SEEDS) {
        texts.extend([format!("{other} {sample}"), format!("{sample} {other}")]);
    }
    texts.push(sample);
    texts
}

fn number_of(time: Ticks, grid: &TimeGrid) -> Number {
    grid.scale.decimal(time).into()
}

/// The first `most` distinct ones of `numbers` that a cell can hold.
fn first_distinct(numbers: impl IntoIterator<Item = Number>, most: usize) -> Vec<Number> {
    let mut seen = FxHashSet::default();
    let is_new = |number: &Number| number.decimals().is_some() && seen.insert(number.clone());
    numbers.into_iter().filter(is_new).take(most).collect()
}

impl Draft {
    fn pool_size(&self) -> usize {
        let fitting = COMBINATIONS.powf(1.0 / self.widest_atom.max(1) as f64);
        (fitting as usize).clamp(2, LARGEST_POOL)
    }

    /// The numbers to try, the plainest first.
    fn pool(&self) -> Vec<Number> {
        let own = self.demands.telling_numbers();
        if self.widest_atom == 0 || self.demands.usages.contains(&Usage::Flag) {
            return own;
        }
        let seeds = first_distinct(self.seeds.iter().cloned(), MOST_SEEDS);
        let mut steps = Vec::new();
        for seed in &seeds {
            steps.extend([above(seed), seed.clone(), below(seed)]);
        }
        let mut pool = own.clone();
        pool.extend([Number::ZERO, Number::ONE]);
        pool.extend(steps.iter().cloned());
        for step in &steps {
            pool.push(step.plus(step));
            for start in own.iter().take(MOST_SEEDS) {
                pool.extend([start.plus(step), start.minus(step)]);
            }
        }
        pool.extend(EVERYDAY_NUMBERS.map(Number::from));
        for step in &steps {
            pool.extend((3..6).map(|factor| step.times(&Number::from(factor))));
        }
        first_distinct(pool, self.pool_size().max(own.len()))
    }

    /// The timestamps to try, in rising order, for a column that holds them.
    fn times(&self, grid: &TimeGrid) -> Result<Vec<Ticks>, Halt> {
        if self.demands.usages.contains(&Usage::Text) {
            return Err(Undecided::Unwritable.into());
        }
        let own = self.demands.telling_numbers();
        let mut pool = own.clone();
        if !self.demands.usages.contains(&Usage::Flag) {
            let stride = number_of(grid.stride, grid);
            let mut gaps = vec![Number::ZERO, stride.clone()];
            for bound in grid.bounds.iter().take(MOST_SEEDS) {
                gaps.extend([*bound, *bound + grid.stride].map(|gap| number_of(gap, grid)));
            }
            for seed in self.seeds.iter().take(MOST_SEEDS) {
                gaps.extend([seed.clone(), above(seed)]);
            }
            for start in [Number::ZERO].iter().chain(&own) {
                pool.extend(gaps.iter().map(|gap| start.plus(gap)));
            }
            pool.extend((2..LARGEST_POOL as i128).map(|count| stride.times(&count.into())));
        }
        let pool = first_distinct(pool, self.pool_size().max(own.len()));
        let ticks = |number: &Number| number.to_decimal()?.scaled(grid.scale.decimals);
        let mut times: Vec<Ticks> = pool.iter().filter_map(ticks).map(Ticks).collect();
        times.retain(|time| time.0.abs() < MAX_TICKS);
        times.sort();
        if times.is_empty() {
            return Err(Undecided::Unwritable.into());
        }
        Ok(times)
    }
}
