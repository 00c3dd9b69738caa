//! A parity problem's conventions.

use crate::engine::Fields;
use crate::maths::parity::Sense;
use crate::notation::{ParseResult, choice};

choice! {
    pub(super) enum Place { Right = "right", Left = "left" }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Parity {
    pub(super) sense: Sense,
    pub(super) place: Place,
}

impl Parity {
    pub(super) fn read(fields: &Fields) -> ParseResult<Self> {
        Ok(Self { sense: fields.choice("parity")?, place: fields.choice("bit_at")? })
    }
}
