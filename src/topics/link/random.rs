//! Random link calculations.

use crate::engine::{RandomProblem, RandomRequest};
use crate::notation::ParseResult;

const RATES: [&[&str]; 3] = [
    &["1 Mbps", "2 Mbps"],
    &["64 kbps", "500 kbps", "10 Mbps"],
    &["1.5 Mbps", "100 Mbps", "1 Gbps"],
];

/// Makes a random problem. Its teaching cases are: stop-and-wait, the window that fills a link, a
/// window from its sequence bits, and the smallest frame or the chance of damage.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let rates = request.by_level(RATES);
    let rate = ("rate", request.rng.pick(rates).to_owned());
    let unit = request.by_level(["00 bits", "0 bytes", "0 bytes"]);
    let frame = ("frame", format!("{}{unit}", request.size([5..=20, 10..=100, 10..=150])));
    let delay = ("delay", format!("{} ms", request.size([2..=25, 5..=270, 5..=270])));
    let by_distance = request.by_level([false, false, true]);
    let mut draft = match (request.case, request.rng.coin()) {
        (0, _) => {
            let protocol = ("protocol", "stop-and-wait".into());
            request.draft([rate, frame, delay, protocol], &["transmission_time", "utilisation"])
        }
        (1, _) => request.draft([rate, frame, delay], &["full_window", "sequence_bits"]),
        (2, is_selective) => {
            let protocol =
                ("protocol", if is_selective { "selective-repeat" } else { "go-back-n" }.into());
            let bits = ("sequence_bits", request.rng.within(2..=6).to_string());
            request.draft([rate, frame, delay, protocol, bits], &["window", "utilisation"])
        }
        (_, true) => {
            let target = ("target", format!("{}%", request.rng.pick(&[20, 25, 40, 50])));
            request.draft([rate, delay, target], &["smallest_frame"])
        }
        (_, false) => {
            let ber = ("ber", format!("{}e-5", request.rng.within(1..=9)));
            return Ok(request.draft([frame, ber], &["frame_error", "expected_sends"]));
        }
    };
    if by_distance {
        let distance = format!("{}00 km", request.rng.within(5..=90));
        draft.fields =
            draft.fields.with("delay", "").with("distance", distance).with("speed", "2e8 m/s");
    }
    Ok(draft)
}
