//! The ways in which people go wrong in byte stuffing.

use super::problem::ByteStuffing;
use super::receiver::unstuff;
use super::scheme::{StuffingScheme, StuffingStyle};
use super::unit::Unit;
use crate::engine::{Mistake, MistakeNames};
use crate::shared::{flags_included, flags_left_in};

pub(super) const NAMES: MistakeNames = &[
    ("all-escapes-removed", "removing escapes that are data"),
    ("xor-missed", "leaving an escaped byte unchanged"),
    ("escape-not-escaped", "not escaping an escape"),
    ("flag-not-escaped", "not escaping a flag"),
    ("controls-not-escaped", "not escaping control bytes"),
];

pub(super) fn all(problem: &ByteStuffing) -> Vec<Mistake> {
    let scheme = &problem.scheme;
    let escape = &problem.scheme.escape;
    if problem.is_receiver {
        let (opening, closing) = scheme.delimiters();
        let inner = problem
            .input
            .strip_prefix(&opening[..])
            .and_then(|rest| rest.strip_suffix(&closing[..]));
        let without: Vec<Unit> = inner
            .unwrap_or(&problem.input)
            .iter()
            .filter(|&unit| unit != escape)
            .cloned()
            .collect();
        let (id, feedback) = match scheme.style {
            StuffingStyle::Escape | StuffingStyle::Dle => (
                "all-escapes-removed",
                "You removed every escape. Of two in a row, the second is data and stays.",
            ),
            StuffingStyle::Ppp => (
                "xor-missed",
                "You removed the escapes, but PPP also XORs the byte after each with 20 to \
                 get it back.",
            ),
        };
        let with_flags =
            problem.answer("data", &problem.framed(&unstuff(scheme, &problem.input).data));
        return vec![
            Mistake::new(id, feedback, vec![problem.answer("data", &without)]),
            flags_left_in(with_flags),
        ];
    }
    let leaving = |left: &[&Unit]| {
        let stuff = |unit: &Unit| {
            if left.contains(&unit) {
                vec![unit.clone()]
            } else {
                scheme.stuff(std::slice::from_ref(unit))
            }
        };
        problem.input.iter().flat_map(stuff).collect()
    };
    let mistake = |id: &'static str, feedback: &str, stuffed: Vec<Unit>| {
        Mistake::new(id, feedback, problem.sender_answers(&stuffed))
    };
    let mut mistakes = vec![
        mistake(
            "escape-not-escaped",
            "You left the escapes as they are. An escape in the data needs one too, \
             or the receiver would remove it.",
            leaving(&[escape]),
        ),
        mistake(
            "flag-not-escaped",
            "You left the flags in the data as they are. Each needs an escape before it, or the \
             receiver would end the frame there.",
            leaving(&[&scheme.flag]),
        ),
        flags_included(problem.answer("stuffed", &problem.stream())),
    ];
    if scheme.style == StuffingStyle::Ppp {
        mistakes.push(mistake(
            "xor-missed",
            "You put the escapes in, but PPP also XORs each escaped byte with 20.",
            StuffingScheme { style: StuffingStyle::Escape, ..scheme.clone() }.stuff(&problem.input),
        ));
        mistakes.push(mistake(
            "controls-not-escaped",
            "Some bytes below 20 are left as they are. PPP escapes those too, wherever the \
             ACCM has a 1.",
            StuffingScheme { accm: 0, ..scheme.clone() }.stuff(&problem.input),
        ));
    }
    mistakes
}
