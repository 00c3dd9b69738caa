//! The ways in which people go wrong in modular arithmetic.

use super::problem::Modular;
use crate::engine::{Mistake, MistakeNames};
use crate::maths::addition::Wrap;

pub(super) const NAMES: MistakeNames = &[
    ("sign-ignored", "ignoring the minus sign"),
    ("not-reduced", "leaving the result unreduced"),
    ("quotient-for-remainder", "giving the quotient for the remainder"),
    ("carry-dropped", "dropping a carry that comes round"),
    ("twos-complement", "taking the two's complement"),
    ("carry-wrapped", "bringing round a carry that is dropped"),
    ("ones-complement", "taking the one's complement"),
];

pub(super) fn all(problem: &Modular) -> Vec<Mistake> {
    let value = problem.value();
    let modulus = problem.modulus;
    let mut mistakes = if value < 0 {
        vec![Mistake::new(
            "sign-ignored",
            "That is the remainder of the positive number. A negative one is brought into \
             range by adding the modulus.",
            problem.answer(value % modulus),
        )]
    } else {
        vec![
            Mistake::new(
                "not-reduced",
                "That is the plain value. Take off the modulus until what is left is less \
                 than it.",
                problem.answer(value),
            ),
            Mistake::new(
                "quotient-for-remainder",
                "That is how often the modulus goes in. The result is what is left over.",
                problem.answer(value / modulus),
            ),
        ]
    };
    let other = match (problem.wrap(), value < 0) {
        (Some(Wrap::EndAround), false) => Some((
            "carry-dropped",
            "You dropped the carry, which is right modulo 2^n. Modulo 2^n - 1 it comes round \
             and is added at the right.",
            modulus + 1,
        )),
        (Some(Wrap::EndAround), true) => Some((
            "twos-complement",
            "That is the two's complement, which is right modulo 2^n. Modulo 2^n - 1 there is \
             no 1 to add.",
            modulus + 1,
        )),
        (Some(_), false) => Some((
            "carry-wrapped",
            "You added the carry back in, which is right modulo 2^n - 1. Modulo 2^n it is \
             dropped.",
            modulus - 1,
        )),
        (Some(_), true) => Some((
            "ones-complement",
            "You only flipped the bits, which is right modulo 2^n - 1. Modulo 2^n, add 1 as \
             well.",
            modulus - 1,
        )),
        (None, _) => None,
    };
    mistakes.extend(other.map(|(id, feedback, modulus)| {
        Mistake::new(id, feedback, problem.answer(value.rem_euclid(modulus)))
    }));
    if value % modulus == 0 {
        mistakes.push(Mistake::new(
            "not-reduced",
            "That is the modulus itself. A result must be less than the modulus.",
            problem.answer(modulus),
        ));
    }
    mistakes
}
