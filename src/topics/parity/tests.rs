use proptest::prelude::*;

use crate::topics::testing::{assert_answers, bits, mistakes, solve, value};

#[test]
fn course_problems() {
    assert_answers("parity data=01011101", "bit=1 codeword=010111011");
    assert_answers("parity data=01011101 parity=odd bit_at=left", "codeword=001011101");
    assert_eq!(mistakes("parity data=1101", "codeword", "11010"), ["other-parity"]);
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
