//! A formula over the truth values of its atoms.

use super::atom::{Atom, Usage};
use super::tree::{Formula, Mention};

impl Formula {
    /// This formula with each atom read from the flag that `name` gives for it. It prints as before.
    pub fn over_flags(&self, name: impl Fn(&Atom) -> String) -> Self {
        let mut result = self.clone();
        result.doubtful_words.clear();
        result.mentions.clear();
        for labelled in &mut result.labelled {
            let mention = Mention {
                name: name(&labelled.atom).into(),
                usage: Usage::Flag,
                span: self[self.root()].span.clone(),
                bare_spans: Vec::new(),
                boundary: None,
                could_be_text: false,
            };
            labelled.atom = Atom::Flag(mention.name.clone());
            result.mentions.push(mention);
        }
        result
    }
}
