//! Random problems in retransmission.

use crate::engine::{Level, RandomProblem, RandomRequest};
use crate::maths::arq::setup::ArqProtocol;
use crate::notation::{Keyword, ParseResult};

/// Makes a random problem. Its teaching cases are: stop-and-wait with a lost ack, go-back-N,
/// selective repeat, sequence bits.
pub(super) fn draw(draw: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let frames = draw.size([4..=6, 6..=9, 9..=12]);
    let lost = draw.rng.within(2..=frames);
    let window = draw.rng.within(2..=4 + draw.stretch);
    let second = if draw.level == Level::Easy {
        String::new()
    } else {
        format!(", {}", draw.rng.within(lost + 1..=frames + 1))
    };
    let frames = ("frames", frames.to_string());
    let lose = ("lose", format!("{lost}{second}"));
    let windowed = |protocol: ArqProtocol, window: usize| {
        [
            ("protocol", protocol.name().to_owned()),
            ("window", window.to_string()),
            frames.clone(),
            lose.clone(),
        ]
    };
    Ok(match draw.case {
        0 => draw.draft(
            [frames.clone(), ("lose_ack", lose.1.clone()), ("round_trip", window.to_string())],
            &["order"],
        ),
        1 => draw.draft(windowed(ArqProtocol::GoBackN, window), &["order", "transmissions"]),
        2 => {
            draw.draft(windowed(ArqProtocol::SelectiveRepeat, window), &["order", "transmissions"])
        }
        _ => {
            let fields = windowed(
                draw.rng.pick(&[ArqProtocol::GoBackN, ArqProtocol::SelectiveRepeat]),
                draw.rng.within(2..=16),
            );
            draw.draft(fields, &["sequence_bits"])
        }
    })
}
