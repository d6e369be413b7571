//! A list of integers stored at the narrowest width that holds them all.

/// Integers up to 128 bits. Most columns fit 32, which halves their memory and reading time.
#[derive(Clone, Debug)]
pub enum Ints {
    Narrow(Vec<i32>),
    Medium(Vec<i64>),
    Wide(Vec<i128>),
}

impl Default for Ints {
    fn default() -> Self {
        Self::Narrow(Vec::new())
    }
}

impl Ints {
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Narrow(values) => values.len(),
            Self::Medium(values) => values.len(),
            Self::Wide(values) => values.len(),
        }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> i128 {
        match self {
            Self::Narrow(values) => values[index].into(),
            Self::Medium(values) => values[index].into(),
            Self::Wide(values) => values[index],
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = i128> + '_ {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline(always)]
    pub fn push(&mut self, value: i128) {
        match self {
            Self::Narrow(values) if value as i32 as i128 == value => values.push(value as i32),
            Self::Medium(values) if value as i64 as i128 == value => values.push(value as i64),
            _ => self.widen_and_push(value),
        }
    }

    #[cold]
    fn widen_and_push(&mut self, value: i128) {
        match self {
            Self::Narrow(values) => {
                *self = Self::Medium(values.iter().map(|&v| v.into()).collect())
            }
            Self::Medium(values) => *self = Self::Wide(values.iter().map(|&v| v.into()).collect()),
            Self::Wide(values) => return values.push(value),
        }
        self.push(value);
    }

    /// Makes room for `more` integers, if there is that much memory.
    pub fn reserve(&mut self, more: usize) {
        let _ = match self {
            Self::Narrow(values) => values.try_reserve(more),
            Self::Medium(values) => values.try_reserve(more),
            Self::Wide(values) => values.try_reserve(more),
        };
    }

    pub fn set(&mut self, index: usize, value: i128) {
        fn move_last<T>(values: &mut Vec<T>, index: usize) {
            values.swap_remove(index);
        }
        // Pushing widens the storage if the value needs it.
        self.push(value);
        match self {
            Self::Narrow(values) => move_last(values, index),
            Self::Medium(values) => move_last(values, index),
            Self::Wide(values) => move_last(values, index),
        }
    }

    /// Adds `more`, of which the last is the greatest.
    pub fn extend_sorted(&mut self, more: &[u64]) {
        match (&mut *self, more.last().copied().unwrap_or(0)) {
            (Self::Narrow(values), ..=0x7fff_ffff) => {
                values.extend(more.iter().map(|&value| value as i32))
            }
            _ => more.iter().for_each(|&value| self.push(value.into())),
        }
    }

    pub fn append(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Narrow(values), Self::Narrow(more)) => values.extend_from_slice(more),
            (Self::Medium(values), Self::Medium(more)) => values.extend_from_slice(more),
            _ => other.iter().for_each(|value| self.push(value)),
        }
    }
}

impl FromIterator<i128> for Ints {
    fn from_iter<I: IntoIterator<Item = i128>>(values: I) -> Self {
        let mut ints = Self::default();
        values.into_iter().for_each(|value| ints.push(value));
        ints
    }
}
