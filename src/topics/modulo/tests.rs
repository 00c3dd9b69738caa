use proptest::prelude::*;

use crate::topics::testing::{assert_answers, assert_warnings, captions, refusal, solve, value};

#[test]
fn course_problems() {
    assert_answers("modulo operation=add operands='1101 1000' modulus=2^4 base=2", "result=0101");
    assert_answers("modulo operation=add operands='AC 6E' modulus=FF base=16", "result=1B");
    assert_answers("modulo operation=add operands='F0 0F' modulus=FF base=16", "result=00");
    assert_answers("modulo operation=negate operands=1B modulus='2⁸ − 1' base=16", "result=E4");
    assert_answers("modulo operation=reduce operands=-1B modulus=FF base=16", "result=E4");
    assert!(refusal("modulo operation=reduce operands=1 modulus=2^{8-1}").contains("exponent"));
    assert!(
        captions(&solve("modulo operation=reduce operands=73 modulus=9"))
            .contains("72 divides by 9 evenly")
    );
}

proptest! {
    #[test]
    fn results_match_the_machines_arithmetic(
        a in -40..300_i64,
        b in 0..300_i64,
        modulus in prop_oneof![2..300_i64, Just(255), Just(256)],
    ) {
        let run = |operation: &str, operands: String| {
            value(
                &solve(&format!(
                    "modulo operation={operation} operands={operands} modulus={modulus}"
                )),
                "result",
            )
        };
        prop_assert_eq!(run("add", format!("{a},{b}")), (a + b).rem_euclid(modulus).to_string());
        prop_assert_eq!(run("negate", a.to_string()), (-a).rem_euclid(modulus).to_string());
        prop_assert_eq!(run("reduce", a.to_string()), a.rem_euclid(modulus).to_string());
    }
}

#[test]
fn the_row_that_divides_evenly_shows_what_is_taken_off() {
    let trace = solve("modulo operation=reduce operands=73 modulus=9");
    let last = trace.steps().last().unwrap();
    assert_eq!(trace.sheet_of(last).text(last.focus(), last.end()), "73 - 1 = 72");
}

#[test]
fn a_number_that_may_be_in_another_base_is_named() {
    assert_warnings(&[
        ("modulo operation=add operands='1101 1000' modulus=16", "--base 2"),
        ("modulo operation=add operands='0xAC 0x6E' modulus=100", "--base 16"),
        ("modulo operation=add operands='AC 6E' modulus=256 base=16", "read as hex"),
        ("modulo operation=add operands='AC 6E' modulus=100 base=16", ""),
        ("modulo operation=add operands='0b1101 0b1000' modulus=16", ""),
        ("modulo operation=reduce operands=100 modulus=9", ""),
    ]);
}
