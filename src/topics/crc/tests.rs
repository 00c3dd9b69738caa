use std::collections::HashSet;

use proptest::prelude::*;

use crate::notation::{Bits, catalogue, find_model, hex, read_bits};
use crate::topics::testing::{
    assert_answers, assert_warnings, bits, captions, mistakes, refusal, solve, value,
};

const STYLES: [&str; 4] = ["compact", "full", "polynomial", "register"];

fn generator() -> impl Strategy<Value = Bits> {
    prop_oneof![9 => bits(1..9), 1 => bits(120..129)]
        .prop_map(|low| Bits::from_value(1, 1).then(&low))
}

#[test]
fn course_problems_come_out_the_same_in_every_layout() {
    for style in STYLES {
        assert_answers(
            &format!("crc data=10101 generator=100101 style={style}"),
            "remainder=01011 quotient=10111 codeword=1010101011",
        );
        assert_answers(
            &format!("crc data=01101011 generator=1001 style={style}"),
            "remainder=111 quotient=01100111",
        );
        assert_answers(
            &format!("crc data=0000 generator=1011 style={style}"),
            "remainder=000 quotient=0000",
        );
        assert_answers(
            &format!("crc data=1110101011 generator=100101 receiver style={style}"),
            "remainder=01101 verdict=error",
        );
    }
}

#[test]
fn a_missed_error_is_shown_to_be_a_multiple_of_the_generator() {
    let trace = solve("crc data=10000011 generator=110001 error=1100010");
    assert_eq!(value(&trace, "outcome"), "undetected");
    assert!(captions(&trace).ends_with(
        "110001 times 10. Adding a multiple leaves the remainder at zero, so the damaged word is \
         another codeword."
    ));
}

#[test]
fn bits_are_flipped_by_number_from_the_left() {
    let line = "crc data=1101011011 generator=10011";
    assert_answers(&format!("{line} flip=3"), "received=11110110111110 outcome=detected");
    assert_answers(&format!("{line} flip='10th, 13-14'"), "outcome=undetected");
    for (fields, cause) in [
        ("flip=3,3", "twice"),
        ("flip=15", "1 to 14"),
        ("flip=3 error=1", "Keep one"),
        ("flip=3 receiver", "already arrived"),
        ("error=7", "--flip"),
    ] {
        assert!(refusal(&format!("{line} {fields}")).contains(cause), "{fields}");
    }
}

#[test]
fn generators_go_by_name_and_by_hex_with_a_width() {
    for generator in [
        "CRC-CCITT",
        "'crc 16 ccitt'",
        "0x1021 width=16",
        "0x11021 width=16",
        "1021 width=16",
        "CRC-16/XMODEM",
    ] {
        assert_answers(
            &format!("crc data=10011010 generator={generator}"),
            "remainder=0010001011110011",
        );
    }
    for (generator, cause) in [
        ("0x1021", "--width 16"),
        ("0x8810 width=16", "Koopman"),
        ("1011 width=4", "degree 3"),
        ("1", "degree 0"),
        ("000", "zero"),
        ("x^129+1", "128"),
        ("CRC-8", "CRC-8-ATM or CRC-8-Bluetooth"),
        ("CRC-CCIT", "needs --model. Near it: CRC-16/"),
    ] {
        let error = refusal(&format!("crc data=1 generator={generator}"));
        assert!(error.contains(cause), "{generator}: {error}");
    }
}

#[test]
fn every_model_traces_to_its_check_value() {
    let entries = catalogue::all();
    assert_eq!(entries.len(), 113);
    for entry in entries {
        let (model, name) = (&entry.model, entry.model.title());
        let trace = solve(&format!("crc text=123456789 model={name}"));
        assert_eq!(value(&trace, "crc"), model.hex(entry.check), "{name}");
        assert_eq!(
            model.crc(&model.sending_order(&Bits::from_bytes(b"123456789"))),
            entry.check,
            "{name}"
        );
        assert_answers(
            &format!(
                "crc hex={}{} model={name} receiver",
                hex(b"123456789"),
                value(&trace, "wire")
            ),
            "verdict=ok",
        );
    }
}

#[test]
fn every_alias_names_one_model() {
    let mut keys = HashSet::new();
    assert!(catalogue::all().iter().all(|entry| keys.insert(catalogue::key(entry.model.title()))));
    for (name, aliases) in catalogue::ALIASES {
        for alias in *aliases {
            assert!(keys.insert(catalogue::key(alias)), "{alias}");
            assert_eq!(find_model(&alias.to_lowercase()).unwrap().title(), *name);
        }
    }
    assert!(refusal("crc text=a model=usb").contains("final XOR 1F) or CRC-16/USB (poly 8005"));
}

#[test]
fn real_frames_carry_the_check_bytes_that_were_captured() {
    assert_answers("crc hex=01037D680002 model=modbus", "wire=5DBB");
    assert_answers("crc data='01 03 04 00 0B 02 00' model=modbus", "wire=8A91");
    assert_answers("crc data=01037d680002 model=modbus", "wire=5DBB");
    assert_answers("crc data='01 01 00 00 00 01' model=modbus", "wire=FDCA");
    assert_answers("crc data=00000000000 model=CRC-5/USB", "remainder=01000");
    assert_answers(
        "crc hex=4948445200000001000000010802000000 model=png byte_order=big",
        "wire=907753DE",
    );
    assert_answers("crc text=123456789 generator=0x8005 width=16 init=FFFF reflect", "crc=4B37");
}

#[test]
fn a_second_reading_is_named() {
    assert_warnings(&[
        ("crc data=01 model=modbus", "2 bits in sending order; 0b in front confirms that. For hex"),
        ("crc data=01000001 model=crc-32", "--hex 41"),
        ("crc data='01 01' model=modbus", "read as hex bytes"),
        ("crc text=a model=CRC-CCITT", "CRC-16/IBM-3740 (poly 1021, init FFFF"),
        ("crc text=a model=cksum", "length"),
        ("crc text=a model=modbus width=32", "width: this has no effect"),
        ("crc data=1101 generator=00000111", "type 100000111"),
        ("crc data=0b01 model=modbus", ""),
        ("crc data=0103 model=kermit width=16", ""),
        ("crc data=1101 generator=0x01 width=8", ""),
    ]);
}

#[test]
fn near_names_are_offered_with_their_parameters_and_the_likeliest_first() {
    for (typed, first) in [
        ("crc_ccitt_ffff", "CRC-16/IBM-3740 (poly 1021, init FFFF, not reflected, final XOR 0000)"),
        ("crc_ccitt_1d0f", "CRC-16/SPI-FUJITSU"),
        ("crc16_xmodem_ccitt", "CRC-16/"),
        ("modbsu", "CRC-16/MODBUS"),
        ("modbus-rtu", "CRC-16/MODBUS"),
        ("CRC-32/MPEG", "CRC-32/MPEG-2"),
    ] {
        let error = refusal(&format!("crc text=a model={typed}"));
        assert!(error.contains(&format!("Near it: {first}")), "{error}");
    }
    assert!(!refusal("crc text=a model=zzz").contains("Near"));
}

#[test]
fn a_format_that_is_named_gets_its_own_check_bytes() {
    for (model, message, wire) in [
        // The last chunk of every PNG file, and the trailer of "a" as gzip and ZIP store it.
        ("PNG", "text=IEND", "AE426082"),
        ("png byte_order=little", "text=IEND", "826042AE"),
        ("gzip", "text=a", "43BEB7E8"),
        ("PKZIP", "text=a", "43BEB7E8"),
        // RFC 3720, B.4.
        ("iSCSI", &format!("hex={}", "00".repeat(32)), "AA36918A"),
        ("NVMe", "text=123456789", "AE8B14860A799888"),
        ("Teledisk", "text=123456789", "B30F"),
        // An SD card's CMD0 and CMD8, without the end bit.
        ("CRC-7/MMC", "hex=4000000000", "94"),
        ("CRC-7/MMC", "hex=48000001AA", "86"),
    ] {
        assert_answers(&format!("crc {message} model={model}"), &format!("wire={wire}"));
    }
    assert_answers("crc hex=400000000095 model=CRC-7/MMC receiver", "verdict=ok");
    assert_answers("crc hex=400000000097 model=CRC-7/MMC receiver", "verdict=error");
}

#[test]
fn the_check_bytes_of_every_model_start_with_its_check_bits() {
    for model in catalogue::all().into_iter().map(|entry| entry.model) {
        let trace = solve(&format!("crc hex=A5 model={}", model.title()));
        let wire = read_bits(&format!("0x{}", value(&trace, "wire"))).unwrap();
        let padded = value(&trace, "remainder") + &"0".repeat(model.spare_bits());
        assert_eq!(model.sending_order(&wire).to_string(), padded, "{}", model.title());
    }
}

#[test]
fn wrong_methods_worked_by_hand_are_named() {
    let sender = "crc data=10101 generator=100101";
    for (line, name, given, id) in [
        (sender, "remainder", "10101", "no-zeros-appended"),
        (sender, "remainder", "10110", "too-many-zeros"),
        (sender, "remainder", "10111", "too-few-zeros"),
        (sender, "remainder", "1011", "remainder-not-padded"),
        (sender, "codeword", "101011011", "remainder-not-padded"),
        (sender, "remainder", "10111", "quotient-for-remainder"),
        // 672 mod 37
        (sender, "remainder", "00110", "borrowing-subtraction"),
        (sender, "remainder", "101110", "stopped-early"),
        ("crc data=1001 generator=1011", "remainder", "011", "generator-reversed"),
        ("crc data=1000 generator=1101 receiver", "remainder", "1000", "compared-magnitudes"),
        (
            "crc data=1000110 generator=1011 receiver",
            "remainder",
            "101",
            "zeros-appended-at-receiver",
        ),
        ("crc text=123456789 model=crc-32", "crc", "2639F4CB", "bytes-swapped"),
        ("crc text=123456789 model=crc-32", "crc", "340BC6D9", "final-xor-missed"),
        ("crc text=123456789 model=crc-32", "crc", "FC891918", "not-reflected"),
    ] {
        assert!(mistakes(line, name, given).contains(&id), "{id}");
    }
}

proptest! {
    #[test]
    fn quotient_and_remainder_rebuild_the_dividend_and_the_receiver_agrees(
        data in bits(1..40),
        generator in generator(),
        style in prop::sample::select(&STYLES[..]),
    ) {
        let trace = solve(&format!("crc data={data} generator={generator} style={style} error=0"));
        let answer = |name| read_bits(&value(&trace, name)).unwrap();
        prop_assert_eq!(answer("quotient").times(&generator), answer("codeword").trimmed());
        prop_assert_eq!(answer("remainder").len(), generator.len() - 1);
        prop_assert_eq!(answer("receiver_data"), data);
        prop_assert_eq!(value(&trace, "outcome"), "clean");
    }

    #[test]
    fn results_equal_the_crc_crate(bytes in prop::collection::vec(any::<u8>(), 1..24)) {
        let crc =
            |fields: &str, name| value(&solve(&format!("crc hex={} {fields}", hex(&bytes))), name);
        prop_assert_eq!(
            crc("generator=CRC-CCITT", "remainder"),
            format!("{:016b}", crc::Crc::<u16>::new(&crc::CRC_16_XMODEM).checksum(&bytes))
        );
        prop_assert_eq!(
            crc("model=CRC-32", "crc"),
            format!("{:08X}", crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&bytes))
        );
        prop_assert_eq!(
            crc("model=CRC-12/UMTS", "crc"),
            format!("{:03X}", crc::Crc::<u16>::new(&crc::CRC_12_UMTS).checksum(&bytes))
        );
    }
}

#[test]
fn what_is_copied_from_a_program_or_a_file_is_doubted() {
    assert_warnings(&[
        ("crc data='[72, 69, 76]' model=crc32", "If it is decimal, type 48 45 4C"),
        ("crc hex='{17, 16}' model=crc32", "type 11 10"),
        ("crc data='[45, 00, 28]' model=crc32", ""),
        ("crc text=1 generator=0xA001 width=16 reflect", "type 0x8005"),
        ("crc text=1 generator=0x8005 width=16 reflect", ""),
        ("crc hex=0000000049454E44AE426082 model=png receiver", "first four bytes"),
        ("crc hex=49454E44AE426082 model=png receiver", ""),
    ]);
    assert_answers("crc text=123456789 model=1-wire", "crc=A1");
    assert_answers("crc data='bytes.fromhex(\"3132\")' model=crc32", "crc=4F5344CD");
    assert!(refusal("crc text=1 model=sd").contains("CRC-7/MMC"));
}

#[test]
fn a_model_takes_an_odd_number_of_hex_digits_as_bits() {
    assert_answers("crc data=0xABC generator=0x07 width=8 init=0xFF", "crc=A2");
}

#[test]
fn a_model_takes_an_array_in_braces_as_bytes() {
    assert_answers("crc data='{0x01, 0x03, 0x00, 0x00, 0x00, 0x0A}' model=modbus", "crc=CDC5");
}
