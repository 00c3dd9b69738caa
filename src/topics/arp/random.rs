//! Random problems in address resolution.

use std::ops::RangeInclusive;

use super::problem::read_lifetime;
use crate::engine::{RandomProblem, RandomRequest};
use crate::notation::ParseResult;

/// Makes a random problem. Its teaching cases are: a cache hit, a target off the subnet, an entry
/// that expires, and NDP.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let lifetime = read_lifetime(request.conventions)?.clamp(2, 100_000) as usize;
    let numbers = [
        request.rng.within(2..=80),
        1,
        request.rng.within(81..=160),
        request.rng.within(161..=254),
    ];
    let is_ndp = request.case == 3;
    let ip = |number: usize| {
        if is_ndp {
            format!("2001:db8::{number:x}:{:x}", number * 257)
        } else {
            format!("192.0.2.{number}")
        }
    };
    let hosts: Vec<String> = numbers[..request.by_level([3, 3, 4])]
        .iter()
        .map(|&number| {
            format!("{}=02:00:00:00:{:02x}:{number:02x}", ip(number), request.rng.below(256))
        })
        .collect();
    let near = ip(numbers[2]);
    let far = format!("198.51.100.{}", request.rng.within(1..=254));
    let mut time = 0;
    let mut later = |gap: RangeInclusive<usize>| {
        time += request.rng.within(gap);
        format!("{near}@{time}")
    };
    let (targets, ask): (String, &[&str]) = match request.case {
        0 => (
            format!(
                "{near}, {}, {}",
                later(lifetime / 2..=lifetime - 1),
                later(lifetime / 2..=lifetime - 1)
            ),
            &["requests", "mac"],
        ),
        1 => (format!("{near}, {far}"), &["requests", "mac"]),
        2 => (
            format!("{near}, {}, {}", later(1..=lifetime - 1), later(lifetime + 1..=2 * lifetime)),
            &["requests"],
        ),
        _ => (near.clone(), &["request_mac"]),
    };
    Ok(request.draft([("targets", targets), ("host", hosts.join(", ")), ("gateway", ip(1))], ask))
}
