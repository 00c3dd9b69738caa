//! Random problems in medium access.

use crate::engine::{Level, RandomProblem, RandomRequest};
use crate::notation::ParseResult;

/// Makes a random problem. Its teaching cases are: a smallest frame, ALOHA by its load, ALOHA by
/// its arrivals, and taking turns.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let aloha = ("method", request.rng.pick(&["aloha", "slotted-aloha"]).to_owned());
    // There are only so many exchanges, so when the problems must grow, a cable takes their place.
    Ok(match if request.case == 3 && request.stretch > 0 { 0 } else { request.case } {
        0 => {
            let rate = ("rate", request.by_level(["10 Mbps", "100 Mbps", "1 Gbps"]).into());
            let distance = ("distance", format!("{}00 m", request.size([2..=25, 2..=25, 1..=40])));
            let collisions = request.by_level([1..=4, 2..=9, 5..=15]);
            let collisions = ("collisions", request.rng.within(collisions).to_string());
            let fields = [
                ("method", "csma-cd".into()),
                rate,
                distance,
                ("speed", "2e8 m/s".into()),
                collisions,
            ];
            request.draft(fields, &["slot_time", "smallest_frame", "backoff_slots"])
        }
        1 => {
            let twentieths = request.size([1..=40, 1..=60, 1..=80]);
            request.draft(
                [aloha, ("load", format!("{}.{:02}", twentieths / 20, twentieths % 20 * 5))],
                &["first_try", "efficiency"],
            )
        }
        2 => {
            let frame = (
                "frame",
                if request.level == Level::Easy { "200 bits" } else { "25 bytes" }.into(),
            );
            let arrivals = ("arrivals", (25 * request.size([4..=60, 4..=80, 4..=120])).to_string());
            request.draft(
                [aloha, ("rate", "200 kbps".into()), frame, arrivals],
                &["efficiency", "delivered"],
            )
        }
        _ if request.rng.coin() => {
            let stations = request.size([2..=3, 3..=4, 4..=5]);
            let ready = ("ready", request.rng.within(1..=stations).to_string());
            request.draft(
                [("method", "poll".into()), ("stations", stations.to_string()), ready],
                &["messages"],
            )
        }
        _ => {
            let method = ("method", request.rng.pick(&["enq-ack", "select"]).into());
            let frames = request.rng.within(1..=3).to_string();
            let busy = request.rng.below(3).to_string();
            request.draft([method, ("frames", frames), ("busy", busy)], &["messages"])
        }
    })
}
