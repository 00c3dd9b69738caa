//! Two-dimensional parity: a parity bit for each row and for each column.

use super::parity::Sense;
use super::verdict::Verdict;
use crate::notation::Bits;

/// A block is sent row by row, each with its parity bit, and then the row of column bits.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ParityBlock {
    pub(crate) sense: Sense,
    /// Data bits in a row.
    pub(crate) columns: usize,
}

/// The receiver's checks, by row and by column, the parity row and column included.
#[derive(Debug, Clone)]
pub(crate) struct Checks {
    pub(crate) failed_rows: Vec<usize>,
    pub(crate) failed_columns: Vec<usize>,
}

impl ParityBlock {
    /// Bits in a row that is sent.
    pub(crate) fn width(self) -> usize {
        self.columns + 1
    }

    pub(crate) fn ones_in_row(self, word: &Bits, row: usize) -> usize {
        word[row * self.width()..][..self.width()].iter().filter(|&&bit| bit).count()
    }

    pub(crate) fn ones_in_column(self, word: &Bits, column: usize) -> usize {
        word[column..].iter().step_by(self.width()).filter(|&&bit| bit).count()
    }

    /// Under odd parity the row bits and the column bits differ in parity whenever the numbers
    /// of rows and columns do, so no corner suits both. Ours suits the row bits.
    pub(crate) fn corner_conflicts(self, word: &Bits) -> bool {
        self.sense == Sense::Odd && (word.len() / self.width() + self.width()) % 2 == 1
    }

    /// The count that a row has when it is undamaged.
    pub(crate) fn sense_of_row(self, word: &Bits, row: usize) -> Sense {
        let is_last = (row + 1) * self.width() == word.len();
        if is_last && self.corner_conflicts(word) { self.sense.other() } else { self.sense }
    }

    pub(crate) fn check(self, word: &Bits) -> Checks {
        let rows = 0..word.len() / self.width();
        Checks {
            failed_rows: rows
                .filter(|&row| self.sense_of_row(word, row).bit_for(self.ones_in_row(word, row)))
                .collect(),
            failed_columns: (0..self.width())
                .filter(|&column| self.sense.bit_for(self.ones_in_column(word, column)))
                .collect(),
        }
    }

    pub(crate) fn with_parity(self, data: &Bits) -> Bits {
        let with_bit = |row: &[bool]| {
            Bits::from(row).then(&[self.sense.bit_for(Bits::from(row).ones())]).to_vec()
        };
        let rows: Bits = data.chunks(self.columns).flat_map(with_bit).collect();
        rows.then(
            &(0..self.width())
                .map(|column| self.sense.bit_for(self.ones_in_column(&rows, column)))
                .collect::<Bits>(),
        )
    }

    /// The data bits of a block, after any repair.
    pub(crate) fn data_of(self, word: &Bits, checks: &Checks) -> Bits {
        let repaired = checks.crossing().map_or_else(
            || word.clone(),
            |(row, column)| word.flipped(row * self.width() + column),
        );
        repaired[..word.len() - self.width()]
            .chunks(self.width())
            .flat_map(|row| &row[..self.columns])
            .copied()
            .collect()
    }
}

impl Checks {
    /// The row and column of a single error.
    pub(crate) fn crossing(&self) -> Option<(usize, usize)> {
        match (self.failed_rows.as_slice(), self.failed_columns.as_slice()) {
            (&[row], &[column]) => Some((row, column)),
            _ => None,
        }
    }

    pub(crate) fn verdict(&self) -> Verdict {
        match self.crossing() {
            Some(_) => Verdict::Corrected,
            None if self.failed_rows.is_empty() && self.failed_columns.is_empty() => Verdict::Ok,
            None => Verdict::Uncorrectable,
        }
    }
}
