use proptest::prelude::*;

use crate::notation::all_ones;
use crate::topics::testing::{
    assert_answers, assert_warnings, captions, mistakes, refusal, solve, value,
};

#[test]
fn course_problems() {
    assert_answers(
        "checksum words='00110 10001 11001 01011'",
        "total=111011 sum=11100 checksum=00011",
    );
    assert_answers("checksum words='0001 f203 f4f5 f6f7'", "total=2DDF0 sum=DDF2 checksum=220D");
    assert_answers("checksum words='F8 B3 2A' scheme=simple", "total=1D5 checksum=D5");
    assert_answers("checksum words='F8 B3 2A D5' scheme=simple receiver", "sum=D5 verdict=ok");
    assert_answers("checksum words='F8 B3 2A' scheme=twos", "checksum=2B");
    assert_answers("checksum words='7 11 12 0 6' base=10 bits=4", "total=36 sum=6 checksum=9");
    assert_answers("checksum words='0000 0000' bits=16", "sum=0000 checksum=FFFF");
    assert_answers("checksum hex=010203", "sum=0402");
    assert!(refusal("checksum words='1FF 02' bits=8").contains("1FF"));
    assert!(refusal("checksum words='45 00 00 3c' bits=16").contains("--hex"));
    assert!(refusal("checksum words=F81A receiver").contains("too short"));
}

#[test]
fn the_xor_scheme_has_no_carries() {
    // The checksum of an NMEA sentence, which stands after its star.
    assert_answers(
        "checksum text=GPGLL,4916.45,N,12311.12,W,225444,A bits=8 scheme=xor",
        "checksum=31",
    );
    assert_answers("checksum words='1101 1011 0001' scheme=xor", "sum=0111 checksum=0111");
    assert_answers("checksum words='03 05 0F 09' scheme=xor receiver", "sum=00 verdict=ok");
    assert_answers("checksum words='11 01' scheme=xor flip=1,3", "outcome=undetected");
    assert_eq!(mistakes("checksum words='03 05 0F' scheme=xor", "checksum", "17"), ["sum-for-xor"]);
}

#[test]
fn a_second_fold_is_shown() {
    let trace = solve("checksum words='FFFF FFFF 0001' carry=end");
    assert_eq!(value(&trace, "sum"), "0001");
    assert!(captions(&trace).contains("fold once more"));
}

#[test]
fn wrong_methods_worked_by_hand_are_named() {
    let line = "checksum words='0001 F203 F4F5 F6F7'";
    for (line, name, given, id) in [
        (line, "checksum", "220F", "carry-dropped"),
        (line, "sum", "2DDF0", "carry-kept"),
        (line, "checksum", "D220F", "carry-kept"),
        (line, "checksum", "DDF2", "not-complemented"),
        (line, "checksum", "220E", "twos-complement"),
        (line, "checksum", "2210", "other-scheme"),
        (line, "sum", "F000", "xor-for-sum"),
        (line, "checksum", "0D22", "bytes-swapped"),
        ("checksum words='FFFF FFFF 0001'", "checksum", "FFFF", "second-carry-missed"),
        ("checksum hex=010203", "sum", "0105", "padded-on-left"),
    ] {
        assert!(mistakes(line, name, given).contains(&id), "{id}");
    }
    assert!(mistakes(line, "checksum", "7A31").is_empty());
}

proptest! {
    #[test]
    fn sums_match_modular_arithmetic_and_the_receiver_agrees(
        bits in 2..=64_usize,
        words in prop::collection::vec(prop_oneof![any::<u64>(), Just(u64::MAX)], 1..7),
        scheme in "internet|simple|twos",
        carry in "each|end",
        show in "binary|hex|decimal",
    ) {
        let words: Vec<u128> =
            words.iter().map(|&word| u128::from(word) & all_ones(bits)).collect();
        let typed: Vec<String> = words.iter().map(u128::to_string).collect();
        let trace = solve(&format!(
            "checksum words={} base=10 bits={bits} scheme={scheme} carry={carry} show={show} \
             error=0",
            typed.join(",")
        ));
        let total: u128 = words.iter().sum();
        let sum = if scheme == "internet" && total > 0 {
            (total - 1) % all_ones(bits) + 1
        } else {
            total % (1 << bits)
        };
        prop_assert_eq!(value(&trace, "sum"), sum.to_string());
        prop_assert_eq!(value(&trace, "receiver_verdict"), "ok");
    }
}

#[test]
fn a_second_reading_of_the_words_is_named() {
    assert_answers("checksum words='4845 4F'", "checksum=B76B");
    assert_warnings(&[
        ("checksum words='4845 4F'", "type 4F00"),
        ("checksum words='10011001 1110'", "type 11100000"),
        ("checksum words='00000001 00000010' bits=16", "To pair the bytes"),
        ("checksum words='25 36 12' bits=8", "--base 10"),
        ("checksum words='0110 1011' bits=16", "--base 2"),
        ("checksum words=48454C4C", "one word of 32 bits"),
        ("checksum words='45 00 00 1F 00 01'", "--hex"),
        ("checksum words='4845 004F'", ""),
        ("checksum words='25 36 12' bits=8 base=16", ""),
        ("checksum words='4500 0073' bits=16", ""),
        ("checksum words='7 11 12 0 6' bits=4 base=10", ""),
        ("checksum hex=48454F", ""),
    ]);
}

#[test]
fn words_that_may_be_meant_shorter_or_longer_are_named() {
    assert_warnings(&[
        ("checksum words='1001 1001 1110 0010' bits=8", "each group of 4 bits"),
        ("checksum words='1110 0110 0110 0110' bits=16 base=2", "run their digits together"),
        ("checksum words='1001 1001, 1110 0010' bits=8", ""),
        ("checksum text=GPGLL scheme=xor", "--bits 8"),
        ("checksum text=GPGLL scheme=xor bits=8", ""),
    ]);
}

#[test]
fn an_arrays_declaration_gives_the_size_of_its_words() {
    assert_answers("checksum words='uint16_t w[] = {0x01, 0x02, 0x03};'", "checksum=FFF9");
    assert_warnings(&[("checksum words='char b[4] = {0x45, 0x00, 0x00, 0x73};'", "--hex")]);
    assert!(refusal("checksum words='int b[] = {10, 11};' bits=8").contains("is decimal"));
}
