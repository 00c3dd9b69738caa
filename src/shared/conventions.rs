//! The conventions that several kinds have: the sense of a parity bit, and when carries are folded.

use crate::answer::Answer;
use crate::engine::{Field, Mistake};
use crate::maths::addition::Carry;
use crate::maths::parity::Sense;
use crate::notation::Keyword;

pub(crate) const PARITY: Field =
    Field::choice::<Sense>("parity", "Whether each check makes its count of 1s even or odd")
        .convention();
pub(crate) const CARRY: Field =
    Field::choice::<Carry>("carry", "Deal with carries after each addition, or once at the end")
        .called("Fold carries")
        .convention();

/// The mistake of working under the other sense.
pub(crate) fn other_parity(sense: Sense, answers: Vec<Answer>) -> Mistake {
    Mistake::new("other-parity", about_parity(sense), answers)
}

pub(crate) fn about_parity(sense: Sense) -> String {
    let own = sense.name();
    let other = sense.other().name();
    format!(
        "That would be right under {other} parity, but this problem uses {own} parity: each \
         group, with its parity bit, must hold an {own} number of 1s."
    )
}
