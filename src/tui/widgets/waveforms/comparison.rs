//! The plots under a comparison, and the side on which they pass their limit.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::blame::Blame;
use super::key::{Symbol, Symbols};
use crate::formula::{Kind, NodeId, Relation};
use crate::time::Position;
use crate::tui::analysis::{Analysis, Series};
use crate::tui::grid::{Grid, GridCell};
use crate::tui::widgets::plot::{Alarm, Plot, Side};

/// A series that a comparison reads, or the margin of any subformula.
pub struct ComparisonPlot<'a> {
    /// The subformula that it is plotted under.
    node: NodeId,
    series: &'a Series,
    is_margin: bool,
    analysis: &'a Analysis,
}

impl<'a> ComparisonPlot<'a> {
    /// The plots that go under the subformula at `node`.
    pub fn all_of(node: NodeId, analysis: &'a Analysis) -> Vec<Self> {
        let Kind::Atom { atom, .. } = analysis.formula()[node].kind else {
            return Vec::new();
        };
        let plot = |series| Self {
            node,
            series,
            is_margin: false,
            analysis,
        };
        analysis.series[atom].iter().map(plot).collect()
    }

    pub fn of_margin(node: NodeId, series: &'a Series, analysis: &'a Analysis) -> Self {
        Self {
            node,
            series,
            is_margin: true,
            analysis,
        }
    }

    pub fn name(&self) -> &str {
        &self.series.name
    }

    /// Draws the plot in the rows of `area`, and its name and scale in `labels`.
    pub fn draw(
        &self,
        buffer: &mut Buffer,
        area: Rect,
        labels: Rect,
        grid: &Grid,
        cursor: Position,
        symbols: &mut Symbols,
    ) {
        let blame = Blame::new(self.analysis, self.node);
        let side = self.side(&blame);
        // A marked bar hides its value, so bars mark only a limit that is required, and not a mere condition.
        let is_curve = usize::from(area.height) >= Plot::CURVE_HEIGHT;
        let marks_excess = side != Side::Either && (is_curve || blame.harmful() == Some(false));
        let alarm = |cell: &GridCell| {
            if blame.leads_to_violation(&cell.indices) {
                Alarm::Violation
            } else if marks_excess && blame.is_harmful(&cell.indices) {
                Alarm::PastLimit
            } else {
                Alarm::None
            }
        };
        let plot = Plot::new(self.series, grid, side, alarm);
        plot.draw(buffer, area, labels, Some(cursor));

        if !self.series.thresholds.is_empty() {
            symbols.insert(Symbol::Limit);
        }
        if plot.shows(Alarm::Violation) {
            symbols.insert(Symbol::ViolatingValue);
        }
        if plot.shows(Alarm::PastLimit) {
            symbols.insert(Symbol::PastLimit);
        }
    }

    /// The side of the threshold on which the subformula counts against the formula.
    fn side(&self, blame: &Blame<'_>) -> Side {
        match blame.harmful().zip(self.holds_above()) {
            Some((harmful, holds_above)) if harmful == holds_above => Side::Above,
            Some(_) => Side::Below,
            None => Side::Either,
        }
    }

    /// Whether the subformula holds above the threshold, if it holds on just one side.
    fn holds_above(&self) -> Option<bool> {
        if self.is_margin {
            return Some(true);
        }
        let formula = self.analysis.formula();
        let Kind::Atom { atom, negated } = formula[self.node].kind else {
            return None;
        };
        let inequality = formula.atoms()[atom].atom.inequality()?;
        let plots_right_side = inequality.left.columns().next().is_none();
        let relation = if plots_right_side {
            inequality.relation.flipped()
        } else {
            inequality.relation
        };
        let is_greater = matches!(relation, Relation::Greater | Relation::AtLeast);
        Some(is_greater != negated)
    }
}
