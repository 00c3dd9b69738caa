//! Long division modulo 2, by the right rules or by the wrong ones that people use.

use crate::notation::{Bits, pack};

/// When the divisor goes into a window.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum GoesIn {
    #[default]
    LeadingOne,
    /// As in ordinary division: when the window is the larger number.
    Size,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Subtraction {
    #[default]
    Xor,
    Borrowing,
    /// Under the window's first 1, wherever that is.
    XorAtLeadingOne,
}

/// How a division is done. The default is right.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct DivisionRules {
    pub(crate) test: GoesIn,
    pub(crate) subtraction: Subtraction,
    /// Bits that were not cancelled, and are carried along at the window's left.
    pub(crate) carried: usize,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Division {
    /// One bit for each window, leading zeros included.
    pub(crate) quotient: Bits,
    /// One bit shorter than the divisor, unless wrong rules leave more.
    pub(crate) remainder: Bits,
}

/// The divisor must start with 1.
pub(crate) fn divide(dividend: &Bits, divisor: &Bits) -> Division {
    DivisionRules::default().divide(dividend, divisor, |_, _| {})
}

/// The remainder alone, found as hardware finds it: in a shift register. The degree is 1 to 128.
pub(crate) fn remainder(dividend: &[bool], divisor: &Bits) -> Bits {
    let (degree, taps) = (divisor.len() - 1, divisor.value());
    let top = 1 << (degree - 1);
    let register = dividend.iter().fold(0, |register: u128, &bit| {
        let feedback = if register & top == 0 { 0 } else { taps };
        (register << 1 | u128::from(bit)) ^ feedback
    });
    Bits::from_value(register, degree)
}

/// What one wrong bit does to a remainder, for each bit of the dividend from its last.
pub(crate) fn effects_of_slips(divisor: &Bits) -> impl Iterator<Item = Bits> {
    let first = remainder(&[true], divisor);
    std::iter::successors(Some(first), |effect| Some(remainder(&effect.then(&[false]), divisor)))
}

impl DivisionRules {
    /// Shows `record` each window, and whether the divisor goes into it.
    pub(crate) fn divide(
        self,
        dividend: &Bits,
        divisor: &Bits,
        mut record: impl FnMut(&[bool], bool),
    ) -> Division {
        let (degree, width) = (divisor.len() - 1, self.carried + divisor.len());
        let mut rest = Bits::zeros(self.carried).then(dividend).to_vec();
        let mut quotient = Bits::default();
        for start in 0..dividend.len().saturating_sub(degree) {
            let window = &mut rest[start..start + width];
            let goes_in = self.goes_in(window, divisor);
            record(window, goes_in);
            if goes_in {
                self.subtract(window, divisor);
            }
            quotient.push(goes_in);
        }
        let left = Bits::from(&rest[rest.len().saturating_sub(width)..]);
        let length = left.iter().skip_while(|&&bit| !bit).count();
        Division { quotient, remainder: left.fitted(length.max(degree)) }
    }

    fn goes_in(self, window: &[bool], divisor: &[bool]) -> bool {
        let (carried, own) = window.split_at(self.carried);
        match self.test {
            GoesIn::LeadingOne => own[0],
            GoesIn::Size => carried.contains(&true) || own >= divisor,
        }
    }

    fn subtract(self, window: &mut [bool], divisor: &[bool]) {
        let xor = |bits: &mut [bool]| {
            bits.iter_mut().zip(divisor).for_each(|(bit, &other)| *bit ^= other)
        };
        match self.subtraction {
            Subtraction::Xor => xor(&mut window[self.carried..]),
            Subtraction::XorAtLeadingOne => {
                let first = window.iter().position(|&bit| bit).unwrap_or(0);
                xor(&mut window[first..]);
            }
            Subtraction::Borrowing => {
                let (mut lower, mut borrow) = (divisor.iter().rev(), false);
                for bit in window.iter_mut().rev() {
                    let taken = u8::from(lower.next() == Some(&true)) + u8::from(borrow);
                    (borrow, *bit) = (u8::from(*bit) < taken, *bit ^ (taken == 1));
                }
            }
        }
    }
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
        let division = DivisionRules::default()
            .divide(dividend, divisor, |window, _| windows.extend(pack(window)));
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
