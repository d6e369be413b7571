//! The tree at one moment of a contraction: what is selected in it, and how its nodes are marked.

use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::Span;

use super::quiz::Topic;
use super::state::ContractView;
use crate::engine::contraction::{AttachmentKind, History, Live, Vertex};
use crate::formula::{Formula, NodeId, Op};
use crate::text::clip;
use crate::tui::action::Action;
use crate::tui::analysis::{Contracted, Nearby};
use crate::tui::session::Session;
use crate::tui::theme::{self, ACCENT, CHANGED, Glyph, HOT, MUTED, PLAIN, STRONG};
use crate::tui::widgets::{Stroke, Weight};

/// Stands where a label has no mark.
const NO_MARK: Glyph = Glyph::new(" ", PLAIN);

/// A vertex's label. Among edges, a lone `|` would look like one more.
pub fn label(formula: &Formula, vertex: Vertex) -> String {
    match vertex {
        Vertex::Fresh(_) => "∅".to_owned(),
        Vertex::Node(id) if formula[id].op() == Some(Op::Or) => "or".to_owned(),
        Vertex::Node(id) => formula.label(id),
    }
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
    /// The question of practice whose answer must not show.
    pub open_topic: Option<Topic>,
    /// The steps whose results are marked as new.
    new_steps: Range<usize>,
}

impl<'a> Scene<'a> {
    pub fn new(view: &ContractView, session: &Session, contracted: &'a Contracted) -> Self {
        Self::at(session.moment, view, session, contracted)
    }

    /// The scene at `moment`, which a movement shows on its way to the session's.
    pub fn at(
        moment: usize,
        view: &ContractView,
        session: &Session,
        contracted: &'a Contracted,
    ) -> Self {
        let history = &contracted.history;
        let selected = history.holder(contracted.nnf_id(session.cursor.node), moment);
        let coming = history.coming(moment);
        let mut step = coming.clone().next();
        if session.has_picked_node
            && view.practice.is_none()
            && let Some(own) = next_step_with(selected, history)
            && coming.contains(&own)
        {
            step = Some(own);
        }
        Self {
            contracted,
            moment,
            step,
            selected,
            follows_selection: session.has_picked_node,
            open_topic: view.open_topic(moment, history),
            new_steps: view.first_new_step..moment,
        }
    }

    pub fn history(&self) -> &'a History {
        &self.contracted.history
    }

    pub fn formula(&self) -> &'a Formula {
        self.history().formula()
    }

    /// The round that is under way or comes next, counted from 0.
    pub fn round(&self) -> usize {
        self.history().rounds_done(self.moment)
    }

    /// The node that lists keep in view: the selected one, or else the leaf of the step.
    pub fn followed(&self) -> Live<'a> {
        let history = self.history();
        let Some(step) = self.step else {
            return self.selected;
        };
        if self.follows_selection {
            return self.selected;
        }
        // For an empty leaf, which has no row of its own, this is its operator.
        history.holder(history.steps[step].triple.leaf.node(), self.moment)
    }

    /// The followed node, and up to `reach` live nodes on either side of it.
    pub fn near(&self, reach: usize) -> Nearby<'a> {
        self.contracted.near(self.followed(), self.moment, reach)
    }

    /// What a click on the node at `place` does.
    pub fn select(&self, place: NodeId) -> Action {
        Action::select_node(self.contracted.origin(place))
    }

    /// Whether nothing may mark the steps of this round, since practice asks for them.
    pub fn hides_round(&self) -> bool {
        self.open_topic == Some(Topic::Leaves)
    }

    /// The style of `step`, if it is still to come in this round.
    fn step_style(&self, step: usize) -> Option<Style> {
        if self.hides_round() {
            None
        } else if Some(step) == self.step {
            Some(HOT)
        } else if self.history().coming(self.moment).contains(&step) {
            Some(ACCENT)
        } else {
            None
        }
    }

    /// The lines of the coming step that evaluates the operator at `id`, if there is one.
    ///
    /// They are heavy in the first half of the round, and double in the second.
    pub fn step_stroke(&self, id: NodeId) -> Option<Stroke> {
        let step = self.history().step_of(id)?;
        let weight = if self.history().steps[step].triple.leaf_is_left {
            Weight::Heavy
        } else {
            Weight::Double
        };
        Some(Stroke::new(weight, self.step_style(step)?))
    }

    /// The step of this round that has `vertex` as its leaf, if it is still to come.
    pub fn step_taking(&self, vertex: Vertex) -> Option<usize> {
        if self.hides_round() {
            return None;
        }
        let history = self.history();
        let step = history.removal(vertex)?;
        let is_leaf = history.steps[step].triple.leaf == vertex;
        (is_leaf && history.coming(self.moment).contains(&step)).then_some(step)
    }

    /// The number of a live `leaf` in this round, with the brackets of the half that takes it.
    pub fn leaf_tag(&self, leaf: Vertex) -> Span<'static> {
        let number = self.contracted.census.leaf_number(leaf, self.round());
        let Some(step) = self.step_taking(leaf) else {
            return Span::styled(format!(" {number} "), PLAIN);
        };
        let text = if self.history().steps[step].triple.leaf_is_left {
            format!("[{number}]")
        } else {
            format!("({number})")
        };

        if Some(step) == self.step {
            Span::styled(text, HOT.reversed())
        } else {
            Span::styled(text, ACCENT.bold())
        }
    }

    /// The label of `live` in at most `room` columns, between its two marks.
    pub fn marked_label(&self, live: Live<'_>, room: usize) -> Vec<Span<'static>> {
        let text = if is_constant(live) {
            live.meaning(self.formula(), room)
        } else {
            clip(&label(self.formula(), live.vertex), room).into_owned()
        };
        self.with_marks(live, text)
    }

    /// `text` in the style of `live`, between its two marks.
    pub fn with_marks(&self, live: Live<'_>, text: String) -> Vec<Span<'static>> {
        let novelty = match self.history().changed_by(live.vertex, self.moment) {
            Some(step) if self.new_steps.contains(&step) => Glyph::new("*", CHANGED),
            _ => NO_MARK,
        };
        let label = Span::styled(text, self.label_style(live));
        vec![self.mark_before(live).span(), label, novelty.span()]
    }

    /// `▸` for the leaf of the step, or else the glyph of an attachment that a step has made.
    fn mark_before(&self, live: Live<'_>) -> Glyph {
        if self.step.is_some() && self.step_taking(live.vertex) == self.step {
            return Glyph::new("▸", HOT);
        }
        match self.history().changed_by(live.vertex, self.moment) {
            Some(_) => theme::attachment(live.attachment.kind()),
            None => NO_MARK,
        }
    }

    fn label_style(&self, live: Live<'_>) -> Style {
        let style = match live.attachment.kind() {
            AttachmentKind::Empty => PLAIN,
            AttachmentKind::Identity => match self.step_stroke(live.place()) {
                Some(stroke) => stroke.style.bold(),
                None => STRONG,
            },
            kind => theme::attachment(kind).style.bold(),
        };
        if live.vertex == self.selected.vertex {
            style.reversed()
        } else {
            style
        }
    }
}

/// The first step that has `live` as its leaf, its parent or its sibling.
fn next_step_with(live: Live<'_>, history: &History) -> Option<usize> {
    let parent = history.formula()[live.top].parent;
    let parents_step = parent.and_then(|parent| history.step_of(parent));
    let own_step = history.removal(live.vertex);
    own_step.into_iter().chain(parents_step).min()
}

/// The colour of the attachment of `live`, or grey if that does nothing.
pub fn attachment_style(live: Live<'_>) -> Style {
    match live.attachment.kind() {
        AttachmentKind::Identity | AttachmentKind::Empty => MUTED,
        kind => theme::attachment(kind).style,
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
