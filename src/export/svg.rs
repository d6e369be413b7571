//! SVG: the rounds one below another.

use std::fmt::{Result, Write};
use std::ops::RangeInclusive;

use unicode_width::UnicodeWidthStr;

use super::{Scene, layout};
use crate::engine::contraction::History;
use crate::formula::NodeId;
use crate::text::xml;

/// In pixels.
const COLUMN: usize = 8;
const LINE: usize = 16;
const LEVEL: usize = 76;
const MARGIN: usize = 16;

pub fn svg(history: &History, rounds: RangeInclusive<usize>, out: &mut String) -> Result {
    let (layout, mut body, mut top) = (layout(history, str::width), String::new(), 0);
    for round in rounds {
        let scene = Scene::new(history, round);
        writeln!(
            body,
            r#"<text x="{MARGIN}" y="{}" font-family="sans-serif" font-size="16" font-weight="bold" text-anchor="start">{}</text>"#,
            top + 28,
            scene.title
        )?;
        let middle = |id: NodeId| {
            let (column, level) = layout.places[id.index()];
            (MARGIN + column * COLUMN, top + LEVEL + level * LEVEL)
        };
        let pen = |marked: bool| {
            format!(
                r##"stroke="#333" stroke-width="{}""##,
                if marked { 3 } else { 1 }
            )
        };
        for card in &scene.cards {
            if let Some(((x1, y1), (x2, y2))) = card
                .parent
                .map(|parent| (middle(parent), middle(card.place)))
            {
                writeln!(
                    body,
                    r#"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" {}/>"#,
                    pen(card.edge_marked)
                )?;
            }
        }
        for card in &scene.cards {
            let columns = card
                .lines
                .iter()
                .map(|line| line.width())
                .max()
                .unwrap_or(0);
            let ((x, y), width, height) = (
                middle(card.place),
                (columns + 2) * COLUMN,
                card.lines.len() * LINE + 10,
            );
            let (left, upper, fill) = (x - width / 2, y - height / 2, card.fill());
            writeln!(
                body,
                r##"<rect x="{left}" y="{upper}" width="{width}" height="{height}" rx="6" fill="#{fill}" {}/>"##,
                pen(card.raked)
            )?;
            for (index, line) in card.lines.iter().enumerate() {
                let weight = if index == 0 {
                    r#" font-weight="bold""#
                } else {
                    ""
                };
                writeln!(
                    body,
                    r#"<text x="{x}" y="{}"{weight}>{}</text>"#,
                    upper + (index + 1) * LINE + 1,
                    xml(line)
                )?;
            }
        }
        top = scene
            .cards
            .iter()
            .map(|card| middle(card.place).1)
            .max()
            .unwrap_or(top)
            + LEVEL / 2;
    }
    let width = (layout.width * COLUMN + 2 * MARGIN).max(260);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{top}" viewBox="0 0 {width} {top}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13" text-anchor="middle">"#
    )?;
    writeln!(
        out,
        "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>"
    )
}
