//! All that the screens need of the world outside.

use std::path::Path;
use std::time::Duration;

use super::theme::Theme;
use crate::engine::{Changes, Kind};
use crate::exercise::{Event, Progress, Shelf, Stamp};

/// The time since the program started.
pub(crate) type Moment = Duration;

/// A clock, files and threads.
pub(crate) trait Host {
    fn now(&self) -> Moment;

    /// Does `work` without holding up the screen, if it can.
    fn spawn(&self, work: Box<dyn FnOnce() + Send>);

    fn theme(&self) -> &Theme;

    /// Moves to the next theme, and says what happened.
    fn next_theme(&mut self) -> String;

    fn all_packs(&self) -> Shelf;

    fn open_pack(&self, name: &Path) -> Shelf;

    /// Changes whenever the pack is saved. A built-in pack has an empty stamp.
    fn stamp(&self, name: &Path) -> Stamp;

    /// Writes conventions into the settings. Returns the file's name, or what went wrong.
    fn keep_conventions(&self, kind: &Kind, changes: &Changes) -> Result<String, String>;

    /// `None` until [`Host::record`] has been called, so that a lecture never touches it.
    fn progress(&self) -> Option<&Progress>;

    /// Loads the progress, and saves any events. Returns what the user should be warned of.
    fn record(&mut self, events: Vec<Event>) -> Vec<String>;
}
