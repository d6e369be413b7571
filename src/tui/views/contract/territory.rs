//! Which live node stands for each place of the original tree.

use ratatui::style::Style;

use super::scene::is_constant;
use crate::engine::contraction::{AttachmentKind, History, Live, Vertex};
use crate::tui::theme;

/// What has become of a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Its holder is drawn here.
    Live,
    /// An operator above its holder, whose function has taken it in.
    Absorbed,
    /// Its values have gone into its holder's attachment.
    Gone,
}

/// A place of the original tree at one moment.
#[derive(Clone, Copy)]
pub struct Occupant<'a> {
    pub role: Role,
    /// The live node that stands for it.
    pub holder: Live<'a>,
}

impl<'a> Occupant<'a> {
    pub fn of(place: Vertex, history: &'a History, moment: usize) -> Self {
        if let Some(live) = history.live(place, moment)
            && live.attachment.kind() == AttachmentKind::Empty
        {
            return Self {
                role: Role::Live,
                holder: live,
            };
        }
        let holder = history.holder(place.node(), moment);
        let is_above = |id| !is_constant(holder) && history.formula().contains(id, holder.place());
        let role = match place {
            Vertex::Node(id) if id == holder.place() => Role::Live,
            Vertex::Node(id) if is_above(id) => Role::Absorbed,
            _ => Role::Gone,
        };
        Self { role, holder }
    }

    /// The faint colour of all that its holder has taken in.
    pub fn territory_style(self) -> Style {
        theme::territory(self.holder.attachment.kind())
    }

    /// Whether a leaf of the contracted tree is drawn here.
    pub fn is_live_leaf(self) -> bool {
        self.role == Role::Live && self.holder.attachment.function().is_none()
    }
}

/// The place where `live` is drawn.
pub fn place_of(live: Live<'_>) -> Vertex {
    if is_constant(live) {
        Vertex::Node(live.top)
    } else {
        live.vertex
    }
}
