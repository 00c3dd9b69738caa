//! Random problems in analysing a generator.

use crate::engine::{RandomProblem, RandomRequest};
use crate::notation::ParseResult;

/// Makes a random problem. Its teaching cases are: a burst that is caught, one a bit too long, a
/// longer one, and the period.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let degree = request.size([3..=4, 4..=5, 5..=6]).min(16);
    let generator = ("generator", format!("1{}1", request.rng.bits(degree - 1)));
    let burst = match request.case {
        0 => request.rng.within(2..=degree),
        1 => degree + 1,
        2 => request.rng.within(degree + 2..=2 * degree + 2),
        _ => return Ok(request.draft([generator], &["period"])),
    };
    Ok(request.draft([generator, ("burst", burst.to_string())], &["burst_missed"]))
}
