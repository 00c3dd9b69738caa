use std::fs;

use super::*;
use crate::exercise::Exercise;

fn lecture(name: impl AsRef<Path>) -> Session {
    Session::new(Start::Lecture(pack(&name), name.as_ref().into(), 0))
}

#[test]
fn two_buttons_reach_every_step_in_both_directions() {
    let pack = pack("hamming-lecture");
    let working = |exercise: &Exercise| exercise.problem.solve().steps().len();
    let steps = pack.entries.len() + pack.exercises().map(working).sum::<usize>();
    let mut session = lecture("hamming-lecture");
    let mut screens = vec![session.screen()];
    while !has(screens.last().unwrap(), "last step of the lecture") {
        screens.push(session.press("PageDown").screen());
    }
    assert!(screens.windows(2).all(|pair| pair[0] != pair[1]) && screens.len() > steps);
    insta::assert_snapshot!("title", screens[0]);
    let mut back: Vec<String> = screens.iter().map(|_| session.press("PageUp").screen()).collect();
    back.dedup();
    // The answer to the question for the room is one more, and the last slide is left at once.
    assert_eq!(back.len(), steps);
    assert!(back.iter().all(|screen| screens.contains(screen) || has(screen, "[predict]")));
}

#[test]
fn the_room_is_asked_before_it_is_told() {
    let mut session = lecture("crc-lecture");
    session.press("o End Up*3 Enter").shows("Hands up").hides("is right");
    session.press("PageDown").shows("C is right");
    let mut session = lecture("hamming-lecture");
    let mut screens = (0..30).map(|_| session.press("PageDown").screen());
    assert!(screens.any(|screen| has(&screen, "What is the codeword")));
}

#[test]
fn a_clickers_other_buttons_lose_nothing() {
    let mut session = lecture("crc-lecture");
    let before = session.press("PageDown*12").screen();
    assert_eq!(session.press("Esc F(5) Esc").screen(), before);
    assert_eq!(session.press(".").screen().trim(), "");
    assert_eq!(session.press("PageDown").screen(), before);
}

#[test]
fn a_detour_leads_back_to_the_prepared_problem() {
    let mut session = lecture("crc-lecture");
    session
        .press("o Down*6 Enter")
        .shows("slide 7/")
        .press("PageDown*3 f Space Esc")
        .shows("[changed]");
    session.press("End PageDown").shows("step 3/").shows("received 1010101011");
    session
        .press("e 111111 Enter r")
        .shows("received 1010101011")
        .press("f Space PageDown")
        .shows("step 3/")
        .press("Tab")
        .shows("step 3/");
}

#[test]
fn a_saved_pack_reloads_and_a_faulty_one_does_not_stop_the_lecture() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("talk.toml");
    let text = |data: &str| {
        format!(
            "format = 1\ntitle = \"T\\u001b[31m\"\n[[exercise]]\nid = \"a\"\nkind = \
             \"hamming\"\ndata = \"{data}\""
        )
    };
    fs::write(&path, text("0101")).unwrap();
    let mut session = lecture(&path);
    let save = |session: &mut Session, data: &str| {
        fs::write(&path, text(data)).unwrap();
        let due = session.app.wake_at().unwrap();
        assert!(session.app.tick(due));
    };
    session.hides("\u{1b}").press("PageDown*3");
    save(&mut session, "01012");
    session.shows("Not reloaded").shows("data 0101 ").press("PageDown").shows("step 4/");
    save(&mut session, "110011");
    session.hides("Not reloaded").shows("data 110011").shows("step 4/");
}

/// The screens of one zoomed and predicted slide, up to the next slide.
fn zoomed_steps(name: &str, slide: usize, (width, height): (u16, u16)) -> Vec<String> {
    let mut session = Session::new(Start::Lecture(pack(name), name.into(), slide - 1));
    session.press("z p");
    let screens = std::iter::repeat_with(|| session.press("PageDown").screen_at(width, height));
    screens.take_while(|screen| !has(screen, &format!("slide {}/", slide + 1))).collect()
}

#[test]
fn a_blank_in_a_row_of_small_text_stays_small_and_whole() {
    for slide in [4, 8] {
        let screens = zoomed_steps("hamming-lecture", slide, (80, 24));
        let asking: Vec<&String> = screens.iter().filter(|it| has(it, "Which positions")).collect();
        assert!(asking.len() >= 3 && asking.iter().all(|screen| has(screen, "covers ???????")));
    }
}

#[test]
fn a_zoomed_polynomial_keeps_its_leading_term_under_a_large_caption() {
    let screens = zoomed_steps("crc-lecture", 9, (160, 45));
    assert!(screens.iter().all(|screen| !screen.contains(['‹', '›'])));
    insta::assert_snapshot!("large_polynomial", screens[screens.len() - 6]);
}
