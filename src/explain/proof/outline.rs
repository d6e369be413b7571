//! The top of a proof's tree, cut to a number of lines.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Claim, Proof};

/// A line of a proof's outline.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub claim: Claim,
    pub depth: usize,
    /// Whether it has children that the outline leaves out.
    pub folded: bool,
}

impl Proof {
    /// At most `most` claims in reading order. The shallowest unfold first, and each whole or not at all.
    pub fn outline(&self, most: usize) -> Vec<Line> {
        let unfolded = self.unfold_by_level(most);
        let mut lines = Vec::new();
        let mut pending = vec![Line::new(self.root, 0)];
        while let Some(mut line) = pending.pop() {
            // A claim can occur more than once, and there may be no room to unfold it each time.
            let room = most.saturating_sub(lines.len() + pending.len() + 1);
            if let Some(Some(children)) = unfolded.get(&line.claim)
                && children.len() <= room
            {
                for &child in children.iter().rev() {
                    pending.push(Line::new(child, line.depth + 1));
                }
            } else {
                line.folded = !self.unfold(line.claim).is_empty();
            }
            lines.push(line);
        }
        lines
    }

    /// The claims that a breadth-first walk of `most` lines meets, with their children where those fit.
    fn unfold_by_level(&self, most: usize) -> FxHashMap<Claim, Option<Vec<Claim>>> {
        let mut unfolded = FxHashMap::default();
        let mut queue = VecDeque::from([self.root]);
        let mut room = most.saturating_sub(1);
        while let Some(claim) = queue.pop_front() {
            let children = unfolded.entry(claim).or_insert_with(|| {
                let children = self.unfold(claim);
                (children.len() <= room).then_some(children)
            });
            if let Some(children) = children
                && children.len() <= room
            {
                room -= children.len();
                queue.extend(children.iter());
            }
        }
        unfolded
    }
}

impl Line {
    fn new(claim: Claim, depth: usize) -> Self {
        Self {
            claim,
            depth,
            folded: false,
        }
    }
}
