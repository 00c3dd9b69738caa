//! A code that is given as a list of its words: their distances, and the nearest to a word.

use super::verdict::Verdict;
use crate::notation::Bits;

/// A code that is given as the list of its codewords, and perhaps a word to decode.
#[derive(Debug)]
pub(crate) struct BlockCode {
    pub(crate) words: Vec<Bits>,
    pub(crate) received: Option<Bits>,
}

pub(crate) fn distance(a: &Bits, b: &Bits) -> usize {
    a.iter().zip(b.iter()).filter(|(a, b)| a != b).count()
}

impl BlockCode {
    pub(crate) fn length(&self) -> usize {
        self.words[0].len()
    }

    /// The k of a code with 2^k words.
    pub(crate) fn data_bits(&self) -> Option<usize> {
        (self.words.len().is_power_of_two() && self.words[0] != self.words[1])
            .then(|| self.words.len().ilog2() as usize)
    }

    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        (1..self.words.len()).flat_map(|b| (0..b).map(move |a| (a, b)))
    }

    pub(crate) fn between(&self, (a, b): (usize, usize)) -> usize {
        distance(&self.words[a], &self.words[b])
    }

    pub(crate) fn closest_pair(&self) -> (usize, usize) {
        self.pairs().min_by_key(|&pair| self.between(pair)).unwrap_or((0, 1))
    }

    /// The indexes of the codewords nearest to a word.
    pub(crate) fn nearest(&self, word: &Bits) -> Vec<usize> {
        let distances: Vec<usize> =
            self.words.iter().map(|codeword| distance(codeword, word)).collect();
        let least = distances.iter().min();
        (0..distances.len()).filter(|&index| Some(&distances[index]) == least).collect()
    }

    pub(crate) fn verdict(&self, word: &Bits) -> Verdict {
        match self.nearest(word).as_slice() {
            &[only] if self.words[only] == *word => Verdict::Ok,
            [_] => Verdict::Corrected,
            _ => Verdict::Uncorrectable,
        }
    }
}
