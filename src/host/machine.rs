//! What differs between a computer's terminal and a browser's page.

use std::io;
use std::path::PathBuf;

use crate::exercise::Library;
use crate::session::{Job, Uptime};
use crate::storage::{DisplaySettings, Document};
use crate::tui::{App, Colours};

/// What the program needs of a computer or of a browser, wherever the two differ.
pub(crate) trait Machine {
    fn now(&self) -> Uptime;

    /// A seed for when the user gives none.
    fn fresh_seed(&self) -> u64;

    fn spawn(&self, job: Job);

    fn library(&self) -> Library;

    fn settings(&self) -> Box<dyn Document>;

    fn progress(&self) -> Box<dyn Document>;

    fn theme_folder(&self) -> PathBuf;

    /// The theme that suits the system, for a user who has chosen none.
    fn usual_theme(&self) -> Option<&'static str>;

    fn colours(&self, theme_was_named: bool) -> Colours;

    /// Returns the display settings, with this machine's defaults for whatever they leave open.
    fn look(&self, wanted: DisplaySettings) -> DisplaySettings;

    fn has_screen(&self) -> bool;

    /// Whether output goes to a shell, which waits for slow work and then takes another command. A
    /// page does neither.
    fn has_shell(&self) -> bool;

    /// Hands the screen to the interactive program.
    fn show(&self, app: App) -> io::Result<()>;

    /// Offers a file for the user to save. Only a web page does this, so by default nothing
    /// happens.
    fn download(&self, _name: &str, _bytes: &[u8]) {}
}
