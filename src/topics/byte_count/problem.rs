//! Some frames or a stream, as they were read.

use crate::engine::{Fields, Message, Task, Warnings};
use crate::limits;
use crate::maths::byte_count::Counting;
use crate::notation::{Reading, doubt_hex, hex, plain, read_bytes_or_octets, refuse, spaced_hex};
use crate::trace::{Answer, Form};

#[derive(Debug)]
pub(super) enum Input {
    Frames(Vec<Vec<u8>>),
    Stream(Vec<u8>),
}

#[derive(Debug)]
pub(super) struct ByteCount {
    pub(super) counting: Counting,
    pub(super) input: Input,
}

pub(super) fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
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
    if let Some(warning) = warnings.0.first_mut() {
        let in_bits: Vec<String> =
            text.split(separators).map(|frame| format!("0b{}", frame.trim())).collect();
        warning.or(&[("frames", &in_bits.join(";"))]);
    }
    if !has_own_separator && frames.len() >= MANY && frames.iter().all(|frame| frame.len() == 1) {
        let doubt = "each byte is read as a frame of its own. For one frame, put quotes around \
                     them, with spaces between; semicolons keep them apart.";
        warnings.doubt("frames", doubt).or(&[("frames", &text.replace(',', " "))]);
    }
    Ok(frames)
}

fn read_frame(typed: &str, warnings: &mut Warnings) -> Reading<Vec<u8>> {
    let bytes = read_bytes_or_octets(typed)?;
    if let Some((doubt, _)) = doubt_hex(typed, &bytes).filter(|_| warnings.0.is_empty()) {
        warnings.doubt("frames", doubt);
    }
    Ok(bytes)
}

pub(super) fn spell(frames: &[Vec<u8>]) -> String {
    frames.iter().map(|frame| spaced_hex(frame)).collect::<Vec<_>>().join(", ")
}

pub(super) fn frames_answer(frames: &[Vec<u8>]) -> Answer {
    Answer::list("frames", frames.iter().map(|frame| hex(frame)), Form::Sequence(&Form::Bytes))
}

pub(super) fn stream_answer(stream: &[u8]) -> Answer {
    Answer::new("stream", hex(stream), Form::Bytes)
}

impl ByteCount {
    pub(super) fn stream(&self) -> Vec<u8> {
        match &self.input {
            Input::Frames(frames) => self.counting.stream(frames),
            Input::Stream(stream) => stream.clone(),
        }
    }
}
