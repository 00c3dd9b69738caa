//! Parity: one bit that makes a count of 1s even or odd.

use crate::notation::choice;

choice! {
    /// Whether a parity bit makes the count of ones even or odd.
    pub(crate) enum Sense { Even = "even", Odd = "odd" }
}

impl Sense {
    /// The parity bit for bits with this many ones. For a whole group, true means that it fails.
    pub(crate) fn bit_for(self, ones: usize) -> bool {
        (ones % 2 == 1) != (self == Self::Odd)
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Even { Self::Odd } else { Self::Even }
    }
}
