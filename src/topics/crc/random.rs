//! Random CRC problems.

use crate::engine::{RandomProblem, RandomRequest};
use crate::maths::crc;
use crate::notation::{Bits, ParseResult, polynomial, read_bits};

const GENERATORS: [&[&str]; 3] = [
    &["1011", "1101", "1001", "1111"],
    &["10011", "11001", "10111", "11101", "11111"],
    &["100101", "110101", "101001", "111011", "1000011", "100000111"],
];

/// Makes a random problem. Its teaching cases are: any sender, a remainder with a leading zero, a
/// damaged word, a clean word.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let choices = request.by_level(GENERATORS);
    let generator = read_bits(request.rng.pick(choices))?;
    let length = request.size([4..=6, 7..=9, 10..=14]);
    let (data, remainder) = loop {
        let data = Bits::from_value(1, 1).then(&request.rng.bits(length - 1));
        let remainder = crc::encode(&data, &generator).remainder;
        if !remainder.is_zero() && (request.case != 1 || !remainder[0]) {
            break (data, remainder);
        }
    };
    let generator = (
        "generator",
        if request.rng.coin() { polynomial(&generator) } else { generator.to_string() },
    );
    if request.case < 2 {
        return Ok(
            request.draft([("data", data.to_string()), generator], &["remainder", "codeword"])
        );
    }
    let mut word = data.then(&remainder);
    if request.case == 2 {
        word.flip(request.rng.below(word.len()));
    }
    Ok(request.draft([("data", word.to_string()), generator], &["remainder", "verdict"]).received())
}
