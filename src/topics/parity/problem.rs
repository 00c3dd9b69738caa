//! A parity problem's conventions.

use crate::engine::{Fields, Task, Transmission, Warnings};
use crate::maths::parity::Sense;
use crate::notation::{Reading, choice};

choice! {
    pub(super) enum Place { Right = "right", Left = "left" }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Parity {
    pub(super) sense: Sense,
    pub(super) place: Place,
}

pub(super) fn read(fields: &Fields, _: &mut Warnings) -> Reading<Box<dyn Task>> {
    Transmission::read(Parity::read(fields)?, fields.data_bits()?, fields)
}

impl Parity {
    pub(super) fn read(fields: &Fields) -> Reading<Self> {
        Ok(Self { sense: fields.choice("parity")?, place: fields.choice("bit_at")? })
    }
}
