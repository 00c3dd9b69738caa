use proptest::prelude::*;

use crate::topics::testing::{
    assert_answers, assert_rejected, assert_warnings, mistakes, refusal, solve, value,
};

#[test]
fn course_problems() {
    assert_answers("bit-stuffing data=01110110 run=2", "stuffed=0110101100");
    assert_answers("bit-stuffing data=0111110", "frame=011111100111110001111110");
    assert_eq!(
        mistakes("bit-stuffing data=0111111111111", "stuffed", "01111101111111"),
        ["run-not-restarted"]
    );
    assert_eq!(
        mistakes("bit-stuffing data=01111110", "stuffed", "011111100"),
        ["stuffed-after-six"]
    );
}

#[test]
fn bits_are_stuffed_to_hide_any_flag_of_ones() {
    assert_answers("bit-stuffing data=01110110 flag=0111", "frame=011101101011000111");
    assert_answers("bit-stuffing data=011101101011000111 flag=0111 receiver", "data=01110110");
    assert_answers("bit-stuffing data=1111 flag=011110 run=3", "stuffed=11101");
    assert_answers("bit-stuffing data=111111 flag=7E", "stuffed=1111101");
    assert_answers(
        "bit-stuffing data=111_01111110_101_01111110_11 receiver",
        "data=101 verdict=ok",
    );
    for (fields, cause) in
        [("flag=0101", "hide"), ("flag=010", "hide"), ("flag=0111 run=5", "of 2")]
    {
        assert!(refusal(&format!("bit-stuffing data=1 {fields}")).contains(cause), "{fields}");
    }
}

#[test]
fn malformed_streams_are_explained() {
    assert_rejected(&[
        ("bit-stuffing data=0011111100", "That is a flag"),
        ("bit-stuffing data=011111110", "abort"),
        ("bit-stuffing data=011111", "missing"),
        ("bit-stuffing data=011111100101", "no closing flag"),
    ]);
}

proptest! {
    #[test]
    fn bits_survive_stuffing_which_hides_the_flag(
        data in "(1{1,12}|0){1,10}",
        run in 1..7_usize,
        part in "stuffed|frame",
    ) {
        let sent = solve(&format!("bit-stuffing data={data} run={run}"));
        let ones = "1".repeat(run);
        prop_assert_eq!(value(&sent, "stuffed"), data.replace(&ones, &format!("{ones}0")));
        assert_answers(
            &format!("bit-stuffing data={} run={run} receiver", value(&sent, &part)),
            &format!("data={data} verdict=ok"),
        );
    }
}

#[test]
fn a_flag_between_two_others_may_mean_several_frames() {
    assert_warnings(&[
        ("bit-stuffing data=01111110_0110_01111110_1010_01111110 receiver", "several frames"),
        ("bit-stuffing data=01111110_0110_01111110_01111110 receiver", ""),
    ]);
}
