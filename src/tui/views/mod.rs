//! Drawing: one file for each view and for each thing that can lie over one. Drawing changes no state.

mod blocks;
mod chrome;
mod columns;
mod contract;
mod editor;
mod help;
mod lattice;
mod menu;
mod timeline;
mod why;

pub use lattice::selected_stage;
use ratatui::buffer::Buffer;
pub use timeline::unfolded;

use super::action::View;
use super::app::App;
use super::canvas::{Canvas, Drawn, REST, row, rows};
use super::mode::Mode;

/// Draws the whole screen, and gives what the next input and the next frame need to know of it.
pub fn draw(app: &App, buffer: &mut Buffer) -> Drawn {
    let screen = buffer.area;
    let (height, canvas) = (
        usize::from(screen.height),
        &mut Canvas::new(buffer, &app.frame),
    );
    chrome::header(canvas, rows(screen, 0, 2), app);
    let whole = rows(screen, 2, height.saturating_sub(3));
    // The editor takes the status line too, and leaves the rest to the view, which follows what is typed.
    let editing = if let Mode::Editor(editor) = &app.mode {
        editor::height(app, editor, whole)
    } else {
        1
    };
    let body = rows(whole, 0, usize::from(whole.height).saturating_sub(editing));
    let below = rows(whole, body.height.into(), REST);
    match (&app.analysis, app.view, &app.mode) {
        (_, _, Mode::Editor(editor)) if editor.card || app.analysis.is_none() => {
            columns::draw(canvas, body, app, editor.card)
        }
        (None, ..) => columns::draw(canvas, body, app, false),
        (Some(analysis), View::Why, Mode::Editor(_)) | (Some(analysis), View::Timeline, _) => {
            timeline::draw(canvas, body, app, analysis)
        }
        (Some(analysis), View::Contract, _) => contract::draw(canvas, body, app, analysis),
        (Some(analysis), View::Why, _) => why::draw(canvas, body, app, analysis),
        (Some(analysis), View::Circuit, _) => {
            match analysis.document.circuit.as_ref().zip(app.layer) {
                Some((reduction, layer)) => {
                    blocks::draw(canvas, body, app, analysis, reduction, layer)
                }
                None => lattice::draw(canvas, body, app, analysis),
            }
        }
    }
    if !matches!(app.mode, Mode::Editor(_)) {
        chrome::status(canvas, whole, app);
    }
    app.problem
        .iter()
        .for_each(|error| chrome::problem(canvas, whole, error));
    match &app.mode {
        Mode::Browse | Mode::Quiz => {}
        Mode::Help(first) => help::keys(canvas, whole, app, *first),
        Mode::Words(first) => help::words(canvas, whole, *first),
        Mode::Notices(first) => help::notices(canvas, whole, app, *first),
        Mode::Menu(menu) => menu::menu(canvas, whole, menu),
        Mode::Prompt(prompt) => menu::prompt(canvas, whole, prompt),
        Mode::Editor(editor) => editor::draw(canvas, below, app, editor),
    }
    chrome::hints(canvas, row(screen, height.saturating_sub(1).max(1)), app);
    let frame = std::mem::take(&mut canvas.frame);
    app.theme.finish(buffer);
    frame
}
