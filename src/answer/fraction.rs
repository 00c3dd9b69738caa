//! Answers that are fractions, which people also give as decimals and percentages.

use num_traits::Signed;

use crate::notation::{ParseResult, Rational, Rounded, keyword, read_fraction, roughly, whole};

/// A decimal that is more percent off than this is rounded too coarsely to show the fraction.
const COARSEST_PERCENT: u64 = 3;

/// Whether `typed` is a decimal or a percentage for the fraction `own`. The `%` may be left out.
pub(super) fn is_rounded(typed: &str, own: &str) -> bool {
    let (Some(decimal), Ok(exact)) = (Rounded::read(typed), read_fraction(own)) else {
        return false;
    };
    stands_for(&decimal, &exact)
        || (!typed.contains('%') && stands_for(&decimal.as_percentage(), &exact))
}

fn stands_for(decimal: &Rounded, exact: &Rational) -> bool {
    (decimal.is_nearest_to(exact) || decimal.is_start_of(exact))
        && (exact - &decimal.value).abs() * whole(100) <= exact * whole(COARSEST_PERCENT)
}

/// The commonest ways to write the fraction `own`.
pub(super) fn spellings(own: &str) -> Vec<String> {
    let exact = roughly(&read_fraction(own).unwrap_or_default());
    let decimals = (0..=8).flat_map(|places| {
        let scale = 10_f64.powi(places as i32);
        let both = |value: f64| {
            [value, (value * scale + 1e-9).floor() / scale].map(|value| format!("{value:.places$}"))
        };
        let percents =
            both(100.0 * exact).map(|percent| [format!("{percent}%"), format!("{percent} %")]);
        both(exact).into_iter().chain(percents.into_iter().flatten())
    });
    let reduced = reading(own).unwrap_or_else(|_| own.into());
    let power = reduced.strip_prefix("1/").and_then(|bottom| bottom.parse::<u128>().ok());
    let powers = power.filter(|bottom| *bottom > 2 && bottom.is_power_of_two()).map(u128::ilog2);
    let powers =
        powers.into_iter().flat_map(|power| [format!("1/2^{power}"), format!("2^-{power}")]);
    let fractions = [own.replace('/', " / "), reduced.replace('/', " / "), reduced];
    fractions
        .into_iter()
        .chain(powers)
        .chain(decimals.filter(|decimal| is_rounded(decimal, own)))
        .collect()
}

/// The fraction in lowest terms, so that equal fractions are equal answers.
pub(super) fn reading(typed: &str) -> ParseResult<String> {
    let value = match keyword(typed).as_str() {
        "none" | "zero" => whole(0),
        "all" => whole(1),
        "half" => whole(2).recip(),
        _ => read_fraction(typed)?,
    };
    Ok(format!("{}/{}", value.numer(), value.denom()))
}
