//! The questions about how many check bits a code has, and their answers.

use crate::answer::Answer;
use crate::maths::hamming::{Hamming, Secded};

pub(super) const CHECK_COUNT: (&str, &str) = ("check_count", "How many check bits are needed?");
/// With an overall parity bit, textbooks count it among the check bits, though it has no position.
pub(super) const SECDED_COUNTS: [(&str, &str); 2] = [
    ("check_count", "How many check bits are needed, not counting the overall parity bit?"),
    ("check_total", "How many check bits are needed, counting the overall parity bit?"),
];

/// Returns the number of check bits without the overall parity bit, and with it if there is one.
pub(super) fn count_answers(code: &Hamming, check_count: usize) -> Vec<Answer> {
    let mut answers = vec![Answer::count("check_count", check_count)];
    if code.secded != Secded::None {
        answers.push(Answer::count("check_total", check_count + 1));
    }
    answers
}
