//! The words for a parity check.

use crate::maths::parity::Sense;
use crate::notation::{Keyword, spell_ones};

impl Sense {
    /// How a sender finds a parity bit.
    pub(crate) fn sender_rule(self) -> &'static str {
        match self {
            Self::Even => "Count the 1s that it covers. The parity bit makes that count even.",
            Self::Odd => "Count the 1s that it covers. The parity bit makes that count odd.",
        }
    }

    /// How a receiver tests a group.
    pub(crate) fn receiver_rule(self) -> &'static str {
        match self {
            Self::Even => {
                "Count the 1s, the parity bit among them. An even count passes, and an odd one \
                 fails."
            }
            Self::Odd => {
                "Count the 1s, the parity bit among them. An odd count passes, and an even one \
                 fails."
            }
        }
    }

    /// `three 1s, an odd number`.
    pub(crate) fn describe(ones: usize) -> String {
        let sense = if ones % 2 == 1 { Self::Odd } else { Self::Even };
        format!("{}, an {} number", spell_ones(ones), sense.name())
    }

    pub(crate) fn convention(self) -> String {
        format!("{} parity", self.name())
    }
}
