//! Numbers with units, such as `64 kbps`.

use num_traits::{Pow, Zero};

use super::exact::ten_to;
use super::{Exact, Reading, choice, decimal, quote, refuse, tidy, whole};

/// No link has a quantity above 10 to this power, or below its inverse.
const MOST_DECADES: i32 = 18;
const LONGEST: usize = 64;

choice! {
    /// The bytes in a kilobyte.
    pub(crate) enum Kilo { Decimal = "1000", Binary = "1024" }
}

/// What a quantity measures. Each is kept in bits, seconds and metres.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dimension {
    Size(Kilo),
    Time,
    Rate,
    Length,
    Speed,
    /// Frames a second.
    Frequency,
    /// From 0 to 1.
    Share,
    Number,
}

impl Dimension {
    pub(crate) const BITS: Self = Self::Size(Kilo::Decimal);

    /// The unit of a bare answer, in words.
    pub(crate) fn base_unit(self) -> &'static str {
        match self {
            Self::Size(_) => "bits",
            Self::Time => "seconds",
            Self::Rate => "bits a second",
            Self::Length => "metres",
            Self::Speed => "metres a second",
            Self::Frequency => "frames a second",
            Self::Share => "a decimal from 0 to 1",
            Self::Number => "a plain number",
        }
    }

    fn examples(self) -> &'static str {
        match self {
            Self::Size(_) => "1000 bits or 512 bytes",
            Self::Time => "270 ms or 25.6 us",
            Self::Rate => "64 kbps or 10 Mb/s",
            Self::Length => "500 m or 36000 km",
            Self::Speed => "2e8 m/s or 5 us/km",
            Self::Frequency => "1000",
            Self::Share => "0.5, 1/2 or 50%",
            Self::Number => "0.5",
        }
    }

    /// Reads a given, which must have its unit.
    pub(crate) fn read(self, typed: &str) -> Reading<Exact> {
        let (value, unit) = self.split(typed)?;
        let needs_unit = !matches!(self, Self::Frequency | Self::Share | Self::Number);
        if unit.is_empty() && needs_unit && !value.is_zero() {
            refuse!("{} has no unit. Type one, as in {}.", quote(typed), self.examples());
        }
        let value = self.read_answer(typed)?;
        if !value.is_zero() && !(ten_to(-MOST_DECADES)..=ten_to(MOST_DECADES)).contains(&value) {
            refuse!(
                "{} is outside the limits of 1e-{MOST_DECADES} to 1e{MOST_DECADES}.",
                quote(typed)
            );
        }
        Ok(value)
    }

    /// Reads an answer. A bare number is in the base unit, or as a share above 1, a percentage.
    pub(crate) fn read_answer(self, typed: &str) -> Reading<Exact> {
        let (value, unit) = self.split(typed)?;
        let scaled = match (self, unit.as_str()) {
            (Self::Share, "") if value > whole(1) => Some(value / whole(100)),
            (_, "") => Some(value),
            (Self::Speed, _) => speed(value, &unit),
            _ => self.unit(&unit).map(|unit| value * unit),
        };
        match scaled {
            Some(value) => Ok(value),
            None => {
                refuse!("{} is no unit for this. Type one as in {}.", quote(&unit), self.examples())
            }
        }
    }

    fn split(self, typed: &str) -> Reading<(Exact, String)> {
        let mut text =
            tidy(&typed.replace(['≈', '~'], "")).replace(" per ", "/").replace(" a second", "/s");
        text.retain(|it| !it.is_whitespace() && !"{}()".contains(it));
        let text =
            text.trim_start_matches("about").replace(['x', 'X'], "*").replace(['μ', 'µ'], "u");
        let last_digit = text.rfind(|it: char| it.is_ascii_digit()).map_or(0, |at| at + 1);
        let (digits, unit) = text.split_at(last_digit);
        match number(digits).filter(|_| digits.len() <= LONGEST) {
            Some(value) => Ok((value, unit.trim_start_matches(['-', '*', '.']).into())),
            None => refuse!("{} cannot be read. Type it as in {}.", quote(typed), self.examples()),
        }
    }

    fn unit(self, unit: &str) -> Option<Exact> {
        let word = unit.to_lowercase();
        let singular = word.strip_suffix('s').filter(|rest| rest.len() > 2).unwrap_or(&word);
        let power = match (self, singular) {
            (Self::Size(kilo), _) => return size(unit, kilo),
            (Self::Rate, _) => return rate(unit),
            (Self::Time, "min" | "minute") => return Some(whole(60)),
            (Self::Length, "mi" | "mile") => return Some(whole(1_609_344) * ten_to(-3)),
            (Self::Time, "s" | "sec" | "second") | (Self::Length, "m" | "metre" | "meter") => 0,
            (Self::Time, "ms" | "msec" | "millisecond") => -3,
            (Self::Time, "us" | "usec" | "microsecond") => -6,
            (Self::Time, "ns" | "nsec" | "nanosecond") => -9,
            (Self::Length, "km" | "kilometre" | "kilometer") => 3,
            (Self::Length, "cm") | (Self::Share, "%" | "percent") => -2,
            (
                Self::Frequency,
                "/s" | "/sec" | "/second" | "fps" | "frame" | "frames/" | "frames/sec"
                | "frames/second",
            ) => 0,
            (Self::Number, "time" | "send" | "transmission") => 0,
            _ => return None,
        };
        Some(ten_to(power))
    }

    /// In a unit that suits its size, to so many significant digits.
    pub(crate) fn write(self, value: &Exact, digits: i32) -> String {
        let units: &[(i32, &str)] = match self {
            Self::Size(_) if *value == whole(1) => &[(0, " bit")],
            Self::Size(_) => &[(0, " bits")],
            Self::Time => &[(0, " s"), (-3, " ms"), (-6, " us"), (-9, " ns")],
            Self::Rate => &[(9, " Gbps"), (6, " Mbps"), (3, " kbps"), (0, " bps")],
            Self::Length => &[(3, " km"), (0, " m")],
            Self::Speed => &[(3, " km/s"), (0, " m/s")],
            Self::Frequency => &[(0, " frames/s")],
            Self::Share => &[(-2, "%")],
            Self::Number => &[(0, "")],
        };
        let suits = units.iter().find(|(power, _)| value.is_zero() || *value >= ten_to(*power));
        let &(power, name) = suits.or(units.last()).unwrap_or(&(0, ""));
        format!("{}{name}", decimal(&(value / ten_to(power)), digits))
    }
}

/// `1.5`, `1,500`, `0,5`, `2e8`, `2*10^8`, `2^10` or `2/3`.
fn number(text: &str) -> Option<Exact> {
    if let Some((top, bottom)) = text.split_once('/') {
        return Some(number(top)? / number(bottom).filter(|it| !it.is_zero())?);
    }
    if let Some((left, right)) = text.split_once('*') {
        return Some(number(left)? * number(right)?);
    }
    let exponent = |text: &str| text.parse::<i8>().ok().map(i32::from);
    if let Some((base, power)) = text.split_once('^') {
        return Some(
            whole(base.parse::<u8>().ok().filter(|&it| it > 0)?.into()).pow(exponent(power)?),
        );
    }
    let (digits, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let is_grouped = !digits.starts_with('0')
        && digits.split('.').next()?.split(',').skip(1).all(|it| it.len() == 3);
    let digits = digits.replace(',', if is_grouped { "" } else { "." });
    let (before, after) = digits.split_once('.').unwrap_or((&digits, ""));
    let all =
        Some(format!("{before}{after}")).filter(|all| all.bytes().all(|it| it.is_ascii_digit()))?;
    Some(Exact::from_integer(all.parse().ok()?) * ten_to(exponent(power)? - after.len() as i32))
}

/// A lone `b` is a bit and a lone `B` a byte. Case matters nowhere else.
fn size(unit: &str, kilo: Kilo) -> Option<Exact> {
    const PREFIXES: [[&str; 3]; 4] =
        [["k", "kilo", "ki"], ["m", "mega", "mi"], ["g", "giga", "gi"], ["t", "tera", "ti"]];
    let word = unit.to_lowercase();
    let spelled = [("bit", 1), ("byte", 8), ("octet", 8)]
        .into_iter()
        .find_map(|(name, bits)| Some((word.trim_end_matches('s').strip_suffix(name)?, bits)));
    let lone =
        word.strip_suffix('b').map(|prefix| (prefix, if unit.ends_with('B') { 8 } else { 1 }));
    let (prefix, bits) = spelled.or(lone)?;
    if prefix.is_empty() {
        return Some(whole(bits));
    }
    let power = PREFIXES.iter().position(|names| names.contains(&prefix))? as u32 + 1;
    let step: u64 = if kilo == Kilo::Binary || prefix.ends_with('i') { 1024 } else { 1000 };
    Some(whole(bits * step.pow(power)))
}

fn rate(unit: &str) -> Option<Exact> {
    // In "KBPS" the capital says nothing.
    let unit = unit.replace("BPS", "bps");
    let endings = ["ps", "/s", "/S", "/sec", "/second"];
    size(endings.iter().find_map(|ending| unit.strip_suffix(ending))?, Kilo::Decimal)
}

/// A length over a time, a time over a length, or a share of the textbooks' speed of light.
fn speed(value: Exact, unit: &str) -> Option<Exact> {
    if unit == "c" {
        return Some(value * whole(300_000_000));
    }
    let (top, bottom) = unit.split_once('/')?;
    match Dimension::Length.unit(top).zip(Dimension::Time.unit(bottom)) {
        Some((length, time)) => Some(value * length / time),
        None if value.is_zero() => None,
        None => Some(Dimension::Length.unit(bottom)? / (value * Dimension::Time.unit(top)?)),
    }
}
