//! What a live node carries, and how functions compose.

use std::fmt;
use std::sync::Arc;

use super::{Filter, Monotone, Stage};
use crate::bits::Bits;
use crate::text::counted;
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

impl fmt::Display for AttachmentKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Empty => "empty",
            Self::Constant => "constant",
            Self::Identity => "identity",
            Self::Filter => "filter",
            Self::Transducer => "transducer",
            Self::Monotone => "monotone",
        })
    }
}

#[derive(Clone, Debug)]
pub enum Attachment {
    Empty,
    Constant(Arc<Bits>),
    Function(Function),
}

impl Attachment {
    pub fn constant(&self) -> Option<&Arc<Bits>> {
        if let Self::Constant(values) = self {
            Some(values)
        } else {
            None
        }
    }

    pub fn function(&self) -> Option<&Function> {
        if let Self::Function(function) = self {
            Some(function)
        } else {
            None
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

#[derive(Clone, Debug)]
pub enum Link {
    Filter(Arc<Filter>),
    Stage(Arc<Stage>),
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
        let links = if let Self::Chain(links) = self {
            &links[..]
        } else {
            &[]
        };
        links.iter().filter_map(|link| {
            if let Link::Stage(stage) = link {
                Some(stage)
            } else {
                None
            }
        })
    }

    /// Its kind, with a filter's offset or a transducer's length.
    pub fn summary(&self) -> String {
        match self {
            Self::Filter(filter) if filter.offset != 0 => {
                format!("filter, offset {:+}", filter.offset)
            }
            Self::Chain(_) => format!("transducer, {}", counted(self.stages().count(), "stage")),
            Self::Monotone(_) => "monotone function".to_owned(),
            _ => self.kind().to_string(),
        }
    }

    pub fn apply(&self, times: &Times, input: Bits) -> Bits {
        match self {
            Self::Identity => input,
            Self::Filter(filter) => filter.apply(&input),
            Self::Monotone(monotone) => monotone.apply(times, &input),
            Self::Chain(links) => links.iter().fold(input, |values, link| match link {
                Link::Filter(filter) => filter.apply(&values),
                Link::Stage(stage) => stage.apply(times, &values),
            }),
        }
    }

    /// `self ∘ first`.
    pub fn after(&self, first: &Self, times: &Times) -> Self {
        let monotone = match (self, first) {
            (Self::Identity, only) | (only, Self::Identity) => return only.clone(),
            (Self::Filter(second), Self::Filter(first)) => return second.after(first).into(),
            (Self::Filter(filter), Self::Monotone(f)) => {
                f.with_filters(f.inner.clone(), Arc::new(filter.after(&f.outer)))
            }
            (Self::Monotone(f), Self::Filter(filter)) => {
                f.with_filters(Arc::new(f.inner.after(filter)), f.outer.clone())
            }
            (Self::Monotone(second), Self::Monotone(first)) => second.after(first, times),
            _ => {
                let mut links = first.links();
                for link in self.links() {
                    match (links.last_mut(), link) {
                        (Some(Link::Filter(last)), Link::Filter(next)) => {
                            *last = Arc::new(next.after(last))
                        }
                        (_, link) => links.push(link),
                    }
                }
                return Self::Chain(links);
            }
        };
        Self::Monotone(Arc::new(monotone))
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
