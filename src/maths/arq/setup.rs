//! The protocol, its timing and the losses that a transfer will meet.

use std::collections::BTreeSet;

use crate::notation::choice;

choice! {
    /// The protocol by which lost frames are sent again.
    pub(crate) enum ArqProtocol {
        StopAndWait = "stop-and-wait",
        GoBackN = "go-back-n",
        SelectiveRepeat = "selective-repeat",
        None = "none",
    }
}

choice! {
    /// Whether an acknowledgement names the frame that was received or the one expected next.
    pub(crate) enum AckNaming { Received = "received", Next = "next" }
}

/// Everything that decides a transfer. Frames and transmissions count from 1, and slots from 0.
#[derive(Debug, Clone)]
pub(crate) struct Setup {
    pub(crate) protocol: ArqProtocol,
    pub(crate) frames: usize,
    pub(crate) window: usize,
    pub(crate) round_trip: usize,
    pub(crate) timeout: usize,
    pub(crate) lose: BTreeSet<usize>,
    pub(crate) lose_every: Option<usize>,
    pub(crate) lose_ack: BTreeSet<usize>,
    pub(crate) damage: BTreeSet<usize>,
    pub(crate) buffer: Option<usize>,
    pub(crate) drain: Option<usize>,
    pub(crate) naming: AckNaming,
}

impl Setup {
    /// Whether the transmission with this number is lost.
    pub(crate) fn loses(&self, number: usize) -> bool {
        self.lose.contains(&number)
            || self.lose_every.is_some_and(|every| number.is_multiple_of(every))
    }

    /// How many sequence numbers keep a repeat from being taken for a new frame.
    pub(crate) fn sequence_numbers(&self) -> usize {
        match self.protocol {
            ArqProtocol::None => 1,
            ArqProtocol::SelectiveRepeat => 2 * self.window,
            ArqProtocol::StopAndWait | ArqProtocol::GoBackN => self.window + 1,
        }
    }

    pub(crate) fn sequence_bits(&self) -> u32 {
        self.sequence_numbers().next_power_of_two().ilog2()
    }

    /// The frames that the receiver is willing to take.
    pub(crate) fn receiver_window(&self) -> usize {
        if self.protocol == ArqProtocol::SelectiveRepeat { self.window } else { 1 }
    }
}
