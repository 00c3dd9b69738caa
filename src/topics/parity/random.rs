//! Random problems in parity.

use super::problem::Parity;
use crate::engine::{Code, RandomProblem, RandomRequest};
use crate::notation::{Bits, ParseResult};

/// Makes a random problem. Its teaching cases are: a sender, a clean word, one flip, and two flips
/// that slip through.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let length = request.size([5..=7, 8..=11, 12..=16]);
    let data = request.rng.bits(length);
    let word = Parity::read(request.conventions)?.encode(&data);
    let first = request.rng.below(length);
    Ok(match request.case {
        0 => request.draft([("data", data.to_string())], &["codeword"]),
        1 => request.draft([("data", word.to_string())], &["verdict"]).received(),
        2 => request.draft([("data", word.flipped(first).to_string())], &["verdict"]).received(),
        _ => {
            let error = Bits::zeros(word.len())
                .flipped(first)
                .flipped(request.rng.within(first + 1..=length));
            request.draft(
                [("data", data.to_string()), ("error", error.to_string())],
                &["received", "outcome"],
            )
        }
    })
}
