//! What surrounds every view: the header, the status line, the key hints, and an error shown in place.

use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::error::Error;

use crate::text::{clip, counted, wrapped};
use crate::time::Run;
use crate::tui::action::{
    Action, Alter, Ask, CircuitAction, ContractAction, HelpPage, Move, ViewId,
};
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Overlay};
use crate::tui::canvas::{Canvas, REST, columns, row, rows, width};
use crate::tui::keys::{BINDINGS, Binding, Scope};
use crate::tui::theme::{self, BAD, CHANGED, DOUBT, KEY, MUTED, PLAIN, STRONG};

/// Work that ends sooner than this never shows a progress bar.
const PATIENCE: Duration = Duration::from_millis(150);

pub fn header(canvas: &mut Canvas<'_>, area: Rect, app: &App) {
    let (top, tabs) = (row(area, 0), row(area, 1));
    let mut end = usize::from(top.width);
    if let Some(analysis) = &app.session.analysis {
        let (verdict, (glyph, style)) = (&analysis.verdict, theme::verdict(&analysis.verdict));
        let first = verdict
            .violations
            .as_ref()
            .map(|found| Run::at(found.nearest()));
        let short = first.map(|run| format!(" at {run}")).unwrap_or_default();
        let long = first
            .map(|run| format!(" at {}", analysis.times().place(run)))
            .filter(|long| width(long) < end / 4);
        let open = if verdict.settled || verdict.holds {
            ""
        } else {
            ", open"
        };
        end = canvas.put_right(
            top,
            &format!(
                " {glyph} {}{}{open} ",
                verdict.word(),
                long.unwrap_or(short)
            ),
            style.bold().reversed(),
        );
        canvas.on_click(columns(top, end, REST), Action::Explain);
    }
    let top = columns(top, 0, end.saturating_sub(1));
    let mut at = canvas.put(top, 1, "pathfold", KEY);
    let file = std::path::Path::new(&app.session.document.loader.source.name)
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    // On a narrow screen the formula matters more than the file's name.
    let named = |analysis: &Analysis| {
        analysis.requirement().name.as_deref().map_or(0, width)
            + width(&analysis.formula().brief(analysis.formula().root(), end))
    };
    let spare = app
        .session
        .analysis
        .as_deref()
        .map_or(end, |analysis| end.saturating_sub(named(analysis) + at + 8));
    at = canvas.spans(
        top,
        at + 2,
        &[
            (&clip(&file, spare.max(end / 8).min(end / 3)), MUTED),
            (
                if app.session.document.has_unsaved_cells() {
                    "*"
                } else {
                    ""
                },
                CHANGED,
            ),
        ],
    ) + 2;
    if let Some(analysis) = &app.session.analysis {
        let (start, name) = (
            at,
            analysis
                .requirement()
                .name
                .as_ref()
                .map(|name| format!("{}: ", clip(name, end / 5))),
        );
        at = canvas.spans(
            top,
            at,
            &[
                (
                    if app.session.document.spec.is_edited() {
                        "*"
                    } else {
                        ""
                    },
                    CHANGED,
                ),
                (&name.unwrap_or_default(), STRONG),
            ],
        );
        let formula = app.views.on_screen().formula(analysis);
        canvas.put(
            top,
            at,
            &formula.brief(formula.root(), usize::from(top.width).saturating_sub(at)),
            PLAIN,
        );
        canvas.on_click(columns(top, start, REST), Action::Alter(Alter::Formula));
    }

    let mut at = 0;
    for (number, view) in ViewId::TABS.into_iter().enumerate() {
        let (label, start) = (format!("{} {view:?}", number + 1), at);
        at = if view == app.views.current {
            canvas.put(tabs, at, &format!("[{label}]"), KEY)
        } else {
            canvas.put(tabs, at, &format!(" {label} "), MUTED)
        };
        canvas.on_click(columns(tabs, start, at - start), Action::ShowView(view));
    }
    if let Some(analysis) = &app.session.analysis {
        let tabs = columns(tabs, at + 1, usize::from(tabs.width).saturating_sub(at + 2));
        let end = canvas.put_right(tabs, &whereabouts(app, analysis, tabs.width.into()), PLAIN);
        let warnings = analysis
            .notices
            .iter()
            .filter(|notice| notice.is_warning())
            .count();
        let badge = format!(
            "i {}  ",
            if warnings > 0 {
                counted(warnings, "warning")
            } else {
                counted(analysis.notices.len(), "note")
            }
        );
        if !analysis.notices.is_empty()
            && !analysis.document.is_for_teaching()
            && width(&badge) <= end
        {
            let start = canvas.put_right(
                columns(tabs, 0, end),
                &badge,
                if warnings > 0 { DOUBT } else { MUTED },
            );
            canvas.on_click(
                columns(tabs, start, width(&badge)),
                Action::Help(HelpPage::About),
            );
        }
    }
}

/// The round in the Contract view, and the position in the others.
fn whereabouts(app: &App, analysis: &Analysis, room: usize) -> String {
    let location = app.views.on_screen().location(&app.session, analysis);
    let short = location.summary;
    let long = location.detail;
    if width(&short) + width(&long) + 2 <= room {
        format!("{short}  {long}")
    } else {
        short
    }
}

/// Draws the status on the last row of `area`. A warning that needs a second row gets it.
pub fn status(canvas: &mut Canvas<'_>, area: Rect, app: &App) {
    let last = |count: usize| rows(area, usize::from(area.height).saturating_sub(count), REST);
    if let Some(job) = app
        .session
        .jobs
        .oldest()
        .filter(|job| job.started.elapsed() >= PATIENCE)
    {
        let (phase, percent) = job.progress.status();
        let (done, left) = (
            "━".repeat(percent as usize / 5),
            "─".repeat(20 - percent as usize / 5),
        );
        canvas.spans(
            last(1),
            1,
            &[
                (phase, STRONG),
                (" ", PLAIN),
                (&done, KEY),
                (&left, MUTED),
                (&format!(" {percent}%  Esc cancels"), MUTED),
            ],
        );
    } else if let Some((text, style)) = app
        .session
        .message
        .clone()
        .map(|status| (status.text, theme::tone(status.tone)))
        .or_else(|| standing(app, app.session.analysis.as_ref()?))
    {
        let needed = Canvas::lines(&text, usize::from(area.width).saturating_sub(1)).len();
        let lines = last(if style == MUTED { 1 } else { needed.min(3) });
        canvas.clear(lines);
        canvas.paragraph(columns(lines, 1, REST), &text, style);
    }
}

/// What is most worth knowing when nothing has just happened.
fn standing(app: &App, analysis: &Analysis) -> Option<(String, Style)> {
    let (verdict, is_lesson) = (&analysis.verdict, analysis.document.is_for_teaching());
    let failing = app
        .session
        .verdicts
        .iter()
        .filter(|verdict| !matches!(verdict, Ok((true, _))))
        .count();
    let others = match failing > usize::from(!verdict.holds) {
        true => format!(
            " `r`: {failing} of {} requirements fail.",
            app.session.verdicts.len()
        ),
        false => String::new(),
    };
    let notice = analysis.notices.first().filter(|_| !is_lesson);
    let (tally, style) = (
        verdict.violations.as_ref().map(|found| found.tally()),
        theme::verdict(verdict).1,
    );
    let timeline = if app.views.current == ViewId::Timeline || !others.is_empty() {
        ""
    } else {
        ", or `2` for the timeline"
    };
    Some(match (tally, notice) {
        _ if app.session.mark.is_some() => (
            "Move to the other end of the range; `S` saves it, and `v` drops it.".into(),
            CHANGED,
        ),
        (Some(tally), _) if app.views.current == ViewId::Why => {
            let walk = if verdict.violation_count() > 1 {
                "; `n` goes to the next run of them"
            } else {
                ""
            };
            (format!("{tally}{walk}.{others}"), style)
        }
        (Some(tally), _) => (
            format!("{tally}. Press `w` to see why{timeline}.{others}"),
            style,
        ),
        (None, Some(warning)) if warning.is_warning() => (warning.to_string(), DOUBT),
        _ if !verdict.holds && app.views.current != ViewId::Why => (
            format!("It is false at position 1. Press `w` to see why.{others}"),
            style,
        ),
        _ if !others.is_empty() => (others.trim_start().to_owned(), DOUBT),
        (None, Some(note)) => (note.to_string(), MUTED),
        _ if !verdict.settled && !is_lesson => (
            "Open: a longer trace could change the verdict.".into(),
            MUTED,
        ),
        _ => return None,
    })
}

/// How urgent a key's hint is now, the most urgent being 0, unless the key has no use.
fn urgency(app: &App, binding: &Binding) -> Option<usize> {
    let action = binding.keys[0].1;
    let Some(analysis) = app.session.analysis.as_ref().filter(|_| {
        matches!(app.overlay, Overlay::None) && app.views.on_screen().exclusive_scope().is_none()
    }) else {
        let has_use = match (&app.overlay, action) {
            (Overlay::Prompt(prompt), Action::Complete) => prompt.is_path,
            (Overlay::Help(help), Action::Help(HelpPage::Glossary)) => {
                help.page != HelpPage::Glossary
            }
            (Overlay::None, _) if app.session.analysis.is_none() => matches!(
                action,
                Action::Alter(Alter::Formula)
                    | Action::Ask(Ask::Open | Ask::Lesson)
                    | Action::Help(HelpPage::Keys)
                    | Action::Quit
            ),
            _ => true,
        };
        return has_use.then_some(0);
    };
    let has_repair = !app.views.why.repairs().is_empty();
    match action {
        Action::Help(HelpPage::Keys) | Action::Quit => Some(0),
        Action::Ask(Ask::Save) => app.session.document.is_unsaved().then_some(1),
        Action::Alter(Alter::Undo) => (!app.session.undo.is_empty()).then_some(2),
        Action::Explain => {
            (app.views.current != ViewId::Why).then_some(if analysis.verdict.holds { 5 } else { 1 })
        }
        Action::Move(Move::Violation(_)) => analysis.verdict.violations.as_ref().map(|_| {
            if app.views.current == ViewId::Contract {
                6
            } else {
                2
            }
        }),
        Action::Ask(Ask::Requirement) => (analysis.spec.requirements.len() > 1).then_some(5),
        Action::Ask(Ask::Lesson) => Some(if analysis.document.lesson.is_some() {
            3
        } else {
            9
        }),
        Action::Alter(Alter::Repair(_)) => has_repair.then_some(0),
        Action::Circuit(CircuitAction::ToggleBlocks) => {
            analysis.document.circuit.as_ref().map(|_| 3)
        }
        Action::Contract(ContractAction::TogglePractice) | Action::Help(HelpPage::Glossary)
            if analysis.document.is_for_teaching() =>
        {
            Some(3)
        }
        Action::Contract(ContractAction::TogglePractice) | Action::Alter(Alter::Engine) => Some(7),
        _ if matches!(binding.scope, Scope::View(_)) => Some(2),
        Action::Alter(Alter::Formula) => Some(if analysis.document.is_for_teaching() {
            4
        } else {
            3
        }),
        Action::Move(Move::Position(_)) | Action::MoveRow(_) => {
            Some(if app.views.current == ViewId::Circuit {
                2
            } else {
                4
            })
        }
        _ => Some(8),
    }
}

/// The keys that fit, the most urgent first to be kept, in the order of the table.
pub fn hints(canvas: &mut Canvas<'_>, line: Rect, app: &App) {
    let scopes = app.scopes();
    let key = |binding: &Binding| binding.label.split(' ').next().unwrap_or_default();
    let bindings = BINDINGS
        .iter()
        .enumerate()
        .filter(|(_, binding)| scopes.contains(&binding.scope) && !binding.hint.is_empty());
    let mut offered: Vec<_> = bindings
        .filter_map(|(order, binding)| Some((urgency(app, binding)?, order, binding)))
        .collect();
    offered.sort_by_key(|&(urgency, order, _)| (urgency, order));
    let mut room = usize::from(line.width) + 1;
    offered.retain(|(.., binding)| {
        room.checked_sub(width(key(binding)) + width(binding.hint) + 3)
            .map(|left| room = left)
            .is_some()
    });
    offered.sort_by_key(|&(_, order, _)| order);
    let mut at = 1;
    for (.., binding) in offered {
        let end = canvas.spans(
            line,
            at,
            &[(key(binding), KEY), (" ", PLAIN), (binding.hint, MUTED)],
        );
        canvas.on_click(columns(line, at, end - at), binding.keys[0].1);
        at = end + 2;
    }
}

/// Shows `error` at the bottom of `area`. The view above it is the last good state, and still takes the keys.
pub fn problem(canvas: &mut Canvas<'_>, area: Rect, error: &Error) {
    let (text, room) = (
        error.to_string(),
        usize::from(area.width).saturating_sub(4).max(1),
    );
    let lines: Vec<String> = text
        .lines()
        .flat_map(|line| {
            if line.starts_with("    ") {
                vec![line.to_owned()]
            } else {
                wrapped(line, room)
            }
        })
        .collect();
    let pane = rows(
        area,
        usize::from(area.height).saturating_sub(lines.len() + 2),
        REST,
    );
    let inside = canvas.framed(pane, "Error", BAD);
    for (index, line) in lines.iter().enumerate() {
        canvas.put(row(inside, index), 0, line, PLAIN);
    }
    canvas.legend(
        pane,
        &[("Esc", KEY, "dismisses this; the last good state stays")],
    );
    canvas.on_click(pane, Action::Cancel);
}
