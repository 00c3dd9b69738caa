use proptest::prelude::*;

use super::*;
use crate::engine::{Problem, Warnings};
use crate::maths::chances::{chances, interval};
use crate::maths::throughput::Throughput;
use crate::topics::testing::{problem, refusal, solve, sound_trace, value};

fn simulation(line: &str) -> Simulation {
    Simulation::read(&problem(&format!("simulate {line}")).fields, &mut Warnings::default())
        .unwrap()
}

fn tallies(simulation: &Simulation) -> Vec<super::problem::OutcomeCounts> {
    run::run(simulation, &ProgressHandle::default(), |_| {}).tallies
}

#[test]
fn counts_agree_with_theory() {
    let mut compared = 0;
    for line in [
        "data_bits=4 ber=0.05",
        "data_bits=20 ber=0.1 generator=1011",
        "ber=0.02 burst=9",
        "ber=fibre frames=1e12 data_bits=999",
        "ber=1 frames=9",
        "ber=0",
    ] {
        let simulation = simulation(line);
        for (codec, tally) in simulation.codecs.iter().zip(tallies(&simulation)) {
            assert_eq!(tally.iter().sum::<u64>(), simulation.frames);
            for (count, chance) in
                tally.into_iter().zip(chances(codec, simulation.noise, &simulation.generator))
            {
                let Some(chance) = chance else { continue };
                let expected = chance * simulation.frames as f64;
                assert!(
                    (count as f64 - expected).abs()
                        <= 4.5 * (expected * (1.0 - chance)).max(0.0).sqrt() + 1.0,
                    "{line} {codec:?}: {count}, not {expected}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 100);
}

#[test]
fn the_theory_is_the_textbooks() {
    let simulation = simulation("code=hamming data_bits=4 ber=0.01");
    let [clean, corrected, detected, undetected] =
        chances(&simulation.codecs[0], simulation.noise, &simulation.generator).map(Option::unwrap);
    assert_eq!(
        format!("{clean:.6} {corrected:.6} {detected} {undetected:.6}"),
        "0.932065 0.065904 0 0.002031"
    );
    let (low, high) = interval(10, 100);
    assert_eq!(format!("{low:.4} {high:.4}"), "0.0552 0.1744");
    let link = Throughput::new(32, 8);
    assert!(
        (link.resending(link.crossing()) - link.correcting(link.crossing())).abs() < 1e-9
            && link.resending(1e-9) > link.correcting(1e-9)
    );
}

#[test]
fn a_seed_gives_the_same_counts_on_any_number_of_threads() {
    let counts =
        |more: &str| tallies(&simulation(&format!("data_bits=16 ber=0.05 frames=300000 {more}")));
    assert!(
        [2, 7].iter().all(|threads| counts(&format!("threads={threads}")) == counts("threads=1"))
    );
    assert_ne!(counts("seed=2"), counts(""));
}

#[test]
fn any_counted_failure_opens_as_the_walkthrough_that_it_was() {
    let line = "simulate code=crc generator=1011 data_bits=8 ber=0.1 frames=70000";
    let last = value(&solve(line), "undetected");
    let trace = solve(&format!("{line} failure={last}"));
    let links: Vec<String> = trace
        .links
        .values()
        .map(|link| value(&Problem::linked(link).unwrap().solve(), "outcome"))
        .collect();
    assert_eq!(links, ["undetected", "detected"]);
    assert!(refusal("simulate frames=1e12").contains("limit"));
}

proptest! {
    #[test]
    fn fast_codecs_agree_with_the_traced_ones(
        data_bits in 1..70_usize,
        seed: u64,
        places in prop::collection::vec(any::<prop::sample::Index>(), 0..6),
        generator in "1[01]{1,4}",
    ) {
        let simulation =
            simulation(&format!("data_bits={data_bits} seed={seed} generator={generator}"));
        for codec in &simulation.codecs[1..] {
            let flips: Vec<usize> = std::collections::BTreeSet::from_iter(
                places.iter().map(|place| place.index(codec.length)),
            )
            .into_iter()
            .collect();
            let (kind, fields) = codec
                .problem(&simulation.noise.data(5, codec.data_bits), &flips, &simulation.generator)
                .unwrap();
            let traced = value(&sound_trace(&Problem::new(kind, fields).unwrap()), "outcome");
            prop_assert_eq!(
                codec.outcome(&flips, |word| simulation.noise.data_word(5, word)).name(),
                traced,
                "{:?}",
                codec.scheme
            );
        }
    }
}
