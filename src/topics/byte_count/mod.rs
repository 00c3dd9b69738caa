//! Framing by a count at the start of each frame.

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Message, Mistake, Question, Shape, Statement,
    Strip, Task, Warnings, Watch, arrive,
};
use crate::figures::staircase::{Piece, Staircase, Token, output};
use crate::limits;
use crate::maths::verdict::Verdict;
use crate::notation::{
    Bits, Choice, Reading, choice, count, doubt_hex, hex, plain, read_bytes_or_octets, refuse,
    spaced_hex,
};
use crate::trace::{Answer, Board, Form, Role};

pub(super) static KIND: Kind = Kind {
    name: "byte-count",
    aliases: &[],
    title: "Byte count",
    summary: "Each frame starts with its length, and one bad count derails the rest",
    group: Group::Link,
    is_done_by_hand: true,
    fields: &[
        Field::new(
            "frames",
            Shape::Arguments,
            "Each frame's hex bytes, with commas between frames; with receiver, the stream",
        ),
        Field::choice::<Counting>("count", "Whether the count includes its own byte").convention(),
        Field::RECEIVER,
        Field::HEX,
        Field::TEXT,
    ],
    example: &[("frames", "01020304, 05060708, 0900010203")],
    file_format: None,
    read,
    random,
};

choice! {
    enum Counting { Inclusive = "inclusive", Exclusive = "exclusive" }
}

impl Counting {
    /// What the count byte adds to the count.
    fn own(self) -> usize {
        usize::from(self == Self::Inclusive)
    }

    fn other(self) -> Self {
        if self == Self::Inclusive { Self::Exclusive } else { Self::Inclusive }
    }

    /// A frame that is too long wraps round, which only a wrong method can meet.
    fn stream(self, frames: &[Vec<u8>]) -> Vec<u8> {
        frames
            .iter()
            .flat_map(|frame| [&[(frame.len() + self.own()) as u8], frame.as_slice()].concat())
            .collect()
    }

    /// The whole frames, and where the stream stops making sense, if it does.
    fn split(self, stream: &[u8]) -> (Vec<Vec<u8>>, Option<usize>) {
        let (mut frames, mut at) = (Vec::new(), 0);
        while let Some(&count) = stream.get(at) {
            let Some(frame) = usize::from(count)
                .checked_sub(self.own())
                .and_then(|length| stream.get(at + 1..=at + length))
            else {
                return (frames, Some(at));
            };
            frames.push(frame.to_vec());
            at += frame.len() + 1;
        }
        (frames, None)
    }
}

#[derive(Debug)]
enum Input {
    Frames(Vec<Vec<u8>>),
    Stream(Vec<u8>),
}

#[derive(Debug)]
struct ByteCount {
    counting: Counting,
    input: Input,
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let counting: Counting = fields.choice("count")?;
    let example = "frames in hex, such as 0102, 030405";
    if fields.flag("receiver")? {
        let stream = match fields.message("frames", example)? {
            Message::Typed(typed) => {
                read_frame(typed, warnings).map_err(|error| error.in_field("frames"))?
            }
            Message::Bytes(bytes) => bytes,
        };
        return Ok(Box::new(ByteCount { counting, input: Input::Stream(stream) }));
    }
    let longest = usize::from(u8::MAX) - counting.own();
    let frames = match fields.message("frames", example)? {
        Message::Typed(typed) => {
            read_frames(typed, warnings).map_err(|error| error.in_field("frames"))?
        }
        Message::Bytes(bytes) => bytes.chunks(longest).map(<[u8]>::to_vec).collect(),
    };
    if let Some(frame) = frames.iter().find(|frame| frame.len() > longest) {
        refuse!(
            field = "frames",
            "a frame of {} bytes is over the limit of {longest}, which is all that one count byte \
             can hold. Split it.",
            frame.len()
        );
    }
    if frames.is_empty() || frames.iter().map(Vec::len).sum::<usize>() > limits::MESSAGE_BYTES {
        refuse!(
            field = "frames",
            "the limits are 1 to {} bytes in all. Type {example}.",
            limits::MESSAGE_BYTES
        );
    }
    Ok(Box::new(ByteCount { counting, input: Input::Frames(frames) }))
}

/// Commas separate frames, unless semicolons do.
fn read_frames(typed: &str, warnings: &mut Warnings) -> Reading<Vec<Vec<u8>>> {
    // As many frames of one byte are more likely to be one frame that the shell has split.
    const MANY: usize = 3;
    let text = plain(typed);
    let has_own_separator = text.contains([';', '|']);
    let separators: &[char] = if has_own_separator { &[';', '|', '\n'] } else { &[',', '\n'] };
    let typed_frames = text.split(separators).filter(|frame| !frame.trim().is_empty());
    let frames: Vec<Vec<u8>> =
        typed_frames.map(|frame| read_frame(frame, warnings)).collect::<Reading<_>>()?;
    if !has_own_separator && frames.len() >= MANY && frames.iter().all(|frame| frame.len() == 1) {
        let doubt = "each byte is read as a frame of its own. For one frame, put quotes around \
                     them, with spaces between; semicolons keep them apart.";
        warnings.doubt("frames", doubt);
    }
    Ok(frames)
}

fn read_frame(typed: &str, warnings: &mut Warnings) -> Reading<Vec<u8>> {
    let bytes = read_bytes_or_octets(typed)?;
    if let Some(doubt) = doubt_hex(typed, &bytes).filter(|_| warnings.0.is_empty()) {
        warnings.doubt("frames", doubt);
    }
    Ok(bytes)
}

/// The cases: two senders, a clean stream, and a stream with a damaged count.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let counting: Counting = draw.conventions.choice("count")?;
    let frames: Vec<Vec<u8>> = (0..draw.size([2..=2, 3..=3, 4..=4]))
        .map(|_| (0..draw.dice.within(1..=4)).map(|_| draw.dice.within(1..=9) as u8).collect())
        .collect();
    if draw.case < 2 {
        return Ok(draw.draft([("frames", spell(&frames))], &["stream"]));
    }
    let mut stream = counting.stream(&frames);
    stream[0] += u8::from(draw.case == 3);
    Ok(draw.draft([("frames", spaced_hex(&stream))], &["frames", "verdict"]).received())
}

fn spell(frames: &[Vec<u8>]) -> String {
    frames.iter().map(|frame| spaced_hex(frame)).collect::<Vec<_>>().join(", ")
}

fn tokens(bytes: &[u8], role: Role) -> Vec<Token> {
    bytes.iter().map(|&byte| (hex(&[byte]), role)).collect()
}

/// The frames with a bar after each but the last.
fn barred(frames: &[Vec<u8>]) -> Vec<Token> {
    frames
        .iter()
        .map(|frame| tokens(frame, Role::Data))
        .collect::<Vec<_>>()
        .join(&("|".into(), Role::Rule))
}

fn frames_answer(frames: &[Vec<u8>]) -> Answer {
    Answer::list("frames", frames.iter().map(|frame| hex(frame)), Form::Sequence(&Form::Bytes))
}

fn stream_answer(stream: &[u8]) -> Answer {
    Answer::new("stream", hex(stream), Form::Bytes)
}

impl ByteCount {
    fn stream(&self) -> Vec<u8> {
        match &self.input {
            Input::Frames(frames) => self.counting.stream(frames),
            Input::Stream(stream) => stream.clone(),
        }
    }

    fn send(&self, frames: &[Vec<u8>], board: &mut Board) -> Vec<Answer> {
        let own = if self.counting == Counting::Inclusive {
            " The count includes itself, so it"
        } else {
            " The count"
        };
        let mut start = 0;
        let piece = |(number, frame): (usize, &Vec<u8>)| {
            let (input, length) = (start..start + frame.len(), frame.len() + self.counting.own());
            start += frame.len() + 1;
            let caption = format!(
                "Frame {number} has {}.{own} is {length}: {length:02X} in hex.",
                count(frame.len(), "byte")
            );
            Piece {
                input,
                output: [tokens(&[length as u8], Role::Check), tokens(frame, Role::Data)].concat(),
                caption,
            }
        };
        let pieces: Vec<Piece> = (1..).zip(frames).map(piece).collect();
        let (written, mut damaged) = (output(&pieces), self.stream());
        let mut stairs = Staircase::start(
            board,
            false,
            &barred(frames),
            " ",
            "On the wire, frames follow each other with no gap. So each starts with a byte that \
             says how long it is."
                .into(),
        );
        stairs.descend(
            pieces,
            Form::Bytes,
            "What is sent for the marked frame?",
            "Write the count as one hex byte, and then the frame's own bytes.",
        );
        let place = stairs.line("stream", &written);
        damaged[0] ^= 2;
        board.link(
            KIND.name,
            vec![
                ("frames", spaced_hex(&damaged)),
                ("count", self.counting.name().into()),
                ("receiver", "true".into()),
            ],
        );
        board.say(
            place,
            [],
            format!(
                "Nothing but its place marks a byte as a count. If the first arrived as {:02X}, \
                 the receiver would look for the next in the wrong place, and might never find \
                 the true frames again.",
                damaged[0]
            ),
        );
        vec![stream_answer(&self.stream())]
    }

    fn receive(&self, stream: &[u8], board: &mut Board) -> Vec<Answer> {
        let (frames, fault) = self.counting.split(stream);
        let mut start = 0;
        let piece = |frame: &Vec<u8>| {
            let input = start..start + frame.len() + 1;
            let caption = format!(
                "Byte {} is taken as a count: {:02X}. That leaves {} of data, and the byte after \
                 that must be the next count.",
                start + 1,
                stream[start],
                count(frame.len(), "byte")
            );
            start = input.end;
            Piece { input, output: tokens(frame, Role::Data), caption }
        };
        let mut pieces: Vec<Piece> = frames.iter().map(piece).collect();
        pieces.extend(fault.map(|at| {
            let what = match stream[at] {
                0 => "A count that includes itself cannot be zero".into(),
                _ => {
                    format!("The stream has only {} after it", count(stream.len() - at - 1, "byte"))
                }
            };
            let caption = format!(
                "Byte {} is taken as a count: {:02X}. {what}. This count or any before it may be \
                 damaged, and nothing shows where the true frames start.",
                at + 1,
                stream[at]
            );
            Piece { input: at..stream.len(), output: Vec::new(), caption }
        }));
        let mut stairs = Staircase::start(
            board,
            true,
            &tokens(stream, Role::Data),
            " ",
            "The first byte is a count. Each count leads to the next, and the receiver has \
             nothing else to go by."
                .into(),
        );
        stairs.descend(
            pieces,
            Form::Bytes,
            "What data does the marked frame hold?",
            "Leave out the count byte, and copy the rest.",
        );
        let verdict = Verdict::of_test(fault.is_none());
        stairs.conclude("frames", &barred(&frames), verdict);
        vec![frames_answer(&frames), verdict.detecting()]
    }
}

impl Task for ByteCount {
    fn statement(&self) -> Statement {
        let (side, instruction, given, questions) = match &self.input {
            Input::Frames(frames) => (
                "sender",
                "Send these frames, each with its count.",
                Fact::new("frames", spell(frames)),
                Question::list(&[("stream", "What is the stream of bytes?")]),
            ),
            Input::Stream(stream) => (
                "receiver",
                "This stream has arrived. Split it into frames.",
                Fact::new("received", spaced_hex(stream)),
                Question::list(&[
                    ("frames", "What are the whole frames, without their counts?"),
                    ("verdict", "What is the verdict?"),
                ]),
            ),
        };
        let convention = if self.counting == Counting::Inclusive {
            "the count includes itself"
        } else {
            "the count leaves itself out"
        };
        Statement {
            title: format!("Byte count: {side}"),
            instruction: instruction.into(),
            givens: vec![given],
            conventions: vec![convention.into()],
            main: questions[0].name.clone(),
            questions,
        }
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        match &self.input {
            Input::Frames(frames) => self.send(frames, board),
            Input::Stream(stream) => self.receive(stream, board),
        }
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let other = self.counting.other();
        let feedback = format!(
            "That would be right with an {} count, but here it is {}: see whether the count byte \
             counts itself.",
            other.name(),
            self.counting.name()
        );
        match &self.input {
            Input::Frames(frames) => {
                vec![Mistake::new(
                    "other-count",
                    feedback,
                    vec![stream_answer(&other.stream(frames))],
                )]
            }
            Input::Stream(stream) => {
                let with_counts: Vec<Vec<u8>> = self
                    .counting
                    .split(stream)
                    .0
                    .into_iter()
                    .map(|frame| self.counting.stream(&[frame]))
                    .collect();
                vec![
                    Mistake::new(
                        "other-count",
                        feedback,
                        vec![frames_answer(&other.split(stream).0)],
                    ),
                    Mistake::new(
                        "counts-left-in",
                        "Your frames end in the right places, but each still starts with its \
                         count, which is not data.",
                        vec![frames_answer(&with_counts)],
                    ),
                ]
            }
        }
    }

    fn strip(&self) -> Option<Strip> {
        Some(Strip::of_bits(&Bits::from_bytes(&self.stream()), 8, |_| Role::Data))
    }

    fn tamper(&self, fields: &mut Fields, cell: Option<usize>) {
        arrive(fields, "frames", &self.stream(), cell);
    }
}
