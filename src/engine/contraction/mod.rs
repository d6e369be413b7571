//! Tree contraction: partial evaluation, in rounds of simultaneous steps.
//!
//! Each vertex of the tree carries an [`Attachment`]: a constant at a leaf, and a function at an
//! operator. The invariant is that a vertex's attachment turns its own true vector into that of the
//! highest node that it has replaced.

mod attachment;
mod filter;
mod history;
mod lattice;
mod monotone;
mod run;
mod schedule;
mod step;
mod transducer;

pub use attachment::{Attachment, AttachmentKind, Function, Link};
pub use filter::{Filter, Pattern};
pub use history::{History, Live};
pub use lattice::{Gate, Lattice};
pub use monotone::Monotone;
pub use run::values;
pub use schedule::{Triple, Vertex};
pub use step::{Method, Step};
pub use transducer::{Known, Stage, StageOutput};
