//! Settles a comparison by the small parts in which two formulas differ.

use rustc_hash::{FxHashMap, FxHashSet};

use super::alphabet;
use super::budget::{Halt, SearchBudget};
use super::graph::{Graph, Operation, Property};
use super::grid::TimeGrid;
use super::implications::{Implication, Implications};
use super::searcher::Searcher;
use crate::formula::{Atom, Formula, NodeId};
use crate::time::Direction;

/// The most nodes that two parts may have besides those that they share.
const LARGEST_EDIT: usize = 24;

/// A formula with the property of each of its nodes.
pub struct Translated<'a> {
    pub formula: &'a Formula,
    pub properties: Vec<Property>,
}

impl Translated<'_> {
    pub fn root(&self) -> Property {
        self.properties[self.formula.root().index()]
    }

    fn nodes_under(&self, top: NodeId) -> FxHashSet<usize> {
        let ids = self.formula.subtree(top);
        ids.map(|id| self.properties[id.index()].node).collect()
    }
}

/// Two parts that stand in the same place of two formulas, and differ.
pub struct FormulaEdit {
    /// From the part of the first formula to that of the second.
    implication: Implication,
    /// The nodes of the subformulas that both parts have.
    shared: FxHashSet<usize>,
}

/// The edits from `a` to `b`, the innermost first.
pub fn edits(a: &Translated, b: &Translated) -> Vec<FormulaEdit> {
    let mut edits = Vec::new();
    let mut pending = vec![(a.formula.root(), b.formula.root())];
    while let Some((in_a, in_b)) = pending.pop() {
        let implication = Implication {
            premise: a.properties[in_a.index()],
            conclusion: b.properties[in_b.index()],
        };
        if implication.premise == implication.conclusion {
            continue;
        }
        let shared = &a.nodes_under(in_a) & &b.nodes_under(in_b);
        edits.push(FormulaEdit {
            implication,
            shared,
        });
        if a.formula[in_a].op() == b.formula[in_b].op() {
            pending.extend(a.formula[in_a].children().zip(b.formula[in_b].children()));
        }
    }
    edits.reverse();
    edits
}

/// Proves what it can about edits, on traces of up to `length` rows.
pub struct Prover<'a> {
    pub graph: &'a Graph,
    pub grid: &'a TimeGrid,
    pub length: usize,
    pub known: Implications<'a>,
    /// Each is tried once, from the front.
    pub edits: std::vec::IntoIter<FormulaEdit>,
}

impl Prover<'_> {
    /// Whether `goal` follows from how the edits relate.
    pub fn proves(&mut self, goal: Implication, budget: SearchBudget) -> Result<bool, Halt> {
        while !self.known.has(goal) {
            let Some(edit) = self.edits.next() else {
                return Ok(false);
            };
            for lemma in [edit.implication, edit.implication.converse()] {
                if !self.known.has(lemma) && self.is_valid(lemma, &edit.shared, budget)? {
                    self.known.add(lemma);
                }
            }
        }
        Ok(true)
    }

    /// Whether `lemma` holds at every row, whatever the values of the `shared` nodes.
    fn is_valid(
        &self,
        lemma: Implication,
        shared: &FxHashSet<usize>,
        budget: SearchBudget,
    ) -> Result<bool, Halt> {
        let has_operands = |node: usize| !self.graph.nodes[node].operands().is_empty();
        let is_cut = |node: usize| shared.contains(&node) && has_operands(node);
        let nodes = self.graph.below(&[lemma.premise, lemma.conclusion], is_cut);
        if nodes.len() > LARGEST_EDIT {
            return Ok(false);
        }
        let mut part = Excerpt::new(self.graph, &nodes);
        let premise = part.copy_of(lemma.premise);
        let conclusion = part.copy_of(lemma.conclusion);
        let breaks = part.graph.and(premise, !conclusion);
        let goal = part.graph.somewhere(breaks);
        let alphabet = alphabet::loose(&part.graph.atoms, self.grid, budget)?;
        let mut searcher = Searcher::new(&part.graph, &alphabet, self.grid.step);
        let answer = searcher.decide(&[goal], self.length, budget)?;
        Ok(answer.is_none())
    }
}

/// Some nodes in a graph of their own, with a new flag for each operand that is left out.
///
/// If they only look back, they are mirrored. A search then needs only the first row.
struct Excerpt {
    graph: Graph,
    /// By node of the original.
    copies: FxHashMap<usize, Property>,
    /// It is longer than any column's name.
    flag_prefix: String,
}

impl Excerpt {
    fn new(original: &Graph, nodes: &[usize]) -> Self {
        let columns = original.atoms.iter().flat_map(Atom::columns);
        let longest_name = columns.map(|column| column.name.len()).max();
        let mut excerpt = Self {
            graph: Graph::new(),
            copies: FxHashMap::default(),
            flag_prefix: "p".repeat(longest_name.unwrap_or(0) + 1),
        };
        let looks_ahead =
            |&node: &usize| original.nodes[node].direction() == Some(Direction::Future);
        let is_mirrored = !nodes.iter().any(looks_ahead);
        for &node in nodes {
            let mut operation = original.nodes[node];
            if is_mirrored {
                operation = operation.facing(Direction::Future);
            }
            let copy = excerpt.add(operation, original);
            excerpt.copies.insert(node, copy);
        }
        excerpt
    }

    fn copy_of(&mut self, property: Property) -> Property {
        let copy = self.copies.entry(property.node).or_insert_with(|| {
            let name = format!("{}{}", self.flag_prefix, property.node);
            self.graph.atom(&Atom::Flag(name.into()))
        });
        copy.negated_if(property.negated)
    }

    fn add(&mut self, operation: Operation, original: &Graph) -> Property {
        let operands = operation.operands().into_iter();
        let copies: Vec<Property> = operands.map(|operand| self.copy_of(operand)).collect();
        let graph = &mut self.graph;
        match operation {
            Operation::True => Property::TRUE,
            Operation::Atom(atom) => graph.atom(&original.atoms[atom]),
            Operation::And(..) => graph.and(copies[0], copies[1]),
            Operation::Xor(..) => graph.xor(copies[0], copies[1]),
            Operation::Shift(window, _) => graph.shift(window, copies[0]),
            Operation::Within(window, _) => graph.within(window, copies[0]),
            Operation::Until(direction, ..) => graph.untimed_until(direction, copies[0], copies[1]),
        }
    }
}
