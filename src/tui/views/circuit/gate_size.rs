//! How large the gates of a lattice are drawn.

/// A level has at least a row of wires over a row of gates.
pub const MIN_LEVEL_HEIGHT: usize = 2;
pub const MAX_LEVEL_HEIGHT: usize = 8;
/// From this height of a level and this width of a cell on, gates have boxes.
const BOXED_LEVEL_HEIGHT: usize = 4;
const BOXED_CELL_WIDTH: usize = 7;
/// From this width of a cell on, a box is wide enough to name the gate's inputs.
const NAMED_CELL_WIDTH: usize = 16;

/// How far a gate reaches from its middle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct GateSize {
    /// The rows of its box above and below its label.
    pub border: usize,
    /// The columns to either side.
    pub reach: usize,
    /// The columns to where a wire leaves it or enters it at the side.
    pub port: usize,
}

impl GateSize {
    pub const BARE: Self = Self {
        border: 0,
        reach: 1,
        port: 1,
    };
    const BOXED: Self = Self {
        border: 1,
        reach: 2,
        port: 1,
    };
    const NAMED: Self = Self {
        border: 1,
        reach: 6,
        port: 4,
    };

    pub fn fitting(cell_width: usize, level_height: usize) -> Self {
        if level_height < BOXED_LEVEL_HEIGHT || cell_width < BOXED_CELL_WIDTH {
            Self::BARE
        } else if cell_width < NAMED_CELL_WIDTH {
            Self::BOXED
        } else {
            Self::NAMED
        }
    }
}
