//! What a live node carries, and how functions compose.

use std::sync::Arc;

use super::{Filter, Monotone, Stage};
use crate::bits::Bits;

use crate::time::Times;

/// The sort of thing that is attached to a node during contraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AttachmentKind {
    /// Nothing: the node is the fresh leaf under a unary operator.
    Empty,
    /// A truth value for every position.
    Constant,
    /// The function that an operator starts with, which changes nothing.
    Identity,
    /// Each output is fixed, or is one input at a fixed offset, perhaps negated.
    Filter,
    /// A chain of stages, in which each output is the OR or the AND of a window of inputs.
    Transducer,
    /// A table that looks at one index of its input, between two filters.
    Monotone,
}

/// What a vertex carries: the values of a leaf, or what is still to be done to an operator's.
#[derive(Clone, Debug)]
pub enum Attachment {
    Empty,
    Constant(Arc<Bits>),
    Function(Function),
}

impl Attachment {
    pub fn constant(&self) -> Option<&Arc<Bits>> {
        match self {
            Self::Constant(values) => Some(values),
            _ => None,
        }
    }

    pub fn function(&self) -> Option<&Function> {
        match self {
            Self::Function(function) => Some(function),
            _ => None,
        }
    }

    pub fn kind(&self) -> AttachmentKind {
        match self {
            Self::Empty => AttachmentKind::Empty,
            Self::Constant(_) => AttachmentKind::Constant,
            Self::Function(function) => function.kind(),
        }
    }
}

/// One part of a transducer's chain.
#[derive(Clone, Debug)]
pub enum Link {
    Filter(Arc<Filter>),
    Stage(Arc<Stage>),
}

impl Link {
    pub fn apply(&self, times: &Times, input: &Bits) -> Bits {
        match self {
            Self::Filter(filter) => filter.apply(input),
            Self::Stage(stage) => stage.apply(times, input),
        }
    }

    fn stage(&self) -> Option<&Arc<Stage>> {
        match self {
            Self::Stage(stage) => Some(stage),
            Self::Filter(_) => None,
        }
    }
}

/// A function from truth vectors to truth vectors. Cloning shares its vectors.
#[derive(Clone, Debug)]
pub enum Function {
    Identity,
    Filter(Arc<Filter>),
    /// Applied first to last. It has a stage, and no two filters in a row.
    Chain(Vec<Link>),
    Monotone(Arc<Monotone>),
}

impl From<Filter> for Function {
    fn from(filter: Filter) -> Self {
        Self::Filter(Arc::new(filter))
    }
}

impl From<Monotone> for Function {
    fn from(monotone: Monotone) -> Self {
        Self::Monotone(Arc::new(monotone))
    }
}

impl Function {
    pub fn kind(&self) -> AttachmentKind {
        match self {
            Self::Identity => AttachmentKind::Identity,
            Self::Filter(_) => AttachmentKind::Filter,
            Self::Chain(_) => AttachmentKind::Transducer,
            Self::Monotone(_) => AttachmentKind::Monotone,
        }
    }

    /// A transducer's stages, first to last.
    pub fn stages(&self) -> impl Iterator<Item = &Arc<Stage>> {
        let links = match self {
            Self::Chain(links) => links.as_slice(),
            _ => &[],
        };
        links.iter().filter_map(Link::stage)
    }

    pub fn apply(&self, times: &Times, input: Bits) -> Bits {
        match self {
            Self::Identity => input,
            Self::Filter(filter) => filter.apply(&input),
            Self::Monotone(monotone) => monotone.apply(times, &input),
            Self::Chain(links) => links
                .iter()
                .fold(input, |values, link| link.apply(times, &values)),
        }
    }

    /// The one function that does what `first` and then this one do.
    pub fn after(&self, first: &Self, times: &Times) -> Self {
        match (first, self) {
            (Self::Identity, only) | (only, Self::Identity) => only.clone(),
            (Self::Filter(first), Self::Filter(second)) => second.after(first).into(),
            (Self::Filter(first), Self::Monotone(second)) => second.after_filter(first).into(),
            (Self::Monotone(first), Self::Filter(second)) => first.before_filter(second).into(),
            (Self::Monotone(first), Self::Monotone(second)) => second.after(first, times).into(),
            _ => Self::Chain(joined(first.links(), self.links())),
        }
    }

    fn links(&self) -> Vec<Link> {
        match self {
            Self::Filter(filter) => vec![Link::Filter(filter.clone())],
            Self::Chain(links) => links.clone(),
            Self::Identity | Self::Monotone(_) => {
                unreachable!("one method never makes both stages and tables")
            }
        }
    }
}

/// One chain after another, with the two filters that meet made into one.
fn joined(mut links: Vec<Link>, later: Vec<Link>) -> Vec<Link> {
    for link in later {
        match (links.last_mut(), link) {
            (Some(Link::Filter(last)), Link::Filter(next)) => *last = Arc::new(next.after(last)),
            (_, link) => links.push(link),
        }
    }
    links
}
