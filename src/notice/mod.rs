//! What the core has to tell a user, as data. The `wording` module puts it into sentences.

mod atom;
mod case;
mod cell;
mod circuit;
mod formula;
mod held;
mod table;
mod time;
mod verdict;
mod waveform;

pub use atom::*;
pub use case::*;
pub use cell::*;
pub use circuit::*;
pub use formula::*;
pub use held::*;
pub use table::*;
pub use time::*;
pub use verdict::*;
pub use waveform::*;

/// How much a notice matters. Warnings sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// The result may not mean what the user thinks.
    Warning,
    /// How the input was understood.
    Note,
}

/// Something that the user should know, although the work goes on.
#[derive(Clone, Debug, PartialEq, Eq, Hash, derive_more::From)]
pub enum Notice {
    Table(TableNotice),
    Cell(CellNotice),
    Case(CaseNotice),
    Time(TimeNotice),
    Waveform(WaveformNotice),
    Formula(FormulaNotice),
    Atom(AtomNotice),
    Verdict(VerdictNotice),
    Held(HeldNotice),
    Circuit(CircuitNotice),
}

impl Notice {
    pub fn level(&self) -> Level {
        match self {
            Self::Table(notice) => notice.level(),
            Self::Cell(notice) => notice.level(),
            Self::Case(notice) => notice.level(),
            Self::Time(notice) => notice.level(),
            Self::Waveform(notice) => notice.level(),
            Self::Formula(notice) => notice.level(),
            Self::Atom(notice) => notice.level(),
            Self::Verdict(notice) => notice.level(),
            Self::Held(notice) => notice.level(),
            Self::Circuit(notice) => notice.level(),
        }
    }

    pub fn is_warning(&self) -> bool {
        self.level() == Level::Warning
    }
}

/// Another choice of how to read or check, which would avoid an error.
#[derive(Clone, Debug, PartialEq, derive_more::From)]
pub enum Remedy {
    Table(TableRemedy),
    Cell(CellRemedy),
    Case(CaseRemedy),
    Time(TimeRemedy),
    Waveform(WaveformRemedy),
    /// Take the engine that contracts any formula.
    UseContraction,
    /// Check the formula without keeping a record of its contraction.
    KeepNoRecord,
    /// Say what the timestamps count, or take the unit out of the bounds.
    NameTimeUnit,
}
