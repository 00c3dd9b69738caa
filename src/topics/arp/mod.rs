//! Finding the MAC address of the next hop: ARP (RFC 826) and IPv6's NDP (RFC 4861).

mod hosts;
mod messages;
mod mistakes;
mod picture;
mod problem;
mod random;
mod working;

use hosts::name;
use problem::answers_of;

use crate::answer::Answer;
use crate::engine::{
    Fact, Field, FieldShape, Fields, Group, Kind, Mistake, ProgressHandle, Question, Statement,
    Task,
};
use crate::maths::address::LanHost;
use crate::maths::lan::{Caching, Destination, Lan};
use crate::notation::count;
use crate::trace::TraceBuilder;

pub(super) static KIND: Kind = Kind {
    name: "arp",
    aliases: &["ndp"],
    title: "ARP and NDP",
    summary: "From an IP address to the MAC address of the next hop",
    group: Group::Link,
    is_done_by_hand: true,
    fields: &[
        Field::new(
            "targets",
            FieldShape::Arguments,
            "The addresses that the first host sends to, each perhaps with @SECONDS",
        ),
        Field::new(
            "host",
            FieldShape::Values("IP[/PREFIX]=MAC"),
            "The hosts on the LAN; the first is the one that asks",
        )
        .called("Hosts"),
        Field::new("gateway", FieldShape::Value("IP"), "The router for addresses off the subnet"),
        Field::new(
            "lifetime",
            FieldShape::Value("SECONDS"),
            "How long an unused cache entry lasts; 120 unless given",
        )
        .called("Cache lifetime")
        .convention(),
    ],
    example: &[
        ("targets", "192.0.2.24, 192.0.2.24@60, 198.51.100.7@70"),
        (
            "host",
            "192.0.2.10/24=02:00:00:00:00:0a, 192.0.2.1=02:00:00:00:00:01, \
             192.0.2.24=02:00:00:00:00:18",
        ),
        ("gateway", "192.0.2.1"),
    ],
    file_format: None,
    read: problem::read,
    mistakes: &[mistakes::NAMES],
    random: random::random_problem,
};

impl Task for Lan {
    fn statement(&self) -> Statement {
        let target = |target: &Destination| {
            if target.time == 0 {
                target.ip.to_string()
            } else {
                format!("{} at {} s", target.ip, target.time)
            }
        };
        let mut givens = vec![Fact::new(
            "A sends to",
            self.targets.iter().map(target).collect::<Vec<_>>().join(", "),
        )];
        let host = |(index, host): (usize, &LanHost)| {
            format!("{} {} is {}", name(index), host.ip, host.mac)
        };
        givens.push(Fact::new(
            "hosts",
            self.hosts.iter().enumerate().map(host).collect::<Vec<_>>().join("; "),
        ));
        let gateway =
            self.gateway.map_or("no gateway".into(), |gateway| format!("gateway {gateway}"));
        Statement {
            title: if self.is_ipv6() { "NDP" } else { "ARP" }.into(),
            instruction: "Host A starts with an empty cache, and sends a packet to each address \
                          in turn."
                .into(),
            givens,
            conventions: vec![
                format!("subnet /{}", self.hosts[0].prefix()),
                gateway,
                format!("entries last {} after use", count(self.lifetime, "second")),
            ],
            questions: Question::list(&[
                (
                    "requests",
                    if self.is_ipv6() {
                        "How many neighbour solicitations does A send?"
                    } else {
                        "How many requests does A send?"
                    },
                ),
                (
                    "request_mac",
                    "When A last asks for a MAC address, to which MAC does its question go?",
                ),
                ("mac", "To which MAC address does A send the last packet that it can send?"),
            ]),
            main: "mac".into(),
        }
    }

    fn answers(&self, _: &ProgressHandle) -> Vec<Answer> {
        answers_of(&self.send_all(Caching::Right))
    }

    fn work(&self, builder: &mut TraceBuilder, _: &ProgressHandle) -> Vec<Answer> {
        let sendings = self.send_all(Caching::Right);
        working::draw(self, &sendings, builder);
        answers_of(&sendings)
    }

    fn conventions_in_force(&self) -> Fields {
        Fields::default().with("lifetime", self.lifetime)
    }

    fn mistakes(&self) -> Vec<Mistake> {
        mistakes::all(self)
    }
}

#[cfg(test)]
mod tests;
