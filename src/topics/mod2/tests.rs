use proptest::prelude::*;

use crate::notation::read_bits;
use crate::topics::testing::{assert_answers, bits, refusal, solve, value};

#[test]
fn course_problems() {
    assert_answers("mod2 operation=add operands='1111 1010'", "result=0101");
    assert_answers("mod2 operation=XOR operands='1100 ⊕ 1010'", "result=0110");
    assert_answers("mod2 operation=mul operands='x^4+x^3+1, x+1'", "result=101011");
    assert_answers("mod2 operation=div operands='11001 10'", "quotient=1100 remainder=1");
    assert_answers("mod2 operation=mul operands='101 × 11'", "result=1111");
    assert!(refusal("mod2 operation=div operands='11 ) 1101'").contains("sign"));
    assert_answers("mod2 operation=div operands='11 ÷ 1000'", "quotient=0 remainder=11");
    assert_answers("mod2 operation=div operands='0110 1'", "quotient=110 remainder=0");
}

proptest! {
    #[test]
    fn dividing_multiplying_and_adding_undo_each_other(
        a in bits(1..20),
        b in bits(1..8).prop_filter("a divisor", |b| !b.is_zero()),
    ) {
        let run = |operation: &str, a: &str, b: &str, name| {
            value(&solve(&format!("mod2 operation={operation} operands={a},{b}")), name)
        };
        let [a_text, b] = [&a, &b].map(ToString::to_string);
        let product = run("mul", &run("div", &a_text, &b, "quotient"), &b, "result");
        let rebuilt = run("add", &product, &run("div", &a_text, &b, "remainder"), "result");
        prop_assert_eq!(read_bits(&rebuilt).unwrap().trimmed(), a.trimmed());
    }
}
