//! Everything that a proof rests on.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Proof;
use crate::error::{Error, ErrorKind, Result};
use crate::explain::ranges;
use crate::formula::{Atom, Formula, Kind, NodeId};
use crate::progress::Progress;
use crate::text::grouped;
use crate::time::Run;

/// The most ranges that evidence may hold, which take 2 GB.
const MOST_RANGES: usize = 125_000_000;

/// That an atom has one value throughout a run of positions.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    /// An index into the formula's atoms.
    pub atom: usize,
    pub run: Run,
    pub value: bool,
}

impl Fact {
    /// The column's name, or the comparison.
    pub fn name<'a>(&self, formula: &'a Formula) -> &'a str {
        let labelled = &formula.atoms()[self.atom];
        match &labelled.atom {
            Atom::Flag(name) => name,
            _ => &labelled.text,
        }
    }
}

/// The values that a proof uses, of atoms and of the subformulas above them.
#[derive(Debug, Default)]
pub struct Evidence {
    /// For each subformula that takes part, the sorted ranges where its value is used.
    pub used: FxHashMap<NodeId, Vec<Range<usize>>>,
    /// By atom and then by position. Any trace with these and the same times gets the same value.
    pub facts: Vec<Fact>,
}

impl Evidence {
    /// Whether the value of `node` is used anywhere in `range`.
    pub fn uses(&self, node: NodeId, range: Range<usize>) -> bool {
        let Some(ranges) = self.used.get(&node) else {
            return false;
        };
        let first = ranges.partition_point(|used| used.end <= range.start);
        ranges.get(first).is_some_and(|used| used.start < range.end)
    }
}

impl Proof {
    /// Follows the whole proof from its root down, one node at a time for all of that node's positions.
    pub fn evidence(&self, progress: &Progress) -> Result<Evidence> {
        let formula = self.formula();
        let mut used = FxHashMap::default();
        used.insert(self.root.node, vec![self.root.run.indices()]);
        let mut room = MOST_RANGES;
        progress.begin("collecting evidence", formula[self.root.node].size.into());
        for id in formula.subtree(self.root.node).rev() {
            progress.advance(1)?;
            let Some(ranges) = used.get(&id) else {
                continue;
            };
            let operands = self.operands_used(id, ranges, room / 2);
            for (operand, ranges) in operands.ok_or_else(too_large)?.by_node(formula, id) {
                if !ranges.is_empty() {
                    room -= ranges.len();
                    used.insert(operand, ranges);
                }
            }
        }
        let facts = self.facts(&used);
        Ok(Evidence { used, facts })
    }

    /// The uses of each atom, joined over the leaves that stand for it.
    fn facts(&self, used: &FxHashMap<NodeId, Vec<Range<usize>>>) -> Vec<Fact> {
        let mut leaves_by_atom: BTreeMap<usize, Vec<NodeId>> = BTreeMap::new();
        for &id in used.keys() {
            if let Kind::Atom { atom, .. } = self.formula()[id].kind {
                leaves_by_atom.entry(atom).or_default().push(id);
            }
        }
        let mut facts = Vec::new();
        for (atom, leaves) in leaves_by_atom {
            let uses = leaves.iter().flat_map(|leaf| &used[leaf]).cloned();
            let claims = self.claims(leaves[0], ranges::merged(uses.collect()));
            facts.extend(claims.map(|claim| Fact {
                atom,
                run: claim.run,
                value: claim.value,
            }));
        }
        facts
    }
}

fn too_large() -> Error {
    let limit = grouped(MOST_RANGES);
    let message = format!("the proof is past the limit of {limit} runs of positions");
    Error::new(ErrorKind::Limit, message).help("explain a part of the formula or of the trace")
}
