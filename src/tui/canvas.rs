//! The screen while it is drawn, and the record of it that the next input and frame need.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{self, Rect};
use ratatui::widgets::{StatefulWidget, Widget};
use rustc_hash::FxHashMap;

use super::action::Action;
use super::area::{last_rows, row};
use super::grid::{Grid, Spacing};
use super::panes::{PaneId, PaneList};
use super::pen::Pen;
use super::strip::Strip;
use super::theme::KEY;
use super::time_strip::TimeStrip;
use crate::formula::NodeId;
use crate::time::Position;

/// What a click on a part of the screen means.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    Action(Action),
    /// A row of positions, and the subformula that it belongs to.
    Cells {
        strip: Strip,
        node: Option<NodeId>,
    },
    /// Like `Cells`, in a row that is spaced by time.
    Times {
        strip: TimeStrip,
        node: Option<NodeId>,
    },
}

#[derive(Clone, Copy)]
struct ClickRegion {
    area: Rect,
    target: Target,
}

/// The name under which a list keeps its scroll position between frames.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ListId(pub &'static str);

/// What the last frame showed. Drawing changes no other state.
#[derive(Clone, Default)]
pub struct Drawn {
    /// The whole screen.
    pub size: Rect,
    /// The positions in view.
    pub strip: Option<Strip>,
    /// The times that were last in view, in a pane that is spaced by time.
    pub time_strip: Option<TimeStrip>,
    /// Whether that pane is on screen.
    pub is_spaced_by_time: bool,
    /// The furthest that the open page of the help can scroll.
    pub max_help_scroll: usize,
    pub panes: PaneList,
    /// Later ones lie on top.
    regions: Vec<ClickRegion>,
    /// The first row in view of each list.
    first_rows: FxHashMap<ListId, usize>,
}

impl Drawn {
    /// The record that the next frame starts from: scrolled as this one, with nothing to click.
    pub fn next_frame(&self, size: Rect) -> Self {
        Self {
            size,
            strip: self.strip,
            time_strip: self.time_strip,
            is_spaced_by_time: false,
            max_help_scroll: self.max_help_scroll,
            panes: PaneList::default(),
            regions: Vec::new(),
            first_rows: self.first_rows.clone(),
        }
    }

    /// What a click at column `x` and row `y` means.
    pub fn target(&self, x: u16, y: u16) -> Option<Target> {
        let point = layout::Position::new(x, y);
        let topmost = self
            .regions
            .iter()
            .rfind(|region| region.area.contains(point))?;
        Some(topmost.target)
    }
}

/// A buffer to draw in, and the record of what can be clicked and what has scrolled.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub drawn: &'a mut Drawn,
}

impl Pen for Canvas<'_> {
    fn buffer_mut(&mut self) -> &mut Buffer {
        self.buffer
    }
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, drawn: &'a mut Drawn) -> Self {
        Self { buffer, drawn }
    }

    pub fn render(&mut self, widget: impl Widget, area: Rect) {
        widget.render(area.intersection(self.buffer.area), self.buffer);
    }

    /// Draws a widget that can be clicked or scrolled.
    pub fn render_stateful(&mut self, widget: impl StatefulWidget<State = Drawn>, area: Rect) {
        widget.render(area.intersection(self.buffer.area), self.buffer, self.drawn);
    }

    /// Where to draw the pane `id`: at `usual`, or over the whole view if it is enlarged.
    ///
    /// It is `None` while another pane is enlarged. A pane whose `usual` area is empty is shown
    /// only when it is enlarged. A click on the top border enlarges a pane.
    pub fn place_pane(&mut self, id: PaneId, usual: Rect) -> Option<Rect> {
        let area = self.drawn.panes.add(id, usual)?;
        self.on_click(row(area, 0), Action::TogglePane(id));
        Some(area)
    }

    /// Makes a click in `area` do `action`.
    pub fn on_click(&mut self, area: Rect, action: Action) {
        let target = Target::Action(action);
        self.drawn.regions.push(ClickRegion { area, target });
    }

    /// Makes a click on `strip`, in the rows of `area`, select the position under it and `node`.
    pub fn on_click_cells(&mut self, area: Rect, strip: Strip, node: Option<NodeId>) {
        self.drawn.regions.push(ClickRegion {
            area: strip.within(area),
            target: Target::Cells { strip, node },
        });
    }

    /// Like [`Self::on_click_cells`], however `grid` is spaced.
    pub fn on_click_grid(&mut self, area: Rect, grid: &Grid, node: Option<NodeId>) {
        let target = match grid.spacing {
            Spacing::Positions(strip) => Target::Cells { strip, node },
            Spacing::Time(strip) => Target::Times { strip, node },
        };
        let area = grid.within(area);
        self.drawn.regions.push(ClickRegion { area, target });
    }

    /// Makes all that has been drawn so far ignore clicks.
    pub fn disable_clicks(&mut self) {
        self.drawn.regions.clear();
    }

    /// Scrolls `strip` from where the last frame had it until `cursor` is in view, and records it.
    pub fn scroll_strip(&mut self, strip: Strip, cursor: Position) -> Strip {
        let strip = strip.following(cursor, self.drawn.strip);
        self.drawn.strip = Some(strip);
        strip
    }

    /// Which of `len` rows to show in `area`: as in the last frame, but with `wanted` in view.
    ///
    /// Marks the right border of the pane around `area` where more rows lie.
    pub fn scroll_list(
        &mut self,
        list: ListId,
        area: Rect,
        wanted: Range<usize>,
        len: usize,
    ) -> Range<usize> {
        let height = usize::from(area.height);
        let first = self.drawn.first_rows.entry(list).or_default();
        *first = (*first).max(wanted.end.saturating_sub(height));
        *first = (*first).min(wanted.start).min(len.saturating_sub(height));
        let shown = *first..len.min(*first + height);

        let border = Rect {
            x: area.right().saturating_add(1),
            width: 1,
            ..area
        };
        if shown.start > 0 {
            self.put(row(border, 0), 0, "▲", KEY);
        }
        if shown.end < len {
            self.put(last_rows(border, 1), 0, "▼", KEY);
        }
        shown
    }
}
