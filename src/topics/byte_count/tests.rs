use proptest::prelude::*;

use crate::topics::testing::{assert_answers, assert_rejected, assert_warnings, solve, value};

#[test]
fn a_count_may_leave_itself_out() {
    assert_answers("byte-count frames='0102, 03' count=exclusive", "stream=0201020103");
}

#[test]
fn frames_that_could_be_read_another_way_are_named() {
    assert_answers("byte-count frames='0b0100011111100011, 0b11100000'", "stream=0347E302E0");
    assert_warnings(&[
        ("byte-count frames='01000111, 11100011'", "the one frame 47 E3"),
        ("byte-count frames='0000 0010 0100 0111' receiver", "the bits of 02 47"),
        ("byte-count frames='41, 42, 43'", "one frame"),
        ("byte-count frames='41; 42; 43'", ""),
        ("byte-count frames='0x01000111, 01 10 11 00'", ""),
    ]);
}

#[test]
fn malformed_streams_are_explained() {
    assert_rejected(&[
        ("byte-count frames='03 01 02 05 01'", "only 1 byte after it"),
        ("byte-count frames=00", "cannot be zero"),
    ]);
}

proptest! {
    #[test]
    fn frames_survive_counting(
        frames in prop::collection::vec("([0-9A-F]{2}){1,20}", 1..5),
        count in "inclusive|exclusive",
    ) {
        let stream = value(
            &solve(&format!("byte-count frames={} count={count}", frames.join(","))),
            "stream",
        );
        assert_answers(
            &format!("byte-count frames={stream} count={count} receiver"),
            &format!("frames='{}' verdict=ok", frames.join(" ")),
        );
    }
}
