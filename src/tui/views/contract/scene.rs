//! The tree at one moment of a contraction: what is selected in it, and how its nodes are marked.

use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::Span;

use super::state::ContractView;
use crate::engine::contraction::{AttachmentKind, History, Live, Vertex};
use crate::formula::{Formula, NodeId, Op};
use crate::text::clip;
use crate::tui::action::Action;
use crate::tui::analysis::Contracted;
use crate::tui::pen::width;
use crate::tui::session::Session;
use crate::tui::theme::{self, ACCENT, CHANGED, Glyph, HOT, MUTED};

/// A node's label. Among edges, a lone `|` would look like one more.
pub fn label(formula: &Formula, id: NodeId) -> String {
    if formula[id].op() == Some(Op::Or) {
        "or".to_owned()
    } else {
        formula.label(id)
    }
}

/// A live node's label with its marks.
pub struct MarkedLabel {
    /// `▸` if the node is raked next, or else the glyph of its attachment.
    pub before: Glyph,
    pub text: Span<'static>,
    /// `∅` for the node's empty leaf.
    pub empty_leaf: Glyph,
    /// `*` if the node has just changed.
    pub novelty: Glyph,
}

impl MarkedLabel {
    pub fn spans(&self) -> [Span<'static>; 4] {
        [
            self.before.span(),
            self.text.clone(),
            self.empty_leaf.span(),
            self.novelty.span(),
        ]
    }

    pub fn width(&self) -> usize {
        self.spans().iter().map(|span| width(&span.content)).sum()
    }
}

/// Where the kind of a node's attachment is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KindShown {
    AsGlyph,
    /// Apart from the label, which then needs no glyph.
    InCaption,
}

/// The tree at one moment, with what to mark in it. All panes of the view draw from this.
pub struct Scene<'a> {
    pub contracted: &'a Contracted,
    pub moment: usize,
    /// The step to describe: the one of this round with the picked node, or else the next.
    pub step: Option<usize>,
    /// The live node that stands for the selected subformula.
    pub selected: Live<'a>,
    /// Whether the panes follow the selected node, and not the step.
    pub follows_selection: bool,
    /// The steps whose results are marked as new.
    new_steps: Range<usize>,
}

impl<'a> Scene<'a> {
    pub fn new(view: &ContractView, session: &Session, contracted: &'a Contracted) -> Self {
        let history = &contracted.history;
        let moment = session.moment;
        let selected = history.holder(contracted.nnf_id(session.cursor.node), moment);

        let involves_selected = |&step: &usize| {
            let triple = history.steps[step].triple;
            [triple.leaf, Vertex::Node(triple.parent), triple.sibling].contains(&selected.vertex)
        };
        let mut step = history.coming(moment).next();
        if session.has_picked_node && !view.is_asking() {
            step = history.coming(moment).find(involves_selected).or(step);
        }
        Self {
            contracted,
            moment,
            step,
            selected,
            follows_selection: session.has_picked_node,
            new_steps: view.first_new_step..moment,
        }
    }

    pub fn history(&self) -> &'a History {
        &self.contracted.history
    }

    pub fn formula(&self) -> &'a Formula {
        self.history().formula()
    }

    /// The vertex that lists keep in view: the selected one, or else the leaf of the step.
    pub fn followed(&self) -> Vertex {
        match self.step {
            Some(step) if !self.follows_selection => {
                let triple = self.history().steps[step].triple;
                match triple.leaf {
                    Vertex::Node(_) => triple.leaf,
                    // An empty leaf has no row of its own.
                    Vertex::Fresh(_) => Vertex::Node(triple.parent),
                }
            }
            _ => self.selected.vertex,
        }
    }

    /// What a click on the node at `place` does.
    pub fn select(&self, place: NodeId) -> Action {
        Action::select_node(self.contracted.origin(place))
    }

    /// The style of `step`, if it is still to come in this round.
    fn step_style(&self, step: usize) -> Option<Style> {
        if Some(step) == self.step {
            Some(HOT)
        } else if self.history().coming(self.moment).contains(&step) {
            Some(ACCENT)
        } else {
            None
        }
    }

    /// The style of the coming step that evaluates the operator at `id`, if there is one.
    pub fn evaluation_style(&self, id: NodeId) -> Option<Style> {
        self.step_style(self.history().step_of(id)?)
    }

    /// The style of the coming step that has `vertex` as its leaf, if there is one.
    pub fn rake_style(&self, vertex: Vertex) -> Option<Style> {
        let step = self.history().removal(vertex)?;
        if self.history().steps[step].triple.leaf != vertex {
            return None;
        }
        self.step_style(step)
    }

    /// The label of `live` and its marks, in `room` columns.
    pub fn marked_label(&self, live: Live<'_>, room: usize, kind_shown: KindShown) -> MarkedLabel {
        let before = self.mark_before(live, kind_shown);
        let empty_leaf = self.empty_leaf_mark(live);
        let changed_by = self.history().changed_by(live.vertex, self.moment);
        let novelty = match changed_by {
            Some(step) if self.new_steps.contains(&step) => Glyph::new("*", CHANGED),
            _ => Glyph::NONE,
        };
        let marks_width = width(before.symbol) + width(empty_leaf.symbol) + width(novelty.symbol);
        let text = self.label_text(live, room.saturating_sub(marks_width).max(1));
        MarkedLabel {
            before,
            text: Span::styled(text, self.label_style(live)),
            empty_leaf,
            novelty,
        }
    }

    fn mark_before(&self, live: Live<'_>, kind_shown: KindShown) -> Glyph {
        if let Some(style) = self.rake_style(live.vertex) {
            return Glyph::new("▸", style);
        }
        // That a leaf of the formula is a constant goes without saying.
        let is_leaf = self.formula()[live.place()].op().is_none();
        if is_leaf || kind_shown == KindShown::InCaption {
            return Glyph::NONE;
        }
        theme::attachment(live.attachment.kind())
    }

    fn empty_leaf_mark(&self, live: Live<'_>) -> Glyph {
        let leaf = Vertex::Fresh(live.place());
        if is_constant(live) || self.history().live(leaf, self.moment).is_none() {
            return Glyph::NONE;
        }
        match self.rake_style(leaf) {
            Some(style) => Glyph::new("▸∅", style),
            None => Glyph::new("∅", MUTED),
        }
    }

    /// A constant's whole subformula, or else the node's operator.
    fn label_text(&self, live: Live<'_>, room: usize) -> String {
        if is_constant(live) {
            return live.meaning(self.formula(), room);
        }
        let text = clip(&label(self.formula(), live.place()), room).into_owned();
        // A label of one letter is easier to read, and to see as selected, between blanks.
        let padded = format!(" {text} ");
        if width(&padded) <= room { padded } else { text }
    }

    fn label_style(&self, live: Live<'_>) -> Style {
        let kind = live.attachment.kind();
        let mut style = theme::attachment(kind).style;
        if kind == AttachmentKind::Identity {
            style = self.evaluation_style(live.place()).unwrap_or(style);
        }
        if live.vertex == self.selected.vertex {
            style = style.reversed();
        }
        style.bold()
    }
}

pub fn is_constant(live: Live<'_>) -> bool {
    live.attachment.kind() == AttachmentKind::Constant
}

/// Whether `live` carries a function that does something.
pub fn carries_function(live: Live<'_>) -> bool {
    !matches!(
        live.attachment.kind(),
        AttachmentKind::Constant | AttachmentKind::Identity | AttachmentKind::Empty
    )
}
