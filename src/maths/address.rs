//! IP and MAC addresses, and how one maps to the other where no asking is needed.

use std::fmt;
use std::net::{IpAddr, Ipv6Addr};

use crate::notation::all_ones;

/// A 48-bit MAC address.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Mac(pub(crate) [u8; 6]);

impl Mac {
    pub(crate) const BROADCAST: Self = Self([0xFF; 6]);

    /// The MAC of a multicast group: RFC 1112 for IPv4, and RFC 2464 for IPv6.
    pub(crate) fn of_group(group: IpAddr) -> Self {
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

/// A host on a local network, with its addresses.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LanHost {
    pub(crate) ip: IpAddr,
    pub(crate) typed_prefix: Option<u32>,
    pub(crate) mac: Mac,
}

fn bits(ip: IpAddr) -> u128 {
    match ip {
        IpAddr::V4(ip) => ip.to_bits().into(),
        IpAddr::V6(ip) => ip.to_bits(),
    }
}

pub(crate) fn address_bits(ip: IpAddr) -> u32 {
    if ip.is_ipv6() { 128 } else { 32 }
}

/// `ff02::1:ff` and the last 24 bits of an address.
pub(crate) fn solicited_node(ip: IpAddr) -> IpAddr {
    Ipv6Addr::from_bits(0xFF02_0000_0000_0000_0000_0001_FF00_0000 | bits(ip) & 0xFF_FFFF).into()
}

impl LanHost {
    pub(crate) fn prefix(&self) -> u32 {
        self.typed_prefix.unwrap_or(if self.ip.is_ipv6() { 64 } else { 24 })
    }

    /// Whether this host was given a prefix that is not the other's.
    pub(crate) fn contradicts(&self, other: &Self) -> bool {
        self.typed_prefix.is_some_and(|prefix| prefix != other.prefix())
    }

    fn host_mask(&self) -> u128 {
        all_ones((address_bits(self.ip) - self.prefix()) as usize)
    }

    pub(crate) fn is_on_subnet(&self, ip: IpAddr) -> bool {
        (bits(ip) ^ bits(self.ip)) & !self.host_mask() == 0
    }

    /// Link-local addresses are on every link.
    pub(crate) fn is_on_link(&self, ip: IpAddr) -> bool {
        self.is_on_subnet(ip)
            || match ip {
                IpAddr::V4(ip) => ip.is_link_local(),
                IpAddr::V6(ip) => ip.is_unicast_link_local(),
            }
    }

    /// The MAC for a broadcast or multicast address, which nobody needs to be asked for.
    pub(crate) fn group_mac(&self, ip: IpAddr) -> Option<Mac> {
        let is_subnet_broadcast =
            self.prefix() < 31 && bits(ip) == bits(self.ip) | self.host_mask();
        match ip {
            _ if ip.is_multicast() => Some(Mac::of_group(ip)),
            IpAddr::V4(ip) if ip.is_broadcast() || is_subnet_broadcast => Some(Mac::BROADCAST),
            _ => None,
        }
    }
}
