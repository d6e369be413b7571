//! The second line: the views' tabs, the count of notices, and where the view stands.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::text::{counted, grouped};
use crate::tui::action::{Action, HelpPage, ViewId};
use crate::tui::analysis::{Analysis, CaseList};
use crate::tui::app::App;
use crate::tui::area::{columns, columns_from};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{self, DOUBT, KEY, MUTED, PLAIN};

pub fn draw(canvas: &mut Canvas<'_>, line: Rect, app: &App) {
    let mut tabs_end = draw_tabs(canvas, line, app.views.current);
    if let Some(list) = app.session.case_list() {
        tabs_end += draw_cases_tab(
            canvas,
            columns_from(line, tabs_end),
            list,
            app.views.current,
        );
    }
    let Some(analysis) = &app.session.analysis else {
        return;
    };
    // A blank column stays on either side.
    let room = usize::from(line.width).saturating_sub(tabs_end + 2);
    let area = columns(line, tabs_end + 1, room);

    let location = app.views.on_screen().location(&app.session, analysis);
    let full = format!("{}  {}", location.summary, location.detail);
    let text = if width(&full) <= room {
        full
    } else {
        location.summary
    };
    let location_start = canvas.put_right(area, &text, PLAIN);

    if let Some(badge) = notices_badge(analysis)
        && let Some(start) = location_start.checked_sub(width(&badge.content))
    {
        let badge_area = columns(area, start, location_start - start);
        canvas.put(badge_area, 0, &badge.content, badge.style);
        canvas.on_click(badge_area, Action::Help(HelpPage::About));
    }
}

/// Gives the column after the last tab.
fn draw_tabs(canvas: &mut Canvas<'_>, line: Rect, current: ViewId) -> usize {
    let mut start = 0;
    for (index, view) in ViewId::TABS.into_iter().enumerate() {
        let label = format!("{} {}", index + 1, view.name());
        let end = if view == current {
            canvas.put(line, start, &format!("[{label}]"), KEY)
        } else {
            canvas.put(line, start, &format!(" {label} "), MUTED)
        };
        canvas.on_click(columns(line, start, end - start), Action::ShowView(view));
        start = end;
    }
    start
}

/// It tells in every view how many cases fail, since the open one may hold. Gives its width.
fn draw_cases_tab(canvas: &mut Canvas<'_>, area: Rect, list: &CaseList, current: ViewId) -> usize {
    let outcome = list.verdicts.outcome();
    let glyph = theme::verdict(outcome);
    let tally = match list.counts.failing() {
        0 => glyph.symbol.to_owned(),
        failing => format!("{} {}", glyph.symbol, grouped(failing)),
    };
    let tally = Span::styled(tally, glyph.style.bold());
    let spans = if current == ViewId::Cases {
        [
            Span::styled("[C Cases ", KEY),
            tally,
            Span::styled("]", KEY),
        ]
    } else {
        [Span::styled(" C Cases ", MUTED), tally, Span::raw(" ")]
    };
    let end = canvas.put_spans(area, 0, &spans);
    canvas.on_click(columns(area, 0, end), Action::ShowView(ViewId::Cases));
    end
}

/// The key that lists the notices, with the number of warnings, or else of notes.
fn notices_badge(analysis: &Analysis) -> Option<Span<'static>> {
    let notices = &analysis.notices;
    if notices.is_empty() || analysis.document.is_for_teaching() {
        return None;
    }
    let warnings = notices.iter().filter(|notice| notice.is_warning()).count();
    Some(if warnings > 0 {
        Span::styled(format!("i {}  ", counted(warnings, "warning")), DOUBT)
    } else {
        Span::styled(format!("i {}  ", counted(notices.len(), "note")), MUTED)
    })
}
