//! Decides where the IP header is. A MAC address can start like one, and an IP address can look
//! like a frame's type, so each reading must show signs of its own.

use super::coverage::{sum, word};
use crate::notation::{FIELD, ParseResult, choice, quote, refuse, spaced_hex};

choice! {
    /// The first header of a dump.
    pub(super) enum FirstHeader { Auto = "auto", Ethernet = "ethernet", Ip = "ip" }
}

const IPV4: u16 = 0x0800;
const IPV6: u16 = 0x86DD;
const VLAN_TAGS: [u16; 3] = [0x8100, 0x88A8, 0x9100];
const MOST_TAGS: usize = 16;
/// What else Ethernet often carries.
const OTHER_TYPES: [(u16, &str); 10] = [
    (0x0806, "ARP"),
    (0x8035, "RARP"),
    (0x8808, "flow control"),
    (0x8809, "LACP"),
    (0x8847, "MPLS"),
    (0x8863, "PPPoE"),
    (0x8864, "PPPoE"),
    (0x888E, "EAPOL"),
    (0x88CC, "LLDP"),
    (0x88F7, "PTP"),
];
/// What IP often carries, and IPv6's extension headers.
const COMMON_PROTOCOLS: [u8; 16] = [0, 1, 2, 4, 6, 17, 41, 43, 44, 47, 50, 51, 58, 60, 89, 132];
/// The signs that a bare IP header needs, and what a right checksum counts for.
const ENOUGH_SIGNS: usize = 2;
const CHECKSUM_SIGNS: usize = 4;

/// The index of the IP header.
pub(super) fn find_ip(bytes: &[u8], start: FirstHeader) -> ParseResult<usize> {
    let is_tag =
        |tag: &usize| word(bytes, 12 + 4 * tag).is_some_and(|kind| VLAN_TAGS.contains(&kind));
    let after = 14 + 4 * (0..MOST_TAGS).take_while(is_tag).count();
    let kind = word(bytes, after - 2);
    let inner = bytes.get(after..).unwrap_or_default();
    let is_framed = matches!((kind, version(inner)), (Some(IPV4), Some(4)) | (Some(IPV6), Some(6)));
    let other = OTHER_TYPES.iter().find(|(number, _)| Some(*number) == kind).map(|(_, name)| *name);
    // IEEE 802.3 has a length there, and then LLC names one service twice.
    let is_llc = kind.is_some_and(|length| length <= 1500)
        && matches!(inner, [to, from, 3, ..] if to == from);
    let other = other.or(is_llc.then_some("LLC, such as the spanning tree protocol"));
    // No station's address starts with 45, so that byte outweighs a type.
    let is_surely_other = other.is_some() && bytes.first() != Some(&0x45);
    let needed = if is_framed {
        ENOUGH_SIGNS.max(signs(inner) + 1)
    } else if is_surely_other {
        CHECKSUM_SIGNS
    } else {
        ENOUGH_SIGNS
    };
    let opening = quote(spaced_hex(&bytes[..bytes.len().min(after)]));
    match (start, other) {
        (FirstHeader::Ip, _) if matches!(version(bytes), Some(4 | 6)) => Ok(0),
        (FirstHeader::Ip, _) => refuse!("{opening} does not start with the version of IP, 4 or 6."),
        (FirstHeader::Auto, _) if signs(bytes) >= needed => Ok(0),
        _ if is_framed => Ok(after),
        (_, Some(name)) => refuse!(
            "this is an Ethernet frame carrying {name}, and only IP straight after the Ethernet \
             header is read. Choose an IPv4 or IPv6 packet."
        ),
        (FirstHeader::Ethernet, _) => {
            refuse!("the Ethernet header {opening} is not followed by IPv4 or IPv6.")
        }
        _ if is_swapped(bytes) => refuse!(
            "the bytes of {opening} seem to be in reverse order in each group, as od -x and plain \
             hexdump print them. Paste the output of xxd or hexdump -C."
        ),
        _ => refuse!(
            "{opening} is not recognised as an IPv4 or IPv6 header, or as an Ethernet header \
             followed by one. If it is an unusual IP header, add {FIELD}starts-at ip."
        ),
    }
}

fn version(bytes: &[u8]) -> Option<u8> {
    bytes.first().map(|byte| byte >> 4)
}

/// Scores how much the bytes look like an IP header. One that is cut off gets the benefit of the
/// doubt, since it is refused for that.
fn signs(bytes: &[u8]) -> usize {
    let is_common =
        |at: usize| bytes.get(at).is_some_and(|number| COMMON_PROTOCOLS.contains(number));
    let length_at = |at: usize| word(bytes, at).map_or(0, usize::from);
    let (found, has_checksum) = match version(bytes) {
        Some(4 | 6) if bytes.len() < 20 => return ENOUGH_SIGNS,
        Some(4) => {
            let header = 4 * usize::from(bytes[0] & 15);
            let fills = [length_at(2), header].contains(&bytes.len());
            let adds_up =
                header >= 20 && bytes.get(..header).is_some_and(|header| sum(header) == u16::MAX);
            // A sender never sets the first flag, and no packet arrives with a TTL of 0.
            let is_sane = is_common(9) && bytes[9] != 0 && bytes[6] < 0x80 && bytes[8] != 0;
            ([bytes[0] == 0x45, fills, is_sane], adds_up)
        }
        Some(6) => {
            let fills = [length_at(4) + 40, 40].contains(&bytes.len());
            let is_in_use =
                matches!(bytes[8..10], [0x20..=0x3F | 0xFC | 0xFD, _] | [0xFE, 0x80] | [0, 0]);
            ([fills, is_common(6) && bytes[7] != 0, is_in_use && bytes[7] != 0], false)
        }
        _ => return 0,
    };
    found.into_iter().filter(|&sign| sign).count() + CHECKSUM_SIGNS * usize::from(has_checksum)
}

/// Whether turning each group of two or four bytes round would show an IP packet.
fn is_swapped(bytes: &[u8]) -> bool {
    [2, 4].into_iter().any(|size| {
        let turned: Vec<u8> =
            bytes.chunks(size).flat_map(|group| group.iter().rev()).copied().collect();
        [0, 14].into_iter().any(|at| {
            turned.get(at..).is_some_and(|rest| rest.len() >= 20 && signs(rest) >= ENOUGH_SIGNS)
        })
    })
}
