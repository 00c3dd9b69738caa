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
pub(super) fn draw(draw: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let rates = draw.by_level(RATES);
    let rate = ("rate", draw.rng.pick(rates).to_owned());
    let unit = draw.by_level(["00 bits", "0 bytes", "0 bytes"]);
    let frame = ("frame", format!("{}{unit}", draw.size([5..=20, 10..=100, 10..=150])));
    let delay = ("delay", format!("{} ms", draw.size([2..=25, 5..=270, 5..=270])));
    let by_distance = draw.by_level([false, false, true]);
    let mut draft = match (draw.case, draw.rng.coin()) {
        (0, _) => {
            let protocol = ("protocol", "stop-and-wait".into());
            draw.draft([rate, frame, delay, protocol], &["transmission_time", "utilisation"])
        }
        (1, _) => draw.draft([rate, frame, delay], &["full_window", "sequence_bits"]),
        (2, is_selective) => {
            let protocol =
                ("protocol", if is_selective { "selective-repeat" } else { "go-back-n" }.into());
            let bits = ("sequence_bits", draw.rng.within(2..=6).to_string());
            draw.draft([rate, frame, delay, protocol, bits], &["window", "utilisation"])
        }
        (_, true) => {
            let target = ("target", format!("{}%", draw.rng.pick(&[20, 25, 40, 50])));
            draw.draft([rate, delay, target], &["smallest_frame"])
        }
        (_, false) => {
            let ber = ("ber", format!("{}e-5", draw.rng.within(1..=9)));
            return Ok(draw.draft([frame, ber], &["frame_error", "expected_sends"]));
        }
    };
    if by_distance {
        let distance = format!("{}00 km", draw.rng.within(5..=90));
        draft.fields =
            draft.fields.with("delay", "").with("distance", distance).with("speed", "2e8 m/s");
    }
    Ok(draft)
}
