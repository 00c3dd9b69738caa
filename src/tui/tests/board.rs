//! What a step is about is always there to see.

use super::*;
use crate::engine::Problem;
use crate::notation::raised;
use crate::topics::testing::samples;
use crate::topics::{CORE, KINDS};
use crate::trace::Region;

fn letters(text: &str) -> String {
    text.chars().filter(|character| character.is_alphanumeric()).collect()
}

/// The number of large digits in the lines from `top`, which are three high.
fn large_digits(screen: &str, top: usize) -> usize {
    let lines: Vec<Vec<char>> =
        screen.lines().skip(top).take(3).map(|line| line.chars().collect()).collect();
    let has_ink =
        |x: usize| lines.iter().any(|line| line.get(x).is_some_and(|it| "█▀▄".contains(*it)));
    (1..200).filter(|&x| has_ink(x) && !has_ink(x - 1)).count()
}

#[test]
fn no_row_of_a_step_is_folded_or_clipped_at_80_by_24() {
    let examples = KINDS.iter().map(|kind| Problem::read(kind, kind.example()).unwrap());
    for problem in examples.chain(CORE.iter().flat_map(|kind| samples(kind, 3))) {
        let (trace, mut session) =
            (problem.solve(), Session::new(Start::Walkthrough(problem.clone())));
        for step in trace.steps().iter().take(40) {
            let (sheet, screen) = (trace.sheet_of(step), session.screen());
            let columns = step.columns().unwrap_or(0..sheet.body_width());
            for row in step.rows().into_iter().filter(|_| columns.len() <= 64) {
                let text = sheet.text(Region::new(row, columns.start, columns.len()), step.end());
                let is_shown =
                    screen.lines().any(|line| letters(line).contains(&letters(&raised(&text))));
                assert!(is_shown, "{text:?} is missing from:\n{screen}");
            }
            session.press("Right");
        }
    }
}

#[test]
fn the_failing_check_shows_while_bits_are_flipped() {
    Session::walkthrough("hamming data=1011").press("f Space").shows("three 1s, fails");
    let mut session = Session::walkthrough("hamming data=10011010");
    assert_eq!(session.press("f Right*6 Space").screen().matches("fails").count(), 3);
}

#[test]
fn twelve_bits_fit_in_60_columns() {
    let screen = Session::walkthrough("hamming data=10011010").press("Right*3").screen_at(60, 20);
    assert!(
        has(&screen, "│?│?│1│?│0│0│1│?│1│0│1│0│") && has(&screen, "1 2 3 4 5 6 7 8 9 10 11 12"),
        "{screen}"
    );
}

#[test]
fn a_cut_row_is_marked_and_scrolls() {
    let mut session = Session::walkthrough(&format!("hamming data={}", "1".repeat(40)));
    session.press("Right*2").shows("›").hides("‹").press(">").shows("‹");
}

#[test]
fn no_xor_result_is_rubbed_out() {
    Session::walkthrough("crc data=1101011011 generator=10011")
        .press("Right*6")
        .shows("010011 │")
        .shows("00000 10110");
}

#[test]
fn large_digits_keep_the_generator_and_every_bit() {
    let screen =
        Session::walkthrough("crc data=10101 generator=100101").press("Right*4 z").screen();
    assert_eq!([2, 6, 9, 13].map(|top| large_digits(&screen, top)), [3, 16, 6, 8], "{screen}");
    let screen =
        Session::walkthrough("hamming data=10111100101 receiver").press("Right z").screen();
    let top = screen.lines().position(|line| line.contains('►')).unwrap() - 1;
    assert_eq!(large_digits(&screen, top), 7, "six bits and their result:\n{screen}");
}

#[test]
fn digits_grow_in_a_large_window_unless_that_is_turned_off() {
    let is_grown = |look| {
        let start = Start::Walkthrough(problem("crc data=10101 generator=100101"));
        Session::looking(start, look).press("Right*3").screen_at(120, 34).contains('█')
    };
    assert_eq!([STILL, DisplaySettings { grow: false, ..STILL }].map(is_grown), [true, false]);
}

#[test]
fn the_caption_starts_on_one_line_throughout() {
    let problem = problem("hamming data=1011 flip=5");
    let mut session = Session::new(Start::Walkthrough(problem.clone()));
    let line_of = |session: &mut Session, caption: &str| {
        session.screen().lines().position(|line| line.trim_start().starts_with(&caption[..18]))
    };
    for step in problem.solve().steps() {
        assert_eq!(line_of(&mut session, step.caption()), Some(20), "{}", step.caption());
        session.press("Right");
    }
    assert_eq!(
        session.press("f").screen().lines().nth(20).map(|line| &line[1..14]),
        Some("Flip position")
    );
}

#[test]
fn a_carry_travels_briefly_and_no_key_waits_for_it() {
    let start = || Start::Walkthrough(problem("checksum words='F204 F4F5'"));
    let at_rest = Session::new(start()).press("Right*2").screen();
    let mut session = Session::looking(start(), DisplaySettings { motion: true, ..STILL });
    assert_eq!(session.press("Right").app.wake_at(), None, "nothing moves in a plain sum");
    let (started, mut frames) = (session.press("Right").app.now(), vec![session.screen()]);
    while let Some(due) = session.app.wake_at() {
        assert!(due < started + Duration::from_millis(333) && session.app.tick(due));
        frames.push(session.screen());
    }
    frames.dedup();
    assert!(frames.len() > 5 && frames.last() == Some(&at_rest));
    assert_eq!(session.press("Left Right Right").shows("step 4/").app.wake_at(), None);
    assert_eq!(Session::new(start()).press("Right*2").app.wake_at(), None);
}

#[test]
fn a_step_too_tall_for_large_digits_enlarges_its_focus_in_place() {
    let screen = Session::walkthrough("hamming data=1011 flip=2").press("z Right*13").screen();
    let top = screen.lines().position(|line| line.contains("► corrected")).unwrap() - 1;
    assert!(large_digits(&screen, top) == 7 && screen.contains("three 1s, fails"), "{screen}");
    Session::walkthrough("crc data=1101011011 generator=10011 style=register")
        .press("z End")
        .shows("codeword");
}

#[test]
fn a_formula_stays_text_while_its_result_grows() {
    let mut session = Session::walkthrough("link rate=8Mbps frame=1000bits delay=2ms");
    for screen in [session.screen_at(120, 34), session.press("z").screen()] {
        let numbers = screen.lines().position(|line| line.contains("= 1000 bits / 8 Mbps"));
        assert_eq!(large_digits(&screen, numbers.unwrap() + 1), 3, "125 us:\n{screen}");
        assert!(screen.contains(" us"), "{screen}");
    }
}

#[test]
fn the_rows_of_a_packet_keep_one_size() {
    let screen = Session::walkthrough("packet dump=450000140001000040118E9CC0000201C6336407")
        .press("Right*2")
        .screen_at(200, 50);
    assert!(screen.lines().skip(2).any(|line| line.trim() == "C633 6407"), "{screen}");
}

#[test]
fn short_givens_wrap_and_are_never_cut() {
    Session::walkthrough(
        "access method=csma-cd rate=10Mbps distance=2500m speed=2e8m/s frame=64bytes collisions=3",
    )
    .shows("frame 64bytes = 512 bits")
    .shows("collisions 3");
}

#[test]
fn only_a_value_is_enlarged_over_a_diagram() {
    let mut session = Session::walkthrough("access method=csma-cd rate=10Mbps delay=5us");
    session.press("z Right*3").shows("be sending").hides("█");
    let screen =
        Session::walkthrough("crc data=11010011101100 generator=1011").press("z End").screen();
    assert_eq!(large_digits(&screen, 2), 17, "{screen}");
}

#[test]
fn positions_grow_with_their_symbols_and_equations_stay_whole() {
    let mut session =
        Session::walkthrough("reed-solomon symbols='3 6 1' check=4 bits=3 flip=4,5,15");
    let screen = session.press("z Right*23").shows("7 L1 + 0 L2 = 2").press("Right*2").screen();
    let top = screen.lines().position(|line| line.contains("position")).unwrap() - 1;
    assert_eq!(large_digits(&screen, top), 7, "{screen}");
}

#[test]
fn a_ladder_scrolls_one_way_and_seldom() {
    for line in ["arq frames=12 lose=2", "arq frames=12 window=4 round_trip=4 lose=3"] {
        let mut session = Session::walkthrough(&format!("{line} protocol=go-back-n"));
        let hidden = |screen: String| {
            let seam = screen.split_once("· · ·").map(|(_, rest)| rest.split_whitespace().next());
            seam.flatten().map_or(0, |rows| rows.parse().unwrap())
        };
        let mut tops: Vec<usize> =
            (0..20).map(|_| hidden(session.press("Right").screen())).collect();
        assert!(tops.is_sorted(), "{tops:?}");
        tops.dedup();
        assert!((3..=8).contains(&tops.len()), "{tops:?}");
    }
}
