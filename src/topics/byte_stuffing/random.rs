//! Random problems in byte stuffing.

use super::problem::{ByteStuffing, bytes_of};
use super::reading;
use super::unit::{Unit, spell};
use crate::engine::{Difficulty, Fields, RandomProblem, RandomRequest, Warnings};
use crate::maths::rng::SeededRng;
use crate::notation::{ParseResult, spaced_hex};

/// Makes a random problem. Its teaching cases are: a flag in the data, an escape and then a flag, a
/// receiver, a malformed stream.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let scheme = reading::scheme_for_bytes(request.conventions, &mut Warnings::default())?;
    let length = request.size([2..=3, 3..=5, 6..=8]);
    let mut units: Vec<Unit> =
        (0..length).map(|_| Unit::Byte(0x41 + request.rng.below(26) as u8)).collect();
    let (_, mut special) = scheme.delimiters();
    if !request.case.is_multiple_of(3) {
        special.insert(0, scheme.escape.clone());
    }
    let at = request.rng.within(1..=length - 1);
    units.splice(at..at, special);
    let bytes = bytes_of(&if request.case == 2 { scheme.stuff(&units) } else { units });
    let fields = [("data", spaced_hex(&bytes))];
    Ok(match request.case {
        0 | 1 => request.draft(fields, &["stuffed"]),
        2 => request.draft(fields, &["verdict", "data"]).received(),
        _ => request.draft(fields, &["verdict"]).received(),
    })
}

/// Everything changes places, and each byte that needs no escape becomes a letter.
pub(super) fn vary(
    problem: &ByteStuffing,
    mut fields: Fields,
    rng: &mut SeededRng,
) -> Option<Fields> {
    if problem.is_receiver {
        return None;
    }
    let other = |unit: &Unit| match unit {
        Unit::Byte(_) if problem.scheme.stuff(std::slice::from_ref(unit)).len() == 1 => {
            Unit::Byte(0x41 + rng.below(26) as u8)
        }
        _ => unit.clone(),
    };
    let mut units: Vec<Unit> = problem.input.iter().map(other).collect();
    rng.shuffle(&mut units);
    if problem.scheme.is_symbolic() {
        fields.set_message("data", spell(&units))
    } else {
        fields.set_message("data", "");
        fields.set("hex", spaced_hex(&bytes_of(&units)));
    }
    Some(fields)
}

pub(super) fn difficulty(problem: &ByteStuffing) -> Difficulty {
    let sort = vec![problem.stream().len(), problem.scheme.is_symbolic().into()];
    Difficulty { size: 8 * problem.input.len(), sort, steps: 0 }
}
