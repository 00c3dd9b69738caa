use proptest::prelude::*;

use crate::notation::Bits;
use crate::topics::testing::{
    assert_answers, bits, captions, mistakes, problem, refusal, solve, value,
};

#[test]
fn course_problems() {
    assert_answers("hamming data=0101", "check_count=3 codeword=0100101");
    assert_answers("hamming data=00111001 from=right", "codeword=001101001111");
    assert_answers("hamming data=10101 secded=left", "codeword=1001101011");
    assert_answers(
        "hamming data=100001101 parity=odd receiver",
        "syndrome=0110 position=6 data=00011",
    );
    assert_answers(
        "hamming data=1010011010000110 secded=left receiver",
        "position=10 codeword=1010011010100110",
    );
    assert!(refusal("hamming data=01 receiver").contains("at least 3"));
    assert!(refusal("hamming data=01100110 receiver").contains("--secded"));
    assert!(refusal("hamming data=0101 error=111111111").contains("only 7"));
}

#[test]
fn the_limits_of_the_code_are_explained() {
    assert!(
        captions(&solve("hamming data=000001001 receiver")).contains("there is no position 15")
    );
    assert!(
        captions(&solve("hamming data=0101 error=11"))
            .contains("6 and 7, which is 1. That looks just like one error at 1")
    );
}

#[test]
fn wrong_methods_worked_by_hand_are_named() {
    let receiver = "hamming data=0100111 receiver";
    for (line, name, given, id) in [
        ("hamming data=1010 from=right", "codeword", "1011010", "other-direction"),
        ("hamming data=0101", "codeword", "1001101", "other-parity"),
        ("hamming data=0101", "codeword", "0101010", "check-bits-appended"),
        (receiver, "position", "3", "syndrome-reversed"),
        (receiver, "syndrome", "100", "check-bits-counted-twice"),
        (receiver, "position", "5", "counted-from-zero"),
        (receiver, "data", "0111", "data-not-corrected"),
    ] {
        assert!(mistakes(line, name, given).contains(&id), "{id}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn every_single_error_is_corrected_and_secded_detects_every_double(
        data in bits(1..28),
        from in "left|right",
        parity in "even|odd",
        secded in "none|left|right",
        other: prop::sample::Index,
    ) {
        let line = format!("hamming data={data} from={from} parity={parity} secded={secded}");
        let none = Bits::zeros(value(&solve(&line), "codeword").len());
        let outcome = |error: &Bits| value(&solve(&format!("{line} error={error}")), "outcome");
        prop_assert_eq!(outcome(&none), "clean");
        for index in 0..none.len() {
            prop_assert_eq!(outcome(&none.flipped(index)), "corrected");
            if secded != "none" && index != other.index(none.len()) {
                prop_assert_eq!(
                    outcome(&none.flipped(index).flipped(other.index(none.len()))),
                    "detected"
                );
            }
        }
    }
}

#[test]
fn bits_are_flipped_by_their_positions() {
    assert_answers("hamming data=1001101 from=right flip=3", "receiver_position=3");
    assert_answers("hamming data=1011 secded=right flip=0", "received=01100111 outcome=corrected");
    assert_answers("hamming data=1011 secded=left flip='bits 2 and 7'", "received=00010010");
    assert!(refusal("hamming data=1011 flip=8").contains("1 to 7"));
    assert!(refusal("hamming data=1011 flip=0").contains("1 to 7"));
}

#[test]
fn a_code_is_sized_without_data() {
    assert_answers("hamming data_bits=11", "check_count=4 length=15");
    assert_answers("hamming data_bits=12", "check_count=5 length=17");
    assert_answers("hamming data_bits=64 secded=right", "check_count=7 check_total=8 length=72");
    assert_answers("hamming data=0x1234 secded=left", "check_count=5 check_total=6");
    let secded = "hamming data_bits=16 secded=left";
    assert_eq!(problem(secded).statement().main, "check_total");
    assert_eq!(problem(secded).asked_by_default(), "check_count");
    assert!(mistakes(secded, "check_total", "5").contains(&"overall-bit-missed"));
    assert_answers("hamming data_bits=1e9", "check_count=30");
    assert_eq!(mistakes("hamming data_bits=64", "check_count", "6"), ["check-bits-not-counted"]);
}
