//! The names that a formula can use.

use rustc_hash::FxHashSet;

use crate::formula::spell_name;
use crate::tui::session::Session;

/// Shortening a name searches all the others, so it is done only for a trace of up to this many.
const MOST_SHORTENED: usize = 300;

/// Up to `most` names as a formula must spell them: the spec's definitions, then the columns.
/// Without a trace, the columns are those that the spec mentions.
pub fn usable_names(session: &Session, most: usize) -> Vec<String> {
    let definitions = session
        .spec()
        .into_iter()
        .flat_map(|spec| &spec.definitions)
        .map(String::as_str);
    let columns = session.trace().into_iter().flat_map(|trace| {
        let names = &trace.names;
        let shortens = names.list().len() <= MOST_SHORTENED;
        names.list().iter().map(
            move |name| {
                if shortens { names.shortest(name) } else { name }
            },
        )
    });
    let mentioned = session
        .bare_spec
        .iter()
        .flat_map(|spec| &spec.requirements)
        .flat_map(|requirement| &requirement.formula.mentions)
        .map(|mention| &*mention.name);
    let mut seen = FxHashSet::default();
    definitions
        .chain(columns)
        .chain(mentioned)
        .filter(|name| !name.is_empty() && seen.insert(*name))
        .take(most)
        .map(|name| spell_name(name).into_owned())
        .collect()
}
