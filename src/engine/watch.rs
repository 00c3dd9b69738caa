//! The line between long work and whoever is waiting for it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::trace::Trace;

/// Lets work report its progress, and lets another thread call it off.
#[derive(Debug, Default)]
pub(crate) struct Watch {
    cancelled: AtomicBool,
    status: Mutex<Status>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Status {
    pub(crate) activity: String,
    /// From 0 to 1.
    pub(crate) done: f64,
    /// The results so far, as a trace of one step.
    pub(crate) preview: Option<Arc<Trace>>,
}

impl Watch {
    pub(crate) fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Work that sees this may stop with any result: nobody will read it.
    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    pub(crate) fn status(&self) -> Status {
        self.lock().clone()
    }

    pub(crate) fn report(&self, activity: impl Into<String>, done: f64) {
        let mut status = self.lock();
        (status.activity, status.done) = (activity.into(), done);
    }

    pub(crate) fn preview(&self, trace: Trace) {
        self.lock().preview = Some(Arc::new(trace));
    }

    fn lock(&self) -> MutexGuard<'_, Status> {
        self.status.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
