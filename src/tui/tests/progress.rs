use super::*;

/// Drops the carries in three exercises.
fn shaky_in_checksums() -> Session {
    let mut session = Session::new(at("checksum", "carry-at-the-end"));
    session.press("Down DDF0 Enter");
    let mut session = session.restart(at("checksum", "sixteen-bits"));
    session.press("D545 Enter");
    let mut session = session.restart(at("checksum", "ip-header"));
    session.press("B863 Enter");
    session.restart(Start::Progress)
}

#[test]
fn a_newcomer_is_sent_to_the_first_note() {
    let mut session = Session::new(Start::Progress);
    session.shows("CRC not started").shows("None so far").press("Enter").shows("note 1/");
    session.press("Enter Esc").shows("Subtracting with XOR");
}

#[test]
fn a_shaky_topic_is_named_with_its_mistake_and_drilled_next() {
    let mut session = shaky_in_checksums();
    insta::assert_snapshot!(session.screen());
    session.press("Enter").shows("Drill").shows("fold");
}

#[test]
fn a_drill_keeps_score_and_its_summary_loses_nothing() {
    let mut session = Session::new(Start::Home);
    session.press("End Enter Enter").shows("score 0 of 0").press("0 Enter").shows("score 0 of 1");
    session.press("PageDown 101 Esc").shows("0 of 1 problem right");
    session.press("Enter").shows("> 101").press("Esc Esc").shows("Mixed");
}

#[test]
fn revision_ends_after_ten_minutes_but_not_within_a_problem() {
    let mut session = shaky_in_checksums();
    session.press("r").shows("10 minutes left");
    for _ in 0..10 {
        let due = session.app.wake_at().unwrap();
        assert!(session.app.tick(due));
    }
    assert_eq!(session.app.wake_at(), None);
    session.shows("the last problem").press("PageDown").shows("How it went");
}

#[test]
fn a_mistake_in_a_short_answer_is_listed_as_a_doubt() {
    let mut session = Session::new(at("hamming", "find-the-bit"));
    session.press("011 Enter");
    session.restart(Start::Progress).shows("perhaps reading the syndrome backwards (once)");
}
