//! The ways in which people go wrong in byte counting.

use super::problem::{ByteCount, FramesOrStream, frames_answer, stream_answer};
use crate::engine::{Mistake, MistakeNames};
use crate::notation::Keyword;

pub(super) const NAMES: MistakeNames = &[
    ("other-count", "counting the count byte the other way"),
    ("counts-left-in", "leaving the counts in the frames"),
];

pub(super) fn all(problem: &ByteCount) -> Vec<Mistake> {
    let other = problem.counting.other();
    let feedback = format!(
        "That would be right with an {} count, but here it is {}: see whether the count byte \
         counts itself.",
        other.name(),
        problem.counting.name()
    );
    match &problem.input {
        FramesOrStream::Frames(frames) => {
            vec![Mistake::new("other-count", feedback, vec![stream_answer(&other.stream(frames))])]
        }
        FramesOrStream::Stream(stream) => {
            let with_counts: Vec<Vec<u8>> = problem
                .counting
                .split(stream)
                .0
                .into_iter()
                .map(|frame| problem.counting.stream(&[frame]))
                .collect();
            vec![
                Mistake::new("other-count", feedback, vec![frames_answer(&other.split(stream).0)]),
                Mistake::new(
                    "counts-left-in",
                    "Your frames end in the right places, but each still starts with its \
                     count, which is not data.",
                    vec![frames_answer(&with_counts)],
                ),
            ]
        }
    }
}
