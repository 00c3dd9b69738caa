//! Random problems in byte stuffing.

use super::problem::bytes_of;
use super::reading;
use super::unit::Unit;
use crate::engine::{Draft, Draw, Warnings};
use crate::notation::{Reading, spaced_hex};

/// The cases: a flag in the data, an escape and then a flag, a receiver, a malformed stream.
pub(super) fn draw(draw: &mut Draw<'_>) -> Reading<Draft> {
    let scheme = reading::scheme_for_bytes(draw.conventions, &mut Warnings::default())?;
    let length = draw.size([2..=3, 3..=5, 6..=8]);
    let mut units: Vec<Unit> =
        (0..length).map(|_| Unit::Byte(0x41 + draw.dice.below(26) as u8)).collect();
    let (_, mut special) = scheme.delimiters();
    if !draw.case.is_multiple_of(3) {
        special.insert(0, scheme.escape.clone());
    }
    let at = draw.dice.within(1..=length - 1);
    units.splice(at..at, special);
    let bytes = bytes_of(&if draw.case == 2 { scheme.stuff(&units) } else { units });
    let fields = [("data", spaced_hex(&bytes))];
    Ok(match draw.case {
        0 | 1 => draw.draft(fields, &["stuffed"]),
        2 => draw.draft(fields, &["verdict", "data"]).received(),
        _ => draw.draft(fields, &["verdict"]).received(),
    })
}
