//! Finding the case of each row, and putting the rows in the order of their cases.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::{Key, KeyList, Keyless};
use crate::error::{Error, ErrorKind, Result};
use crate::notice::CaseRemedy;
use crate::text::{counted, grouped};
use crate::trace::column::{Column, Texts};

/// In place of the case of a row without a key.
const NO_CASE: u32 = u32::MAX;
/// A file's start can promise far more keys than it has, so no more room is made in advance.
const MOST_RESERVED: usize = 1 << 23;
/// Sharing multiplies the rows of a file, so it may make fewer positions than a file may have.
const MOST_SHARED_POSITIONS: usize = 200_000_000;

/// The keys of the rows of one block, or of all blocks so far.
#[derive(Clone, Debug, Default)]
pub struct RowKeys {
    /// The keys of the last rows, whose cases have not been looked up yet.
    pub waiting: KeyList,
    /// The case of each row before those.
    cases: Vec<u32>,
    /// By case, which is the order of their first rows.
    distinct: KeyList,
    by_key: HashTable<Slot>,
    /// In the order of the rows.
    merged: Vec<MergedRow>,
}

/// A case in the hash table. With a part of its key's hash at hand, the table grows without
/// reading any key.
#[derive(Clone, Copy, Debug)]
struct Slot {
    case: u32,
    hash: u32,
}

/// A row that has the events of a row without a key too, and so takes its place in one case.
#[derive(Clone, Copy, Debug)]
struct MergedRow {
    row: u32,
    keyless_row: u32,
}

/// The rows of a file, case by case.
pub struct Grouping {
    pub keys: KeyList,
    /// The row of each position.
    pub rows: Vec<u32>,
    /// The first position of each case, and then the number of positions.
    pub starts: Vec<u32>,
    pub keyless_rows: Vec<u32>,
    pub file_len: usize,
}

impl RowKeys {
    /// The keys in one column of texts. Its codes tell the cases apart, so no key is looked up.
    pub fn of_texts(column: &Column, texts: &Texts) -> Self {
        let mut keys = Self::default();
        let mut case_by_code = vec![NO_CASE; texts.word_count()];
        keys.cases.reserve(texts.codes().len());
        for (row, &code) in texts.codes().iter().enumerate() {
            if column.is_missing(row) {
                keys.cases.push(NO_CASE);
                continue;
            }
            let case = &mut case_by_code[code as usize];
            if *case == NO_CASE {
                *case = keys.distinct.len() as u32;
                keys.distinct.push_parts([Some(texts.word(code))]);
            }
            keys.cases.push(*case);
        }
        keys
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.cases.len() + self.waiting.len()
    }

    /// Records that the last row stands for `keyless_row` too.
    pub fn merge_last_with(&mut self, keyless_row: usize) {
        self.merged.push(MergedRow {
            row: self.len() as u32 - 1,
            keyless_row: keyless_row as u32,
        });
    }

    /// Adds the rows of a later block, to which nothing has been appended.
    pub fn append(&mut self, later: &Self) {
        let rows = self.len() as u32;
        self.merged
            .extend(later.merged.iter().map(|merged| MergedRow {
                row: merged.row + rows,
                keyless_row: merged.keyless_row + rows,
            }));
        self.look_up_waiting();
        self.look_up(&later.waiting);
    }

    /// Makes room for `factor` times the keys so far, so that the table need not be built anew.
    pub fn reserve(&mut self, factor: usize) {
        let more = self
            .distinct
            .len()
            .saturating_mul(factor)
            .min(MOST_RESERVED);
        self.by_key.reserve(more, |slot| widened(slot.hash));
    }

    fn look_up_waiting(&mut self) {
        let waiting = std::mem::take(&mut self.waiting);
        self.look_up(&waiting);
    }

    fn look_up(&mut self, keys: &KeyList) {
        for key in keys.iter() {
            let case = self.case_of(key);
            self.cases.push(case);
        }
    }

    /// The case of `key`, which is a new one if no row had that key.
    #[inline]
    fn case_of(&mut self, key: Key<'_>) -> u32 {
        if key == Key::NONE {
            return NO_CASE;
        }
        let hash = key.neighbourly_hash();
        let distinct = &mut self.distinct;
        let has_key = |slot: &Slot| slot.hash == hash && distinct.get(slot.case as usize) == key;
        match self
            .by_key
            .entry(widened(hash), has_key, |slot| widened(slot.hash))
        {
            Entry::Occupied(found) => found.get().case,
            Entry::Vacant(vacancy) => {
                let case = distinct.len() as u32;
                distinct.push(key);
                vacancy.insert(Slot { case, hash });
                case
            }
        }
    }

    /// Sorts the rows by case. Those of one case keep the order of the file.
    pub fn group(mut self, keyless: Keyless) -> Result<Grouping> {
        self.look_up_waiting();
        drop(self.by_key);
        let mut grouping = Grouping::new(&self.cases, self.distinct);
        if keyless == Keyless::Share && !grouping.keyless_rows.is_empty() {
            grouping.share(&self.merged)?;
        }
        Ok(grouping)
    }
}

/// The table takes its buckets from the low bits of a hash, and its tags from the high ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << u32::BITS | u64::from(hash)
}

impl Grouping {
    /// A counting sort of the rows, whose cases are `cases`.
    fn new(cases: &[u32], keys: KeyList) -> Self {
        let mut starts = vec![0; keys.len() + 1];
        for &case in cases.iter().filter(|&&case| case != NO_CASE) {
            starts[case as usize] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Each entry is now the end of its case, and moves to the start as the case fills.
        let mut rows = vec![0; total as usize];
        let mut keyless_rows = Vec::new();
        for (row, &case) in cases.iter().enumerate().rev() {
            if case == NO_CASE {
                keyless_rows.push(row as u32);
                continue;
            }
            let start = &mut starts[case as usize];
            *start -= 1;
            rows[*start as usize] = row as u32;
        }
        keyless_rows.reverse();
        Self {
            keys,
            rows,
            starts,
            keyless_rows,
            file_len: cases.len(),
        }
    }

    /// Puts the rows without a key into every case.
    fn share(&mut self, merged: &[MergedRow]) -> Result<()> {
        let copies = self.keys.len().saturating_mul(self.keyless_rows.len());
        let positions = copies.saturating_add(self.rows.len()) - merged.len();
        if positions > MOST_SHARED_POSITIONS {
            return Err(self.too_much_to_share());
        }
        let mut rows = Vec::with_capacity(positions);
        let mut starts = vec![0];
        for ends in self.starts.windows(2) {
            let own = &self.rows[ends[0] as usize..ends[1] as usize];
            interleave(own, &self.keyless_rows, merged, &mut rows);
            starts.push(rows.len() as u32);
        }
        self.rows = rows;
        self.starts = starts;
        Ok(())
    }

    fn too_much_to_share(&self) -> Error {
        let message = format!(
            "sharing {} among {} is past the limit of {} positions",
            counted(self.keyless_rows.len(), "row"),
            counted(self.keys.len(), "case"),
            grouped(MOST_SHARED_POSITIONS)
        );
        Error::new(ErrorKind::Limit, message).with_remedy(CaseRemedy::SkipKeyless)
    }
}

/// Adds the rows of one case and the `shared` ones to `rows`, in the order of the file.
fn interleave(own: &[u32], shared: &[u32], merged: &[MergedRow], rows: &mut Vec<u32>) {
    let mut shared = shared.iter().copied().peekable();
    for &row in own {
        let found = merged.binary_search_by_key(&row, |merged| merged.row);
        let replaced = found.ok().map(|index| merged[index].keyless_row);
        while let Some(earlier) = shared.next_if(|&other| other < row) {
            if Some(earlier) != replaced {
                rows.push(earlier);
            }
        }
        rows.push(row);
    }
    rows.extend(shared);
}
