//! The two ways of working: in columns where a carry has a meaning, and otherwise by division.

use super::problem::{Modular, ModularOperation};
use crate::figures::column::{Addend, ColumnSum};
use crate::maths::addition::{Adder, Carry, Wrap};
use crate::notation::count;
use crate::trace::{BlankRule, Region, Role, TraceBuilder};

impl Modular {
    pub(super) fn add_in_columns(&self, wrap: Wrap, builder: &mut TraceBuilder) -> i128 {
        let addend = |(index, &value): (usize, &i128)| Addend {
            value: value.unsigned_abs(),
            name: format!("number {}", index + 1),
            role: Role::Data,
        };
        let addends: Vec<Addend> = self.operands.iter().enumerate().map(addend).collect();
        let mut column =
            ColumnSum::new(Adder::new(self.bits(), wrap, Carry::Each), self.base, addends.len(), 0);
        let place = builder.write(
            0,
            0,
            format!("2^{} = {}", self.bits(), u8::from(wrap == Wrap::EndAround)),
            Role::Generator,
        );
        let worth = if wrap == Wrap::Drop {
            "the modulus itself, and so counts as 0"
        } else {
            "one more than the modulus, and so counts as 1"
        };
        builder.say(
            place,
            [],
            format!(
                "A carry out of {} is worth 2^{}. That is {worth}.",
                count(self.bits(), "bit"),
                self.bits()
            ),
        );
        let sum = column.add_up(&addends, builder) as i128;
        let result = sum % self.modulus;
        let place = column.line(1, result.unsigned_abs(), "result", Role::Result, builder);
        let caption = if sum == result {
            format!("The result is {}, which is less than the modulus.", self.residue(result))
        } else {
            format!(
                "A word of all 1s is the modulus itself, so the result is {}. One's complement \
                 has these two spellings of zero; a checksum keeps the 1s.",
                self.residue(result)
            )
        };
        column.say(place, 1, caption, builder);
        result
    }

    pub(super) fn by_division(&self, builder: &mut TraceBuilder) -> i128 {
        let value = self.value();
        let quotient = value.div_euclid(self.modulus);
        let result = value.rem_euclid(self.modulus);
        let right = self
            .operands
            .iter()
            .chain([&value, &(value - result), &self.modulus])
            .map(|&number| self.write(number).len())
            .fold(self.residue(0).len(), usize::max);
        let mut row = 0;
        let mut line = |builder: &mut TraceBuilder,
                        name: &str,
                        text: String,
                        role: Role,
                        question: Option<(&'static str, &'static str)>|
         -> Region {
            row += 1;
            builder.label(row - 1, name);
            let write =
                |builder: &mut TraceBuilder| builder.write_right(row - 1, right, &text, role);
            match question {
                Some((question, rule)) => {
                    builder.ask(question, rule, BlankRule::number(self.base), write)
                }
                None => write(builder),
            }
        };
        let number = self.write(value);
        let modulus = self.write(self.modulus);
        let multiple = self.write(value - result);
        let place = match self.operation {
            ModularOperation::Add => {
                for &operand in &self.operands {
                    line(builder, "add", self.write(operand), Role::Data, None);
                }
                line(
                    builder,
                    "total",
                    number.clone(),
                    Role::Plain,
                    Some(("What is the plain total?", "Add as usual, in the base of the problem.")),
                )
            }
            _ => line(builder, "number", number.clone(), Role::Data, None),
        };
        builder.say(
            place,
            0..place.row,
            format!(
                "Modulo {modulus}, numbers that differ by a multiple of {modulus} count as equal. \
                 We want the one from 0 to {} that equals {number}.",
                self.write(self.modulus - 1)
            ),
        );
        let question = (
            "What is the largest multiple of the modulus that is not above it?",
            "Divide by the modulus, round down, and multiply again. Below zero, down means away \
             from zero.",
        );
        let place = line(builder, "multiple", multiple.clone(), Role::Generator, Some(question));
        builder.say(
            place,
            [place.row - 1],
            format!(
                "The largest multiple of {modulus} that is not above {number} is {} x {modulus} = \
                 {multiple}.",
                self.write(quotient)
            ),
        );
        let place = line(
            builder,
            "result",
            self.residue(result),
            Role::Result,
            Some(("What is left over?", "Subtract the multiple from the number.")),
        );
        let shortcut = match (self.operation, self.wrap()) {
            (ModularOperation::Negate, Some(Wrap::EndAround)) if result != 0 && quotient == -1 => {
                " Modulo 2^n - 1 that is just flipping every bit: the one's complement."
            }
            (ModularOperation::Negate, Some(Wrap::Drop)) if quotient == -1 => {
                " Modulo 2^n that is flipping every bit and adding 1: the two's complement."
            }
            (ModularOperation::Reduce, Some(Wrap::Drop)) if value >= 0 => {
                " Modulo 2^n that is just the last n bits."
            }
            _ => "",
        };
        builder.say(
            place,
            place.row - 2..place.row,
            format!("From {multiple} up to {number} is {}.{shortcut}", self.residue(result)),
        );
        if self.operation == ModularOperation::Reduce && value > self.modulus {
            let sum = format!("{number} - {} = {multiple}", self.write(result));
            builder.label(place.row + 1, "divides");
            let place = builder.write(place.row + 1, 0, sum, Role::Check);
            let caption = format!(
                "Take the remainder off {number}, and {multiple} divides by {modulus} evenly. A \
                 CRC uses the same idea: the sender makes its frame divide evenly, so any \
                 remainder at the receiver shows damage."
            );
            builder.say(place, [0, place.row - 1], caption);
        }
        result
    }
}
