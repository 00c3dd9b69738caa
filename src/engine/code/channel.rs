//! The sheets that lie outside both ends: the channel's damage, and what came of it.

use super::{Reception, TaughtCode};
use crate::maths::verdict::{Outcome, Verdict};
use crate::notation::{Bits, Keyword, count, digit};
use crate::trace::{BlankRule, LayoutKind, Region, Role, Stroke, TraceBuilder};

pub(super) fn role(code: &impl TaughtCode, index: usize, length: usize) -> Role {
    if code.is_check_bit(index, length) { Role::Check } else { Role::Data }
}

/// The bits' first column, after the sign of the XOR.
const LEFT: usize = 1;
/// Nobody scrolls further along a row than this, to click on it.
const MOST_FLIPPABLE: usize = 4096;

/// Writes bits with a gap after every `group`.
fn write_grouped(
    builder: &mut TraceBuilder,
    (row, column): (usize, usize),
    bits: &Bits,
    group: usize,
    role_of: impl Fn(usize) -> Role,
) -> Region {
    let characters = bits.iter().enumerate().flat_map(|(index, &bit)| {
        let gap = (index > 0 && index % group == 0).then(|| (' ', role_of(index)));
        gap.into_iter().chain([(digit(bit), role_of(index))])
    });
    builder.write_each(row, column, characters)
}

/// XORs the error onto what was sent, and returns what arrives.
pub(super) fn carry(
    code: &impl TaughtCode,
    sent: &Bits,
    error: &Bits,
    builder: &mut TraceBuilder,
) -> Bits {
    let received = sent.xor(error);
    let group = code.group();
    let role_of = |index: usize| role(code, index, sent.len());
    builder.sheet("Channel", 0);
    builder.label(0, "sent");
    let end = write_grouped(builder, (0, LEFT), sent, group, role_of).end();
    builder.arrange(LayoutKind::Digits((0..end).into()));
    let flippable = if code.symbol_bits() == 1 { sent.len().min(MOST_FLIPPABLE) } else { 0 };
    for (gaps, first) in (0..flippable).step_by(group).enumerate() {
        let start = LEFT + first + gaps;
        let columns = start..start + group.min(sent.len() - first);
        [0, 1, 3].into_iter().for_each(|row| builder.flippable(row, columns.clone(), first));
    }
    builder.label(1, "error");
    write_grouped(builder, (1, LEFT), error, group, |index| {
        Role::Cancelled.unless_flipped(error[index])
    });
    builder.draw_over(1..3, 0..end, Stroke::XorRule, Role::Rule);
    builder.label(3, "received");
    let place = builder.ask(
        "What arrives?",
        "Copy each sent bit, but flip it where the error pattern has a 1.",
        BlankRule::Xor,
        |builder| {
            write_grouped(builder, (3, LEFT), &received, group, |index| {
                role_of(index).unless_flipped(error[index])
            })
        },
    );
    let caption = match error.ones() {
        0 => "The error pattern is all zeros, so every bit arrives as it was sent.".into(),
        flips => format!(
            "The channel flips {}: each place where the error pattern has a 1. The receiver sees \
             only the bottom row, and does not know which bits changed.",
            count(flips, "bit")
        ),
    };
    builder.say(place, 0..4, caption);
    code.weigh(error).into_iter().for_each(|words| builder.say(place, 0..4, words));
    received
}

/// Holds what was delivered against what was sent, and explains a miss.
pub(super) fn judge(
    code: &impl TaughtCode,
    outcome: Outcome,
    data: &Bits,
    reception: &Reception,
    error: &Bits,
    builder: &mut TraceBuilder,
) {
    builder.sheet("Outcome", 0);
    builder.arrange(LayoutKind::Digits((0..2 * error.len()).into()));
    builder.label(0, "data sent");
    write_grouped(builder, (0, 0), data, code.data_group(), |_| Role::Data);
    builder.label(1, "delivered");
    if reception.verdict.accepts() {
        let differs = |index: usize| data.get(index) != reception.data.get(index);
        write_grouped(builder, (1, 0), &reception.data, code.data_group(), |index| {
            Role::Data.unless_flipped(differs(index))
        });
    } else {
        builder.write(1, 0, "nothing", Role::Plain);
    }
    builder.label(3, "outcome");
    let place = builder.ask(
        "What is the outcome: clean, corrected, detected or undetected?",
        "A rejected frame is detected. Wrong data accepted is undetected. Right data is corrected \
         if the receiver repaired it, and otherwise clean.",
        BlankRule::Whole(Outcome::FORM),
        |builder| {
            builder.write(3, 0, outcome.name(), Role::of_test(outcome != Outcome::Undetected))
        },
    );
    let caption = match outcome {
        Outcome::Clean if error.is_zero() => {
            "Nothing was damaged, and the data is delivered as it was sent."
        }
        Outcome::Clean => {
            "Only check bits changed, and in a way that the test cannot see. The data itself is \
             delivered as it was sent."
        }
        Outcome::Corrected => {
            "The receiver repaired the damage by itself: the data delivered is the data sent, with \
             no need to send it again."
        }
        Outcome::Detected => {
            "The receiver noticed the damage and threw the frame away. No wrong data is delivered, \
             but the frame must be sent again."
        }
        Outcome::Undetected if reception.verdict == Verdict::Corrected => {
            "The receiver believes that it repaired the frame, but the data it delivers is not the \
             data sent."
        }
        Outcome::Undetected => {
            "The receiver found nothing wrong, but the data it delivers is not the data sent."
        }
    };
    builder.say(place, 0..4, caption);
    if outcome == Outcome::Undetected {
        builder.label(5, "error");
        let place = write_grouped(builder, (5, 0), error, code.group(), |index| {
            Role::Cancelled.unless_flipped(error[index])
        });
        let (why, rows) = code.explain_miss(error, builder, 6);
        builder.say(place, 5..6 + rows, why);
    }
}
