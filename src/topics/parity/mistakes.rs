//! The ways in which people go wrong in parity.

use super::problem::{BitPlace, Parity};
use crate::engine::{Code, End, Mistake, MistakeNames};
use crate::notation::{Bits, Keyword};
use crate::shared;

pub(super) const NAMES: MistakeNames = &[("other-end", "putting the parity bit at the other end")];

pub(super) fn all(code: &Parity, input: &Bits, end: End) -> Vec<Mistake> {
    let other = Parity { sense: code.sense.other(), ..*code };
    if end == End::Receiver {
        return vec![shared::other_parity(code.sense, other.decode(input).answers)];
    }
    let place = if code.place == BitPlace::Right { BitPlace::Left } else { BitPlace::Right };
    let feedback = format!(
        "Your parity bit is right, but this problem puts it at the {} end.",
        code.place.name()
    );
    vec![
        shared::other_parity(code.sense, other.sender_answers(input)),
        Mistake::new("other-end", feedback, Parity { place, ..*code }.sender_answers(input)),
    ]
}
