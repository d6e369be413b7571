//! A first pass over a document that is one object: checking it, and finding the lists in it.

use super::cursor::{Bookmark, Container, JsonCursor};
use super::faults::{MAX_DEPTH, depth_limit};
use super::keys::{FrameIndex, KeyKind};
use crate::error::Result;

/// An array, or an object whose keys are those of rows. It is not empty.
pub struct List {
    /// The keys that lead to it, joined with dots.
    pub name: String,
    pub start: Bookmark,
    pub is_keyed: bool,
    /// What its first item is.
    pub holds: ItemKind,
    pub len: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ItemKind {
    Object,
    Array,
    Scalar,
}

/// The lists of a document. Single values beside them describe the file, not its positions.
#[derive(Default)]
pub struct Outline {
    pub lists: Vec<List>,
    /// The keys of the keyed lists that do not hold objects.
    pub keys: FrameIndex,
    /// The names of the single values.
    pub singles: Vec<String>,
    /// The member `name`, in which pandas gives the name of a single column.
    pub series_name: Option<String>,
}

impl Outline {
    /// Takes the object that comes next.
    pub fn of_object(cursor: &mut JsonCursor<'_>) -> Result<Self> {
        let mut outline = Self::default();
        outline.object(cursor, "", 0)?;
        Ok(outline)
    }

    pub fn list(&self, name: &str) -> Option<&List> {
        self.lists.iter().find(|list| list.name == name)
    }

    fn object(&mut self, cursor: &mut JsonCursor<'_>, name: &str, depth: usize) -> Result<()> {
        let start = cursor.place();
        if depth == MAX_DEPTH {
            return Err(depth_limit(start.line));
        }
        let mut members = cursor.enter()?;
        let mut is_first = true;
        while cursor.next_item(&mut members)? {
            let key = cursor.key()?;
            if is_first && depth == 1 && KeyKind::of(&key).is_some() {
                let list = List::starting(name, start, cursor)?;
                return self.keyed_list(cursor, members, list, key);
            }
            is_first = false;
            let inner = if depth == 0 {
                key
            } else {
                format!("{name}.{key}")
            };
            self.member(cursor, &inner, depth)?;
        }
        Ok(())
    }

    fn member(&mut self, cursor: &mut JsonCursor<'_>, name: &str, depth: usize) -> Result<()> {
        match cursor.peek()? {
            Some(b'{') => return self.object(cursor, name, depth + 1),
            Some(b'[') => return self.array(cursor, name),
            _ => {}
        }
        let line = cursor.place().line;
        let value = cursor.value()?;
        self.singles.push(name.to_owned());
        if name == "name" && value.text.starts_with(b"\"") {
            self.series_name = Some(value.label(line)?);
        }
        Ok(())
    }

    fn array(&mut self, cursor: &mut JsonCursor<'_>, name: &str) -> Result<()> {
        let start = cursor.place();
        let mut items = cursor.enter()?;
        if !cursor.next_item(&mut items)? {
            return Ok(());
        }
        let mut list = List::starting(name, start, cursor)?;
        loop {
            cursor.value()?;
            list.len += 1;
            if !cursor.next_item(&mut items)? {
                self.lists.push(list);
                return Ok(());
            }
        }
    }

    /// Takes the rest of a keyed list, from the value of its first key on.
    fn keyed_list(
        &mut self,
        cursor: &mut JsonCursor<'_>,
        mut members: Container,
        mut list: List,
        mut key: String,
    ) -> Result<()> {
        list.is_keyed = true;
        let is_column = list.holds != ItemKind::Object;
        loop {
            cursor.value()?;
            if is_column {
                self.keys.add(key, list.len);
            }
            list.len += 1;
            if !cursor.next_item(&mut members)? {
                break;
            }
            key = cursor.key()?;
        }
        if is_column {
            self.keys.end_column();
        }
        self.lists.push(list);
        Ok(())
    }
}

impl List {
    /// A list at whose first value `cursor` stands, with no item counted yet.
    fn starting(name: &str, start: Bookmark, cursor: &mut JsonCursor<'_>) -> Result<Self> {
        let holds = match cursor.peek()? {
            Some(b'{') => ItemKind::Object,
            Some(b'[') => ItemKind::Array,
            _ => ItemKind::Scalar,
        };
        Ok(Self {
            name: name.to_owned(),
            start,
            is_keyed: false,
            holds,
            len: 0,
        })
    }
}
