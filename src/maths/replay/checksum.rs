//! A checksum worked line by line, rightly or with the mistakes that people make.

use crate::maths::addition::{Adder, AdditionLine, Carry, Wrap};
use crate::maths::checksum::{ChecksumScheme, Sums};
use crate::notation::all_ones;

/// What makes a checksum of a sum.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    Complement,
    Negate,
    Copy,
}

/// What is done with the last word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum LastWord {
    Added,
    LeftOut,
    /// So many zeros of padding are put at its left instead of its right.
    PaddedOnLeft(usize),
}

/// Every choice that a person makes in working a checksum. Each known mistake changes one.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ChecksumMethod {
    pub(crate) swaps_words: bool,
    pub(crate) last: LastWord,
    pub(crate) adder: Adder,
    pub(crate) finish: Finish,
    /// A carry that is kept widens the word by whole digits of this many bits.
    pub(crate) digit_bits: usize,
    /// The rest change only what is reported.
    pub(crate) total: Wrap,
    pub(crate) complements_sum: bool,
    pub(crate) swaps_results: bool,
}

impl ChecksumScheme {
    /// Returns the right way to work this scheme.
    pub(crate) fn method(self, bits: usize, is_receiver: bool) -> ChecksumMethod {
        let (wrap, finish) = match self {
            Self::Internet => (Wrap::EndAround, Finish::Complement),
            Self::Twos => (Wrap::Drop, Finish::Negate),
            Self::Simple | Self::Xor => (Wrap::Drop, Finish::Copy),
        };
        ChecksumMethod {
            swaps_words: false,
            // This receiver keeps the checksum apart, to compare its sum with.
            last: if is_receiver && self == Self::Simple {
                LastWord::LeftOut
            } else {
                LastWord::Added
            },
            adder: Adder { bits, xors: self == Self::Xor, wrap, carry: Carry::End },
            finish,
            digit_bits: 1,
            total: Wrap::Keep,
            complements_sum: false,
            swaps_results: false,
        }
    }
}

impl ChecksumMethod {
    /// Works the checksum by this method, and shows each line of the addition to `record`.
    pub(crate) fn work(self, words: &[u128], record: impl FnMut(AdditionLine)) -> Sums {
        let bits = self.adder.bits;
        let swapped = |word: u128, is_swapped: bool| {
            if is_swapped { word.swap_bytes() >> (128 - bits) } else { word }
        };
        let mut words: Vec<u128> =
            words.iter().map(|&word| swapped(word, self.swaps_words)).collect();
        match (self.last, words.last_mut()) {
            (LastWord::LeftOut, _) => drop(words.pop()),
            (LastWord::PaddedOnLeft(zeros), Some(last)) => *last >>= zeros,
            _ => {}
        }
        let sum = self.adder.add_up(&words, record);
        let total =
            Adder { wrap: self.total, carry: Carry::End, ..self.adder }.add_up(&words, |_| {});
        let reported = if self.complements_sum { !sum & all_ones(bits) } else { sum };
        let [sum, checksum] =
            [reported, self.checksum_of(sum)].map(|word| swapped(word, self.swaps_results));
        Sums { total, sum, checksum }
    }

    fn checksum_of(self, sum: u128) -> u128 {
        let ones = if self.adder.wrap == Wrap::Keep && sum > all_ones(self.adder.bits) {
            all_ones((sum.ilog2() as usize + 1).next_multiple_of(self.digit_bits))
        } else {
            all_ones(self.adder.bits)
        };
        ones & match self.finish {
            Finish::Complement => !sum,
            Finish::Negate => sum.wrapping_neg(),
            Finish::Copy => sum,
        }
    }
}
