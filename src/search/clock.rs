//! How far apart two rows are, as literals.

use std::collections::BTreeMap;

use batsat::Lit;

use super::budget::{Halt, Undecided};
use super::distances::Separation;
use super::gates::{Choice, Gates, MOST_CLAUSES, Model};
use crate::time::{TickInterval, Ticks};

/// For one distance, whether each pair of rows is at least so far apart: by the later row, and
/// then by the earlier.
type Triangle = Vec<Vec<Lit>>;

/// Where the timestamps come from.
pub enum SearchClock {
    /// Every gap is this long.
    Fixed(Ticks),
    /// The solver chooses the gaps. All operators share the comparisons with one distance.
    Free(BTreeMap<Ticks, Triangle>),
    /// A formula reads the timestamps as a column, so each is one of that column's few cells.
    Listed {
        /// In rising order.
        times: Vec<Ticks>,
        /// By row.
        choices: Vec<Choice>,
    },
}

impl SearchClock {
    /// Prepares for questions about `interval` on a trace of `rows`.
    pub fn prepare(
        &mut self,
        gates: &mut Gates,
        rows: usize,
        interval: TickInterval,
    ) -> Result<(), Halt> {
        let Self::Free(triangles) = self else {
            return Ok(());
        };
        for distance in [interval.min, interval.max + Ticks(1)] {
            let is_plain = distance <= Ticks(0) || distance > TickInterval::ENDLESS;
            if is_plain || triangles.contains_key(&distance) {
                continue;
            }
            let triangle = new_triangle(gates, rows, distance)?;
            if let Some((_, shorter)) = triangles.range(..distance).next_back() {
                require_implication(gates, &triangle, shorter);
            }
            if let Some((_, longer)) = triangles.range(distance..).next() {
                require_implication(gates, longer, &triangle);
            }
            triangles.insert(distance, triangle);
        }
        Ok(())
    }

    /// That two rows are at least some distance apart.
    pub fn apart(&self, gates: &mut Gates, separation: Separation) -> Lit {
        let Separation {
            earlier,
            later,
            distance,
        } = separation;
        if distance <= Ticks(0) || distance > TickInterval::ENDLESS || earlier == later {
            return gates.constant(distance <= Ticks(0));
        }
        match self {
            Self::Fixed(step) => gates.constant(step.0 * (later - earlier) as i128 >= distance.0),
            Self::Free(triangles) => match triangles.get(&distance) {
                Some(triangle) => triangle[later][earlier],
                None => gates.separation(separation),
            },
            Self::Listed { times, choices } => {
                let mut ways = Vec::new();
                for (index, &time) in times.iter().enumerate() {
                    let far_enough = times.partition_point(|&other| other < time + distance);
                    let starts_by_then = !choices[earlier].at_least(index + 1);
                    ways.push(gates.and(starts_by_then, choices[later].at_least(far_enough)));
                }
                gates.any(ways)
            }
        }
    }

    /// That the distance between two rows, in either order, lies in `interval`.
    pub fn within(
        &self,
        gates: &mut Gates,
        row: usize,
        other: usize,
        interval: TickInterval,
    ) -> Lit {
        let by = |distance| Separation {
            earlier: row.min(other),
            later: row.max(other),
            distance,
        };
        let has_begun = self.apart(gates, by(interval.min));
        let has_ended = self.apart(gates, by(interval.max + Ticks(1)));
        gates.and(has_begun, !has_ended)
    }

    pub fn time(&self, model: &Model, row: usize) -> Ticks {
        match self {
            Self::Fixed(step) => Ticks(step.0 * row as i128),
            Self::Free(_) => model.times[row],
            Self::Listed { times, choices } => times[choices[row].chosen(model)],
        }
    }
}

/// The clauses say that rows further out are no closer. They only spare the solver conflicts.
fn new_triangle(gates: &mut Gates, rows: usize, distance: Ticks) -> Result<Triangle, Halt> {
    if rows * rows > MOST_CLAUSES {
        return Err(Undecided::TooLarge.into());
    }
    let mut triangle: Triangle = Vec::with_capacity(rows);
    for later in 0..rows {
        gates.check()?;
        let mut line: Vec<Lit> = Vec::with_capacity(later);
        for earlier in 0..later {
            let literal = gates.separation(Separation {
                earlier,
                later,
                distance,
            });
            if let Some(&wider) = line.last() {
                gates.require(&[!literal, wider]);
            }
            if let Some(&narrower) = triangle[later - 1].get(earlier) {
                gates.require(&[!narrower, literal]);
            }
            line.push(literal);
        }
        triangle.push(line);
    }
    Ok(triangle)
}

fn require_implication(gates: &mut Gates, longer: &Triangle, shorter: &Triangle) {
    for (&far, &near) in longer.iter().flatten().zip(shorter.iter().flatten()) {
        gates.require(&[!far, near]);
    }
}
