//! All that the screens need of the world outside.

use std::path::Path;

use super::theme::Theme;
use crate::engine::{Changes, Kind};
use crate::exercise::{FileStamps, LoadedPacks, Progress, ProgressEvent};
use crate::session::Runner;

/// Gives the screens their themes, packs, settings and progress.
pub(crate) trait Host: Runner {
    fn theme(&self) -> &Theme;

    /// Moves to the next theme, and says what happened.
    fn next_theme(&mut self) -> String;

    /// Takes up the system's light or dark, unless the user has chosen a theme.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    fn follow_system(&mut self);

    /// Offers a file to the user, where the screen is a page.
    fn download(&self, name: &str, bytes: &[u8]);

    fn all_packs(&self) -> LoadedPacks;

    fn open_pack(&self, name: &Path) -> LoadedPacks;

    /// Returns a value that changes whenever the pack is saved. A built-in pack has an empty stamp.
    fn stamp(&self, name: &Path) -> FileStamps;

    /// Writes conventions into the settings. Returns the file's name, or what went wrong.
    fn keep_conventions(&self, kind: &Kind, changes: &Changes) -> Result<String, String>;

    /// Returns the progress, or `None` until [`Host::record`] has loaded it. A lecture never does.
    fn progress(&self) -> Option<&Progress>;

    /// Takes up what another copy of the program has saved.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    fn reread_progress(&mut self);

    /// Loads the progress, and saves any events. Returns what the user should be warned of.
    fn record(&mut self, events: Vec<ProgressEvent>) -> Vec<String>;
}
