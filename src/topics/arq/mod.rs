//! Retransmission and flow control: stop-and-wait, go-back-N and selective repeat.

mod diagram;
mod receiver;
mod sender;
mod setup;
mod summary;
mod transfer;

use std::collections::BTreeSet;

use setup::{AckNaming, Protocol, Setup};
use transfer::{Ending, Fate, Transfer};

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Level, Mistake, Question, Shape, Statement,
    Strip, StripCell, Task, Warnings, Watch,
};
use crate::limits;
use crate::notation::{Choice, Reading, count, refuse};
use crate::trace::{Answer, Board, Form, Role};

pub(super) static KIND: Kind = Kind {
    name: "arq",
    aliases: &[],
    title: "Retransmission",
    summary: "Timeouts, acknowledgements and sliding windows",
    group: Group::Link,
    is_done_by_hand: true,
    fields: &[
        Field::choice::<Protocol>(
            "protocol",
            "With none, there is no window and nothing is acknowledged",
        ),
        Field::new("frames", Shape::Value("N"), "How many frames to send; 6 unless given"),
        Field::new(
            "window",
            Shape::Value("N"),
            "How many frames may be unacknowledged; 4 unless given",
        ),
        Field::new(
            "round_trip",
            Shape::Value("SLOTS"),
            "From a frame's start to its acknowledgement; the window unless given",
        ),
        Field::new(
            "timeout",
            Shape::Value("SLOTS"),
            "How long the sender waits; the round trip unless given",
        ),
        Field::new(
            "lose",
            Shape::Values("LIST"),
            "Transmissions that are lost, counting repeats, such as 2,5",
        ),
        Field::new("lose_every", Shape::Value("N"), "Every Nth transmission is lost"),
        Field::new(
            "lose_ack",
            Shape::Values("LIST"),
            "Acknowledgements that are lost, in the order they are sent",
        ),
        Field::new("damage", Shape::Values("LIST"), "Transmissions that arrive with a bad CRC"),
        Field::new("buffer", Shape::Value("FRAMES"), "How many frames the receiver can hold"),
        Field::new(
            "drain",
            Shape::Value("SLOTS"),
            "A slow receiver: the slots that it needs for each frame",
        ),
        Field::choice::<AckNaming>(
            "acks",
            "Whether an acknowledgement names the frame received or the next one wanted",
        )
        .view(),
    ],
    example: &[("protocol", "go-back-n"), ("frames", "6"), ("window", "3"), ("lose", "2")],
    file_format: None,
    read,
    random,
};

#[derive(Debug)]
struct Arq {
    setup: Setup,
    transfer: Transfer,
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let setup = Setup::read(fields)?;
    let transfer = transfer::run(&setup);
    if transfer.ending == Ending::TooLong {
        refuse!(
            field = "frames",
            "this transfer is over the limit of {} transmissions. Send fewer frames, or lose \
             fewer.",
            limits::TRANSMISSIONS
        );
    }
    warn_of_unused(&setup, &transfer, warnings);
    Ok(Box::new(Arq { setup, transfer }))
}

fn warn_of_unused(setup: &Setup, transfer: &Transfer, warnings: &mut Warnings) {
    if setup.protocol == Protocol::None {
        for field in ["round_trip", "timeout", "acks"] {
            warnings.unused(field, "nothing is acknowledged under this protocol");
        }
    }
    if setup.protocol == Protocol::SelectiveRepeat && setup.naming == AckNaming::Next {
        warnings.unused("acks", "selective repeat names each frame that it has received");
    }
    if setup.drain.is_none() && setup.buffer >= Some(setup.receiver_window()) {
        warnings.unused("buffer", "only a slow receiver fills it. Add --drain");
    }
    let sent = transfer.transmissions().count();
    for (field, last, total, noun) in [
        ("lose", setup.lose.last(), sent, "transmission"),
        ("lose_every", setup.lose_every.as_ref(), sent, "transmission"),
        ("damage", setup.damage.last(), sent, "transmission"),
        ("lose_ack", setup.lose_ack.last(), transfer.acks_sent, "acknowledgement"),
    ] {
        if let Some(last) = last.filter(|&&last| last > total) {
            let total = count(total, noun);
            warnings.doubt(field, format!("{last} is never reached: this transfer has {total}."));
        }
    }
    if let Some(both) = setup.damage.iter().find(|&&number| setup.loses(number)) {
        warnings.doubt("damage", format!("transmission {both} is lost, so it is never damaged."));
    }
}

/// The cases: stop-and-wait with a lost ack, go-back-N, selective repeat, sequence bits.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let frames = draw.size([4..=6, 6..=9, 9..=12]);
    let (lost, window) = (draw.dice.within(2..=frames), draw.dice.within(2..=4 + draw.stretch));
    let second = if draw.level == Level::Easy {
        String::new()
    } else {
        format!(", {}", draw.dice.within(lost + 1..=frames + 1))
    };
    let (frames, lose) = (("frames", frames.to_string()), ("lose", format!("{lost}{second}")));
    let windowed = |protocol: Protocol, window: usize| {
        [
            ("protocol", protocol.name().to_owned()),
            ("window", window.to_string()),
            frames.clone(),
            lose.clone(),
        ]
    };
    Ok(match draw.case {
        0 => draw.draft(
            [frames.clone(), ("lose_ack", lose.1.clone()), ("round_trip", window.to_string())],
            &["order"],
        ),
        1 => draw.draft(windowed(Protocol::GoBackN, window), &["order", "transmissions"]),
        2 => draw.draft(windowed(Protocol::SelectiveRepeat, window), &["order", "transmissions"]),
        _ => {
            let fields = windowed(
                draw.dice.pick(&[Protocol::GoBackN, Protocol::SelectiveRepeat]),
                draw.dice.within(2..=16),
            );
            draw.draft(fields, &["sequence_bits"])
        }
    })
}

impl Setup {
    fn answers(&self, transfer: &Transfer) -> Vec<Answer> {
        let order: Vec<usize> = transfer.transmissions().map(|(_, frame, _)| frame).collect();
        vec![
            Answer::count(
                "transmissions",
                if transfer.ending == Ending::Done {
                    order.len().to_string()
                } else {
                    "infinite".into()
                },
            ),
            Answer::list("order", order, Form::Sequence(&Form::Count)),
            Answer::count("sequence_bits", self.sequence_bits()),
            Answer::count("delivered", transfer.delivered.len()),
        ]
    }
}

impl Task for Arq {
    fn statement(&self) -> Statement {
        let setup = &self.setup;
        let mut givens = vec![Fact::new("frames", setup.frames)];
        let list = |numbers: &BTreeSet<usize>| {
            (!numbers.is_empty())
                .then(|| numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(","))
        };
        let optional = [
            ("lose", list(&setup.lose)),
            ("lose every", setup.lose_every.map(|every| every.to_string())),
            ("lose ack", list(&setup.lose_ack)),
            ("damage", list(&setup.damage)),
            ("buffer", setup.buffer.map(|frames| count(frames, "frame"))),
            ("each takes", setup.drain.map(|slots| count(slots, "slot"))),
        ];
        givens
            .extend(optional.into_iter().filter_map(|(name, value)| Some(Fact::new(name, value?))));
        let conventions = match setup.protocol {
            Protocol::None => vec!["no window, no acknowledgements".into()],
            protocol => vec![
                protocol.name().replace("-n", "-N"),
                format!("window {}", setup.window),
                format!("round trip {}", setup.round_trip),
                format!("timeout {}", setup.timeout),
                if setup.naming == AckNaming::Next && setup.protocol != Protocol::SelectiveRepeat {
                    "ack = next frame"
                } else {
                    "ack = last frame"
                }
                .into(),
            ],
        };
        Statement {
            title: "Retransmission".into(),
            instruction: "Frames count from 1, and one is sent in each slot. Losses are numbered \
                          by transmission, repeats included. Follow the transfer to its end."
                .into(),
            givens,
            conventions,
            questions: Question::list(&[
                ("transmissions", "How many transmissions are there in all?"),
                ("order", "Which frames are sent, in order?"),
                ("sequence_bits", "How many bits must a sequence number have?"),
                ("delivered", "How many frames are delivered?"),
            ]),
            main: "transmissions".into(),
        }
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        diagram::draw(&self.setup, &self.transfer, board);
        summary::draw(&self.setup, &self.transfer, board);
        self.setup.answers(&self.transfer)
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let setup = &self.setup;
        let under = |changed: Setup| changed.answers(&transfer::run(&changed));
        let arrived: Vec<usize> = self
            .transfer
            .transmissions()
            .filter(|(.., fate)| *fate != Fate::Lost)
            .map(|(_, frame, _)| frame)
            .collect();
        let repeats = self.transfer.transmissions().count().saturating_sub(setup.frames);
        let mut mistakes = vec![
            Mistake::new(
                "lost-not-counted",
                "You left out the transmissions that were lost. They were sent all the same.",
                vec![
                    Answer::count("transmissions", arrived.len()),
                    Answer::list("order", arrived, Form::Sequence(&Form::Count)),
                ],
            ),
            Mistake::new(
                "only-repeats-counted",
                "That counts only the repeats. The first sending of each frame is a transmission \
                 too.",
                vec![Answer::count("transmissions", repeats)],
            ),
            Mistake::new(
                "window-fills-the-numbers",
                "With only as many numbers as the window, a repeated window would look like a new \
                 one. The sender's and the receiver's windows together must fit.",
                vec![Answer::count("sequence_bits", setup.window.next_power_of_two().ilog2())],
            ),
        ];
        let from_zero = self.transfer.transmissions().map(|(_, frame, _)| frame - 1);
        mistakes.push(Mistake::new(
            "counted-from-zero",
            "Your story is right, but here the first frame is number 1.",
            vec![Answer::list("order", from_zero, Form::Sequence(&Form::Count))],
        ));
        let other = match setup.protocol {
            Protocol::GoBackN => Some((
                Protocol::SelectiveRepeat,
                "That is what selective repeat would do. A go-back-N receiver keeps nothing out \
                 of order, so everything from the lost frame on is sent again.",
            )),
            Protocol::SelectiveRepeat => Some((
                Protocol::GoBackN,
                "That is what go-back-N would do. A selective-repeat receiver has a window too, \
                 and keeps the frames that come after a gap.",
            )),
            _ => None,
        };
        mistakes.extend(other.map(|(protocol, feedback)| {
            Mistake::new("other-protocol", feedback, under(Setup { protocol, ..setup.clone() }))
        }));
        if !setup.lose_ack.is_empty() {
            mistakes.push(Mistake::new(
                "lost-ack-ignored",
                "The frame arrived, but the sender cannot know that without its acknowledgement. \
                 Follow its timer.",
                under(Setup { lose_ack: BTreeSet::new(), ..setup.clone() }),
            ));
        }
        mistakes
    }

    fn follow(&self, name: &str, value: &str) -> Vec<Answer> {
        Vec::from_iter(
            (name == "order").then(|| Answer::count("transmissions", value.split(',').count())),
        )
    }

    fn weight(&self) -> usize {
        size_of_val(self.transfer.events.as_slice())
    }

    fn strip(&self) -> Option<Strip> {
        let cell = |(number, (event, frame, fate)): (usize, (usize, usize, Fate))| StripCell {
            number,
            text: frame.to_string().into(),
            role: Role::Data.unless_flipped(matches!(fate, Fate::Lost | Fate::Damaged)),
            step: Some(diagram::step_of(event)),
        };
        Some(Strip {
            verb: "Lose transmission".into(),
            results: &["transmissions"],
            cells: (1..).zip(self.transfer.transmissions()).map(cell).collect(),
            group: usize::MAX,
        })
    }

    fn tamper(&self, fields: &mut Fields, cell: Option<usize>) {
        let Some(number) = cell.map(|index| index + 1) else { return };
        let (mut lose, mut damage) = (self.setup.lose.clone(), self.setup.damage.clone());
        // Saving one of a periodic loss turns the others so far into a list.
        if let Some(every) = self.setup.lose_every.filter(|&every| number.is_multiple_of(every)) {
            lose.extend((every..=self.transfer.transmissions().count()).step_by(every));
            fields.set("lose_every", "");
        }
        if !(lose.remove(&number) | damage.remove(&number)) {
            lose.insert(number);
        }
        for (name, numbers) in [("lose", lose), ("damage", damage)] {
            fields.set(name, numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(", "));
        }
    }
}

#[cfg(test)]
mod tests;
