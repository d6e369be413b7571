//! When a file that keeps changing is read again.
//!
//! A reload throws away the slow work on the last analysis, such as a proof. If changes come faster
//! than that work is done, it must be let finish, and its result must stay long enough to be read.

use std::time::{Duration, Instant};

/// A result stays on screen for this many times as long as a change has waited for it.
const REST_FACTOR: u32 = 2;
const LONGEST_REST: Duration = Duration::from_secs(3);

/// How long a change on disk has been kept waiting.
#[derive(Default)]
pub struct Pace {
    waiting_since: Option<Instant>,
}

impl Pace {
    /// Notes that a change must wait at `now`.
    pub fn wait(&mut self, now: Instant) {
        self.waiting_since.get_or_insert(now);
    }

    /// The time until which the change should rest, if it has waited for work that is done by `now`.
    pub fn end_wait(&mut self, now: Instant) -> Option<Instant> {
        let waited = now.saturating_duration_since(self.waiting_since.take()?);
        Some(now + LONGEST_REST.min(waited * REST_FACTOR))
    }
}
