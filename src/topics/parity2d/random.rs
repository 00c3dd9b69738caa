//! Random problems in 2-D parity.

use super::problem::spell_rows;
use crate::engine::{Code, RandomProblem, RandomRequest};
use crate::maths::parity2d::ParityBlock;
use crate::notation::ParseResult;

/// Makes a random problem. Its teaching cases are: a sender, a clean block, one error, two errors.
pub(super) fn draw(draw: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let block = ParityBlock {
        sense: draw.conventions.choice("parity")?,
        columns: draw.size([3..=4, 4..=6, 7..=8]),
    };
    let rows = draw.by_level([3, 4, 5]);
    let data = draw.rng.bits(rows * block.columns);
    if draw.case == 0 {
        return Ok(draw.draft(
            [("rows", spell_rows(&data, block.columns))],
            &["row_bits", "column_bits", "corner"],
        ));
    }
    let mut word = block.encode(&data);
    let mut indexes: Vec<usize> = (0..word.len()).collect();
    draw.rng.shuffle(&mut indexes);
    indexes[..draw.case - 1].iter().for_each(|&index| word.flip(index));
    Ok(draw
        .draft([("rows", spell_rows(&word, block.width()))], &["verdict", "row", "column"])
        .received())
}
