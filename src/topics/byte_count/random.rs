//! Random problems in byte counting.

use super::problem::spell;
use crate::engine::{Draft, Draw};
use crate::maths::byte_count::Counting;
use crate::notation::{Reading, spaced_hex};

/// The cases: two senders, a clean stream, and a stream with a damaged count.
pub(super) fn draw(draw: &mut Draw<'_>) -> Reading<Draft> {
    let counting: Counting = draw.conventions.choice("count")?;
    let frames: Vec<Vec<u8>> = (0..draw.size([2..=2, 3..=3, 4..=4]))
        .map(|_| (0..draw.dice.within(1..=4)).map(|_| draw.dice.within(1..=9) as u8).collect())
        .collect();
    if draw.case < 2 {
        return Ok(draw.draft([("frames", spell(&frames))], &["stream"]));
    }
    let mut stream = counting.stream(&frames);
    stream[0] += u8::from(draw.case == 3);
    Ok(draw.draft([("frames", spaced_hex(&stream))], &["frames", "verdict"]).received())
}
