use super::*;

const CRC: &str = "crc data=10101 generator=100101";

#[test]
fn screens_look_as_they_did() {
    for (name, line, keys) in [
        ("crc", CRC, "Right*4"),
        ("crc_large", CRC, "Right*5 z"),
        ("crc_predict", CRC, "Right*4 p Right*2"),
        ("crc_polynomial", "crc data=1001 generator=1011 style=polynomial", "End"),
        ("crc_register", "crc data=1001 generator=1011 style=register", "Right*4"),
        ("checksum", "checksum words='0001 F203 F4F5 F6F7'", "Right*4"),
        ("checksum_binary", "checksum words='1101 1011'", "Right*3"),
        ("hamming", "hamming data=0101", "Right*4"),
        ("hamming_receiver", "hamming data=0100111 receiver", "Right*4"),
        ("form", CRC, "e Down End 2"),
        ("flip", CRC, "f Right Space"),
        ("help", CRC, "?"),
    ] {
        insta::assert_snapshot!(name, Session::walkthrough(line).press(keys).screen());
    }
    insta::assert_snapshot!("home", Session::new(Start::Home).screen());
    insta::assert_snapshot!(
        "crc_large_window",
        Session::walkthrough(CRC).press("Right*7").screen_at(160, 45)
    );
}

#[test]
fn stepping_back_restores_each_screen() {
    let mut session = Session::walkthrough("crc data=1101011011 generator=10011 error=101");
    let screens: Vec<String> =
        (0..26).map(|_| (session.screen(), session.press("Right")).0).collect();
    screens.iter().rev().for_each(|screen| assert_eq!(&session.press("Left").screen(), screen));
    session
        .press("End")
        .shows("Outcome")
        .press("Home Tab*2")
        .shows("Channel")
        .press("Tab BackTab")
        .shows("Channel");
}

#[test]
fn a_long_division_keeps_its_active_row_and_the_dividend_in_view() {
    let mut session =
        Session::walkthrough(&format!("crc hex={} generator=CRC-16", "C5".repeat(40)));
    session.press("Right*152").shows("leaving").shows("11000000000000101‹").shows("\n ► ");
    let screen = session.screen();
    let result = screen.split("leaving").nth(1).unwrap().trim().split('.').next().unwrap();
    assert!(
        screen.lines().any(|line| line.starts_with(" ► ") && line.contains(result)),
        "{screen}"
    );
}

#[test]
fn the_form_reads_as_you_type_and_keeps_a_draft() {
    let mut session = Session::walkthrough(CRC);
    session.press("e Down ^u").type_text("x^3+x+1").shows("1011 = x³ + x + 1");
    session
        .press("Esc")
        .shows("100101")
        .press("e")
        .shows("x^3+x+1")
        .press("Enter")
        .shows("generator 1011");
    session
        .press("f Space Esc")
        .shows("[changed]")
        .press("r r")
        .shows("generator 1011")
        .press("e q Enter")
        .shows("\"q\" in");
    assert!(session.app.is_running());
}

#[test]
fn flipping_bits_changes_the_receivers_working() {
    let mut session = Session::walkthrough("hamming data=0101");
    session.press("Right*2 f").shows("outcome: clean").press("Esc").shows("step 3/7");
    session
        .press("f End Space")
        .shows("111 = 7")
        .shows("outcome: corrected")
        .press("Left f")
        .shows("outcome: undetected");
    session.press("Esc End").shows("SECDED").press("r").shows("step 3/7");
}

#[test]
fn predict_hides_each_result_for_one_press() {
    Session::walkthrough(CRC)
        .press("Right*2 p")
        .hides("They start with 1")
        .press("Right*2")
        .shows("??????")
        .hides("001111")
        .press("Right")
        .shows("001111");
}

#[test]
fn nothing_but_a_forward_press_reveals_a_prediction() {
    Session::walkthrough("hamming data=0101")
        .press("p f Space")
        .hides("syndrome")
        .hides("outcome")
        .press("PageDown")
        .shows("does p1 cover");
    Session::walkthrough(CRC).press("Right*6 p v").shows("What is the next quotient bit?");
    // With a carry or without, the mask is the same.
    for words in ["1203 34F5", "F203 F4F5"] {
        Session::walkthrough(&format!("checksum words='{words}'"))
            .press("p Right")
            .shows("  ????")
            .hides("? ????");
    }
}

#[test]
fn large_digits_leave_no_row_of_a_table_out() {
    Session::walkthrough("simulate frames=1000").press("Right z").shows("secded").shows("█");
}

#[test]
fn row_by_row_keeps_its_place_and_takes_words_for_a_check() {
    Session::walkthrough("hamming data=0100111 receiver")
        .press("w 1,3,5,7 Enter pass Enter Esc w")
        .shows("does p2 cover");
}

#[test]
fn autoplay_steps_until_a_key_stops_it() {
    let mut session = Session::walkthrough(CRC);
    assert_eq!(session.app.wake_at(), None);
    let due = session.press("a").shows("step 2/").app.wake_at().unwrap();
    assert!(session.app.tick(due));
    assert_eq!(session.shows("step 3/").press("a").app.wake_at(), None);
}

#[test]
fn the_view_key_changes_the_base_and_keeps_the_step() {
    Session::walkthrough("checksum words='F203 F4F5'")
        .press("Right v")
        .shows("1111001000000011")
        .press("v")
        .shows("61955")
        .shows("step 2/");
}

#[test]
fn escape_never_quits() {
    let mut session = Session::new(Start::Home);
    session.press("Down*2 Enter Right*2 Esc*3 Enter").shows("step 3/");
    assert!(!session.press("e ^c").app.is_running());
}

#[test]
fn a_character_from_no_key_is_typed_but_is_no_command() {
    let mut session = Session::walkthrough(CRC);
    session.app.handle(Input::Text('q'));
    session.press("e x").app.handle(Input::Text('³'));
    session.press("+1").shows("x³+1_").press("Enter").shows("data 1001 ");
}

#[test]
fn the_strip_names_the_position_that_it_flips() {
    Session::walkthrough("hamming data=1001101 from=right")
        .press("f Right*2 Space")
        .shows("Flip position 9 of 11?")
        .shows("1001 = 9");
    Session::walkthrough("hamming data=1011 secded=right flip=3")
        .press("f End Space")
        .shows("Flip position 0 of 7?")
        .shows("outcome: detected");
}

#[test]
fn a_warning_stays_on_the_screen_until_the_input_is_mended() {
    Session::walkthrough("checksum words='4845 4F'")
        .press("Right*2 v")
        .shows("! words: \"4F\" is 8 bits short")
        .press("e")
        .shows("! words")
        .press("End 00 Enter")
        .hides("! words");
}

#[test]
fn help_gives_nothing_back_to_the_screen_beneath() {
    Session::new(Start::Home).press("Down*2 ? Esc Enter").shows("CRC: sender");
    Session::new(Start::Home).press("Down*2 Enter Right*2 Esc ? Esc Enter").shows("step 3/");
}

#[test]
fn ascii_mode_draws_large_digits_in_ascii() {
    let screen =
        Session::looking(Start::Walkthrough(problem(CRC)), ASCII).press("Right*3 z").screen();
    assert!(screen.is_ascii());
    insta::assert_snapshot!(screen);
}

#[test]
fn predict_asks_for_the_codeword_and_not_for_what_stands_above() {
    Session::walkthrough("hamming data=1011")
        .press("End Left p Right*3")
        .shows("What is the codeword")
        .shows("│ ? │ ? │ 1 │ ? │ 0 │ 1 │ 1 │");
    Session::walkthrough(CRC).press("End Left p").hides("What is").shows("Nothing is left");
    Session::walkthrough("checksum words='F204 F4F5'").press("Right*2 p").hides("Which carry");
}
