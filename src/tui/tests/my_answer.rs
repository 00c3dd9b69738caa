use std::fs;

use super::*;
use crate::storage::Settings;

#[test]
fn homework_is_checked_from_the_home_screen_without_showing_the_answer() {
    let mut session = Session::new(Start::Home);
    session.press("Enter Enter 1101011011 Enter 10011 Enter").shows("What is the remainder");
    session.press("0110 Enter").shows("Not right").shows("may be a coincidence").hides("1110");
    // The slip is in the last XOR.
    session.press("^g").shows("What did you divide").press("11010110110000 Enter");
    while session.screen().contains("Copy it from your paper") {
        let screen = session.screen();
        let asked = screen.rsplit("XOR number ").next().unwrap().as_bytes()[0];
        session.press(["1001", "0", "101", "011"][usize::from(asked - b'1')]).press("Enter");
    }
    session.shows("first wrong line is \"XOR 4\"").shows("under bit 11");
    session.press("Enter").shows("your way").shows("the right way").shows("here");
    session.press("Esc Esc ^g").shows("first wrong line");
    session.press("Esc Esc Esc Esc Enter Enter").shows("1101011011").shows("0110");
}

#[test]
fn another_convention_is_adopted_and_kept_beside_the_other_settings() {
    let mut session = Session::walkthrough("hamming data=1011");
    let path = Folders::under(session.home.path().into()).settings();
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, "# Mine\nascii = true\n").unwrap();
    session.press("m 1011011 Enter").shows("Ctrl+D adopts");
    session.press("^d").shows("Correct").shows("Ctrl+S keeps").press("^s").hides("Ctrl+S keeps");
    session.press("Esc").shows("odd parity");
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        "# Mine\nascii = true\n\n[defaults.hamming]\nparity = \"odd\"\n"
    );
    assert!(Settings::load(&path).1.is_empty());
}

#[test]
fn a_wrong_working_is_never_the_key() {
    let wrong = problem("checksum words='0001 F203 F4F5 F6F7'").mistaken("carry-dropped").unwrap();
    let mut session = Session::new(Start::Walkthrough(wrong));
    session.shows("with a mistake").press("w").hides("row by row");
    session.press("m 220F Enter").shows("You dropped the carry").press("^b").shows("carry added");
}

#[test]
fn row_by_row_asks_for_the_decisions_and_names_mistakes() {
    // Typing goes on past a step that asks nothing.
    Session::walkthrough("hamming data=1011")
        .press("w 3 Enter xx1x011 Enter")
        .shows("does p1 cover")
        .press("1,3,5,7 Enter")
        .shows("What is p1?");
    Session::walkthrough("checksum words='F204 F4F5'")
        .press("w E6F9 Enter")
        .shows("is dropped there");
    Session::walkthrough("crc data=1101011011 generator=10011")
        .press("w")
        .hides("x^4")
        .press("4 Enter 1 Enter 10011 Enter")
        .shows("Correct.");
    Session::walkthrough("bit-stuffing data=0111111011")
        .press("w Enter")
        .hides("^^")
        .press("0111110 Enter")
        .shows("Correct.");
}

#[test]
fn the_address_holds_the_answers_that_were_checked() {
    let problem = problem("crc data=1101011011 generator=10011");
    let mut session = Session::new(Start::Checking(problem.clone(), vec![String::new()]));
    assert_eq!(session.shows("Check my answer").app.address()[3..], ["--mine", ""]);
    let address = session.press("0010 Enter").app.address();
    assert_eq!(address[3..], ["--mine", "remainder=0010"]);
    let reopened = Session::new(Start::Checking(problem.clone(), address[4..].into())).screen();
    assert_eq!(reopened, session.screen());
    Session::new(Start::Checking(problem, vec!["sum=1".into()])).shows("\"sum\"").shows("step 1/");
}
