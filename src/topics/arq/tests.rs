use std::collections::BTreeSet;

use proptest::prelude::*;

use super::problem::Arq;
use crate::engine::{ProgressHandle, Task};
use crate::maths::arq::receiver::Fate;
use crate::maths::arq::setup::*;
use crate::maths::arq::transfer::*;
use crate::notation::Keyword;
use crate::topics::testing::{assert_answers, captions, mistakes, problem, solve, value};
use crate::trace::TraceBuilder;

#[test]
fn textbook_transfers() {
    assert_answers(
        "arq protocol=go-back-n frames=9 window=3 lose_every=5",
        "order='1 2 3 4 5 6 7 5 6 7 8 9 7 8 9 9' sequence_bits=2",
    );
    assert_answers("arq frames=10 lose_every=4", "transmissions=13 sequence_bits=1");
    assert_answers("arq frames=3 lose_ack=2", "order='1 2 2 3'");
    assert_answers(
        "arq protocol=SR frames=10 window=4 lose_every=5",
        "transmissions=12 sequence_bits=3",
    );
    assert_answers("arq frames=2 round_trip=3 timeout=2", "order='1 1 2 2'");
    assert_answers(
        "arq protocol=go-back-n frames=4 window=3 timeout=4 lose_ack=1",
        "order='1 2 3 4'",
    );
    assert_answers("arq frames=2 damage=1-2", "order='1 1 1 2'");
    assert_eq!(
        mistakes("arq protocol=go-back-n frames=5 window=3 lose=2", "order", "1 2 3 4 2 5"),
        ["other-protocol"]
    );
}

#[test]
fn a_slow_receiver_is_flooded_without_a_window_and_safe_with_one() {
    assert_answers("arq protocol=none frames=8 buffer=2 drain=3", "delivered=4");
    assert_answers(
        "arq protocol=go-back-n window=2 frames=8 buffer=2 drain=3",
        "delivered=8 transmissions=8",
    );
}

#[test]
fn a_transfer_that_can_never_finish_says_so() {
    for line in
        ["arq lose_every=1 lose_ack=3", "arq protocol=go-back-n frames=9 window=3 lose_every=3"]
    {
        let trace = solve(line);
        assert!(
            value(&trace, "transmissions") == "infinite"
                && captions(&trace).contains("never finish"),
            "{line}"
        );
    }
}

#[test]
fn losing_a_frame_by_hand_changes_the_story_and_can_be_undone() {
    let order = |problem: &crate::Problem| value(&problem.solve(), "order");
    let lost = problem("arq frames=3").tampered(Some(1)).unwrap();
    assert_eq!([order(&lost), order(&lost.tampered(Some(1)).unwrap())], ["1 2 2 3", "1 2 3"]);
    assert_eq!(order(&problem("arq frames=3 lose_every=2").tampered(Some(1)).unwrap()), "1 2 3");
}

fn setups() -> impl Strategy<Value = Setup> {
    let list = || prop::collection::btree_set(1..25_usize, 0..5);
    let sizes = (0..3_usize, 1..15_usize, 1..6_usize, 1..7_usize, 1..10_usize);
    let slow = (prop::option::of(1..5_usize), prop::option::of(1..4_usize));
    (sizes, (list(), list(), list()), prop::option::of(1..9_usize), slow).prop_map(
        |(
            (protocol, frames, window, round_trip, timeout),
            (lose, lose_ack, damage),
            lose_every,
            (buffer, drain),
        )| Setup {
            protocol: ArqProtocol::ALL[protocol],
            window: if protocol == 0 { 1 } else { window },
            naming: AckNaming::Received,
            frames,
            round_trip,
            timeout,
            lose,
            lose_every,
            lose_ack,
            damage,
            buffer,
            drain,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1000))]

    #[test]
    fn a_finished_transfer_delivers_each_frame_once_in_order_within_the_window(setup in setups()) {
        let transfer = run_transfer(&setup);
        prop_assert_eq!(&transfer.delivered, &(1..=transfer.delivered.len()).collect::<Vec<_>>());
        match transfer.ending {
            Ending::Done => prop_assert_eq!(transfer.delivered.len(), setup.frames),
            ending => prop_assert!(setup.lose_every.is_some() && ending != Ending::TooLong),
        }
        // The window is worked out here from the acknowledgements alone.
        let mut acknowledged = BTreeSet::new();
        for event in &transfer.events {
            match event.happening {
                ArqEventKind::Ack { frame, is_lost: false, .. } => acknowledged.extend(
                    if setup.protocol == ArqProtocol::SelectiveRepeat { frame } else { 1 }..=frame,
                ),
                ArqEventKind::Sent { frame, fate, .. } => {
                    let oldest = (1..).find(|frame| !acknowledged.contains(frame)).unwrap();
                    prop_assert!(
                        (oldest..oldest + setup.window).contains(&frame)
                            && !acknowledged.contains(&frame)
                    );
                    prop_assert!(fate != Fate::Overflow || setup.buffer < Some(setup.window));
                }
                _ => {}
            }
            prop_assert!(event.buffered <= setup.buffer.unwrap_or(usize::MAX));
        }
        let mut builder = TraceBuilder::default();
        Arq { setup, transfer: transfer.clone() }.work(&mut builder, &ProgressHandle::default());
        prop_assert!(builder.finish(Vec::new()).steps().len() > transfer.events.len());
    }
}

#[test]
fn what_never_comes_into_play_is_named() {
    crate::topics::testing::assert_warnings(&[
        ("arq frames=3 lose=2,9", "9 is never reached: this transfer has 4 transmissions"),
        ("arq frames=3 lose_ack=4", "3 acknowledgements"),
        ("arq frames=3 lose=2 damage=2", "never damaged"),
        ("arq protocol=none timeout=3", "timeout: this has no effect"),
        ("arq buffer=2", "--drain"),
        ("arq protocol=SR window=4 buffer=2 lose=1", ""),
    ]);
}
