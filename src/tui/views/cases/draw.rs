//! The panes of the Cases view: the requirements and the reasons, over the table of cases.

use ratatui::layout::{Layout, Rect};

use super::filters::Filters;
use super::requirements::Requirements;
use super::state::{CasesView, TABLE};
use super::table::CaseTable;
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, length};
use crate::tui::canvas::Canvas;
use crate::tui::panes::PaneId;
use crate::tui::session::Session;
use crate::tui::widgets::Pane;

/// From this many columns on, the requirements stand beside the reasons.
const WIDE: u16 = 120;

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    view: &CasesView,
    session: &Session,
    analysis: &Analysis,
) {
    let Some(list) = &analysis.cases else {
        return;
    };
    let filters = Filters::new(view, list);
    let requirements = Requirements::new(session, analysis);
    let areas = Areas::new(area, &requirements, &filters);

    if let Some(pane) = canvas.place_pane(TABLE, areas.table) {
        let table = CaseTable {
            view,
            list,
            open: analysis.trace().as_case().map(|case| case.index),
        };
        table.draw(canvas, pane);
    }
    if let Some(pane) = canvas.place_pane(PaneId("reasons"), areas.filters) {
        filters.draw(canvas, pane);
    }
    if requirements.len() > 1
        && let Some(pane) = canvas.place_pane(PaneId("requirements"), areas.requirements)
    {
        requirements.draw(canvas, pane);
    }
}

/// Where the panes go.
struct Areas {
    requirements: Rect,
    filters: Rect,
    table: Rect,
}

impl Areas {
    /// The reasons get up to a quarter of the rows, and the requirements fewer if they are on top.
    fn new(area: Rect, requirements: &Requirements, filters: &Filters) -> Self {
        let height = usize::from(area.height);
        let filters_height = Pane::EXTRA_ROWS + filters.len().min(height / 4);
        let requirements_height = |most: usize| match requirements.len() {
            1 => 0,
            count => Pane::EXTRA_ROWS + count.min(most),
        };

        if area.width >= WIDE && requirements.len() > 1 {
            let top_height = filters_height.max(requirements_height(height / 4));
            let [top, table] = Layout::vertical([length(top_height), REST]).areas(area);
            let width = requirements.width().min(usize::from(area.width) * 2 / 5);
            let [requirements, filters] = Layout::horizontal([length(width), REST]).areas(top);
            return Self {
                requirements,
                filters,
                table,
            };
        }
        let heights = [
            length(requirements_height(height / 6)),
            length(filters_height),
            REST,
        ];
        let [requirements, filters, table] = Layout::vertical(heights).areas(area);
        Self {
            requirements,
            filters,
            table,
        }
    }
}
