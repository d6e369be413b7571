//! Small changes that remove a violation. The engine verifies each one before it is offered.

mod across;
mod bounds;
mod cells;
mod changed_spec;
mod dials;
mod moves;
mod numbers;
mod suspects;
mod thresholds;
mod trials;
mod turning;
mod values;

use std::ops::Range;

use super::{Evidence, Proof};
use crate::error::Result;
use crate::progress::Progress;
use crate::time::Place;
use crate::trace::Edit;

/// What to do to the trace or the spec.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Cell(Edit),
    /// A new interval for this place in the spec's text.
    Interval {
        span: Range<usize>,
        text: String,
    },
    /// A new number for this place in the spec's text: a threshold, a bound or a `let`'s body.
    Number {
        span: Range<usize>,
        text: String,
    },
}

/// A change that removes the violation being explained, or that a requirement can bear.
#[derive(Clone, Debug)]
pub struct Repair {
    pub change: Change,
    pub summary: Summary,
    /// Whether the whole requirement holds afterwards, in every case if there are cases.
    pub cures: bool,
    /// Whether the case being explained holds afterwards, while another fails or was not tried.
    pub cures_only_its_case: bool,
    /// The other requirements that change with it, through a `let`.
    pub affected: Vec<String>,
}

impl Repair {
    /// What it does to a number of the spec, if it changes one.
    pub fn number_change(&self) -> Option<&NumberChange> {
        match &self.summary {
            Summary::Number(change) | Summary::Slack(change) => Some(change),
            Summary::Bound(_) | Summary::Cell(_) => None,
        }
    }
}

/// A change as a user knows the things in it.
#[derive(Clone, Debug, PartialEq)]
pub enum Summary {
    Bound(BoundChange),
    Cell(CellChange),
    Number(NumberChange),
    /// The requirement holds before the change, too.
    Slack(NumberChange),
}

/// A number of the spec with another value.
#[derive(Clone, Debug, PartialEq)]
pub struct NumberChange {
    /// The comparison, operator or `let` with the new value, and what that replaces.
    pub told: BoundChange,
    /// The `let` that is changed, if it is one.
    pub definition: Option<String>,
}

/// An operator with another interval, or a comparison with another threshold.
#[derive(Clone, Debug, PartialEq)]
pub struct BoundChange {
    /// The operator with its interval, such as `F[0,3]`.
    pub old: String,
    pub new: String,
    /// How many operators are written like `old`, this one included.
    pub alike: usize,
    /// Which of those it is, counted from 1.
    pub number: usize,
}

/// A new value for a cell.
#[derive(Clone, Debug, PartialEq)]
pub struct CellChange {
    /// The shortest name that means the column.
    pub column: String,
    pub value: String,
    /// The value does as well at any one of these positions. The repair's [`Change`] takes the first.
    pub place: Place,
}

/// What a search did not find, did not try, or left out.
#[derive(Clone, Debug, PartialEq)]
pub enum Remark {
    NoInterval,
    /// Some moves of a bound were left out.
    BoundsUntried,
    /// No move of one bound, up to the length of the trace, makes the requirement hold.
    NoBound,
    /// The only moves that make it hold leave a window with no position. This is the smallest.
    EmptiesWindow(BoundChange),
    /// Some thresholds or `let`s were not tried.
    NumbersUntried,
    /// The evidence's columns occur only within arithmetic.
    NoValueToTry,
    /// Only some of the cells that could matter were changed.
    CellsUntried {
        tried: usize,
        total: usize,
    },
    /// Every cell was changed in vain, but a value that was not tried might do.
    ValuesUntried,
    /// No value for any one cell removes the violation.
    NoCell,
    /// The same, except that another timestamp might.
    NoCellTimesAside,
    /// So many cells that would do are not listed.
    MoreCells(usize),
}

/// The result of searching for repairs.
#[derive(Clone, Debug, Default)]
pub struct Repairs {
    /// A changed bound first, if there is one.
    pub found: Vec<Repair>,
    pub remarks: Vec<Remark>,
    /// For a requirement that holds, the tightest values of its numbers with which it still does.
    pub slack: Vec<Repair>,
}

impl Repairs {
    /// The repairs for the failure that `proof` explains, whose evidence is `evidence`.
    pub fn find(proof: &Proof, evidence: &Evidence, progress: &Progress) -> Result<Self> {
        let mut repairs = bounds::search(proof, evidence, progress)?;
        let of_cells = cells::search(proof, evidence, progress)?;
        repairs.found.extend(of_cells.found);
        repairs.remarks.extend(of_cells.remarks);

        let of_numbers = numbers::repairs(proof, progress)?;
        if of_numbers.is_cut_short {
            repairs.remarks.push(Remark::NumbersUntried);
        }
        for repair in of_numbers.changes {
            repairs.insert(repair);
        }
        across::verify(&mut repairs, proof, progress)?;
        Ok(repairs)
    }

    /// The slack of the requirement that `proof` proves.
    pub fn slack(proof: &Proof, progress: &Progress) -> Result<Self> {
        let found = numbers::slack(proof, progress)?;
        let mut repairs = Self {
            slack: found.changes,
            ..Self::default()
        };
        if found.is_cut_short {
            repairs.remarks.push(Remark::NumbersUntried);
        }
        across::verify(&mut repairs, proof, progress)?;
        Ok(repairs)
    }

    /// Puts a cure before those that only remove the violation, and anything else last.
    fn insert(&mut self, repair: Repair) {
        let is_lesser = |other: &Repair| repair.cures && !other.cures;
        let place = self.found.iter().position(is_lesser);
        self.found.insert(place.unwrap_or(self.found.len()), repair);
    }
}
