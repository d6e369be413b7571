//! Slow work, off the drawing thread. A newer job on a lane cancels the one before it.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Instant;

use super::app::App;
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    /// Other files. Keys wait for it, since they are meant for what it opens.
    Opening,
    Analysis,
    Saving,
    Proof,
    Repairs,
    Verdicts,
}

/// What a finished job does to the explorer.
type Finish = Box<dyn FnOnce(&mut App) + Send>;

pub enum Message {
    Input(crossterm::event::Event),
    Finished(Arc<Progress>, Finish),
    Suspend,
    /// With the signal that asks for it, unless the terminal has gone.
    Terminate(Option<i32>),
}

pub struct Running {
    pub lane: Lane,
    /// It also tells this job from a later one on the same lane.
    pub progress: Arc<Progress>,
    pub since: Instant,
}

pub struct Jobs {
    sender: Sender<Message>,
    running: Vec<Running>,
}

impl Jobs {
    pub fn new(sender: Sender<Message>) -> Self {
        Self {
            sender,
            running: Vec::new(),
        }
    }

    /// Runs `work` on a thread, and later `finish` on its result, unless the job has been cancelled by then.
    pub fn start<T: Send + 'static>(
        &mut self,
        lane: Lane,
        work: impl FnOnce(&Progress) -> T + Send + 'static,
        finish: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        self.cancel(lane);
        let (progress, sender) = (Arc::new(Progress::default()), self.sender.clone());
        self.running.push(Running {
            lane,
            progress: progress.clone(),
            since: Instant::now(),
        });
        std::thread::spawn(move || {
            let result = work(&progress);
            // Nobody listens once the explorer has quit.
            let _ = sender.send(Message::Finished(
                progress,
                Box::new(|app| finish(app, result)),
            ));
        });
    }

    pub fn cancel(&mut self, lane: Lane) {
        self.running
            .extract_if(.., |job| job.lane == lane)
            .for_each(|job| job.progress.cancel());
    }

    /// Takes the job with `progress` off the list, and tells whether it was still wanted.
    pub fn retire(&mut self, progress: &Arc<Progress>) -> bool {
        self.running
            .extract_if(.., |job| Arc::ptr_eq(&job.progress, progress))
            .count()
            > 0
    }

    pub fn is_busy(&self, lane: Lane) -> bool {
        self.running.iter().any(|job| job.lane == lane)
    }

    /// The job that has run longest.
    pub fn running(&self) -> Option<&Running> {
        self.running.first()
    }
}
