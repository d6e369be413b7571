//! Colours and glyphs. No meaning rests on a colour alone, and none is a background, so any terminal will do.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use super::status::Tone;
use crate::engine::contraction::AttachmentKind;
use crate::explain::Verdict;

// Mid-tones of the fixed 256-colour palette, which can be read on both light and dark terminals.
const GREY: Color = Color::Indexed(244);
const BLUE: Color = Color::Indexed(33);
const GREEN: Color = Color::Indexed(35);
const RED: Color = Color::Indexed(167);
const GOLD: Color = Color::Indexed(136);
const ORANGE: Color = Color::Indexed(166);
const PURPLE: Color = Color::Indexed(134);
const TEAL: Color = Color::Indexed(31);

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const MUTED: Style = Style::new().fg(GREY);
pub const ACCENT: Style = Style::new().fg(BLUE);
pub const KEY: Style = ACCENT.bold();
pub const GOOD: Style = Style::new().fg(GREEN);
pub const BAD: Style = Style::new().fg(RED);
/// What is open, or calls for doubt.
pub const DOUBT: Style = Style::new().fg(GOLD);
/// The step about to run, and the evidence of a proof.
pub const HOT: Style = Style::new().fg(ORANGE).bold();
pub const CHANGED: Style = Style::new().fg(PURPLE).bold();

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

/// The mark of a requirement in a list. Only a failure that is open gets a question mark.
pub fn requirement_mark(holds: bool, settled: bool) -> Glyph {
    Glyph::new(truth(holds, !settled && !holds).0, truth(holds, !settled).1)
}

/// The glyph and style of a kind of attachment.
pub fn kind(kind: AttachmentKind) -> (&'static str, Style) {
    match kind {
        AttachmentKind::Constant => ("■", GOOD),
        AttachmentKind::Filter => ("▽", Style::new().fg(TEAL)),
        AttachmentKind::Transducer => ("◆", Style::new().fg(PURPLE)),
        AttachmentKind::Monotone => ("◢", DOUBT),
        AttachmentKind::Identity | AttachmentKind::Empty => ("", PLAIN),
    }
}

/// The glyph and style of a truth value.
pub fn truth(value: bool, open: bool) -> (&'static str, Style) {
    match (value, open) {
        (true, false) => ("✓", GOOD),
        (false, false) => ("✗", BAD),
        (true, true) => ("✓?", GOOD),
        (false, true) => ("✗?", DOUBT),
    }
}

pub fn verdict(verdict: &Verdict) -> (&'static str, Style) {
    (
        truth(verdict.holds, false).0,
        truth(verdict.holds, !verdict.settled).1,
    )
}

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
const ASCII: [(&str, &str); 24] = [
    ("─–—", "-"),
    ("━", "="),
    ("│┊┃", "|"),
    ("╭╮╰╯┬┴├┤┏┓┗┛┳┻┼✓", "+"),
    ("╲", "\\"),
    ("╱", "/"),
    ("█▇■", "#"),
    ("▁•", "_"),
    ("▂▃·…┄", "."),
    ("▄▒░", ":"),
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

impl Theme {
    /// Takes out of a finished frame what this terminal should not get.
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            if !self.colour {
                cell.modifier.set(Modifier::DIM, cell.fg == GREY);
                cell.fg = Color::Reset;
            }
            if self.ascii
                && !cell.symbol().is_ascii()
                && let Some((_, plain)) = ASCII
                    .iter()
                    .find(|(glyphs, _)| glyphs.contains(cell.symbol()))
            {
                cell.set_symbol(plain);
            }
        }
    }
}
