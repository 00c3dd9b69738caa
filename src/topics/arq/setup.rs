//! The protocol, its timing and the losses that a transfer will meet.

use std::collections::BTreeSet;

use crate::engine::Fields;
use crate::limits;
use crate::notation::{Choice, Reading, choice, read_numbers, refuse};

choice! {
    pub(super) enum Protocol {
        StopAndWait = "stop-and-wait",
        GoBackN = "go-back-n",
        SelectiveRepeat = "selective-repeat",
        None = "none",
    }
}

choice! {
    pub(super) enum AckNaming { Received = "received", Next = "next" }
}

/// Everything that decides a transfer. Frames and transmissions count from 1, and slots from 0.
#[derive(Debug, Clone)]
pub(super) struct Setup {
    pub(super) protocol: Protocol,
    pub(super) frames: usize,
    pub(super) window: usize,
    pub(super) round_trip: usize,
    pub(super) timeout: usize,
    pub(super) lose: BTreeSet<usize>,
    pub(super) lose_every: Option<usize>,
    pub(super) lose_ack: BTreeSet<usize>,
    pub(super) damage: BTreeSet<usize>,
    pub(super) buffer: Option<usize>,
    pub(super) drain: Option<usize>,
    pub(super) naming: AckNaming,
}

fn read_list(fields: &Fields, name: &'static str) -> Reading<BTreeSet<usize>> {
    let numbers = fields.optional(name, |typed| read_numbers(typed, 1..=limits::TRANSMISSIONS))?;
    Ok(numbers.into_iter().flatten().collect())
}

impl Setup {
    pub(super) fn read(fields: &Fields) -> Reading<Self> {
        let protocol: Protocol = fields.choice("protocol")?;
        let frames = fields.count("frames", 1..=limits::ARQ_COUNT)?.unwrap_or(6);
        let window = match (protocol, fields.count("window", 1..=limits::ARQ_WINDOW)?) {
            (Protocol::GoBackN | Protocol::SelectiveRepeat, window) => window.unwrap_or(4),
            (Protocol::StopAndWait, None | Some(1)) | (Protocol::None, None) => 1,
            (_, Some(window)) => {
                refuse!(
                    field = "window",
                    "the protocol {} cannot have a window of {window}. Leave it out, or choose \
                     go-back-n or selective-repeat.",
                    protocol.name()
                )
            }
        };
        let (round_trip, drain) = (
            fields.count("round_trip", 1..=limits::ARQ_COUNT)?.unwrap_or(window),
            fields.count("drain", 1..=limits::ARQ_WINDOW)?,
        );
        Ok(Self {
            protocol,
            frames,
            window,
            round_trip,
            // A slow receiver acknowledges late, and the sender allows for that.
            timeout: fields
                .count("timeout", 1..=limits::ARQ_COUNT)?
                .unwrap_or(round_trip + window * drain.unwrap_or(0)),
            lose: read_list(fields, "lose")?,
            lose_every: fields.count("lose_every", 1..=limits::TRANSMISSIONS)?,
            lose_ack: read_list(fields, "lose_ack")?,
            damage: read_list(fields, "damage")?,
            buffer: fields.count("buffer", 1..=limits::ARQ_WINDOW)?,
            drain,
            naming: fields.choice("acks")?,
        })
    }

    /// Whether the transmission with this number is lost.
    pub(super) fn loses(&self, number: usize) -> bool {
        self.lose.contains(&number)
            || self.lose_every.is_some_and(|every| number.is_multiple_of(every))
    }

    /// How many sequence numbers keep a repeat from being taken for a new frame.
    pub(super) fn sequence_numbers(&self) -> usize {
        match self.protocol {
            Protocol::None => 1,
            Protocol::SelectiveRepeat => 2 * self.window,
            Protocol::StopAndWait | Protocol::GoBackN => self.window + 1,
        }
    }

    pub(super) fn sequence_bits(&self) -> u32 {
        self.sequence_numbers().next_power_of_two().ilog2()
    }

    /// The frames that the receiver is willing to take.
    pub(super) fn receiver_window(&self) -> usize {
        if self.protocol == Protocol::SelectiveRepeat { self.window } else { 1 }
    }
}
