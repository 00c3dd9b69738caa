//! Random problems in Hamming distance.

use crate::engine::{Difficulty, Fields, RandomProblem, RandomRequest};
use crate::maths::block_code::{BlockCode, distance};
use crate::maths::rng::SeededRng;
use crate::notation::{Bits, ParseResult};

/// Makes a random problem. Its teaching cases are: two words, a code's strength, its rate, a word
/// to decode.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let length = request.size([5..=5, 6..=7, 8..=9]);
    let mut words: Vec<Bits> = Vec::new();
    while words.len() < if request.case == 0 { 2 } else { 4 } {
        let word = request.rng.bits(length);
        if words.iter().all(|other| distance(other, &word) >= 2) {
            words.push(word);
        }
    }
    let received = words[request.rng.below(words.len())].flipped(request.rng.below(length));
    let codewords = ("codewords", words.iter().map(Bits::to_string).collect::<Vec<_>>().join(" "));
    Ok(match request.case {
        0 => request.draft([codewords], &["distance"]),
        1 => request.draft([codewords], &["distance", "detects", "corrects"]),
        2 => request.draft([codewords], &["distance", "rate"]),
        _ => request.draft([codewords, ("decode", received.to_string())], &["nearest", "verdict"]),
    })
}

pub(super) fn vary(code: &BlockCode, fields: Fields, rng: &mut SeededRng) -> Fields {
    let words: Vec<Bits> = code.words.iter().map(|_| rng.bits(code.length())).collect();
    let received = code.received.as_ref().map(|own| {
        let mut word = words[rng.below(words.len())].clone();
        let flips = code.words.iter().map(|codeword| distance(codeword, own)).min().unwrap_or(0);
        (0..flips).for_each(|_| word.flip(rng.below(word.len())));
        word.to_string()
    });
    let words = words.iter().map(Bits::to_string).collect::<Vec<_>>().join(" ");
    fields.with("codewords", words).with("decode", received.unwrap_or_default())
}

/// A code that detects an error gives way only to another that does.
pub(super) fn difficulty(code: &BlockCode) -> Difficulty {
    let verdict = code.received.as_ref().map(|word| code.verdict(word) as usize);
    let steps = code.between(code.closest_pair());
    let sort = [steps.min(2)].into_iter().chain(verdict).collect();
    Difficulty { size: code.words.len().pow(2).saturating_mul(code.length()), sort, steps }
}
