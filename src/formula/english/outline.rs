//! The reading of a larger formula, in which indentation shows the grouping.

use super::Phrase;
use crate::formula::{Formula, NodeId, Op};
use crate::text::{clip, printable};

/// The columns of indentation for each level, which are also those of an item's dash.
const INDENT: usize = 2;
/// The most bytes that a character takes, and so about the most that a column does.
const BYTES_IN_COLUMN: usize = 4;

/// What is yet to be written.
enum Content {
    Line(String),
    Subformula(NodeId),
}

/// A line, or the lines of a subformula.
struct Block {
    content: Content,
    depth: usize,
    /// Whether it is an item of a list, whose first line has a dash before it.
    is_item: bool,
}

impl Block {
    fn line(text: impl Into<String>, depth: usize) -> Self {
        Self {
            content: Content::Line(text.into()),
            depth,
            is_item: false,
        }
    }

    fn subformula(id: NodeId, depth: usize) -> Self {
        Self {
            content: Content::Subformula(id),
            depth,
            is_item: false,
        }
    }
}

impl Formula {
    /// The formula in English, in at most `width` columns in all.
    ///
    /// A small one is a sentence. A larger one is several lines, with operands indented.
    pub fn english(&self, width: usize) -> String {
        let mut text = String::new();
        let mut pending = vec![Block::subformula(self.root(), 0)];
        while text.len() <= BYTES_IN_COLUMN * width
            && let Some(block) = pending.pop()
        {
            match block.content {
                Content::Line(line) => {
                    text += &" ".repeat(INDENT * (block.depth - usize::from(block.is_item)));
                    if block.is_item {
                        text += "- ";
                    }
                    text += &printable(&line);
                    text += "\n";
                }
                Content::Subformula(id) => {
                    let mut blocks = self.blocks(id, block.depth);
                    blocks[0].is_item = block.is_item;
                    pending.extend(blocks.into_iter().rev());
                }
            }
        }
        clip(text.trim_end(), width).into_owned()
    }

    /// The parts of the subformula at `id`, from the top. The first is a line at `depth`.
    fn blocks(&self, id: NodeId, depth: usize) -> Vec<Block> {
        if let Some(sentence) = self.sentence(id) {
            return vec![Block::line(sentence, depth)];
        }
        let node = &self[id];
        let op = node.op().expect("a leaf is a sentence");
        match op {
            Op::And => return self.list("all of these:", id, depth),
            Op::Or => return self.list("at least one of these:", id, depth),
            _ => {}
        }
        let phrase = Phrase::of(op, node.interval());
        let mut blocks = Vec::new();
        if let Some(left) = node.left() {
            blocks.extend(self.after_words(&phrase.opening, left, depth));
        }
        match node.right() {
            Some(right) if node.left().is_some() => {
                blocks.extend(self.after_words(&phrase.middle, right, depth));
            }
            Some(only) => {
                blocks.push(Block::line(bare(&phrase.middle), depth));
                blocks.push(Block::subformula(only, depth + 1));
            }
            None => {}
        }
        if !phrase.closing.is_empty() {
            blocks.push(Block::line(bare(&phrase.closing), depth));
        }
        blocks
    }

    /// An operand on the line of the `words` before it if it is one sentence, and else under them.
    fn after_words(&self, words: &str, operand: NodeId, depth: usize) -> Vec<Block> {
        let words = bare(words);
        if let Some(sentence) = self.sentence(operand) {
            let line = format!("{words} {sentence}");
            return vec![Block::line(line.trim_start(), depth)];
        }
        let heading = if words.is_empty() { "this:" } else { words };
        vec![
            Block::line(heading, depth),
            Block::subformula(operand, depth + 1),
        ]
    }

    /// The operands of a chain of one connective, as a list under `heading`.
    fn list(&self, heading: &str, chain: NodeId, depth: usize) -> Vec<Block> {
        let mut blocks = vec![Block::line(heading, depth)];
        let mut pending = vec![chain];
        while let Some(id) = pending.pop() {
            if self[id].op() == self[chain].op() && self.simple_clause(id).is_none() {
                pending.extend(self[id].right());
                pending.extend(self[id].left());
            } else {
                blocks.push(Block {
                    is_item: true,
                    ..Block::subformula(id, depth + 1)
                });
            }
        }
        blocks
    }
}

/// `words` without what joins them to their neighbours in a sentence.
fn bare(words: &str) -> &str {
    words.trim_start_matches(',').trim()
}
