//! The frames of a pcap or pcapng file.

use pcap_parser::traits::PcapNGPacketBlock;
use pcap_parser::{Block, Linktype, PcapBlockOwned, PcapNGSlice};

use super::recognise::FirstHeader;
use crate::limits;
use crate::notation::{InputError, ParseResult, refuse};

/// One packet of a capture file, with the type of the link that it was captured on.
pub(super) struct Frame<'a> {
    /// `None` for a record that holds no packet. Wireshark numbers those too, so they are kept.
    link: Option<Linktype>,
    bytes: &'a [u8],
}

/// Types of pcapng block that the parser does not know.
const OBSOLETE_PACKET: u32 = 2;
const SYSDIG_EVENTS: [u32; 3] = [0x204, 0x216, 0x221];
/// Before raw IP had one number on every system, it was 12 on most and 14 on OpenBSD.
const OLD_RAW_IP: [i32; 2] = [12, 14];

/// `None` when this is no capture file. One that breaks off ends in an error.
pub(super) fn frames(file: &[u8]) -> Option<Vec<ParseResult<Frame<'_>>>> {
    const PCAPNG: &[u8] = b"\n\r\r\n";
    let mut frames = Vec::new();
    let is_whole = match pcap_parser::parse_pcap_header(file) {
        Ok((rest, header)) => read_pcap(rest, &header, &mut frames),
        Err(_) if file.starts_with(PCAPNG) => read_pcapng(file, &mut frames),
        Err(_) => return None,
    };
    let fault =
        is_whole.is_none().then(|| InputError::new("the capture file is cut off or damaged here."));
    Some(frames.into_iter().map(Ok).chain(fault.map(Err)).collect())
}

fn read_pcap<'a>(
    mut rest: &'a [u8],
    header: &pcap_parser::PcapHeader,
    frames: &mut Vec<Frame<'a>>,
) -> Option<()> {
    let parse = match (header.is_modified_format(), header.is_bigendian()) {
        (true, _) => pcap_parser::parse_pcap_frame_modified,
        (_, true) => pcap_parser::parse_pcap_frame_be,
        _ => pcap_parser::parse_pcap_frame,
    };
    // The upper bits only say how long each frame's own CRC is.
    let link = Linktype(header.network.0 & 0xFFFF);
    while !rest.is_empty() {
        let (after, block) = parse(rest).ok()?;
        frames.push(Frame { link: Some(link), bytes: block.data });
        rest = after;
    }
    Some(())
}

fn read_pcapng<'a>(file: &'a [u8], frames: &mut Vec<Frame<'a>>) -> Option<()> {
    let mut links = Vec::new();
    for block in PcapNGSlice::from_slice(file).ok()? {
        let PcapBlockOwned::NG(block) = block.ok()? else { continue };
        match block {
            Block::SectionHeader(_) => links.clear(),
            Block::InterfaceDescription(interface) => links.push(interface.linktype),
            Block::EnhancedPacket(packet) => frames.push(Frame {
                link: Some(*links.get(packet.if_id as usize)?),
                bytes: packet.data.get(..packet.caplen as usize)?,
            }),
            Block::SimplePacket(packet) => frames.push(Frame {
                link: Some(*links.first()?),
                bytes: &packet.data[..packet.packet_data().len()],
            }),
            Block::Custom(_) | Block::SystemdJournalExport(_) => frames.push(Frame::NOT_A_PACKET),
            Block::Unknown(block) if SYSDIG_EVENTS.contains(&block.block_type) => {
                frames.push(Frame::NOT_A_PACKET);
            }
            Block::Unknown(block) if block.block_type == OBSOLETE_PACKET => {
                frames.push(obsolete_packet(block.data, &links)?);
            }
            _ => {}
        }
    }
    Some(())
}

/// Reads the packet block of early files, which starts with an interface, a count of drops, a time
/// and two lengths. The parser recognises its type only in little-endian files.
fn obsolete_packet<'a>(body: &'a [u8], links: &[Linktype]) -> Option<Frame<'a>> {
    let interface = u16::from_le_bytes(*body.first_chunk()?);
    let length = u32::from_le_bytes(*body.get(12..)?.first_chunk()?);
    let bytes = body.get(20..)?.get(..length as usize)?;
    Some(Frame { link: Some(*links.get(usize::from(interface))?), bytes })
}

impl Frame<'_> {
    const NOT_A_PACKET: Self = Self { link: None, bytes: &[] };

    pub(super) fn is_packet(&self) -> bool {
        self.link.is_some()
    }

    /// An Ethernet frame whole, or else the IP packet in the frame.
    pub(super) fn without_other_link(self) -> ParseResult<(Vec<u8>, FirstHeader)> {
        let is_ip =
            |at: usize| matches!(self.bytes.get(at..at + 2), Some([0x08, 0x00] | [0x86, 0xDD]));
        let Some(link) = self.link else {
            refuse!(
                "this frame is a record of the capturing program, not a packet. Choose another."
            )
        };
        let (header, start) = match link {
            Linktype(number) if OLD_RAW_IP.contains(&number) => (0, FirstHeader::Ip),
            Linktype::ETHERNET => (0, FirstHeader::Ethernet),
            Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 => (0, FirstHeader::Ip),
            Linktype::NULL | Linktype::LOOP => (4, FirstHeader::Ip),
            Linktype::LINUX_SLL if is_ip(14) => (16, FirstHeader::Ip),
            Linktype::LINUX_SLL2 if is_ip(0) => (20, FirstHeader::Ip),
            Linktype::LINUX_SLL | Linktype::LINUX_SLL2 => {
                refuse!("this frame does not carry IP. Choose another.")
            }
            Linktype(other) => refuse!(
                "this was captured on a link of type {other}, and only Ethernet, loopback, Linux's \
                 \"any\" and raw IP are read. In Wireshark, copy the bytes from the IP header on."
            ),
        };
        match self
            .bytes
            .get(header..)
            .filter(|bytes| (1..=limits::MESSAGE_BYTES).contains(&bytes.len()))
        {
            Some(bytes) => Ok((bytes.to_vec(), start)),
            None => refuse!(
                "this frame is empty, or over the limit of {} bytes.",
                limits::MESSAGE_BYTES
            ),
        }
    }
}
