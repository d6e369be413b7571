//! From a formula to a property of the graph, as it is written or with one change.

use super::graph::{Graph, Property, SearchWindow};
use super::grid::TimeGrid;
use crate::error::Result;
use crate::formula::{Connective, Family, Formula, Kind, NodeId, Op, Until};
use crate::time::{Direction, TickInterval, Ticks};

/// A change to one node of a formula.
#[derive(Clone, Copy)]
pub enum Variation {
    Replace(NodeId, Property),
    Retime(NodeId, TickInterval),
}

/// What may follow the last row.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Nothing,
    Anything,
}

/// A three-valued truth. Where nothing follows the trace, the two are equal.
#[derive(Clone, Copy)]
struct Bracket {
    surely: Property,
    possibly: Property,
}

impl Bracket {
    fn exactly(property: Property) -> Self {
        Self {
            surely: property,
            possibly: property,
        }
    }

    fn negated_if(self, condition: bool) -> Self {
        if !condition {
            return self;
        }
        Self {
            surely: !self.possibly,
            possibly: !self.surely,
        }
    }
}

/// A formula with its intervals on a grid.
pub struct Translator<'a> {
    pub formula: &'a Formula,
    intervals: Vec<TickInterval>,
}

impl<'a> Translator<'a> {
    pub fn new(formula: &'a Formula, grid: &TimeGrid) -> Result<Self> {
        let intervals = formula.ids().map(|id| grid.interval(formula, id));
        Ok(Self {
            formula,
            intervals: intervals.collect::<Result<_>>()?,
        })
    }

    pub fn interval(&self, id: NodeId) -> TickInterval {
        self.intervals[id.index()]
    }

    /// The property of each node.
    pub fn nodes(&self, graph: &mut Graph) -> Vec<Property> {
        let brackets = self.brackets(graph, None, Ending::Nothing);
        brackets.iter().map(|bracket| bracket.surely).collect()
    }

    pub fn root(&self, graph: &mut Graph) -> Property {
        self.nodes(graph)[self.formula.root().index()]
    }

    pub fn varied(&self, graph: &mut Graph, variation: Variation) -> Property {
        let brackets = self.brackets(graph, Some(variation), Ending::Nothing);
        brackets[self.formula.root().index()].surely
    }

    /// That the formula fails, whatever follows the trace.
    pub fn fails_for_good(&self, graph: &mut Graph) -> Property {
        let brackets = self.brackets(graph, None, Ending::Anything);
        !brackets[self.formula.root().index()].possibly
    }

    fn brackets(
        &self,
        graph: &mut Graph,
        variation: Option<Variation>,
        ending: Ending,
    ) -> Vec<Bracket> {
        let mut builder = Builder { graph, ending };
        let mut done: Vec<Bracket> = Vec::with_capacity(self.formula.len());
        for id in self.formula.ids() {
            let interval = match variation {
                Some(Variation::Replace(node, property)) if node == id => {
                    done.push(Bracket::exactly(property));
                    continue;
                }
                Some(Variation::Retime(node, interval)) if node == id => interval,
                _ => self.interval(id),
            };
            done.push(match self.formula[id].kind {
                Kind::Constant(value) => Bracket::exactly(Property::FALSE.negated_if(value)),
                Kind::Atom { atom, negated } => {
                    let property = builder.graph.atom(&self.formula.atoms()[atom].atom);
                    Bracket::exactly(property.negated_if(negated))
                }
                Kind::Unary { op, operand } => builder.unary(op, interval, done[operand.index()]),
                Kind::Binary { op, left, right } => {
                    builder.binary(op, interval, done[left.index()], done[right.index()])
                }
            });
        }
        done
    }
}

/// Adds operators to a graph, by the rule for settled and open values.
struct Builder<'a> {
    graph: &'a mut Graph,
    ending: Ending,
}

impl Builder<'_> {
    fn unary(&mut self, op: Op, interval: TickInterval, operand: Bracket) -> Bracket {
        match op.family() {
            Family::Shift { direction, weak } => {
                let window = SearchWindow {
                    direction,
                    interval,
                };
                let strong = self.shift(window, operand.negated_if(weak));
                strong.negated_if(weak)
            }
            Family::Until(until) => {
                let left = Bracket::exactly(Property::TRUE.negated_if(until.dual));
                self.binary(op, interval, left, operand)
            }
            Family::Not | Family::Boolean(_) => operand.negated_if(true),
        }
    }

    fn binary(&mut self, op: Op, interval: TickInterval, left: Bracket, right: Bracket) -> Bracket {
        match op.family() {
            Family::Boolean(Connective::Gate { decisive, wins }) => {
                let left = left.negated_if(!decisive[0]);
                let right = right.negated_if(!decisive[1]);
                self.or(left, right).negated_if(!wins)
            }
            Family::Boolean(Connective::Parity { negated }) => {
                self.xor(left, right).negated_if(negated)
            }
            Family::Until(until) => self.derived_until(until, interval, left, right),
            Family::Not | Family::Shift { .. } => unreachable!("{op:?} takes one operand"),
        }
    }

    fn or(&mut self, left: Bracket, right: Bracket) -> Bracket {
        Bracket {
            surely: self.graph.or(left.surely, right.surely),
            possibly: self.graph.or(left.possibly, right.possibly),
        }
    }

    fn xor(&mut self, left: Bracket, right: Bracket) -> Bracket {
        let graph = &mut *self.graph;
        let differs = graph.xor(left.surely, right.surely);
        let left_is_open = graph.and(left.possibly, !left.surely);
        let right_is_open = graph.and(right.possibly, !right.surely);
        let is_open = graph.or(left_is_open, right_is_open);
        Bracket {
            surely: graph.and(differs, !is_open),
            possibly: graph.or(differs, is_open),
        }
    }

    fn looks_past_the_end(&self, window: SearchWindow) -> bool {
        self.ending == Ending::Anything && window.direction == Direction::Future
    }

    fn shift(&mut self, window: SearchWindow, operand: Bracket) -> Bracket {
        let surely = self.graph.shift(window, operand.surely);
        let mut possibly = self.graph.shift(window, operand.possibly);
        if self.looks_past_the_end(window) {
            let ahead = SearchWindow::endless(Direction::Future);
            let is_last = !self.graph.shift(ahead, Property::TRUE);
            possibly = self.graph.or(possibly, is_last);
        }
        Bracket { surely, possibly }
    }

    fn derived_until(
        &mut self,
        until: Until,
        interval: TickInterval,
        left: Bracket,
        right: Bracket,
    ) -> Bracket {
        let window = SearchWindow {
            direction: until.direction,
            interval,
        };
        let left = left.negated_if(until.dual);
        let mut result = self.until(window, left, right.negated_if(until.dual));
        if until.weak {
            let anything = Bracket::exactly(Property::TRUE);
            let stops = self.until(window, anything, left.negated_if(true));
            result = self.or(result, stops.negated_if(true));
        }
        result.negated_if(until.dual)
    }

    fn until(&mut self, window: SearchWindow, left: Bracket, right: Bracket) -> Bracket {
        let surely = self.graph.until(window, left.surely, right.surely);
        let mut possibly = self.graph.until(window, left.possibly, right.possibly);
        if self.looks_past_the_end(window) {
            let after = window.between(window.interval.max + Ticks(1), TickInterval::ENDLESS);
            let has_passed = self.graph.within(after, Property::TRUE);
            let has_stopped = self.graph.somewhere(!left.possibly);
            let may_come = self.graph.and(!has_passed, !has_stopped);
            possibly = self.graph.or(possibly, may_come);
        }
        Bracket { surely, possibly }
    }
}
