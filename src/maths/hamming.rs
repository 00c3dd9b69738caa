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

#[derive(Debug, Clone, Copy)]
pub(crate) struct Hamming {
    pub(crate) from: Side,
    pub(crate) sense: Sense,
    pub(crate) secded: Secded,
    pub(crate) method: HammingMethod,
}

/// What people do otherwise. The default is right, and each known mistake changes one thing.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct HammingMethod {
    /// The checks are counted as if they had to tell apart only the data bits and this many more.
    pub(crate) sized_for_data_and: Option<usize>,
    pub(crate) counts_overall_bit: bool,
    pub(crate) reverses_data: bool,
    pub(crate) writes_backwards: bool,
    /// The check bits stand after the data, with p1 at this end of them.
    pub(crate) appends_checks: Option<Side>,
    pub(crate) counts_check_bits_twice: bool,
    pub(crate) reverses_syndrome: bool,
    /// Added to the position that the syndrome spells.
    pub(crate) miscount: isize,
    pub(crate) counts_from_other_end: bool,
    pub(crate) ignores_overall_check: bool,
    pub(crate) leaves_uncorrected: bool,
    pub(crate) keeps_check_bits: bool,
    /// A slip: the sum of the numbered checks whose 1s are miscounted.
    pub(crate) miscounted: usize,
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

#[derive(Debug, Clone)]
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

    /// `None` for the overall parity bit.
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

    /// 1, 2, 4 and so on.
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

    /// In written order.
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

    /// How many numbered checks some data needs.
    pub(crate) fn check_count(self, data_bits: usize) -> usize {
        let numbered = match self.method.sized_for_data_and {
            Some(more) => (data_bits + more).next_power_of_two().ilog2() as usize,
            None => checks_needed(data_bits),
        };
        numbered + if self.method.counts_overall_bit { self.secded.bits() } else { 0 }
    }

    pub(crate) fn check(self, word: &Bits, position: Option<usize>) -> Check {
        let shape = self.shape(word.len());
        let ones =
            (0..word.len()).filter(|&index| word[index] && shape.covers(position, index)).count();
        let ones =
            ones + usize::from(position.is_some_and(|check| check & self.method.miscounted != 0));
        Check { position, ones, bit: self.sense.bit_for(ones) }
    }

    /// Encodes, showing each check and the word with its bit set to `record`.
    pub(crate) fn encode_showing(self, data: &Bits, mut record: impl FnMut(Check, &Bits)) -> Bits {
        let shape = self.shape_for(data.len());
        let data = if self.method.reverses_data { data.reversed() } else { data.clone() };
        let mut word = Bits::zeros(shape.length());
        for (index, _) in shape.data_indexes().zip(data.iter()).filter(|(_, bit)| **bit) {
            word.flip(index);
        }
        for position in shape.checks() {
            let check = self.check(&word, position);
            if check.bit {
                word.flip(shape.index_of_check(position));
            }
            record(check, &word);
        }
        let checks: Bits =
            shape.checks().map(|position| word[shape.index_of_check(position)]).collect();
        match self.method.appends_checks {
            Some(Side::Left) => data.then(&checks),
            Some(Side::Right) => data.then(&checks.reversed()),
            None if self.method.writes_backwards => word.reversed(),
            None => word,
        }
    }

    pub(crate) fn data_of(self, word: &Bits) -> Bits {
        let data: Bits = match self.method.keeps_check_bits {
            true => word.clone(),
            false => self.shape(word.len()).data_indexes().map(|index| word[index]).collect(),
        };
        if self.method.reverses_data { data.reversed() } else { data }
    }

    /// A check as a receiver works it.
    pub(crate) fn recheck(self, word: &Bits, position: Option<usize>) -> Check {
        let check = self.check(word, position);
        let own = position.is_some_and(|position| word[self.shape(word.len()).index(position)]);
        Check { bit: check.bit != (self.method.counts_check_bits_twice && own), ..check }
    }

    pub(crate) fn correct(self, word: &Bits) -> Decoded {
        let shape = self.shape(word.len());
        let fails = |position: usize| self.recheck(word, Some(position)).bit;
        let lowest_first: Bits = shape.check_positions().map(fails).collect();
        let syndrome =
            if self.method.reverses_syndrome { lowest_first } else { lowest_first.reversed() };
        self.act_on(word, syndrome.value() as usize)
    }

    /// What a receiver does with a word once it has this syndrome.
    pub(crate) fn act_on(self, word: &Bits, syndrome: usize) -> Decoded {
        let (shape, method) = (self.shape(word.len()), self.method);
        let has_overall = self.secded != Secded::None && !method.ignores_overall_check;
        let overall_fails = has_overall.then(|| self.check(word, None).bit);
        let judge = |position: usize| match (position, overall_fails) {
            (0, Some(true)) => (Verdict::Corrected, Some(shape.index_of_check(None))),
            (0, _) => (Verdict::Ok, None),
            (_, Some(false)) => (Verdict::Uncorrectable, None),
            _ if position > shape.positions => (Verdict::Uncorrectable, None),
            _ => (Verdict::Corrected, Some(shape.index(position))),
        };
        let is_position = (1..=shape.positions).contains(&syndrome);
        let position = match (is_position, method.counts_from_other_end) {
            (false, _) => syndrome,
            (true, false) => syndrome.saturating_add_signed(method.miscount),
            (true, true) => (shape.positions + 1 - syndrome).saturating_add_signed(method.miscount),
        };
        let (verdict, repaired) =
            (judge(syndrome).0, judge(position).1.filter(|_| !method.leaves_uncorrected));
        let codeword = repaired.map_or_else(|| word.clone(), |index| word.flipped(index));
        let syndrome = Bits::from_value(syndrome as u128, shape.check_positions().count());
        Decoded { syndrome, position, verdict, repaired, data: self.data_of(&codeword), codeword }
    }
}
