//! The lines of each page of the help.

use ratatui::style::Style;

use crate::text::{counted, printable, wrapped};
use crate::tui::action::ViewId;
use crate::tui::analysis::Analysis;
use crate::tui::keys::Scope;
use crate::tui::session::Session;
use crate::tui::theme::{DOUBT, INVITING, MUTED, PLAIN, STRONG};

/// Each line is a heading, or a term, a tab and its meaning.
const GLOSSARY: &str = include_str!("../../../../assets/glossary.txt");
const ON_OPEN_VALUES: &str =
    "An open value is one that a longer trace could change; \"so far\" marks such a verdict.";

/// The columns for a key or a term.
pub const TERM_WIDTH: usize = 14;
/// A formula and its reading are cut off after this many columns.
const MAX_FORMULA_WIDTH: usize = 2000;
/// At most this many runs of violations are listed.
const MOST_RUNS: usize = 12;

/// A line of a page.
pub struct Line {
    /// A key or a term. If there is one, the text is indented.
    pub term: Option<&'static str>,
    pub text: String,
    pub style: Style,
}

impl Line {
    fn entry(term: &'static str, text: impl Into<String>) -> Self {
        Self {
            term: Some(term),
            text: text.into(),
            style: PLAIN,
        }
    }

    fn text(text: impl Into<String>, style: Style) -> Self {
        Self {
            term: None,
            text: text.into(),
            style,
        }
    }

    fn blank() -> Self {
        Self::text("", PLAIN)
    }
}

/// The table of keys, with those of the `current` view first.
pub fn keys(current: ViewId, session: &Session) -> Vec<Line> {
    let mut lines = Vec::new();
    if session.document.lacks_trace {
        add_keys(&mut lines, "In the gallery of examples", &Scope::IN_GALLERY);
        add_keys(&mut lines, "In the formula editor", &[Scope::Editor]);
        return lines;
    }
    add_view_keys(&mut lines, current);
    if session.case_list().is_some() {
        add_keys(
            &mut lines,
            "Among the cases, in every view",
            &[Scope::AmongCases],
        );
    }
    add_keys(&mut lines, "Moving, in every view", &[Scope::Moving]);
    add_keys(&mut lines, "What if", &[Scope::Changing]);
    add_keys(&mut lines, "Files", &[Scope::Files]);
    add_keys(&mut lines, "General", &[Scope::General, Scope::Always]);
    for view in session.tabs() {
        if view != current {
            add_view_keys(&mut lines, view);
        }
    }
    add_keys(&mut lines, "In the gallery of examples", &[Scope::Gallery]);
    add_keys(&mut lines, "In the formula editor", &[Scope::Editor]);

    lines.push(Line::text("Mouse", STRONG));
    lines.push(Line::entry("click", "select, or press what is named"));
    lines.push(Line::entry(
        "wheel",
        "scroll positions, or rows over labels",
    ));
    lines
}

fn add_view_keys(lines: &mut Vec<Line>, view: ViewId) {
    let heading = format!("{}: {}", view.name(), view.summary());
    add_keys(lines, &heading, &[Scope::View(view)]);
}

fn add_keys(lines: &mut Vec<Line>, heading: &str, scopes: &[Scope]) {
    lines.push(Line::text(heading, STRONG));
    for binding in scopes.iter().flat_map(|scope| scope.bindings()) {
        lines.push(Line::entry(binding.label, binding.help));
    }
    lines.push(Line::blank());
}

/// The words and symbols, wrapped at `width`.
pub fn glossary(width: usize) -> Vec<Line> {
    let meaning_width = width.saturating_sub(TERM_WIDTH).max(1);
    let mut lines = Vec::new();
    for source_line in GLOSSARY.lines() {
        let Some((term, meaning)) = source_line.split_once('\t') else {
            lines.push(Line::text(source_line, STRONG));
            continue;
        };
        for (index, part) in wrapped(meaning, meaning_width).into_iter().enumerate() {
            let term = if index == 0 { term } else { " " };
            lines.push(Line::entry(term, part));
        }
    }
    lines
}

/// All that is known about the open trace and formula, wrapped at `width`.
pub fn about(session: &Session, width: usize) -> Vec<Line> {
    let name = &session.document.loader.source.name;
    let paragraphs = match &session.analysis {
        Some(analysis) => describe(name, analysis),
        None => vec![Line::text(name, STRONG)],
    };
    let mut lines = Vec::new();
    for paragraph in paragraphs {
        if !lines.is_empty() {
            lines.push(Line::blank());
        }
        let safe_lines: Vec<_> = paragraph.text.split('\n').map(printable).collect();
        for part in wrapped(&safe_lines.join("\n"), width.max(1)) {
            lines.push(Line::text(part, paragraph.style));
        }
    }
    lines
}

/// The paragraphs about `analysis`, each as one long line.
fn describe(trace_name: &str, analysis: &Analysis) -> Vec<Line> {
    let trace = analysis.trace();
    let mut positions = counted(trace.len(), "position");
    if trace.times.is_held() {
        let rows = counted(trace.rows().len(), "row");
        positions = format!("{rows}, held in {}", counted(trace.len(), "piece"));
    }
    let heading = match analysis.key() {
        Some(key) => format!("{trace_name}, case {key}, {positions}"),
        None => format!("{trace_name}, {positions}"),
    };
    let mut paragraphs = vec![Line::text(heading, STRONG)];
    if let Some(list) = &analysis.cases {
        paragraphs.push(Line::text(list.counts.to_string(), PLAIN));
    }
    for notice in &analysis.notices {
        let style = if notice.is_warning() { DOUBT } else { PLAIN };
        paragraphs.push(Line::text(notice.to_string(), style));
    }

    let formula = analysis.formula();
    let text = formula.brief(formula.root(), MAX_FORMULA_WIDTH);
    paragraphs.push(Line::text(text, INVITING));
    paragraphs.push(Line::text(formula.english(MAX_FORMULA_WIDTH), PLAIN));
    if let Some(violations) = &analysis.verdict.violations {
        for place in violations.places(analysis.trace(), MOST_RUNS) {
            paragraphs.push(Line::text(place, PLAIN));
        }
    }

    let nodes = counted(formula.len(), "node");
    let gain = &analysis.contracted.gain;
    paragraphs.push(Line::text(format!("{nodes}, {gain}"), MUTED));
    paragraphs.push(Line::text(ON_OPEN_VALUES, MUTED));
    if let Some(lesson) = analysis.document.lesson {
        paragraphs.push(Line::text(lesson.text(), PLAIN));
    }
    paragraphs
}
