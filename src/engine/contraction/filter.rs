//! Filters: each output is a constant, or one input at a fixed offset, as it is or negated.

use crate::bits::Bits;
use crate::engine::kernel;

use crate::time::{Direction, TickInterval, Times};

/// What a filter does at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Constant(bool),
    Pass,
    Negate,
}

impl Pattern {
    /// `0` and `1` for constants, `=` for the input and `!` for its negation.
    pub fn letter(self) -> char {
        match self {
            Self::Constant(false) => '0',
            Self::Constant(true) => '1',
            Self::Pass => '=',
            Self::Negate => '!',
        }
    }
}

/// Output `i` is `(input[i + offset] & reads[i]) ^ flips[i]`. It never reads beyond the trace.
#[derive(Clone, Debug, PartialEq)]
pub struct Filter {
    pub offset: isize,
    pub reads: Bits,
    pub flips: Bits,
}

impl Filter {
    /// Passes every input on, negated if `negate`.
    pub fn uniform(negate: bool, len: usize) -> Self {
        Self {
            offset: 0,
            reads: Bits::repeat(true, len),
            flips: Bits::repeat(negate, len),
        }
    }

    pub fn negation(len: usize) -> Self {
        Self::uniform(true, len)
    }

    /// A Boolean operator with one operand known. `operator` takes a word of that and of the input.
    pub fn boolean(known: &Bits, operator: impl Fn(u64, u64) -> u64) -> Self {
        let if_false = known.map(|known| operator(known, 0));
        let if_true = known.map(|known| operator(known, !0));
        Self {
            offset: 0,
            reads: &if_false ^ &if_true,
            flips: if_false,
        }
    }

    /// `X`, `Y` or a weak form.
    pub fn shift(times: &Times, direction: Direction, interval: TickInterval, weak: bool) -> Self {
        let reads = kernel::has_neighbour(times, direction, interval);
        let flips = if weak {
            !&reads
        } else {
            Bits::repeat(false, times.len())
        };
        Self {
            offset: direction.pick(1, -1),
            reads,
            flips,
        }
    }

    pub fn apply(&self, input: &Bits) -> Bits {
        &self.read(input) ^ &self.flips
    }

    /// The input that each output reads, and false where it reads none.
    fn read(&self, input: &Bits) -> Bits {
        if self.offset == 0 {
            input & &self.reads
        } else {
            &input.shifted(self.offset) & &self.reads
        }
    }

    /// The one filter that does what `inner` and then this one do.
    pub fn after(&self, inner: &Self) -> Self {
        Self {
            offset: self.offset + inner.offset,
            reads: self.read(&inner.reads),
            flips: self.apply(&inner.flips),
        }
    }

    pub fn pattern(&self, index: usize) -> Pattern {
        match (self.reads.get(index), self.flips.get(index)) {
            (false, value) => Pattern::Constant(value),
            (true, false) => Pattern::Pass,
            (true, true) => Pattern::Negate,
        }
    }

    /// The pattern, one letter a position.
    pub fn format(&self) -> String {
        (0..self.reads.len())
            .map(|index| self.pattern(index).letter())
            .collect()
    }
}
