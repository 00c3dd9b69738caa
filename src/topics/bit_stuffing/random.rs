//! Random problems in bit stuffing.

use super::problem::read_flag;
use crate::engine::{Draft, Draw};
use crate::maths::bit_stuffing::Way;
use crate::notation::{Reading, read_bits};

/// The cases: a run that ends just in time, a double run, a receiver, a malformed stream.
pub(super) fn draw(draw: &mut Draw<'_>) -> Reading<Draft> {
    let way = Way::hiding(&read_flag(draw.conventions)?);
    let run = way.run;
    let (before, after) = (draw.size([2..=4, 4..=8, 8..=14]), draw.size([2..=4, 4..=8, 8..=14]));
    let ones = "1".repeat(if draw.case == 0 { run } else { 2 * run + draw.dice.below(2) });
    let bits = read_bits(&format!("{}0{ones}0{}", draw.dice.bits(before), draw.dice.bits(after)))?;
    Ok(match draw.case {
        0 | 1 => draw.draft([("data", bits.to_string())], &["stuffed"]),
        2 => draw.draft([("data", way.stuff(&bits).to_string())], &["verdict", "data"]).received(),
        _ => draw.draft([("data", bits.to_string())], &["verdict"]).received(),
    })
}
