use proptest::prelude::*;

use super::spell_rows;
use crate::notation::Bits;
use crate::topics::testing::{
    assert_answers, assert_warnings, bits, captions, refusal, solve, value,
};

#[test]
fn course_problems() {
    assert_answers(
        "parity2d rows='01110 01110 01000 01011'",
        "row_bits=1111 column_bits=00011 corner=0",
    );
    assert_answers(
        "parity2d rows='011101 001101 010001 010111 000110' receiver",
        "verdict=corrected row=2 column=2",
    );
    assert_answers(
        "parity2d rows='00 00' error='110 110 000'",
        "outcome=undetected receiver_verdict=ok",
    );
    assert_answers(
        "parity2d rows='00 00' error='110 100 000'",
        "outcome=undetected receiver_verdict=corrected",
    );
}

#[test]
fn a_run_of_bits_is_cut_into_rows() {
    assert_answers("parity2d rows=1010101010101011 columns=4", "row_bits=0001 corner=1");
    assert_answers("parity2d hex=AAAB columns=4", "row_bits=0001 column_bits=0001");
    assert_answers("parity2d rows=101011100 columns=3 receiver", "row=3 column=2");
    assert!(refusal("parity2d rows=101011110 columns=2 receiver").contains("type 3"));
    assert!(refusal("parity2d rows=10101 columns=2").contains("do not fill"));
    assert_warnings(&[
        ("parity2d rows=1111000010100101", "--columns"),
        ("parity2d rows=101011110000 columns=3 receiver", "type 4"),
        ("parity2d rows=1111000010100101 columns=16", ""),
    ]);
}

#[test]
fn an_odd_corner_that_cannot_suit_both_is_explained() {
    let trace = solve("parity2d rows='1110111 1000000 0001100 1001011' parity=odd error=0");
    assert_eq!([value(&trace, "corner"), value(&trace, "outcome")], ["0", "clean"]);
    assert!(captions(&trace).contains("cannot suit both"));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn one_error_is_corrected_and_two_are_detected(
        data in bits(20),
        rows in 1..5_usize,
        columns in 1..6_usize,
        parity in "even|odd",
        other: prop::sample::Index,
    ) {
        let typed = spell_rows(&data.fitted(rows * columns), columns);
        let outcome = |error: &Bits| {
            value(
                &solve(&format!("parity2d rows='{typed}' parity={parity} error={error}")),
                "outcome",
            )
        };
        let none = Bits::zeros((rows + 1) * (columns + 1));
        prop_assert_eq!(outcome(&none), "clean");
        for index in 0..none.len() {
            prop_assert_eq!(outcome(&none.flipped(index)), "corrected");
            let second = other.index(none.len());
            prop_assert_eq!(
                outcome(&none.flipped(index).flipped(second)),
                if second == index { "clean" } else { "detected" }
            );
        }
    }
}

#[test]
fn a_block_may_be_typed_with_its_rules() {
    assert_answers("parity2d rows='1010|0, 1110|1, ----+-, 0100|1' receiver", "verdict=ok");
}
