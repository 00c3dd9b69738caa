//! Random Reed-Solomon problems, in fields that are small enough for a hand.

use super::problem::{read_code, spaced};
use crate::engine::{RandomProblem, RandomRequest};
use crate::maths::galois::Symbol;
use crate::notation::ParseResult;

/// Makes a random problem. Its teaching cases are: a sender, a clean word, one error, and as many
/// as can be corrected.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let (bits, check) = request.by_level([(3, 2), (3, 4), (4, 4)]);
    let mut draft = request.draft(
        [("check", check.to_string()), ("bits", bits.to_string())],
        &["generator", "check_symbols"],
    );
    let code = read_code(&draft.fields)?;
    let order = code.field.order();
    let length = request.size([2..=4, 3..=3, 4..=6]).min(order - check);
    let mut word: Vec<Symbol> = (0..length)
        .map(|index| request.rng.within(usize::from(index == 0)..=order) as Symbol)
        .collect();
    if request.case > 0 {
        word = code.codeword(&word);
        let mut indexes: Vec<usize> = (0..word.len()).collect();
        request.rng.shuffle(&mut indexes);
        for &index in &indexes[..(request.case - 1).min(check / 2)] {
            word[index] ^= request.rng.within(1..=order) as Symbol;
        }
        draft = RandomProblem {
            ask: vec!["syndromes", "positions", "verdict", "data"],
            ..draft.received()
        };
    }
    draft.fields.set("symbols", spaced(&word));
    Ok(draft)
}
