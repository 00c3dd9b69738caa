//! Checksums: add the words, and send something that makes the sum come out right.

use crate::notation::{all_ones, choice};

choice! {
    /// How words are added, and how their sum becomes the checksum.
    pub(crate) enum ChecksumScheme { Internet = "internet", Simple = "simple", Twos = "twos", Xor = "xor" }
}

/// What a sender finds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Sums {
    /// The plain sum of the words, with its carries.
    pub(crate) total: u128,
    /// The total as it fits in one word.
    pub(crate) sum: u128,
    pub(crate) checksum: u128,
}

/// Adds words of `bits` bits, and adds each carry out of the word back in at the right.
pub(crate) fn ones_complement_sum(words: &[u128], bits: usize) -> u128 {
    let mut sum: u128 = words.iter().sum();
    while sum > all_ones(bits) {
        sum = (sum & all_ones(bits)) + (sum >> bits);
    }
    sum
}

/// Returns the complement of the words' one's complement sum.
///
/// ```text
/// 0001 + F203 + F4F5 + F6F7 = 2DDF0,   DDF0 + 2 = DDF2,   and its complement is 220D.
/// ```
pub(crate) fn internet_checksum(words: &[u128], bits: usize) -> u128 {
    !ones_complement_sum(words, bits) & all_ones(bits)
}

impl ChecksumScheme {
    pub(crate) fn sums(self, words: &[u128], bits: usize) -> Sums {
        let total = match self {
            Self::Xor => words.iter().fold(0, |total, word| total ^ word),
            _ => words.iter().sum(),
        };
        let without_carries = total & all_ones(bits);
        let (sum, checksum) = match self {
            Self::Internet => (ones_complement_sum(words, bits), internet_checksum(words, bits)),
            Self::Twos => (without_carries, total.wrapping_neg() & all_ones(bits)),
            Self::Simple | Self::Xor => (without_carries, without_carries),
        };
        Sums { total, sum, checksum }
    }

    /// The sum that an undamaged frame gives, where `last` is its checksum word.
    pub(crate) fn expected(self, last: u128, bits: usize) -> u128 {
        match self {
            Self::Internet => all_ones(bits),
            Self::Simple => last,
            Self::Twos | Self::Xor => 0,
        }
    }
}
