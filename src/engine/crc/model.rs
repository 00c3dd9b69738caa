//! A CRC as real protocols specify it: a generator with an initial value, reflection and a
//! final XOR.

use super::generator::Generator;
use super::{catalogue, near_names};
use crate::engine::field::choice;
use crate::engine::{Fields, Warnings};
use crate::notation::{Base, Bits, Literal, Reading, all_ones, count, quote, refuse, tidy};

choice! {
    /// Which end of the CRC is sent first.
    pub(super) enum ByteOrder {
        /// As the format of that name does it.
        Usual = "usual",
        Big = "big",
        Little = "little",
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Model {
    pub(super) name: Option<String>,
    pub(super) generator: Generator,
    pub(super) init: u128,
    pub(super) reflect_in: bool,
    pub(super) reflect_out: bool,
    pub(super) xor_out: u128,
    /// The byte order of the format that it was named after.
    pub(super) low_byte_first: bool,
}

impl Model {
    /// The model that the fields name or spell out; `None` for a textbook CRC.
    pub(super) fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Option<Self>> {
        let reflect = fields.flag("reflect")?;
        let has_own_parameters = reflect || fields.get("init").or(fields.get("xor_out")).is_some();
        if let Some(model) = fields.optional("model", catalogue::find)? {
            if has_own_parameters || fields.get("generator").is_some() {
                refuse!(
                    field = "model",
                    "a model brings its own generator, initial value, reflection and final XOR. \
                     Remove those, or the model. Bytes with spaces between them need quotes."
                );
            }
            if fields.count("width", 1..=usize::MAX)?.is_some_and(|width| width != model.width()) {
                warnings.unused("width", format!("the model has its own, {}", model.width()));
            }
            let doubt = near_names::doubt(fields.get("model").unwrap_or_default(), &model);
            doubt.into_iter().for_each(|doubt| warnings.doubt("model", doubt));
            return Ok(Some(model));
        }
        if !has_own_parameters {
            if fields.choice::<ByteOrder>("byte_order")? != ByteOrder::Usual {
                refuse!(
                    field = "byte_order",
                    "only a model sends its CRC as bytes. Name a model, or give an initial value."
                );
            }
            return Ok(None);
        }
        let generator = Generator::read(fields, warnings)?;
        let parameter = |name: &'static str| {
            Ok(fields
                .optional(name, |typed| read_parameter(typed, generator.degree()))?
                .unwrap_or(0))
        };
        let (init, xor_out) = (parameter("init")?, parameter("xor_out")?);
        Ok(Some(Self {
            name: None,
            generator,
            init,
            reflect_in: reflect,
            reflect_out: reflect,
            xor_out,
            low_byte_first: reflect,
        }))
    }

    pub(super) fn title(&self) -> &str {
        self.name.as_deref().unwrap_or("your own model")
    }

    /// `CRC-16/XMODEM (poly 1021, init 0000, not reflected, final XOR 0000)`.
    pub(super) fn describe(&self) -> String {
        let [poly, init, xor_out] =
            [self.generator.normal(), self.init, self.xor_out].map(|value| self.hex(value));
        let (name, reflection) = (self.title(), self.reflection());
        format!("{name} (poly {poly}, init {init}, {reflection}, final XOR {xor_out})")
    }

    pub(super) fn reflection(&self) -> &'static str {
        match (self.reflect_in, self.reflect_out) {
            (true, true) => "reflected",
            (false, false) => "not reflected",
            (true, false) => "input reflected",
            (false, true) => "output reflected",
        }
    }

    pub(super) fn width(&self) -> usize {
        self.generator.degree()
    }

    pub(super) fn hex(&self, value: u128) -> String {
        Base::Hex.write(value, self.width())
    }

    /// Bytes as the model takes them in.
    pub(super) fn sending_order(&self, bytes: &Bits) -> Bits {
        match self.reflect_in {
            true => bytes.chunks(8).flat_map(|byte| byte.iter().rev().copied()).collect(),
            false => bytes.clone(),
        }
    }

    /// The CRC of bits in sending order, without the working. A test holds the two together.
    pub(super) fn crc(&self, message: &Bits) -> u128 {
        let (width, taps) = (self.width(), self.generator.normal());
        let register = message.iter().fold(self.init, |register, &bit| {
            let feedback = (register >> (width - 1) == 1) != bit;
            (register << 1 & all_ones(width)) ^ if feedback { taps } else { 0 }
        });
        let bits = Bits::from_value(register, width);
        (if self.reflect_out { bits.reversed().value() } else { register }) ^ self.xor_out
    }

    /// A CRC's bits in the order in which the division leaves them.
    pub(super) fn check_bits(&self, crc: u128) -> Bits {
        let bits = Bits::from_value(crc, self.width());
        if self.reflect_out { bits.reversed() } else { bits }
    }

    /// Zero bits that fill the last check byte.
    pub(super) fn spare_bits(&self) -> usize {
        self.width().next_multiple_of(8) - self.width()
    }

    /// A CRC as whole bytes, high byte first.
    pub(super) fn bytes(&self, crc: u128) -> Vec<u8> {
        Bits::from_value(crc, self.width().next_multiple_of(8)).to_bytes()
    }

    pub(super) fn swap_bytes(&self, crc: u128) -> u128 {
        self.bytes(crc).iter().rev().fold(0, |value, &byte| value << 8 | u128::from(byte))
    }
}

/// Hex, unless it is exactly as many bits as the register has.
fn read_parameter(typed: &str, width: usize) -> Reading<u128> {
    let literal = Literal::new(&tidy(typed), false);
    let is_bits = literal.digits.len() == width && literal.is_written_in(Base::Binary);
    let value = literal.value(if is_bits { Base::Binary } else { Base::Hex })?;
    if value > all_ones(width) {
        refuse!("{} does not fit in the register's {}.", quote(typed), count(width, "bit"));
    }
    Ok(value)
}
