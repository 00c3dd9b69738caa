//! Cyclic redundancy checks: the textbook division, and the catalogued models built on it.

mod catalogue;
pub(super) mod division;
pub(super) mod generator;
pub(super) mod identify;
pub(super) mod long_division;
mod mistakes;
mod model;
mod model_working;
mod modelled;
mod near_names;
mod polynomial_division;
mod random;
mod register;
mod textbook;

use generator::Generator;
use model::{ByteOrder, Model};
use modelled::Modelled;
use textbook::Textbook;

use super::code::{self, Transmission};
use super::field::choice;
use super::task::Task;
use super::{Field, Fields, Group, Kind, Shape, Warnings};
use crate::notation::Reading;

pub(super) static KIND: Kind = Kind {
    name: "crc",
    aliases: &[],
    title: "CRC",
    summary: "Divide by a generator and send the remainder",
    group: Group::Detecting,
    fields: &[
        Field::new(
            "data",
            Shape::Argument,
            "The message: bits, 0x and hex, or a polynomial; with a model, also hex bytes",
        ),
        generator::FIELD,
        Field::choice::<Style>("style", "How the division is laid out").view(),
        Field::RECEIVER,
        code::ERROR,
        code::FLIP,
        generator::WIDTH,
        Field::HEX,
        Field::TEXT,
        Field::new(
            "model",
            Shape::Value("NAME"),
            "A catalogue CRC, such as CRC-32 or modbus, in place of a generator",
        ),
        Field::choice::<ByteOrder>("byte_order", "Which of a model's check bytes goes first"),
        Field::new("init", Shape::Value("HEX"), "Your own model: the register's initial value"),
        Field::new(
            "reflect",
            Shape::Flag,
            "Your own model: bytes go in, and the CRC comes out, low bit first",
        ),
        Field::new(
            "xor_out",
            Shape::Value("HEX"),
            "Your own model: the value XORed onto the result",
        ),
    ],
    example: &[("data", "10101"), ("generator", "100101")],
    file_format: None,
    read,
    random: random::problem,
};

choice! {
    /// How courses lay out the division.
    pub(super) enum Style {
        /// Jumps to the next 1.
        Compact = "compact",
        /// Shows the rows of zeros.
        Full = "full",
        Polynomial = "polynomial",
        /// The shift register, clock by clock.
        Register = "register",
    }
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let style = fields.choice("style")?;
    if let Some(model) = Model::read(fields, warnings)? {
        let (code, input) = Modelled::read(model, style, fields, warnings)?;
        return Transmission::read(code, input, fields);
    }
    let data = fields.data_bits()?;
    let generator = Generator::read(fields, warnings)?;
    Transmission::read(Textbook { generator, style }, data, fields)
}

#[cfg(test)]
mod tests;
