//! How far the user has scrolled from where the focus puts the view.

use std::ops::RangeInclusive;

use crate::tui::keys::Command;

#[derive(Debug, Clone, Copy, Default)]
pub(in crate::tui) struct Scroll {
    pub(super) rows: Offset,
    pub(super) columns: Offset,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Offset(isize);

impl Scroll {
    pub(in crate::tui) const COMMANDS: [Command; 4] =
        [Command::ScrollUp, Command::ScrollDown, Command::ScrollLeft, Command::ScrollRight];

    pub(in crate::tui) fn command(&mut self, command: Command) {
        match command {
            Command::ScrollUp => self.rows.0 -= 1,
            Command::ScrollDown => self.rows.0 += 1,
            Command::ScrollLeft => self.columns.0 -= 8,
            Command::ScrollRight => self.columns.0 += 8,
            _ => {}
        }
    }
}

impl Offset {
    /// Moves `start` within bounds, and forgets any part of the offset that went past them.
    pub(super) fn apply(&mut self, start: usize, bounds: RangeInclusive<usize>) -> usize {
        let moved = start.saturating_add_signed(self.0).min(*bounds.end()).max(*bounds.start());
        self.0 = moved as isize - start as isize;
        moved
    }
}
