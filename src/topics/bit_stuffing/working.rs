//! The stream, run by run.

use super::problem::BitStuffing;
use crate::answer::AnswerType;
use crate::figures::staircase::{Stair, StairToken, Staircase};
use crate::maths::bit_stuffing::{StreamPart, StreamSpan, unstuff};
use crate::notation::count;
use crate::trace::{Role, TraceBuilder};

fn tokens(bits: &[bool], role: Role) -> Vec<StairToken> {
    bits.iter().map(|&bit| (if bit { "1" } else { "0" }.into(), role)).collect()
}

fn copying(problem: &BitStuffing) -> String {
    format!("There is no run of {} in the rest, so copy it.", problem.run())
}

pub(super) fn send(problem: &BitStuffing, builder: &mut TraceBuilder) {
    let (BitStuffing { bits, flag, .. }, run) = (problem, problem.run());
    let caption = format!(
        "The flag {flag} marks each end of a frame, so it must never appear inside. The sender \
         reads from the left, counting 1s."
    );
    let mut stairs = Staircase::start(builder, false, &tokens(bits, Role::Data), "", caption);
    let mut start = 0;
    let mut stuffed = Vec::new();
    let ends = problem.method().places(bits).map(Some).chain([None]);
    let pieces = ends.filter_map(|stuffed_at| {
        let input = start..stuffed_at.unwrap_or(bits.len());
        let mut output = tokens(&bits[input.clone()], Role::Data);
        output.extend(stuffed_at.map(|_| ("0".into(), Role::Check)));
        let even_so = match bits.get(input.end) {
            Some(true) => "",
            _ => " No 1 comes next, but the 0 still goes in: the receiver always takes it out.",
        };
        let caption = stuffed_at.map_or_else(
            || copying(problem),
            |end| {
                format!(
                    "Bit {end} completes a run of {run}. Stuff a 0 after it, and start counting \
                     afresh.{even_so}"
                )
            },
        );
        start = input.end;
        stuffed.extend_from_slice(&output);
        (!input.is_empty()).then_some(Stair { input, output, caption })
    });
    let rule = "Copy bits until a whole run of 1s is complete, and then add a 0.";
    let question = "From the mark, type what is sent as far as the next stuffed 0, or to the end if there is none.";
    stairs.descend(pieces, AnswerType::Bits(0), question, rule);
    let gain = count(stuffed.len() - bits.len(), "bit");
    let flag = tokens(flag, Role::Generator);
    let why = format!("It has gained {gain}, and never has more than {run} in a row.");
    stairs.frame(&stuffed, [&flag, &flag], &why);
}

pub(super) fn receive(problem: &BitStuffing, builder: &mut TraceBuilder) {
    let bits = &problem.bits;
    let stretches = unstuff(&problem.bits, &problem.flag);
    let caption = format!(
        "The receiver counts 1s, just as the sender did. The bit after {} tells it what it is \
         looking at.",
        problem.run()
    );
    let mut stairs = Staircase::start(builder, true, &tokens(bits, Role::Data), "", caption);
    let pieces = stretches.iter().map(|stretch| Stair {
        input: stretch.bits.clone(),
        output: tokens(&bits[stretch.data.clone()], Role::Data),
        caption: describe(problem, stretch),
    });
    let rule = "Copy bits until a whole run of 1s is complete. The 0 after it was stuffed.";
    let question =
        "From the mark, type the data bits before the next stuffed 0, or to the end of the data.";
    stairs.descend(pieces, AnswerType::Bits(0), question, rule);
    let (data, verdict) = problem.received(&stretches);
    stairs.conclude("data", &tokens(&data, Role::Data), verdict);
}

fn describe(problem: &BitStuffing, stretch: &StreamSpan) -> String {
    let run = problem.run();
    match stretch.part {
        StreamPart::Idle => "These 1s are the idle line, outside the frame.".into(),
        StreamPart::Opening => "The flag opens the frame, and is no part of the data.".into(),
        StreamPart::Run => format!(
            "Bit {} completes a run of {run}, so the 0 after it was stuffed. Drop it, and start \
             counting afresh.",
            stretch.data.end
        ),
        StreamPart::Rest => copying(problem),
        StreamPart::Closing => "The flag closes the frame.".into(),
        StreamPart::MissingZero => format!(
            "The data ends in a run of {run}, but the 0 that a sender stuffs after it is missing."
        ),
        StreamPart::EarlyFlag => format!(
            "After {run} comes a 1 and then a 0. That is a flag's pattern, so the frame would end \
             here, too early."
        ),
        StreamPart::Abort => format!(
            "After {run} comes another 1. A sender always stuffs a 0 there, so this is damage, or \
             a signal to abort the frame."
        ),
        StreamPart::Unclosed => {
            "The stream ends with no closing flag, so the frame was cut off.".into()
        }
    }
}
