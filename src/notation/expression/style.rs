//! The choices that decide the value of an expression that can be read in several ways.

use super::{Kilo, Separators};

/// The choices to make where an expression could be read in more than one way.
#[derive(Debug, Clone, Copy)]
pub(in crate::notation) struct NumberStyle {
    pub(in crate::notation) separators: Separators,
    pub(in crate::notation) kilo: Kilo,
    /// Whether `1/2 x 10^8` divides by all of `2 x 10^8`, as it often does in handwritten working.
    pub(in crate::notation) powers_of_ten_bind_tightly: bool,
}

impl NumberStyle {
    pub(in crate::notation) const USUAL: Self = Self {
        separators: Separators::English,
        kilo: Kilo::Decimal,
        powers_of_ten_bind_tightly: false,
    };

    pub(in crate::notation) fn with(self, separators: Separators) -> Self {
        Self { separators, ..self }
    }
}
