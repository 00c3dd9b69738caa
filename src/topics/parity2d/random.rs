//! Random problems in 2-D parity.

use super::problem::spell_rows;
use crate::engine::{Code, RandomProblem, RandomRequest};
use crate::maths::parity2d::ParityBlock;
use crate::notation::ParseResult;

/// Makes a random problem. Its teaching cases are: a sender, a clean block, one error, two errors.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let block = ParityBlock {
        sense: request.conventions.choice("parity")?,
        columns: request.size([3..=4, 4..=6, 7..=8]),
    };
    let rows = request.by_level([3, 4, 5]);
    let data = request.rng.bits(rows * block.columns);
    if request.case == 0 {
        return Ok(request.draft(
            [("rows", spell_rows(&data, block.columns))],
            &["row_bits", "column_bits", "corner"],
        ));
    }
    let mut word = block.encode(&data);
    let mut indexes: Vec<usize> = (0..word.len()).collect();
    request.rng.shuffle(&mut indexes);
    indexes[..request.case - 1].iter().for_each(|&index| word.flip(index));
    Ok(request
        .draft([("rows", spell_rows(&word, block.width()))], &["verdict", "row", "column"])
        .received())
}
