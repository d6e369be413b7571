//! How far long work has come, and the way to stop it.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::error::{Error, ErrorKind, Result};

/// Shared between the thread that works and the thread that shows or cancels the work.
#[derive(Debug, Default)]
pub struct Progress {
    phase: Mutex<&'static str>,
    done: AtomicU64,
    total: AtomicU64,
    cancelled: AtomicBool,
}

impl Progress {
    /// Starts a phase, such as "reading", of `total` units.
    pub fn begin(&self, phase: &'static str, total: u64) {
        if let Ok(mut current) = self.phase.lock() {
            *current = phase;
        }
        self.done.store(0, Relaxed);
        self.total.store(total, Relaxed);
    }

    /// Counts finished units, and fails if the work has been cancelled.
    pub fn advance(&self, units: u64) -> Result<()> {
        self.done.fetch_add(units, Relaxed);
        if self.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        Ok(())
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// The current phase and how many percent of it are done.
    pub fn status(&self) -> (&'static str, u64) {
        let percent = (self.done.load(Relaxed) * 100).checked_div(self.total.load(Relaxed));
        (
            self.phase.lock().map_or("", |phase| *phase),
            percent.unwrap_or(0).min(100),
        )
    }
}
