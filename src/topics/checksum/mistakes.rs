//! The ways in which people get a checksum wrong.

use super::problem::Checksum;
use crate::engine::{End, Mistake};
use crate::figures::checksum::{Summing, WrongWay};
use crate::notation::Bits;

pub(super) fn all(code: &Checksum, input: &Bits, end: End) -> Vec<Mistake> {
    let (words, Checksum { scheme, bits, base, padding, .. }) = (&code.words(input), *code);
    let summing = Summing { scheme, words, bits, base, padding, is_receiver: end == End::Receiver };
    let replay = |(id, feedback, way): WrongWay| {
        Mistake::new(id, feedback, code.answers(way.work(words, |_| {})))
    };
    summing.wrong_ways().into_iter().map(replay).collect()
}
