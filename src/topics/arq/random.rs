//! Random problems in retransmission.

use crate::engine::{Level, RandomProblem, RandomRequest};
use crate::maths::arq::setup::ArqProtocol;
use crate::notation::{Keyword, ParseResult};

/// Makes a random problem. Its teaching cases are: stop-and-wait with a lost ack, go-back-N,
/// selective repeat, sequence bits.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let frames = request.size([4..=6, 6..=9, 9..=12]);
    let lost = request.rng.within(2..=frames);
    let window = request.rng.within(2..=4 + request.stretch);
    let second = if request.level == Level::Easy {
        String::new()
    } else {
        format!(", {}", request.rng.within(lost + 1..=frames + 1))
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
    Ok(match request.case {
        0 => request.draft(
            [frames.clone(), ("lose_ack", lose.1.clone()), ("round_trip", window.to_string())],
            &["order"],
        ),
        1 => request.draft(windowed(ArqProtocol::GoBackN, window), &["order", "transmissions"]),
        2 => request
            .draft(windowed(ArqProtocol::SelectiveRepeat, window), &["order", "transmissions"]),
        _ => {
            let fields = windowed(
                request.rng.pick(&[ArqProtocol::GoBackN, ArqProtocol::SelectiveRepeat]),
                request.rng.within(2..=16),
            );
            request.draft(fields, &["sequence_bits"])
        }
    })
}
