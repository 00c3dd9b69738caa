//! A CRC as real protocols specify it: a generator with an initial value, reflection and a
//! final XOR.

use super::generator::Generator;
use crate::notation::{Base, Bits};

/// The parameters of a real CRC, as the catalogues give them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Model {
    pub(crate) name: Option<String>,
    pub(crate) generator: Generator,
    pub(crate) init: u128,
    pub(crate) reflect_in: bool,
    pub(crate) reflect_out: bool,
    pub(crate) xor_out: u128,
    /// The byte order of the format that it was named after.
    pub(crate) low_byte_first: bool,
}

impl Model {
    pub(crate) fn title(&self) -> &str {
        self.name.as_deref().unwrap_or("your own model")
    }

    /// `CRC-16/XMODEM (poly 1021, init 0000, not reflected, final XOR 0000)`.
    pub(crate) fn describe(&self) -> String {
        let [poly, init, xor_out] =
            [self.generator.normal(), self.init, self.xor_out].map(|value| self.hex(value));
        let name = self.title();
        let reflection = self.reflection();
        format!("{name} (poly {poly}, init {init}, {reflection}, final XOR {xor_out})")
    }

    pub(crate) fn reflection(&self) -> &'static str {
        match (self.reflect_in, self.reflect_out) {
            (true, true) => "reflected",
            (false, false) => "not reflected",
            (true, false) => "input reflected",
            (false, true) => "output reflected",
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.generator.degree()
    }

    pub(crate) fn hex(&self, value: u128) -> String {
        Base::Hex.write(value, self.width())
    }

    /// Bytes as the model takes them in.
    pub(crate) fn sending_order(&self, bytes: &Bits) -> Bits {
        if self.reflect_in {
            bytes.chunks(8).flat_map(|byte| byte.iter().rev().copied()).collect()
        } else {
            bytes.clone()
        }
    }

    /// A CRC's bits in the order in which the division leaves them.
    pub(crate) fn check_bits(&self, crc: u128) -> Bits {
        let bits = Bits::from_value(crc, self.width());
        if self.reflect_out { bits.reversed() } else { bits }
    }

    /// Zero bits that fill the last check byte.
    pub(crate) fn spare_bits(&self) -> usize {
        self.width().next_multiple_of(8) - self.width()
    }

    /// A CRC as whole bytes, high byte first.
    pub(crate) fn bytes(&self, crc: u128) -> Vec<u8> {
        Bits::from_value(crc, self.width().next_multiple_of(8)).to_bytes()
    }

    pub(crate) fn swap_bytes(&self, crc: u128) -> u128 {
        self.bytes(crc).iter().rev().fold(0, |value, &byte| value << 8 | u128::from(byte))
    }
}
