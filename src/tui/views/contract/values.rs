//! The pane that lists every attachment, position by position.

use std::ops::Range;

use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use super::scene::{Scene, carries_function};
use super::value_cells::ValueCells;
use super::value_rows::{self, Detail, ValueRow};
use crate::engine::contraction::{AttachmentKind, Live, Vertex};
use crate::formula::Formula;
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, columns, columns_from, length, row};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::edit_marks::EditMarks;
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::strip::Strip;
use crate::tui::theme::{self, FILTER, GOOD, HOT, KEY, MUTED, PLAIN, SELECTED};
use crate::tui::widgets::{Legend, Pane, Ruler};

const LIST: ListId = ListId("values");
/// In a list of fewer rows, a stage shows only the far ends of its windows.
const ROOMY_HEIGHT: usize = 8;
/// The most rows that the step's function usually takes.
const PARTIAL_HEIGHT: usize = 2;
/// Nodes further than this from the followed one cannot be in view, so they get no rows.
const NEAR: usize = 100;

/// The columns before a label, for the glyph of its kind.
const GLYPH_WIDTH: usize = 2;
/// The columns beside a label, for its glyph and its tag.
const GLYPH_AND_TAG_WIDTH: usize = 16;
const MIN_LABELS_WIDTH: usize = 28;
const MAX_LABELS_WIDTH: usize = 56;
pub const MAX_CELL_WIDTH: usize = 10;
const PARTIAL_PREFIX: &str = "f′ ";

/// Enough columns for the whole formula and a tag, within limits and at most two fifths of `area`.
pub fn labels_width(formula: &Formula, area: Rect) -> usize {
    let needed = width(&formula.brief(formula.root(), MAX_LABELS_WIDTH)) + GLYPH_AND_TAG_WIDTH;
    let wanted = needed.clamp(MIN_LABELS_WIDTH, MAX_LABELS_WIDTH);
    wanted.min(usize::from(area.width) * 2 / 5)
}

/// Whose function or constant some rows show.
#[derive(Clone, Copy)]
enum Owner<'a> {
    Node(Live<'a>),
    /// The step with this index, whose partial evaluation is f′.
    Step(usize),
}

/// The rows of one attachment.
struct Entry<'a> {
    owner: Owner<'a>,
    kind: AttachmentKind,
    rows: Vec<ValueRow<'a>>,
}

/// The entries to list, and those of them that must be in view.
struct List<'a> {
    entries: Vec<Entry<'a>>,
    wanted: Range<usize>,
}

impl List<'_> {
    /// How many rows the entries before `index` have.
    fn rows_before(&self, index: usize) -> usize {
        self.entries
            .iter()
            .take(index)
            .map(|entry| entry.rows.len())
            .sum()
    }
}

/// What the pane is drawn from.
pub struct ValuesPane<'a> {
    pub scene: &'a Scene<'a>,
    pub session: &'a Session,
    pub analysis: &'a Analysis,
    /// Whether the step's f′ is listed, under the followed node.
    pub shows_partial: bool,
}

impl<'a> ValuesPane<'a> {
    pub fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect) {
        let area = Pane::new("Values").open(canvas, pane);
        let [ruler_area, list_area] = Layout::vertical([length(Ruler::HEIGHT), REST]).areas(area);

        let times = self.scene.history().problem.times();
        let cursor = self.session.cursor.position;
        let strip_area = columns_from(area, labels_width(self.scene.formula(), area) + 1);
        let strip = Strip::filling(strip_area, times.len(), self.session.zoom, MAX_CELL_WIDTH);
        let strip = canvas.scroll_strip(strip, cursor);
        canvas.render_stateful(
            Ruler {
                strip,
                times,
                cursor,
            },
            ruler_area,
        );

        self.draw_list(canvas, list_area, strip);
        canvas.render(self.legend(), pane);
    }

    /// The live nodes that get rows in a list of `height`.
    ///
    /// An identity says nothing, so it is listed only where there is room, or when it is followed.
    fn listed_nodes(&self, height: usize) -> Vec<Live<'a>> {
        let followed = self.scene.followed().vertex;
        let mut nodes = self.scene.near(NEAR).nodes;
        if nodes.len() + PARTIAL_HEIGHT > height {
            nodes.retain(|live| {
                live.attachment.kind() != AttachmentKind::Identity || live.vertex == followed
            });
        }
        nodes
    }

    fn list(&self, height: usize) -> List<'a> {
        let formula = self.scene.formula();
        let nodes = self.listed_nodes(height);
        let followed = self.scene.followed().vertex;
        let followed_entry = nodes
            .iter()
            .position(|live| live.vertex == followed)
            .unwrap_or(0);

        let detail = if height < ROOMY_HEIGHT {
            Detail::FarEnd
        } else {
            Detail::BothEnds
        };
        let mut entries = Vec::new();
        for &live in &nodes {
            entries.push(Entry {
                owner: Owner::Node(live),
                kind: live.attachment.kind(),
                rows: value_rows::of_attachment(live.attachment, formula, detail),
            });
        }
        let next_entry = (followed_entry + 1).min(entries.len());
        if self.shows_partial
            && let Some(step) = self.scene.step
        {
            entries.insert(next_entry, self.partial_entry(step));
        }

        let parent_entry = self.step_parent(&nodes).unwrap_or(followed_entry);
        let wanted = parent_entry.min(followed_entry)..next_entry + 1;
        List { entries, wanted }
    }

    fn partial_entry(&self, step: usize) -> Entry<'a> {
        let partial = &self.scene.history().steps[step].partial;
        Entry {
            owner: Owner::Step(step),
            kind: partial.kind(),
            rows: value_rows::of_function(partial, self.scene.formula(), Detail::BothEnds),
        }
    }

    /// The index in `nodes` of the step's parent, if the step is followed and uses its function.
    fn step_parent(&self, nodes: &[Live<'_>]) -> Option<usize> {
        if self.scene.follows_selection {
            return None;
        }
        let parent = Vertex::Node(self.scene.history().steps[self.scene.step?].triple.parent);
        nodes
            .iter()
            .position(|&live| live.vertex == parent && carries_function(live))
    }

    fn draw_list(&self, canvas: &mut Canvas<'_>, area: Rect, strip: Strip) {
        let list = self.list(area.height.into());
        let wanted = list.rows_before(list.wanted.start)..list.rows_before(list.wanted.end);
        let total = list.rows_before(list.entries.len());
        let shown = canvas.scroll_list(LIST, area, wanted, total);

        let mut index = 0;
        for entry in &list.entries {
            for value_row in &entry.rows {
                if shown.contains(&index) {
                    let line = row(area, index - shown.start);
                    self.draw_label(canvas, strip.label_area(line), entry, value_row);
                    self.draw_cells(canvas, line, strip, entry.owner, value_row);
                }
                index += 1;
            }
        }
    }

    /// Draws the glyph and the label on the left of `area`, and the tag on its right.
    fn draw_label(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        entry: &Entry<'_>,
        value_row: &ValueRow<'_>,
    ) {
        let glyph = theme::attachment(entry.kind);
        let is_first = value_row.part.is_none();
        let is_coloured = is_first && entry.kind != AttachmentKind::Identity;
        let tag_style = if is_coloured { glyph.style } else { MUTED };
        let tag_start = canvas.put_right(area, &value_row.tag, tag_style);
        if is_first {
            canvas.put(area, 0, glyph.symbol, glyph.style);
        }

        let room = tag_start.saturating_sub(GLYPH_WIDTH + 1);
        let label = match &value_row.part {
            Some(part) => Span::styled(format!("  {part}"), MUTED),
            None => self.owner_label(entry.owner, room),
        };
        canvas.put_spans(columns(area, GLYPH_WIDTH, room), 0, &[label]);
        if let Owner::Node(live) = entry.owner {
            canvas.on_click(area, self.scene.select(live.place()));
        }
    }

    /// What an attachment stands for. An identity is named by its node.
    fn owner_label(&self, owner: Owner<'_>, room: usize) -> Span<'static> {
        match owner {
            Owner::Node(live) => {
                let formula = self.scene.formula();
                let text = match live.attachment.kind() {
                    AttachmentKind::Identity => formula.label(live.place()),
                    _ => live.meaning(formula, room),
                };
                let is_selected = live.vertex == self.scene.selected.vertex;
                Span::styled(text, if is_selected { SELECTED } else { PLAIN })
            }
            Owner::Step(step) => {
                let room = room.saturating_sub(width(PARTIAL_PREFIX));
                let context = self.scene.history().partial_context(step, room);
                Span::styled(format!("{PARTIAL_PREFIX}{context}"), HOT.not_bold())
            }
        }
    }

    fn draw_cells(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        strip: Strip,
        owner: Owner<'_>,
        value_row: &ValueRow<'_>,
    ) {
        let node = match owner {
            Owner::Node(live) => Some(self.scene.contracted.origin(live.place())),
            Owner::Step(_) => None,
        };
        let marks = match node {
            Some(node) => self.analysis.marks(node),
            None => EditMarks::default(),
        };
        let cells = ValueCells {
            cells: value_row.cells,
            strip,
            times: self.scene.history().problem.times(),
            cursor: self.session.cursor.position,
            marks: &marks,
        };
        canvas.render(cells, line);
        canvas.on_click_cells(line, strip, node);
    }

    fn legend(&self) -> Legend {
        let mut legend = Legend::default();
        if self.shows_partial {
            legend.add("#", KEY, "shows the function at work");
        }
        legend.add("⊤⊥", GOOD, "fixed");
        legend.add("=", FILTER, "input");
        legend.add("¬", FILTER, "negated");
        legend
    }
}
