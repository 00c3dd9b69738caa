//! The ways in which people get a Reed-Solomon code wrong.

use super::problem::positions;
use crate::engine::{End, Mistake, MistakeNames};
use crate::maths::galois::Symbol;
use crate::maths::reed_solomon::{ReedSolomon, SymbolDivisionStep};

pub(super) const NAMES: MistakeNames = &[
    ("no-zeros-appended", "dividing without appending zeros"),
    ("ordinary-multiplication", "multiplying symbols as ordinary numbers"),
    ("quotient-for-remainder", "giving the quotient for the remainder"),
    ("lowest-power-first", "writing the lowest power first"),
    ("counted-from-other-end", "counting positions from the right"),
    ("counted-from-zero", "counting positions from 0"),
    ("data-not-corrected", "reading the data before repairing it"),
    ("check-symbols-kept", "leaving the check symbols in the data"),
];

const BACKWARDS: &str = "That takes the lowest power first. Here the first symbol is the highest.";

fn reversed(symbols: &[Symbol]) -> Vec<Symbol> {
    symbols.iter().rev().copied().collect()
}

pub(super) fn all(code: &ReedSolomon, input: &[Symbol], end: End) -> Vec<Mistake> {
    if end == End::Sender { sending(code, input) } else { receiving(code, input) }
}

fn sending(code: &ReedSolomon, data: &[Symbol]) -> Vec<Mistake> {
    let answers = |mut stages: Vec<SymbolDivisionStep>| {
        let whole = || [&vec![0; code.check.saturating_sub(data.len())], data].concat();
        code.answers_for(data, &stages.pop().map_or_else(whole, |last| last.rest))
    };
    let ordinary = |a: Symbol, b: Symbol| a.wrapping_mul(b) & code.field.order() as Symbol;
    let quotient: Vec<Symbol> = code.stages(data).iter().map(|stage| stage.product[0]).collect();
    let remainder = &code.codeword(data)[data.len()..];
    vec![
        Mistake::new(
            "no-zeros-appended",
            "You divided the data as it stands. First append a zero for each check symbol.",
            answers(code.divide(data, |a, b| code.field.times(a, b))),
        ),
        Mistake::new(
            "ordinary-multiplication",
            "You multiplied the symbols as numbers, and kept the last bits. Add their exponents in the field's table.",
            answers(code.divide(&code.dividend(data), ordinary)),
        ),
        Mistake::new(
            "quotient-for-remainder",
            "That is the quotient. The check symbols are what is left at the bottom.",
            code.answers_for(data, &quotient),
        ),
        Mistake::new(
            "lowest-power-first",
            BACKWARDS,
            vec![
                code.listed("generator", &reversed(&code.generator())),
                code.listed("check_symbols", &reversed(remainder)),
            ],
        ),
    ]
}

fn receiving(code: &ReedSolomon, word: &[Symbol]) -> Vec<Mistake> {
    let decoding = code.correct(word);
    let length = word.len();
    let counted = |number: &dyn Fn(usize) -> usize| {
        vec![positions(decoding.errors.iter().map(|&(index, _)| number(index)))]
    };
    let from_right =
        "You counted from the right, as the labels do. Positions count from 1 at the left.";
    vec![
        Mistake::new(
            "lowest-power-first",
            BACKWARDS,
            vec![code.listed("syndromes", &code.syndromes(&reversed(word)))],
        ),
        Mistake::new("counted-from-other-end", from_right, counted(&|index| length - 1 - index)),
        Mistake::new("counted-from-other-end", from_right, counted(&|index| length - index)),
        Mistake::new(
            "counted-from-zero",
            "You counted from 0. The first symbol is position 1.",
            counted(&|index| index),
        ),
        Mistake::new(
            "data-not-corrected",
            "That is the data as it arrived. XOR the errors out first.",
            vec![code.listed("data", &word[..length - code.check])],
        ),
        Mistake::new(
            "check-symbols-kept",
            "That is the whole codeword. Leave out the check symbols.",
            vec![code.listed("data", &decoding.word)],
        ),
    ]
}
