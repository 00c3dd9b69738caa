use proptest::prelude::*;

use crate::topics::testing::*;

#[test]
fn course_problems() {
    assert_answers("parity data=01011101", "bit=1 codeword=010111011");
    assert_answers("parity data=01011101 parity=odd bit_at=left", "codeword=001011101");
    assert_eq!(mistakes("parity data=1101", "codeword", "11010"), ["other-parity"]);
}

#[test]
fn each_block_gets_a_bit_of_its_own() {
    assert_answers("parity text=Cat block=7", "bits='1 1 0' codeword=100001111100001111101000");
    assert_answers("parity text=Ca block=8 parity=odd bit_at=left", "codeword=001000011001100001");
    assert_answers("parity data='1100 0111 1001' block=3 receiver", "failed=2 verdict=error");
    assert_answers("parity text=Hi block=7 flip=1,9", "receiver_failed='1 2' outcome=detected");
    assert_answers("parity text=Hi block=7 flip=1,2", "outcome=undetected");
    assert_eq!(mistakes("parity text=Cat block=7", "bits", "001"), ["other-parity"]);
    assert!(refusal("parity text=é block=7").contains("7-bit ASCII"));
    assert!(refusal("parity data=10110 block=2").contains("do not fill blocks"));
    assert_warnings(&[("parity text=Hi", "--block 7"), ("parity text=H", "")]);
}

proptest! {
    #[test]
    fn exactly_the_odd_numbers_of_flips_are_detected(
        data in bits(8),
        error in bits(9),
        parity in "even|odd",
        end in "left|right",
    ) {
        let outcome = value(
            &solve(&format!("parity data={data} error={error} parity={parity} bit_at={end}")),
            "outcome",
        );
        prop_assert_eq!(
            outcome,
            match error.ones() {
                0 => "clean",
                ones if ones % 2 == 1 => "detected",
                _ => "undetected",
            }
        );
    }
}
