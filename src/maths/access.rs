//! Sharing one medium: by luck, by listening, or by taking turns.

use std::collections::BTreeSet;

use crate::notation::{Rational, choice, from_float, roughly, whole};

/// Ethernet's range of slots stops doubling here, and it gives up at the other.
pub(crate) const LAST_DOUBLING: u32 = 10;
pub(crate) const MOST_COLLISIONS: u32 = 16;

pub(crate) fn backoff_slots(collisions: u32) -> u64 {
    1 << collisions.min(LAST_DOUBLING)
}

/// The chance that no other frame starts within so many frame times, at `load` frames to each.
pub(crate) fn survival(load: &Rational, vulnerable_for: u64) -> Rational {
    from_float(libm::exp(-roughly(&(load * whole(vulnerable_for)))))
}

choice! {
    /// A sort of message in ENQ/ACK, polling or selecting.
    pub(crate) enum Signal {
        Enquiry = "ENQ",
        Poll = "POLL",
        Select = "SEL",
        Data = "DATA",
        Ack = "ACK",
        Nak = "NAK",
        End = "EOT",
    }
}

/// One message between the station in charge and another, which count from 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Exchange {
    pub(crate) signal: Signal,
    pub(crate) station: usize,
    pub(crate) is_reply: bool,
}

fn exchange(station: usize, out: Signal, back: Signal) -> [Exchange; 2] {
    [
        Exchange { signal: out, station, is_reply: false },
        Exchange { signal: back, station, is_reply: true },
    ]
}

/// Asks until a station is ready, and then sends it some frames.
pub(crate) fn call(
    opening: Signal,
    station: usize,
    refusals: usize,
    frames: usize,
) -> Vec<Exchange> {
    let replies = std::iter::repeat_n(Signal::Nak, refusals).chain([Signal::Ack]);
    let asking = replies.flat_map(|reply| exchange(station, opening, reply));
    let sending = (0..frames).flat_map(|_| exchange(station, Signal::Data, Signal::Ack));
    let end = (opening == Signal::Enquiry).then_some(Exchange {
        signal: Signal::End,
        station,
        is_reply: false,
    });
    asking.chain(sending).chain(end).collect()
}

/// One round, in which each station that is `ready` has a frame.
pub(crate) fn poll(stations: usize, ready: &BTreeSet<usize>) -> Vec<Exchange> {
    let turns = |station: usize| {
        let has_frame = ready.contains(&station);
        let ack = has_frame.then_some(Exchange { signal: Signal::Ack, station, is_reply: false });
        exchange(station, Signal::Poll, if has_frame { Signal::Data } else { Signal::Nak })
            .into_iter()
            .chain(ack)
    };
    (1..=stations).flat_map(turns).collect()
}
