//! Takes one packet out of what a user brings: a dump, an export of several, a capture file, or
//! the packet's own bytes.

use super::capture::{self, Frame};
use super::recognise::FirstHeader;
use crate::engine::{Field, Fields, MainInput};
use crate::limits;
use crate::notation::{
    FIELD, Keyword, ParseResult, as_text, count, hex, read_byte_strings, refuse,
};

/// A packet's bytes, and where they start if their source says so.
pub(super) type Found = (Vec<u8>, FirstHeader);

pub(super) fn read(fields: &Fields) -> ParseResult<Found> {
    let (bytes, start) = match fields.message("dump", "a packet in hex, such as 4500 001F ...")? {
        MainInput::Typed(typed) => from_text(typed, fields),
        MainInput::Bytes(bytes) => from_bytes(&bytes, fields),
    }
    .map_err(|error| error.in_field("dump"))?;
    let given: FirstHeader = fields.choice("starts_at")?;
    Ok((bytes, if given == FirstHeader::Auto { start } else { given }))
}

/// A capture may be far larger than a field, so only the packet wanted is kept.
pub(super) fn open_file(contents: &[u8], fields: &mut Fields) -> ParseResult<()> {
    let (bytes, start) = from_bytes(contents, fields)?;
    fields.set(Field::HEX.name, hex(&bytes));
    fields.set("number", "");
    if start != FirstHeader::Auto && fields.get("starts_at").is_none() {
        fields.set("starts_at", start.name());
    }
    Ok(())
}

/// Finds the packet in a file's bytes. No packet is all printable, so a file of text must be a
/// dump.
fn from_bytes(bytes: &[u8], fields: &Fields) -> ParseResult<Found> {
    if let Some(mut frames) = capture::frames(bytes) {
        // With one packet among other records, there is nothing to choose.
        let is_packet = |frame: &ParseResult<Frame<'_>>| frame.as_ref().is_ok_and(Frame::is_packet);
        let is_only_one = frames.iter().filter(|frame| is_packet(frame)).count() == 1;
        if is_only_one && fields.get("number").is_none() && frames.iter().all(Result::is_ok) {
            frames.retain(is_packet);
        }
        return choose(frames, fields)?.without_other_link();
    }
    match as_text(bytes) {
        Some(text) => from_text(&text, fields),
        None if bytes.starts_with(&[0x1F, 0x8B]) => {
            refuse!("this is compressed with gzip. Unpack it first.")
        }
        None if bytes.len() > limits::MESSAGE_BYTES => {
            refuse!("this is no pcap or pcapng file, no dump, and too long for one packet.")
        }
        None => Ok((choose(vec![Ok(bytes.to_vec())], fields)?, FirstHeader::Auto)),
    }
}

/// Finds the packet in a dump. A filtered export keeps the numbers that its frames had in the
/// capture.
fn from_text(text: &str, fields: &Fields) -> ParseResult<Found> {
    let packets = read_byte_strings(text);
    let label = |line: &str| line.strip_prefix("Frame ")?.split_once(':')?.0.parse().ok();
    let labels: Vec<usize> = text.lines().filter_map(label).collect();
    let bytes = if labels.len() == packets.len() && labels.is_sorted_by(|a, b| a < b) {
        choose_among(labels.into_iter().zip(packets).collect(), fields)?
    } else {
        choose(packets, fields)?
    };
    Ok((bytes, FirstHeader::Auto))
}

fn choose<T>(packets: Vec<ParseResult<T>>, fields: &Fields) -> ParseResult<T> {
    choose_among((1..).zip(packets).collect(), fields)
}

fn choose_among<T>(packets: Vec<(usize, ParseResult<T>)>, fields: &Fields) -> ParseResult<T> {
    let (Some(&(first, _)), Some(&(last, _))) = (packets.first(), packets.last()) else {
        refuse!("this capture holds no packets.")
    };
    let total = count(packets.len(), "packet");
    let wanted = match fields.count("number", 1..=limits::CAPTURE_BYTES)? {
        None if packets.len() > 1 => {
            refuse!("this holds {total}. Choose one with {FIELD}number, from {first} to {last}.")
        }
        number => number.unwrap_or(first),
    };
    match packets.into_iter().find(|(number, _)| *number == wanted) {
        Some((_, packet)) => packet,
        None => refuse!(
            field = "number",
            "there is no packet {wanted}: this holds {total}, numbered from {first} to {last}."
        ),
    }
}
