//! The ways in which people go wrong in arithmetic modulo 2.

use super::problem::{Mod2Operation, Sum, answer};
use crate::answer::Answer;
use crate::engine::{Mistake, MistakeNames};
use crate::maths::division::divide;
use crate::notation::Bits;

pub(super) const NAMES: MistakeNames = &[
    ("ordinary-arithmetic", "carrying or borrowing"),
    ("or-for-xor", "using OR for XOR"),
    ("zeros-appended", "appending zeros as for a CRC"),
    ("quotient-for-remainder", "giving the quotient for the remainder"),
];

pub(super) fn all(sum: &Sum) -> Vec<Mistake> {
    if sum.operands.iter().any(|operand| operand.len() > 64) {
        return Vec::new();
    }
    let number = |name: &str, value: u128| answer(name, &Bits::from_value(value, 128).trimmed());
    let values: Vec<u128> = sum.operands.iter().map(Bits::value).collect();
    let a = values[0];
    let b = values[1];
    let ordinary = |what: &str, answers: Vec<Answer>| {
        Mistake::new(
            "ordinary-arithmetic",
            format!(
                "That is ordinary binary arithmetic, with {what}. Modulo 2 each column stands \
                 alone: it is an XOR."
            ),
            answers,
        )
    };
    let or = |value: u128| {
        Mistake::new(
            "or-for-xor",
            "You kept a 1 where two 1s meet. Modulo 2, 1 + 1 is 0: equal terms cancel.",
            vec![number("result", value)],
        )
    };
    match sum.operation {
        Mod2Operation::Add => vec![
            ordinary("carries", vec![number("result", values.iter().sum())]),
            or(values.iter().fold(0, |all, value| all | value)),
        ],
        Mod2Operation::Subtract => {
            vec![ordinary("borrows", vec![number("result", a.abs_diff(values[1..].iter().sum()))])]
        }
        Mod2Operation::Multiply => vec![
            ordinary("carries", vec![number("result", a * b)]),
            or((0..64).filter(|shift| b >> shift & 1 == 1).fold(0, |all, shift| all | a << shift)),
        ],
        Mod2Operation::Divide => {
            let divisor = sum.operands[1].trimmed();
            let right = divide(&sum.operands[0], &divisor);
            let as_crc = divide(&sum.operands[0].then(&Bits::zeros(divisor.len() - 1)), &divisor);
            let both = |quotient: &Bits, remainder: &Bits| {
                vec![
                    answer("quotient", &quotient.trimmed()),
                    answer("remainder", &remainder.trimmed()),
                ]
            };
            vec![
                ordinary("borrows", vec![number("quotient", a / b), number("remainder", a % b)]),
                Mistake::new(
                    "zeros-appended",
                    "You appended zeros, as a CRC's sender does. This is a plain division.",
                    both(&as_crc.quotient, &as_crc.remainder),
                ),
                Mistake::new(
                    "quotient-for-remainder",
                    "You swapped the two: the quotient stands on top, and the remainder is \
                     left at the bottom.",
                    both(&right.remainder, &right.quotient),
                ),
            ]
        }
    }
}
