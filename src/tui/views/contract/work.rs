//! The pane that shows a function at work: its output on top, its links, and its input below.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::cone::{Cone, IndexSet, MOST_FOLLOWED};
use super::flow::{Layer, Part, Vector};
use super::panes::VALUES;
use super::scene::{Scene, carries_function};
use super::value_rows::filter_tag;
use super::values::{MAX_CELL_WIDTH, labels_width};
use super::work_cells::WorkCells;
use super::work_rows::{Subject, Work, WorkRow};
use crate::engine::contraction::{AttachmentKind, Live};
use crate::text::{counted, grouped};
use crate::time::{Position, Run};
use crate::tui::analysis::Analysis;
use crate::tui::area::{columns, columns_from, row, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::strip::Strip;
use crate::tui::theme::{self, FILTER, GOOD, Glyph, HOT, KEY, MUTED, PLAIN, STRONG};
use crate::tui::widgets::{Labels, Legend, Pane, Ruler};

/// The columns before a label, for a glyph.
const GLYPH_WIDTH: usize = 2;
/// More runs of deciding inputs than this are only counted.
const MOST_RUNS_NAMED: usize = 3;
/// The columns for a node's name in the title.
const TITLE_NAME_WIDTH: usize = 40;

/// What is written to the left of a row's cells.
struct RowName {
    glyph: Glyph,
    text: Span<'static>,
}

/// What the pane is drawn from.
pub struct WorkPane<'a> {
    scene: &'a Scene<'a>,
    session: &'a Session,
    analysis: &'a Analysis,
    work: Work<'a>,
    cone: Cone,
}

impl<'a> WorkPane<'a> {
    pub fn new(scene: &'a Scene<'a>, session: &'a Session, analysis: &'a Analysis) -> Self {
        let work = Work::new(scene);
        let times = scene.history().problem.times();
        Self {
            scene,
            session,
            analysis,
            cone: Cone::new(&work.flow, times, session.cursor.position),
            work,
        }
    }

    fn cursor(&self) -> Position {
        self.session.cursor.position
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect) {
        let area = Pane::new(&self.title()).open(canvas, pane);
        let times = self.scene.history().problem.times();
        let strip_area = columns_from(area, labels_width(self.scene.formula(), area) + 1);
        let strip = Strip::filling(strip_area, times.len(), self.session.zoom, MAX_CELL_WIDTH);
        let strip = canvas.scroll_strip(strip, self.cursor());

        let list = self.draw_ruler(canvas, area, strip);
        let cells = WorkCells {
            strip,
            times,
            cone: &self.cone,
        };
        for (index, shown) in self.work.rows(list.height.into()).into_iter().enumerate() {
            self.draw_row(canvas, row(list, index), shown, &cells);
        }
        canvas.render(self.legend(), pane);
    }

    /// Draws the positions, and the times unless the links need that row. Gives the rows below.
    fn draw_ruler(&self, canvas: &mut Canvas<'_>, area: Rect, strip: Strip) -> Rect {
        let cursor = self.cursor();
        if self.work.full_height() + Ruler::HEIGHT <= area.height.into() {
            let times = self.scene.history().problem.times();
            let ruler = Ruler {
                strip,
                times,
                cursor,
            };
            canvas.render_stateful(ruler, area);
            return rows_from(area, Ruler::HEIGHT);
        }
        let line = row(area, 0);
        canvas.put(strip.label_area(line), 0, "position", MUTED);
        canvas.render(Labels::positions(strip, cursor), line);
        canvas.on_click_cells(line, strip, None);
        rows_from(area, 1)
    }

    fn vector(&self, index: usize) -> Vector<'a> {
        match self.work.flow.layers.get(index) {
            Some(layer) => layer.output,
            None => self.work.flow.input(),
        }
    }

    fn draw_row(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        shown: WorkRow<'_>,
        cells: &WorkCells<'_>,
    ) {
        let names = cells.strip.label_area(line);
        match shown {
            WorkRow::Blank => {}
            WorkRow::Gap(links) => {
                let mut text = format!("┆ {} more", counted(links, "link"));
                if self.session.enlarged != Some(VALUES) {
                    text += "; z enlarges";
                }
                canvas.put(line, 0, &text, MUTED);
            }
            WorkRow::Link(index) => {
                self.draw_link_name(canvas, names, &self.work.flow.layers[index]);
                cells.draw_link(canvas, line, self.work.flow.layers[index].part, index);
                canvas.on_click_cells(line, cells.strip, None);
            }
            WorkRow::Vector(index) => {
                self.draw_vector_name(canvas, names, index);
                self.draw_vector(canvas, line, index, cells);
            }
            WorkRow::Merged(index) => {
                self.draw_link_name(canvas, names, &self.work.flow.layers[index]);
                self.draw_vector(canvas, line, index, cells);
            }
            WorkRow::Leaf(live) => self.draw_leaf(canvas, line, live, cells),
        }
    }

    /// A click on a vector keeps the node, so that the flow stays as it is.
    fn draw_vector(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        index: usize,
        cells: &WorkCells<'_>,
    ) {
        let vector = self.vector(index);
        let origin = vector.node().map(|id| self.scene.contracted.origin(id));
        let marks = origin.map(|node| self.analysis.marks(node));
        let marks = marks.unwrap_or_default();
        cells.draw_values(canvas, line, vector, &marks);
        cells.draw_cone(canvas, line, vector, index, &marks);
        canvas.on_click_cells(line, cells.strip, None);
    }

    fn draw_vector_name(&self, canvas: &mut Canvas<'_>, area: Rect, index: usize) {
        let count = self.work.flow.layers.len();
        let is_input = index == count && self.work.flow.omitted == 0;
        let is_known = self.work.flow.is_input_known;
        let tag = if count == 0 && is_known {
            "constant"
        } else if count == 0 {
            "not known yet"
        } else if index == 0 {
            "out"
        } else if is_input {
            "in"
        } else {
            ""
        };
        let glyph = if is_input && is_known {
            theme::attachment(AttachmentKind::Constant)
        } else if is_input {
            Glyph::new("•", PLAIN)
        } else {
            Glyph::NONE
        };
        let style = if index == 0 { STRONG } else { PLAIN };
        draw_name(canvas, area, Span::styled(tag, MUTED), |room| {
            let text = match self.vector(index) {
                Vector::Of { node, .. } => self.scene.formula().brief(node, room),
                Vector::UpTo(cut) => format!("true up to {}", grouped(cut)),
            };
            let text = Span::styled(text, style);
            RowName { glyph, text }
        });
    }

    fn draw_link_name(&self, canvas: &mut Canvas<'_>, area: Rect, layer: &Layer<'_>) {
        let formula = self.scene.formula();
        let (kind, tag) = match layer.part {
            Part::Filter(filter) => (AttachmentKind::Filter, filter_tag(filter)),
            Part::Stage(stage) => (AttachmentKind::Transducer, stage.gate_name().to_owned()),
            Part::Table(monotone) => (AttachmentKind::Monotone, monotone.witness_name()),
        };
        let glyph = theme::attachment(kind);
        let prefix = if layer.is_partial { "f′ " } else { "" };
        draw_name(canvas, area, Span::styled(tag, glyph.style), |room| {
            let room = room.saturating_sub(width(prefix));
            let context = match (layer.part, layer.output.node(), layer.input.node()) {
                (_, Some(top), Some(hole)) => formula.context(top, Some(hole), room),
                (Part::Table(monotone), ..) => format!("g ∘ {}", formula.label(monotone.operator)),
                _ => "outer".to_owned(),
            };
            let text = Span::styled(format!("{prefix}{context}"), glyph.style);
            RowName { glyph, text }
        });
    }

    fn draw_leaf(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        live: Live<'_>,
        cells: &WorkCells<'_>,
    ) {
        let Some(values) = live.attachment.constant() else {
            return;
        };
        let is_taken = |step: usize| self.scene.history().steps[step].triple.leaf == live.vertex;
        let tag = match self.work.subject {
            Subject::Step(step) if is_taken(step) => "fixes f′",
            Subject::Step(_) => "other leaf",
            Subject::Node(_) => "constant",
        };
        let names = cells.strip.label_area(line);
        draw_name(canvas, names, Span::styled(tag, MUTED), |room| RowName {
            glyph: theme::attachment(AttachmentKind::Constant),
            text: Span::raw(live.meaning(self.scene.formula(), room)),
        });

        let node = live.top;
        let origin = self.scene.contracted.origin(node);
        let marks = self.analysis.marks(origin);
        cells.draw_values(canvas, line, Vector::Of { node, values }, &marks);
        canvas.on_click(names, self.scene.select(node));
        canvas.on_click_cells(line, cells.strip, Some(origin));
    }

    fn title(&self) -> String {
        let history = self.scene.history();
        let name = match self.work.subject {
            Subject::Step(step) => {
                let round = history.steps[step].triple.round;
                let number = step - history.rounds[round].start + 1;
                format!("step {number} of round {}", round + 1)
            }
            Subject::Node(live) if carries_function(live) => {
                live.meaning(self.scene.formula(), TITLE_NAME_WIDTH)
            }
            Subject::Node(_) => return "Values".to_owned(),
        };
        if self.work.flow.is_input_known {
            format!("At work: {name}")
        } else {
            format!("At work: {name}, once its input • is known")
        }
    }

    fn legend(&self) -> Legend {
        let mut legend = Legend::default();
        if self.work.flow.layers.is_empty() {
            legend.add("#", KEY, "numbers");
            return legend;
        }
        legend.add(self.cone_in_words(), HOT, "");
        legend.add("#", KEY, "numbers");
        let is_filter = |layer: &Layer<'_>| matches!(layer.part, Part::Filter(_));
        legend.add("⊤⊥", GOOD, "fixed");
        if self.work.flow.layers.iter().any(is_filter) {
            legend.add("=", FILTER, "copied");
            legend.add("¬", FILTER, "negated");
        }
        legend
    }

    fn cone_in_words(&self) -> String {
        let cursor = self.cursor();
        let value = self.work.flow.output.get(cursor.index());
        let claim = format!("output {cursor} is {value}");
        let deciding = self.cone.deciding_inputs();
        if self.cone.is_cut_short {
            format!("{claim}; its cone is followed only {MOST_FOLLOWED} to each side")
        } else if deciding.runs.is_empty() {
            format!("{claim} whatever the input")
        } else if self.work.flow.omitted > 0 {
            claim
        } else {
            format!("{claim}, decided by {}", inputs_in_words(deciding))
        }
    }
}

fn inputs_in_words(inputs: &IndexSet) -> String {
    if inputs.runs.len() > MOST_RUNS_NAMED {
        return counted(inputs.count(), "input");
    }
    let runs = inputs.runs.iter().cloned().filter_map(Run::of);
    let names: Vec<String> = runs.map(|run| run.to_string()).collect();
    let noun = if inputs.count() == 1 {
        "input"
    } else {
        "inputs"
    };
    format!("{noun} {}", names.join(", "))
}

/// Draws `tag` on the right of `area`, and on its left the name for the columns that remain.
fn draw_name(
    canvas: &mut Canvas<'_>,
    area: Rect,
    tag: Span<'_>,
    name: impl FnOnce(usize) -> RowName,
) {
    let tag_start = canvas.put_right(area, &tag.content, tag.style);
    let room = tag_start.saturating_sub(GLYPH_WIDTH + 1);
    let RowName { glyph, text } = name(room);
    canvas.put(area, 0, glyph.symbol, glyph.style);
    canvas.put_spans(columns(area, GLYPH_WIDTH, room), 0, &[text]);
}
