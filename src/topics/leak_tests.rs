//! Nothing on the screen gives away what is being asked.

use std::collections::BTreeMap;

use super::KINDS;
use super::testing::{problem, samples, solve};
use crate::trace::{Blank, Region, Sheet, Step, Trace};

fn has_word(text: &str, word: &str) -> bool {
    let is_apart = |c: Option<char>| c.is_none_or(|c| !c.is_alphanumeric());
    text.match_indices(word).any(|(at, _)| {
        is_apart(text[..at].chars().next_back()) && is_apart(text[at + word.len()..].chars().next())
    })
}

/// What a step has added to its sheet by the time that one of its blanks is asked.
fn newly_shown(sheet: &Sheet, before: Option<&Step>, step: &Step, blank: usize) -> String {
    let row = |row| {
        let whole = Region::new(row, 0, sheet.body_width());
        let now = sheet.text(whole, step.tick(blank));
        if before.is_some_and(|before| sheet.text(whole, before.end()) == now) {
            String::new()
        } else {
            now + "\n"
        }
    };
    (0..sheet.rows()).map(row).collect()
}

fn blanks(trace: &Trace) -> impl Iterator<Item = (usize, &Step, usize, &Blank)> {
    let steps = trace.steps().iter().enumerate();
    steps.flat_map(|(at, step)| {
        step.blanks.iter().enumerate().map(move |(index, blank)| (at, step, index, blank))
    })
}

/// A value may turn up by chance, so a leak is a question whose value nearly always does.
#[test]
fn no_blank_is_given_away() {
    // These pick out something that must be on the screen.
    const CHOICES: [&str; 5] = [
        "is the next hop",
        "header: To which MAC",
        "header: What data do",
        "header: Which frame's timer",
        "sheet: What is the minimum",
    ];
    let mut seen: BTreeMap<String, Vec<bool>> = BTreeMap::new();
    for problem in KINDS.iter().flat_map(|kind| samples(kind, 7)) {
        let (trace, statement) = (problem.solve(), problem.statement().as_set());
        let header: String =
            statement.givens.iter().map(|fact| format!("{} ", fact.value)).collect();
        for (at, step, index, blank) in blanks(&trace) {
            let (sheet, question) = (trace.sheet_of(step), &blank.prompt.question);
            let value = blank.value(sheet, step.tick(index + 1));
            let before = at.checked_sub(1).map(|at| &trace.steps()[at]);
            // Captions are full of small numbers.
            let caption = before.filter(|_| value.len() > 1).map_or("", Step::caption);
            let shown = newly_shown(
                sheet,
                before.filter(|before| before.sheet() == step.sheet()),
                step,
                index,
            );
            let is_a_bit = ["0", "1"].contains(&value.as_str());
            for (place, text) in
                [("header", header.as_str()), ("sheet", &shown), ("caption", caption)]
            {
                let question = question.replace(char::is_numeric, "");
                let key = format!("{} {place}: {question}", problem.kind.name);
                seen.entry(key).or_default().extend((!is_a_bit).then(|| has_word(text, &value)));
            }
        }
    }
    seen.retain(|question, hits| {
        hits.len() > 3
            && 5 * hits.iter().filter(|&&hit| hit).count() > 4 * hits.len()
            && !CHOICES.iter().any(|choice| question.contains(choice))
    });
    assert!(seen.is_empty(), "{:#?}", seen.keys());
}

#[test]
fn a_generator_is_set_in_one_notation_and_a_chance_is_asked_before_its_table() {
    let set =
        |generator| problem(&format!("crc data=1 generator={generator}")).statement().as_set();
    assert_eq!(set("x^4+x+1").givens[1].value, "x^4 + x + 1");
    assert_eq!(set("10011").givens[1].value, "10011");
    assert!(
        solve("simulate frames=10 ber=0.01").steps()[0].blanks[0]
            .prompt
            .question
            .contains("untouched")
    );
}

#[test]
fn givens_are_set_as_their_author_wrote_them() {
    for (line, set) in [
        ("crc data='x^5 + x^2 + x' generator=1011", "x^5 + x^2 + x"),
        ("crc data='1001 1' generator=1011", "10011"),
        ("checksum hex='BE A3 C4'", "BE A3 C4 (hex bytes)"),
        ("hamming text=é", "the text \"é\""),
        ("mod2 operation=mul operands='x^4 + 1, x + 1'", "(x^4 + 1) x (x + 1)"),
    ] {
        assert_eq!(problem(line).statement().as_set().givens[0].value, set);
    }
}
