//! What a session needs of the machine that it runs on: a clock, and a way to do slow work.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crate::engine::{Problem, ProgressHandle};
use crate::trace::Trace;

/// The time since the program started.
pub(crate) type Uptime = Duration;

/// A slow problem that is to be solved in the background.
#[derive(Debug)]
pub(crate) struct Job {
    pub(crate) problem: Problem,
    pub(crate) progress: Arc<ProgressHandle>,
    pub(crate) result: Sender<Trace>,
}

impl Job {
    pub(crate) fn run(self) {
        // Nobody may be waiting any more.
        let _ = self.result.send(self.problem.solve_with_progress(&self.progress));
    }
}

/// Tells the time, and runs jobs.
pub(crate) trait Runner {
    fn now(&self) -> Uptime;

    /// Starts a job, and returns without waiting for it.
    fn spawn(&self, job: Job);
}
