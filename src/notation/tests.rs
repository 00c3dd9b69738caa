use proptest::prelude::*;

use super::*;
use crate::topics::testing::{bits, near_input};

#[test]
fn bits_are_read_in_every_spelling() {
    for typed in [
        "1101001",
        "110 1001",
        "110_1001",
        "110-1001",
        "1,1,0,1,0,0,1",
        "[1, 1, 0, 1, 0, 0, 1]",
        "0b1101001",
        "0B110 1001",
        "0b110 0b1001",
        "1101001b",
        "1101001_2",
        "1101001₂",
        "(1101001)₂",
        "$1101001_{2}$",
        "１１０１００１",
        "𝟏𝟏𝟎𝟏𝟎𝟎𝟏",
        "110\u{A0}1001",
        "\u{FEFF}110\u{200B}1001",
        "110\u{2009}1001",
        "M = 1101001.",
        "data: 1101001",
        "1. 1101001",
        "(b) D1 = 1101001",
        "(1101001)2",
        "1101001 (base 2)",
        "7'b110_1001",
        "x^6+x^5+x^3+1 (1101001)",
        "“1101001”",
        "`1101001`",
        "**1101001**",
        "\\texttt{110\\,1001}",
        "x^6+x^5+x^3+1",
        "X^6 + X^5 + X^3 + X^0",
        "x⁶ + x⁵ + x³ + 1",
        "x**6+x**5+x**3+1",
        "$x^{6} \\oplus x^5 \\oplus x^3 \\oplus 1$",
        "𝑥^6+𝑥^5+𝑥^3+1",
        "x6 + x5 + x3 + 1",
        "1 + x^3 + x^5 + x^6",
        "M(x) = x^6−x^5+x^3+1",
        "D^6 + D^5 + D^3 + 1",
        "1·x^6 + 1·x^5 + 0·x^4 + x^3 + 1",
        "x^6+x^5+x^3+1 = 1101001",
        "x<sup>6</sup>+x^(5)+x ^ 3+1",
    ] {
        assert_eq!(read_bits(typed).map(|bits| bits.to_string()), Ok("1101001".into()), "{typed}");
    }
    assert_eq!(read_bits("(x+1)^2").unwrap().to_string(), "101");
    assert_eq!(
        read_bits("char c[] = {0x0D, /* CR */ 0xF0};").unwrap().to_string(),
        "0000110111110000"
    );
    assert_eq!(read_bits("0x0D").unwrap().to_string(), "00001101");
    assert_eq!(read_bits("(x+1)(x^3+x+1)").unwrap().to_string(), "11101");
}

#[test]
fn doubtful_bits_are_refused_with_the_cause() {
    for (typed, cause) in [
        ("10201", "\"2\""),
        ("1O1", "letter O"),
        ("1l1", "digit 1"),
        ("", "empty"),
        ("1101...01", "dots"),
        ("1101…01", "dots"),
        ("x^4 1", "not a power"),
        ("x^4 + x^4", "twice"),
        ("x^4 +", "empty term"),
        ("2x^3", "not a power"),
        ("x^-1", "not a power"),
        ("x^99999999999+1", "limit"),
        ("-101", "number"),
        ("x^3+1 = 1011", "differ"),
        ("10²", "not a bit"),
        ("F8", "0x"),
    ] {
        let error = read_bits(typed).expect_err(typed).to_string();
        assert!(error.contains(cause), "{typed}: {error}");
    }
}

#[test]
fn bytes_are_read_in_every_spelling() {
    for typed in [
        "F81A6162",
        "f8 1a 61 62",
        "f8:1a:61:62",
        "F8-1A-61-62",
        "f81a.6162",
        "0xF81A6162",
        "0xf8, 0x1a, 0x61, 0x62",
        "F8h 1Ah 61h 62h",
        "\\xf8\\x1a\\x61\\x62",
        "b'\\xf8\\x1a\\x61\\x62'",
        "b'\\xf8\\x1aab'",
        "data = bytearray(b\"\\370\\32\" b'ab')",
        "unsigned char p_bin[] = {\n  0xf8, 0x1a, 0x61, 0x62\n};\nunsigned int p_bin_len = 4;\n",
        "0000000 f8 1a 61 62\n0000004",
        "00000000: f81a6162  ..ab",
        "%F8%1A%61%62",
        "F8_1A_61_62",
        "ｆ８１ａ６１６２",
        "f8 1a\r\n61 62",
        "static const unsigned char pkt[4] = {\n0xf8, 0x1a, /* .. */\n0x61, 0x62 /* ab */\n};",
        "0000   f8 1a 61 62                                       ..ab",
        "0xf8, 0x1a, // don't = [x]; /*\n0x61, 0x62 /* a // b */",
        "uint8_t frame[] = { // header\n  0xf8, 0x1a, // 10 bytes\n  0x61, 0x62\n}; // end",
        "byte[] frame = {(byte) 0xf8, 0x1a, 0x61, 0x62};",
        "[0xf8, 0x1a,  # header\n 0x61, 0x62]",
        "0000   f8 1a 61 62",
        "0000   f8 1a 0002   61 62",
        "00000000: f81a .. 00000002: 6162 ab",
        "00000000 f8 1a 61 62 |..ab| 00000004",
        "0000   f8 1a 61 62    ··ab",
        "00000000: f81a 6162                                ..ab",
        "00000000  f8 1a 61 62                                       |..ab|\n00000004",
        "000000 f8 1a 61 62  >..ab<\n000004",
        "12:00:01.5 IP 192.0.2.1.53 > 192.0.2.2.53: UDP, length 3\n\t0x0000:  f81a 6162                                ..ab",
    ] {
        assert_eq!(read_bytes(typed).map(|bytes| hex(&bytes)), Ok("F81A6162".into()), "{typed}");
    }
}

#[test]
fn a_text_column_that_looks_like_hex_is_not_data() {
    assert_eq!(
        read_bytes("00000000: 6361 6665                                cafe").unwrap(),
        b"cafe"
    );
    assert_eq!(read_bytes("0000 0001 f203").unwrap(), [0, 0, 0, 1, 0xF2, 3]);
    let repeated = "00000000  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  \
                    |................|\n*\n00000030  01  |.|\n00000031";
    let octal = format!("0000000{}\n*\n0000040 01\n0000041", " 00".repeat(16));
    assert_eq!(read_bytes(&octal).unwrap().len(), 33);
    assert_eq!(read_bytes(r"b'E$\\\'\n\t ~'").unwrap(), b"E$\\'\n\t ~");
    assert_eq!(read_bytes(repeated).unwrap().len(), 49);
}

#[test]
fn doubtful_bytes_are_refused_with_the_cause() {
    for (typed, cause) in [
        ("F81", "odd"),
        ("uint8_t d[] = {10, 20};", "decimal"),
        ("F8 1 A", "odd"),
        ("0x45, // version 0x00", "not a hex digit"),
        ("F8 1G", "\"G\""),
        ("0000 f8 1a", "offset"),
        ("\\x00ab", "escape"),
        ("b'\\x0'", "not an escape"),
        ("b'\\x00", "closing quote"),
        ("00000000: 34333231 2e373635    1234567.", "reverse order"),
        ("00000000: 34333231 38373635  12345678", "reverse order"),
        ("00000000: 1af8 6261  ..ab", "reverse order"),
        ("00000000: 04030201  ....", "either order"),
        ("000000 0045 1f00 0100 0000\n000008", "either order"),
        ("0000000    0045    1f00\n0000004", "either order"),
        ("0000000 1af8 6261", "either order"),
        ("0000   01 02  ..\n0020   03 04  ..", "missing"),
    ] {
        let error = read_bytes(typed).expect_err(typed).to_string();
        assert!(error.contains(cause), "{typed}: {error}");
    }
}

#[test]
fn words_get_their_base_and_size_by_the_documented_rules() {
    use Base::{Binary, Decimal, Hex};
    for (typed, base, bits, expected) in [
        ("0110 1011", None, None, (vec![6, 11], 4, Binary)),
        ("0110 1011", None, Some(16), (vec![0x110, 0x1011], 16, Hex)),
        ("0x10 0x11", None, None, (vec![16, 17], 8, Hex)),
        ("25 06", None, None, (vec![0x25, 6], 8, Hex)),
        ("25 36", Some(Decimal), Some(8), (vec![25, 36], 8, Decimal)),
        ("{F81A, B301}", None, None, (vec![0xF81A, 0xB301], 16, Hex)),
        ("F81A₁₆ + (B301)₁₆", None, None, (vec![0xF81A, 0xB301], 16, Hex)),
        (
            "uint16_t w[] = {\n0xF81A, // one\n0xB301 /* 2 */\n};",
            None,
            None,
            (vec![0xF81A, 0xB301], 16, Hex),
        ),
        ("0B11 F203", None, None, (vec![0xB11, 0xF203], 16, Hex)),
        ("12,345 23,456", Some(Decimal), Some(16), (vec![12345, 23456], 16, Decimal)),
        ("Word 1: 0110\nWord 2: 1011", None, None, (vec![6, 11], 4, Binary)),
        ("0110, 0001, and 1011", None, None, (vec![6, 1, 11], 4, Binary)),
        ("0b11 0b10", None, None, (vec![3, 2], 2, Binary)),
        ("1001 1001, 1110 0010", None, None, (vec![0x99, 0xE2], 8, Binary)),
        ("1001100111100010", None, Some(8), (vec![0x99, 0xE2], 8, Binary)),
    ] {
        let words = Words::read(typed, base, bits).unwrap();
        assert_eq!((words.values, words.bits, words.base), expected, "{typed}");
    }
    for (typed, cause) in [
        ("25 36 12", "--base"),
        ("17₈ 0F", "2, 10 or 16"),
        ("101B 110B", "--base"),
        ("-5 3", "negative"),
        ("1 0", "limits"),
        ("1001 1001\n1110 0010", "--bits"),
    ] {
        assert!(
            Words::read(typed, None, None).expect_err(typed).to_string().contains(cause),
            "{typed}"
        );
    }
}

#[test]
fn a_list_of_bit_strings_may_be_written_as_a_matrix() {
    for typed in [
        "101 011",
        "1 0 1, 0 1 1",
        "1,0,1; 0,1,1",
        "1,0,1 0,1,1",
        "[[1,0,1],[0,1,1]]",
        "101/011",
        "1 & 0 & 1 \\\\ 0 & 1 & 1",
        "101 and 011",
    ] {
        assert_eq!(
            read_bit_strings(typed).unwrap().iter().map(ToString::to_string).collect::<Vec<_>>(),
            ["101", "011"],
            "{typed}"
        );
    }
}

#[test]
fn numbers_are_read_as_people_write_them() {
    for typed in ["1000", "1,000", "1_000", "1 000", "1e3", "10^3", "10³", "0x3E8", "１０００"]
    {
        assert_eq!(read_count(typed, 0..=5000), Ok(1000), "{typed}");
    }
    for typed in ["1,5", "1.5", "-1", "", "5001", "9^99999999999"] {
        assert!(read_count(typed, 0..=5000).is_err(), "{typed}");
    }
    for typed in [
        "0.002",
        "0,002",
        "2e-3",
        "2E−3",
        "2×10⁻³",
        "2 x 10^-3",
        "$2\\times10^{-3}$",
        "0.2%",
        "1/500",
        "2/1,000",
    ] {
        assert_eq!(read_probability(typed), Ok(0.002), "{typed}");
    }
    for typed in ["2", "-0.1", "nan", "inf", "1/0"] {
        assert!(read_probability(typed).is_err(), "{typed}");
    }
}

proptest! {
    #[test]
    fn what_is_written_reads_back(
        bits in bits(1..80),
        bytes in prop::collection::vec(any::<u8>(), 1..80),
    ) {
        prop_assert_eq!(read_bits(&bits.to_string()), Ok(bits.clone()));
        prop_assert_eq!(read_bits(&polynomial(&bits)).unwrap().trimmed(), bits.trimmed());
        prop_assert_eq!(read_bytes(&spaced_hex(&bytes)), Ok(bytes));
    }

    #[test]
    fn dumps_of_any_bytes_read_back(
        bytes in prop::collection::vec(prop_oneof![any::<u8>(), b'a'..=b'f', Just(b' ')], 1..70),
        style in 0..3,
    ) {
        let line = |(row, bytes): (usize, &[u8])| {
            let text: String = bytes
                .iter()
                .map(|&byte| if (32..127).contains(&byte) { char::from(byte) } else { '.' })
                .collect();
            let pairs = bytes.chunks(2).map(hex).collect::<Vec<_>>().join(" ");
            match style {
                0 => format!("{:04x}   {:47}   {text}\n", row * 16, spaced_hex(bytes)),
                1 => format!("{:08x}: {pairs:39}  {text}\n", row * 16),
                _ => format!("{:08x}  {:48}  |{text}|\n", row * 16, spaced_hex(bytes)),
            }
        };
        let dump: String = bytes.chunks(16).enumerate().map(line).collect();
        prop_assert_eq!(read_bytes(&dump), Ok(bytes), "{}", dump);
    }

    #[test]
    fn no_reader_panics_or_repeats_a_control_character(
        text in prop_oneof![near_input(), any::<String>()],
    ) {
        let errors = [
            read_bits(&text).err(),
            read_bytes(&text).err(),
            Words::read(&text, None, None).err(),
            read_count(&text, 0..=9).err(),
            read_probability(&text).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(!error.to_string().contains(char::is_control));
        }
    }
}

#[test]
fn quantities_are_read_as_people_type_them() {
    use Dimension::*;
    for (dimension, spellings, value) in [
        (
            Rate,
            &["64 kbps", "64Kb/s", "64 KBPS", "8 kB/s", "0,064 Mbit/s", "64,000 bits per second"][..],
            "64000",
        ),
        (Dimension::BITS, &["1 kB", "1000 octets", "8kbit", "8,000-bit", "8e3 b"], "8000"),
        (Size(Kilo::Binary), &["1 KB", "1KiB", "2^10 bytes"], "8192"),
        (
            Time,
            &["25.6 µs", "25.6us", "2.56×10⁻⁵ s", "0.0256 msec", "25600 nanoseconds"],
            "0.0000256",
        ),
        (Speed, &["2e8 m/s", "200 000 km/s", "5 us/km", "5ns/m", "2/3 c", "200 m/µs"], "200000000"),
        (Share, &["50%", "1/2", "0.5", "50 percent", ".5"], "0.5"),
        (Frequency, &["1000", "1000 frames/s", "1,000 a second"], "1000"),
    ] {
        for typed in spellings {
            assert_eq!(
                dimension.read(typed).map(|it| decimal(&it, 12)).as_deref(),
                Ok(value),
                "{typed}"
            );
        }
    }
    for typed in ["1000", "5 ms", "-3 bits", "1/0 bits", "1e99 bits", "bits", "0^-1 bits"] {
        assert!(Dimension::BITS.read(typed).is_err(), "{typed}");
    }
    assert_eq!(Time.write(&(whole(2) / whole(3000)), 4), "666.7 us");
}
