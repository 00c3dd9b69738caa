//! A parity problem's conventions.

use crate::engine::Fields;
use crate::maths::parity::Sense;
use crate::notation::{ParseResult, choice};

choice! {
    /// The end of the word at which the parity bit stands.
    pub(super) enum BitPlace { Right = "right", Left = "left" }
}

/// A code with a single parity bit.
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
