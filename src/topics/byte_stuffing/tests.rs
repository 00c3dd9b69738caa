use proptest::prelude::*;

use crate::notation::hex;
use crate::topics::testing::{
    assert_answers, assert_rejected, assert_warnings, mistakes, refusal, solve, value,
};

#[test]
fn course_problems() {
    assert_answers("byte-stuffing data='A FLAG B ESC'", "stuffed='A ESC FLAG B ESC ESC'");
    assert_answers(
        "byte-stuffing data='flag a esc flag flag' receiver",
        "data='A FLAG' verdict=ok",
    );
    assert_answers("byte-stuffing data=47E3E07E escape=E0", "frame=7E47E3E0E0E07E7E");
    assert_answers("byte-stuffing data=7E7D03 style=ppp", "stuffed=7D5E7D5D7D23");
    assert_answers("byte-stuffing data=41117D115E style=ppp receiver", "data=417E verdict=ok");
    assert_answers("byte-stuffing data='01000111 01111110'", "stuffed=477D7E");
    assert_answers("byte-stuffing data='A, ESC and FLAG'", "stuffed='A ESC ESC ESC FLAG'");
    assert!(refusal("byte-stuffing data=F81").contains("odd"));
    assert_eq!(
        mistakes("byte-stuffing data='ESC FLAG'", "stuffed", "esc esc flag"),
        ["escape-not-escaped", "flag-not-escaped"]
    );
}

#[test]
fn the_flag_the_escape_and_the_data_are_read_together() {
    for (fields, answers) in [
        ("data='E F' flag=F escape=E", "frame='F E E E F F'"),
        ("data='a 1 sof' flag=SOF escape=X", "stuffed='A 1 X SOF'"),
        ("data='DLE ESC ETX' flag=ETX escape=DLE", "stuffed='DLE DLE ESC DLE ETX'"),
        ("data='41 10 03' flag=ETX escape=DLE", "stuffed=4110101003"),
        ("text=a$b flag=$ escape=/", "stuffed=612F2462"),
        ("data='0110 0111 0111 1110' flag='0111 1110' escape=E0", "stuffed=67E07E"),
        ("data=0110011101111110 escape=11100000", "stuffed=67E07E"),
        ("data='A DLE B ETX' style=dle", "frame='DLE STX A DLE DLE B ETX DLE ETX'"),
        ("data='41 10 7E' style=dle", "frame=10024110107E1003"),
    ] {
        assert_answers(&format!("byte-stuffing {fields}"), answers);
    }
    assert!(refusal("byte-stuffing data=41 flag=SOF").contains("the data is bytes"));
    assert!(refusal("byte-stuffing data='A B' flag=E escape=e").contains("edge"));
    assert_warnings(&[
        ("byte-stuffing data='A FLAG' flag=7C", "flag: this has no effect"),
        ("byte-stuffing data='A FLAG' flag=F", "FLAG is read as plain data"),
        ("byte-stuffing data=ABEF flag=F", "the byte 0F. For the letter, type 46"),
        ("byte-stuffing data='0110 0111 0111 1110'", "the bits of 67 7E"),
        ("byte-stuffing data=41 accm=0", "--style ppp"),
        ("byte-stuffing data='7E 41 7E 42 7E' style=ppp receiver", "several frames"),
        ("byte-stuffing data='7E 41 7E 7E 42' style=ppp receiver", ""),
    ]);
}

#[test]
fn what_lies_outside_a_frame_is_not_examined() {
    for (fields, data) in [
        ("data='7E 41 7E 11' style=ppp", "41"),
        ("data='FF 7D 7E 7E 41 7E 42 7D' style=ppp", "41"),
        ("data='SYN SYN DLE STX A DLE DLE ETX DLE ETX BCC' style=dle", "'A DLE ETX'"),
        ("data='DLE DLE STX A' style=dle", "'DLE STX A'"),
    ] {
        assert_answers(
            &format!("byte-stuffing {fields} receiver"),
            &format!("data={data} verdict=ok"),
        );
    }
}

#[test]
fn malformed_streams_are_explained() {
    assert_rejected(&[
        ("byte-stuffing data='41 7E 42'", "no escape before it"),
        ("byte-stuffing data='41 7D'", "ends in an escape"),
        ("byte-stuffing data='7E 41 7D 7E'", "no closing flag"),
        ("byte-stuffing data='7E 41 7D 7E' style=ppp", "aborts"),
        ("byte-stuffing data='DLE STX A DLE B DLE ETX' style=dle", "never escapes"),
        ("byte-stuffing data='DLE STX A' style=dle", "cut off"),
    ]);
}

proptest! {
    #[test]
    fn bytes_survive_stuffing(
        data in prop::collection::vec(prop_oneof![any::<u8>(), 0x7D..=0x7E_u8, 0..32_u8, Just(0x10), 2..=3_u8], 1..12),
        style in "escape|ppp|dle",
        accm: u32,
        part in "stuffed|frame",
    ) {
        let (data, scheme) = (hex(&data), format!("style={style} accm={accm:X}"));
        let sent = value(&solve(&format!("byte-stuffing hex={data} {scheme}")), &part);
        assert_answers(
            &format!("byte-stuffing hex={sent} {scheme} receiver"),
            &format!("data={data} verdict=ok"),
        );
    }
}

#[test]
fn a_sign_is_a_symbol_and_is_never_dropped() {
    assert_answers("byte-stuffing data='A ~ B } C'", "frame='FLAG A ~ B } C FLAG'");
    let line = "byte-stuffing data='A $ B / C' flag=$ escape=/";
    assert_eq!(value(&solve(line), "frame"), "$ A / $ B / / C $");
    assert_eq!(solve(line).answer("stuffed").unwrap().accepts("A B C"), Ok(false));
    let escaped = solve("byte-stuffing data='A FLAG'");
    assert_eq!(escaped.answer("stuffed").unwrap().accepts("a escape flag"), Ok(true));
}

#[test]
fn a_stream_that_may_follow_other_rules_is_named() {
    assert_warnings(&[
        ("byte-stuffing data='DLE STX A DLE ETX' receiver", "--style dle"),
        ("byte-stuffing data='7E FF 03 C0 21 7E' style=ppp receiver", "--accm 0"),
        ("byte-stuffing data='FLAG A FLAG FLAG C FLAG' receiver", "several frames"),
        ("byte-stuffing data='[72, 69]'", "If it is decimal, type 48 45"),
    ]);
}
