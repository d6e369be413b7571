//! What a picture of one round shows, whatever its format.

use crate::engine::contraction::{Attachment, AttachmentKind, Function, History, Live, Vertex};
use crate::formula::{Formula, NodeId, TreeLayout};
use crate::text::{clip, counted, printable};

/// The most columns in a line of a card.
const LINE_WIDTH: usize = 24;

/// The columns that a card is wider than its text.
pub const CARD_PADDING: usize = 2;

/// The columns between neighbouring cards.
const CARD_GAP: usize = 1;

/// How a border or an edge is drawn.
#[derive(Clone, Copy)]
pub enum SlidePen {
    Plain,
    /// For what takes part in the coming round.
    Bold,
}

impl SlidePen {
    /// In pixels or points.
    pub fn width(self) -> usize {
        match self {
            Self::Plain => 1,
            Self::Bold => 3,
        }
    }
}

/// A live node as every format shows it.
pub struct Card {
    /// The node of the formula at whose place it is drawn.
    pub node: NodeId,
    /// The card above it.
    pub parent: Option<NodeId>,
    kind: AttachmentKind,
    /// Its operator or subformula, then what is attached.
    pub lines: Vec<String>,
    /// Bold if the coming round folds it, or its fresh leaf, into the sibling.
    pub border: SlidePen,
    /// Bold if the edge to its parent is part of a step.
    pub edge: SlidePen,
}

impl Card {
    /// A light colour for its kind, in hex.
    pub fn fill(&self) -> &'static str {
        match self.kind {
            AttachmentKind::Constant => "DFF3E3",
            AttachmentKind::Filter => "DCEFF7",
            AttachmentKind::Transducer => "F3E0F5",
            AttachmentKind::Monotone => "FBF0D0",
            _ => "FFFFFF",
        }
    }

    /// The columns of its longest line, as `measure` counts them.
    pub fn text_width(&self, measure: impl Fn(&str) -> usize) -> usize {
        let widths = self.lines.iter().map(|line| measure(line));
        widths.max().unwrap_or(0)
    }
}

/// The tree after some rounds.
pub struct Slide {
    pub title: String,
    pub cards: Vec<Card>,
}

impl Slide {
    pub fn after_round(history: &History, round: usize) -> Self {
        let formula = history.formula();
        let moment = history.after_round(round);
        let mut is_folded = vec![false; Vertex::slots(formula)];
        let mut edges_below = vec![SlidePen::Plain; formula.len()];
        for step in &history.steps[history.coming(moment)] {
            is_folded[step.triple.leaf.slot()] = true;
            edges_below[step.triple.parent.index()] = SlidePen::Bold;
        }
        let mut cards = Vec::new();
        for live in history.all_live(moment) {
            let Some(lines) = card_lines(formula, &live) else {
                continue;
            };
            let node = live.place();
            let parent = formula[live.top].parent;
            let goes = is_folded[live.vertex.slot()] || is_folded[Vertex::Fresh(node).slot()];
            cards.push(Card {
                node,
                parent,
                kind: live.attachment.kind(),
                lines,
                border: if goes {
                    SlidePen::Bold
                } else {
                    SlidePen::Plain
                },
                edge: parent.map_or(SlidePen::Plain, |parent| edges_below[parent.index()]),
            });
        }
        let rounds = history.rounds.len();
        let title = match round {
            0 => format!("Start: {} to go", counted(rounds, "round")),
            _ => format!("After round {round} of {rounds}"),
        };
        Self { title, cards }
    }
}

/// The text of a live node's card. An empty leaf has no card.
fn card_lines(formula: &Formula, live: &Live<'_>) -> Option<Vec<String>> {
    let meaning = || live.meaning(formula, LINE_WIDTH);
    let label = || formula.label(live.place());
    let lines = match live.attachment {
        Attachment::Empty => return None,
        Attachment::Constant(values) => {
            // One more than fits, so that a longer vector ends in an ellipsis.
            let shown = values.iter().take(LINE_WIDTH + 1);
            let digits = shown.map(|value| if value { '1' } else { '0' });
            vec![meaning(), digits.collect()]
        }
        Attachment::Function(Function::Identity) => vec![label()],
        Attachment::Function(function) => vec![label(), function.summary(), meaning()],
    };
    let fitted = |line: &String| clip(&printable(line), LINE_WIDTH).into_owned();
    Some(lines.iter().map(fitted).collect())
}

/// One layout for all rounds, so that nodes keep their places from picture to picture.
pub fn common_layout(history: &History, measure: impl Fn(&str) -> usize) -> TreeLayout {
    let formula = history.formula();
    let mut widths = vec![1; formula.len()];
    for round in 0..=history.rounds.len() {
        for card in Slide::after_round(history, round).cards {
            let widest = &mut widths[card.node.index()];
            *widest = card.text_width(&measure).max(*widest);
        }
    }
    formula.layout(|id| widths[id.index()] + CARD_PADDING, CARD_GAP)
}
