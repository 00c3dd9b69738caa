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
pub(super) fn draw(draw: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let choices = draw.by_level(GENERATORS);
    let generator = read_bits(draw.rng.pick(choices))?;
    let length = draw.size([4..=6, 7..=9, 10..=14]);
    let (data, remainder) = loop {
        let data = Bits::from_value(1, 1).then(&draw.rng.bits(length - 1));
        let remainder = crc::encode(&data, &generator).remainder;
        if !remainder.is_zero() && (draw.case != 1 || !remainder[0]) {
            break (data, remainder);
        }
    };
    let generator =
        ("generator", if draw.rng.coin() { polynomial(&generator) } else { generator.to_string() });
    if draw.case < 2 {
        return Ok(draw.draft([("data", data.to_string()), generator], &["remainder", "codeword"]));
    }
    let mut word = data.then(&remainder);
    if draw.case == 2 {
        word.flip(draw.rng.below(word.len()));
    }
    Ok(draw.draft([("data", word.to_string()), generator], &["remainder", "verdict"]).received())
}
