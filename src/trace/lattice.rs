//! Evenly spaced columns, and the bits of a frame that stand in them.

use std::ops::Range;

/// Columns at a regular distance.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Lattice {
    pub(crate) start: usize,
    pub(crate) step: usize,
    pub(crate) count: usize,
}

impl From<Range<usize>> for Lattice {
    fn from(columns: Range<usize>) -> Self {
        Self { start: columns.start, step: 1, count: columns.len() }
    }
}

impl Lattice {
    pub(crate) fn column(self, index: usize) -> usize {
        self.start + index * self.step
    }

    /// How many of its columns lie left of this one.
    pub(crate) fn before(self, column: usize) -> usize {
        column.saturating_sub(self.start).div_ceil(self.step).min(self.count)
    }

    pub(crate) fn index(self, column: usize) -> Option<usize> {
        let index = self.before(column);
        (index < self.count && self.column(index) == column).then_some(index)
    }
}

/// Some bits of what is sent, where a sheet shows them, so that a click can flip one.
#[derive(Debug, Clone, Copy)]
pub(super) struct BitRun {
    pub(super) row: usize,
    pub(super) columns: Lattice,
    /// The index of its first bit in the whole word.
    pub(super) first: usize,
}
