//! Takes one packet out of what a user brings: a dump, an export of several, a capture file, or
//! the packet's own bytes.

use super::capture;
use super::recognise::Start;
use crate::engine::{Field, Fields, Message};
use crate::limits;
use crate::notation::{Choice, FIELD, Reading, as_text, count, hex, read_byte_strings, refuse};

/// A packet's bytes, and where they start if their source says so.
pub(super) type Found = (Vec<u8>, Start);

pub(super) fn read(fields: &Fields) -> Reading<Found> {
    let (bytes, start) = match fields.message("dump", "a packet in hex, such as 4500 001F ...")? {
        Message::Typed(typed) => from_text(typed, fields),
        Message::Bytes(bytes) => from_bytes(&bytes, fields),
    }
    .map_err(|error| error.in_field("dump"))?;
    let given: Start = fields.choice("starts_at")?;
    Ok((bytes, if given == Start::Auto { start } else { given }))
}

/// A capture may be far larger than a field, so only the packet wanted is kept.
pub(super) fn open_file(contents: &[u8], fields: &mut Fields) -> Reading<()> {
    let (bytes, start) = from_bytes(contents, fields)?;
    fields.set(Field::HEX.name, hex(&bytes));
    fields.set("number", "");
    if start != Start::Auto && fields.get("starts_at").is_none() {
        fields.set("starts_at", start.name());
    }
    Ok(())
}

/// No packet is all printable, so whatever is text must be a dump.
fn from_bytes(bytes: &[u8], fields: &Fields) -> Reading<Found> {
    if let Some(frames) = capture::frames(bytes) {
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
        None => Ok((choose(vec![Ok(bytes.to_vec())], fields)?, Start::Auto)),
    }
}

fn from_text(text: &str, fields: &Fields) -> Reading<Found> {
    Ok((choose(read_byte_strings(text), fields)?, Start::Auto))
}

fn choose<T>(mut packets: Vec<Reading<T>>, fields: &Fields) -> Reading<T> {
    let total = packets.len();
    match fields.count("number", 1..=limits::CAPTURE_BYTES)? {
        _ if total == 0 => refuse!("this capture holds no packets."),
        None if total > 1 => {
            refuse!("this holds {total} packets. Choose one with {FIELD}number, from 1 to {total}.")
        }
        Some(number) if number > total => {
            refuse!(
                field = "number",
                "there is no packet {number}: this holds {}.",
                count(total, "packet")
            )
        }
        number => packets.swap_remove(number.unwrap_or(1) - 1),
    }
}
