//! The arithmetic of a Hamming code: where each bit sits and what each check covers.

use super::parity::Sense;
use super::verdict::Verdict;
use crate::notation::{Bits, choice};

choice! {
    /// The end of the written word at which position 1 sits.
    pub(crate) enum Side { Left = "left", Right = "right" }
}

choice! {
    /// Where the overall parity bit stands, if there is one.
    pub(crate) enum Secded { None = "none", Left = "left", Right = "right" }
}

impl Secded {
    pub(crate) fn bits(self) -> usize {
        usize::from(self != Self::None)
    }
}

/// The conventions of a Hamming code. Its length follows from the data.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Hamming {
    pub(crate) from: Side,
    pub(crate) sense: Sense,
    pub(crate) secded: Secded,
}

/// How the numbered positions map onto a written word of some length.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Numbering {
    code: Hamming,
    /// The highest position. The overall parity bit has none.
    pub(crate) positions: usize,
}

/// One parity check over a word.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Check {
    /// The check bit's position, or `None` for the overall parity bit.
    pub(crate) position: Option<usize>,
    pub(crate) ones: usize,
    /// For the sender, the check bit's value. For the receiver, whether the check fails.
    pub(crate) bit: bool,
}

/// What a receiver finds in a word, and what it makes of it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Decoded {
    pub(crate) syndrome: Bits,
    pub(crate) position: usize,
    pub(crate) verdict: Verdict,
    /// The index of the bit that was flipped back.
    pub(crate) repaired: Option<usize>,
    pub(crate) codeword: Bits,
    pub(crate) data: Bits,
}

/// The least r with 2^r >= data + r + 1.
pub(crate) fn checks_needed(data_bits: usize) -> usize {
    (1..).find(|&checks| 1 << checks > data_bits + checks).unwrap_or(0)
}

impl Numbering {
    pub(crate) fn length(self) -> usize {
        self.positions + self.code.secded.bits()
    }

    pub(crate) fn index(self, position: usize) -> usize {
        let numbered =
            if self.code.from == Side::Left { position - 1 } else { self.positions - position };
        numbered + usize::from(self.code.secded == Secded::Left)
    }

    /// Returns the position of the bit at `index`, or `None` for the overall parity bit.
    pub(crate) fn position(self, index: usize) -> Option<usize> {
        let numbered = index.checked_sub(usize::from(self.code.secded == Secded::Left))?;
        (numbered < self.positions).then(|| {
            if self.code.from == Side::Left { numbered + 1 } else { self.positions - numbered }
        })
    }

    /// The index of a check's own bit.
    pub(crate) fn index_of_check(self, position: Option<usize>) -> usize {
        match position {
            Some(position) => self.index(position),
            None if self.code.secded == Secded::Left => 0,
            None => self.positions,
        }
    }

    /// Returns the positions of the check bits: 1, 2, 4 and so on.
    pub(crate) fn check_positions(self) -> impl Iterator<Item = usize> {
        (0..usize::BITS)
            .map(|power| 1 << power)
            .take_while(move |&position| position <= self.positions)
    }

    /// The numbered checks, then the overall one.
    pub(crate) fn checks(self) -> impl Iterator<Item = Option<usize>> {
        self.check_positions().map(Some).chain((self.code.secded != Secded::None).then_some(None))
    }

    /// Whether a check covers the bit at `index`. The checks that add up to a position cover it.
    pub(crate) fn covers(self, check: Option<usize>, index: usize) -> bool {
        check.is_none_or(|check| self.position(index).is_some_and(|position| position & check != 0))
    }

    /// Returns a receiver's verdict, and the index of the bit that it flips back, if any.
    /// `overall_fails` is `None` in a code without an overall parity bit.
    pub(crate) fn locate_error(
        self,
        syndrome: usize,
        overall_fails: Option<bool>,
    ) -> (Verdict, Option<usize>) {
        match (syndrome, overall_fails) {
            // Only the overall parity bit is wrong.
            (0, Some(true)) => (Verdict::Corrected, Some(self.index_of_check(None))),
            (0, _) => (Verdict::Ok, None),
            // An even number of bits is wrong, so the syndrome points at none of them.
            (_, Some(false)) => (Verdict::Uncorrectable, None),
            _ if syndrome > self.positions => (Verdict::Uncorrectable, None),
            _ => (Verdict::Corrected, Some(self.index(syndrome))),
        }
    }

    /// Returns the indexes of the data bits, in written order.
    pub(crate) fn data_indexes(self) -> impl Iterator<Item = usize> {
        (0..self.length()).filter(move |&index| {
            self.position(index).is_some_and(|position| !position.is_power_of_two())
        })
    }
}

impl Hamming {
    pub(crate) fn shape(self, length: usize) -> Numbering {
        Numbering { code: self, positions: length.saturating_sub(self.secded.bits()) }
    }

    pub(crate) fn shape_for(self, data_bits: usize) -> Numbering {
        Numbering { code: self, positions: data_bits + checks_needed(data_bits) }
    }

    /// Counts the 1s that one check covers. `None` is the overall check, which covers every bit.
    pub(crate) fn check(self, word: &Bits, position: Option<usize>) -> Check {
        let shape = self.shape(word.len());
        let ones =
            (0..word.len()).filter(|&index| word[index] && shape.covers(position, index)).count();
        Check { position, ones, bit: self.sense.bit_for(ones) }
    }

    /// Returns a word with the data at the positions that are no power of two, and 0 at the others.
    pub(crate) fn place_data(self, data: &Bits) -> Bits {
        let shape = self.shape_for(data.len());
        let mut word = Bits::zeros(shape.length());
        for (index, &bit) in shape.data_indexes().zip(data.iter()) {
            if bit {
                word.flip(index);
            }
        }
        word
    }

    /// Encodes `data`. Each check bit is set so that the bits which it covers have the right
    /// parity, and is then shown to `record` with the word so far.
    ///
    /// ```text
    /// position   1 2 3 4 5 6 7
    /// data 1011  . . 1 . 0 1 1
    /// p1         0   1   0   1    two 1s, so 0
    /// p2           1 1     1 1    three 1s, so 1
    /// p4               0 0 1 1    two 1s, so 0
    /// codeword   0 1 1 0 0 1 1
    /// ```
    pub(crate) fn encode_showing(self, data: &Bits, mut record: impl FnMut(Check, &Bits)) -> Bits {
        let shape = self.shape_for(data.len());
        let mut word = self.place_data(data);
        for position in shape.checks() {
            let check = self.check(&word, position);
            if check.bit {
                word.flip(shape.index_of_check(position));
            }
            record(check, &word);
        }
        word
    }

    /// Decodes `word`. The positions of the checks that fail add up to that of a single wrong bit.
    ///
    /// ```text
    /// position   1 2 3 4 5 6 7
    /// received   0 1 1 0 1 1 1
    /// p1         0   1   1   1    fails
    /// p2           1 1     1 1    passes
    /// p4               0 1 1 1    fails, so the wrong bit is at 1 + 4 = 5
    /// corrected  0 1 1 0 0 1 1
    /// ```
    pub(crate) fn correct(self, word: &Bits) -> Decoded {
        let checks = self.shape(word.len()).check_positions();
        let syndrome = checks.filter(|&position| self.check(word, Some(position)).bit).sum();
        self.act_on(word, syndrome)
    }

    /// Does with a word what a receiver does once it has this syndrome.
    pub(crate) fn act_on(self, word: &Bits, syndrome: usize) -> Decoded {
        let shape = self.shape(word.len());
        let overall_fails = (self.secded != Secded::None).then(|| self.check(word, None).bit);
        let (verdict, repaired) = shape.locate_error(syndrome, overall_fails);
        let codeword = repaired.map_or_else(|| word.clone(), |index| word.flipped(index));
        Decoded {
            syndrome: Bits::from_value(syndrome as u128, shape.check_positions().count()),
            position: syndrome,
            verdict,
            repaired,
            data: self.data_of(&codeword),
            codeword,
        }
    }

    /// Returns a word without its check bits.
    pub(crate) fn data_of(self, word: &Bits) -> Bits {
        self.shape(word.len()).data_indexes().map(|index| word[index]).collect()
    }
}
