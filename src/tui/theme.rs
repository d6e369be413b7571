//! Colours and glyphs.
//!
//! No meaning rests on a colour alone, and none is a background, so any terminal will do.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;

use super::status::Tone;
use crate::engine::contraction::AttachmentKind;
use crate::explain::Outcome;

// Mid-tones of the fixed 256-colour palette, which can be read on both light and dark terminals.
const GREY: Color = Color::Indexed(244);
const BLUE: Color = Color::Indexed(33);
const GREEN: Color = Color::Indexed(35);
const RED: Color = Color::Indexed(167);
const GOLD: Color = Color::Indexed(136);
const ORANGE: Color = Color::Indexed(166);
const PURPLE: Color = Color::Indexed(134);
const TEAL: Color = Color::Indexed(31);
const FAINT_GREEN: Color = Color::Indexed(65);
const FAINT_TEAL: Color = Color::Indexed(66);
const FAINT_PURPLE: Color = Color::Indexed(96);
const FAINT_GOLD: Color = Color::Indexed(101);
/// Without colour, these are dim.
const FAINT: [Color; 5] = [GREY, FAINT_GREEN, FAINT_TEAL, FAINT_PURPLE, FAINT_GOLD];

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const MUTED: Style = Style::new().fg(GREY);
pub const ACCENT: Style = Style::new().fg(BLUE);
/// A key to press, or the cursor.
pub const KEY: Style = ACCENT.bold();
/// The selected row or cell.
pub const SELECTED: Style = KEY.reversed();
/// Text to type, or a prompt to act.
pub const INVITING: Style = KEY.not_bold();
pub const GOOD: Style = Style::new().fg(GREEN);
pub const BAD: Style = Style::new().fg(RED);
/// What is open, or calls for doubt.
pub const DOUBT: Style = Style::new().fg(GOLD);
/// The step about to run, and the evidence of a proof.
pub const HOT: Style = Style::new().fg(ORANGE).bold();
/// What an edit or a step has just changed.
pub const CHANGED: Style = Style::new().fg(PURPLE).bold();
pub const FILTER: Style = Style::new().fg(TEAL);
pub const TRANSDUCER: Style = Style::new().fg(PURPLE);
pub const MONOTONE: Style = Style::new().fg(GOLD);

/// A symbol in its style.
#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub symbol: &'static str,
    pub style: Style,
}

impl Glyph {
    pub const NONE: Self = Self::new("", PLAIN);

    pub const fn new(symbol: &'static str, style: Style) -> Self {
        Self { symbol, style }
    }

    pub fn span(self) -> Span<'static> {
        Span::styled(self.symbol, self.style)
    }
}

/// The style of a kind of news.
pub fn tone(tone: Tone) -> Style {
    match tone {
        Tone::Info => MUTED,
        Tone::Success => GOOD,
        Tone::Warning => DOUBT,
        Tone::Failure => BAD,
        Tone::Change => CHANGED,
    }
}

/// The glyph of a kind of attachment. Its symbol is empty for a kind that does nothing.
pub fn attachment(kind: AttachmentKind) -> Glyph {
    match kind {
        AttachmentKind::Constant => Glyph::new("■", GOOD),
        AttachmentKind::Filter => Glyph::new("▽", FILTER),
        AttachmentKind::Transducer => Glyph::new("◆", TRANSDUCER),
        AttachmentKind::Monotone => Glyph::new("◢", MONOTONE),
        AttachmentKind::Identity | AttachmentKind::Empty => Glyph::NONE,
    }
}

/// The faint colour of the nodes that an attachment of this kind has taken in.
pub fn territory(kind: AttachmentKind) -> Style {
    PLAIN.fg(match kind {
        AttachmentKind::Constant => FAINT_GREEN,
        AttachmentKind::Filter => FAINT_TEAL,
        AttachmentKind::Transducer => FAINT_PURPLE,
        AttachmentKind::Monotone => FAINT_GOLD,
        AttachmentKind::Identity | AttachmentKind::Empty => GREY,
    })
}

/// The glyph of a truth value.
pub fn truth(value: bool) -> Glyph {
    if value {
        Glyph::new("✓", GOOD)
    } else {
        Glyph::new("✗", BAD)
    }
}

/// What kind of news `outcome` is. A failure that is still open only calls for doubt.
pub fn outcome_tone(outcome: Outcome) -> Tone {
    if outcome.holds {
        Tone::Success
    } else if outcome.settled {
        Tone::Failure
    } else {
        Tone::Warning
    }
}

/// The glyph of a verdict, to stand beside words that say whether it is open.
pub fn verdict(outcome: Outcome) -> Glyph {
    Glyph::new(truth(outcome.holds).symbol, tone(outcome_tone(outcome)))
}

/// The glyph of a subformula's value, with a question mark if it is open.
pub fn value(outcome: Outcome) -> Glyph {
    if outcome.settled {
        truth(outcome.holds)
    } else if outcome.holds {
        Glyph::new("✓?", GOOD)
    } else {
        Glyph::new("✗?", DOUBT)
    }
}

/// The mark of a requirement in a list. Only a failure that is open gets a question mark.
pub fn requirement_mark(holds: bool, settled: bool) -> Glyph {
    if holds {
        truth(true)
    } else {
        value(Outcome { holds, settled })
    }
}

/// What the terminal can show.
#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub colour: bool,
    pub ascii: bool,
}

impl Default for Theme {
    fn default() -> Self {
        Self {
            colour: true,
            ascii: false,
        }
    }
}

/// Our own glyphs, each group with the ASCII that stands in for it.
const ASCII: &[(&str, &str)] = &[
    ("─–—╌", "-"),
    ("━▄", "="),
    ("│┊┃", "|"),
    ("╭╮╰╯┬┴├┤┏┓┗┛┳┻┼✓", "+"),
    ("┣┫╋╔╗╚╝╦╩╠╣╬", "+"),
    ("═", "="),
    ("║", "|"),
    ("┆", ":"),
    ("╲", "\\"),
    ("╱", "/"),
    ("█▇■", "#"),
    ("▁•", "_"),
    ("▂▃·…┄", "."),
    ("▒░", ":"),
    ("▅▆●◆", "*"),
    ("▞◢", "%"),
    ("▸→›≥", ">"),
    ("←‹↵", "<"),
    ("▾▼▽↓∨", "v"),
    ("↑∧▲", "^"),
    ("○∘", "o"),
    ("∅", "@"),
    ("✗×", "x"),
    ("⊤", "T"),
    ("¹", "1"),
    ("⊥", "F"),
    ("¬", "~"),
    ("′", "'"),
];

/// The ASCII for `symbol`, if it is one of our own glyphs.
fn ascii_for(symbol: &str) -> Option<&'static str> {
    if symbol.is_ascii() {
        return None;
    }
    let (_, plain) = ASCII.iter().find(|(glyphs, _)| glyphs.contains(symbol))?;
    Some(plain)
}

impl Theme {
    /// Takes out of a finished frame what this terminal should not get.
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            if !self.colour {
                cell.modifier.set(Modifier::DIM, FAINT.contains(&cell.fg));
                cell.fg = Color::Reset;
            }
            if self.ascii
                && let Some(plain) = ascii_for(cell.symbol())
            {
                cell.set_symbol(plain);
            }
        }
    }
}
