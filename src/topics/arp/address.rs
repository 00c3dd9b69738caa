//! IP and MAC addresses, and how one maps to the other where no asking is needed.

use std::fmt;
use std::net::{IpAddr, Ipv6Addr};

use crate::notation::{Reading, all_ones, plain, quote, read_bytes, read_count, refuse};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Mac([u8; 6]);

impl Mac {
    pub(super) const BROADCAST: Self = Self([0xFF; 6]);

    /// The MAC of a multicast group: RFC 1112 for IPv4, and RFC 2464 for IPv6.
    pub(super) fn of_group(group: IpAddr) -> Self {
        let [.., a, b, c, d] = bits(group).to_be_bytes();
        Self(if group.is_ipv6() {
            [0x33, 0x33, a, b, c, d]
        } else {
            [0x01, 0x00, 0x5E, b & 0x7F, c, d]
        })
    }
}

impl fmt::Display for Mac {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.map(|byte| format!("{byte:02x}")).join(":"))
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Host {
    pub(super) ip: IpAddr,
    typed_prefix: Option<u32>,
    pub(super) mac: Mac,
}

fn bits(ip: IpAddr) -> u128 {
    match ip {
        IpAddr::V4(ip) => ip.to_bits().into(),
        IpAddr::V6(ip) => ip.to_bits(),
    }
}

fn width(ip: IpAddr) -> u32 {
    if ip.is_ipv6() { 128 } else { 32 }
}

/// `ff02::1:ff` and the last 24 bits of an address.
pub(super) fn solicited_node(ip: IpAddr) -> IpAddr {
    Ipv6Addr::from_bits(0xFF02_0000_0000_0000_0000_0001_FF00_0000 | bits(ip) & 0xFF_FFFF).into()
}

impl Host {
    pub(super) fn prefix(&self) -> u32 {
        self.typed_prefix.unwrap_or(if self.ip.is_ipv6() { 64 } else { 24 })
    }

    /// Whether this host was given a prefix that is not the other's.
    pub(super) fn contradicts(&self, other: &Self) -> bool {
        self.typed_prefix.is_some_and(|prefix| prefix != other.prefix())
    }

    fn host_mask(&self) -> u128 {
        all_ones((width(self.ip) - self.prefix()) as usize)
    }

    pub(super) fn is_on_subnet(&self, ip: IpAddr) -> bool {
        (bits(ip) ^ bits(self.ip)) & !self.host_mask() == 0
    }

    /// Link-local addresses are on every link.
    pub(super) fn is_on_link(&self, ip: IpAddr) -> bool {
        self.is_on_subnet(ip)
            || match ip {
                IpAddr::V4(ip) => ip.is_link_local(),
                IpAddr::V6(ip) => ip.is_unicast_link_local(),
            }
    }

    /// The MAC for a broadcast or multicast address, which nobody needs to be asked for.
    pub(super) fn group_mac(&self, ip: IpAddr) -> Option<Mac> {
        let is_subnet_broadcast =
            self.prefix() < 31 && bits(ip) == bits(self.ip) | self.host_mask();
        match ip {
            _ if ip.is_multicast() => Some(Mac::of_group(ip)),
            IpAddr::V4(ip) if ip.is_broadcast() || is_subnet_broadcast => Some(Mac::BROADCAST),
            _ => None,
        }
    }
}

/// Reads from 1 to `most` items. Spaces may stand around `=`, `@` and `/`.
pub(super) fn read_items<T>(
    typed: &str,
    most: usize,
    read: impl FnMut(&str) -> Reading<T>,
) -> Reading<Vec<T>> {
    let mut text = plain(typed)
        .replace([',', ';', '"', '[', ']'], " ")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    for mark in ["=", "@", "/"] {
        text = text.replace(&format!(" {mark}"), mark).replace(&format!("{mark} "), mark);
    }
    let items: Vec<&str> = text.split_whitespace().collect();
    if !(1..=most).contains(&items.len()) {
        refuse!("{} are listed, and the limits are 1 to {most}.", items.len());
    }
    items.into_iter().map(read).collect()
}

pub(super) fn read_ip(typed: &str) -> Reading<IpAddr> {
    match plain(typed).trim().parse() {
        Ok(ip) => Ok(ip),
        Err(_) => refuse!(
            "{} is not an IP address. Type one such as 192.0.2.24 or 2001:db8::1, with no leading \
             zeros in IPv4.",
            quote(typed)
        ),
    }
}

pub(super) fn read_host(typed: &str) -> Reading<Host> {
    let Some((address, mac)) = typed.split_once('=') else {
        refuse!(
            "{} has no MAC address. Type a host as 192.0.2.10/24=02:00:00:00:00:0a.",
            quote(typed)
        );
    };
    let (ip, prefix) =
        address.split_once('/').map_or((address, None), |(ip, prefix)| (ip, Some(prefix)));
    let ip = read_ip(ip)?;
    let typed_prefix = prefix.map(|prefix| read_count(prefix, 0..=width(ip).into())).transpose()?;
    let typed_prefix = typed_prefix.map(|prefix| prefix as u32);
    // Some tools drop the leading zero of each byte.
    let padded = mac.split(':').map(|byte| format!("{byte:0>2}")).collect::<Vec<_>>().join(":");
    match <[u8; 6]>::try_from(read_bytes(&padded)?) {
        Ok(bytes) if !ip.is_multicast() => Ok(Host { ip, typed_prefix, mac: Mac(bytes) }),
        Ok(_) => refuse!("{ip} is a multicast group, not a host's own address."),
        Err(_) => refuse!(
            "{} is not a MAC address. Type six bytes, such as 02:00:00:00:00:0a.",
            quote(mac)
        ),
    }
}
