//! How far the user has scrolled from where the focus puts the view.

use std::ops::RangeInclusive;

/// How far the user has scrolled a sheet, each way.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Scroll {
    pub(crate) rows: Offset,
    pub(crate) columns: Offset,
}

/// A distance that has been scrolled, in cells.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Offset(isize);

impl Offset {
    pub(crate) fn add(&mut self, cells: isize) {
        self.0 += cells;
    }

    /// Moves `start` within bounds, and forgets any part of the offset that went past them.
    pub(crate) fn apply(&mut self, start: usize, bounds: RangeInclusive<usize>) -> usize {
        let moved = start.saturating_add_signed(self.0).min(*bounds.end()).max(*bounds.start());
        self.0 = moved as isize - start as isize;
        moved
    }
}
