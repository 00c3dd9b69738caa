//! A trace that may still be on its way: slow problems are worked off the drawing thread.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;

use super::host::{Host, Job, Uptime};
use crate::engine::{Problem, ProgressHandle};
use crate::trace::Trace;

/// How often progress is redrawn.
const FRAME: Duration = Duration::from_millis(50);

#[derive(Debug)]
pub(super) enum Solution {
    Ready(Arc<Trace>),
    Running(JobHandle),
    Cancelled,
}

/// Work for the host, which is called off when this is dropped.
#[derive(Debug)]
pub(super) struct JobHandle {
    pub(super) progress: Arc<ProgressHandle>,
    problem: Problem,
    /// `None` until the first poll hands the work over.
    result: Option<Receiver<Trace>>,
    next_poll: Uptime,
}

impl JobHandle {
    fn poll(&mut self, host: &dyn Host) -> Result<Trace, TryRecvError> {
        self.next_poll = host.now() + FRAME;
        let hand_over = || {
            let (sender, receiver) = mpsc::channel();
            let (problem, progress) = (self.problem.clone(), Arc::clone(&self.progress));
            host.spawn(Job { problem, progress, result: sender });
            receiver
        };
        self.result.get_or_insert_with(hand_over).try_recv()
    }
}

impl Drop for JobHandle {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl Solution {
    pub(super) fn start(problem: &Problem) -> Self {
        if !problem.is_slow() {
            return Self::Ready(Arc::new(problem.solve()));
        }
        Self::Running(JobHandle {
            progress: Arc::default(),
            problem: problem.clone(),
            result: None,
            next_poll: Uptime::ZERO,
        })
    }

    pub(super) fn trace(&self) -> Option<&Arc<Trace>> {
        match self {
            Self::Ready(trace) => Some(trace),
            _ => None,
        }
    }

    pub(super) fn wake_at(&self) -> Option<Uptime> {
        match self {
            Self::Running(job) => Some(job.next_poll),
            _ => None,
        }
    }

    /// Collects finished work. Returns whether there is news to draw.
    pub(super) fn poll(&mut self, host: &dyn Host) -> bool {
        let Self::Running(job) = self else { return false };
        match job.poll(host) {
            Ok(trace) => *self = Self::Ready(Arc::new(trace)),
            Err(TryRecvError::Disconnected) => *self = Self::Cancelled,
            Err(TryRecvError::Empty) => {}
        }
        true
    }
}
