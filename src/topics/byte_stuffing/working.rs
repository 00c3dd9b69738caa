//! The stream, from one special byte to the next.

use super::problem::ByteStuffing;
use super::receiver::{Unstuffed, unstuff};
use super::scheme::{StuffingScheme, StuffingStyle};
use super::unit::{Unit, spell};
use crate::figures::staircase::{Stair, Staircase, output};
use crate::notation::count;
use crate::trace::{Role, TraceBuilder};

pub(super) fn draw(problem: &ByteStuffing, builder: &mut TraceBuilder) {
    let scheme = &problem.scheme;
    let input = scheme.tokens(&problem.input);
    let flag = &scheme.flag;
    let escape = &scheme.escape;
    if problem.is_receiver {
        let Unstuffed { pieces, data, verdict, .. } = unstuff(scheme, &problem.input);
        let caption = format!(
            "The receiver reads from the left. An escape, {escape}, means that the next byte \
             is {}.",
            match scheme.style {
                StuffingStyle::Dle => "a delimiter, unless it is a second escape",
                _ => "data, whatever it looks like",
            }
        );
        let mut stairs = Staircase::start(builder, true, &input, " ", caption);
        stairs.descend(
            pieces,
            problem.answer("", &[]).answer_type,
            "What data do the marked bytes hold?",
            scheme.receiver_rule(),
        );
        stairs.conclude("data", &scheme.tokens(&data), verdict);
        return;
    }
    let pieces = stuffing_pieces(scheme, &problem.input);
    let stuffed = scheme.stuff(&problem.input);
    let written = output(&pieces);
    let (opening, closing) = scheme.delimiters();
    let caption = match scheme.style {
        StuffingStyle::Dle => format!(
            "{} opens a frame, and {} closes it. Where the data happens to hold {escape}, the \
             sender must show that it is only data.",
            spell(&opening),
            spell(&closing)
        ),
        _ => format!(
            "The flag, {flag}, marks each end of a frame. Where the data happens to hold it, \
             the sender must show that it is only data."
        ),
    };
    let edge = |units: &[Unit]| vec![(spell(units).into(), Role::Generator)];
    let mut stairs = Staircase::start(builder, false, &input, " ", caption);
    stairs.descend(
        pieces,
        problem.answer("", &[]).answer_type,
        "What is sent for the marked bytes?",
        scheme.sender_rule(),
    );
    stairs.frame(
        &written,
        [&edge(&opening), &edge(&closing)],
        &format!("It has gained {}.", count(stuffed.len() - input.len(), "byte")),
    );
}

fn stuffing_pieces(scheme: &StuffingScheme, data: &[Unit]) -> Vec<Stair> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for run in data.split_inclusive(|unit| scheme.needs_escape(unit)) {
        let mut output = scheme.tokens(&scheme.stuff(run));
        let caption = match run.last().filter(|last| scheme.needs_escape(last)) {
            Some(last) => {
                output[run.len() - 1].1 = Role::Check;
                let danger = match last {
                    _ if scheme.style == StuffingStyle::Dle => {
                        "could be taken for the start of a delimiter"
                    }
                    _ if *last == scheme.flag => "would end the frame",
                    _ if *last == scheme.escape => "would be taken for an escape and removed",
                    _ => "is a control byte in the ACCM, which a modem might act on",
                };
                let change = if scheme.style == StuffingStyle::Ppp {
                    format!(", and XOR it with 20 to make {}", scheme.disguise(last))
                } else {
                    String::new()
                };
                format!(
                    "Byte {}, {last}, {danger}. Put the escape {} in front{change}.",
                    start + run.len(),
                    scheme.escape
                )
            }
            None => "Nothing in the rest is special, so copy it.".into(),
        };
        pieces.push(Stair { input: start..start + run.len(), output, caption });
        start += run.len();
    }
    pieces
}
