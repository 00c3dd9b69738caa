//! No field that a user gives may be ignored silently.

use std::collections::BTreeSet;

use super::KINDS;
use super::testing::{problem, samples};
use crate::engine::{Field, FieldShape, Problem};

/// Problems in the modes that neither the examples nor the random ones reach.
const MODES: &[&str] = &[
    "crc hex=0103 model=modbus",
    "crc data=0b0101 model=CRC-5/USB",
    "crc text=a generator=10011 init=F",
    "checksum words='03 05' scheme=xor",
    "byte-stuffing data='41 7E 03' style=ppp",
    "byte-stuffing data='A DLE' style=dle",
    "simulate code=crc frames=50 ber=0.1 generator=0x07 width=8",
    "arq protocol=none",
    "arq protocol=selective-repeat drain=2 lose=2",
];

/// Values to try, of which most fields can take two.
fn values(field: &Field) -> Vec<&'static str> {
    match (field.shape, field.name) {
        (FieldShape::Choice(names), _) => names.to_vec(),
        (FieldShape::Flag, _) => vec!["false", "true"],
        (_, "model") => vec!["modbus", "xmodem"],
        (_, "generator") => vec!["10011", "11001"],
        (_, "flag") => vec!["F", "G", "41", "42", "0111", "011110"],
        (_, "escape") => vec!["E", "H", "43", "44"],
        (_, "decode") => vec!["00001", "00010"],
        (_, "base") => vec!["10", "16"],
        (_, "error") => vec!["1", "10"],
        (_, "ber") => vec!["0.1", "0.2"],
        (_, "gateway") => vec!["192.0.2.1", "192.0.2.2"],
        (_, "host") => vec!["192.0.2.9=02:00:00:00:00:01", "192.0.2.8=02:00:00:00:00:01"],
        (_, "modulus" | "bits") => vec!["20", "24"],
        _ => vec!["1", "2", "4", "8", "900"],
    }
}

/// All that a user sees of a problem.
fn appearance(problem: &Problem) -> String {
    format!("{:?} {:?}", problem.statement(), problem.solve())
}

#[test]
fn every_option_changes_what_is_shown_or_is_refused_or_draws_a_warning() {
    for kind in KINDS {
        let example = Problem::read(kind, kind.example()).unwrap();
        let modes =
            MODES.iter().map(|line| problem(line)).filter(|mode| mode.kind.name == kind.name);
        let mut bases: Vec<Problem> = samples(kind, 1).into_iter().take(4).chain(modes).collect();
        bases.extend((!example.is_slow()).then_some(example));
        // Threads are meant to change nothing but the time taken.
        let options =
            kind.fields.iter().filter(|field| !field.is_positional() && field.name != "threads");
        for (field, base) in options.flat_map(|field| bases.iter().map(move |base| (field, base))) {
            let mut seen = BTreeSet::new();
            for value in values(field) {
                let changed = Problem::read(kind, base.fields.clone().with(field.name, value));
                let Some(changed) = changed.ok().filter(|changed| !changed.is_slow()) else {
                    continue;
                };
                let is_named = changed.warnings.iter().any(|warning| warning.field == field.name);
                // These name what is in force already.
                let is_same = ["auto", "usual", "input"].contains(&value);
                assert!(
                    is_named || is_same || seen.insert(appearance(&changed)),
                    "{} = {value} is ignored in {} {:?}",
                    field.name,
                    kind.name,
                    base.fields
                );
            }
        }
    }
}

#[test]
fn no_example_draws_a_warning() {
    for kind in KINDS {
        assert_eq!(Problem::read(kind, kind.example()).unwrap().warnings, []);
    }
}
