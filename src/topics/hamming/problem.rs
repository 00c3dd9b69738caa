//! A Hamming problem's conventions, and its answers.

use crate::engine::{Fields, Reception, Task, Transmission, Warnings};
use crate::maths::hamming::{Decoded, Hamming, Way};
use crate::notation::{Bits, Reading};
use crate::trace::Answer;

pub(super) fn read(fields: &Fields, _: &mut Warnings) -> Reading<Box<dyn Task>> {
    Transmission::read(read_code(fields)?, fields.data_bits()?, fields)
}

pub(super) fn answers_of(check_count: usize, codeword: &Bits) -> Vec<Answer> {
    vec![Answer::count("check_count", check_count), Answer::bits("codeword", codeword)]
}

pub(super) fn reception_of(decoded: Decoded) -> Reception {
    let answers = vec![
        Answer::bits("syndrome", &decoded.syndrome),
        Answer::count("position", decoded.position),
        decoded.verdict.correcting(),
        Answer::bits("codeword", &decoded.codeword),
        Answer::bits("data", &decoded.data),
    ];
    Reception { verdict: decoded.verdict, data: decoded.data, answers }
}

pub(super) fn read_code(fields: &Fields) -> Reading<Hamming> {
    Ok(Hamming {
        from: fields.choice("from")?,
        sense: fields.choice("parity")?,
        secded: fields.choice("secded")?,
        way: Way::default(),
    })
}
