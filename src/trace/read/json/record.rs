//! The careful path for one JSON object: `serde_json` checks it and finds its values.

use std::fmt;
use std::ops::Range;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::faults::{MAX_DEPTH, depth_limit, from_serde};
use crate::error::Result;

/// A value in a record that is not an object itself.
pub struct Field {
    /// The keys that lead to it, from the outermost.
    pub path: Vec<String>,
    /// Where it stands in the record's text.
    pub span: Range<usize>,
}

impl Field {
    /// What a formula calls it.
    pub fn name(&self) -> String {
        self.path.join(".")
    }
}

/// The fields of the object in `record`, which starts on `line`, in the order of the text.
pub fn fields(record: &str, line: u64) -> Result<Vec<Field>> {
    let mut collector = Collector {
        record,
        line,
        path: Vec::new(),
        fields: Vec::new(),
    };
    collector.object(record)?;
    Ok(collector.fields)
}

/// Walks down the objects of one record.
struct Collector<'a> {
    record: &'a str,
    line: u64,
    path: Vec<String>,
    fields: Vec<Field>,
}

impl Collector<'_> {
    /// Adds the fields of `text`, which is a part of the record.
    fn object(&mut self, text: &str) -> Result<()> {
        if self.path.len() == MAX_DEPTH {
            return Err(depth_limit(self.line));
        }
        let members = serde_json::from_str::<Members<'_>>(text);
        let Members(members) = members.map_err(|error| from_serde(&error, self.line, 0))?;
        for (key, value) in members {
            let value = value.get();
            self.path.push(key);
            if value.starts_with('{') {
                self.object(value)?;
            } else {
                // A `&RawValue` borrows from the text that was parsed.
                let start = value.as_ptr().addr() - self.record.as_ptr().addr();
                self.fields.push(Field {
                    path: self.path.clone(),
                    span: start..start + value.len(),
                });
            }
            self.path.pop();
        }
        Ok(())
    }
}

/// An object's members in their order, repeats included.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object for each position")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
