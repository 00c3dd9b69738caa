//! Random problems in arithmetic modulo 2.

use super::problem::{Mod2Operation, Sum};
use crate::engine::{Difficulty, Fields, RandomProblem, RandomRequest};
use crate::maths::division::divide;
use crate::maths::rng::SeededRng;
use crate::notation::{Bits, Keyword, ParseResult, is_polynomial, polynomial, tidy};

/// One case for each operation.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let operation = Mod2Operation::ALL[request.case];
    let length = request.size([4..=5, 6..=7, 8..=10]);
    let second = if request.case < 2 { length } else { request.by_level([3, 4, 5]) };
    let operands = format!("1{} 1{}", request.rng.bits(length - 1), request.rng.bits(second - 1));
    let ask: &[&str] =
        if operation == Mod2Operation::Divide { &["quotient", "remainder"] } else { &["result"] };
    Ok(request.draft([("operation", operation.name().into()), ("operands", operands)], ask))
}

/// A divisor stays, as a CRC's generator does.
pub(super) fn vary(sum: &Sum, fields: Fields, rng: &mut SeededRng) -> Fields {
    let in_powers = fields.get("operands").is_some_and(|typed| is_polynomial(&tidy(typed)));
    let other = |(index, own): (usize, &Bits)| {
        let kept = if sum.operation == Mod2Operation::Divide && index == 1 { own.len() } else { 1 };
        let (kept, rest) = own.split_at(kept.min(own.len()));
        let bits = Bits::from(kept).then(&rng.bits(rest.len()));
        if in_powers { polynomial(&bits) } else { bits.to_string() }
    };
    fields
        .with("operands", sum.operands.iter().enumerate().map(other).collect::<Vec<_>>().join(", "))
}

pub(super) fn difficulty(sum: &Sum) -> Difficulty {
    let steps = match sum.operation {
        Mod2Operation::Add | Mod2Operation::Subtract => 0,
        Mod2Operation::Multiply => sum.operands[1].ones(),
        Mod2Operation::Divide => divide(&sum.operands[0], &sum.operands[1]).quotient.ones(),
    };
    Difficulty { size: sum.operands.iter().map(|it| it.len()).sum(), sort: Vec::new(), steps }
}
