use super::*;
use crate::exercise::{ExerciseStatus, ProgressStore, Student, WorkedSteps};

fn saved_status(session: &Session, pack: &Pack, index: usize) -> ExerciseStatus {
    ProgressStore::open(Box::new(session.home.path().join("progress.toml")))
        .progress()
        .record(&pack.key(&pack.entries[index]))
        .status
}

#[test]
fn every_shipped_exercise_is_solved_row_by_row() {
    for pack in Library::new(&Folders::under("nowhere".into())).all().packs {
        for (index, entry) in pack.entries.iter().enumerate() {
            let Some(exercise) = entry.exercise().filter(|it| it.worked == WorkedSteps::Nothing)
            else {
                continue;
            };
            let mut session = Session::new(Start::Practice(pack.clone(), Some(index)));
            session.press("^r");
            let trace = exercise.problem.solve();
            for step in trace.steps() {
                for (index, blank) in step.blanks.iter().enumerate() {
                    while !session.screen().contains("Enter check") {
                        session.press("Enter");
                    }
                    session
                        .type_text(&blank.value(trace.sheet_of(step), step.tick(index + 1)))
                        .press("Enter")
                        .shows("Correct.");
                }
            }
            while session.screen().lines().next().unwrap().contains("row by row") {
                session.shows("Enter go on").press("Enter");
            }
            if exercise.asks_to_beat_the_code() {
                for question in &exercise.ask {
                    let worked = exercise.worked_problem();
                    session
                        .type_text(
                            &trace
                                .answer(&question.name)
                                .map_or(worked.fields.get("error").unwrap().into(), |answer| {
                                    answer.typed()
                                }),
                        )
                        .press("Enter");
                }
            }
            session.shows("Solved.");
            assert_eq!(
                saved_status(&session, &pack, index),
                ExerciseStatus::Solved,
                "{}",
                exercise.id
            );
        }
    }
}

#[test]
fn a_mistake_is_named_and_then_mended() {
    let mut session = Session::new(at("checksum", "carry-at-the-end"));
    session.press("2DDF0 Enter DDF0 Enter").hides("DDF2");
    insta::assert_snapshot!(session.screen());
    session.press("Down 220F Enter").shows("follows correctly from your sum");
    session
        .press("Up 0xddf2 Enter 220d Enter")
        .shows("Solved.")
        .press("o")
        .shows("step 1/")
        .press("Esc Enter")
        .shows("When one fold is not enough");
    insta::assert_snapshot!("exercise_list", session.press("Esc Up").screen());
}

#[test]
fn rows_are_marked_at_once_and_hints_come_in_steps() {
    let mut session = Session::new(at("crc", "first-crc"));
    session.press("^t").shows("append 3 zeros").press("^r ^t").shows("Whenever the 4 bits");
    session
        .press("^t")
        .shows("highest power")
        .press("^t")
        .shows("it is 3")
        .press("3 Enter Enter Enter 1 Enter 0000 Enter");
    insta::assert_snapshot!(session.screen());
    session.press("Esc 110 Enter").shows("Solved, with help.");
}

#[test]
fn progress_is_resumed_and_reset_only_after_confirming() {
    let mut session = Session::new(at("crc", "first-crc"));
    session.press("110 Enter Enter 101 Enter");
    let mut session = session.restart(Start::Home);
    session.shows("► Continue").press("Enter").shows("What is sent").shows("101  Correct");
    let mut session = session.restart(Start::Practice(pack("crc"), None));
    session
        .shows("1 of 21 solved")
        .press("r Enter Esc")
        .shows("1 of 21 solved")
        .press("r y")
        .shows("0 of 21 solved");
}

#[test]
fn rows_worked_survive_a_restart() {
    let mut session = Session::new(at("crc", "first-crc"));
    session.press("^r 3 Enter Enter Enter 1 Enter").shows("step 4/");
    session.restart(at("crc", "first-crc")).press("^r").shows("step 4/");
}

#[test]
fn phases_may_be_skipped_in_a_typed_problem_but_not_in_an_exercise() {
    let mut session = Session::walkthrough("crc data=1001 generator=1011 error=100");
    session.press("w 3 Enter Enter Enter 1 Enter 00").shows("step 4/");
    let receiver = session.press("Tab Tab Enter 1").shows("Receiver").shows("> 1").screen();
    session.press("BackTab BackTab").shows("step 4/").shows("> 00");
    assert_eq!(session.press("Tab Tab").screen(), receiver);
    assert_eq!(session.press("Tab Esc w BackTab").screen(), receiver);

    let pack = pack("packet");
    let mut session = Session::new(Start::Practice(pack, Some(1)));
    session.press("^r").hides("next phase").press("Tab").shows("step 1/");
}

#[test]
fn typing_survives_leaving_an_exercise() {
    Session::new(at("crc", "first-crc")).press("10q PageDown PageUp Esc Enter").shows("> 10q");
}

#[test]
fn the_drill_never_runs_out() {
    Session::new(Start::Home).press("End Enter Right Enter PageDown*30").shows("problem 31");
}

#[test]
fn the_name_is_asked_once_and_a_wrong_answer_is_kept() {
    let pack = written("[[exercise]]\nid = 'q'\nkind = 'hamming'\ndata = '10011010'\nvary = true");
    let own = pack.set_for(&Student::named("ada b").unwrap());
    let data = own.exercises().next().unwrap().problem.fields.get("data").unwrap();
    let mut session = Session::new(Start::Practice(pack.clone(), None));
    session.shows("What is your name?").press("Enter").shows("Type your name");
    session
        .press("Ada Space B Enter Enter")
        .shows("Own, for Ada B")
        .shows(data)
        .press("0110 Enter");
    let mut session = session.restart(Start::Practice(pack, Some(0)));
    session.shows(data).shows("> 0110").press("Esc n ob Enter Enter").shows("Ada Bob").hides(data);
}
