//! Finding the MAC address of the next hop: ARP (RFC 826) and IPv6's NDP (RFC 4861).

mod address;
mod drawing;
mod lan;
mod messages;

use std::net::IpAddr;
use std::ops::RangeInclusive;

use address::{Host, Mac, read_host, read_ip, read_items};
use lan::{Caching, Lan, Sending, Target};

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Mistake, Question, Shape, Statement, Task,
    Warnings, Watch,
};
use crate::limits;
use crate::notation::{Reading, count, quote, read_count, refuse};
use crate::trace::{Answer, Board, Form};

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
            Shape::Arguments,
            "The addresses that the first host sends to, each perhaps with @SECONDS",
        ),
        Field::new(
            "host",
            Shape::Values("IP[/PREFIX]=MAC"),
            "The hosts on the LAN; the first is the one that asks",
        ),
        Field::new("gateway", Shape::Value("IP"), "The router for addresses off the subnet"),
        Field::new(
            "lifetime",
            Shape::Value("SECONDS"),
            "How long an unused cache entry lasts; 120 unless given",
        )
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
    read,
    random,
};

fn read_lifetime(fields: &Fields) -> Reading<u64> {
    Ok(fields.optional("lifetime", read_seconds)?.unwrap_or(120))
}

fn read_seconds(typed: &str) -> Reading<u64> {
    read_count(typed.trim().trim_end_matches(['s', 'S']), 0..=limits::SECONDS)
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let hosts: Vec<Host> =
        fields.required("host", "hosts such as 192.0.2.10/24=02:00:00:00:00:0a", |typed| {
            read_items(typed, limits::HOSTS, read_host)
        })?;
    let mut now = 0;
    let read_target = |item: &str| {
        let (ip, time) = item.split_once('@').map_or((item, None), |(ip, time)| (ip, Some(time)));
        let time = time.map(read_seconds).transpose()?.unwrap_or(now);
        if time < now {
            refuse!(
                "{} comes after one at {now} seconds. List the targets in order of time.",
                quote(item)
            );
        }
        now = time;
        Ok(Target { ip: read_ip(ip)?, time })
    };
    let targets = fields.required("targets", "an IP address, such as 192.0.2.24", |typed| {
        read_items(typed, limits::TARGETS, read_target)
    })?;
    let lan = Lan {
        hosts,
        gateway: fields.optional("gateway", read_ip)?,
        lifetime: read_lifetime(fields)?,
        targets,
    };
    let asker = &lan.hosts[0];
    let is_other_version = |ip: &IpAddr| ip.is_ipv6() != asker.ip.is_ipv6();
    if let Some(odd) = lan
        .hosts
        .iter()
        .map(|host| host.ip)
        .chain(lan.targets.iter().map(|target| target.ip))
        .chain(lan.gateway)
        .find(is_other_version)
    {
        refuse!(
            "{odd} and the first host, {}, are of different IP versions. Use IPv4 throughout, or \
             IPv6.",
            asker.ip
        );
    }
    if let Some((_, twin)) =
        lan.hosts.iter().enumerate().find(|(index, host)| lan.owner(host.ip) != Some(*index))
    {
        refuse!(field = "host", "two hosts have the address {}. Give each its own.", twin.ip);
    }
    if let Some(gateway) =
        lan.gateway.filter(|&gateway| !asker.is_on_link(gateway) || gateway == asker.ip)
    {
        refuse!(
            field = "gateway",
            "{gateway} must be another host on the first host's subnet, {}/{}.",
            asker.ip,
            asker.prefix()
        );
    }
    if let Some(other) = lan.hosts[1..].iter().find(|host| host.contradicts(asker)) {
        warnings.doubt(
            "host",
            format!(
                "the prefix of {} has no effect: the first host asks, and its own is /{}.",
                other.ip,
                asker.prefix()
            ),
        );
    }
    Ok(Box::new(lan))
}

/// The cases: a cache hit, a target off the subnet, an entry that expires, and NDP.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let lifetime = read_lifetime(draw.conventions)?.clamp(2, 100_000) as usize;
    let numbers =
        [draw.dice.within(2..=80), 1, draw.dice.within(81..=160), draw.dice.within(161..=254)];
    let is_ndp = draw.case == 3;
    let ip = |number: usize| {
        if is_ndp {
            format!("2001:db8::{number:x}:{:x}", number * 257)
        } else {
            format!("192.0.2.{number}")
        }
    };
    let hosts: Vec<String> = numbers[..draw.by_level([3, 3, 4])]
        .iter()
        .map(|&number| {
            format!("{}=02:00:00:00:{:02x}:{number:02x}", ip(number), draw.dice.below(256))
        })
        .collect();
    let (near, far) = (ip(numbers[2]), format!("198.51.100.{}", draw.dice.within(1..=254)));
    let mut time = 0;
    let mut later = |gap: RangeInclusive<usize>| {
        time += draw.dice.within(gap);
        format!("{near}@{time}")
    };
    let (targets, ask): (String, &[&str]) = match draw.case {
        0 => (
            format!(
                "{near}, {}, {}",
                later(lifetime / 2..=lifetime - 1),
                later(lifetime / 2..=lifetime - 1)
            ),
            &["requests", "mac"],
        ),
        1 => (format!("{near}, {far}"), &["requests", "mac"]),
        2 => (
            format!("{near}, {}, {}", later(1..=lifetime - 1), later(lifetime + 1..=2 * lifetime)),
            &["requests"],
        ),
        _ => (near.clone(), &["request_mac"]),
    };
    Ok(draw.draft([("targets", targets), ("host", hosts.join(", ")), ("gateway", ip(1))], ask))
}

fn mac_answer(name: &str, mac: Option<Mac>) -> Answer {
    Answer::new(name, mac.map_or("none".into(), |mac| mac.to_string()), Form::Mac)
}

fn answers(sendings: &[Sending]) -> Vec<Answer> {
    let requests: Vec<Mac> = sendings.iter().filter_map(Sending::request_mac).collect();
    vec![
        Answer::count("requests", requests.len()),
        mac_answer("request_mac", requests.last().copied()),
        mac_answer("mac", sendings.iter().rev().find_map(|sending| sending.mac)),
    ]
}

impl Task for Lan {
    fn statement(&self) -> Statement {
        let target = |target: &Target| {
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
        let host = |(index, host): (usize, &Host)| {
            format!("{} {} is {}", lan::name(index), host.ip, host.mac)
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

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        let sendings = self.send_all(Caching::Right);
        drawing::draw(self, &sendings, board);
        answers(&sendings)
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let under = |caching: Caching| answers(&self.send_all(caching));
        let sendings = self.send_all(Caching::Right);
        let last_request = sendings.iter().rfind(|sending| sending.request_mac().is_some());
        let request = |id: &'static str, feedback: &str, mac: Option<Mac>| {
            Mistake::new(id, feedback, vec![mac_answer("request_mac", mac)])
        };
        let mut mistakes = vec![
            Mistake::new(
                "cache-ignored",
                "You asked again for every packet. An answer is cached, and a hit needs no \
                 request.",
                under(Caching::Never),
            ),
            Mistake::new(
                "use-does-not-extend",
                "You timed each entry from its reply. Here every use starts its lifetime again.",
                under(Caching::NotExtended),
            ),
            Mistake::new(
                "never-expires",
                "You kept an entry past its lifetime. Compare each gap between uses with it.",
                under(Caching::ForEver),
            ),
            Mistake::new(
                "own-address",
                "That is A's own address, which is the frame's source. The question is where the \
                 frame goes.",
                vec![mac_answer("mac", Some(self.hosts[0].mac))],
            ),
            Mistake::new(
                "request-for-packet",
                "That is where the question goes. The packet itself goes to the address in the \
                 answer.",
                vec![mac_answer("mac", last_request.and_then(Sending::request_mac))],
            ),
        ];
        if let Some(Sending { hop: Some(hop), mac, .. }) = last_request {
            mistakes.extend(mac.map(|mac| {
                request(
                    "request-sent-to-target",
                    "A cannot send the request there: that address is the very thing it is asking \
                     for.",
                    Some(mac),
                )
            }));
            if hop.is_ipv6() {
                mistakes.push(request(
                    "broadcast-in-ndp",
                    "IPv6 has no broadcast. The solicitation goes to a multicast group made from \
                     the end of the address.",
                    Some(Mac::BROADCAST),
                ));
                mistakes.push(request(
                    "group-step-missed",
                    "You mapped the target itself. First form its solicited-node group, from its \
                     last three bytes; the MAC comes from the group.",
                    Some(Mac::of_group(*hop)),
                ));
            }
        }
        mistakes
    }
}

#[cfg(test)]
mod tests;
