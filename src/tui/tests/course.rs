use super::*;
use crate::exercise::Entry;

#[test]
fn every_built_in_note_and_question_fits_one_screen() {
    for pack in Library::new(&Folders::under("nowhere".into())).all().packs {
        assert!(matches!(pack.entries[0], Entry::Note(_)), "{} opens with no note", pack.id);
        for (index, _) in pack.entries.iter().enumerate().filter(|(_, it)| it.exercise().is_none())
        {
            Session::new(Start::Practice(pack.clone(), Some(index))).hides("▼ more");
        }
    }
}

#[test]
fn enter_alone_leads_from_the_idea_to_the_first_row_left_to_the_student() {
    let mut session = Session::new(at("crc", "idea"));
    session.press("Enter*3").shows("A worked example").press("Enter").shows("step 1/14");
    session.press("Enter*14").shows("Finish this division");
    session.press("Enter*5").shows("What is the next quotient bit?").press("Esc Esc");
    session.shows("note, read").shows("example, read");
}

#[test]
fn each_option_gets_its_own_reply() {
    let mut session = Session::new(at("crc", "why-zeros"));
    session.hides("takes their place").press("a Enter").shows("Not A. The data may be much longer");
    session.press("Down Enter").shows("Correct. The remainder takes their place");
    session.press("Esc").shows("solved with help, 2 attempts");
    Session::new(at("checksum", "spot")).press("f Enter").shows("Correct.").shows("dropped");
}

#[test]
fn long_text_pages_or_scrolls_and_says_so() {
    let lines: String = (1..=25).map(|number| format!("- line {number}.\n")).collect();
    let pack = written(&format!(
        "[[exercise]]\nid = 'a'\nkind = 'note'\ntext = '''{lines}'''\n[[exercise]]\nid = 'b'\n\
         kind = 'parity'\ndata = '101'\nprompt = '''{lines}'''\nwording = {{ codeword = 'Quel mot ?' }}\n\
         ask = 'codeword'"
    ));
    let mut session = Session::new(Start::Practice(pack.clone(), Some(0)));
    session.shows("▼ more").hides("line 25.").press("Enter").shows("line 25.");
    session.press("Enter").shows("Quel mot ?").shows("more above").press("Up*20").shows("line 1.");
    let mut lecture = Session::new(Start::Lecture(pack, "".into(), 0));
    lecture.screen();
    lecture.press("PageDown").shows("line 25.").press("PageDown").shows("page 1 of 2");
    lecture.press("PageDown").shows("Quel mot ?");
}

#[test]
fn a_given_is_shown_as_its_author_wrote_it() {
    Session::new(at("crc", "all-polynomials")).shows("x⁵ + x² + x").hides("100110").hides("1011");
}

#[test]
fn a_verdict_is_asked_with_its_choices() {
    Session::new(at("hamming", "find-the-bit")).shows("ok, corrected or uncorrectable");
}

#[test]
fn single_digit_positions_need_no_spaces() {
    Session::new(at("hamming", "guided")).press("Enter*5 2367 Enter").shows("Correct.");
}

#[test]
fn the_last_exercise_leads_back_to_one_that_was_skipped_and_says_so() {
    let parity = |id| {
        format!("[[exercise]]\nid = '{id}'\nkind = 'parity'\ndata = '101'\nask = 'codeword'\n")
    };
    let mut session =
        Session::new(Start::Practice(written(&(parity("a") + &parity("b"))), Some(1)));
    session.hides("solved").press("1010 Enter Enter").shows("still to do").shows("exercise 1/2");
    session.hides("solved").press("PageDown").shows("solved  exercise 2/2");
}
