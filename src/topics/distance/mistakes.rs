//! The ways in which people go wrong in Hamming distance.

use super::problem::{fraction, nearest_answer, strength};
use crate::answer::Answer;
use crate::engine::{Mistake, MistakeNames};
use crate::maths::block_code::{BlockCode, distance};

pub(super) const NAMES: MistakeNames = &[
    ("largest-distance", "taking the largest distance, not the smallest"),
    ("pairs-left-out", "leaving some pairs uncompared"),
    ("matches-counted", "counting the bits that agree"),
    ("one-not-subtracted", "not taking 1 off the distance"),
    ("detects-for-corrects", "mixing up detecting and correcting"),
    ("codewords-for-data-bits", "counting codewords, not data bits"),
    ("redundancy-over-n", "dividing the check bits by the whole length"),
    ("tie-missed", "missing a tie"),
];

pub(super) fn all(code: &BlockCode) -> Vec<Mistake> {
    let least = code.between(code.closest_pair());
    let length = code.length();
    let distances = || code.pairs().map(|pair| code.between(pair));
    let neighbours =
        code.words.windows(2).map(|pair| distance(&pair[0], &pair[1])).min().unwrap_or(0);
    let from_first =
        code.words[1..].iter().map(|word| distance(&code.words[0], word)).min().unwrap_or(0);
    let mut mistakes = vec![
        Mistake::new(
            "largest-distance",
            "That comes from the pair furthest apart. A code is only as strong as its closest \
             pair.",
            strength(distances().max().unwrap_or(0)),
        ),
        Mistake::new(
            "pairs-left-out",
            "You compared only some of the pairs. Every codeword must be compared with every \
             other.",
            [strength(neighbours), strength(from_first)].concat(),
        ),
        Mistake::new(
            "matches-counted",
            "You counted the places where the words agree. The distance counts where they \
             differ: the 1s of their XOR.",
            vec![Answer::count("distance", length - least)],
        ),
        Mistake::new(
            "one-not-subtracted",
            "As many flips as the distance can turn one codeword into another, and half as \
             many can leave a tie. Both limits start from one less than the distance.",
            vec![Answer::count("detects", least), Answer::count("corrects", least / 2)],
        ),
        Mistake::new(
            "detects-for-corrects",
            "You swapped detecting and correcting. To be corrected, a word must stay nearer \
             to its own codeword than to any other, which is harder.",
            vec![
                Answer::count("detects", least.saturating_sub(1) / 2),
                Answer::count("corrects", least.saturating_sub(1)),
            ],
        ),
    ];
    if let Some(data_bits) = code.data_bits() {
        mistakes.push(Mistake::new(
            "codewords-for-data-bits",
            "You used the number of codewords as k. It is the number of data bits: k bits \
             give 2^k codewords.",
            vec![fraction("rate", code.words.len(), length)],
        ));
        mistakes.push(Mistake::new(
            "redundancy-over-n",
            "You divided by the whole length. Here redundancy is check bits for each data \
             bit, so divide by k.",
            vec![fraction("redundancy", length - data_bits, length)],
        ));
    }
    for index in code.received.iter().flat_map(|word| code.nearest(word)) {
        mistakes.push(Mistake::new(
            "tie-missed",
            "That is one of the nearest, but another codeword is just as near. List them all.",
            vec![nearest_answer(code, &[index])],
        ));
    }
    mistakes
}
