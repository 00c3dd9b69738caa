//! ENQ/ACK, poll and select, as ladders.

use super::problem::{Access, AccessMethod};
use crate::figures::ladder::{Delivery, Rung, lifeline, message};
use crate::maths::access::{Exchange, Signal};
use crate::notation::Keyword;
use crate::trace::{self, LayoutKind, Role, TraceBuilder};

/// The column of the station in charge, after the longest name of a message.
const LEFT: usize = 6;
const WIDEST: usize = 54;

pub(super) fn draw(access: &Access, builder: &mut TraceBuilder) {
    let span = (WIDEST / access.stations).min(24);
    let column = |station: usize| LEFT + span * station;
    builder.diagram("Messages", 1);
    builder.arrange(LayoutKind::Diagram((LEFT..column(access.stations)).into()));
    for station in 0..=access.stations {
        let name = match (access.method, station) {
            (AccessMethod::EnqAck, 0) => "sender".into(),
            (AccessMethod::EnqAck, _) => "receiver".into(),
            (_, 0) => "primary".into(),
            _ => station.to_string(),
        };
        builder.write(0, column(station) - name.len() / 2, name, Role::Label);
        lifeline(builder, column(station), 1..2 * access.turns.len() + 1);
    }
    for (index, turn) in access.turns.iter().enumerate() {
        let row = 1 + 2 * index;
        let far = column(turn.station);
        let role = match turn.signal {
            Signal::Data => Role::Data,
            Signal::Ack => Role::Good,
            Signal::Nak => Role::Bad,
            _ => Role::Generator,
        };
        let question = if turn.is_reply {
            "What is the reply?"
        } else {
            "What does the station on the left send next?"
        };
        let place = builder.ask(question, rule(access.method), trace::BlankRule::WORD, |builder| {
            if turn.is_reply {
                builder.write(row, far + 2, turn.signal.name(), role)
            } else {
                builder.write_right(row, LEFT - 1, turn.signal.name(), role)
            }
        });
        let (from, to) = if turn.is_reply { (far, LEFT) } else { (LEFT, far) };
        message(builder, Rung::new(from, row), Rung::new(to, row + 1), Delivery::Intact, role);
        let before = index.checked_sub(1).map(|index| access.turns[index].signal);
        builder.say(place, row.saturating_sub(2)..row + 2, caption(*turn, before));
    }
}

fn rule(method: AccessMethod) -> &'static str {
    match method {
        AccessMethod::Poll => {
            "Each station is polled in turn. It sends a frame, which is acknowledged, or says that it has none."
        }
        AccessMethod::Select => {
            "The primary asks until the station is ready. Then each frame is acknowledged."
        }
        _ => {
            "The sender asks until the receiver is ready. Each frame is acknowledged, and then the sender says that it is done."
        }
    }
}

fn caption(Exchange { signal, station, is_reply }: Exchange, before: Option<Signal>) -> String {
    match (signal, before) {
        (Signal::Enquiry | Signal::Select, Some(_)) => "After a while, it asks again.".into(),
        (Signal::Enquiry, None) => "Two equal stations share the line. The one with frames first enquires whether the other can take them.".into(),
        (Signal::Select, None) => format!("The primary owns the line, and selects station {station} to receive. The others see that address, and keep quiet."),
        (Signal::Poll, _) => format!("The primary asks station {station} whether it has a frame. No station sends unasked, so nothing can collide."),
        (Signal::Nak, Some(Signal::Poll)) => format!("Station {station} has nothing to send, and says so."),
        (Signal::Nak, _) => "The other end is not ready, and refuses.".into(),
        (Signal::Data, _) if is_reply => format!("Station {station} has a frame, and sends it as its reply."),
        (Signal::Data, _) => "A frame is sent, and its sender waits.".into(),
        (Signal::Ack, Some(Signal::Data)) => "The frame is acknowledged.".into(),
        (Signal::Ack, _) => "The other end is ready, and says so.".into(),
        (Signal::End, _) => "That is the end of the transmission, and the line is free for either station.".into(),
    }
}
