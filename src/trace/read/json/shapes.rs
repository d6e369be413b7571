//! The fast path for records: following the text that earlier records had between their values.
//!
//! A record alternates between fixed text, such as `,"id":`, and values. The fixed texts are the edges of a graph
//! with a node for each field. A record that is a walk through the graph, with a valid value at each node, is
//! valid JSON, whichever of the known keys it has. The careful path adds the edges of any other record.

use rustc_hash::FxHashMap;

use super::record::Field;
use super::slots::Slots;
use super::value::{JsonValue, checked_length, plain_length};

/// The node before a record's first byte.
const START: usize = 0;
/// A node's edges are tried in turn, so one with more would be no faster than the careful path.
const MAX_EDGES: usize = 32;
/// How many bytes of an edge's text are compared in one step.
const PREFIX: usize = 16;

/// The keys and the spacing of the records so far.
pub struct Shapes {
    /// The edges from each node.
    edges: Vec<Vec<Edge>>,
    /// The node after the value of each field.
    nodes: FxHashMap<Vec<String>, usize>,
    /// For each slot, its value in the record that was last matched.
    found: Vec<Found>,
    previous: PreviousRecord,
}

/// The record that was last matched, around its first value, which is usually its time.
#[derive(Default)]
struct PreviousRecord {
    /// `None` unless that value was plain.
    first: Option<FirstValue>,
    /// Where it ends, and the text from there on.
    rest_start: usize,
    rest: Vec<u8>,
    /// Whether it repeated the record before it.
    is_repeat: bool,
}

/// Where a record's first value starts, and the edge from [`START`] that leads there.
#[derive(Clone, Copy)]
struct FirstValue {
    edge: usize,
    start: usize,
}

/// Fixed text, and what comes after it.
struct Edge {
    text: Box<[u8]>,
    /// The first bytes of the text as a number, and the bits of it that count.
    prefix: u128,
    mask: u128,
    /// The node of the field whose value follows, or none if the record ends.
    target: Option<usize>,
    /// That field's slot, if it is in use.
    slot: Option<usize>,
}

/// Where a value stands in a record's text.
#[derive(Clone, Copy)]
struct Found {
    start: usize,
    end: usize,
    is_plain: bool,
}

impl Found {
    /// No value ends at 0. An `Option` in its place is copied through memory, which stalls the processor.
    const ABSENT: Self = Self {
        start: 0,
        end: 0,
        is_plain: false,
    };

    #[inline(always)]
    fn is_absent(&self) -> bool {
        self.end == 0
    }
}

impl Edge {
    fn new(text: &[u8], target: Option<usize>, slot: Option<usize>) -> Self {
        let length = text.len().min(PREFIX);
        let mut prefix = [0; PREFIX];
        prefix[..length].copy_from_slice(&text[..length]);
        let mut mask = [0; PREFIX];
        mask[..length].fill(u8::MAX);
        Self {
            text: text.into(),
            prefix: u128::from_le_bytes(prefix),
            mask: u128::from_le_bytes(mask),
            target,
            slot,
        }
    }

    #[inline(always)]
    fn starts(&self, text: &[u8]) -> bool {
        let Some(first) = text.first_chunk() else {
            return text.starts_with(&self.text);
        };
        let has_prefix = u128::from_le_bytes(*first) & self.mask == self.prefix;
        has_prefix && (self.text.len() <= PREFIX || text.starts_with(&self.text))
    }
}

impl Shapes {
    pub fn new(slots: &Slots<'_>) -> Self {
        Self {
            edges: vec![Vec::new()],
            nodes: FxHashMap::default(),
            found: vec![Found::ABSENT; slots.list.len()],
            previous: PreviousRecord::default(),
        }
    }

    /// Adds the edges of `record`, in which the careful path has found `fields`.
    pub fn learn(&mut self, record: &[u8], fields: Vec<Field>, slots: &Slots<'_>) {
        let mut node = START;
        let mut at = 0;
        for field in fields {
            let slot = slots.index_of(&field.name());
            let target = *self.nodes.entry(field.path).or_insert(self.edges.len());
            if target == self.edges.len() {
                self.edges.push(Vec::new());
            }
            self.connect(node, &record[at..field.span.start], Some(target), slot);
            node = target;
            at = field.span.end;
        }
        self.connect(node, record[at..].trim_ascii_end(), None, None);
    }

    fn connect(&mut self, node: usize, text: &[u8], target: Option<usize>, slot: Option<usize>) {
        let edges = &mut self.edges[node];
        if edges.len() < MAX_EDGES && !edges.iter().any(|edge| *edge.text == *text) {
            edges.push(Edge::new(text, target, slot));
        }
    }

    /// The length of the record that `text` starts with, if it is a walk through the graph.
    #[inline(always)]
    pub fn match_record(&mut self, text: &[u8]) -> Option<usize> {
        let repeated = self.match_repeat(text);
        self.previous.is_repeat = repeated.is_some();
        if repeated.is_some() {
            return repeated;
        }
        let length = self.walk(text);
        match length {
            Some(length) => {
                self.previous.rest.clear();
                self.previous
                    .rest
                    .extend_from_slice(&text[self.previous.rest_start..length]);
            }
            None => self.previous.first = None,
        }
        length
    }

    /// Matches a record that differs from the last in its first value at most.
    ///
    /// A logger that writes at a fixed rate repeats itself until something changes.
    #[inline(always)]
    pub fn match_repeat(&mut self, text: &[u8]) -> Option<usize> {
        let first = self.previous.first?;
        if !self.edges[START][first.edge].starts(text) {
            return None;
        }
        let end = first.start + plain_length(&text[first.start..])?;
        if !text[end..].starts_with(&self.previous.rest) {
            return None;
        }
        let old_end = std::mem::replace(&mut self.previous.rest_start, end);
        if end != old_end {
            self.move_values(old_end, end);
        }
        Some(end + self.previous.rest.len())
    }

    /// Whether the record that was last matched repeated the one before, so that more may.
    #[inline(always)]
    pub fn is_repeating(&self) -> bool {
        self.previous.is_repeat
    }

    /// The slot of the first value of the record that was last matched, if that is plain and in use.
    #[inline(always)]
    pub fn first_slot(&self) -> Option<usize> {
        self.edges[START][self.previous.first?.edge].slot
    }

    /// Makes `found` fit a record whose first value ends at `end` rather than at `old_end`.
    fn move_values(&mut self, old_end: usize, end: usize) {
        for found in self.found.iter_mut().filter(|found| !found.is_absent()) {
            if found.start >= old_end {
                found.start = found.start - old_end + end;
            }
            found.end = found.end - old_end + end;
        }
    }

    #[inline(always)]
    fn walk(&mut self, text: &[u8]) -> Option<usize> {
        self.previous.first = None;
        self.previous.rest_start = 0;
        for found in &mut self.found {
            found.end = Found::ABSENT.end;
        }
        let mut node = START;
        let mut at = 0;
        'walk: loop {
            for (index, edge) in self.edges[node].iter().enumerate() {
                if !edge.starts(&text[at..]) {
                    continue;
                }
                let start = at + edge.text.len();
                let Some(target) = edge.target else {
                    return Some(start);
                };
                let plain = plain_length(&text[start..]);
                // Where no value follows, a longer edge may fit: `"a":{"b":` after `"a":`.
                let length = match plain {
                    Some(length) => length,
                    None if let Some(length) = checked_length(&text[start..]) => length,
                    None => continue,
                };
                if node == START && plain.is_some() {
                    self.previous.first = Some(FirstValue { edge: index, start });
                    self.previous.rest_start = start + length;
                }
                node = target;
                at = start + length;
                if let Some(slot) = edge.slot {
                    let found = &mut self.found[slot];
                    // The careful path reports a repeated key.
                    if !found.is_absent() {
                        return None;
                    }
                    found.start = start;
                    found.end = at;
                    found.is_plain = plain.is_some();
                }
                continue 'walk;
            }
            return None;
        }
    }

    /// A slot's value in `text`, which was last matched.
    #[inline(always)]
    pub fn value<'t>(&self, text: &'t [u8], slot: usize) -> Option<JsonValue<'t>> {
        let found = &self.found[slot];
        if found.is_absent() {
            return None;
        }
        Some(JsonValue {
            text: &text[found.start..found.end],
            is_plain: found.is_plain,
        })
    }
}
