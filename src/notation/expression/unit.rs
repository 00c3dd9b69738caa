//! The units of link calculations, in the spellings that people use.

use super::{ExpressionError, Measure, Powers};
use crate::notation::rational::ten_to;
use crate::notation::{Rational, choice, quote, whole};

choice! {
    /// The bytes in a kilobyte.
    pub(crate) enum Kilo { Decimal = "1000", Binary = "1024" }
}

pub(super) const SPEED_OF_LIGHT: &str = "c";

/// Returns what one of this unit is, in bits, seconds and metres.
pub(super) fn named(word: &str, kilo: Kilo) -> Result<Measure, ExpressionError> {
    let found = match multiplier(word) {
        Some(factor) => Some(Measure::number(factor)),
        None => ratio(word).or_else(|| simple(word, kilo)),
    };
    found.ok_or_else(|| ExpressionError::UnknownUnit(quote(word)))
}

/// Returns the factor of a prefix that stands without a unit, as in `150k`.
pub(super) fn multiplier(word: &str) -> Option<Rational> {
    match word {
        "k" | "K" | "thousand" => Some(ten_to(3)),
        "M" | "million" => Some(ten_to(6)),
        "G" | "g" | "billion" => Some(ten_to(9)),
        _ => None,
    }
}

/// Reads `km/s` or `kbps`. A rate counts in thousands, whatever a kilobyte is.
fn ratio(word: &str) -> Option<Measure> {
    // In "KBPS" the capital says nothing.
    let word = word.replace("BPS", "bps");
    let (top, bottom) = word.split_once('/').or_else(|| Some((word.strip_suffix("ps")?, "s")))?;
    let top = match top {
        "" | "f" => Measure::number(whole(1)),
        "k" | "K" => Measure::number(ten_to(3)),
        _ => simple(top, Kilo::Decimal)?,
    };
    top.over(&simple(bottom, Kilo::Decimal)?).ok()
}

fn simple(word: &str, kilo: Kilo) -> Option<Measure> {
    let lower = word.to_lowercase();
    let singular = lower.strip_suffix('s').filter(|rest| rest.len() > 2).unwrap_or(&lower);
    let (value, powers) = match singular {
        "min" | "minute" => (whole(60), Powers::SECONDS),
        "s" | "sec" | "second" => (whole(1), Powers::SECONDS),
        "ms" | "msec" | "millisec" | "millisecond" => (ten_to(-3), Powers::SECONDS),
        "us" | "usec" | "microsec" | "microsecond" => (ten_to(-6), Powers::SECONDS),
        "ns" | "nsec" | "nanosec" | "nanosecond" => (ten_to(-9), Powers::SECONDS),
        "mi" | "mile" => (whole(1_609_344) * ten_to(-3), Powers::METRES),
        "km" | "kilometre" | "kilometer" => (ten_to(3), Powers::METRES),
        "m" | "metre" | "meter" => (whole(1), Powers::METRES),
        "cm" => (ten_to(-2), Powers::METRES),
        // Textbooks round it.
        SPEED_OF_LIGHT => (whole(300_000_000), Powers::METRES.per(Powers::SECONDS)),
        "%" | "percent" => (ten_to(-2), Powers::NONE),
        "frame" | "packet" | "time" | "send" | "transmission" => (whole(1), Powers::NONE),
        _ => (size(word, kilo)?, Powers::BITS),
    };
    Some(Measure { value, powers })
}

/// A lone `b` is a bit and a lone `B` a byte. Case matters nowhere else.
fn size(word: &str, kilo: Kilo) -> Option<Rational> {
    const PREFIXES: [[&str; 3]; 4] =
        [["k", "kilo", "ki"], ["m", "mega", "mi"], ["g", "giga", "gi"], ["t", "tera", "ti"]];
    let lower = word.to_lowercase();
    let spelled = [("bit", 1), ("byte", 8), ("octet", 8)]
        .into_iter()
        .find_map(|(name, bits)| Some((lower.trim_end_matches('s').strip_suffix(name)?, bits)));
    let lone =
        lower.strip_suffix('b').map(|prefix| (prefix, if word.ends_with('B') { 8 } else { 1 }));
    let (prefix, bits) = spelled.or(lone)?;
    if prefix.is_empty() {
        return Some(whole(bits));
    }
    let power = PREFIXES.iter().position(|names| names.contains(&prefix))? as u32 + 1;
    let step: u64 = if kilo == Kilo::Binary || prefix.ends_with('i') { 1024 } else { 1000 };
    Some(whole(bits * step.pow(power)))
}
