//! Random problems in parity.

use super::problem::Parity;
use crate::engine::{Code, RandomProblem, RandomRequest};
use crate::notation::{Bits, ParseResult};

/// Makes a random problem. Its teaching cases are: a sender, a clean word, one flip, and two flips
/// that slip through.
pub(super) fn draw(draw: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let length = draw.size([5..=7, 8..=11, 12..=16]);
    let data = draw.rng.bits(length);
    let word = Parity::read(draw.conventions)?.encode(&data);
    let first = draw.rng.below(length);
    Ok(match draw.case {
        0 => draw.draft([("data", data.to_string())], &["codeword"]),
        1 => draw.draft([("data", word.to_string())], &["verdict"]).received(),
        2 => draw.draft([("data", word.flipped(first).to_string())], &["verdict"]).received(),
        _ => {
            let error =
                Bits::zeros(word.len()).flipped(first).flipped(draw.rng.within(first + 1..=length));
            draw.draft(
                [("data", data.to_string()), ("error", error.to_string())],
                &["received", "outcome"],
            )
        }
    })
}
