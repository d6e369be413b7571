//! Drawing the whole screen: the view, what surrounds it, and what lies over it.

mod header;
mod hints;
mod lesson;
mod problem;
mod status_line;
mod tabs;

use ratatui::buffer::Buffer;
use ratatui::layout::{Layout, Rect};

use super::action::ViewId;
use super::analysis::Analysis;
use super::app::{App, Overlay};
use super::area::{REST, length};
use super::canvas::{Canvas, Drawn};
use super::gallery;
use super::overlays::editor::{self, Editor};
use super::overlays::{columns, help, menu, prompt};
use super::panes::PaneList;
use super::pen::Pen;
use super::session::Session;
use super::theme::MUTED;
use super::widgets::Pane;

/// Draws the whole screen, and gives what the next input and the next frame need to know of it.
pub fn draw(app: &App, buffer: &mut Buffer) -> Drawn {
    let screen = buffer.area;
    let mut drawn = app.session.drawn.next_frame(screen);
    let canvas = &mut Canvas::new(buffer, &mut drawn);

    let layout = Layout::vertical([length(1), length(1), REST, length(1)]);
    let [header_line, tabs_line, body, hints_line] = layout.areas(screen);
    if app.shows_gallery() {
        let heading = header_line.union(tabs_line);
        gallery::draw_heading(canvas, heading, &app.gallery, &app.session);
    } else {
        header::draw(canvas, header_line, app);
        tabs::draw(canvas, tabs_line, app);
    }
    draw_body(canvas, body, app);
    hints::draw(canvas, hints_line, app);

    app.session.theme.finish(buffer);
    drawn
}

/// Draws the view with the status line under it, then any error, and then the overlay.
fn draw_body(canvas: &mut Canvas<'_>, body: Rect, app: &App) {
    let session = &app.session;
    // The editor takes the status line's place, and leaves the rest to the view.
    let footer_height = match &app.overlay {
        Overlay::Editor(open) => editor::height(open, session, body),
        _ => status_line::height(app, body),
    };
    let [view_area, footer] = Layout::vertical([REST, length(footer_height)]).areas(body);

    if let Overlay::Editor(open) = &app.overlay {
        draw_view_while_editing(canvas, view_area, app, open);
    } else {
        match app.bookmark() {
            Some(bookmark) => lesson::draw(canvas, view_area, app, bookmark, |canvas, area| {
                draw_view(canvas, area, app);
            }),
            None => draw_view(canvas, view_area, app),
        }
        status_line::draw(canvas, body, app);
    }
    if let Some(error) = &session.problem {
        problem::draw(canvas, body, error);
    }
    match &app.overlay {
        Overlay::None => {}
        Overlay::Help(open) => help::draw(canvas, body, open, session, app.views.current),
        Overlay::Columns(open) => columns::draw(canvas, body, open),
        Overlay::Menu(open) => menu::draw(canvas, body, open),
        Overlay::Prompt(open) => prompt::draw(canvas, body, open),
        Overlay::Editor(open) => editor::draw(canvas, footer, open, session),
    }
}

fn draw_view(canvas: &mut Canvas<'_>, area: Rect, app: &App) {
    let session = &app.session;
    if app.shows_gallery() {
        let is_draft = matches!(app.overlay, Overlay::Editor(_));
        gallery::draw(canvas, area, &app.gallery, session, is_draft);
    } else if let Some(analysis) = &session.analysis {
        draw_panes(canvas, area, app, analysis);
    } else if let Some(trace) = session.trace() {
        editor::draw_reference(canvas, area, trace);
    } else {
        draw_opening(canvas, area, session);
    }
}

/// Draws the enlarged pane, or all panes if none is enlarged or the view no longer has that one.
fn draw_panes(canvas: &mut Canvas<'_>, area: Rect, app: &App, analysis: &Analysis) {
    let session = &app.session;
    let view = app.views.on_screen();
    if let Some(enlarged) = session.enlarged {
        canvas.drawn.panes = PaneList::new(area, Some(enlarged));
        view.draw(canvas, area, session, analysis);
        if canvas.drawn.panes.area(enlarged).is_some() {
            return;
        }
    }
    canvas.drawn.panes = PaneList::new(area, None);
    view.draw(canvas, area, session, analysis);
}

/// The view follows what is typed. A proof cannot, so the timeline stands in for it.
fn draw_view_while_editing(canvas: &mut Canvas<'_>, area: Rect, app: &App, open: &Editor) {
    let session = &app.session;
    let shows_timeline = matches!(app.views.current, ViewId::Timeline | ViewId::Why);
    if open.shows_syntax_card {
        match session.trace() {
            Some(trace) => editor::draw_syntax_card(canvas, area, trace),
            None => editor::draw_card(canvas, area),
        }
    } else if open.shows_difference
        && let Some(relation) = session.inquiries.relation.found()
    {
        gallery::draw_difference(canvas, area, relation);
    } else if app.shows_gallery() {
        draw_view(canvas, area, app);
    } else if shows_timeline && let Some(analysis) = &session.analysis {
        canvas.render_stateful(app.views.timeline.waveforms(session, analysis), area);
    } else {
        draw_view(canvas, area, app);
    }
}

fn draw_opening(canvas: &mut Canvas<'_>, area: Rect, session: &Session) {
    let inside = Pane::new("Opening").open(canvas, area);
    if !session.jobs.is_idle() {
        canvas.put(inside, 0, "Reading the trace…", MUTED);
    }
}
