//! What one needs in sight to write a formula: the trace's columns, and the syntax card.

use ratatui::layout::Rect;

use crate::formula::spell_name;
use crate::tui::canvas::{Canvas, REST, columns, row, rows, width};
use crate::tui::session::Session;
use crate::tui::theme::{KEY, MUTED, PLAIN};

const CARD: [(&str, &str); 15] = [
    ("G (p -> F[0,3] q)", "each p gets a q"),
    ("G !(p & q)", "never both"),
    ("G p   F p", "always, eventually"),
    ("X p   wX p", "next, weak next"),
    ("p U q   p R q", "until, release"),
    ("p W q   p M q", "weak U, strong R"),
    ("H p   O p", "so far, once"),
    ("Y p   wY p", "previous, weak"),
    ("p S q   p T q", "since, trigger"),
    ("! & | -> <->", "and xor"),
    ("F[0,3] F(1s,5s]", "bounds in time"),
    ("x > 2 * abs(y)", "also delta(x)"),
    ("mode == \"idle\"", "text"),
    ("rise(p) fall(p)", "edges"),
    ("`Motor Speed`", "any column name"),
];
const CARD_WIDTH: usize = 38;

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, session: &Session, card_only: bool) {
    let across = usize::from(area.width);
    let card_width = if card_only && across < 3 * CARD_WIDTH {
        across
    } else {
        (CARD_WIDTH + 2).min(across / 2)
    };
    let Some(trace) = session.trace() else {
        let inside = canvas.pane(area, "Opening");
        canvas.put(
            inside,
            0,
            if !session.jobs.is_idle() {
                "Reading the trace…"
            } else {
                ""
            },
            MUTED,
        );
        return;
    };
    let inside = canvas.pane(columns(area, across - card_width, REST), "Syntax");
    for (index, (text, meaning)) in CARD.iter().enumerate() {
        let height = usize::from(inside.height).max(1);
        let line = columns(
            row(inside, index % height),
            index / height * CARD_WIDTH,
            CARD_WIDTH,
        );
        canvas.put(line, 0, text, KEY.not_bold());
        canvas.put(line, 18, meaning, MUTED);
    }

    let (names, pane) = (trace.names.list(), columns(area, 0, across - card_width));
    let inside = canvas.pane(pane, &format!("Columns ({})", names.len()));
    let (height, room) = (usize::from(inside.height).max(1), usize::from(inside.width));
    let spelled: Vec<String> = names
        .iter()
        .take(400)
        .map(|name| spell_name(name).into_owned())
        .collect();
    let name_width = spelled
        .iter()
        .map(|name| width(name))
        .max()
        .unwrap_or(0)
        .min(room)
        + 2;
    // With many columns, their names matter more than their values.
    let per_line = if names.len() > height {
        (room / name_width).max(1)
    } else {
        1
    };
    for (index, (name, spelled)) in names
        .iter()
        .zip(&spelled)
        .enumerate()
        .take(height * per_line)
    {
        let line = columns(
            rows(inside, index % height, 1),
            index / height * name_width,
            REST,
        );
        canvas.put(line, 0, spelled, PLAIN);
        if per_line == 1 && name_width + 8 <= room {
            canvas.put(
                line,
                name_width,
                &trace.first_values(name, 24).join(" "),
                MUTED,
            );
        }
    }
    if names.len() > height * per_line {
        canvas.legend(
            pane,
            &[(
                &format!("{} more;", names.len() - height * per_line),
                PLAIN,
                "Tab finds them",
            )],
        );
    }
}
