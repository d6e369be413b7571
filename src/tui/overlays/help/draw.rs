//! The long texts: the keys, the glossary, and everything that is known about the open formula.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::tui::overlays::menu::centred;

use crate::text::counted;
use crate::tui::action::ViewId;
use crate::tui::canvas::{Canvas, REST, Scrolled, columns, row};
use crate::tui::keys::{BINDINGS, Scope};
use crate::tui::session::Session;
use crate::tui::theme::{DOUBT, KEY, MUTED, PLAIN, STRONG};

/// A line: what stands in the narrow first column, the rest, and the rest's style.
type Line = (&'static str, String, Style);

const COLUMN: usize = 52;
/// The columns for a key or a term.
const TERM: usize = 14;

pub fn keys(canvas: &mut Canvas<'_>, area: Rect, current: ViewId, first: usize) {
    let purpose = |view: ViewId| format!("{}: {}", view.name(), view.summary());
    let others = ViewId::TABS
        .into_iter()
        .filter(|&view| view != current)
        .map(|view| (Scope::View(view), purpose(view)));
    let shared = [
        (Scope::Moving, "Moving, in every view"),
        (Scope::Changing, "What if"),
        (Scope::Files, "Files"),
        (Scope::General, "General"),
        (Scope::Always, ""),
    ]
    .map(|(scope, heading)| (scope, heading.to_owned()));
    let sections = [(Scope::View(current), purpose(current))]
        .into_iter()
        .chain(shared)
        .chain(others)
        .chain([(Scope::Editor, "In the formula editor".to_owned())]);
    let mut lines: Vec<Line> = Vec::new();
    for (scope, heading) in sections {
        if !heading.is_empty() {
            lines.extend((!lines.is_empty()).then(|| ("", String::new(), PLAIN)));
            lines.push(("", heading.to_owned(), STRONG));
        }
        lines.extend(
            BINDINGS
                .iter()
                .filter(|binding| binding.scope == scope)
                .map(|binding| (binding.label, binding.help.to_owned(), PLAIN)),
        );
    }
    lines.extend(
        [
            ("", "", PLAIN),
            ("", "Mouse", STRONG),
            ("click", "select, or press what is named", PLAIN),
            ("wheel", "scroll positions, or rows over labels", PLAIN),
        ]
        .map(|(a, b, c)| (a, b.to_owned(), c)),
    );
    let wanted = lines
        .len()
        .div_ceil(usize::from(area.height).saturating_sub(2).max(1));
    show(
        canvas,
        area,
        "Keys",
        &lines,
        (
            wanted
                .min(usize::from(area.width).saturating_sub(4) / COLUMN)
                .max(1),
            COLUMN,
        ),
        first,
    );
}

/// The glossary. Each line of its file is a heading, or a term, a tab and its meaning.
pub fn words(canvas: &mut Canvas<'_>, area: Rect, first: usize) {
    let room = usize::from(area.width).saturating_sub(4).min(100);
    let entries = include_str!("../../../../assets/glossary.txt")
        .lines()
        .flat_map(|line| match line.split_once('\t') {
            None => vec![("", line.to_owned(), STRONG)],
            Some((term, meaning)) => {
                let lines = crate::text::wrapped(meaning, room.saturating_sub(TERM).max(1))
                    .into_iter()
                    .enumerate();
                lines
                    .map(|(index, line)| (if index == 0 { term } else { " " }, line, PLAIN))
                    .collect()
            }
        });
    show(
        canvas,
        area,
        "Words and symbols",
        &entries.collect::<Vec<Line>>(),
        (1, room),
        first,
    );
}

pub fn notices(canvas: &mut Canvas<'_>, area: Rect, session: &Session, first: usize) {
    let room = usize::from(area.width).saturating_sub(4).min(110);
    let mut paragraphs = vec![(session.document.loader.source.name.clone(), STRONG)];
    if let Some(analysis) = &session.analysis {
        let (formula, verdict) = (analysis.formula(), &analysis.verdict);
        paragraphs[0].0 += &format!(", {}", counted(analysis.trace().len(), "position"));
        paragraphs.extend(analysis.notices.iter().map(|notice| {
            (
                notice.to_string(),
                if !notice.is_warning() { PLAIN } else { DOUBT },
            )
        }));
        paragraphs.extend([
            (formula.brief(formula.root(), 2000), KEY.not_bold()),
            (formula.english(2000), PLAIN),
        ]);
        let places = verdict
            .violations
            .iter()
            .flat_map(|found| found.places(analysis.times(), 12));
        paragraphs.extend(places.map(|line| (line, PLAIN)));
        let open = "An open value is one that a longer trace could change; \"so far\" marks such a verdict.";
        paragraphs.extend([
            (
                format!(
                    "{}, {}",
                    counted(formula.len(), "node"),
                    analysis.contracted.gain
                ),
                MUTED,
            ),
            (open.to_owned(), MUTED),
        ]);
        paragraphs.extend(
            analysis
                .document
                .lesson
                .map(|lesson| (lesson.text(), PLAIN)),
        );
    }
    let wrapped = paragraphs.iter().flat_map(|(text, style)| {
        crate::text::wrapped(&crate::text::printable(text), room.max(1))
            .into_iter()
            .chain([String::new()])
            .map(|line| ("", line, *style))
    });
    let lines: Vec<Line> = wrapped.collect();
    show(
        canvas,
        area,
        "About this check",
        &lines[..lines.len() - 1],
        (1, room),
        first,
    );
}

/// Shows `lines` in `count` columns of `across` each, scrolled to `first`.
fn show(
    canvas: &mut Canvas<'_>,
    area: Rect,
    title: &str,
    lines: &[Line],
    (count, across): (usize, usize),
    first: usize,
) {
    let down = lines.len().div_ceil(count);
    let inside = canvas.overlay(centred(area, count * across + 4, down + 2), title);
    canvas.frame.max_help_scroll = down.saturating_sub(inside.height.into());
    let shown = canvas.scroll(
        Scrolled::Overlay,
        inside,
        first..first + usize::from(inside.height),
        down,
    );
    for (index, (key, text, style)) in lines
        .iter()
        .enumerate()
        .filter(|(index, _)| shown.contains(&(index % down)))
    {
        let line = columns(
            row(inside, index % down - shown.start),
            index / down * across,
            if count > 1 { across } else { REST },
        );
        canvas.put(line, 0, key, KEY);
        canvas.put(line, if key.is_empty() { 0 } else { TERM }, text, *style);
    }
}
