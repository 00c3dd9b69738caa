use proptest::prelude::*;

use super::*;
use crate::notation::{decimal, roughly};

fn value(typed: &str) -> Result<String, ExpressionError> {
    Ok(decimal(&Expression::read(typed)?.value(NumberStyle::USUAL)?.value, 6))
}

#[test]
fn operators_have_the_usual_precedence() {
    for (typed, expected) in [
        ("1/2 x 10^-3 s", "0.0005"),
        ("(2/3)*3e8 m/s", "200000000"),
        ("(2/3) 3e8", "200000000"),
        ("(2/3)(3×10⁸)", "200000000"),
        ("2 10^6 bps", "2000000"),
        ("2.10^8", "200000000"),
        ("5 x 10-3", "0.005"),
        ("10 - 3", "7"),
        ("1 + 2 * 3", "7"),
        ("8/4/2", "1"),
        ("8 - 4 - 2", "2"),
        ("2^3^2", "512"),
        ("-2^2", "-4"),
        ("2**3 - 1", "7"),
        ("1/(1 + 2(270))", "0.00184843"),
        ("1 - (1 - 1e-4)^1024", "0.0973362"),
        ("1/2e", "0.18394"),
        ("1/e", "0.367879"),
        ("0.5 * exp(-1)", "0.18394"),
        (r"$\frac{2}{3} \times 3 \times 10^{8}\,\text{m/s}$", "200000000"),
    ] {
        assert_eq!(value(typed).as_deref(), Ok(expected), "{typed}");
    }
}

#[test]
fn a_lone_final_unit_covers_the_whole_expression_and_others_their_own_number() {
    for (typed, expected) in [
        ("1/2 ms", "0.0005"),
        ("1 + 2 x 270 ms", "0.541"),
        ("1 ms + 2 x 0.27 s", "0.541"),
        ("1000 bits / 1 Mbps", "0.001"),
        ("2c/3", "200000000"),
        ("1000/2k", "0.5"),
        ("(1125/2250)*100%", "0.5"),
        (r"25.6\,\mu\text{s}", "0.0000256"),
        ("541 (ms)", "0.541"),
        ("2e8 m s⁻¹", "200000000"),
    ] {
        assert_eq!(value(typed).as_deref(), Ok(expected), "{typed}");
    }
}

#[test]
fn digits_may_be_grouped_as_in_any_country() {
    for typed in ["1,234,567.5", "1.234.567,5", "1 234 567,5", "12,34,567.5", "1'234'567.5"] {
        let measure = Expression::read(typed).unwrap().value(NumberStyle::USUAL).unwrap();
        assert_eq!(roughly(&measure.value), 1_234_567.5, "{typed}");
    }
    assert_eq!(value("0.000 025 6").as_deref(), Ok("0.0000256"));
    assert_eq!(value("0,125").as_deref(), Ok("0.125"));
}

#[test]
fn what_has_no_clear_value_is_refused() {
    use ExpressionError::*;
    for (typed, error) in [
        ("1 5", Syntax),
        ("1 1/2", Syntax),
        ("0.5 (50%)", Syntax),
        ("1,2,3", Syntax),
        ("(1", Syntax),
        ("0x10", Syntax),
        ("3e^8", AmbiguousE),
        ("1 ms + 2 bits", MixedUnits),
        ("1/(2 - 2)", DivisionByZero),
        ("0^-1", DivisionByZero),
        ("9^9^9^9", OutOfRange),
        ("1e-999", OutOfRange),
        (&"1/".repeat(10_000), TooLong),
        (&"255^127*".repeat(600), TooLong),
    ] {
        assert_eq!(value(typed), Err(error), "{typed}");
    }
}

/// An expression with brackets round every operation, and its value in floating point.
fn bracketed() -> impl Strategy<Value = (String, f64)> {
    let number = (1..1000_u32).prop_map(|number| (number.to_string(), f64::from(number)));
    number.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), 0..3, inner).prop_map(|((left, a), operator, (right, b))| match operator {
            0 => (format!("({left} + {right})"), a + b),
            1 => (format!("({left} x {right})"), a * b),
            _ => (format!("({left}/{right})"), a / b),
        })
    })
}

proptest! {
    #[test]
    fn the_value_agrees_with_floating_point((typed, expected) in bracketed()) {
        let found = roughly(&Expression::read(&typed).unwrap().value(NumberStyle::USUAL).unwrap().value);
        prop_assert!((found / expected - 1.0).abs() < 1e-9, "{typed}");
    }

    #[test]
    fn any_chain_of_operations_has_a_small_value_or_is_refused(
        typed in r"([0-9]{1,4}(\.[0-9]{1,3})?(e-?[0-9]{1,3})?( ms| kbps)?[-+*/^]){0,30}[0-9]{1,3}",
    ) {
        if let Ok(measure) = Expression::read(&typed).and_then(|it| it.value(NumberStyle::USUAL)) {
            prop_assert!(measure.value.numer().bits().max(measure.value.denom().bits()) <= 1200);
        }
    }
}
