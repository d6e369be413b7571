//! The overview of all rounds: the nodes left after each, against evaluation from the bottom up.

use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;

use super::scene::Scene;
use super::thumbnails;
use crate::engine::contraction::History;
use crate::text::{counted, grouped};
use crate::tui::action::{Action, ContractAction};
use crate::tui::area::{REST, columns, length, row, rows_from};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{ACCENT, KEY, MUTED, PLAIN, SELECTED};
use crate::tui::widgets::{Legend, Pane};

const LIST: ListId = ListId("rounds");
/// The columns for a round's name, with the mark of the selected one.
const NAME_WIDTH: usize = 11;

/// The rows of the chart up to the last round: the headings, the start, and the rounds.
pub fn chart_height(history: &History) -> usize {
    history.rounds.len() + 2
}

/// What the state after `rounds` is called.
pub fn name(rounds: usize) -> String {
    match rounds {
        0 => "start".to_owned(),
        _ => format!("round {rounds}"),
    }
}

pub fn draw(canvas: &mut Canvas<'_>, pane: Rect, scene: &Scene<'_>, is_enlarged: bool) {
    let history = scene.history();
    let levels = scene.contracted.census.left_bottom_up.len() - 1;
    let rounds = counted(history.rounds.len(), "round");
    let title = format!("{rounds}, where bottom-up needs {}", grouped(levels));
    let mut area = Pane::new(&title).open(canvas, pane);

    let room = usize::from(area.height).saturating_sub(chart_height(history) + 1);
    // Beside the tree it is all rounds or none. The last tree alone is one node, and shows nothing.
    let least = if is_enlarged {
        2
    } else {
        history.rounds.len() + 1
    };
    let taken = thumbnails::draw(canvas, area, room, least, scene);
    area = rows_from(area, taken);

    let mut legend = Legend::default();
    if is_enlarged {
        legend.add("↑↓", KEY, "goes to a round");
        legend.add("O", KEY, "closes");
    } else {
        legend.add("O", KEY, "enlarges");
    }
    draw_chart(canvas, area, scene);
    canvas.render(legend, pane);
}

/// The three columns of one row of the chart.
struct ChartRow {
    name: Rect,
    contraction: Rect,
    bottom_up: Rect,
}

impl ChartRow {
    fn new(line: Rect) -> Self {
        let layout = Layout::horizontal([length(NAME_WIDTH), REST, REST]).spacing(1);
        let [name, contraction, bottom_up] = layout.areas(line);
        Self {
            name,
            contraction,
            bottom_up,
        }
    }
}

fn draw_chart(canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
    let headings = ChartRow::new(row(area, 0));
    canvas.put(headings.name, 0, "nodes left", MUTED);
    canvas.put(headings.contraction, 0, "contraction", ACCENT);
    canvas.put(headings.bottom_up, 0, "bottom-up", MUTED);

    let census = &scene.contracted.census;
    let rounds = scene.history().rounds.len();
    let total = census.left_after(0);
    let list = rows_from(area, 1);
    let count = census.left_bottom_up.len().max(rounds + 1);
    let current = scene.round();
    let shown = canvas.scroll_list(LIST, list, current..current + 1, count);
    for (offset, done) in shown.enumerate() {
        let line = row(list, offset);
        let parts = ChartRow::new(line);
        if done == current {
            canvas.put(parts.name, 0, "▸", KEY);
            canvas.put(parts.name, 1, &name(done), SELECTED);
        } else {
            let style = if done <= rounds { PLAIN } else { MUTED };
            canvas.put(parts.name, 1, &name(done), style);
        }
        if done <= rounds {
            let left = census.left_after(done);
            draw_bar(canvas, parts.contraction, left, total, ACCENT);
            canvas.on_click(line, Action::Contract(ContractAction::GoToRound(done)));
        }
        if let Some(&left) = census.left_bottom_up.get(done) {
            draw_bar(canvas, parts.bottom_up, left, total, MUTED);
        }
    }
}

/// Draws the number `left`, and a bar that would fill `area` for `total`.
fn draw_bar(canvas: &mut Canvas<'_>, area: Rect, left: usize, total: usize, style: Style) {
    let number_width = width(&grouped(total));
    canvas.put_right(columns(area, 0, number_width), &grouped(left), PLAIN);
    let room = usize::from(area.width).saturating_sub(number_width + 2);
    let bar = "▇".repeat((room * left).div_ceil(total));
    canvas.put(area, number_width + 1, &bar, style);
}
