//! Text that is only written out when it is read.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// A function that makes a text from its number.
type Writer<T> = dyn Fn(usize) -> T + Send + Sync + UnwindSafe + RefUnwindSafe;

/// Makes any of a run of like texts from its number. A long division has a million rows and
/// captions, and a reader sees a few dozen.
#[derive(Clone)]
pub(crate) struct LazyText<T = String>(Arc<Box<Writer<T>>>);

impl<T> LazyText<T> {
    pub(crate) fn new(
        write: impl Fn(usize) -> T + Send + Sync + UnwindSafe + RefUnwindSafe + 'static,
    ) -> Self {
        Self(Arc::new(Box::new(write)))
    }

    pub(crate) fn text(&self, number: usize) -> T {
        self.0(number)
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> fmt::Debug for LazyText<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Script")
    }
}
