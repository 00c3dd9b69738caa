use etherparse::PacketBuilder;
use proptest::prelude::*;

use crate::engine::{Fields, Problem};
use crate::notation::{hex, read_bytes, spaced_hex};
use crate::topics::testing::{
    assert_answers, captions, mistakes, read, refusal, solve, sound_trace, value,
};

const UDP: &str = "4500001f0001000040118e91c0000201c63364070fa00fa1000b20f66f6464";

/// These packets and their checksums were made with Scapy.
#[test]
fn awkward_packets_match_scapy() {
    for (what, dump, checksum) in [
        (
            "TCP options behind a VLAN tag",
            "0200000000020200000000018100000508004500002f0001000040068e8cc000\
             0201c633640700140050000000000000000060022000c7200000020405b46162\
             63",
            "C720",
        ),
        (
            "a MAC that starts like IPv4, and padding",
            "45000000000202000000000108004500001d0001000040018ea3c0000201c633\
             640708007fff0000000078aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
            "7FFF",
        ),
        (
            "an address that looks like a frame type",
            "4500002f0001000040116bbc08004500c00002010fa00fa1001b343868656c6c\
             6f2c20776f726c642c20616761696e",
            "3438",
        ),
        (
            "a source route",
            "4700002500010000401147fac0000201c633640701830704cb0071090fa00fa10009818f61",
            "818F",
        ),
        (
            "ICMPv6 after a hop-by-hop header",
            "600000000013004020010db800000000000000000000000120010db800000000\
             00000000000000023a0001040000000080009adb00000000686921",
            "9ADB",
        ),
        (
            "a routing header",
            "6000000000212b4020010db800000000000000000000000120010db800000000\
             0000000000000002110200010000000020010db8000000000000000000000009\
             0fa00fa10009241f61",
            "241F",
        ),
        (
            "segment routing",
            "6000000000312b4020010db800000000000000000000000120010db800000000\
             0000000000000002110404010100000020010db8000000000000000000000009\
             20010db80000000000000000000000020fa00fa10009241f61",
            "241F",
        ),
        (
            "a home address",
            "6000000000213c4020010db800000000000000000000000120010db800000000\
             0000000000000002110201020000c91020010db8000000000000000000000007\
             0fa00fa10009242061",
            "2420",
        ),
    ] {
        let trace = solve(&format!("packet dump={dump}"));
        assert_eq!(
            [value(&trace, "transport_checksum"), value(&trace, "transport_verdict")],
            [checksum, "ok"],
            "{what}"
        );
    }
}

#[test]
fn udp_has_its_own_rules_for_zero() {
    assert_answers(
        "packet dump=4500001c000100004011f77cc0a80101c0a8010200017c890008ffff",
        "transport_checksum=FFFF transport_verdict=ok",
    );
    assert_answers(
        &format!("packet dump={}", UDP.replace("20f6", "0000")),
        "transport_checksum=20F6 transport_verdict=unused",
    );
    let over_ipv6 = "60000000000b114020010db800000000000000000000000120010db800000000\
        00000000000000020fa00fa1000b0000736978";
    assert_answers(
        &format!("packet dump={over_ipv6}"),
        "transport_checksum=99B8 transport_verdict=error",
    );
}

#[test]
fn what_cannot_be_judged_is_explained_and_gets_no_verdict() {
    for (dump, why) in [
        (UDP.replace("00010000", "00012000"), "fragment"),
        (UDP[..58].into(), "the dump holds 9"),
        (UDP.replace("000b", "00ff"), "malformed"),
    ] {
        let trace = solve(&format!("packet dump={dump}"));
        assert!(
            trace.answer("transport_verdict").is_none() && captions(&trace).contains(why),
            "{why}"
        );
    }
    assert_answers(
        "packet dump=450000730000400040110000C0A80001C0A800C7",
        "ip_checksum=B861 ip_verdict=error",
    );
    assert!(refusal("packet dump=45000073").contains("cut off"));
    assert_eq!(
        mistakes(&format!("packet dump={UDP}"), "transport_checksum", "0D4F"),
        ["pseudo-header-missed"]
    );
}

const FRAME: &str = "0011223344550200000000010800";

/// Opens a file as the command line does, and returns its IP checksum or the refusal.
fn opened(file: &[u8], number: &str) -> String {
    let mut fields = Fields::default().with("number", number);
    let problem = super::source::open_file(file, &mut fields)
        .and_then(|()| Problem::read(&super::KIND, fields));
    problem.map_or_else(|error| error.to_string(), |problem| value(&problem.solve(), "ip_checksum"))
}

fn bytes(hex: &str) -> Vec<u8> {
    read_bytes(hex).unwrap()
}

#[test]
fn only_what_is_recognised_gets_a_verdict() {
    let padding = "00".repeat(46);
    for (dump, cause) in [
        (format!("485d6011223300aabbccddee888e{padding}"), "Ethernet frame carrying EAPOL"),
        (format!("485d003c223300aabbccddee88cc{padding}"), "Ethernet frame carrying LLDP"),
        (format!("64a2f911223300aabbccddee1234{padding}"), "not recognised"),
        (format!("4c5d6011223300aabbccddee0026{padding}"), "not recognised"),
        ("00451f00010000001140918e00c0010233c60764".into(), "reverse order"),
    ] {
        let error = refusal(&format!("packet dump={dump}"));
        assert!(error.contains(cause), "{error}");
    }
    assert!(refusal("packet text='Every line of this file is prose'").contains("hex digit"));
    // The MAC address starts like an IPv4 header, and even gives the frame's length.
    let framed = format!("485d003c22330200000000010800{UDP}{}", "00".repeat(15));
    assert_answers(&format!("packet dump={framed}"), "ip_checksum=8E91 ip_verdict=ok");
    let odd = "4700123400010000 00fe0000 c0000201 c6336407 0000000000000000 0000";
    assert!(refusal(&format!("packet dump='{odd}'")).contains("--starts-at ip"));
    assert_answers(&format!("packet dump='{odd}' starts_at=ip"), "ip_verdict=error");
}

#[test]
fn a_packet_is_taken_from_a_capture_file() {
    let other = UDP.replace("8e91", "8e90").replace("001f0001", "001f0002");
    let pcap = |link: &str, header: &str| {
        let record = |packet: &str| {
            format!("{:016}{1:08x}{1:08x}{header}{packet}", 0, (header.len() + packet.len()) / 2)
        };
        bytes(&format!(
            "a1b2c3d400020004{:016}0000ffff0000{link}{}{}",
            0,
            record(UDP),
            record(&other)
        ))
    };
    let cooked = "00000001000602000000000100000800";
    for file in [
        pcap("0001", FRAME),
        pcap("0065", ""),
        pcap("000c", ""),
        pcap("000e", ""),
        pcap("0000", "00000002"),
        pcap("0071", cooked),
    ] {
        assert_eq!([opened(&file, "1"), opened(&file, "2")], ["8E91", "8E90"]);
        assert!(opened(&file, "").contains("--number, from 1 to 2"));
        assert!(opened(&file, "3").contains("holds 2 packets"));
        assert_eq!(opened(&file[..file.len() - 1], "1"), "8E91");
        assert!(opened(&file[..file.len() - 1], "2").contains("cut off"));
    }
    assert!(opened(&pcap("0069", ""), "1").contains("link of type 105"));
    let pcapng = bytes(&format!(
        "0a0d0d0a1c0000004d3c2b1a01000000ffffffffffffffff1c000000 01000000140000000100000000000400\
         14000000 0600000050000000{:024}2d0000002d000000{FRAME}{UDP}00000050000000",
        0
    ));
    assert_eq!(opened(&pcapng, ""), "8E91");
    // Wireshark gives a number to a custom block, and none to a block of an unknown type.
    let (head, packet) = pcapng.split_at(48);
    let [custom, unknown] =
        ["ad0b0000", "34120000"].map(|it| bytes(&format!("{it}10000000d97e000010000000")));
    let mixed = [head, &custom, &unknown, packet].concat();
    assert_eq!([opened(&mixed, "2"), opened(&mixed, "")], ["8E91", "8E91"]);
    assert!(opened(&mixed, "1").contains("not a packet"));
    for end in 1..pcapng.len() {
        assert_ne!(opened(&pcapng[..end], ""), "8E91");
    }
}

#[test]
fn a_packet_is_taken_from_a_text_export_in_any_encoding() {
    let dump = |packet: &str| {
        let frame = bytes(&format!("{FRAME}{packet}"));
        let line =
            |(row, line): (usize, &[u8])| format!("{:04x}  {}\r\n", 16 * row, spaced_hex(line));
        frame.chunks(16).enumerate().map(line).collect::<String>()
    };
    let details = "No.  Time\r\n  1 0.0\r\n\r\nFrame 1: 45 bytes\r\n    0100 .... = Version: 4\r\n";
    let export = format!(
        "{details}Frame (45 bytes):\r\n{}Reassembled TCP (45 bytes):\r\n{}{details}{}",
        dump(UDP),
        dump(UDP),
        dump(&UDP.replace("001f0001", "001f0002"))
    );
    let utf16 = |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    for file in [export.clone().into_bytes(), utf16(format!("\u{FEFF}{export}")), utf16(export)] {
        assert_eq!([opened(&file, "1"), opened(&file, "2")], ["8E91", "8E90"]);
        assert!(opened(&file, "3").contains("holds 2 packets"));
    }
    let without_a_line = dump(UDP).replace("0010  ", "Frame ");
    assert!(opened(without_a_line.replace("Frame ", "0030  ").as_bytes(), "").contains("missing"));
    assert!(opened(without_a_line.as_bytes(), "").contains("missing"));
}

proptest! {
    #[test]
    fn packets_built_by_etherparse_are_judged_right_and_any_damage_is_survived(
        macs: [[u8; 6]; 2],
        v4: [[u8; 4]; 2],
        v6: [[u8; 16]; 2],
        port: u16,
        sort in 0..6,
        data in prop::collection::vec(any::<u8>(), 0..20),
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..4),
    ) {
        let link = PacketBuilder::ethernet2(macs[0], macs[1]);
        let ip =
            if sort % 2 == 0 { link.ipv4(v4[0], v4[1], 9) } else { link.ipv6(v6[0], v6[1], 9) };
        let mut packet = Vec::new();
        match sort {
            0 => ip.icmpv4_echo_request(port, 1).write(&mut packet, &data),
            1 => ip.icmpv6_echo_request(port, 1).write(&mut packet, &data),
            2 | 3 => ip.udp(port, 53).write(&mut packet, &data),
            _ => ip.tcp(port, 80, 7, 1000).write(&mut packet, &data),
        }
        .unwrap();
        for dump in [&packet[..], &packet[14..]] {
            let trace = solve(&format!("packet dump={}", hex(dump)));
            prop_assert!(
                trace.answer("ip_verdict").is_none_or(|verdict| verdict.to_string() == "ok")
            );
            prop_assert_eq!(value(&trace, "transport_verdict"), "ok");
        }
        for (index, byte) in &damage {
            *index.get_mut(&mut packet) = *byte;
        }
        packet.truncate(packet.len() - usize::from(damage[0].1 % 8));
        if let Ok(problem) = read(&format!("packet dump={}", hex(&packet))) {
            sound_trace(&problem);
        }
    }
}

#[test]
fn a_filtered_export_keeps_its_frame_numbers() {
    let frame = |number, ttl| {
        format!(
            "Frame {number}: 20 bytes\n0000  45 00 00 14 00 00 00 00 {ttl} fd 00 00 0a 00 00 01\n\
             0010  0a 00 00 02\n"
        )
    };
    let export = frame(5, "40") + &frame(9, "41");
    assert_answers(&format!("packet dump='{export}' number=9"), "ip_checksum=64EB");
    assert!(refusal(&format!("packet dump='{export}' number=2")).contains("from 5 to 9"));
    assert!(refusal("packet dump=0180C200000000112233445500264242030000000000").contains("LLC"));
}
