//! The legend of the waveforms, which names only what is on screen.

use std::collections::BTreeSet;

use super::sizes::Sizes;
use crate::tui::theme::{ACCENT, BAD, CHANGED, DOUBT, GOOD, HOT, MUTED};
use crate::tui::widgets::legend::Legend;
use crate::tui::widgets::plot::Plot;

/// Something that has been drawn and needs explaining, in the order of the legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Violation,
    OpenViolation,
    True,
    False,
    Open,
    Mixed,
    Evidence,
    Edited,
    Window,
    Limit,
    ViolatingValue,
    PastLimit,
    SeveralTexts,
    Gap,
}

/// The symbols of one frame.
pub type Symbols = BTreeSet<Symbol>;

pub fn legend(symbols: &Symbols, sizes: Sizes) -> Legend {
    let is_tall = sizes.wave > 1;
    let has_curves = sizes.plot >= Plot::CURVE_HEIGHT;
    let mut legend = Legend::default();
    for symbol in symbols {
        match symbol {
            Symbol::Violation => legend.add("✗", BAD.bold().reversed(), "violation"),
            Symbol::OpenViolation => legend.add("?", DOUBT.bold().reversed(), "open violation"),
            Symbol::True if is_tall => legend.add("╭─╮", GOOD, "true"),
            Symbol::True => legend.add("▄", GOOD, "true"),
            Symbol::False if is_tall => legend.add("╰─╯", MUTED, "false"),
            Symbol::False => legend.add("▁", MUTED, "false"),
            Symbol::Open if is_tall => legend.add("┄", DOUBT, "open"),
            Symbol::Open => legend.add("▒┄", DOUBT, "open"),
            Symbol::Mixed if is_tall => legend.add("││", GOOD, "mixed"),
            Symbol::Mixed => legend.add("▞", GOOD, "mixed"),
            Symbol::Evidence => legend.add("1", HOT.reversed(), "evidence"),
            Symbol::Edited => legend.add("*", CHANGED.reversed(), "edited"),
            Symbol::Window => legend.add("░", ACCENT, "window"),
            Symbol::Limit if has_curves => legend.add("╌", MUTED, "limit"),
            Symbol::Limit => {}
            Symbol::SeveralTexts => legend.add("▞", ACCENT, "several texts"),
            Symbol::Gap => legend.add("─ ─", MUTED, "gap in the trace"),
            Symbol::ViolatingValue => legend.add("█", BAD, "at fault"),
            Symbol::PastLimit => legend.add("╱", DOUBT, "past the limit"),
        }
    }
    legend
}
