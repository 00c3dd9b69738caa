//! Random problems in analysing a generator.

use crate::engine::{RandomProblem, RandomRequest};
use crate::notation::ParseResult;

/// Makes a random problem. Its teaching cases are: a burst that is caught, one a bit too long, a
/// longer one, and the period.
pub(super) fn draw(draw: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let degree = draw.size([3..=4, 4..=5, 5..=6]).min(16);
    let generator = ("generator", format!("1{}1", draw.rng.bits(degree - 1)));
    let burst = match draw.case {
        0 => draw.rng.within(2..=degree),
        1 => degree + 1,
        2 => draw.rng.within(degree + 2..=2 * degree + 2),
        _ => return Ok(draw.draft([generator], &["period"])),
    };
    Ok(draw.draft([generator, ("burst", burst.to_string())], &["burst_missed"]))
}
