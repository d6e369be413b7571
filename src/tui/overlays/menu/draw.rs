//! Menus and prompts.

use ratatui::layout::Rect;

use super::state::Menu;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, REST, Scrolled, columns, row, rows, width};
use crate::tui::overlays::prompt::Prompt;
use crate::tui::theme::{KEY, MUTED, PLAIN, STRONG};
use crate::tui::widgets::{input_height, typed_text};

/// A box of at most `across` by `down` in the middle of `area`.
pub fn centred(area: Rect, across: usize, down: usize) -> Rect {
    let area = columns(
        area,
        usize::from(area.width).saturating_sub(across) / 2,
        across,
    );
    rows(
        area,
        usize::from(area.height).saturating_sub(down) / 2,
        down,
    )
}

pub fn menu<S>(canvas: &mut Canvas<'_>, area: Rect, menu: &Menu<S>) {
    let label_width = menu
        .items
        .iter()
        .map(|item| width(&item.label))
        .max()
        .unwrap_or(0);
    let aside_width = menu
        .items
        .iter()
        .map(|item| width(&item.aside))
        .max()
        .unwrap_or(0);
    let has_text = menu.items.iter().any(|item| !item.text.is_empty());
    let across = (label_width + aside_width + 12)
        .max(if has_text { 80 } else { 64 })
        .min(area.width.into())
        .min(120);
    let height = |text: &str| {
        if text.is_empty() {
            0
        } else {
            Canvas::lines(text, across.saturating_sub(4)).len() + 1
        }
    };
    let (intro, text) = (
        height(&menu.intro),
        menu.items
            .iter()
            .take(100)
            .map(|item| height(&item.text))
            .max()
            .unwrap_or(0),
    );
    let lines: Vec<Result<usize, &str>> = menu
        .items
        .iter()
        .enumerate()
        .flat_map(|(index, item)| {
            (!item.heading.is_empty())
                .then_some(Err(item.heading))
                .into_iter()
                .chain([Ok(index)])
        })
        .collect();
    let inside = canvas.overlay(
        centred(area, across, intro + lines.len() + text + 2),
        &menu.title,
    );
    canvas.paragraph(rows(inside, 0, intro), &menu.intro, PLAIN);
    let list = rows(
        inside,
        intro,
        usize::from(inside.height)
            .saturating_sub(intro + text)
            .max(1),
    );
    let selected = lines
        .iter()
        .position(|line| *line == Ok(menu.selected))
        .unwrap_or(0);
    let shown = canvas.scroll(
        Scrolled::Overlay,
        list,
        selected.saturating_sub(1)..selected + 1,
        lines.len(),
    );
    for (index, entry) in lines[shown].iter().enumerate() {
        let line = row(list, index);
        let Ok(index) = entry.map_err(|heading| canvas.put(line, 0, heading, MUTED)) else {
            continue;
        };
        let (item, is_selected) = (&menu.items[index], index == menu.selected);
        canvas.put(line, 0, if is_selected { "›" } else { "" }, KEY);
        canvas.put(
            line,
            2,
            &item.key.map_or(item.mark.symbol.to_owned(), String::from),
            if item.key.is_some() {
                KEY
            } else {
                item.mark.style
            },
        );
        let end = canvas.put(
            line,
            5,
            &item.label,
            if is_selected {
                STRONG.reversed()
            } else {
                PLAIN
            },
        );
        canvas.put(
            line,
            (label_width.min(across / 2) + 7).max(end + 2),
            &item.aside,
            MUTED,
        );
        canvas.on_click(line, Action::Pick(index));
    }
    if let Some(item) = menu.items.get(menu.selected) {
        canvas.paragraph(
            rows(inside, intro + usize::from(list.height) + 1, REST),
            &item.text,
            PLAIN,
        );
    }
}

pub fn prompt<S>(canvas: &mut Canvas<'_>, area: Rect, prompt: &Prompt<S>) {
    let room = usize::from(area.width).saturating_sub(4);
    let (typed, note) = (
        input_height(&prompt.input, room, 3),
        Canvas::lines(&prompt.note.text, room).len().min(5),
    );
    let inside = canvas.overlay(
        rows(
            area,
            usize::from(area.height).saturating_sub(typed + note.max(2) + 2),
            REST,
        ),
        &prompt.title,
    );
    typed_text(canvas, rows(inside, 0, typed), &prompt.input, None);
    canvas.paragraph(
        rows(inside, typed, REST),
        &prompt.note.text,
        crate::tui::theme::tone(prompt.note.tone),
    );
}
