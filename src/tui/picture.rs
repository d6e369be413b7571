//! A frame of the screen as SVG.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use crate::text::xml;

// A cell in pixels, and a font that fills it.
const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 18;
const BASELINE: usize = 14;
const FONT: &str = r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15""#;

const BACKGROUND: &str = "#1b1d22";
const PLAIN_GREY: u8 = 220;
const DIM_GREY: u8 = 128;

// The 256-colour palette has a cube of 6×6×6 colours, and then a ramp of greys.
const CUBE_START: u8 = 16;
const RAMP_START: u8 = 232;

/// The picture of `buffer`, as a whole file.
pub fn svg(buffer: &Buffer) -> String {
    let columns = usize::from(buffer.area.width);
    let width = columns * CELL_WIDTH;
    let height = usize::from(buffer.area.height) * CELL_HEIGHT;
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);

    let mut out = format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {FONT}>\n");
    out += &format!("<rect width=\"100%\" height=\"100%\" fill=\"{BACKGROUND}\"/>\n");
    for (row, cells) in buffer.content.chunks(columns.max(1)).enumerate() {
        write_row(&mut out, cells, row * CELL_HEIGHT);
    }
    out + "</svg>\n"
}

fn write_row(out: &mut String, cells: &[Cell], top: usize) {
    let mut column = 0;
    for cells_of_piece in cells.chunk_by(belong_together) {
        let piece = PicturePart {
            cells: cells_of_piece,
            left: column * CELL_WIDTH,
            top,
            is_covered: column > 0 && cells[column - 1].symbol().width() > 1,
        };
        piece.write(out);
        column += cells_of_piece.len();
    }
    out.push('\n');
}

/// Whether two neighbours are parts of one word, or of one repeated glyph.
fn belong_together(left: &Cell, right: &Cell) -> bool {
    let is_letter = |cell: &Cell| cell.symbol().len() == 1 && cell.symbol() != " ";
    let same_style = left.fg == right.fg && left.modifier == right.modifier;
    let in_word = is_letter(left) && is_letter(right);
    same_style && (in_word || left.symbol() == right.symbol())
}

/// A word or a repeated glyph. It is placed at its own column, whatever the font's advance.
struct PicturePart<'a> {
    cells: &'a [Cell],
    left: usize,
    top: usize,
    /// Whether it starts under the second half of a wide character.
    is_covered: bool,
}

impl PicturePart<'_> {
    fn width(&self) -> usize {
        let columns = self.cells.len().max(self.cells[0].symbol().width());
        columns * CELL_WIDTH
    }

    fn write(&self, out: &mut String) {
        let cell = &self.cells[0];
        let colour = colour(cell);
        let is_reversed = cell.modifier.contains(Modifier::REVERSED);
        let foreground = if is_reversed { BACKGROUND } else { &colour };

        if is_reversed && !self.is_covered {
            *out += &self.rectangle(CELL_HEIGHT, &colour);
        }
        if cell.modifier.contains(Modifier::UNDERLINED) {
            *out += &self.rectangle(1, foreground);
        }
        if let Some(height) = block_height(cell.symbol()) {
            *out += &self.rectangle(height, foreground);
        } else if cell.symbol() != " " {
            *out += &self.text(foreground);
        }
    }

    /// A rectangle that stands on the bottom of the cells.
    fn rectangle(&self, height: usize, fill: &str) -> String {
        let x = self.left;
        let y = self.top + CELL_HEIGHT - height;
        let width = self.width();
        format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{fill}"/>"#)
    }

    fn text(&self, fill: &str) -> String {
        let x = self.left;
        let y = self.top + BASELINE;
        let width = self.width();
        let mut attributes = format!(r#"x="{x}" y="{y}" textLength="{width}" fill="{fill}""#);
        if self.cells[0].modifier.contains(Modifier::BOLD) {
            attributes += r#" font-weight="bold""#;
        }
        let text: String = self.cells.iter().map(Cell::symbol).collect();
        format!("<text {attributes}>{}</text>", xml(&text))
    }
}

/// The colour of a cell's text, as xterm shows it.
fn colour(cell: &Cell) -> String {
    match cell.fg {
        Color::Indexed(index @ RAMP_START..) => grey(8 + 10 * (index - RAMP_START)),
        Color::Indexed(index @ CUBE_START..) => {
            let place = index - CUBE_START;
            let red = cube_level(place / 36);
            let green = cube_level(place / 6 % 6);
            let blue = cube_level(place % 6);
            format!("#{red:02x}{green:02x}{blue:02x}")
        }
        _ if cell.modifier.contains(Modifier::DIM) => grey(DIM_GREY),
        _ => grey(PLAIN_GREY),
    }
}

fn cube_level(step: u8) -> u8 {
    if step == 0 { 0 } else { 55 + 40 * step }
}

fn grey(level: u8) -> String {
    format!("#{level:02x}{level:02x}{level:02x}")
}

/// The pixels of a block glyph. Blocks are drawn as shapes, since fonts leave seams between them.
fn block_height(symbol: &str) -> Option<usize> {
    let index = "▁▂▃▄▅▆▇█"
        .chars()
        .position(|block| symbol.starts_with(block))?;
    let eighths = index + 1;
    Some(eighths * CELL_HEIGHT / 8)
}
