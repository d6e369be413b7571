//! The line under the view: a job's progress, the last action's message, or what to do next.

use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::text::Span;
use ratatui::widgets::Clear;

use crate::notice::{CaseNotice, HeldNotice, Notice, WaveformNotice};
use crate::tui::action::ViewId;
use crate::tui::analysis::Analysis;
use crate::tui::app::App;
use crate::tui::area::{columns_from, last_rows};
use crate::tui::canvas::Canvas;
use crate::tui::guide::Guide;
use crate::tui::jobs::RunningJob;
use crate::tui::pen::Pen;
use crate::tui::session::Session;
use crate::tui::status::{StatusMessage, Tone};
use crate::tui::theme::{self, KEY, MUTED, STRONG};
use crate::tui::widgets::Prose;

/// Work that ends sooner than this never shows a progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(150);
const BAR_WIDTH: usize = 20;
/// The most rows of a status. A passing message that needs more than are free covers the view.
const MAX_HEIGHT: usize = 3;

/// The rows to keep free under the view, so that a warning which stays covers none of it.
pub fn height(app: &App, area: Rect) -> usize {
    let session = &app.session;
    let analysis = session.analysis.as_ref();
    let standing = analysis.and_then(|analysis| standing_status(app, analysis));
    match standing {
        Some(status) if !app.shows_gallery() && app.guide().is_none() => rows_for(&status, area),
        _ => 1,
    }
}

/// Draws the status at the bottom of `area`.
pub fn draw(canvas: &mut Canvas<'_>, area: Rect, app: &App) {
    let session = &app.session;
    if let Some(job) = session.jobs.oldest()
        && job.started.elapsed() >= PROGRESS_DELAY
    {
        draw_progress(canvas, last_rows(area, 1), job);
    } else if let Some(message) = &session.message {
        draw_status(canvas, area, message);
    } else if app.shows_gallery() {
        if let Some(status) = gallery_status(session) {
            draw_status(canvas, area, &status);
        }
    } else if let Some(guide) = app.guide()
        && session.mark.is_none()
    {
        if let Guide::Paused(detour) = guide {
            let text = format!("Press `{}` to go on with the lesson.", detour.key());
            draw_status(canvas, area, &StatusMessage::new(text, Tone::Info));
        }
    } else if let Some(analysis) = &session.analysis
        && let Some(status) = standing_status(app, analysis)
    {
        draw_status(canvas, area, &status);
    }
}

fn draw_progress(canvas: &mut Canvas<'_>, line: Rect, job: &RunningJob) {
    let (phase, percent) = job.progress.status();
    let done = percent as usize * BAR_WIDTH / 100;
    let spans = [
        Span::styled(phase, STRONG),
        Span::raw(" "),
        Span::styled("━".repeat(done), KEY),
        Span::styled("─".repeat(BAR_WIDTH - done), MUTED),
        Span::styled(format!(" {percent}%  Esc cancels"), MUTED),
    ];
    canvas.put_spans(line, 1, &spans);
}

/// Mere information gets one row, even if it is cut short.
fn rows_for(status: &StatusMessage, area: Rect) -> usize {
    let width = usize::from(area.width).saturating_sub(1);
    match status.tone {
        Tone::Info => 1,
        _ => Prose::of_status(status).height(width).min(MAX_HEIGHT),
    }
}

fn draw_status(canvas: &mut Canvas<'_>, area: Rect, status: &StatusMessage) {
    let prose = Prose::of_status(status);
    let area = last_rows(area, rows_for(status, area));
    canvas.render(Clear, area);
    canvas.render(&prose, columns_from(area, 1));
}

/// Lint's findings if it has any, or else what the search for examples had to guess.
fn gallery_status(session: &Session) -> Option<StatusMessage> {
    let inquiries = &session.inquiries;
    if let Some(findings) = inquiries.findings.found()
        && findings.count > 0
    {
        let text = format!("{}. Press `r` for the list.", findings.summary);
        return Some(StatusMessage::new(text, Tone::Warning));
    }
    let caveat = inquiries.examples.found()?.extent.caveat()?;
    Some(StatusMessage::new(caveat, Tone::Warning))
}

/// What is most worth knowing when nothing has just happened.
fn standing_status(app: &App, analysis: &Analysis) -> Option<StatusMessage> {
    let session = &app.session;
    let view = app.views.current;
    if view == ViewId::Contract && app.views.contract.is_practising() {
        return None;
    }
    if session.mark.is_some() {
        let text = "Move to the other end of the range; `S` saves it, and `v` drops it.";
        return Some(StatusMessage::new(text, Tone::Change));
    }
    let outcome = analysis.verdict.outcome();
    let is_lesson = analysis.document.is_for_teaching();
    let notice = if is_lesson {
        None
    } else {
        analysis.notices.first()
    };
    if view == ViewId::Cases {
        return notice.map(notice_status);
    }
    let others = other_failures(session, analysis);
    let failure = |mut text: String| {
        if let Some(others) = &others {
            text = format!("{text} {others}");
        }
        Some(StatusMessage::new(text, theme::outcome_tone(outcome)))
    };

    if let Some(violations) = &analysis.verdict.violations {
        let advice = match view {
            ViewId::Why if violations.counts().total() > 1 => "; `n` goes to the next run of them.",
            ViewId::Why => ".",
            _ if view == ViewId::Timeline || others.is_some() => ". Press `w` to see why.",
            _ => ". Press `w` to see why, or `2` for the timeline.",
        };
        return failure(format!("{}{advice}", violations.tally()));
    }
    if let Some(notice) = notice
        && notice.is_warning()
    {
        return Some(notice_status(notice));
    }
    if !outcome.holds && view != ViewId::Why {
        return failure("It is false at position 1. Press `w` to see why.".to_owned());
    }
    if let Some(others) = others {
        return Some(StatusMessage::new(others, Tone::Warning));
    }
    if let Some(note) = notice {
        return Some(notice_status(note));
    }
    if !outcome.settled && !is_lesson {
        let text = "Open: a longer trace could change the verdict.";
        return Some(StatusMessage::new(text, Tone::Info));
    }
    None
}

/// `notice`, with the key that does what its flag would.
fn notice_status(notice: &Notice) -> StatusMessage {
    let key = match notice {
        Notice::Held(HeldNotice::WindowBetweenRows { .. } | HeldNotice::OtherVerdict { .. })
        | Notice::Waveform(WaveformNotice::WindowsSeeOnlyChanges) => " (here, `H`)",
        Notice::Case(
            CaseNotice::LikelyKey { .. }
            | CaseNotice::TrueWithoutKey { .. }
            | CaseNotice::FalseWithoutKey { .. },
        ) => " (here, `c`)",
        _ => "",
    };
    let tone = if notice.is_warning() {
        Tone::Warning
    } else {
        Tone::Info
    };
    StatusMessage::new(format!("{notice}{key}"), tone)
}

/// A sentence on the failures that the view does not show: in other cases, or of other requirements.
fn other_failures(session: &Session, analysis: &Analysis) -> Option<String> {
    if analysis.verdict.holds && analysis.fails_in_other_case() {
        let standing = analysis.standing();
        return Some(format!(
            "It holds here, but {standing}; `}}` opens the next."
        ));
    }
    let total = session.verdicts.len();
    let holding = session
        .verdicts
        .iter()
        .flatten()
        .filter(|standing| standing.outcome.holds)
        .count();
    let failing = total - holding;
    let failing_on_screen = usize::from(!analysis.standing().outcome.holds);
    (failing > failing_on_screen).then(|| format!("`r`: {failing} of {total} requirements fail."))
}
