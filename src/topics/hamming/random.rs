//! Random problems in Hamming codes.

use super::problem::read_code;
use crate::engine::{Code, RandomProblem, RandomRequest};
use crate::notation::ParseResult;

/// Makes a random problem. Its teaching cases are: a sender, an error in a data bit, an error in a
/// check bit, a clean word.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let code = read_code(request.conventions)?;
    let length = request.size([4..=4, 5..=8, 9..=11]);
    let data = request.rng.bits(length);
    if request.case == 0 {
        return Ok(request.draft([("data", data.to_string())], &["codeword"]));
    }
    let mut word = code.encode(&data);
    let shape = code.shape(word.len());
    let positions =
        (1..=shape.positions).filter(|position| position.is_power_of_two() == (request.case == 2));
    if request.case < 3 {
        word.flip(shape.index(request.rng.pick(&positions.collect::<Vec<_>>())));
    }
    Ok(request.draft([("data", word.to_string())], &["position", "data"]).received())
}
