//! The fields of each message. The first is always the frame's destination.

use std::net::{IpAddr, Ipv6Addr};

use crate::maths::address::{LanHost, Mac, solicited_node};

/// Field names with their values.
pub(super) type ArpMessage = [(&'static str, String); 6];

const ALL_ROUTERS: IpAddr = IpAddr::V6(Ipv6Addr::new(0xFF02, 0, 0, 0, 0, 0, 0, 2));
const ALL_NODES: IpAddr = IpAddr::V6(Ipv6Addr::new(0xFF02, 0, 0, 0, 0, 0, 0, 1));

fn arp(
    to: Mac,
    operation: &str,
    sender: &LanHost,
    target_mac: &str,
    target_ip: IpAddr,
) -> ArpMessage {
    [
        ("to MAC", to.to_string()),
        ("operation", operation.into()),
        ("sender MAC", sender.mac.to_string()),
        ("sender IP", sender.ip.to_string()),
        ("target MAC", target_mac.into()),
        ("target IP", target_ip.to_string()),
    ]
}

fn ndp(
    to: Mac,
    kind: &str,
    sender: &LanHost,
    to_ip: IpAddr,
    target: Option<IpAddr>,
    option: Option<Mac>,
) -> ArpMessage {
    [
        ("to MAC", to.to_string()),
        ("ICMPv6 type", kind.into()),
        ("from IP", sender.ip.to_string()),
        ("to IP", to_ip.to_string()),
        ("target", target.map_or("-".into(), |target| target.to_string())),
        ("own MAC", option.map_or("-".into(), |mac| mac.to_string())),
    ]
}

pub(super) fn request(asker: &LanHost, hop: IpAddr) -> ArpMessage {
    let group = solicited_node(hop);
    match hop {
        IpAddr::V4(_) => arp(Mac::BROADCAST, "1 request", asker, "unknown", hop),
        IpAddr::V6(_) => {
            ndp(Mac::of_group(group), "135 solicitation", asker, group, Some(hop), Some(asker.mac))
        }
    }
}

pub(super) fn reply(asker: &LanHost, owner: &LanHost) -> ArpMessage {
    match owner.ip {
        IpAddr::V4(_) => arp(asker.mac, "2 reply", owner, &asker.mac.to_string(), asker.ip),
        IpAddr::V6(_) => {
            ndp(asker.mac, "136 advertisement", owner, asker.ip, Some(owner.ip), Some(owner.mac))
        }
    }
}

pub(super) fn router_solicitation(asker: &LanHost) -> ArpMessage {
    ndp(
        Mac::of_group(ALL_ROUTERS),
        "133 router solicitation",
        asker,
        ALL_ROUTERS,
        None,
        Some(asker.mac),
    )
}

/// The router's own MAC is an option that RFC 4861 lets it leave out.
pub(super) fn router_advertisement(router: &LanHost) -> ArpMessage {
    ndp(Mac::of_group(ALL_NODES), "134 router advertisement", router, ALL_NODES, None, None)
}
