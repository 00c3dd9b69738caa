//! The time-sequence diagram, one row for each event, under the two windows.

use super::windows::{show_windows, window_text};
use crate::maths::arq::receiver::Fate;
use crate::maths::arq::setup::{AckNaming, Protocol, Setup};
use crate::maths::arq::transfer::{Event, Happening, Transfer};
use crate::notation::count;
use crate::trace::{Board, Heading, Method, Region, Role, Stroke};

const HEADING_ROW: usize = 3;
/// Columns between the sender's line and the receiver's.
const SPAN: usize = 19;
/// The step that shows an event: one opening step comes before them all.
pub(super) fn step_of(event: usize) -> usize {
    event + 1
}

struct Diagram<'a> {
    setup: &'a Setup,
    /// The column of the sender's line.
    left: usize,
}

pub(super) fn draw(setup: &Setup, transfer: &Transfer, board: &mut Board) {
    let mut diagram = Diagram { setup, left: 0 };
    diagram.left = window_text(setup, setup.frames.saturating_sub(setup.window) + 1, setup.window)
        .len()
        .max("sender".len())
        + 1;
    board.diagram("Transfer", HEADING_ROW + 1);
    for (row, name) in ["frame", "sender seq", "receiver seq", "slot"].into_iter().enumerate() {
        board.label(row, name);
    }
    board.write_right(HEADING_ROW, diagram.left + 1, "sender", Role::Label);
    board.write(HEADING_ROW, diagram.right(), "receiver", Role::Label);
    let place = show_windows(setup, 1, 1, &[], board);
    board.say(place, 0..HEADING_ROW, opening(setup));
    let mut before: (usize, usize, &[usize]) = (1, 1, &[]);
    for (row, event) in (HEADING_ROW + 1..).zip(&transfer.events) {
        // While a blank is asked, the windows stand as the last event left them.
        if matches!(event.happening, Happening::Sent { .. } | Happening::Timeout { .. }) {
            show_windows(setup, before.0, before.1, before.2, board);
        }
        before = (event.base, event.expected, &event.held);
        diagram.show_event(row, event, board);
    }
}

fn opening(setup: &Setup) -> String {
    let rule = match setup.protocol {
        Protocol::None => {
            return "There is no window and there are no acknowledgements: the sender sends a \
                    frame in every slot, and hopes."
                .into();
        }
        Protocol::StopAndWait => "The sender may have one frame unacknowledged.".into(),
        Protocol::GoBackN => format!(
            "The sender may have {} unacknowledged; the receiver takes only the next in order.",
            count(setup.window, "frame")
        ),
        Protocol::SelectiveRepeat => format!(
            "The sender may have {} unacknowledged, and the receiver keeps as many out of order.",
            count(setup.window, "frame")
        ),
    };
    format!(
        "{rule} The brackets at the top are the two windows, sliding over the sequence numbers; \
         the diagram names frames by their count."
    )
}

impl Diagram<'_> {
    fn right(&self) -> usize {
        self.left + SPAN + 1
    }

    fn ack_name(&self, frame: usize) -> usize {
        frame
            + usize::from(
                self.setup.naming == AckNaming::Next
                    && self.setup.protocol != Protocol::SelectiveRepeat,
            )
    }

    fn show_event(&self, row: usize, event: &Event, board: &mut Board) {
        let (setup, start) = (self.setup, self.left + 1);
        board.label(row, format!("{:>4}", event.slot));
        for line in [self.left, self.right()] {
            board.draw(row, line..line + 1, Stroke::Upright, Role::Rule);
        }
        let arrow = Region::new(row, start, SPAN);
        let caption = match event.happening {
            Happening::Sent { frame, is_repeat, fate, reply } => {
                board.draw(row, start..start + 2, Stroke::Rule, Role::Data);
                let rule = "A frame whose timer ran out goes first. Otherwise it is the next in \
                            turn, if the window allows.";
                let number =
                    board.ask("Which frame is sent in this slot?", rule, Method::COUNT, |board| {
                        board.write(
                            row,
                            start + 3,
                            frame,
                            if is_repeat { Role::Check } else { Role::Data },
                        )
                    });
                let rest = number.end() + 1..arrow.end();
                let (columns, stroke) = match fate {
                    Fate::Lost => {
                        (rest.start..rest.start + rest.len() / 2 + 1, Stroke::Lost(Heading::Right))
                    }
                    Fate::Damaged => (rest, Stroke::Garbled),
                    _ => (rest, Stroke::Arrow(Heading::Right)),
                };
                board.draw(
                    row,
                    columns,
                    stroke,
                    Role::Data.unless_flipped(matches!(fate, Fate::Lost | Fate::Damaged)),
                );
                let (note, role, what) = self.describe(frame, fate, event);
                board.note(row, note, role);
                let reply = reply
                    .map(|frame| format!(" It sends ack {}.", self.ack_name(frame)))
                    .unwrap_or_default();
                format!(
                    "Slot {}: frame {frame} is sent{}. {what}{reply}",
                    event.slot,
                    if is_repeat { " again" } else { "" }
                )
            }
            Happening::Ack { frame, is_lost, is_news } => {
                let (role, end) = (Role::Result.unless_flipped(is_lost), arrow.end());
                let name =
                    board.write_right(row, end - 3, format!("ack {}", self.ack_name(frame)), role);
                let (tip, stroke) = match is_lost {
                    true => (start + SPAN / 3, Stroke::Lost(Heading::Left)),
                    false => (start, Stroke::Arrow(Heading::Left)),
                };
                board.draw(row, tip..name.column - 1, stroke, role);
                board.draw(row, end - 2..end, Stroke::Rule, role);
                let effect = match (is_lost, is_news) {
                    (true, _) => {
                        "should arrive, but it is lost. The sender knows nothing of that".into()
                    }
                    (_, false) => "arrives, but says nothing new".into(),
                    _ if event.base > setup.frames => {
                        "arrives. Every frame is now acknowledged".into()
                    }
                    _ if event.base <= frame => format!(
                        "arrives, but the window cannot slide while frame {} is unacknowledged",
                        event.base
                    ),
                    _ => {
                        format!("arrives, so the sender's window slides on to frame {}", event.base)
                    }
                };
                format!("Slot {}: ack {} {effect}.", event.slot, self.ack_name(frame))
            }
            Happening::Timeout { frame } => {
                let word = board.write(row, start, " timeout ", Role::Bad);
                let rule =
                    "Look for a frame that was sent one timeout ago and has not been acknowledged.";
                board.ask("Which frame's timer runs out?", rule, Method::COUNT, |board| {
                    board.write(row, word.end(), frame, Role::Bad)
                });
                let reaction = if setup.protocol == Protocol::GoBackN {
                    "goes back, to send it and every frame after it again"
                } else {
                    "will send it again"
                };
                format!(
                    "Slot {}: frame {frame} has waited {} with no acknowledgement. The sender \
                     {reaction}.",
                    event.slot,
                    count(setup.timeout, "slot")
                )
            }
            Happening::Drained { frame } => {
                board.write_right(row, start + SPAN, format!("done with {frame} "), Role::Good);
                board.note(row, self.buffer_note(event), Role::Label);
                let ack = if setup.protocol == Protocol::None {
                    ""
                } else {
                    " Only now is it acknowledged, which is what holds the sender back."
                };
                format!(
                    "The receiver has finished with frame {frame}, which frees a place in its \
                     buffer.{ack}"
                )
            }
        };
        board.write_right(
            row,
            self.left - 1,
            window_text(setup, event.base, setup.window),
            Role::Label,
        );
        board.write(
            row,
            self.right() + 2,
            window_text(setup, event.expected, setup.receiver_window()),
            Role::Label,
        );
        show_windows(setup, event.base, event.expected, &event.held, board);
        board.say(arrow, [], caption);
    }

    fn buffer_note(&self, event: &Event) -> String {
        let size = self.setup.buffer.map(|size| format!(" of {size}"));
        format!("buffer {}{}", event.buffered, size.unwrap_or_default())
    }

    /// A transmission's note, the note's role, and its sentence.
    fn describe(&self, frame: usize, fate: Fate, event: &Event) -> (String, Role, String) {
        let expected = event.expected;
        match fate {
            Fate::Lost => (
                "lost".into(),
                Role::Bad,
                "It is lost on the way, so the receiver does nothing.".into(),
            ),
            Fate::Damaged => (
                "bad CRC".into(),
                Role::Bad,
                "It fails its CRC. The receiver cannot trust even its number, and drops it in \
                 silence."
                    .into(),
            ),
            Fate::Accepted { .. } if self.setup.drain.is_some() => (
                self.buffer_note(event),
                Role::Good,
                "It goes into the receiver's buffer, to wait its turn.".into(),
            ),
            Fate::Accepted { through } if through > frame => (
                format!("delivers {frame}-{through}"),
                Role::Good,
                format!(
                    "It fills the gap, so the receiver delivers frames {frame} to {through}, in \
                     order."
                ),
            ),
            Fate::Accepted { .. } => (
                format!("delivers {frame}"),
                Role::Good,
                "The receiver takes it and delivers it.".into(),
            ),
            Fate::Held => (
                format!("holds {frame}"),
                Role::Check,
                format!(
                    "Frame {expected} is still missing, so the receiver holds this one back, \
                     marked *."
                ),
            ),
            Fate::OutOfOrder => (
                "out of order".into(),
                Role::Bad,
                format!("The receiver wants frame {expected}, so it throws this one away."),
            ),
            Fate::Duplicate => (
                "duplicate".into(),
                Role::Check,
                "Its sequence number shows that the receiver has it already, so this copy is \
                 thrown away."
                    .into(),
            ),
            Fate::Overflow => (
                "buffer full".into(),
                Role::Bad,
                "It arrives intact, but the receiver's buffer has no room, so it is dropped."
                    .into(),
            ),
        }
    }
}
