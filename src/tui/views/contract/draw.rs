//! The Contract view: the tree, what the next step does, and every attachment position by position.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::{
    attachment::{ValueRow, value_rows},
    scene::Scene,
    state::ContractView,
    tree::Drawing,
};
use crate::engine::contraction::{AttachmentKind, History, Live, Method, Vertex};
use crate::formula::NodeId;
use crate::text::counted;
use crate::tui::action::{Action, Move};
use crate::tui::analysis::Analysis;
use crate::tui::canvas::{Canvas, REST, Scrolled, columns, row, rows, width};
use crate::tui::session::Session;
use crate::tui::theme::{self, ACCENT, BAD, CHANGED, GOOD, HOT, KEY, MUTED, PLAIN, STRONG};
use crate::tui::widgets::Strip;

/// The least that the step's pane needs beside the tree, and below it.
const STEP_COLUMNS: usize = 38;
const STEP_ROWS: usize = 6;
/// A border, the ruler and three rows.
const VALUES_ROWS: usize = 7;

/// The panes of the tree, the step and the values. They do not move during a contraction.
fn panes(area: Rect, history: &History) -> ([Rect; 3], Option<Drawing>) {
    let (formula, across, down) = (
        history.formula(),
        usize::from(area.width),
        usize::from(area.height),
    );
    let usual = (formula.len() + 6)
        .min(down * 2 / 5)
        .max(VALUES_ROWS.min(down / 2));
    let step_width = STEP_COLUMNS.max(across / 4);
    for values in [usual, VALUES_ROWS.min(usual)] {
        let (upper, lower) = (
            rows(area, 0, down - values),
            rows(area, down - values, REST),
        );
        if let Some(drawing) = Drawing::fitting(
            formula,
            across.saturating_sub(step_width + 4),
            (down - values).saturating_sub(2),
        ) {
            let split = (drawing.width() + 4).max((across / 2).min(across - step_width));
            let height = (drawing.height() + 4).max(14).min(down - values);
            return (
                [
                    columns(rows(area, 0, height), 0, split),
                    columns(rows(area, 0, height), split, REST),
                    rows(area, height, REST),
                ],
                Some(drawing),
            );
        }
        if let Some(drawing) = Drawing::fitting(
            formula,
            across.saturating_sub(4),
            (down - values).saturating_sub(STEP_ROWS + 2),
        ) {
            let height = drawing.height() + 2;
            return (
                [
                    rows(upper, 0, height),
                    rows(upper, height, STEP_ROWS + 1),
                    rows(
                        area,
                        usize::from(lower.y - area.y).min(height + STEP_ROWS + 1),
                        REST,
                    ),
                ],
                Some(drawing),
            );
        }
    }
    let upper = rows(area, 0, down - usual);
    (
        [
            columns(upper, 0, across / 2),
            columns(upper, across / 2, REST),
            rows(area, down - usual, REST),
        ],
        None,
    )
}

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    view: &ContractView,
    session: &Session,
    analysis: &Analysis,
) {
    let (contracted, playback) = (&analysis.contracted, view);
    let (history, moment) = (&contracted.history, session.moment);
    let selected = history.holder(contracted.nnf_id(session.cursor.node), moment);
    // The step to tell of is the next one, unless the user has picked a node of another step in this round.
    let touches = |&step: &usize| {
        let triple = history.steps[step].triple;
        [triple.leaf, Vertex::Node(triple.parent), triple.sibling].contains(&selected.vertex)
    };
    let picked = (session.has_picked_node && !view.is_asking())
        .then(|| history.coming(moment).find(touches))
        .flatten();
    let step = picked.or(history.coming(moment).next());
    let scene = Scene {
        contracted,
        moment,
        fresh: playback.first_new_step..moment,
        step,
        selected: selected.vertex,
    };
    let follows = match step
        .filter(|_| !session.has_picked_node)
        .map(|step| history.steps[step].triple)
    {
        Some(triple) if matches!(triple.leaf, Vertex::Node(_)) => triple.leaf,
        Some(triple) => Vertex::Node(triple.parent),
        None => selected.vertex,
    };

    let ([tree, told, values], drawing) = panes(area, history);
    let engine = history.method.name();
    let inside = canvas.pane(
        tree,
        &format!(
            "Tree · {engine} engine{}",
            if analysis.document.nnf { " · NNF" } else { "" }
        ),
    );
    match &drawing {
        Some(drawing) => drawing.draw(canvas, inside, &scene),
        None => scene.outline(canvas, inside, follows),
    }
    let kind = |kind: AttachmentKind, name| (theme::kind(kind).0, theme::kind(kind).1, name);
    let last = if history.method == Method::Unary {
        kind(AttachmentKind::Monotone, "monotone")
    } else {
        kind(AttachmentKind::Transducer, "transducer")
    };
    let marks = [
        ("▸━", HOT, "next step"),
        ("▸━", ACCENT, "same round"),
        ("*", CHANGED, "new"),
        ("∅", MUTED, "empty leaf"),
    ];
    canvas.legend(
        tree,
        &[
            &marks[..],
            &[
                kind(AttachmentKind::Constant, "constant"),
                kind(AttachmentKind::Filter, "filter"),
                last,
            ],
        ]
        .concat(),
    );
    draw_step(canvas, told, view, session, analysis, step, selected);
    draw_values(canvas, values, view, session, &scene, follows);
}

fn draw_step(
    canvas: &mut Canvas<'_>,
    pane: Rect,
    view: &ContractView,
    session: &Session,
    analysis: &Analysis,
    step: Option<usize>,
    selected: Live<'_>,
) {
    let (history, playback, position) =
        (&analysis.contracted.history, view, session.cursor.position);
    let (formula, room) = (history.formula(), usize::from(pane.width).saturating_sub(4));
    let lesson = analysis
        .document
        .unedited_lesson()
        .filter(|lesson| !lesson.is_example && playback.practice.is_none());
    let mut parts: Vec<(String, Style)> = Vec::new();
    if let Some(feedback) = view.practice.as_ref().and_then(|p| p.feedback.as_ref()) {
        let right = &feedback.was_right;
        let text = feedback.sentence();
        parts.push((
            format!(
                "{} {text}",
                if *right {
                    "✓ Right:"
                } else {
                    "✗ Not quite:"
                }
            ),
            if *right { GOOD } else { BAD },
        ));
    }
    let mut title = match step {
        Some(step) if view.is_asking() => {
            let top = formula.brief(history.steps[step].triple.top, 60);
            parts.push((
                format!("The next step makes the constant for `{top}`. What is it at position {position}?"),
                STRONG,
            ));
            parts.push((
                "Press `t` for true, or `f` for false. Its operands are in the values below."
                    .into(),
                KEY.not_bold(),
            ));
            "Your turn".to_owned()
        }
        Some(step) => {
            let (round, partial) = (
                history.steps[step].triple.round,
                &history.steps[step].partial,
            );
            parts.push((history.narrate(step), PLAIN));
            let context = history.partial_context(step, room.saturating_sub(5));
            parts.push((
                format!(
                    "f′ = {context}\n{}: {}",
                    partial.kind(),
                    history.reading(partial, position)
                ),
                theme::kind(partial.kind()).1,
            ));
            let place = format!(
                "step {} of {} in round {}",
                step - history.rounds[round].start + 1,
                history.rounds[round].len(),
                round + 1
            );
            if step == session.moment {
                format!("Next: {place}")
            } else {
                format!("Selected: {place}")
            }
        }
        None => {
            let (rounds, value) = (
                counted(history.rounds.len(), "round"),
                history.values.get(0),
            );
            parts.push((format!("After {rounds} one constant is left: the formula's value at every position. At position 1 it is {value}, so the formula {}.", analysis.verdict.word()), PLAIN));
            parts.extend(
                lesson.map(|_| ("`L` goes on to the next lesson.".to_owned(), KEY.not_bold())),
            );
            "Done".to_owned()
        }
    };
    if let Some(function) = selected
        .attachment
        .function()
        .filter(|f| f.kind() != AttachmentKind::Identity && session.has_picked_node)
    {
        let text = format!(
            "`{}` carries `{}`: {}",
            formula.label(selected.place()),
            selected.meaning(formula, 60),
            history.reading(function, position)
        );
        parts.insert(1, (text, MUTED));
    }
    match lesson {
        Some(lesson) if session.moment == 0 && !session.has_picked_node => {
            parts[0].0 = format!("{title}. {}", parts[0].0);
            parts.insert(0, (lesson.text(), PLAIN));
            title = lesson.title().to_owned();
        }
        Some(lesson) => parts.push((lesson.text(), MUTED)),
        None => {}
    }
    let (inside, mut at) = (canvas.pane(pane, &title), 0);
    for (index, (text, style)) in parts.iter().enumerate() {
        // After the first, a paragraph is shown whole or not at all.
        let (left, needed) = (
            usize::from(inside.height).saturating_sub(at),
            Canvas::lines(text, room).len(),
        );
        if index > 0 && needed > left {
            break;
        }
        at += usize::from(index > 0 && needed < left);
        at += canvas.paragraph(rows(inside, at, REST), text, *style);
    }
    match (
        view.practice.as_ref().map(|p| (p.right, p.answered)),
        view.next_beat,
    ) {
        (Some((right, all)), _) => canvas.legend(
            pane,
            &[
                (&format!("{right} of {all}"), KEY, "right"),
                ("space", KEY, "goes on"),
                ("P", KEY, "stops"),
            ],
        ),
        (_, Some(_)) => canvas.legend(pane, &[("playing", KEY, "p pauses")]),
        _ => {}
    }
}

/// The rows of one attachment, with what to call them and the node that a click selects.
struct Entry<'a> {
    rows: Vec<ValueRow<'a>>,
    kind: AttachmentKind,
    /// `None` for the next step's f′.
    live: Option<Live<'a>>,
}

fn draw_values(
    canvas: &mut Canvas<'_>,
    pane: Rect,
    view: &ContractView,
    session: &Session,
    scene: &Scene<'_>,
    follows: Vertex,
) {
    let (history, area) = (&scene.contracted.history, canvas.pane(pane, "Values"));
    let (formula, body) = (history.formula(), rows(area, 2, REST));
    let is_cramped = body.height < 8;
    let mut shown = scene.contracted.shown(scene.moment);
    // An identity says nothing, so it gets a row only where there is room, or when it is looked at.
    if shown.len() + 2 > body.height.into() {
        shown.retain(|live| {
            live.attachment.kind() != AttachmentKind::Identity || live.vertex == follows
        });
    }
    let followed = shown
        .iter()
        .position(|live| live.vertex == follows)
        .unwrap_or(0);
    let near = followed.saturating_sub(100)..shown.len().min(followed + 100);
    let entries = shown[near.clone()].iter().map(|&live| Entry {
        rows: value_rows(history, Ok(live.attachment), is_cramped),
        kind: live.attachment.kind(),
        live: Some(live),
    });
    let mut entries: Vec<Entry<'_>> = entries.collect();
    let partial = scene
        .step
        .filter(|_| !view.is_asking())
        .map(|step| &history.steps[step].partial);
    let after = (followed - near.start + 1).min(entries.len());
    entries.splice(
        after..after,
        partial.map(|partial| Entry {
            rows: value_rows(history, Err(partial), false),
            kind: partial.kind(),
            live: None,
        }),
    );
    let top = |index: usize| {
        entries
            .iter()
            .take(index)
            .map(|entry| entry.rows.len())
            .sum::<usize>()
    };
    // Unless the user has picked a node, the function that the step's parent carries is shown from its start.
    let parent = scene
        .step
        .filter(|_| !session.has_picked_node)
        .map(|step| Vertex::Node(history.steps[step].triple.parent));
    let carrier = entries.iter().position(|entry| {
        entry.kind != AttachmentKind::Identity
            && entry.live.map(|live| live.vertex) == parent
            && parent.is_some()
    });
    let first = carrier.unwrap_or(after).min(after.saturating_sub(1));
    let visible = canvas.scroll(
        Scrolled::Values,
        body,
        top(first)..top(after + 1),
        top(entries.len()),
    );

    let label_width = (width(&formula.brief(formula.root(), 60)) + 16)
        .clamp(28, 56)
        .min(usize::from(area.width) * 2 / 5);
    let times = history.problem.times();
    let strip = Strip::following(
        canvas,
        columns(area, label_width + 1, REST),
        times.len(),
        session.zoom,
        session.cursor.position,
    );
    strip.ruler(canvas, area, times, session.cursor.position);
    let all = entries
        .iter()
        .flat_map(|entry| entry.rows.iter().map(move |values| (entry, values)));
    for (index, (entry, values)) in all.skip(visible.start).take(visible.len()).enumerate() {
        let (line, (glyph, colour)) = (row(body, index), theme::kind(entry.kind));
        let labels = columns(line, 0, label_width);
        let room = canvas
            .put_right(
                labels,
                &values.tag,
                if values.part.is_some() || glyph.is_empty() {
                    MUTED
                } else {
                    colour
                },
            )
            .saturating_sub(3);
        let (text, style) = match (&values.part, entry.live) {
            (Some(part), _) => (format!("  {part}"), MUTED),
            (None, Some(live)) if glyph.is_empty() => (formula.label(live.place()), PLAIN),
            (None, Some(live)) => (live.meaning(formula, room), PLAIN),
            (None, None) => (
                format!(
                    "f′ {}",
                    scene
                        .step
                        .map(|step| history.partial_context(step, room.saturating_sub(3)))
                        .unwrap_or_default()
                ),
                HOT.not_bold(),
            ),
        };
        let is_selected =
            values.part.is_none() && entry.live.is_some_and(|live| live.vertex == scene.selected);
        canvas.put(
            labels,
            0,
            if values.part.is_none() { glyph } else { "" },
            colour,
        );
        canvas.put(
            columns(labels, 2, room),
            0,
            &text,
            if is_selected {
                ACCENT.bold().reversed()
            } else {
                style
            },
        );
        let node: Option<NodeId> = entry.live.map(|live| scene.contracted.origin(live.place()));
        let marks = session
            .analysis
            .as_ref()
            .zip(node)
            .map(|(analysis, node)| analysis.marks(node))
            .unwrap_or_default();
        values.draw(canvas, line, strip, times, session.cursor.position, &marks);
        canvas.on_click(
            labels,
            Action::Move(Move::Select {
                node,
                position: None,
            }),
        );
        strip.on_click(canvas, line, node);
    }
    let symbols = [
        ("⊤⊥", GOOD, "fixed"),
        ("=", theme::kind(AttachmentKind::Filter).1, "input"),
        ("¬", theme::kind(AttachmentKind::Filter).1, "negated"),
    ];
    let gain = if session.theme.ascii {
        scene.contracted.gain.replace('≥', ">=")
    } else {
        scene.contracted.gain.clone()
    };
    canvas.legend(pane, &[&[(&*gain, PLAIN, "")], &symbols[..]].concat());
}
