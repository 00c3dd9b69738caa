//! Answers that are fractions, which people also give as decimals and percentages.

use crate::notation::{
    Reading, greatest_common_divisor, keyword, quote, refuse, tidy, whole_number,
};

/// A decimal that is further off than this is rounded too coarsely to show the fraction.
const COARSEST: f64 = 0.03;

/// A number that may have been rounded.
struct Decimal {
    value: f64,
    /// What its last digit is worth.
    step: f64,
}

impl Decimal {
    /// Reads `0.33`, `0,33`, `33%` or `3.3 x 10^-1`.
    fn read(typed: &str) -> Option<Self> {
        let mut text =
            tidy(&typed.replace('≈', "")).to_ascii_lowercase().replace(',', ".").replace('x', "*");
        text.retain(|c| !c.is_whitespace() && !"{}()".contains(c));
        let text = text.trim_start_matches("about").replace("percent", "%").replace("*10^", "e");
        let (text, scale) =
            text.strip_suffix('%').map_or((text.as_str(), 0), |number| (number, -2));
        let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, places) = digits.split_once('.').unwrap_or((digits, ""));
        let number: u64 = format!("{whole}{places}").parse().ok()?;
        let step = 10_f64.powi(
            i32::from(exponent.parse::<i16>().ok()?) + scale - i32::try_from(places.len()).ok()?,
        );
        Some(Self { value: number as f64 * step, step })
    }

    /// Whether `exact`, rounded or cut off at this many digits, gives this.
    fn stands_for(&self, exact: f64) -> bool {
        let (short_by, slack) = ((exact - self.value) / self.step, 1e-6);
        (-0.5 - slack..1.0 - slack).contains(&short_by)
            && (exact - self.value).abs() <= COARSEST * exact
    }
}

/// Whether `typed` is a decimal or a percentage for the fraction `own`.
pub(super) fn is_rounded(typed: &str, own: &str) -> bool {
    Decimal::read(typed).zip(value(own)).is_some_and(|(decimal, exact)| decimal.stands_for(exact))
}

/// The commonest ways to write the fraction `own`.
pub(super) fn spellings(own: &str) -> Vec<String> {
    let exact = value(own).unwrap_or_default();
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

fn value(own: &str) -> Option<f64> {
    let (top, bottom) = own.split_once('/').unwrap_or((own, "1"));
    Some(top.parse::<f64>().ok()? / bottom.parse::<f64>().ok()?)
}

/// The fraction in lowest terms, so that equal fractions are equal answers.
pub(super) fn reading(typed: &str) -> Reading<String> {
    let text = match keyword(typed).as_str() {
        "none" | "zero" => "0".into(),
        "all" => "1".into(),
        "half" => "1/2".into(),
        _ => tidy(typed)
            .replace("\\frac", "")
            .replace("}{", "/")
            .replace(" in ", "/")
            .replace(" out of ", "/"),
    };
    let text = text.replace(['{', '}', '(', ')'], "");
    let text = match text.split_once("^-").filter(|(base, _)| whole_number(base).is_some()) {
        Some((base, exponent)) => format!("1/{base}^{exponent}"),
        None => text,
    };
    let parts = text
        .split_once('/')
        .map(|(top, bottom)| whole_number(top.trim()).zip(whole_number(bottom.trim())));
    let of_decimal = || {
        let Decimal { value, step } = Decimal::read(&text)?;
        let bottom = (1.0 / step).max(1.0).round();
        Some(((value * bottom).round() as u128, bottom as u128))
    };
    let Some((top, bottom)) = parts.unwrap_or_else(of_decimal) else {
        refuse!("{} is not a fraction. Type one such as 3/8, 1/2^5, 0.25 or 25%.", quote(typed));
    };
    if bottom == 0 {
        refuse!("{} divides by zero.", quote(typed));
    }
    let divisor = greatest_common_divisor(bottom, top);
    Ok(format!("{}/{}", top / divisor, bottom / divisor))
}
