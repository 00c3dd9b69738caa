//! The cyclic redundancy check: as courses teach it, and as real protocols specify it.

use super::division::{Division, divide, remainder};
use crate::notation::{Bits, Model};

/// What a sender finds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Crc {
    pub(crate) quotient: Bits,
    pub(crate) remainder: Bits,
    pub(crate) codeword: Bits,
}

/// Appends as many zeros as the generator's degree, divides, and sends the remainder in their
/// place. The codeword is then a multiple of the generator, which is what the receiver tests.
///
/// ```text
/// data 1001, generator 1011:   1001 000 divided by 1011 leaves 110, so 1001 110 is sent.
/// ```
pub(crate) fn encode(data: &Bits, generator: &Bits) -> Crc {
    let degree = generator.len() - 1;
    let dividend = data.then(&Bits::zeros(degree));
    let Division { quotient, remainder } = divide(&dividend, generator);
    Crc { quotient, codeword: data.then(&remainder), remainder }
}

/// A real CRC is the same division, with a step before it and two after.
impl Model {
    /// Bits in sending order with their zeros, and the initial value XORed onto the first of them.
    pub(crate) fn dividend(&self, message: &Bits) -> Bits {
        let mut dividend = message.then(&Bits::zeros(self.width()));
        let init = Bits::from_value(self.init, self.width());
        (0..init.len()).filter(|&index| init[index]).for_each(|index| dividend.flip(index));
        dividend
    }

    /// The remainder as it is after any reflection, and the CRC after the final XOR.
    pub(crate) fn finish(&self, remainder: &Bits) -> (Bits, u128) {
        let reflected = if self.reflect_out { remainder.reversed() } else { remainder.clone() };
        let crc = reflected.value() ^ self.xor_out;
        (reflected, crc)
    }

    /// The CRC of bits in sending order.
    pub(crate) fn crc(&self, message: &Bits) -> u128 {
        self.finish(&remainder(&self.dividend(message), self.generator.bits())).1
    }

    /// The same generator with none of the extra steps.
    pub(crate) fn plain(&self) -> Self {
        Self { init: 0, xor_out: 0, reflect_in: false, reflect_out: false, ..self.clone() }
    }
}
