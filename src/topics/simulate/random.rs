//! Random problems in simulation.

use crate::engine::{RandomProblem, RandomRequest};
use crate::notation::ParseResult;

/// Makes a random problem that asks what share of the frames arrives untouched.
pub(super) fn draw(draw: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let code = ["none", "parity", "crc", "hamming"][draw.case];
    let data_bits = draw.size([4..=16, 17..=64, 65..=200]) + draw.stretch * draw.rng.below(10);
    let rate = format!("0.{:03}", draw.rng.within(1..=20));
    Ok(draw.draft(
        [
            ("code", code.into()),
            ("data_bits", data_bits.to_string()),
            ("ber", rate),
            ("frames", "1000".into()),
        ],
        &["intact_percent"],
    ))
}
