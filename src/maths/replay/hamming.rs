//! A Hamming code worked with the mistakes that people make.

use crate::maths::hamming::{Check, Decoded, Hamming, Secded, Side, checks_needed};
use crate::notation::Bits;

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

/// A code as one person works it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WorkedHamming {
    pub(crate) code: Hamming,
    pub(crate) method: HammingMethod,
}

impl WorkedHamming {
    pub(crate) fn rightly(code: Hamming) -> Self {
        Self { code, method: HammingMethod::default() }
    }

    /// Returns how many numbered checks this person gives some data.
    pub(crate) fn check_count(self, data_bits: usize) -> usize {
        let numbered = match self.method.sized_for_data_and {
            Some(more) => (data_bits + more).next_power_of_two().ilog2() as usize,
            None => checks_needed(data_bits),
        };
        numbered + if self.method.counts_overall_bit { self.code.secded.bits() } else { 0 }
    }

    /// Encodes, showing each check and the word with its bit set to `record`.
    pub(crate) fn encode_showing(self, data: &Bits, mut record: impl FnMut(Check, &Bits)) -> Bits {
        let shape = self.code.shape_for(data.len());
        let data = if self.method.reverses_data { data.reversed() } else { data.clone() };
        let mut word = self.code.place_data(&data);
        let mut checks = Bits::default();
        for position in shape.checks() {
            let check = self.check(&word, position);
            if check.bit {
                word.flip(shape.index_of_check(position));
            }
            checks.push(check.bit);
            record(check, &word);
        }
        match self.method.appends_checks {
            Some(Side::Left) => data.then(&checks),
            Some(Side::Right) => data.then(&checks.reversed()),
            None if self.method.writes_backwards => word.reversed(),
            None => word,
        }
    }

    /// Works one check as this person does at the receiver.
    pub(crate) fn recheck(self, word: &Bits, position: Option<usize>) -> Check {
        let check = self.check(word, position);
        let own =
            position.is_some_and(|position| word[self.code.shape(word.len()).index(position)]);
        Check { bit: check.bit != (self.method.counts_check_bits_twice && own), ..check }
    }

    pub(crate) fn correct(self, word: &Bits) -> Decoded {
        let Self { code, method } = self;
        let shape = code.shape(word.len());
        let fails = |position: usize| self.recheck(word, Some(position)).bit;
        let lowest_first: Bits = shape.check_positions().map(fails).collect();
        let syndrome =
            if method.reverses_syndrome { lowest_first } else { lowest_first.reversed() };
        let spelled = syndrome.value() as usize;

        let mut position = spelled;
        if (1..=shape.positions).contains(&spelled) {
            if method.counts_from_other_end {
                position = shape.positions + 1 - spelled;
            }
            position = position.saturating_add_signed(method.miscount);
        }
        let looks_at_overall = code.secded != Secded::None && !method.ignores_overall_check;
        let overall_fails = looks_at_overall.then(|| code.check(word, None).bit);
        let (verdict, _) = shape.locate_error(spelled, overall_fails);
        let (_, found) = shape.locate_error(position, overall_fails);
        let repaired = if method.leaves_uncorrected { None } else { found };
        let codeword = repaired.map_or_else(|| word.clone(), |index| word.flipped(index));

        let mut data =
            if method.keeps_check_bits { codeword.clone() } else { code.data_of(&codeword) };
        if method.reverses_data {
            data = data.reversed();
        }
        Decoded { syndrome, position, verdict, repaired, codeword, data }
    }

    fn check(self, word: &Bits, position: Option<usize>) -> Check {
        let check = self.code.check(word, position);
        if position.is_some_and(|position| position & self.method.miscounted != 0) {
            Check { ones: check.ones + 1, bit: !check.bit, ..check }
        } else {
            check
        }
    }
}
