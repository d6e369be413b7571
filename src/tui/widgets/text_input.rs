//! A text being typed, wrapped, with its cursor.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;
use tui_input::Input;
use unicode_segmentation::UnicodeSegmentation;

use crate::tui::area::row;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{BAD, PLAIN};

/// A character of the text, and where wrapping puts it.
struct Character<'a> {
    /// Its first byte in the text.
    offset: usize,
    symbol: &'a str,
    row: usize,
    column: usize,
}

/// The text of an [`Input`], scrolled so that its cursor is in view.
pub struct TextInput<'a> {
    input: &'a Input,
    /// The bytes to mark as wrong. An empty range marks the character at its start.
    error: Option<Range<usize>>,
}

impl<'a> TextInput<'a> {
    pub fn new(input: &'a Input) -> Self {
        Self { input, error: None }
    }

    pub fn with_error(mut self, error: Option<Range<usize>>) -> Self {
        self.error = error;
        self
    }

    /// The rows that it takes in `width` columns, up to `most`.
    pub fn height(&self, width: usize, most: usize) -> usize {
        let fitting = self
            .characters(width)
            .take_while(|character| character.row < most);
        fitting.last().map_or(1, |character| character.row + 1)
    }

    /// The column of the first wrong character that is in view in `area`.
    pub fn error_column(&self, area: Rect) -> Option<usize> {
        let first = self
            .in_view(area)
            .find(|character| self.is_wrong(character))?;
        Some(first.column)
    }

    fn is_wrong(&self, character: &Character<'_>) -> bool {
        let offset = character.offset;
        let error = self.error.as_ref();
        error.is_some_and(|error| error.contains(&offset) || error.start == offset)
    }

    /// The characters wrapped at `columns`, and a blank after them for the cursor to stand on.
    fn characters(&self, columns: usize) -> impl Iterator<Item = Character<'a>> {
        let text = self.input.value();
        let mut row = 0;
        let mut column = 0;
        let graphemes = text.grapheme_indices(true).chain([(text.len(), " ")]);
        graphemes.map(move |(offset, grapheme)| {
            let ends_line = grapheme.ends_with('\n');
            let symbol = match grapheme {
                _ if ends_line => "↵",
                "\t" => " ",
                other => other,
            };
            if column > 0 && column + width(symbol) > columns {
                row += 1;
                column = 0;
            }
            let character = Character {
                offset,
                symbol,
                row,
                column,
            };
            column = if ends_line {
                columns
            } else {
                column + width(symbol)
            };
            character
        })
    }

    /// The character that the cursor is on.
    fn cursor(&self, columns: usize) -> Option<Character<'a>> {
        let text = self.input.value();
        let next = text.char_indices().nth(self.input.cursor());
        let offset = next.map_or(text.len(), |(offset, _)| offset);
        self.characters(columns)
            .take_while(|character| character.offset <= offset)
            .last()
    }

    /// The characters that show in `area`, with their rows counted from its top.
    fn in_view(&self, area: Rect) -> impl Iterator<Item = Character<'a>> {
        let height = usize::from(area.height);
        let cursor_row = self
            .cursor(area.width.into())
            .map_or(0, |cursor| cursor.row);
        let first_row = (cursor_row + 1).saturating_sub(height);
        self.characters(area.width.into())
            .skip_while(move |character| character.row < first_row)
            .map(move |character| Character {
                row: character.row - first_row,
                ..character
            })
            .take_while(move |character| character.row < height)
    }
}

impl Widget for &TextInput<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let cursor = self.cursor(area.width.into()).map(|cursor| cursor.offset);
        for character in self.in_view(area) {
            let mut style = PLAIN;
            if self.is_wrong(&character) {
                style = BAD.bold().underlined();
            }
            if Some(character.offset) == cursor {
                style = style.reversed();
            }
            buffer.put(
                row(area, character.row),
                character.column,
                character.symbol,
                style,
            );
        }
    }
}
