//! A parity problem's conventions.

use crate::engine::Fields;
use crate::maths::parity::Sense;
use crate::notation::{ParseResult, choice};

choice! {
    pub(super) enum BitPlace { Right = "right", Left = "left" }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Parity {
    pub(super) sense: Sense,
    pub(super) place: BitPlace,
}

impl Parity {
    pub(super) fn read(fields: &Fields) -> ParseResult<Self> {
        Ok(Self { sense: fields.choice("parity")?, place: fields.choice("bit_at")? })
    }
}
