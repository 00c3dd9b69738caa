//! Each student's own paper.

use std::collections::HashSet;

use super::tests::{HEAD, read};
use super::*;
use crate::engine::{Kind, Problem};
use crate::storage::Folders;
use crate::topics::KINDS;
use crate::topics::testing::{problem, samples, sound_trace, value};

fn varying(problem: Problem) -> Exercise {
    Exercise { varies: true, ..Exercise::new("q".into(), problem, &[] as &[&str]).unwrap() }
}

fn class(line: &str) -> Vec<Problem> {
    let exercise = varying(problem(line));
    (0..30).map(|it| exercise.problem_for(&Student::named(&format!("s{it}")).unwrap())).collect()
}

fn distinct(problems: &[Problem]) -> usize {
    problems.iter().map(|problem| &problem.fields).collect::<HashSet<_>>().len()
}

/// Papers are handed out, so this snapshot may gain lines and never change one.
#[test]
fn a_name_keeps_its_paper() {
    let lines = [
        "crc data=110101101101 generator=10011",
        "crc data='x^6 + x^2' generator=1011 flip=2,3",
        "crc data=1000110 generator=1011 receiver",
        "crc hex='01 02 03' model=modbus",
        "crc text=Hi2 generator=CRC-8-ATM",
        "checksum words='2B1C 11CA EEFB FF01'",
        "checksum words='0111 1010 1101' receiver",
        "checksum hex='BE A3 C4 04 7F'",
        "hamming data=0xA5",
        "hamming data=0100111 receiver from=right",
        "hamming data=01001101 receiver secded=right",
        "parity data=01011101 error=11",
        "parity2d rows='0110 1011 0001'",
        "mod2 operation=div operands='1101101 1011'",
        "modulo operation=add operands='AC 6E' modulus=FF base=16",
        "distance codewords='00000 00111 11001 11110' decode=00100",
        "bit-stuffing data=0110111111010",
        "byte-stuffing data='41 7E 03 7D' style=ppp",
        "byte-count frames='AABB, CC, DDEEFF'",
        "reed-solomon symbols='2 1 5' check=4 bits=3",
        "reed-solomon symbols='3 1 2 0 5' check=2 bits=3 receiver",
        "link rate=1Mbps frame=1000bits delay=20ms window=3",
        "access method=csma-cd rate=10Mbps delay=25.6us",
    ];
    let student = Student::named("Zoë 李").unwrap();
    let paper =
        |line| format!("{line}\n  {:?}\n", varying(problem(line)).problem_for(&student).fields);
    insta::assert_snapshot!("seed_papers", lines.map(paper).concat());
    for line in lines {
        assert!(distinct(&class(line)) >= 12, "{line}");
    }
}

#[test]
fn spellings_of_one_name_give_one_paper() {
    let key = |name| Student::named(name).unwrap().paper().to_owned();
    for [a, b] in [
        ["  Ada  LOVELACE\u{A0}", "ada lovelace"],
        ["Zoe\u{308}", "ZOË"],
        ["Weiß", "WEISS"],
        ["İpek", "ipek"],
        ["ΟΔΥΣΣΕΥΣ", "οδυσσευς"],
        ["'t Hart", "t hart"],
        ["00123", "123"],
        ["王 伟", "王伟"],
        ["Γιώργος", "ΓΙΩΡΓΟΣ"],
        ["Łukasz Lefèvre", "Lukasz Lefevre"],
        ["O'Neil, Mary-Jane", "Mary Jane ONeil"],
    ] {
        assert_eq!(key(a), key(b));
    }
    assert!(key("Amy") != key("May") && key("s12") != key("s21") && Student::named(" ' ").is_err());
}

#[test]
fn papers_are_equally_hard() {
    let answers = |line, name| -> Vec<String> {
        class(line).iter().map(|problem| value(&problem.solve(), name)).collect()
    };
    let division = "crc data=110101101101 generator=10011";
    let own = value(&problem(division).solve(), "quotient").matches('1').count();
    for quotient in answers(division, "quotient") {
        assert!(quotient.len() == 12 && quotient.matches('1').count().abs_diff(own) <= 1);
    }
    assert!(distinct(&class(division)) >= 28);
    let totals = answers("checksum words='2B1C 11CA EEFB FF01'", "total");
    assert!(totals.iter().all(|total| total.len() == 5 && total.starts_with('2')));
    let positions = answers("hamming data=0100111 receiver", "position");
    assert_eq!(
        HashSet::from_iter(positions),
        HashSet::from(["3", "5", "6", "7"].map(String::from))
    );
    let outcomes = answers("crc data=10000011 generator=110001 error=1100010", "outcome");
    assert!(outcomes.iter().all(|outcome| outcome == "undetected"));
}

#[test]
fn whatever_varies_keeps_its_conventions_questions_and_verdicts() {
    let packs = Library::new(&Folders::under("nowhere".into())).all().packs;
    let built_in = packs.iter().flat_map(Pack::exercises).map(|it| it.problem.clone());
    let random = KINDS.iter().flat_map(|kind: &&'static Kind| samples(kind, 1));
    for own in built_in.chain(random).filter(|problem| !problem.is_slow()) {
        let outline = |problem: &Problem| {
            let (statement, trace) = (problem.statement(), sound_trace(problem));
            let verdicts = trace.answers().iter().filter(|it| it.name().ends_with("verdict"));
            let verdicts: Vec<String> = verdicts.map(ToString::to_string).collect();
            (statement.conventions, statement.questions.len(), verdicts)
        };
        let other = varying(own.clone()).problem_for(&Student::named("Ann").unwrap());
        assert_eq!(outline(&other), outline(&own), "{:?} for {:?}", other.fields, own.fields);
    }
}

#[test]
fn validate_says_where_an_exercise_cannot_vary() {
    let said = |fields| read(&format!("{HEAD}[[exercise]]\nid = 'q'\nvary = true\n{fields}")).1;
    assert!(
        said("kind = 'arq'\nframes = 3")
            .starts_with("lab.toml:5:8: warning: this exercise cannot vary")
    );
    assert!(said("kind = 'hamming'\ndata = '1011'").contains("only about 14 ways"));
    assert_eq!(said("kind = 'hamming'\ndata = '10110011'"), "");
    assert!(said("kind = 'hamming'\ndata = '10110011'\nmarks = -1").contains("marks is a number"));
}
