//! Long division modulo 2, in each of the layouts that courses use.

mod frame;
mod in_bits;
mod in_powers;
mod register;

use crate::trace::{Region, TraceBuilder};

pub(crate) use frame::{DIVIDEND_ROW, DivisionLayout, DivisionStyle, LEFT, note_polynomial};
pub(crate) use register::CIRCUIT_ROWS;

impl DivisionLayout<'_> {
    /// Writes the dividend and the divisor, and returns the dividend's place.
    pub(crate) fn set_up(&self, builder: &mut TraceBuilder) -> Region {
        match self.style {
            DivisionStyle::Compact | DivisionStyle::Full => in_bits::set_up(self, builder),
            DivisionStyle::Polynomial => in_powers::set_up(self, builder),
            DivisionStyle::Register => register::set_up(self, builder),
        }
    }

    /// Records every step of the division. Returns the last row, which holds the remainder.
    pub(crate) fn divide(&self, builder: &mut TraceBuilder) -> usize {
        match self.style {
            DivisionStyle::Compact => in_bits::divide_compactly(self, builder),
            DivisionStyle::Full => in_bits::divide_fully(self, builder),
            DivisionStyle::Polynomial => in_powers::divide(self, builder),
            DivisionStyle::Register => register::divide(self, builder),
        }
    }
}
