//! Long division by the wrong rules that people use, and the effect of a slip in it.

use crate::maths::division::{Division, remainder};
use crate::notation::Bits;

/// When the divisor goes into a window.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum GoesIn {
    #[default]
    LeadingOne,
    /// As in ordinary division: when the window is the larger number.
    Size,
}

/// How the divisor is taken away from a window. Only XOR is right.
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

impl DivisionRules {
    /// Shows `record` each window, and whether the divisor goes into it.
    pub(crate) fn divide(
        self,
        dividend: &Bits,
        divisor: &Bits,
        mut record: impl FnMut(&[bool], bool),
    ) -> Division {
        let degree = divisor.len() - 1;
        let width = self.carried + divisor.len();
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
                let mut lower = divisor.iter().rev();
                let mut borrow = false;
                for bit in window.iter_mut().rev() {
                    let taken = u8::from(lower.next() == Some(&true)) + u8::from(borrow);
                    (borrow, *bit) = (u8::from(*bit) < taken, *bit ^ (taken == 1));
                }
            }
        }
    }
}

/// What one wrong bit does to a remainder, for each bit of the dividend from its last.
pub(crate) fn effects_of_slips(divisor: &Bits) -> impl Iterator<Item = Bits> {
    let first = remainder(&[true], divisor);
    std::iter::successors(Some(first), |effect| Some(remainder(&effect.then(&[false]), divisor)))
}
