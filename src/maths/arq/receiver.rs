//! The receiver's window and buffer.

use std::collections::{BTreeSet, VecDeque};

use super::setup::{ArqProtocol, Setup};

/// The state of the receiving end of a transfer.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct ArqReceiver {
    /// The first frame that is still missing.
    pub(super) expected: usize,
    /// Frames kept out of order.
    pub(super) held: BTreeSet<usize>,
    /// Frames in order that the application has not finished with.
    pub(super) queue: VecDeque<usize>,
    /// Slots left until it finishes the first of them.
    busy_for: usize,
}

impl ArqReceiver {
    pub(super) fn new() -> Self {
        Self { expected: 1, held: BTreeSet::new(), queue: VecDeque::new(), busy_for: 0 }
    }

    /// Takes an undamaged frame, and returns what becomes of it.
    pub(super) fn receive(&mut self, setup: &Setup, frame: usize) -> Fate {
        if setup.protocol == ArqProtocol::None {
            self.expected = frame;
        }
        // A frame out of order needs room for the missing ones before it too.
        let needs = self.queue.len() + frame.saturating_sub(self.expected) + 1;
        if frame < self.expected || self.held.contains(&frame) {
            return Fate::Duplicate;
        } else if frame >= self.expected + setup.receiver_window() {
            return Fate::OutOfOrder;
        } else if setup.buffer.is_some_and(|buffer| needs > buffer) {
            return Fate::Overflow;
        }
        self.held.insert(frame);
        if self.queue.is_empty() {
            self.busy_for = setup.drain.unwrap_or(0);
        }
        let first = self.expected;
        while self.held.remove(&self.expected) {
            self.queue.push_back(self.expected);
            self.expected += 1;
        }
        if self.expected == first {
            Fate::Held
        } else {
            Fate::Accepted { through: self.expected - 1 }
        }
    }

    /// A frame that the application has just finished with.
    pub(super) fn deliver(&mut self, setup: &Setup) -> Option<usize> {
        let frame = (self.busy_for == 0).then(|| self.queue.pop_front())??;
        self.busy_for = setup.drain.unwrap_or(0);
        Some(frame)
    }

    /// The acknowledgement that answers a frame at once. A slow receiver vouches only for frames
    /// that have left its buffer, which is what holds the sender back.
    pub(super) fn reply(&self, setup: &Setup, frame: usize, fate: Fate) -> Option<usize> {
        let done = self.queue.front().unwrap_or(&self.expected) - 1;
        match (setup.protocol, fate) {
            (ArqProtocol::None, _) | (_, Fate::Lost | Fate::Damaged | Fate::Overflow) => None,
            (_, Fate::Accepted { .. } | Fate::Held) if setup.drain.is_some() => None,
            (ArqProtocol::SelectiveRepeat, _) => {
                Some(frame).filter(|&frame| setup.drain.is_none() || frame <= done)
            }
            _ => Some(done).filter(|&done| done > 0),
        }
    }

    pub(super) fn next_delivery(&self) -> Option<usize> {
        (!self.queue.is_empty()).then_some(self.busy_for)
    }

    pub(super) fn wait(&mut self, slots: usize) {
        self.busy_for = self.busy_for.saturating_sub(slots);
    }
}

/// What becomes of one transmission.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Lost,
    Damaged,
    /// It is in order, and so are the frames held after it up to `through`.
    Accepted {
        through: usize,
    },
    Held,
    OutOfOrder,
    Duplicate,
    Overflow,
}
