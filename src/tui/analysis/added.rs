//! The columns that the user has added to the timeline.

use std::sync::Arc;

use super::Series;
use crate::bits::Bits;
use crate::error::Result;
use crate::progress::Progress;
use crate::time::Times;
use crate::trace::{Aside, AsideColumn, Column, Trace, Values};
use crate::tui::document::Document;

/// How an added column is drawn.
pub enum AddedLook {
    Wave(Arc<Bits>),
    Plot(Series),
    /// With the indices at which the text differs from the one before.
    Texts(Bits),
}

/// A column that is shown but takes no part in the verdict.
pub struct Added {
    pub name: String,
    pub column: Arc<Column>,
    /// The times of its cells, if they are not the trace's.
    pub own_times: Option<Arc<Times>>,
    pub look: AddedLook,
    /// The reading that it comes from, unless the trace has the column itself.
    aside: Option<Arc<Aside>>,
}

/// Those of the document's added columns that its file has.
///
/// `known` were read from the same file in the same way, and are not read again.
pub fn load(
    document: &Document,
    trace: &Trace,
    known: &[Added],
    progress: &Progress,
) -> Result<Vec<Added>> {
    let mut all = Vec::new();
    for name in &document.added {
        if trace.names.resolve(name).is_err() {
            continue;
        }
        // The trace's own column has the user's edits.
        if let Some(column) = trace.any_column(name) {
            let own = AsideColumn {
                column: column.clone(),
                own_times: None,
            };
            all.push(Added::new(name, own, trace, None));
            continue;
        }
        let earlier = known.iter().find(|added| added.name == *name);
        let aside = match earlier.and_then(|added| added.aside.clone()) {
            Some(aside) => aside,
            None => Arc::new(Aside::read_column(&document.loader, name, progress)?),
        };
        if let Some(read) = aside.column(name, trace) {
            all.push(Added::new(name, read, trace, Some(aside)));
        }
    }
    Ok(all)
}

impl Added {
    fn new(name: &str, read: AsideColumn, trace: &Trace, aside: Option<Arc<Aside>>) -> Self {
        let AsideColumn { column, own_times } = read;
        let len = own_times.as_ref().map_or(trace.len(), |times| times.len());
        let look = match &column.values {
            Values::Flags(flags) => AddedLook::Wave(flags.clone()),
            Values::Numbers(_) => AddedLook::Plot(Series::of_column(name, &column, len)),
            Values::Texts(texts) => {
                let code = |index: usize| (!column.is_missing(index)).then(|| texts.codes()[index]);
                let changes = |index: usize| index > 0 && code(index) != code(index - 1);
                AddedLook::Texts(Bits::from_fn(len, changes))
            }
        };
        Self {
            name: name.to_owned(),
            column,
            own_times,
            look,
            aside,
        }
    }

    /// The vectors whose running counts drawing it reads.
    pub(super) fn counted(&self) -> impl Iterator<Item = &Bits> {
        let own = match &self.look {
            AddedLook::Wave(flags) => Some(&**flags),
            AddedLook::Texts(changes) => Some(changes),
            AddedLook::Plot(_) => None,
        };
        own.into_iter().chain(&self.column.missing)
    }
}
