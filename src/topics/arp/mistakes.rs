//! The ways in which people go wrong in address resolution.

use super::problem::{answers_of, mac_answer};
use crate::engine::{Mistake, MistakeNames};
use crate::maths::address::Mac;
use crate::maths::lan::{Caching, Lan, Sending};

pub(super) const NAMES: MistakeNames = &[
    ("cache-ignored", "asking again for a cached address"),
    ("use-does-not-extend", "forgetting that use keeps an entry alive"),
    ("never-expires", "keeping an entry for ever"),
    ("own-address", "giving the sender's own address"),
    ("request-for-packet", "mixing up the request and the packet"),
    ("request-sent-to-target", "addressing the request to its target"),
    ("broadcast-in-ndp", "broadcasting in IPv6"),
    ("group-step-missed", "skipping a step to the group's address"),
];

pub(super) fn all(lan: &Lan) -> Vec<Mistake> {
    let under = |caching: Caching| answers_of(&lan.send_all(caching));
    let sendings = lan.send_all(Caching::Right);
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
            vec![mac_answer("mac", Some(lan.hosts[0].mac))],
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
