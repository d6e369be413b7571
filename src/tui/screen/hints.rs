//! The bottom line: as many of the keys that are useful now as fit.

use ratatui::layout::Rect;

use crate::tui::action::{
    Action, Alter, Ask, CasesAction, CircuitAction, ContractAction, GalleryAction, HelpPage, Move,
    ViewId,
};
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Overlay};
use crate::tui::area::columns;
use crate::tui::canvas::Canvas;
use crate::tui::keys::Scope;
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::theme::{KEY, MUTED, PLAIN};

/// The blank columns between two hints.
const GAP: usize = 2;

/// How much a hint deserves its room, from 0 for the most to 9 for the least.
type Rank = u8;

struct Hint {
    key: &'static str,
    word: &'static str,
    action: Action,
    rank: Rank,
    /// Its place in the table of keys, which is also its place on the line.
    order: usize,
}

pub fn draw(canvas: &mut Canvas<'_>, line: Rect, app: &App) {
    // The line starts with a blank, and its last hint needs no gap.
    let room = usize::from(line.width) + GAP - 1;
    let mut start = 1;
    for hint in best_that_fit(useful_hints(app), room) {
        let mut end = canvas.put(line, start, hint.key, KEY);
        end = canvas.put(line, end, " ", PLAIN);
        end = canvas.put(line, end, hint.word, MUTED);
        canvas.on_click(columns(line, start, end - start), hint.action);
        start = end + GAP;
    }
}

fn useful_hints(app: &App) -> Vec<Hint> {
    let mut hints = Vec::new();
    for scope in app.scopes() {
        for binding in scope.bindings() {
            let action = binding.main_action();
            if let Some(word) = binding.hint
                && let Some(rank) = rank(action, scope, app)
            {
                hints.push(Hint {
                    key: binding.short_label(),
                    word,
                    action,
                    rank,
                    order: hints.len(),
                });
            }
        }
    }
    hints
}

/// Gives out `room` columns by rank. The hints that get some stay in their order.
fn best_that_fit(mut hints: Vec<Hint>, mut room: usize) -> Vec<Hint> {
    hints.sort_by_key(|hint| hint.rank);
    let mut kept = Vec::new();
    for hint in hints {
        let needed = width(hint.key) + 1 + width(hint.word) + GAP;
        if needed <= room {
            room -= needed;
            kept.push(hint);
        }
    }
    kept.sort_by_key(|hint| hint.order);
    kept
}

/// The rank of the hint for `action`, unless its key has no use now.
fn rank(action: Action, scope: Scope, app: &App) -> Option<Rank> {
    if Scope::IN_GALLERY.contains(&scope) {
        return rank_in_gallery(action, &app.session);
    }
    if action == Action::ToggleDifference {
        let relation = app.session.inquiries.relation.found()?;
        return relation.has_trace().then_some(0);
    }
    let is_browsing = matches!(scope, Scope::View(_) | Scope::AmongCases)
        || Scope::IN_EVERY_VIEW.contains(&scope);
    if !is_browsing {
        // The syntax card is the first to give up its room.
        let rank = Rank::from(action == Action::ToggleSyntaxCard);
        return is_useful_in(&app.overlay, action).then_some(rank);
    }
    match &app.session.analysis {
        Some(analysis) => rank_in_view(action, scope, app, analysis),
        None => works_without_formula(action).then_some(0),
    }
}

fn rank_in_gallery(action: Action, session: &Session) -> Option<Rank> {
    let requirements = session.spec().map_or(0, |spec| spec.requirements.len());
    match action {
        Action::Gallery(GalleryAction::Close) if session.document.lacks_trace => None,
        Action::Gallery(GalleryAction::Open | GalleryAction::Step(_)) if requirements == 0 => None,
        Action::Ask(Ask::Requirement) if requirements < 2 => None,
        Action::Ask(Ask::Save) if !session.document.is_unsaved() => None,
        Action::Alter(Alter::Undo) if !session.revisions.can_undo() => None,
        Action::Gallery(GalleryAction::Step(_)) | Action::Alter(Alter::Undo) => Some(2),
        Action::Ask(Ask::Requirement) => Some(1),
        _ => Some(0),
    }
}

fn is_useful_in(overlay: &Overlay, action: Action) -> bool {
    match (overlay, action) {
        (Overlay::Prompt(prompt), Action::Complete) => prompt.is_path,
        (Overlay::Help(help), Action::Help(page)) => help.page != page,
        _ => true,
    }
}

fn works_without_formula(action: Action) -> bool {
    matches!(
        action,
        Action::Alter(Alter::Formula)
            | Action::Ask(Ask::Open | Ask::Lesson)
            | Action::Help(HelpPage::Keys)
            | Action::Quit
    )
}

fn has_margin(analysis: &Analysis) -> bool {
    let mut atoms = analysis.formula().atoms().iter();
    atoms.any(|labelled| labelled.atom.inequality().is_some())
}

fn rank_in_view(action: Action, scope: Scope, app: &App, analysis: &Analysis) -> Option<Rank> {
    let view = app.views.current;
    let document = &analysis.document;
    let is_teaching = document.is_for_teaching();
    let rank = match action {
        // Keys with nothing to act on.
        Action::Ask(Ask::Save) if !app.session.document.is_unsaved() => return None,
        Action::Alter(Alter::Undo) if !app.session.revisions.can_undo() => return None,
        _ if view == ViewId::Cases && action.needs_cursor() => return None,
        Action::Explain | Action::ShowView(ViewId::Cases) if view == ViewId::Cases => return None,
        Action::Cases(CasesAction::OpenFailing(_)) if !analysis.fails_in_other_case() => {
            return None;
        }
        Action::Explain if view == ViewId::Why => return None,
        // In practice the key goes to the next question, and the pane says so.
        Action::Contract(ContractAction::Round(_)) if app.views.contract.is_practising() => {
            return None;
        }
        Action::ToggleMargin | Action::GoToCriticalPoint if !has_margin(analysis) => return None,
        Action::Move(Move::Violation(_)) if analysis.verdict.violations.is_none() => return None,
        Action::Ask(Ask::Requirement) if analysis.spec.requirements.len() < 2 => return None,
        Action::Alter(Alter::Repair(_)) if app.views.why.repairs().is_empty() => return None,
        Action::Circuit(CircuitAction::ToggleBlocks) if document.circuit.is_none() => return None,

        Action::Help(HelpPage::Keys) | Action::Quit | Action::Alter(Alter::Repair(_)) => 0,
        Action::Ask(Ask::Save) => 1,
        Action::Gallery(_) if document.home.is_some() => 1,
        Action::Gallery(_) => return None,
        Action::Alter(Alter::Held) if analysis.may_want_held() => 1,
        Action::Alter(Alter::Held) if analysis.times().is_held() => 6,
        Action::Alter(Alter::Held) => return None,
        Action::Alter(Alter::Undo) => 2,
        Action::Explain if analysis.verdict.holds => 5,
        Action::Explain => 1,
        Action::ToggleMargin | Action::GoToCriticalPoint if view == ViewId::Timeline => 3,
        Action::GoToCriticalPoint if view == ViewId::Why => 5,
        Action::Move(Move::Violation(_)) if view == ViewId::Contract => 6,
        Action::Move(Move::Violation(_)) => 2,
        Action::Ask(Ask::Requirement) => 5,
        Action::Ask(Ask::Lesson) if document.lesson.is_some() => 3,
        Action::Ask(Ask::Lesson) => 9,
        Action::Circuit(CircuitAction::ToggleBlocks) => 3,
        Action::Contract(ContractAction::TogglePractice) if is_teaching => 3,
        Action::Help(HelpPage::Glossary) if is_teaching => 3,
        Action::Contract(ContractAction::TogglePractice) | Action::Alter(Alter::Engine) => 7,
        Action::Alter(Alter::Formula) if is_teaching => 4,
        Action::Alter(Alter::Formula) => 3,
        Action::Move(Move::Position(_)) | Action::MoveRow(_) if view == ViewId::Circuit => 2,
        Action::Move(Move::Position(_)) | Action::MoveRow(_) => 4,

        Action::Cases(CasesAction::OpenFailing(_)) if view == ViewId::Cases => 9,
        Action::Cases(CasesAction::OpenFailing(_)) => 2,
        Action::ShowView(ViewId::Cases) => 5,

        // A view's own keys come before the shared ones.
        _ if scope == Scope::View(view) => 2,
        _ => 8,
    };
    Some(rank)
}
