//! Which row of the ladder each end of each arrow gets. A slot is two rows, and a long wait fewer.

use std::collections::VecDeque;

use crate::maths::arq::setup::{ArqProtocol, Setup};
use crate::maths::arq::transfer::{ArqEvent, ArqEventKind};

const MOST_ROWS_OF_WAITING: usize = 4;

/// The rows of one event, at each end of the link.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct EventRows {
    pub(super) sender: usize,
    pub(super) receiver: usize,
}

/// Two things in the same lane cannot share a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lane {
    AckArrives,
    Sender,
    Receiver,
}

/// The rows of each event, from `top` down.
pub(super) fn schedule(setup: &Setup, events: &[ArqEvent], top: usize) -> Vec<EventRows> {
    // Times count half slots, so that the way there is a whole number of them.
    let mut ends: Vec<(usize, Lane, usize)> = Vec::new();
    for (index, event) in events.iter().enumerate() {
        let now = 2 * event.slot;
        let arrival = 2 * event.slot + setup.round_trip;
        match event.happening {
            ArqEventKind::Sent { .. } => {
                ends.extend([(now, Lane::Sender, index), (arrival, Lane::Receiver, index)])
            }
            ArqEventKind::Ack { .. } => ends.push((now, Lane::AckArrives, index)),
            ArqEventKind::Timeout { .. } => ends.push((now.saturating_sub(1), Lane::Sender, index)),
            ArqEventKind::Drained { .. } => ends.push((arrival, Lane::Receiver, index)),
        }
    }
    ends.sort_unstable();
    let mut rows = vec![EventRows::default(); events.len()];
    let mut row = top;
    let mut before: Option<(usize, Lane)> = None;
    for (time, lane, index) in ends {
        row += before.map_or(0, |(earlier, its_lane)| match time - earlier {
            0 => usize::from(lane == its_lane),
            wait => wait.min(MOST_ROWS_OF_WAITING),
        });
        *(if lane == Lane::Receiver {
            &mut rows[index].receiver
        } else {
            &mut rows[index].sender
        }) = row;
        before = Some((time, lane));
    }
    // Acknowledgements arrive in the order in which they left.
    let mut departures = VecDeque::new();
    for (event, rows) in events.iter().zip(&mut rows) {
        match event.happening {
            ArqEventKind::Sent { reply: Some(_), .. } => departures.push_back(rows.receiver),
            ArqEventKind::Drained { .. } if setup.protocol != ArqProtocol::None => {
                departures.push_back(rows.receiver)
            }
            ArqEventKind::Ack { .. } => {
                rows.receiver = departures.pop_front().unwrap_or(rows.sender)
            }
            _ => {}
        }
    }
    rows
}
