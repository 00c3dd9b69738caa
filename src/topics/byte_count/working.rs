//! The stream, frame by frame.

use super::problem::ByteCount;
use crate::answer::AnswerType;
use crate::figures::staircase::{Stair, StairToken, Staircase, output};
use crate::maths::byte_count::Counting;
use crate::maths::verdict::Verdict;
use crate::notation::{Keyword, count, hex, spaced_hex};
use crate::trace::{Role, TraceBuilder};

fn tokens(bytes: &[u8], role: Role) -> Vec<StairToken> {
    bytes.iter().map(|&byte| (hex(&[byte]).into(), role)).collect()
}

/// The frames with a bar after each but the last.
fn barred(frames: &[Vec<u8>]) -> Vec<StairToken> {
    frames
        .iter()
        .map(|frame| tokens(frame, Role::Data))
        .collect::<Vec<_>>()
        .join(&("|".into(), Role::Rule))
}

pub(super) fn send(problem: &ByteCount, frames: &[Vec<u8>], builder: &mut TraceBuilder) {
    let own = if problem.counting == Counting::Inclusive {
        " The count includes itself, so it"
    } else {
        " The count"
    };
    let mut start = 0;
    let piece = |(number, frame): (usize, &Vec<u8>)| {
        let input = start..start + frame.len();
        let length = frame.len() + problem.counting.own();
        start += frame.len() + 1;
        let caption = format!(
            "Frame {number} has {}.{own} is {length}: {length:02X} in hex.",
            count(frame.len(), "byte")
        );
        Stair {
            input,
            output: [tokens(&[length as u8], Role::Check), tokens(frame, Role::Data)].concat(),
            caption,
        }
    };
    let pieces: Vec<Stair> = (1..).zip(frames).map(piece).collect();
    let written = output(&pieces);
    let mut damaged = problem.stream();
    let mut stairs = Staircase::start(
        builder,
        false,
        &barred(frames),
        " ",
        "On the wire, frames follow each other with no gap. So each starts with a byte that \
         says how long it is."
            .into(),
    );
    stairs.descend(
        pieces,
        AnswerType::Bytes,
        "What is sent for the marked frame?",
        "Write the count as one hex byte, and then the frame's own bytes.",
    );
    let place = stairs.line("stream", &written);
    damaged[0] ^= 2;
    builder.link(
        "byte-count",
        vec![
            ("frames", spaced_hex(&damaged)),
            ("count", problem.counting.name().into()),
            ("receiver", "true".into()),
        ],
    );
    builder.say(
        place,
        [],
        format!(
            "Nothing but its place marks a byte as a count. If the first arrived as {:02X}, \
             the receiver would look for the next in the wrong place, and might never find \
             the true frames again.",
            damaged[0]
        ),
    );
}

pub(super) fn receive(problem: &ByteCount, stream: &[u8], builder: &mut TraceBuilder) {
    let (frames, fault) = problem.counting.split(stream);
    let mut start = 0;
    let piece = |frame: &Vec<u8>| {
        let input = start..start + frame.len() + 1;
        let caption = format!(
            "Byte {} is taken as a count: {:02X}. That leaves {} of data, and the byte after \
             that must be the next count.",
            start + 1,
            stream[start],
            count(frame.len(), "byte")
        );
        start = input.end;
        Stair { input, output: tokens(frame, Role::Data), caption }
    };
    let mut pieces: Vec<Stair> = frames.iter().map(piece).collect();
    pieces.extend(fault.map(|at| {
        let what = match stream[at] {
            0 => "A count that includes itself cannot be zero".into(),
            _ => {
                format!("The stream has only {} after it", count(stream.len() - at - 1, "byte"))
            }
        };
        let caption = format!(
            "Byte {} is taken as a count: {:02X}. {what}. This count or any before it may be \
             damaged, and nothing shows where the true frames start.",
            at + 1,
            stream[at]
        );
        Stair { input: at..stream.len(), output: Vec::new(), caption }
    }));
    let mut stairs = Staircase::start(
        builder,
        true,
        &tokens(stream, Role::Data),
        " ",
        "The first byte is a count. Each count leads to the next, and the receiver has \
         nothing else to go by."
            .into(),
    );
    stairs.descend(
        pieces,
        AnswerType::Bytes,
        "What data does the marked frame hold?",
        "Leave out the count byte, and copy the rest.",
    );
    let verdict = Verdict::of_test(fault.is_none());
    stairs.conclude("frames", &barred(&frames), verdict);
}
