//! Division modulo 2, one quotient bit at a time.

use crate::notation::Bits;

/// The work for one quotient bit.
#[derive(Debug, Clone)]
pub(crate) struct Stage {
    /// The index in the dividend of the window's first bit, which is also this bit's index in
    /// the quotient.
    pub(crate) start: usize,
    /// What was left, and one more bit of the dividend: as many bits as the divisor has.
    pub(crate) window: Bits,
    /// The window after the divisor, or zeros, is XORed in. It starts with 0.
    pub(crate) result: Bits,
}

impl Stage {
    /// The quotient bit.
    pub(crate) fn goes_in(&self) -> bool {
        self.window[0]
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Division {
    /// One bit for each stage, leading zeros included.
    pub(crate) quotient: Bits,
    /// One bit shorter than the divisor.
    pub(crate) remainder: Bits,
}

/// Divides, showing each stage to `record`. The divisor must start with 1.
pub(crate) fn divide_showing(
    dividend: &Bits,
    divisor: &Bits,
    mut record: impl FnMut(&Stage),
) -> Division {
    let degree = divisor.len() - 1;
    let (head, tail) = dividend.split_at(degree.min(dividend.len()));
    let mut division =
        Division { quotient: Bits::default(), remainder: Bits::from(head).fitted(degree) };
    for (start, &next) in tail.iter().enumerate() {
        let window = division.remainder.then(&[next]);
        let result = if window[0] { window.xor(divisor) } else { window.clone() };
        let stage = Stage { start, window, result };
        record(&stage);
        division.quotient.push(stage.goes_in());
        division.remainder = stage.result[1..].into();
    }
    division
}

pub(crate) fn divide(dividend: &Bits, divisor: &Bits) -> Division {
    divide_showing(dividend, divisor, |_| {})
}
