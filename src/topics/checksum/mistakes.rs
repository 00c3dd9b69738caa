//! The ways in which people get a checksum wrong.

use std::sync::Arc;

use super::paper;
use super::problem::Checksum;
use crate::answer::Answer;
use crate::engine::{End, ReplayableMethod, Slip, WrongMethod};
use crate::figures::checksum::Summing;
use crate::figures::paper::WrittenWork;
use crate::maths::addition::Wrap;
use crate::maths::replay::checksum::{ChecksumMethod, LastWord};
use crate::notation::all_ones;

/// One way of adding up some words.
#[derive(Debug, Clone)]
pub(super) struct ChecksumReplay {
    pub(super) code: Checksum,
    pub(super) words: Arc<[u128]>,
    pub(super) end: End,
    pub(super) method: ChecksumMethod,
    /// The index of a word, and how often it is added instead of once.
    pub(super) miscounted: Option<(usize, u128)>,
}

impl ChecksumReplay {
    fn answers_from(&self, total: u128) -> Vec<Answer> {
        self.code
            .answers(ChecksumMethod { last: LastWord::Added, ..self.method }.work(&[total], |_| {}))
    }

    /// The totals that are off by a power of two, in each direction.
    fn digit_slips(&self, total: u128) -> impl Iterator<Item = Slip> {
        let adder = self.method.adder;
        let place = self.code.base.name();
        let modulus = all_ones(adder.bits) + u128::from(adder.wrap == Wrap::Drop);
        (0..adder.bits).flat_map(move |bit| {
            let power = 1 << bit;
            let totals = if adder.xors {vec![total ^ power]} else {vec![
                    total + power,
                    total.checked_sub(power).unwrap_or_else(|| total + modulus - power),
                ]};
            let what = format!(
                "got the sum off by 2^{bit}, which is {} in {place}, as when one carry is lost or added",
                self.code.base.write(power, 0)
            );
            totals.into_iter().map(move |total| Slip {
                place: format!("bit {bit}"),
                what: what.clone(),
                at: None,
                answers: self.answers_from(total),
                attempt: None,
            })
        })
    }

    fn word_slips(&self, total: u128) -> impl Iterator<Item = Slip> {
        let added = self.words.len() - usize::from(self.method.last == LastWord::LeftOut);
        self.words.iter().take(added).enumerate().flat_map(move |(index, &word)| {
            let totals = if self.method.adder.xors {
                [total ^ word; 2]
            } else {
                [total - word, total + word]
            };
            [(0, "left out", "", totals[0]), (2, "took", " twice", totals[1])].map(
                |(times, verb, often, total)| Slip {
                    place: format!("word {}", index + 1),
                    what: format!("{verb} word {}{often}", index + 1),
                    at: Some(index),
                    answers: self.answers_from(total),
                    attempt: Some(Arc::new(Self {
                        miscounted: Some((index, times)),
                        ..self.clone()
                    })),
                },
            )
        })
    }
}

impl ReplayableMethod for ChecksumReplay {
    fn answers(&self) -> Vec<Answer> {
        self.code.answers(self.method.work(&self.words, |_| {}))
    }

    fn paper(&self) -> WrittenWork {
        let mut words = self.words.to_vec();
        if let Some((index, times)) = self.miscounted {
            words[index] *= if self.method.adder.xors { 0 } else { times };
        }
        paper::addition(&self.code, &words, self.end, self.method)
    }

    fn wrong_methods(&self) -> Vec<WrongMethod> {
        let Checksum { scheme, bits, base, padding, .. } = self.code;
        let summing = Summing {
            scheme,
            words: &self.words,
            bits,
            base,
            padding,
            is_receiver: self.end == End::Receiver,
        };
        let methods = summing.wrong_methods(self.method).into_iter();
        methods
            .map(|(id, feedback, method)| {
                (id, feedback, Arc::new(Self { method, ..self.clone() }) as _)
            })
            .collect()
    }

    fn slips(&self) -> Vec<Slip> {
        let total = self.method.work(&self.words, |_| {}).total;
        self.word_slips(total).chain(self.digit_slips(total)).collect()
    }

    fn size(&self) -> usize {
        self.words.len() * self.code.bits
    }
}
