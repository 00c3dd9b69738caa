//! Random problems in finding a CRC.

use crate::engine::{RandomProblem, RandomRequest};
use crate::notation::{ParseResult, find_model, spaced_hex};

pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let model = find_model(request.rng.pick(&["modbus", "xmodem", "x-25", "crc-32"]))?;
    let length = 8 * request.size([2..=2, 3..=4, 5..=8]);
    let message = request.rng.bits(length);
    let crc = model.crc(&model.sending_order(&message));
    // One of the cases that a pack goes through has its bytes swapped.
    let crc = if request.case == 0 { model.swap_bytes(crc) } else { crc };
    Ok(request
        .draft([("data", spaced_hex(&message.to_bytes())), ("crc", model.hex(crc))], &["models"]))
}
