//! A frame of the screen as SVG.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use crate::text::xml;

/// A cell in pixels, at a font size that fills it.
const WIDTH: usize = 9;
const HEIGHT: usize = 18;
const PAPER: &str = "#1b1d22";

fn ink(cell: &Cell) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match cell.fg {
        Color::Indexed(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Indexed(cube @ 16..) => [36, 6, 1].map(|place| level((cube - 16) / place % 6)),
        _ if cell.modifier.contains(Modifier::DIM) => [128; 3],
        _ => [220; 3],
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Blocks are drawn as shapes, since fonts leave seams between them.
fn block_height(symbol: &str) -> Option<usize> {
    "▁▂▃▄▅▆▇█"
        .chars()
        .position(|block| symbol.starts_with(block))
        .map(|eighths| (eighths + 1) * HEIGHT / 8)
}

pub fn svg(buffer: &Buffer) -> String {
    let (width, height) = (
        usize::from(buffer.area.width) * WIDTH,
        usize::from(buffer.area.height) * HEIGHT,
    );
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"15\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"{PAPER}\"/>\n"
    );
    for (row, cells) in buffer
        .content
        .chunks(usize::from(buffer.area.width).max(1))
        .enumerate()
    {
        let (top, mut column) = (row * HEIGHT, 0);
        // A run is a word or a repeated glyph, and starts at its own column whatever the font's advance.
        let joins = |a: &Cell, b: &Cell| {
            let is_letter = |cell: &Cell| cell.symbol().len() == 1 && cell.symbol() != " ";
            (a.fg, a.modifier) == (b.fg, b.modifier)
                && (is_letter(a) && is_letter(b) || a.symbol() == b.symbol())
        };
        for run in cells.chunk_by(joins) {
            let (cell, left, span) = (
                &run[0],
                column * WIDTH,
                run.len().max(run[0].symbol().width()) * WIDTH,
            );
            let mut rectangle = |from: usize, fill: &str| {
                let _ = write!(
                    out,
                    r#"<rect x="{left}" y="{}" width="{span}" height="{from}" fill="{fill}"/>"#,
                    top + HEIGHT - from
                );
            };
            let reversed = cell.modifier.contains(Modifier::REVERSED);
            let ink = ink(cell);
            let fill = if reversed { PAPER } else { &ink };
            if reversed && (column == 0 || cells[column - 1].symbol().width() < 2) {
                rectangle(HEIGHT, &ink);
            }
            if cell.modifier.contains(Modifier::UNDERLINED) {
                rectangle(1, fill);
            }
            if let Some(height) = block_height(cell.symbol()) {
                rectangle(height, fill);
            } else if cell.symbol() != " " {
                let weight = if cell.modifier.contains(Modifier::BOLD) {
                    r#" font-weight="bold""#
                } else {
                    ""
                };
                let text = xml(&run.iter().map(Cell::symbol).collect::<String>());
                let _ = write!(
                    out,
                    r#"<text x="{left}" y="{}" textLength="{span}" fill="{fill}"{weight}>{text}</text>"#,
                    top + 14
                );
            }
            column += run.len();
        }
        out.push('\n');
    }
    out + "</svg>\n"
}
