use proptest::prelude::*;

use crate::topics::testing::{assert_answers, captions, mistakes, refusal, solve, value};

const LAN: &str = "host='192.0.2.10/24=02:00:00:00:00:0a, 192.0.2.1=02-00-00-00-00-01, 192.0.2.24 \
                   = 2:0:0:0:0:18'";
const LAN6: &str = "host='2001:db8::1/64=02:00:00:00:00:01, \
                    2001:db8::2aa:ff:fe28:9c5a=00aa.0028.9c5a, fe80::9=02:00:00:00:00:09'";

#[test]
fn each_kind_of_target_is_handled() {
    for (targets, expected) in [
        (
            "'192.0.2.24 192.0.2.24'",
            "requests=1 request_mac=ff:ff:ff:ff:ff:ff mac=02:00:00:00:00:18",
        ),
        ("'192.0.2.24 192.0.2.24@100 192.0.2.24@200'", "requests=1"),
        ("'192.0.2.24 192.0.2.24@120'", "requests=2"),
        ("'198.51.100.7 203.0.113.1' gateway=192.0.2.1", "requests=1 mac=02:00:00:00:00:01"),
        ("198.51.100.7", "requests=0 mac=none"),
        ("'192.0.2.99 192.0.2.99'", "requests=2 mac=none"),
        ("192.0.2.255", "requests=0 mac=ff:ff:ff:ff:ff:ff"),
        ("239.129.2.3", "requests=0 mac=01:00:5e:01:02:03"),
        ("192.0.2.10", "requests=0 mac=none"),
    ] {
        assert_answers(&format!("arp {LAN} targets={targets}"), expected);
    }
    assert!(refusal(&format!("arp {LAN} targets=::1")).contains("different IP versions"));
    assert!(refusal(&format!("arp {LAN} targets=192.0.2.1 gateway=10.0.0.1")).contains("subnet"));
    assert_eq!(
        mistakes(
            &format!("arp {LAN} targets='192.0.2.24 192.0.2.24@100 192.0.2.24@200'"),
            "requests",
            "2"
        ),
        ["use-does-not-extend"]
    );
}

#[test]
fn ndp_solicits_a_group_and_finds_its_router() {
    assert_answers(
        &format!("ndp {LAN6} targets=2001:db8::2aa:ff:fe28:9c5a"),
        "request_mac=33:33:ff:28:9c:5a mac=00:aa:00:28:9c:5a",
    );
    let trace = solve(&format!("ndp {LAN6} targets='2001:db8:1::5 2001:db8:2::5' gateway=fe80::9"));
    assert_eq!([value(&trace, "requests"), value(&trace, "mac")], ["1", "02:00:00:00:00:09"]);
    assert_eq!(captions(&trace).matches("router solicitation").count(), 1);
}

proptest! {
    #[test]
    fn a_request_is_sent_exactly_when_the_hop_has_been_unused_for_a_lifetime(
        sends in prop::collection::vec((0..4_usize, 0..80_u64), 1..10),
        lifetime in 0..100_u64,
    ) {
        let (mut now, mut last_use, mut requests, mut targets) = (0, [None; 3], 0, Vec::new());
        for (target, gap) in sends {
            now += gap;
            targets.push(format!(
                "{}@{now}",
                ["192.0.2.1", "192.0.2.24", "192.0.2.99", "198.51.100.7"][target]
            ));
            requests += usize::from(
                target == 2 || last_use[target % 3].is_none_or(|used| now - used >= lifetime),
            );
            last_use[target % 3] = Some(now);
        }
        let trace = solve(&format!(
            "arp {LAN} gateway=192.0.2.1 lifetime={lifetime} targets={}",
            targets.join(",")
        ));
        prop_assert_eq!(value(&trace, "requests"), requests.to_string());
    }
}
