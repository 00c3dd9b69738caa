//! Long division modulo 2, in each of the layouts that courses use.

mod frame;
mod in_bits;
mod in_powers;
mod register;

use crate::trace::{Region, TraceBuilder};

pub(crate) use frame::{DIVIDEND_ROW, LEFT, Layout, Style, note_polynomial};
pub(crate) use register::CIRCUIT_ROWS;

impl Layout<'_> {
    /// Writes the dividend and the divisor, and returns the dividend's place.
    pub(crate) fn set_up(&self, board: &mut TraceBuilder) -> Region {
        match self.style {
            Style::Compact | Style::Full => in_bits::set_up(self, board),
            Style::Polynomial => in_powers::set_up(self, board),
            Style::Register => register::set_up(self, board),
        }
    }

    /// Records every step of the division. Returns the last row, which holds the remainder.
    pub(crate) fn divide(&self, board: &mut TraceBuilder) -> usize {
        match self.style {
            Style::Compact => in_bits::divide_compactly(self, board),
            Style::Full => in_bits::divide_fully(self, board),
            Style::Polynomial => in_powers::divide(self, board),
            Style::Register => register::divide(self, board),
        }
    }
}
