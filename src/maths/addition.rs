//! Adding words of a fixed size, and what becomes of the carry out of the top.

use crate::notation::{all_ones, choice};

/// What becomes of a carry out of the word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wrap {
    /// It is added back at the right: arithmetic modulo 2^n - 1.
    EndAround,
    /// It is dropped: arithmetic modulo 2^n.
    Drop,
}

impl Wrap {
    /// Folds or drops the carry once.
    pub(crate) fn once(self, total: u128, bits: usize) -> u128 {
        (total & all_ones(bits)) + if self == Self::EndAround { total >> bits } else { 0 }
    }

    pub(crate) fn reduce(self, mut total: u128, bits: usize) -> u128 {
        while total > all_ones(bits) {
            total = self.once(total, bits);
        }
        total
    }
}

choice! {
    pub(crate) enum Carry { Each = "each", End = "end" }
}
