//! The tree's records as tuples, for the code that does not yet use their named forms.

use super::atom::Atom;
use super::operator::Op;
use super::tree::{Formula, Kind, NodeId};
use super::words::RESERVED_WORDS;

pub const OPERATOR_WORDS: [(&str, Op); RESERVED_WORDS.len()] = {
    let mut words = [("", Op::Not); RESERVED_WORDS.len()];
    let mut index = 0;
    while index < words.len() {
        words[index] = (RESERVED_WORDS[index].word, RESERVED_WORDS[index].op);
        index += 1;
    }
    words
};

impl Formula {
    pub(super) fn fill_tuples(&mut self) {
        let labelled = self.labelled.iter().cloned();
        self.atoms = labelled.map(|each| (each.atom, each.text)).collect();
    }

    pub fn atom(&self, node: NodeId) -> Option<&(Atom, String)> {
        match self[node].kind {
            Kind::Atom { atom, .. } => Some(&self.atoms[atom]),
            _ => None,
        }
    }
}
