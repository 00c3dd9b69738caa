//! Long division modulo 2, in which subtracting is XOR and nothing is borrowed.

use crate::notation::{Bits, pack};

/// The result of a long division.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Division {
    /// One bit for each window, leading zeros included.
    pub(crate) quotient: Bits,
    /// One bit shorter than the divisor, unless wrong rules leave more.
    pub(crate) remainder: Bits,
}

/// Divides by a `divisor` that starts with 1.
///
/// ```text
///           1010   quotient
/// 1011 ) 1001000
///        1011
///         0100     starts with 0, so the divisor does not go in
///          1000
///          1011
///           0110   the remainder is the last three bits
/// ```
pub(crate) fn divide(dividend: &Bits, divisor: &Bits) -> Division {
    divide_showing(dividend, divisor, |_| {})
}

/// Divides, and shows `record` each window of bits before the divisor is tried against it.
fn divide_showing(dividend: &Bits, divisor: &Bits, mut record: impl FnMut(&[bool])) -> Division {
    let degree = divisor.len() - 1;
    let mut rest = dividend.to_vec();
    let mut quotient = Bits::default();
    for start in 0..dividend.len().saturating_sub(degree) {
        let window = &mut rest[start..=start + degree];
        record(window);
        let goes_in = window[0];
        if goes_in {
            for (bit, divisor_bit) in window.iter_mut().zip(divisor.iter()) {
                *bit ^= divisor_bit;
            }
        }
        quotient.push(goes_in);
    }
    Division { quotient, remainder: Bits::from(&rest[..]).fitted(degree) }
}

/// The remainder alone, found as hardware finds it: in a shift register. The degree is 1 to 128.
pub(crate) fn remainder(dividend: &[bool], divisor: &Bits) -> Bits {
    let degree = divisor.len() - 1;
    let taps = divisor.value();
    let top = 1 << (degree - 1);
    let register = dividend.iter().fold(0, |register: u128, &bit| {
        let feedback = if register & top == 0 { 0 } else { taps };
        (register << 1 | u128::from(bit)) ^ feedback
    });
    Bits::from_value(register, degree)
}

/// A division with every window kept, so that any stage can be looked at again.
#[derive(Debug)]
pub(crate) struct RecordedDivision {
    pub(crate) dividend: Bits,
    pub(crate) divisor: Bits,
    pub(crate) division: Division,
    /// Packed, since a long message has half a million.
    windows: Vec<u8>,
}

/// The work for one quotient bit.
#[derive(Debug, Clone)]
pub(crate) struct DivisionStep {
    /// What was left, and one more bit of the dividend: as many bits as the divisor has.
    pub(crate) window: Bits,
    /// The window after the divisor, or zeros, is XORed in. It starts with 0.
    pub(crate) result: Bits,
}

impl RecordedDivision {
    pub(crate) fn new(dividend: &Bits, divisor: &Bits) -> Self {
        let mut windows = Vec::new();
        let division = divide_showing(dividend, divisor, |window| windows.extend(pack(window)));
        Self { dividend: dividend.clone(), divisor: divisor.clone(), division, windows }
    }

    pub(crate) fn degree(&self) -> usize {
        self.divisor.len() - 1
    }

    /// A stage's number is the index of its quotient bit, and of its first bit in the dividend.
    pub(crate) fn stage(&self, number: usize) -> DivisionStep {
        let size = self.divisor.len().div_ceil(8);
        let window = Bits::from(
            &Bits::from_bytes(&self.windows[number * size..][..size])[..self.divisor.len()],
        );
        let result = if window[0] { window.xor(&self.divisor) } else { window.clone() };
        DivisionStep { window, result }
    }

    /// The numbers of the stages in which the divisor goes in.
    pub(crate) fn subtractions(&self) -> impl Iterator<Item = usize> {
        let quotient = &self.division.quotient;
        (0..quotient.len()).filter(|&number| quotient[number])
    }

    /// The first stage after the last subtraction before this one.
    pub(crate) fn run_up_to(&self, number: usize) -> usize {
        self.division.quotient[..number].iter().rposition(|&bit| bit).map_or(0, |last| last + 1)
    }
}
