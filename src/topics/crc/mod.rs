//! Cyclic redundancy checks: the textbook division, and the catalogued models built on it.

mod mistakes;
mod model_working;
mod modelled;
mod random;
mod reading;
mod textbook;

use modelled::Modelled;
use reading::{ByteOrder, read_model};
use textbook::Textbook;

use crate::engine::{ERROR, FLIP, Field, Fields, Group, Kind, Shape, Task, Transmission, Warnings};
use crate::figures::long_division::Style;
use crate::notation::{Choice, Reading};

pub(super) static KIND: Kind = Kind {
    name: "crc",
    aliases: &[],
    title: "CRC",
    summary: "Divide by a generator and send the remainder",
    group: Group::Detecting,
    is_done_by_hand: true,
    fields: &[
        Field::new(
            "data",
            Shape::Argument,
            "The message: bits, 0x and hex, or a polynomial; with a model, also hex bytes",
        ),
        Field::GENERATOR,
        Field::choice::<Style>("style", "How the division is laid out").view(),
        Field::RECEIVER,
        ERROR,
        FLIP,
        Field::WIDTH,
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

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let style = fields.choice("style")?;
    if let Some(model) = read_model(fields, warnings)? {
        let (code, input) = Modelled::read(model, style, fields, warnings)?;
        return Transmission::read(code, input, fields);
    }
    let data = fields.data_bits()?;
    let generator = fields.generator(warnings)?;
    Transmission::read(Textbook { generator, style }, data, fields)
}

#[cfg(test)]
mod tests;
