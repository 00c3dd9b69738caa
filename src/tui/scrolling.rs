//! The commands that scroll a sheet.

use super::keys::Command;
use crate::session::Scroll;

impl Scroll {
    pub(super) const COMMANDS: [Command; 4] =
        [Command::ScrollUp, Command::ScrollDown, Command::ScrollLeft, Command::ScrollRight];

    pub(super) fn command(&mut self, command: Command) {
        match command {
            Command::ScrollUp => self.rows.add(-1),
            Command::ScrollDown => self.rows.add(1),
            Command::ScrollLeft => self.columns.add(-8),
            Command::ScrollRight => self.columns.add(8),
            _ => {}
        }
    }
}
