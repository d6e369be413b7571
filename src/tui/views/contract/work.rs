//! The pane that shows a function at work: its output on top, its links, and its input below.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::cone::{Cone, IndexSet, MOST_FOLLOWED};
use super::flow::{Flow, Layer, Part, Vector};
use super::scene::{Scene, carries_function, is_constant};
use super::value_rows::filter_tag;
use super::values::labels_width;
use super::work_cells::WorkCells;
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

/// Whose function is shown.
#[derive(Clone, Copy)]
enum Subject<'a> {
    Step(usize),
    Node(Live<'a>),
}

impl<'a> Subject<'a> {
    /// A picked node's function or the step that made it; or else the next step, or the last.
    fn of(scene: &Scene<'a>) -> Self {
        let history = scene.history();
        let selected = scene.selected;
        if !scene.follows_selection {
            let step = scene.step.or(scene.moment.checked_sub(1));
            return step.map_or(Self::Node(selected), Self::Step);
        }
        let step = if is_constant(selected) {
            history.changed_by(selected.vertex, scene.moment)
        } else if carries_function(selected) {
            None
        } else {
            let own = history.step_of(selected.place());
            own.filter(|&own| Some(own) == scene.step)
        };
        step.map_or(Self::Node(selected), Self::Step)
    }
}

/// What one row of the pane shows.
#[derive(Clone, Copy)]
enum Row<'a> {
    /// The vector that comes out of the layer with this index. After the last, it is the input.
    Vector(usize),
    Link(usize),
    /// A layer's output under its link's name, where the link has no row of its own.
    Merged(usize),
    /// This many links have no row.
    Gap(usize),
    Blank,
    /// A leaf that is not part of the flow.
    Leaf(Live<'a>),
}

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
    subject: Subject<'a>,
    flow: Flow<'a>,
    cone: Cone,
}

impl<'a> WorkPane<'a> {
    pub fn new(scene: &'a Scene<'a>, session: &'a Session, analysis: &'a Analysis) -> Self {
        let history = scene.history();
        let evaluated = &scene.contracted.evaluated;
        let subject = Subject::of(scene);
        let flow = match subject {
            Subject::Step(step) => Flow::of_step(step, history, evaluated),
            Subject::Node(live) => Flow::of_node(live, history, evaluated),
        };
        Self {
            scene,
            session,
            analysis,
            subject,
            cone: Cone::new(&flow, history.problem.times(), session.cursor.position),
            flow,
        }
    }

    fn cursor(&self) -> Position {
        self.session.cursor.position
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect) {
        let area = Pane::new(&self.title()).open(canvas, pane);
        let times = self.scene.history().problem.times();
        let strip_area = columns_from(area, labels_width(self.scene.formula(), area) + 1);
        let strip = Strip::new(strip_area, times.len(), self.session.zoom);
        let strip = canvas.scroll_strip(strip, self.cursor());

        let list = self.draw_ruler(canvas, area, strip);
        let cells = WorkCells {
            strip,
            times,
            cone: &self.cone,
        };
        for (index, shown) in self.rows(list.height.into()).into_iter().enumerate() {
            self.draw_row(canvas, row(list, index), shown, &cells);
        }
        canvas.render(self.legend(), pane);
    }

    /// Draws the positions, and the times unless the links need that row. Gives the rows below.
    fn draw_ruler(&self, canvas: &mut Canvas<'_>, area: Rect, strip: Strip) -> Rect {
        let cursor = self.cursor();
        if self.full_height() + Ruler::HEIGHT <= area.height.into() {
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

    /// The rows that the flow takes if each link has one of its own.
    fn full_height(&self) -> usize {
        2 * self.flow.layers.len() + 1 + usize::from(self.flow.omitted > 0)
    }

    /// The rows in `height`. Links give up their own rows first, and then the middle ones go.
    fn rows(&self, height: usize) -> Vec<Row<'a>> {
        let count = self.flow.layers.len();
        let mut hidden = self.flow.omitted;
        let mut shown = count;
        if hidden > 0 || count + 1 > height {
            shown = count.min(height.saturating_sub(2));
            hidden += count - shown;
        }
        let mut spare = height.saturating_sub(shown + 1 + usize::from(hidden > 0));

        let mut rows = Vec::new();
        for index in 0..shown {
            if spare > 0 {
                spare -= 1;
                rows.extend([Row::Vector(index), Row::Link(index)]);
            } else {
                rows.push(Row::Merged(index));
            }
        }
        if self.flow.omitted > 0 {
            rows.extend([Row::Vector(shown), Row::Gap(hidden)]);
            return rows;
        }
        if hidden > 0 {
            rows.push(Row::Gap(hidden));
        }
        rows.push(Row::Vector(count));

        let leaves = self.other_leaves(spare);
        if leaves.len() < spare {
            rows.push(Row::Blank);
        }
        rows.extend(leaves.into_iter().map(Row::Leaf));
        rows
    }

    /// Up to `most` constants besides the flow's own: the step's leaf, and then the live ones.
    fn other_leaves(&self, most: usize) -> Vec<Live<'a>> {
        let history = self.scene.history();
        let mut candidates = Vec::new();
        if let Subject::Step(step) = self.subject {
            candidates.extend(history.live(history.steps[step].triple.leaf, step));
        }
        let near = self.scene.near(2 * most);
        let (before, from_centre) = near.nodes.split_at(near.centre);
        candidates.extend(from_centre);
        candidates.extend(before);

        let mut shown = vec![self.flow.output.node(), self.flow.input().node()];
        let mut leaves = Vec::new();
        for live in candidates {
            if is_constant(live) && !shown.contains(&Some(live.top)) && leaves.len() < most {
                shown.push(Some(live.top));
                leaves.push(live);
            }
        }
        leaves
    }

    fn vector(&self, index: usize) -> Vector<'a> {
        match self.flow.layers.get(index) {
            Some(layer) => layer.output,
            None => self.flow.input(),
        }
    }

    fn draw_row(&self, canvas: &mut Canvas<'_>, line: Rect, shown: Row<'_>, cells: &WorkCells<'_>) {
        let names = cells.strip.label_area(line);
        match shown {
            Row::Blank => {}
            Row::Gap(links) => {
                let text = format!("┆ {} more; z enlarges", counted(links, "link"));
                canvas.put(line, 0, &text, MUTED);
            }
            Row::Link(index) => {
                self.draw_link_name(canvas, names, &self.flow.layers[index]);
                cells.draw_link(canvas, line, self.flow.layers[index].part, index);
                canvas.on_click_cells(line, cells.strip, None);
            }
            Row::Vector(index) => {
                self.draw_vector_name(canvas, names, index);
                self.draw_vector(canvas, line, index, cells);
            }
            Row::Merged(index) => {
                self.draw_link_name(canvas, names, &self.flow.layers[index]);
                self.draw_vector(canvas, line, index, cells);
            }
            Row::Leaf(live) => self.draw_leaf(canvas, line, live, cells),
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
        let count = self.flow.layers.len();
        let is_input = index == count && self.flow.omitted == 0;
        let tag = match (is_input, self.flow.is_input_known) {
            (true, true) if count == 0 => "constant",
            (true, true) => "in",
            (true, false) => "in, later",
            (false, _) if index == 0 => "out",
            (false, _) => "",
        };
        let mut glyph = Glyph::NONE;
        if is_input && self.flow.is_input_known {
            glyph = theme::attachment(AttachmentKind::Constant);
        }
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
        let is_taken = match self.subject {
            Subject::Step(step) => self.scene.history().steps[step].triple.leaf == live.vertex,
            Subject::Node(_) => false,
        };
        let tag = if is_taken { "fixes f′" } else { "constant" };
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
        match self.subject {
            Subject::Step(step) => {
                let round = history.steps[step].triple.round;
                let number = step - history.rounds[round].start + 1;
                format!("At work: step {number} of round {}", round + 1)
            }
            Subject::Node(live) if carries_function(live) => {
                let context = live.meaning(self.scene.formula(), TITLE_NAME_WIDTH);
                format!("At work: {context}")
            }
            Subject::Node(_) => "Values".to_owned(),
        }
    }

    fn legend(&self) -> Legend {
        let mut legend = Legend::default();
        if !self.flow.layers.is_empty() {
            legend.add(self.cone_in_words(), HOT, "");
        }
        legend.add("#", KEY, "numbers");
        let is_filter = |layer: &Layer<'_>| matches!(layer.part, Part::Filter(_));
        legend.add("⊤⊥", GOOD, "fixed");
        if self.flow.layers.iter().any(is_filter) {
            legend.add("=", FILTER, "copied");
            legend.add("¬", FILTER, "negated");
        }
        legend
    }

    fn cone_in_words(&self) -> String {
        let cursor = self.cursor();
        let value = self.flow.output.get(cursor.index());
        let claim = format!("output {cursor} is {value}");
        let deciding = self.cone.deciding_inputs();
        if self.cone.is_cut_short {
            format!("{claim}; its cone is followed only {MOST_FOLLOWED} to each side")
        } else if deciding.runs.is_empty() {
            format!("{claim} whatever the input")
        } else if self.flow.omitted > 0 {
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
