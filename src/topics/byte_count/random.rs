//! Random problems in byte counting.

use super::problem::{ByteCount, FramesOrStream, spell};
use crate::engine::{Difficulty, Fields, RandomProblem, RandomRequest};
use crate::maths::byte_count::Counting;
use crate::maths::rng::SeededRng;
use crate::notation::{ParseResult, spaced_hex};

/// Makes a random problem. Its teaching cases are: two senders, a clean stream, and a stream with a
/// damaged count.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let counting: Counting = request.conventions.choice("count")?;
    let frames: Vec<Vec<u8>> = (0..request.size([2..=2, 3..=3, 4..=4]))
        .map(|_| (0..request.rng.within(1..=4)).map(|_| request.rng.within(1..=9) as u8).collect())
        .collect();
    if request.case < 2 {
        return Ok(request.draft([("frames", spell(&frames))], &["stream"]));
    }
    let mut stream = counting.stream(&frames);
    stream[0] += u8::from(request.case == 3);
    Ok(request.draft([("frames", spaced_hex(&stream))], &["frames", "verdict"]).received())
}

pub(super) fn vary(problem: &ByteCount, mut fields: Fields, rng: &mut SeededRng) -> Option<Fields> {
    let FramesOrStream::Frames(frames) = &problem.input else { return None };
    let mut others: Vec<Vec<u8>> =
        frames.iter().map(|it| rng.bits(8 * it.len()).to_bytes()).collect();
    rng.shuffle(&mut others);
    fields.set_message("frames", spell(&others));
    Some(fields)
}

pub(super) fn difficulty(problem: &ByteCount) -> Difficulty {
    Difficulty { size: 8 * problem.stream().len(), ..Difficulty::default() }
}
