//! A list of words of one size.

use super::{Base, Bits, FIELD, ParseResult, count, refuse};
use crate::limits;

/// Words of `bits` bits each, as they were understood.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Words {
    pub(crate) values: Vec<u128>,
    pub(crate) bits: usize,
    pub(crate) base: Base,
    /// Zero bits added at the right to fill the last word.
    pub(crate) padding: usize,
    /// Other likely readings of what was typed, and how to ask for each.
    pub(crate) doubts: Vec<String>,
}

/// The largest word of `bits` bits.
pub(crate) fn all_ones(bits: usize) -> u128 {
    if bits >= 128 { u128::MAX } else { (1 << bits) - 1 }
}

impl Words {
    /// Cuts a message into words, padding the last on the right.
    pub(crate) fn from_bits(message: &Bits, bits: usize, base: Base) -> ParseResult<Self> {
        let padding = message.len().next_multiple_of(bits) - message.len();
        let padded = message.then(&Bits::zeros(padding));
        let values = padded.chunks(bits).map(|word| Bits::from(word).value()).collect();
        Self { values, bits, base, padding, doubts: Vec::new() }.checked()
    }

    /// Bytes make 16-bit hex words unless told otherwise.
    pub(crate) fn from_bytes(
        bytes: &[u8],
        base: Option<Base>,
        bits: Option<usize>,
    ) -> ParseResult<Self> {
        Self::from_bits(&Bits::from_bytes(bytes), bits.unwrap_or(16), base.unwrap_or(Base::Hex))
    }

    pub(crate) fn to_bits(&self) -> Bits {
        self.values.iter().flat_map(|&word| Bits::from_value(word, self.bits).to_vec()).collect()
    }

    pub(super) fn checked(self) -> ParseResult<Self> {
        if !(2..=limits::WORD_BITS).contains(&self.bits) {
            refuse!(
                "these are words of {}, and the limits are 2 to {}. Put spaces between the words, \
                 or give {FIELD}bits.",
                count(self.bits, "bit"),
                limits::WORD_BITS
            );
        }
        if self.values.is_empty() {
            refuse!("this is empty. Type words, such as F81A B301 2A2A.");
        }
        if self.values.len() > limits::WORDS {
            refuse!("{} words are over the limit of {}.", self.values.len(), limits::WORDS);
        }
        Ok(self)
    }
}
