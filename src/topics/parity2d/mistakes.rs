//! The ways in which people go wrong in 2-D parity.

use crate::answer::Answer;
use crate::engine::{Code, End, Mistake, MistakeNames};
use crate::maths::parity2d::ParityBlock;
use crate::notation::Bits;
use crate::shared;

pub(super) const NAMES: MistakeNames = &[
    ("corner-from-columns", "taking the corner from the column bits"),
    ("corner-included", "giving the corner with the other parity bits"),
    ("counted-from-zero", "counting rows or columns from 0"),
    ("row-for-column", "mixing up rows and columns"),
];

pub(super) fn all(block: &ParityBlock, input: &Bits, end: End) -> Vec<Mistake> {
    let other = ParityBlock { sense: block.sense.other(), ..*block };
    if end == End::Sender {
        let word = block.encode(input);
        let column_bits = Bits::from(&word[word.len() - block.width()..word.len() - 1]);
        let corner = Answer::bits(
            "corner",
            &[block.sense.bit_for(column_bits.ones())].into_iter().collect(),
        );
        let feedback = "That is the parity of the column bits. Under odd parity the two can \
                        differ, and this problem takes the corner from the row bits.";
        let with_corner = Answer::bits("column_bits", &word[word.len() - block.width()..].into());
        return vec![
            shared::other_parity(block.sense, other.sender_answers(input)),
            Mistake::new("corner-from-columns", feedback, vec![corner]),
            Mistake::new(
                "corner-included",
                "Your last bit is the corner. This part asks for one bit for each column of \
                 data.",
                vec![with_corner],
            ),
        ];
    }
    let place = |row: usize, column: usize| {
        vec![Answer::count("row", row), Answer::count("column", column)]
    };
    let mut mistakes = vec![shared::other_parity(block.sense, other.decode(input).answers)];
    // Under the other sense nearly any block is uncorrectable, so that verdict shows nothing.
    mistakes[0].answers.retain(|_| other.check(input).verdict().accepts());
    if let Some((row, column)) = block.check(input).crossing() {
        mistakes.push(Mistake::new(
            "counted-from-zero",
            "You are one place off: rows and columns count from 1.",
            place(row, column),
        ));
        mistakes.push(Mistake::new(
            "row-for-column",
            "You swapped the two. Rows run across and count from the top; columns run down \
             and count from the left.",
            place(column + 1, row + 1),
        ));
    }
    mistakes
}
