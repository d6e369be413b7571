//! The attributes of an event or a trace, each under the name of its column.

use super::xml::{Element, Elements, XmlStep};
use crate::error::{Error, Result};
use crate::text::quoted;

/// The most bytes in a column's name. Each nested attribute repeats its parent's name.
const MAX_NAME: usize = 4 << 10;

/// An attribute that has a value.
pub struct Attribute {
    pub column: String,
    pub value: String,
    /// Whether it is a number or a truth value, and so written without regard to a locale.
    pub is_literal: bool,
    pub line: u64,
}

/// An open attribute, which names the ones inside it.
struct Parent {
    column: String,
    /// In a list, the items so far.
    items: Option<usize>,
}

impl Parent {
    /// The column of the next attribute inside: `parent.key`, or in a list `parent[0]`.
    fn column_of(&mut self, key: &str) -> String {
        let Some(items) = &mut self.items else {
            return format!("{}.{key}", self.column);
        };
        let column = format!("{}[{items}]", self.column);
        *items += 1;
        column
    }
}

/// Reads the attribute that starts with `first`, with all that is nested in it, into `found`.
pub fn read(
    elements: &mut Elements<'_>,
    first: Element,
    prefix: &str,
    found: &mut Vec<Attribute>,
) -> Result<()> {
    let column = format!("{prefix}{}", key_of(&first)?);
    let mut parents = vec![enter(first, column, found)?];
    while let Some(parent) = parents.last_mut() {
        let Some(XmlStep::Open(element)) = elements.next_step()? else {
            parents.pop();
            continue;
        };
        // The standard puts a list's items into `values`. Older writers do not.
        let inner = if element.name == "values" {
            parent.items = None;
            Parent {
                column: parent.column.clone(),
                items: Some(0),
            }
        } else {
            let column = parent.column_of(element.key.as_deref().unwrap_or_default());
            enter(element, column, found)?
        };
        parents.push(inner);
    }
    Ok(())
}

fn key_of(element: &Element) -> Result<&str> {
    element.key.as_deref().ok_or_else(|| {
        let tag = quoted(&format!("<{}>", element.name));
        let message = format!("expected an attribute with a key, but found {tag} without one");
        Error::trace(message).on_line(element.line)
    })
}

/// Adds the value of `element`, if it has one, to `found`.
fn enter(element: Element, column: String, found: &mut Vec<Attribute>) -> Result<Parent> {
    if column.len() > MAX_NAME {
        let message = "the attribute's name is past the limit of 4 KiB";
        return Err(Error::trace(message).on_line(element.line));
    }
    if let Some(value) = element.value {
        found.push(Attribute {
            column: column.clone(),
            value,
            is_literal: matches!(element.name.as_str(), "int" | "float" | "boolean"),
            line: element.line,
        });
    }
    let items = (element.name == "list").then_some(0);
    Ok(Parent { column, items })
}
