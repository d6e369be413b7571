//! How waves and plots share the rows of their pane.

/// The most rows of a plot.
const MAX_PLOT_HEIGHT: usize = 20;
/// Waves grow only while each plot keeps this many rows.
const GOOD_PLOT_HEIGHT: usize = 7;

/// How many waves and plots there are.
#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub waves: usize,
    pub plots: usize,
}

impl Counts {
    pub fn plus(self, other: Self) -> Self {
        Self {
            waves: self.waves + other.waves,
            plots: self.plots + other.plots,
        }
    }
}

/// The rows of each wave and each plot.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub wave: usize,
    /// The blank rows under a wave and its plots.
    pub gap: usize,
    pub plot: usize,
}

impl Sizes {
    pub const LEAST: Self = Self::new(1, 0, 1);
    /// Sizes at which a plot has a curve and a scale.
    pub const READABLE: Self = Self::new(1, 0, 4);
    /// The larger sizes, the best first.
    const TALL: [Self; 4] = [
        Self::new(5, 1, GOOD_PLOT_HEIGHT),
        Self::new(3, 1, GOOD_PLOT_HEIGHT),
        Self::new(2, 1, GOOD_PLOT_HEIGHT),
        Self::new(1, 1, GOOD_PLOT_HEIGHT),
    ];

    const fn new(wave: usize, gap: usize, plot: usize) -> Self {
        Self { wave, gap, plot }
    }

    /// The largest that fit in `height` rows, or else the least. The plots take what is left over.
    pub fn fitting(counts: Counts, height: usize) -> Self {
        let fits = |sizes: &Self| sizes.height(counts) <= height;
        let mut sizes = Self::TALL.into_iter().find(fits).unwrap_or(Self::LEAST);
        let spare = height.saturating_sub(sizes.height(counts));
        sizes.plot = MAX_PLOT_HEIGHT.min(sizes.plot + spare / counts.plots.max(1));
        sizes
    }

    pub fn height(self, counts: Counts) -> usize {
        counts.waves * (self.wave + self.gap) + counts.plots * self.plot
    }
}
