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

    /// The float nearest to an integer.
    #[inline]
    pub fn float(&self, index: usize) -> f64 {
        match self {
            Self::Narrow(values) => values[index].into(),
            Self::Medium(values) => values[index] as f64,
            Self::Wide(values) => values[index] as f64,
        }
    }

    /// The integers at `rows`, in that order.
    pub fn select(&self, rows: &[u32]) -> Self {
        fn gather<T: Copy>(values: &[T], rows: &[u32]) -> Vec<T> {
            rows.iter().map(|&row| values[row as usize]).collect()
        }
        match self {
            Self::Narrow(values) => Self::Narrow(gather(values, rows)),
            Self::Medium(values) => Self::Medium(gather(values, rows)),
            Self::Wide(values) => Self::Wide(gather(values, rows)),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = i128> + '_ {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline(always)]
    pub fn push(&mut self, value: i128) {
        match self {
            Self::Narrow(values) if let Ok(value) = i32::try_from(value) => values.push(value),
            Self::Medium(values) if let Ok(value) = i64::try_from(value) => values.push(value),
            Self::Wide(values) => values.push(value),
            _ => self.widen_and_push(value),
        }
    }

    #[cold]
    fn widen_and_push(&mut self, value: i128) {
        self.widen();
        self.push(value);
    }

    /// Moves the integers to the next wider storage.
    fn widen(&mut self) {
        *self = match self {
            Self::Narrow(values) => Self::Medium(values.iter().map(|&v| v.into()).collect()),
            _ => Self::Wide(self.iter().collect()),
        };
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
        match self {
            Self::Narrow(values) if let Ok(value) = i32::try_from(value) => values[index] = value,
            Self::Medium(values) if let Ok(value) = i64::try_from(value) => values[index] = value,
            Self::Wide(values) => values[index] = value,
            _ => {
                self.widen();
                self.set(index, value);
            }
        }
    }

    pub fn extend_unsigned(&mut self, more: &[u64]) {
        let bits_in_use = more.iter().fold(0, |bits, value| bits | value);
        match self {
            Self::Narrow(values) if i32::try_from(bits_in_use).is_ok() => {
                values.extend(more.iter().map(|&value| value as i32));
            }
            _ => self.extend(more.iter().map(|&value| i128::from(value))),
        }
    }

    pub fn extend_narrow(&mut self, more: &[i32]) {
        match self {
            Self::Narrow(values) => values.extend_from_slice(more),
            _ => self.extend(more.iter().map(|&value| i128::from(value))),
        }
    }

    pub fn append(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Narrow(values), Self::Narrow(more)) => values.extend_from_slice(more),
            (Self::Medium(values), Self::Medium(more)) => values.extend_from_slice(more),
            _ => self.extend(other.iter()),
        }
    }
}

impl Extend<i128> for Ints {
    fn extend<I: IntoIterator<Item = i128>>(&mut self, values: I) {
        for value in values {
            self.push(value);
        }
    }
}

impl FromIterator<i128> for Ints {
    fn from_iter<I: IntoIterator<Item = i128>>(values: I) -> Self {
        let mut ints = Self::default();
        ints.extend(values);
        ints
    }
}
