//! Places in a trace, as distinct from times.

use std::fmt;
use std::ops::Range;

/// A place in a trace. It is stored from 0 and shown from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(usize);

impl Position {
    pub const FIRST: Self = Self(0);

    pub fn from_index(index: usize) -> Self {
        Self(index)
    }

    /// The position that users call `number`, if a trace of `len` positions has it.
    pub fn from_number(number: usize, len: usize) -> Option<Self> {
        (1..=len).contains(&number).then(|| Self(number - 1))
    }

    pub fn index(self) -> usize {
        self.0
    }

    pub fn number(self) -> usize {
        self.0 + 1
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}

/// One or more consecutive positions, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Run {
    pub first: Position,
    pub last: Position,
}

impl Run {
    pub fn at(position: Position) -> Self {
        Self {
            first: position,
            last: position,
        }
    }

    /// The run of `indices`, unless they are empty.
    pub fn of(indices: Range<usize>) -> Option<Self> {
        (!indices.is_empty()).then(|| Self {
            first: Position(indices.start),
            last: Position(indices.end - 1),
        })
    }

    pub fn indices(self) -> Range<usize> {
        self.first.0..self.last.0 + 1
    }

    pub fn is_single(self) -> bool {
        self.first == self.last
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_single() {
            write!(f, "{}", self.first)
        } else {
            write!(f, "{}–{}", self.first, self.last)
        }
    }
}
