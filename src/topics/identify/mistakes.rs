//! The ways in which people go wrong in finding a CRC.

use super::problem::Identify;
use crate::engine::{Mistake, MistakeNames};

pub(super) const NAMES: MistakeNames = &[("bytes-swapped", "giving the bytes in the other order")];

pub(super) fn all(problem: &Identify) -> Vec<Mistake> {
    let mut found = problem.matches();
    found.retain(|(_, crc)| *crc == problem.crc);
    let feedback = "You tried the value only as it is written. A frame may hold a CRC with \
                    its bytes the other way round.";
    vec![Mistake::new("bytes-swapped", feedback, problem.answers_of(&found))]
}
