//! The edges from a node of the tree to its children.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;

use crate::tui::pen::Pen;
use crate::tui::theme::MUTED;

/// The pieces that edges of one weight are made of.
struct Pieces {
    across: &'static str,
    down: &'static str,
    left_corner: &'static str,
    right_corner: &'static str,
    fork: &'static str,
}

const LIGHT: Pieces = Pieces {
    across: "─",
    down: "│",
    left_corner: "╭",
    right_corner: "╮",
    fork: "┴",
};

const HEAVY: Pieces = Pieces {
    across: "━",
    down: "┃",
    left_corner: "┏",
    right_corner: "┓",
    fork: "┻",
};

/// One row that joins the column of a parent to those of up to two children.
pub struct Edges {
    pub parent: usize,
    /// From left to right.
    pub children: Vec<usize>,
    /// With a style, the edges are heavy.
    pub highlight: Option<Style>,
}

impl Widget for Edges {
    fn render(self, line: Rect, buffer: &mut Buffer) {
        let pieces = if self.highlight.is_some() {
            HEAVY
        } else {
            LIGHT
        };
        let parent = self.parent;
        let bar_to = |child: usize| {
            pieces
                .across
                .repeat(parent.abs_diff(child).saturating_sub(1))
        };
        let text = match self.children[..] {
            [left, right] => {
                let left_arm = [pieces.left_corner, &bar_to(left)].concat();
                let right_arm = [&bar_to(right), pieces.right_corner].concat();
                [&left_arm, pieces.fork, &right_arm].concat()
            }
            [only] if only < parent => [pieces.left_corner, &bar_to(only), "╯"].concat(),
            [only] if only > parent => ["╰", &bar_to(only), pieces.right_corner].concat(),
            [_] => pieces.down.to_owned(),
            _ => return,
        };
        let start = parent.min(self.children[0]);
        buffer.put(line, start, &text, self.highlight.unwrap_or(MUTED));
    }
}
