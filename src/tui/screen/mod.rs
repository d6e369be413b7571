//! Drawing the whole screen: the view, what surrounds it, and what lies over it.

mod chrome;
mod columns;

use ratatui::buffer::Buffer;

use super::action::{HelpPage, ViewId};
use super::app::{App, Overlay};
use super::canvas::{Canvas, Drawn, REST, row, rows};
use super::overlays::{editor, help, menu};

/// Draws the whole screen, and gives what the next input and the next frame need to know of it.
pub fn draw(app: &App, buffer: &mut Buffer) -> Drawn {
    let screen = buffer.area;
    let session = &app.session;
    let height = usize::from(screen.height);
    let canvas = &mut Canvas::new(buffer, &session.drawn);
    chrome::header(canvas, rows(screen, 0, 2), app);
    let whole = rows(screen, 2, height.saturating_sub(3));
    let editing = if let Overlay::Editor(editor) = &app.overlay {
        editor::height(session, editor, whole)
    } else {
        1
    };
    let body = rows(whole, 0, usize::from(whole.height).saturating_sub(editing));
    let below = rows(whole, body.height.into(), REST);
    match (&session.analysis, app.views.current, &app.overlay) {
        (_, _, Overlay::Editor(editor))
            if editor.shows_syntax_card || session.analysis.is_none() =>
        {
            columns::draw(canvas, body, session, editor.shows_syntax_card)
        }
        (None, ..) => columns::draw(canvas, body, session, false),
        (Some(analysis), ViewId::Why | ViewId::Timeline, Overlay::Editor(_)) => app
            .views
            .timeline
            .draw_waveforms(canvas, body, session, analysis),
        (Some(analysis), ..) => app.views.on_screen().draw(canvas, body, session, analysis),
    }
    if !matches!(app.overlay, Overlay::Editor(_)) {
        chrome::status(canvas, whole, app);
    }
    if let Some(error) = &session.problem {
        chrome::problem(canvas, whole, error);
    }
    match &app.overlay {
        Overlay::None => {}
        Overlay::Help(open) => match open.page {
            HelpPage::Keys => help::keys(canvas, whole, app.views.current, open.first_line),
            HelpPage::Glossary => help::words(canvas, whole, open.first_line),
            HelpPage::About => help::notices(canvas, whole, session, open.first_line),
        },
        Overlay::Menu(menu) => menu::menu(canvas, whole, menu),
        Overlay::Prompt(prompt) => menu::prompt(canvas, whole, prompt),
        Overlay::Editor(editor) => editor::draw(canvas, below, session, editor),
    }
    chrome::hints(canvas, row(screen, height.saturating_sub(1).max(1)), app);
    let frame = std::mem::take(&mut canvas.frame);
    session.theme.finish(buffer);
    frame
}
