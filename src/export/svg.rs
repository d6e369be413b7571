//! SVG: the rounds one below another. All lengths are in pixels.

use std::fmt::{Result, Write};
use std::ops::RangeInclusive;

use unicode_width::UnicodeWidthStr;

use super::slide::{CARD_PADDING, Card, Slide, SlidePen, common_layout};
use crate::engine::contraction::History;
use crate::formula::{NodeId, TreeLayout};
use crate::text::xml;

const COLUMN_WIDTH: usize = 8;
const LINE_HEIGHT: usize = 16;
/// From the middle of a card to the middle of its child.
const LEVEL_HEIGHT: usize = 76;
/// How much taller a card is than its lines.
const VERTICAL_PADDING: usize = 10;
const MARGIN: usize = 16;
/// From the top of a slide to the baseline of its title.
const TITLE_BASELINE: usize = 28;
/// Enough for a title.
const MIN_WIDTH: usize = 260;

const NAMESPACE: &str = r#"xmlns="http://www.w3.org/2000/svg""#;
const CARD_FONT: &str = concat!(
    r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" "#,
    r#"font-size="13" text-anchor="middle""#,
);
const TITLE_FONT: &str =
    r#"font-family="sans-serif" font-size="16" font-weight="bold" text-anchor="start""#;

pub fn svg(history: &History, rounds: RangeInclusive<usize>, out: &mut String) -> Result {
    let mut page = Page {
        layout: common_layout(history, str::width),
        body: String::new(),
        top: 0,
    };
    for round in rounds {
        page.add(&Slide::after_round(history, round))?;
    }
    let width = (page.layout.width * COLUMN_WIDTH + 2 * MARGIN).max(MIN_WIDTH);
    let height = page.top;
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
    writeln!(out, "<svg {NAMESPACE} {size} {CARD_FONT}>")?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(out, "{}</svg>", page.body)
}

struct Point {
    x: usize,
    y: usize,
}

/// The picture so far. Its height is only known at the end.
struct Page {
    layout: TreeLayout,
    body: String,
    /// Where the next slide starts.
    top: usize,
}

impl Page {
    fn add(&mut self, slide: &Slide) -> Result {
        let place = format!(r#"x="{MARGIN}" y="{}""#, self.top + TITLE_BASELINE);
        writeln!(
            self.body,
            "<text {place} {TITLE_FONT}>{}</text>",
            slide.title
        )?;
        // The edges come first, so that the cards cover their ends.
        for card in &slide.cards {
            self.edge_above(card)?;
        }
        for card in &slide.cards {
            self.card(card)?;
        }
        let middles = slide.cards.iter().map(|card| self.middle(card.node).y);
        self.top = middles.max().unwrap_or(self.top) + LEVEL_HEIGHT / 2;
        Ok(())
    }

    fn middle(&self, node: NodeId) -> Point {
        let place = self.layout.place(node);
        Point {
            x: MARGIN + place.column * COLUMN_WIDTH,
            y: self.top + (place.level + 1) * LEVEL_HEIGHT,
        }
    }

    fn edge_above(&mut self, card: &Card) -> Result {
        let Some(parent) = card.parent else {
            return Ok(());
        };
        let Point { x: x1, y: y1 } = self.middle(parent);
        let Point { x: x2, y: y2 } = self.middle(card.node);
        let ends = format!(r#"x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}""#);
        writeln!(self.body, "<line {ends} {}/>", stroke(card.edge))
    }

    fn card(&mut self, card: &Card) -> Result {
        let middle = self.middle(card.node);
        let width = (card.text_width(str::width) + CARD_PADDING) * COLUMN_WIDTH;
        let height = card.lines.len() * LINE_HEIGHT + VERTICAL_PADDING;
        let left = middle.x - width / 2;
        let top = middle.y - height / 2;
        let shape = format!(r#"x="{left}" y="{top}" width="{width}" height="{height}" rx="6""#);
        let paint = format!(r##"fill="#{}" {}"##, card.fill(), stroke(card.border));
        writeln!(self.body, "<rect {shape} {paint}/>")?;
        for (index, line) in card.lines.iter().enumerate() {
            let baseline = top + (index + 1) * LINE_HEIGHT + 1;
            let mut attributes = format!(r#"x="{}" y="{baseline}""#, middle.x);
            if index == 0 {
                attributes += r#" font-weight="bold""#;
            }
            writeln!(self.body, "<text {attributes}>{}</text>", xml(line))?;
        }
        Ok(())
    }
}

fn stroke(pen: SlidePen) -> String {
    format!(r##"stroke="#333" stroke-width="{}""##, pen.width())
}
