//! Drawing a page of the help, in columns if it is long and there is room.

use ratatui::layout::Rect;

use super::pages::{self, Line, TERM_WIDTH};
use super::state::Help;
use crate::tui::action::{HelpPage, ViewId};
use crate::tui::area::{centred, columns, row};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::Pen;
use crate::tui::session::Session;
use crate::tui::theme::KEY;
use crate::tui::widgets::Pane;

const LIST: ListId = ListId("help");
const KEYS_COLUMN_WIDTH: usize = 52;
const MAX_GLOSSARY_WIDTH: usize = 100;
const MAX_ABOUT_WIDTH: usize = 110;

/// Lines that fill one column after another. There is at least one of each.
struct Page {
    title: &'static str,
    lines: Vec<Line>,
    column_count: usize,
    column_width: usize,
}

impl Page {
    /// The page laid out for a pane within `area`.
    fn new(page: HelpPage, area: Rect, session: &Session, view: ViewId) -> Self {
        let room = Pane::inner_width(area);
        match page {
            HelpPage::Keys => {
                let lines = pages::keys(view, session);
                let wanted = lines.len().div_ceil(Pane::inner_height(area).max(1));
                Self {
                    title: "Keys",
                    lines,
                    column_count: wanted.min(room / KEYS_COLUMN_WIDTH).max(1),
                    column_width: KEYS_COLUMN_WIDTH,
                }
            }
            HelpPage::Glossary => {
                let width = room.min(MAX_GLOSSARY_WIDTH);
                Self::one_column("Words and symbols", pages::glossary(width), width)
            }
            HelpPage::About => {
                let width = room.min(MAX_ABOUT_WIDTH);
                Self::one_column("About this check", pages::about(session, width), width)
            }
        }
    }

    fn one_column(title: &'static str, lines: Vec<Line>, width: usize) -> Self {
        Self {
            title,
            lines,
            column_count: 1,
            column_width: width,
        }
    }
}

/// Draws `help` in the middle of `area`, over the view called `view`.
pub fn draw(canvas: &mut Canvas<'_>, area: Rect, help: &Help, session: &Session, view: ViewId) {
    let page = Page::new(help.page, area, session, view);
    let column_height = page.lines.len().div_ceil(page.column_count);
    let width = page.column_count * page.column_width + Pane::EXTRA_COLUMNS;
    let pane = centred(area, width, column_height + Pane::EXTRA_ROWS);
    let inside = Pane::new(page.title).open_on_top(canvas, pane);

    let height = usize::from(inside.height);
    canvas.drawn.max_help_scroll = column_height.saturating_sub(height);
    let wanted = help.first_line..help.first_line + height;
    let shown = canvas.scroll_list(LIST, inside, wanted, column_height);

    for (index, lines) in page.lines.chunks(column_height).enumerate() {
        let column = columns(inside, index * page.column_width, page.column_width);
        let in_view = lines.iter().skip(shown.start).take(shown.len());
        for (offset, line) in in_view.enumerate() {
            draw_line(canvas, row(column, offset), line);
        }
    }
}

fn draw_line(canvas: &mut Canvas<'_>, area: Rect, line: &Line) {
    let mut text_column = 0;
    if let Some(term) = line.term {
        canvas.put(area, 0, term, KEY);
        text_column = TERM_WIDTH;
    }
    canvas.put(area, text_column, &line.text, line.style);
}
