//! What an example can teach about a formula, and the traces that teach it.
//!
//! A trace shows that a part of a formula matters if the verdict changes when that part does. So
//! most goals here set the formula against a variation of itself.

use super::graph::{Graph, Property, SearchWindow};
use super::grid::TimeGrid;
use super::translate::{Translator, Variation};
use crate::formula::{
    Arithmetic, Atom, Family, Formula, Kind, NodeId, Op, Relation, Term, TermStep,
};
use crate::number::Number;
use crate::time::{Bound, Direction, TickInterval, Ticks};

/// The most nodes of one kind that get lessons.
const MOST_NODES: usize = 10;

/// What an example shows. The nodes are those of its judgement's formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ExampleLesson {
    /// It holds, with its parts put to work. `triggered` is whether it has triggers, and all fire.
    Typical { triggered: bool },
    /// It fails, and would hold if `atom` did not have `value`. Under `xor`, that may be either.
    Culprit { atom: NodeId, value: Option<bool> },
    /// It fails only because the trace ends.
    Unfinished,
    /// The verdict turns on a row at this distance, next to one end of the operator's window.
    Edge {
        operator: NodeId,
        end: End,
        distance: Bound,
        is_inside: bool,
    },
    /// The verdict turns on a row at no distance from this operator.
    SameRow(NodeId),
    /// The verdict turns on the two sides of this comparison being equal.
    Threshold(NodeId),
    /// It holds because this left side of an implication never does.
    Vacuous(NodeId),
    /// It holds though `awaited`, which would end `operator`, never comes.
    NeverComes { operator: NodeId, awaited: NodeId },
    /// Nothing but its verdict.
    Plain,
}

/// An end of a window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Near,
    Far,
}

/// How to find the trace for a lesson.
#[derive(Clone)]
pub struct LessonPlan {
    pub lesson: ExampleLesson,
    pub goal: Property,
    /// What else the trace should have if it can, the most important first.
    pub wishes: Vec<Property>,
}

/// Makes the plans for one formula.
pub struct Planner<'a> {
    translator: &'a Translator<'a>,
    formula: &'a Formula,
    grid: &'a TimeGrid,
    graph: &'a mut Graph,
    /// By node.
    properties: Vec<Property>,
    /// By node: the value of it that helps the formula to hold. Under `xor` and `<->` there is none.
    helpful: Vec<Option<bool>>,
    holds: Property,
    fails_for_good: Property,
}

impl<'a> Planner<'a> {
    pub fn new(translator: &'a Translator, grid: &'a TimeGrid, graph: &'a mut Graph) -> Self {
        let formula = translator.formula;
        let properties = translator.nodes(graph);
        Self {
            translator,
            formula,
            grid,
            holds: properties[formula.root().index()],
            fails_for_good: translator.fails_for_good(graph),
            helpful: helpful_values(formula),
            properties,
            graph,
        }
    }

    /// The plans, those that teach most first.
    pub fn plans(&mut self) -> Vec<LessonPlan> {
        let mut plans = vec![self.typical()];
        plans.extend(self.culprits());
        for operator in self.nodes_where(|id| self.formula[id].timing.is_some()) {
            plans.extend(self.edges(operator));
        }
        plans.extend(self.absences());
        plans.extend(self.thresholds());
        plans.extend(self.same_rows());
        plans.push(self.unfinished());
        plans
    }

    /// The first few nodes that pass `test`, from the right, where obligations stand.
    fn nodes_where(&self, test: impl Fn(NodeId) -> bool) -> Vec<NodeId> {
        let ids = self.formula.ids().rev();
        ids.filter(|&id| test(id)).take(MOST_NODES).collect()
    }

    /// The atoms as written, without the copies that `rise` and `fall` make.
    fn atoms(&self) -> Vec<NodeId> {
        let formula = self.formula;
        let is_copy = |id: NodeId| {
            let parent = formula[id].parent.map(|parent| &formula[parent]);
            parent.is_some_and(|parent| parent.edge.is_some() && parent.right() == Some(id))
        };
        self.nodes_where(|id| formula.atom_at(id).is_some() && !formula.ancestry(id).any(is_copy))
    }

    fn with_op(&self, op: Op) -> Vec<NodeId> {
        self.nodes_where(|id| self.formula[id].op() == Some(op))
    }

    /// The `F`, `O`, `U` and `S`, which wait for something to happen.
    fn waiting_operators(&self) -> Vec<NodeId> {
        self.nodes_where(|id| match self.formula[id].op().map(Op::family) {
            Some(Family::Until(until)) => !until.dual && !until.weak,
            _ => false,
        })
    }

    fn replaced(&mut self, id: NodeId, with: Property) -> Property {
        self.translator
            .varied(self.graph, Variation::Replace(id, with))
    }

    fn retimed(&mut self, id: NodeId, min: Ticks, max: Ticks) -> Property {
        let variation = Variation::Retime(id, TickInterval { min, max });
        self.translator.varied(self.graph, variation)
    }

    /// The formula with the node `id` at its most helpful.
    fn helped_by(&mut self, id: NodeId) -> Property {
        match self.helpful[id.index()] {
            Some(value) => self.replaced(id, Property::FALSE.negated_if(value)),
            None => self.replaced(id, !self.properties[id.index()]),
        }
    }

    /// That the formula would fail without the help of the node `id`.
    fn relies_on(&mut self, id: NodeId) -> Property {
        match self.helpful[id.index()] {
            Some(value) => !self.replaced(id, Property::TRUE.negated_if(value)),
            None => {
                let needs_true = !self.replaced(id, Property::FALSE);
                let needs_false = !self.replaced(id, Property::TRUE);
                self.graph.and(needs_true, needs_false)
            }
        }
    }

    /// A plan whose trace, if it fails, should do so for good and not for being cut short.
    fn plan(&mut self, lesson: ExampleLesson, goal: Property) -> LessonPlan {
        LessonPlan {
            lesson,
            goal,
            wishes: vec![self.graph.or(self.holds, self.fails_for_good)],
        }
    }

    /// Every trigger fires, answers come well inside their windows, and each atom matters.
    fn typical(&mut self) -> LessonPlan {
        let mut wishes = Vec::new();
        let mut all_fire = Property::TRUE;
        let implications = self.with_op(Op::Implies);
        for &id in &implications {
            if let Kind::Binary { left, right, .. } = self.formula[id].kind {
                let fires = self.graph.somewhere(self.properties[left.index()]);
                all_fire = self.graph.and(all_fire, fires);
                wishes.extend([fires, self.relies_on(right)]);
            }
        }
        for id in self.waiting_operators() {
            wishes.extend(self.answers_midway(id));
        }
        for id in self.nodes_where(|id| self.formula[id].timing.is_some()) {
            wishes.extend(self.has_row_midway(id));
        }
        for id in self.atoms() {
            wishes.push(self.relies_on(id));
        }
        wishes.extend(self.movements());
        wishes.push(
            self.graph
                .shift(SearchWindow::endless(Direction::Future), Property::TRUE),
        );
        LessonPlan {
            lesson: ExampleLesson::Typical {
                triggered: !implications.is_empty(),
            },
            goal: self.graph.and(self.holds, all_fire),
            wishes,
        }
    }

    /// The interval of the node `id` without its ends.
    fn interior(&self, id: NodeId) -> TickInterval {
        let mut interval = self.translator.interval(id);
        interval.min = interval.min + Ticks(1);
        if interval.max < TickInterval::ENDLESS {
            interval.max = interval.max - Ticks(1);
        }
        interval
    }

    /// That what the operator `id` waits for comes inside its window, and not at its start.
    fn answers_midway(&mut self, id: NodeId) -> Vec<Property> {
        let start = self.translator.interval(id).min;
        let TickInterval { min, max } = self.interior(id);
        vec![self.retimed(id, min, max), !self.retimed(id, start, start)]
    }

    /// That the window of `id` has a row inside it, somewhere that the formula relies on it.
    fn has_row_midway(&mut self, id: NodeId) -> Option<Property> {
        let window = SearchWindow {
            direction: self.formula[id].op()?.direction()?,
            interval: self.interior(id),
        };
        let is_filled = self.graph.within(window, Property::TRUE);
        let only_if_empty = self.graph.and(self.properties[id.index()], !is_filled);
        Some(!self.replaced(id, only_if_empty))
    }

    /// For each column whose earlier values are read, that it changes somewhere.
    fn movements(&mut self) -> Vec<Property> {
        let atoms = self.formula.atoms().iter().map(|labelled| &labelled.atom);
        let columns = atoms
            .filter(|atom| atom.lookback() > 0)
            .flat_map(Atom::columns);
        let mut wishes = Vec::new();
        for column in columns.take(MOST_NODES) {
            let change = vec![
                TermStep::Column(column.name.into()),
                TermStep::Apply(Arithmetic::Delta),
            ];
            let moves = self.graph.atom(&Atom::Compare {
                left: Term(change),
                relation: Relation::Unequal,
                right: Term(vec![TermStep::Number(Number::ZERO)]),
            });
            wishes.push(self.graph.somewhere(moves));
        }
        wishes
    }

    /// A plan for a lesson about an atom. No deadline should share the blame for a failure.
    fn plan_without_lateness(&mut self, lesson: ExampleLesson, goal: Property) -> LessonPlan {
        let mut plan = self.plan(lesson, goal);
        for id in self.waiting_operators() {
            let min = self.translator.interval(id).min;
            let holds_in_the_end = self.retimed(id, min, TickInterval::ENDLESS);
            plan.wishes
                .push(self.graph.or(self.holds, !holds_in_the_end));
        }
        plan
    }

    fn culprits(&mut self) -> Vec<LessonPlan> {
        let mut plans = Vec::new();
        for id in self.atoms() {
            let would_hold = self.helped_by(id);
            let goal = self.graph.and(!self.holds, would_hold);
            let value = self.helpful[id.index()].map(|helpful| !helpful);
            plans
                .push(self.plan_without_lateness(ExampleLesson::Culprit { atom: id, value }, goal));
        }
        plans
    }

    fn unfinished(&mut self) -> LessonPlan {
        LessonPlan {
            lesson: ExampleLesson::Unfinished,
            goal: self.graph.and(!self.holds, !self.fails_for_good),
            wishes: Vec::new(),
        }
    }

    /// For each end of the window, the nearest round distances inside and outside it.
    fn edges(&mut self, operator: NodeId) -> Vec<LessonPlan> {
        let interval = self.translator.interval(operator);
        let stride = self.grid.stride;
        let round_down = |ticks: Ticks| Ticks(ticks.0.div_euclid(stride.0) * stride.0);
        let mut plans = Vec::new();
        if interval.max < TickInterval::ENDLESS {
            let last = round_down(interval.max);
            plans.push(self.edge(operator, End::Far, last));
            plans.push(self.edge(operator, End::Far, last + stride));
        }
        if interval.min > Ticks(0) {
            let before = round_down(interval.min - Ticks(1));
            plans.push(self.edge(operator, End::Near, before + stride));
            plans.push(self.edge(operator, End::Near, before));
        }
        plans
    }

    /// It matters whether the window has `distance`, and the verdict is as the real window decides.
    fn edge(&mut self, operator: NodeId, end: End, distance: Ticks) -> LessonPlan {
        let interval = self.translator.interval(operator);
        let TickInterval { min, max } = interval;
        let with = match end {
            End::Near => self.retimed(operator, distance, max),
            End::Far => self.retimed(operator, min, distance),
        };
        let without = match end {
            End::Near => self.retimed(operator, distance + Ticks(1), max),
            End::Far => self.retimed(operator, min, distance - Ticks(1)),
        };
        let is_inside = interval.contains(distance);
        let other_verdict = if is_inside { without } else { with };
        let matters = self.graph.xor(with, without);
        let decides = self.graph.xor(self.holds, other_verdict);
        let goal = self.graph.and(matters, decides);
        let lesson = ExampleLesson::Edge {
            operator,
            end,
            distance: self.grid.duration(distance),
            is_inside,
        };
        self.plan(lesson, goal)
    }

    fn same_rows(&mut self) -> Vec<LessonPlan> {
        let mut plans = Vec::new();
        for id in self.waiting_operators() {
            let TickInterval { min, max } = self.translator.interval(id);
            if min == Ticks(0) {
                let strict = self.retimed(id, Ticks(1), max);
                let goal = self.graph.xor(self.holds, strict);
                plans.push(self.plan(ExampleLesson::SameRow(id), goal));
            }
        }
        plans
    }

    fn thresholds(&mut self) -> Vec<LessonPlan> {
        let mut plans = Vec::new();
        for id in self.atoms() {
            let labelled = self.formula.atom_at(id);
            if let Some(atom) = labelled.and_then(|labelled| other_strictness(&labelled.atom)) {
                let other = self.graph.atom(&atom);
                let varied = self.replaced(id, other);
                let goal = self.graph.xor(self.holds, varied);
                plans.push(self.plan_without_lateness(ExampleLesson::Threshold(id), goal));
            }
        }
        plans
    }

    /// The passes in which something never happens: a trigger, or the end of a `W` or an `R`.
    fn absences(&mut self) -> Vec<LessonPlan> {
        let mut plans = Vec::new();
        for op in [Op::Implies, Op::WeakUntil, Op::Release] {
            for operator in self.with_op(op) {
                let Kind::Binary { left, right, .. } = self.formula[operator].kind else {
                    continue;
                };
                let awaited = if op == Op::WeakUntil { right } else { left };
                let comes = self.graph.somewhere(self.properties[awaited.index()]);
                let mut plan = LessonPlan {
                    lesson: ExampleLesson::Vacuous(awaited),
                    goal: self.graph.and(self.holds, !comes),
                    wishes: Vec::new(),
                };
                if op != Op::Implies {
                    plan.lesson = ExampleLesson::NeverComes { operator, awaited };
                    let relies = self.relies_on(operator);
                    plan.goal = self.graph.and(plan.goal, relies);
                }
                plans.push(plan);
            }
        }
        plans
    }
}

/// `x <= 5` for `x < 5`, and so on.
fn other_strictness(atom: &Atom) -> Option<Atom> {
    let mut other = atom.clone();
    let Atom::Compare { relation, .. } = &mut other else {
        return None;
    };
    *relation = match relation {
        Relation::Less => Relation::AtMost,
        Relation::AtMost => Relation::Less,
        Relation::Greater => Relation::AtLeast,
        Relation::AtLeast => Relation::Greater,
        Relation::Equal | Relation::Unequal => return None,
    };
    Some(other)
}

fn helpful_values(formula: &Formula) -> Vec<Option<bool>> {
    let mut values = vec![Some(true); formula.len()];
    for id in formula.ids().rev() {
        let node = &formula[id];
        let own = values[id.index()];
        for child in node.children() {
            let is_left = node.left() == Some(child);
            values[child.index()] = match node.op() {
                Some(Op::Xor | Op::Iff) => None,
                Some(Op::Not) => own.map(|value| !value),
                Some(Op::Implies) if is_left => own.map(|value| !value),
                _ => own,
            };
        }
    }
    values
}
