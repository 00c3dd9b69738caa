use crate::exercise::Marker;
use crate::topics::testing::*;

#[test]
fn textbook_problems() {
    assert_answers(
        "access method=csma-cd rate=10Mbps delay=25.6us",
        "slot_time=0.0000512 smallest_frame=512",
    );
    assert_answers(
        "access method=CSMA/CD rate=1Gbps distance=1km speed=200000km/s",
        "smallest_frame=10000",
    );
    assert_answers(
        "access method=csma-cd rate=10Mbps frame=64bytes speed=2e8m/s",
        "longest_cable=5120",
    );
    for (collisions, slots) in [(1, 2), (5, 32), (10, 1024), (11, 1024), (16, 1024)] {
        assert_answers(
            &format!("access method=csma-cd collisions={collisions}"),
            &format!("backoff_slots={slots}"),
        );
    }
    assert_answers(
        "access method=aloha load=0.5",
        "first_try=0.3678794412 efficiency=0.1839397206",
    );
    assert_answers(
        "access method=slotted-aloha rate=200kbps frame=200bits arrivals=500",
        "delivered=303.2653299",
    );
}

#[test]
fn stations_take_turns() {
    assert_answers(
        "access method=enq-ack frames=2 busy=1",
        "messages='ENQ NAK ENQ ACK DATA ACK DATA ACK EOT'",
    );
    assert_answers(
        "access method=poll stations=3 ready=2",
        "messages='POLL NAK POLL DATA ACK POLL NAK'",
    );
    assert_answers(
        "access method=poll stations=6 ready=none",
        &format!("messages='{}'", ["POLL NAK"; 6].join(" ")),
    );
    assert_answers("access method=select frames=1", "messages='SEL ACK DATA ACK'");
    let select = problem("access method=select frames=1 busy=1");
    assert!(Marker::new(&select).accepts("messages", "select, NACK, sel, ack, data, ack"));
}

#[test]
fn mistakes_are_named() {
    for (line, name, given, id) in [
        (
            "csma-cd rate=10Mbps delay=25.6us",
            "smallest_frame",
            "32 bytes",
            "one-way-for-round-trip",
        ),
        ("csma-cd rate=10Mbps delay=25.6us", "smallest_frame", "64", "bytes-for-bits"),
        ("csma-cd collisions=5", "backoff_slots", "31", "largest-for-count"),
        ("csma-cd collisions=12", "backoff_slots", "4096", "doubling-not-capped"),
        ("aloha load=2", "efficiency", "27%", "other-aloha"),
        (
            "aloha rate=200kbps frame=200bits arrivals=500",
            "delivered",
            "92",
            "efficiency-for-chance",
        ),
        ("enq-ack frames=1", "messages", "enq, ack, data, ack", "end-left-out"),
    ] {
        assert!(mistakes(&format!("access method={line}"), name, given).contains(&id), "{line}");
    }
}

#[test]
fn a_field_of_another_method_is_named() {
    assert_warnings(&[
        ("access method=poll rate=1Mbps", "poll takes stations and ready"),
        ("access method=aloha load=1", ""),
    ]);
    assert!(refusal("access method=aloha arrivals=10").contains("--load"));
}
