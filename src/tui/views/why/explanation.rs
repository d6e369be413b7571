//! A proof as a foldable list of claims.

use std::sync::Arc;

use crate::error::Result;
use crate::explain::{Budget, Claim, Closeness, Evaluated, Evidence, Proof, Repairs};
use crate::progress::Progress;
use crate::tui::session::Cursor;

/// How many claims a new proof opens with.
const UNFOLDED_CLAIMS: usize = 16;

/// One claim of the list.
pub struct ProofRow {
    pub claim: Claim,
    pub depth: usize,
    /// Whether it has children that are not in the list.
    pub is_folded: bool,
    pub text: String,
}

/// Why one cell has its value.
pub struct ShownProof {
    pub proof: Arc<Proof>,
    pub evidence: Arc<Evidence>,
    pub sentence: String,
    /// Each claim is followed by its children. The first is the proof's root.
    pub rows: Vec<ProofRow>,
    /// An index of `rows`.
    pub selected: usize,
    /// `None` until they have been searched for, which happens only for a failure or the verdict.
    pub repairs: Option<Repairs>,
    /// It comes with the repairs, if the margin is finite.
    pub closeness: Option<Closeness>,
}

impl ShownProof {
    /// Proves the value of `cell`. This can be slow.
    pub fn new(evaluated: Arc<Evaluated>, cell: Cursor, progress: &Progress) -> Result<Self> {
        let proof = Proof::new(evaluated, cell.node, cell.position, Budget::FULL, progress)?;
        let mut rows = Vec::new();
        for line in proof.outline(UNFOLDED_CLAIMS) {
            rows.push(ProofRow {
                claim: line.claim,
                depth: line.depth,
                is_folded: line.folded,
                text: proof.statement(line.claim),
            });
        }
        Ok(Self {
            evidence: Arc::new(proof.evidence(progress)?),
            sentence: proof.sentence(),
            proof: Arc::new(proof),
            rows,
            selected: 0,
            repairs: None,
            closeness: None,
        })
    }

    /// The cell whose value is proved.
    pub fn explained_cell(&self) -> Cursor {
        first_cell(self.proof.root)
    }

    /// The first cell of the selected claim.
    pub fn selected_cell(&self) -> Cursor {
        first_cell(self.rows[self.selected].claim)
    }

    /// Hides what lies under the selected claim, or shows its children if they are hidden.
    pub fn toggle_fold(&mut self) {
        let parent = &self.rows[self.selected];
        let next = self.selected + 1;
        let descendants = self.rows[next..]
            .iter()
            .take_while(|row| row.depth > parent.depth)
            .count();

        let mut children = Vec::new();
        if parent.is_folded {
            for claim in self.proof.unfold(parent.claim) {
                children.push(ProofRow {
                    claim,
                    depth: parent.depth + 1,
                    is_folded: self.has_children(claim),
                    text: self.proof.statement(claim),
                });
            }
        }
        self.rows.splice(next..next + descendants, children);
        self.rows[self.selected].is_folded = descendants > 0;
    }

    fn has_children(&self, claim: Claim) -> bool {
        let is_operator = self.proof.formula()[claim.node].op().is_some();
        is_operator && (!claim.run.is_single() || !self.proof.unfold(claim).is_empty())
    }
}

fn first_cell(claim: Claim) -> Cursor {
    Cursor {
        node: claim.node,
        position: claim.run.first,
    }
}
