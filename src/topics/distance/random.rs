//! Random problems in Hamming distance.

use crate::engine::{Draft, Draw};
use crate::maths::block_code::distance;
use crate::notation::{Bits, Reading};

/// The cases: two words, a code's strength, its rate, a word to decode.
pub(super) fn draw(draw: &mut Draw<'_>) -> Reading<Draft> {
    let length = draw.size([5..=5, 6..=7, 8..=9]);
    let mut words: Vec<Bits> = Vec::new();
    while words.len() < if draw.case == 0 { 2 } else { 4 } {
        let word = draw.dice.bits(length);
        if words.iter().all(|other| distance(other, &word) >= 2) {
            words.push(word);
        }
    }
    let received = words[draw.dice.below(words.len())].flipped(draw.dice.below(length));
    let codewords = ("codewords", words.iter().map(Bits::to_string).collect::<Vec<_>>().join(" "));
    Ok(match draw.case {
        0 => draw.draft([codewords], &["distance"]),
        1 => draw.draft([codewords], &["distance", "detects", "corrects"]),
        2 => draw.draft([codewords], &["distance", "rate"]),
        _ => draw.draft([codewords, ("decode", received.to_string())], &["nearest", "verdict"]),
    })
}
