//! Pictures of a contraction for slides and notes.

mod dot;
mod svg;
mod tikz;

pub use dot::dot;
pub use svg::svg;
pub use tikz::tikz;

use crate::engine::contraction::{Attachment, AttachmentKind, Function, History, Live, Vertex};
use crate::formula::{NodeId, TreeLayout};
use crate::text::{clip, counted, printable};

/// Characters in a line of a node.
const LINE: usize = 24;

/// A live node as every format shows it.
struct Card {
    place: NodeId,
    /// The card above it.
    parent: Option<NodeId>,
    kind: AttachmentKind,
    /// Its operator or subformula, then what is attached.
    lines: Vec<String>,
    /// Whether the coming round folds it into its sibling, and whether the edge above it is part of a step.
    raked: bool,
    edge_marked: bool,
}

/// The tree after some rounds.
struct Scene {
    title: String,
    cards: Vec<Card>,
}

impl Scene {
    fn new(history: &History, rounds: usize) -> Self {
        let (formula, moment) = (history.formula(), history.after_round(rounds));
        let (mut raked, mut marked) = (vec![false; 2 * formula.len()], vec![false; formula.len()]);
        for step in &history.steps[history.coming(moment)] {
            (
                raked[step.triple.leaf.slot()],
                marked[step.triple.parent.index()],
            ) = (true, true);
        }
        let card = |live: Live<'_>| {
            let parent = formula[live.top].parent;
            let mut lines = match live.attachment {
                Attachment::Empty => return None,
                Attachment::Constant(values) => vec![
                    live.meaning(formula, LINE),
                    values
                        .iter()
                        .take(LINE + 1)
                        .map(|v| if v { '1' } else { '0' })
                        .collect(),
                ],
                Attachment::Function(Function::Identity) => vec![formula.label(live.place())],
                Attachment::Function(function) => {
                    vec![
                        formula.label(live.place()),
                        function.summary(),
                        live.meaning(formula, LINE),
                    ]
                }
            };
            lines
                .iter_mut()
                .for_each(|line| *line = clip(&printable(line), LINE).into_owned());
            let raked = raked[live.vertex.slot()] || raked[Vertex::Fresh(live.place()).slot()];
            let edge_marked = parent.is_some_and(|parent| marked[parent.index()]);
            Some(Card {
                place: live.place(),
                parent,
                kind: live.attachment.kind(),
                lines,
                raked,
                edge_marked,
            })
        };
        let title = match rounds {
            0 => format!("Start: {} to go", counted(history.rounds.len(), "round")),
            _ => format!("After round {rounds} of {}", history.rounds.len()),
        };
        Self {
            title,
            cards: history.all_live(moment).filter_map(card).collect(),
        }
    }
}

/// One layout for all rounds, so that nodes keep their places from picture to picture.
fn layout(history: &History, columns: impl Fn(&str) -> usize) -> TreeLayout {
    let mut widths = vec![1; history.formula().len()];
    for card in (0..=history.rounds.len()).flat_map(|rounds| Scene::new(history, rounds).cards) {
        let width = &mut widths[card.place.index()];
        *width = card
            .lines
            .iter()
            .map(|line| columns(line))
            .fold(*width, usize::max);
    }
    history.formula().layout(|id| widths[id.index()] + 2, 1)
}

impl Card {
    /// A light colour for its kind, in hex.
    fn fill(&self) -> &'static str {
        match self.kind {
            AttachmentKind::Constant => "DFF3E3",
            AttachmentKind::Filter => "DCEFF7",
            AttachmentKind::Transducer => "F3E0F5",
            AttachmentKind::Monotone => "FBF0D0",
            _ => "FFFFFF",
        }
    }
}
