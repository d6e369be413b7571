//! `FIRST` and `LAST`, which are names of columns until a trace turns out to lack them.

use super::atom::Atom;
use super::tree::{Formula, Kind, Mention, Node, NodeId};
use super::words::Boundary;

/// What becomes of an atom.
#[derive(Clone, Copy)]
enum Fate {
    /// It stays, at this index.
    Kept(usize),
    Replaced(Boundary),
}

impl Formula {
    /// This formula with `wY false` for `FIRST` and `wX false` for `LAST`, for each mention that
    /// has a boundary and that `is_absent` accepts.
    ///
    /// Being operators, they are open at the end of a trace, and no repair tries to change them.
    pub fn with_boundaries(&self, is_absent: impl Fn(&Mention) -> bool) -> Self {
        let mut result = Self::empty(self.source.clone());
        result.doubtful_words = self.doubtful_words.clone();
        result.warnings = self.warnings.clone();
        result.requirement = self.requirement;
        let mut replaced = Vec::new();
        for mention in &self.mentions {
            if mention.boundary.is_some() && is_absent(mention) {
                replaced.push(mention);
            } else {
                result.mentions.push(mention.clone());
            }
        }
        let mut fates = Vec::new();
        for labelled in self.atoms() {
            let is_it = |mention: &&&Mention| labelled.atom == Atom::Flag(mention.name.clone());
            let mention = replaced.iter().find(is_it);
            if let Some(boundary) = mention.and_then(|mention| mention.boundary) {
                fates.push(Fate::Replaced(boundary));
            } else {
                fates.push(Fate::Kept(result.labelled.len()));
                result.labelled.push(labelled.clone());
            }
        }
        self.copy_nodes(&fates, &mut result);

        result
    }

    fn copy_nodes(&self, fates: &[Fate], result: &mut Self) {
        let mut new_ids: Vec<NodeId> = Vec::with_capacity(self.len());
        for id in self.ids() {
            let mut node = self[id].clone();
            match &mut node.kind {
                Kind::Constant(_) => {}
                Kind::Atom { atom, .. } => match fates[*atom] {
                    Fate::Kept(index) => *atom = index,
                    Fate::Replaced(boundary) => {
                        let never = Node::new(Kind::Constant(false), node.span.clone());
                        node.kind = Kind::Unary {
                            op: boundary.weak_shift(),
                            operand: result.push(never),
                        };
                        node.boundary = Some(boundary);
                    }
                },
                Kind::Unary { operand, .. } => *operand = new_ids[operand.index()],
                Kind::Binary { left, right, .. } => {
                    *left = new_ids[left.index()];
                    *right = new_ids[right.index()];
                }
            }
            new_ids.push(result.push(node));
        }
    }
}
