//! What a transfer cost, and how many sequence numbers it needs.

use crate::maths::arq::setup::{ArqProtocol, Setup};
use crate::maths::arq::transfer::{Ending, Transfer};
use crate::notation::{Keyword, count};
use crate::trace::{BlankRule, Role, TraceBuilder};

pub(super) fn draw(setup: &Setup, transfer: &Transfer, builder: &mut TraceBuilder) {
    let sent = transfer.transmissions().count();
    let delivered = transfer.delivered.len();
    builder.sheet("Result", 0);
    builder.label(0, "delivered");
    let place = builder.write(
        0,
        0,
        format!("{delivered} of {}", setup.frames),
        Role::of_test(delivered == setup.frames),
    );
    builder.label(1, "transmissions");
    if let Ending::Cycle { since } = transfer.ending {
        let place = builder.write(1, 0, "infinite", Role::Bad);
        let caption = format!(
            "This transfer can never finish. At slot {} both ends and the pattern of losses are \
             exactly as they were at slot {since}, so the same {} will repeat for ever, and frame \
             {} is never acknowledged.",
            transfer.end,
            count(transfer.end - since, "slot"),
            transfer.events.last().map_or(1, |event| event.base)
        );
        builder.say(place, [0], caption);
    } else if setup.protocol == ArqProtocol::None {
        builder.write(1, 0, sent, Role::Result);
        let caption = match setup.frames - delivered {
            0 => "Every frame got through, but only by luck: nothing would have slowed the sender \
                  or made good a loss."
                .into(),
            missing => format!(
                "The sender never learns that it lost {}. Acknowledgements would show what to send \
 again, and a window would hold it back for a slow receiver.",
                count(missing, "frame")
            ),
        };
        return builder.say(place, [1], caption);
    } else {
        let place = builder.ask(
            "How many transmissions were there?",
            "Count every arrow from the sender, the lost ones too.",
            BlankRule::COUNT,
            |builder| builder.write(1, 0, sent, Role::Result),
        );
        builder.say(
            place,
            [0],
            format!(
                "Every frame was delivered once and in order. That took {}, of which {} repeated \
                 a frame.",
                count(sent, "transmission"),
                sent - setup.frames
            ),
        );
        utilisation(setup, transfer.end, builder);
    }
    sequence_bits(setup, builder);
}

fn utilisation(setup: &Setup, slots: usize, builder: &mut TraceBuilder) {
    let percent = |part: usize, whole: usize| (100.0 * part as f64 / whole as f64).round();
    builder.label(2, "utilisation");
    let place = builder.write(
        2,
        0,
        format!("{}/{slots} = {}%", setup.frames, percent(setup.frames, slots)),
        Role::Result,
    );
    let limit = match setup.window < setup.round_trip {
        true => format!(
            "Even with no losses, a window of {} is used up before a round trip of {} is over, \
             which allows at most {}%.",
            setup.window,
            setup.round_trip,
            percent(setup.window, setup.round_trip)
        ),
        false if setup.drain.is_some() => {
            "The sender can go no faster than the receiver frees its buffer.".into()
        }
        false => "The window covers a whole round trip, so while nothing is lost it never \
 makes the sender wait."
            .into(),
    };
    let caption = format!(
        "This is for this transfer alone, with its start, its end and any losses: the last \
         acknowledgement came after {}, and {} of them carried a new frame.",
        count(slots, "slot"),
        setup.frames
    );
    builder.say(place, [], caption);
    builder.label(3, "steady state");
    let steady = percent(setup.window.min(setup.round_trip), setup.round_trip);
    let place = builder.write(3, 0, format!("{steady}%"), Role::Plain);
    builder.note(3, "at most, with no losses", Role::Label);
    // A slot becomes a millisecond.
    let link = [
        ("rate", "1 Mbps".into()),
        ("frame", "1000 bits".into()),
        ("delay", format!("{} us", 500 * (setup.round_trip - 1))),
        ("window", setup.window.to_string()),
        ("protocol", setup.protocol.name().into()),
    ];
    builder.link("link", link.into());
    builder.say(place, [2], format!("{limit} The link calculation works that out."));
}

fn sequence_bits(setup: &Setup, builder: &mut TraceBuilder) {
    builder.label(5, "numbers");
    let rule = "Add the sender's window and the receiver's.";
    builder.ask(
        "How many different sequence numbers are needed?",
        rule,
        BlankRule::COUNT,
        |builder| builder.write(5, 0, setup.sequence_numbers(), Role::Result),
    );
    builder.label(6, "sequence bits");
    let place = builder.ask(
        "How many bits does that take?",
        "k bits give 2^k numbers.",
        BlankRule::COUNT,
        |builder| builder.write(6, 0, setup.sequence_bits(), Role::Result),
    );
    let caption = format!(
        "If every acknowledgement of a window is lost, the sender repeats {} while the receiver \
         waits for the next {}. Old and new must not share a number, so {} numbers are needed: {}.",
        count(setup.window, "frame"),
        setup.receiver_window(),
        setup.sequence_numbers(),
        count(setup.sequence_bits(), "bit")
    );
    builder.say(place, [5], caption);
}
