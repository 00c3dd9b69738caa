use proptest::prelude::*;

use crate::topics::testing::{assert_answers, captions, solve, value};

const CODE: &str = "distance codewords='00000 00111 11001 11110'";

#[test]
fn course_problems() {
    assert_answers("distance codewords='011011 110001'", "distance=3");
    assert_answers(
        "distance codewords='000 011 101 110'",
        "distance=2 detects=1 corrects=0 rate=2/3 redundancy=1/2",
    );
    assert_answers(&format!("{CODE} decode=10100"), "nearest='00000 11110' verdict=uncorrectable");
    assert_answers(&format!("{CODE} decode=00100"), "nearest=00000 verdict=corrected");
    assert!(
        captions(&solve(CODE))
            .contains("1 is clean, 5 are corrected, 8 are detected and 18 are undetected")
    );
}

proptest! {
    #[test]
    fn the_minimum_is_that_of_all_pairs(words in prop::collection::btree_set(0..128_u8, 2..12)) {
        let typed: Vec<String> = words.iter().map(|word| format!("{word:07b}")).collect();
        let least = words
            .iter()
            .flat_map(|a| words.iter().filter(move |b| a < b).map(move |b| (a ^ b).count_ones()))
            .min()
            .unwrap();
        prop_assert_eq!(
            value(&solve(&format!("distance codewords={}", typed.join(","))), "distance"),
            least.to_string()
        );
    }
}
