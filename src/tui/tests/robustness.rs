use proptest::prelude::*;
use ratatui::layout::Position;

use super::*;
use crate::engine::Problem;
use crate::topics::KINDS;

fn starts() -> Vec<Start> {
    let examples =
        KINDS.iter().map(|kind| Start::Walkthrough(Problem::read(kind, kind.example()).unwrap()));
    let others = [
        Start::Home,
        Start::Packs(None),
        Start::Practice(pack("hamming"), Some(4)),
        Start::Lecture(pack("crc-lecture"), "crc-lecture".into(), 0),
        Start::Walkthrough(problem("crc text=hello model=crc-32 error=1")),
    ];
    others.into_iter().chain(examples).collect()
}

#[test]
fn every_screen_draws_at_every_size() {
    let walk = || Start::Walkthrough(problem("crc data=10101 generator=100101"));
    let talk = || Start::Lecture(pack("crc-lecture"), "crc-lecture".into(), 0);
    for (start, keys) in [
        (Start::Home, "t"),
        (Start::Home, "?"),
        (Start::Home, "End Enter"),
        (Start::Packs(None), ""),
        (Start::Packs(None), "Enter r"),
        (Start::Packs(None), "Enter Enter 1 Enter ^t"),
        (walk(), "Right*5"),
        (walk(), "Right*5 z"),
        (walk(), "e"),
        (walk(), "f Space"),
        (walk(), "w 4 Enter"),
        (talk(), "z"),
        (talk(), "o"),
        (Start::Walkthrough(problem("hamming data=10011010")), "Right*4 c End"),
    ] {
        for look in [STILL, ASCII] {
            draws_at_every_size(Session::looking(start.clone(), look).press(keys), look, 1);
        }
    }
}

fn draws_at_every_size(session: &mut Session, look: DisplaySettings, stride: usize) {
    for width in (0..24).step_by(stride).chain([33, 40, 67, 79, 80, 120, 200]) {
        for height in (0..12).step_by(stride).chain([17, 24, 34, 60]) {
            let screen = session.screen_at(width, height);
            assert!(width < 24 || height < 3 || !screen.trim().is_empty());
            assert!(look.ascii == Some(false) || screen.is_ascii(), "{screen}");
        }
    }
}

#[test]
fn every_sheet_of_every_kind_draws_at_every_size() {
    for (kind, look) in KINDS.iter().flat_map(|kind| [(kind, STILL), (kind, ASCII)]) {
        let problem = Problem::read(kind, kind.example()).unwrap();
        let sheets = problem.solve().sheets.len();
        let mut session = Session::looking(Start::Walkthrough(problem), look);
        session.press("End");
        for _ in 0..sheets.min(5) {
            draws_at_every_size(session.press("z"), look, 4);
            draws_at_every_size(session.press("z"), look, 5);
            session.press("BackTab Left");
        }
    }
}

/// The back row must get the whole sentence, at the size that a lecturer uses.
#[test]
fn no_caption_of_a_shipped_problem_is_cut_off_at_80_by_24() {
    let packs = Library::new(&Folders::under("nowhere".into())).all().packs;
    let examples = KINDS.iter().map(|kind| Problem::read(kind, kind.example()).unwrap());
    for problem in packs
        .iter()
        .flat_map(Pack::exercises)
        .map(|exercise| exercise.worked_problem())
        .chain(examples)
    {
        let mut session = Session::new(Start::Walkthrough(problem.clone()));
        for step in problem.solve().steps().iter().take(40) {
            let caption = crate::notation::raised(step.caption());
            let last_word = caption.rsplit([' ', '-']).next().unwrap();
            session.shows(last_word).press("z").shows(last_word).press("z Right");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn any_keys_pastes_and_resizes_leave_the_program_running(
        moves in prop::collection::vec(("Left|Right|Right\\*9|Up|Down|Home|End|PageUp|PageDown|Enter|Enter|Esc|Tab|BackTab|Backspace|Space|\\^[rtouwk]|[cefzpvwraoty?.<>01]|[é中\u{301}]", 0..130_u16, 0..50_u16), 0..50),
        paste in "\\PC{0,20}\n?\u{1b}?",
    ) {
        for start in starts() {
            let mut session = Session::new(start);
            for (index, (keys, width, height)) in moves.iter().enumerate() {
                session.press(keys);
                let spot = Position::new(*height, width / 6);
                match index % 5 {
                    3 => drop(session.app.handle(Input::Hover(spot))),
                    // The footer has a key that quits.
                    4 if spot.y < 23 => drop((session.screen(), session.app.handle(Input::Click(spot)))),
                    _ => {}
                }
                if index % 16 == 15 {
                    session.app.handle(Input::Paste(paste.clone()));
                }
                prop_assert!(
                    !session
                        .screen_at(*width, *height)
                        .contains(|c: char| c.is_control() && c != '\n')
                );
            }
            prop_assert!(session.app.is_running());
        }
    }
}
