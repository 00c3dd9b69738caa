//! Hosts and addresses as they are typed, and the names that hosts go by.

use std::net::IpAddr;

use crate::maths::address::{LanHost, Mac, address_bits};
use crate::notation::{ParseResult, plain, quote, read_bytes, read_count, refuse};

/// Reads from 1 to `most` items. Spaces may stand around `=`, `@` and `/`.
pub(super) fn read_items<T>(
    typed: &str,
    most: usize,
    read: impl FnMut(&str) -> ParseResult<T>,
) -> ParseResult<Vec<T>> {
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

pub(super) fn read_ip(typed: &str) -> ParseResult<IpAddr> {
    match plain(typed).trim().parse() {
        Ok(ip) => Ok(ip),
        Err(_) => refuse!(
            "{} is not an IP address. Type one such as 192.0.2.24 or 2001:db8::1, with no leading \
             zeros in IPv4.",
            quote(typed)
        ),
    }
}

pub(super) fn read_host(typed: &str) -> ParseResult<LanHost> {
    let Some((address, mac)) = typed.split_once('=') else {
        refuse!(
            "{} has no MAC address. Type a host as 192.0.2.10/24=02:00:00:00:00:0a.",
            quote(typed)
        );
    };
    let (ip, prefix) =
        address.split_once('/').map_or((address, None), |(ip, prefix)| (ip, Some(prefix)));
    let ip = read_ip(ip)?;
    let typed_prefix =
        prefix.map(|prefix| read_count(prefix, 0..=address_bits(ip).into())).transpose()?;
    let typed_prefix = typed_prefix.map(|prefix| prefix as u32);
    // Some tools drop the leading zero of each byte.
    let padded = mac.split(':').map(|byte| format!("{byte:0>2}")).collect::<Vec<_>>().join(":");
    match <[u8; 6]>::try_from(read_bytes(&padded)?) {
        Ok(bytes) if !ip.is_multicast() => Ok(LanHost { ip, typed_prefix, mac: Mac(bytes) }),
        Ok(_) => refuse!("{ip} is a multicast group, not a host's own address."),
        Err(_) => refuse!(
            "{} is not a MAC address. Type six bytes, such as 02:00:00:00:00:0a.",
            quote(mac)
        ),
    }
}

/// `A`, `B`, `C`...
pub(super) fn name(index: usize) -> char {
    ('A'..='Z').nth(index).unwrap_or('?')
}
