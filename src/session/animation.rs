//! The short time in which a step's arrows are drawn, and what they carry travels along them.

use std::time::Duration;

use super::runner::Uptime;
use crate::drawing::Motion;
use crate::trace::Tick;

const DURATION: Duration = Duration::from_millis(260);
const FRAME: Duration = Duration::from_millis(26);

/// The drawing of a step's new arrows, while it lasts.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Animation {
    /// What stood on the sheet by this tick stays still.
    after: Tick,
    started: Uptime,
    /// When it was last moved on.
    seen: Uptime,
}

impl Animation {
    pub(crate) fn new(after: Tick, now: Uptime) -> Self {
        Self { after, started: now, seen: now }
    }

    pub(crate) fn wake_at(self) -> Uptime {
        self.seen + FRAME
    }

    /// Moves the animation on to `now`, or returns `None` once it is over.
    pub(crate) fn at(self, now: Uptime) -> Option<Self> {
        (now + FRAME < self.started + DURATION).then_some(Self { seen: now, ..self })
    }

    pub(crate) fn motion(self) -> Motion {
        let elapsed = self.seen.saturating_sub(self.started) + FRAME;
        Motion { after: self.after, progress: elapsed.div_duration_f64(DURATION) }
    }
}
