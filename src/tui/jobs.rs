//! Slow work, off the drawing thread. A job returns data, which whoever started it collects.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use crate::progress::Progress;

/// A kind of work. One job runs on a lane at a time: a newer one cancels the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lane {
    /// Other files. Keys wait for it, since they are meant for what it opens.
    Opening,
    Analysis,
    Saving,
    Proof,
    Repairs,
    Verdicts,
    Margins,
    CriticalPoint,
    /// The file's row at the cursor.
    Row,
    /// Grouping the failing cases.
    Reasons,
    /// Searching for the traces of the gallery.
    Examples,
    /// Comparing a draft with the accepted formula.
    Relation,
    /// Lint.
    Findings,
}

/// Tells a job from every other one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JobId(u64);

/// What wakes the explorer's loop.
pub enum Message {
    Input(crossterm::event::Event),
    /// The job's result is ready in its [`Pending`].
    Finished(JobId),
    Suspend,
    /// With the signal that asks for it, unless the terminal has gone.
    Terminate(Option<i32>),
}

/// The result that a job will give.
pub struct Pending<T> {
    job: JobId,
    result: Receiver<T>,
}

impl<T> Pending<T> {
    /// Takes the result, if the job that has `finished` is this one.
    pub fn result_of(&self, finished: JobId) -> Option<T> {
        if finished != self.job {
            return None;
        }
        self.result.try_recv().ok()
    }
}

/// A job that has neither finished nor been cancelled.
pub struct RunningJob {
    id: JobId,
    lane: Lane,
    pub progress: Arc<Progress>,
    pub started: Instant,
}

/// The jobs that are running, the oldest first.
pub struct Jobs {
    sender: Sender<Message>,
    running: Vec<RunningJob>,
    started_count: u64,
}

impl Jobs {
    /// Jobs that tell `sender` when they finish.
    pub fn new(sender: Sender<Message>) -> Self {
        Self {
            sender,
            running: Vec::new(),
            started_count: 0,
        }
    }

    /// Runs `work` on a thread of its own.
    pub fn start<T: Send + 'static>(
        &mut self,
        lane: Lane,
        work: impl FnOnce(&Progress) -> T + Send + 'static,
    ) -> Pending<T> {
        self.cancel(lane);
        self.started_count += 1;
        let job = JobId(self.started_count);
        let progress = Arc::new(Progress::default());
        self.running.push(RunningJob {
            id: job,
            lane,
            progress: progress.clone(),
            started: Instant::now(),
        });

        let (result_sender, result) = mpsc::channel();
        let message_sender = self.sender.clone();
        std::thread::spawn(move || {
            // Sending fails only if nobody wants the result any more.
            let _ = result_sender.send(work(&progress));
            let _ = message_sender.send(Message::Finished(job));
        });
        Pending { job, result }
    }

    /// Stops the job on `lane`, if there is one. Its result is never announced.
    pub fn cancel(&mut self, lane: Lane) {
        for job in self.running.extract_if(.., |job| job.lane == lane) {
            job.progress.cancel();
        }
    }

    pub fn cancel_all(&mut self) {
        for job in self.running.drain(..) {
            job.progress.cancel();
        }
    }

    /// Takes a finished job off the list. Gives its lane, unless it had been cancelled.
    pub fn finish(&mut self, id: JobId) -> Option<Lane> {
        let index = self.running.iter().position(|job| job.id == id)?;
        Some(self.running.remove(index).lane)
    }

    pub fn is_busy(&self, lane: Lane) -> bool {
        self.running.iter().any(|job| job.lane == lane)
    }

    pub fn is_idle(&self) -> bool {
        self.running.is_empty()
    }

    /// The job that has run longest.
    pub fn oldest(&self) -> Option<&RunningJob> {
        self.running.first()
    }
}
