//! A number with its unit, and arithmetic that keeps track of the unit.

use num_traits::{Pow, Signed, ToPrimitive, Zero};

use super::ExpressionError;
use crate::notation::{Rational, from_float, roughly};

/// A fraction's top and bottom may have this many bits, which is enough for any `f64`. The bound
/// keeps each operation quick, whatever was typed.
const MOST_BITS: u64 = 1200;

/// The powers of bits, seconds and metres in a unit. A bit rate has bits 1 and seconds -1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::notation) struct Powers {
    bits: i32,
    seconds: i32,
    metres: i32,
}

impl Powers {
    pub(in crate::notation) const NONE: Self = Self { bits: 0, seconds: 0, metres: 0 };
    pub(in crate::notation) const BITS: Self = Self { bits: 1, ..Self::NONE };
    pub(in crate::notation) const SECONDS: Self = Self { seconds: 1, ..Self::NONE };
    pub(in crate::notation) const METRES: Self = Self { metres: 1, ..Self::NONE };

    pub(in crate::notation) fn per(self, other: Self) -> Self {
        Self {
            bits: self.bits - other.bits,
            seconds: self.seconds - other.seconds,
            metres: self.metres - other.metres,
        }
    }
}

/// A value in bits, seconds and metres.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::notation) struct Measure {
    pub(in crate::notation) value: Rational,
    pub(in crate::notation) powers: Powers,
}

impl Measure {
    pub(super) fn number(value: Rational) -> Self {
        Self { value, powers: Powers::NONE }
    }

    pub(super) fn negated(self) -> Self {
        Self { value: -self.value, ..self }
    }

    pub(super) fn plus(self, other: Self) -> Result<Self, ExpressionError> {
        if self.powers != other.powers {
            return Err(ExpressionError::MixedUnits);
        }
        Self { value: self.value + other.value, ..self }.bounded()
    }

    pub(super) fn times(self, other: &Self) -> Result<Self, ExpressionError> {
        let powers = self.powers.per(Powers::NONE.per(other.powers));
        Self { value: self.value * &other.value, powers }.bounded()
    }

    pub(super) fn over(self, other: &Self) -> Result<Self, ExpressionError> {
        if other.value.is_zero() {
            return Err(ExpressionError::DivisionByZero);
        }
        Self { value: self.value / &other.value, powers: self.powers.per(other.powers) }.bounded()
    }

    /// The result is exact if the exponent is a small whole number, and rounded otherwise.
    pub(super) fn raised(self, exponent: &Self) -> Result<Self, ExpressionError> {
        if self.powers != Powers::NONE || exponent.powers != Powers::NONE {
            return Err(ExpressionError::Syntax);
        }
        let base = &self.value;
        let exponent = &exponent.value;
        if base.is_zero() && exponent.is_negative() {
            return Err(ExpressionError::DivisionByZero);
        }
        if exponent.is_integer()
            && let Some(exponent) = exponent.to_i32()
            && bits_in(base) * u64::from(exponent.unsigned_abs()) <= MOST_BITS
        {
            return Ok(Self::number(Pow::pow(base, exponent)));
        }
        rounded(libm::pow(roughly(base), roughly(exponent))).map(Self::number)
    }

    fn bounded(self) -> Result<Self, ExpressionError> {
        if bits_in(&self.value) <= MOST_BITS {
            return Ok(self);
        }
        Ok(Self { value: rounded(roughly(&self.value))?, ..self })
    }
}

fn bits_in(value: &Rational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

fn rounded(value: f64) -> Result<Rational, ExpressionError> {
    if value.is_normal() { Ok(from_float(value)) } else { Err(ExpressionError::OutOfRange) }
}
