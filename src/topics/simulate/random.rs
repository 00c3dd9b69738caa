//! Random problems in simulation.

use crate::engine::{RandomProblem, RandomRequest};
use crate::notation::ParseResult;

/// Makes a random problem that asks what share of the frames arrives untouched.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let code = ["none", "parity", "crc", "hamming"][request.case];
    let data_bits =
        request.size([4..=16, 17..=64, 65..=200]) + request.stretch * request.rng.below(10);
    let rate = format!("0.{:03}", request.rng.within(1..=20));
    Ok(request.draft(
        [
            ("code", code.into()),
            ("data_bits", data_bits.to_string()),
            ("ber", rate),
            ("frames", "1000".into()),
        ],
        &["intact_percent"],
    ))
}
