//! The Circuit view of a transducer: one stage as the paper's planar lattice of gates.

use ratatui::layout::Rect;

use super::stage::{ShownStage, selected_stage};
use crate::bits::Bits;
use crate::engine::contraction::{AttachmentKind, Gate, Known, Lattice, Output};
use crate::formula::NodeId;
use crate::time::{Position, Run};
use crate::tui::action::Action;
use crate::tui::analysis::Analysis;
use crate::tui::canvas::{Canvas, REST, columns, row, rows};
use crate::tui::session::Session;
use crate::tui::theme::{self, GOOD, HOT, KEY, MUTED, PLAIN};
use crate::tui::widgets::Strip;

const LABELS: usize = 12;
/// The rows above the gates and below them.
const ABOVE: usize = 4;
const BELOW: usize = 3;

pub fn draw(canvas: &mut Canvas<'_>, pane: Rect, session: &Session, analysis: &Analysis) {
    let Some(ShownStage {
        stage,
        input: operand,
    }) = selected_stage(session, analysis)
    else {
        let inside = canvas.pane(pane, "Circuit");
        let text = "This formula has no transducer: Boolean operators, `X` and `Y` only make filters. Any of `F G O H U R S T W M` makes one; `e` edits the formula, and `L` has the paper's figure.";
        canvas.paragraph(inside, text, PLAIN);
        return;
    };
    let (history, cursor) = (&analysis.contracted.history, session.cursor.position);
    let (formula, times, input) = (
        history.formula(),
        analysis.times(),
        &*analysis.contracted.evaluated.truths[operand].value,
    );
    let area = canvas.pane(
        pane,
        &format!(
            "Circuit of {}",
            formula.context(stage.operator, Some(operand), 60)
        ),
    );
    draw_chain(canvas, row(area, 0), session, analysis, stage.operator);
    let area = rows(area, 1, REST);
    let zoom = if times.len() * 6 + LABELS <= area.width.into() {
        1
    } else {
        2
    };
    let outputs = Strip::following(
        canvas,
        columns(area, LABELS, REST),
        times.len(),
        Some(session.zoom.map_or(zoom, |zoom| zoom.min(3))),
        cursor,
    );
    let (lattice, selected) = (
        Lattice::new(&stage, times, outputs.indices()),
        stage.output(times, cursor),
    );
    let cone = if let Output::Window(run) = selected {
        Some(Gate(run))
    } else {
        None
    };
    // A window may lie further from its output than the screen is wide, and then the inputs scroll by themselves.
    let tap = cone
        .map(|gate| lattice.column(gate).index())
        .filter(|&tap| outputs.middle(tap).is_none());
    let lead = stage
        .until
        .direction
        .pick(outputs.capacity() / 4, outputs.capacity() * 3 / 4);
    let inputs = tap.map_or(outputs, |tap| outputs.starting_at(tap.saturating_sub(lead)));

    let tallest = lattice.taps().map(Gate::height).max().unwrap_or(1);
    let levels = tallest
        .min(usize::from(area.height).saturating_sub(ABOVE + BELOW) / 2)
        .max(1);
    let gates = rows(area, ABOVE, 2 * levels);
    let label = |canvas: &mut Canvas<'_>, index: usize, text: &str| {
        canvas.put(columns(row(area, index), 0, LABELS - 1), 0, text, MUTED)
    };
    let digit = |value: bool| {
        (
            u8::from(value).to_string(),
            if value { GOOD.bold() } else { MUTED },
        )
    };
    let value_of = |output: Output| match output {
        Output::Constant(value) => value,
        Output::Window(run) => lattice.value(Gate(run), input),
    };
    for (index, text) in [
        (0, "position"),
        (1, "output"),
        (2, "reads"),
        (ABOVE + 2 * levels - 1, "input •"),
        (ABOVE + 2 * levels, "position"),
        (ABOVE + 2 * levels + 1, "time"),
    ] {
        label(canvas, index, text);
    }
    outputs.labels(canvas, row(area, 0), cursor, |position| {
        position.to_string()
    });
    outputs.texts(canvas, row(area, 1), |range| {
        let (text, style) = digit(value_of(lattice.outputs[range.start - outputs.first].1));
        (
            text,
            if range.start == cursor.index() {
                HOT.reversed()
            } else {
                style
            },
        )
    });
    outputs.texts(canvas, row(area, 2), |range| {
        let text = match lattice.outputs[range.start - outputs.first].1 {
            Output::Constant(value) => if value { "⊤" } else { "⊥" }.to_owned(),
            Output::Window(run) => [run.to_string(), format!("{}…", run.first)]
                .into_iter()
                .find(|text| text.chars().count() < outputs.cell)
                .unwrap_or_else(|| "…".into()),
        };
        (
            text,
            if range.start == cursor.index() {
                HOT
            } else {
                theme::kind(AttachmentKind::Transducer).1
            },
        )
    });
    outputs.on_click(canvas, rows(area, 0, ABOVE), None);
    draw_gates(canvas, gates, inputs, &lattice, input, cone);
    if let Some(cone) = cone {
        draw_wire(
            canvas,
            outputs.within(rows(area, ABOVE - 1, 2 * levels + 1)),
            outputs.middle(cursor.index()),
            inputs.middle(lattice.column(cone).index()),
            cone.height(),
        );
    }
    let below = rows(area, ABOVE + 2 * levels, REST);
    inputs.labels(canvas, row(below, 0), cursor, |position| {
        position.to_string()
    });
    inputs.labels(canvas, row(below, 1), cursor, |position| {
        times.short(position)
    });
    inputs.on_click(canvas, rows(area, ABOVE, 2 * levels + BELOW), None);
    if let Known::Left(known) | Known::Right(known) = &stage.known {
        let name = formula[stage.operator]
            .children()
            .find(|&child| child != operand)
            .map(|child| formula.brief(child, LABELS - 1));
        label(canvas, ABOVE + 2 * levels + 2, &name.unwrap_or_default());
        inputs.texts(canvas, row(below, 2), |range| digit(known.get(range.start)));
    }
    let reading = match selected {
        Output::Constant(value) => format!("output {cursor} is {value} whatever the inputs"),
        Output::Window(run) if run.is_single() => {
            format!("output {cursor} copies input {run}: {}", value_of(selected))
        }
        Output::Window(run) => {
            format!(
                "output {cursor} is the {} of inputs {run}: {}",
                stage.gate_name(),
                value_of(selected)
            )
        }
    };
    let cut = (levels < tallest).then(|| format!("{levels} of {tallest} levels fit"));
    let gate = if stage.is_or() { "∨" } else { "∧" };
    let legend = [
        (&*reading, HOT, ""),
        (
            cut.as_deref().unwrap_or("[ ]"),
            PLAIN,
            if cut.is_some() { "" } else { "feeds an output" },
        ),
        (gate, PLAIN, stage.gate_name()),
    ];
    canvas.legend(pane, &legend);
}

/// The stages of the chain that `operator` belongs to, at this moment or else when it is first attached.
fn draw_chain(
    canvas: &mut Canvas<'_>,
    line: Rect,
    session: &Session,
    analysis: &Analysis,
    operator: NodeId,
) {
    let history = &analysis.contracted.history;
    let moment = session
        .moment
        .max(history.step_of(operator).map_or(0, |step| step + 1));
    let chain: Vec<NodeId> = history
        .holder(operator, moment)
        .attachment
        .function()
        .into_iter()
        .flat_map(|f| f.stages())
        .map(|stage| stage.operator)
        .collect();
    let Some(own) = chain
        .iter()
        .position(|&id| id == operator)
        .filter(|_| chain.len() > 1)
    else {
        let (own, all) = (
            analysis
                .contracted
                .staged()
                .take_while(|&id| id != operator)
                .count()
                + 1,
            analysis.contracted.staged().count(),
        );
        canvas.put(
            line,
            0,
            &format!("stage {own} of {all}; the inputs are what • turns out to be"),
            MUTED,
        );
        return;
    };
    let mut at = canvas.put(
        line,
        0,
        &format!("stage {} of {} in its chain: input", own + 1, chain.len()),
        MUTED,
    );
    for &id in chain.iter().skip(own.saturating_sub(3)).take(12) {
        let start = canvas.put(line, at, " → ", MUTED);
        at = canvas.put(
            line,
            start,
            &history.formula().label(id),
            if id == operator {
                KEY.reversed()
            } else {
                PLAIN
            },
        );
        canvas.on_click(
            columns(line, start, at - start),
            Action::select_node(analysis.contracted.origin(id)),
        );
    }
}

/// The gates from the inputs up, two rows a level, with the `cone` of the selected output lit.
fn draw_gates(
    canvas: &mut Canvas<'_>,
    area: Rect,
    strip: Strip,
    lattice: &Lattice<'_>,
    input: &Bits,
    cone: Option<Gate>,
) {
    let (area, levels, direction) = (
        strip.within(area),
        usize::from(area.height) / 2,
        lattice.stage.until.direction,
    );
    for (index, height) in strip
        .indices()
        .flat_map(|index| (1..=levels).map(move |height| (index, height)))
    {
        let own = Run::at(Position::from_index(index));
        let (Some(gate), Some(middle)) = (
            lattice
                .gate(own.first, height)
                .or((height == 1).then_some(Gate(own))),
            strip.middle(index),
        ) else {
            continue;
        };
        let (value, is_lit) = (
            lattice.value(gate, input),
            cone.is_some_and(|cone| gate.is_under(cone)),
        );
        let (line, wire) = (2 * (levels - height) + 1, if is_lit { HOT } else { MUTED });
        let sign = if height == 1 {
            ""
        } else if lattice.stage.is_or() {
            "∨"
        } else {
            "∧"
        };
        let (style, text) = (
            if is_lit {
                HOT.reversed()
            } else if value {
                GOOD.bold()
            } else {
                PLAIN
            },
            format!("{sign}{}", u8::from(value)),
        );
        let end = canvas.put(row(area, line), middle, &text, style);
        if lattice.taps().any(|tap| tap == gate) && middle > 0 {
            canvas.put(row(area, line), middle - 1, "[", wire);
            canvas.put(row(area, line), end, "]", wire);
        }
        if gate.operands().is_some() {
            canvas.put(
                row(area, line + 1),
                middle,
                if is_lit { "┃" } else { "│" },
                wire,
            );
            if let Some(slant) = direction.pick(
                Some(middle + strip.cell.div_ceil(2)),
                middle.checked_sub(strip.cell / 2),
            ) {
                canvas.put(row(area, line + 1), slant, direction.pick("╲", "╱"), wire);
            }
        }
        if height == levels && lattice.gate(own.first, height + 1).is_some() {
            canvas.put(row(area, 0), middle, "┊", wire);
        }
    }
}

/// The wire from the selected output, in the column `from`, down to its gate at `height` in the column `to`.
fn draw_wire(
    canvas: &mut Canvas<'_>,
    area: Rect,
    from: Option<usize>,
    to: Option<usize>,
    height: usize,
) {
    let (Some(from), Some(to)) = (from, to) else {
        return;
    };
    let across = "━".repeat(from.abs_diff(to).saturating_sub(1));
    let text = if from < to {
        format!("┗{across}┓")
    } else if to < from {
        format!("┏{across}┛")
    } else {
        "┃".to_owned()
    };
    canvas.put(row(area, 0), from.min(to), &text, HOT);
    // It passes the taller gates of its column by their wires.
    let gate = usize::from(area.height).saturating_sub(2 * height - 1);
    for line in 1..gate {
        if line % 2 == 1 || canvas.is_blank(row(area, line), to) {
            canvas.put(row(area, line), to, "┃", HOT);
        }
    }
}
