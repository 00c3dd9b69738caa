//! Finds and names the link and IP headers of a packet.

use super::coverage::{Coverage, PacketProtocol, protocol_name, word};
use super::layer::{Meaning, PacketLayer};
use super::transport;
use super::transport::Envelope;
use crate::notation::{ParseResult, count, refuse};

/// No real packet nests headers deeper than this.
const MOST_HEADERS: usize = 16;

/// A packet, taken apart into its headers.
#[derive(Debug, Clone)]
pub(super) struct Dissection {
    pub(super) layers: Vec<PacketLayer>,
    pub(super) header: Option<Coverage>,
    /// The transport checksum, or why it cannot be worked.
    pub(super) transport: Result<Coverage, String>,
    pub(super) protocol: String,
}

/// `start` is the index of the IP header. What comes before it is Ethernet's.
pub(super) fn dissect(bytes: &[u8], start: usize) -> ParseResult<Dissection> {
    let mut layers = Vec::from_iter((start > 0).then(|| ethernet(bytes, start)));
    let (header, envelope) = match bytes.get(start).map(|byte| byte >> 4) {
        Some(4) => ipv4(bytes, start, &mut layers)?,
        _ => (None, ipv6(bytes, start, &mut layers)?),
    };
    let transport = transport::dissect(bytes, &envelope, &mut layers);
    if envelope.end < bytes.len() && envelope.obstacle.is_none() {
        let caption = format!(
            "The IP header says that the packet ends before the last {}. A link may pad short \
 frames and add its own CRC; no checksum here covers that.",
            count(bytes.len() - envelope.end, "byte")
        );
        layers.push(PacketLayer::new(
            "Trailer",
            bytes,
            envelope.end,
            &[("padding", bytes.len() - envelope.end, Meaning::None)],
            caption,
        ));
    }
    Ok(Dissection { layers, header, transport, protocol: protocol_name(envelope.protocol) })
}

fn ethernet(bytes: &[u8], length: usize) -> PacketLayer {
    let layout = [
        ("to MAC", 6, Meaning::None),
        ("from MAC", 6, Meaning::None),
        ("VLAN tag", length - 14, Meaning::None),
        ("type", 2, Meaning::None),
    ];
    PacketLayer::new(
        "Ethernet",
        bytes,
        0,
        &layout,
        "The Ethernet header comes first, and its type says that IP follows. None of the \
         checksums here covers it.",
    )
}

fn ipv4(
    bytes: &[u8],
    start: usize,
    layers: &mut Vec<PacketLayer>,
) -> ParseResult<(Option<Coverage>, Envelope)> {
    let length = 4 * usize::from(bytes[start] & 15);
    if length < 20 {
        refuse!(
            "the first byte of the IPv4 header, {:02X}, gives it {length} bytes, and the least is \
             20. It is usually 45.",
            bytes[start]
        );
    }
    let Some(header) = bytes.get(start..start + length) else {
        refuse!(
            "the IPv4 header is cut off after {} of its {length} bytes. Paste all of it.",
            bytes.len() - start
        );
    };
    let layout = [
        ("version", 1, Meaning::None),
        ("service", 1, Meaning::None),
        ("total length", 2, Meaning::Number),
        ("identifier", 2, Meaning::None),
        ("flags, offset", 2, Meaning::None),
        ("TTL", 1, Meaning::Number),
        ("protocol", 1, Meaning::Protocol),
        ("checksum", 2, Meaning::None),
        ("source", 4, Meaning::Address),
        ("destination", 4, Meaning::Address),
        ("options", length - 20, Meaning::None),
    ];
    let caption = format!(
        "The first byte, {:02X}, is the version and then the header's size in 4-byte units: \
         {length} bytes. The checksum covers those and nothing else.",
        header[0]
    );
    let layer = PacketLayer::new("IPv4", bytes, start, &layout, caption);
    let coverage = Coverage::new(PacketProtocol::Ipv4, header, layer.word_names());
    layers.push(layer);
    let total = usize::from(word(header, 2).unwrap_or(0));
    let obstacle = if word(header, 6).is_some_and(|flags| flags & 0x3FFF != 0) {
        Some(transport::FRAGMENT.into())
    } else {
        (total < length).then(|| {
            format!(
                "The total length, {total}, is less than the header itself. A capture shows that \
                 when the network card splits the packet and fills in the checksums later."
            )
        })
    };
    let destination = source_route_end(&header[20..]).unwrap_or(&header[16..20]).to_vec();
    Ok((
        Some(coverage),
        Envelope {
            protocol: header[9],
            source: header[12..16].to_vec(),
            destination,
            start: start + length,
            end: start + total,
            obstacle,
        },
    ))
}

/// The last address of a source route that is still being followed: the true destination.
fn source_route_end(mut options: &[u8]) -> Option<&[u8]> {
    loop {
        options = match *options {
            [1, ..] => &options[1..],
            [131 | 137, length @ 7..=255, pointer, ..] => {
                return options
                    .get(usize::from(length) - 4..length.into())
                    .filter(|_| pointer <= length);
            }
            [2..=255, length @ 2..=255, ..] => options.get(length.into()..)?,
            _ => return None,
        };
    }
}

fn ipv6(bytes: &[u8], start: usize, layers: &mut Vec<PacketLayer>) -> ParseResult<Envelope> {
    let Some(header) = bytes.get(start..start + 40) else {
        refuse!(
            "the IPv6 header is cut off after {} of its 40 bytes. Paste all of it.",
            bytes.len() - start
        );
    };
    let layout = [
        ("version, flow", 4, Meaning::None),
        ("payload length", 2, Meaning::Number),
        ("next header", 1, Meaning::Protocol),
        ("hop limit", 1, Meaning::Number),
        ("source", 16, Meaning::Address),
        ("destination", 16, Meaning::Address),
    ];
    layers.push(PacketLayer::new(
        "IPv6",
        bytes,
        start,
        &layout,
        "The IPv6 header has no checksum of its own. Its addresses are protected by the \
         pseudo-header of the protocol above.",
    ));
    let end = start + 40 + usize::from(word(header, 4).unwrap_or(0));
    let mut envelope = Envelope {
        protocol: header[6],
        source: header[8..24].to_vec(),
        destination: header[24..].to_vec(),
        start: start + 40,
        end,
        obstacle: None,
    };
    while envelope.obstacle.is_none()
        && matches!(envelope.protocol, 0 | 43 | 44 | 51 | 60)
        && layers.len() < MOST_HEADERS
    {
        envelope.obstacle = extension(bytes, &mut envelope, layers).err();
    }
    Ok(envelope)
}

/// Steps over one extension header, taking from it what the pseudo-header needs (RFC 8200, 8.1).
fn extension(
    bytes: &[u8],
    envelope: &mut Envelope,
    layers: &mut Vec<PacketLayer>,
) -> Result<(), String> {
    let cut_off = || {
        "The packet ends inside an extension header, so what follows it cannot be found.".to_owned()
    };
    let size = usize::from(*bytes.get(envelope.start + 1).ok_or_else(cut_off)?);
    let length = match envelope.protocol {
        44 => 8,
        51 => 4 * (size + 2),
        _ => 8 * (size + 1),
    };
    let header = bytes.get(envelope.start..envelope.start + length).ok_or_else(cut_off)?;
    let layout = [("next header", 1, Meaning::Protocol), ("contents", length - 1, Meaning::None)];
    layers.push(PacketLayer::new(
        "Extension",
        bytes,
        envelope.start,
        &layout,
        "An extension header stands between IPv6 and what it carries. The checksum skips it.",
    ));
    let kind = std::mem::replace(&mut envelope.protocol, header[0]);
    envelope.start += length;
    match (kind, header[2], header[3]) {
        (44, ..) if word(header, 2).is_some_and(|offset| offset & 0xFFF9 != 0) => {
            return Err(transport::FRAGMENT.into());
        }
        (43, 0 | 2, 1..) if length >= 24 => envelope.destination = header[length - 16..].to_vec(),
        (43, 4, 1..) if length >= 24 => envelope.destination = header[8..24].to_vec(),
        (43, _, 1..) => {
            return Err("The checksum uses the final destination, which is inside a kind of \
                        routing header that checkbit does not read."
                .into());
        }
        (60, ..) => {
            home_address(&header[2..]).into_iter().for_each(|home| envelope.source = home.to_vec())
        }
        _ => {}
    }
    Ok(())
}

/// Mobile IPv6 sums its home address in place of the source.
fn home_address(mut options: &[u8]) -> Option<&[u8]> {
    loop {
        options = match *options {
            [0, ..] => &options[1..],
            [201, 16, ..] => return options.get(2..18),
            [_, length, ..] => options.get(2 + usize::from(length)..)?,
            _ => return None,
        };
    }
}
