//! Random problems in arithmetic modulo 2.

use super::problem::Operation;
use crate::engine::{Draft, Draw};
use crate::notation::{Choice, Reading};

/// One case for each operation.
pub(super) fn draw(draw: &mut Draw<'_>) -> Reading<Draft> {
    let (operation, length) = (Operation::ALL[draw.case], draw.size([4..=5, 6..=7, 8..=10]));
    let second = if draw.case < 2 { length } else { draw.by_level([3, 4, 5]) };
    let operands = format!("1{} 1{}", draw.dice.bits(length - 1), draw.dice.bits(second - 1));
    let ask: &[&str] =
        if operation == Operation::Divide { &["quotient", "remainder"] } else { &["result"] };
    Ok(draw.draft([("operation", operation.name().into()), ("operands", operands)], ask))
}
