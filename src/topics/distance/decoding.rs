//! Nearest-codeword decoding: of one received word, or of every possible one.

use crate::maths::block_code::{BlockCode, distance};
use crate::maths::verdict::{Outcome, Verdict};
use crate::notation::{Bits, Keyword, abridge, count, digit, join};
use crate::trace::{BlankRule, LayoutKind, Path, Point, Region, Role, TraceBuilder};

/// Longer codes have too many possible words to list.
const LONGEST_SURVEYED: usize = 7;
const WORDS_IN_A_LINE: usize = 6;
/// They follow an arrow to their codeword.
const WORDS_COLUMN: usize = 3;

pub(super) fn decode(code: &BlockCode, word: &Bits, least: usize, builder: &mut TraceBuilder) {
    let column = code.length() + 2;
    builder.sheet("Decoding", 1);
    builder.arrange(LayoutKind::Digits((0..code.length()).into()));
    builder.label(0, "received");
    builder.write(0, 0, word, Role::Data);
    for (index, codeword) in code.words.iter().enumerate() {
        let row = index + 2;
        let apart = distance(codeword, word);
        builder.label(row, format!("word {}", index + 1));
        builder.write(row, 0, codeword, Role::Plain);
        let place = builder.ask(
            "How far is this codeword from the received word?",
            "Count the places in which they differ.",
            BlankRule::COUNT,
            |builder| builder.write(row, column, apart, Role::Result),
        );
        builder.write_each(
            row,
            0,
            codeword
                .iter()
                .zip(word.iter())
                .map(|(&own, &got)| (digit(own), Role::Plain.unless_flipped(own != got))),
        );
        builder.say(
            place,
            [0],
            format!(
                "If {} was sent, the channel flipped {}.",
                abridge(codeword),
                count(apart, "bit")
            ),
        );
    }
    let nearest = code.nearest(word);
    let verdict = code.verdict(word);
    let row = code.words.len() + 3;
    let apart = distance(&code.words[nearest[0]], word);

    let rule = "A codeword is ok. One nearest codeword is a correction. A tie is uncorrectable.";
    let place = verdict.ask_correcting(builder, row, 0, rule);
    nearest.iter().for_each(|&index| builder.note(index + 2, "nearest", Role::Good));
    let names = join(nearest.iter().map(|&index| abridge(&code.words[index])), "and");
    let caption = match verdict {
        Verdict::Ok => "The received word is a codeword, so it is accepted as it is.".into(),
        Verdict::Corrected if 2 * apart < least => format!(
            "Few flips are likelier than many, so the receiver takes the nearest codeword, \
             {names}."
        ),
        Verdict::Corrected => format!(
            "The receiver takes the nearest codeword, {names}. At {} away, that is the best \
             guess, but beyond what the code guarantees.",
            count(apart, "flip")
        ),
        _ => format!(
            "{names} are equally near, each {} away. The receiver knows of an error but cannot \
             choose, so it rejects the word.",
            count(apart, "flip")
        ),
    };
    builder.say(place, nearest.iter().take(4).map(|index| index + 2).chain([0]), caption);
}

/// For a small code, where every possible word ends up, and the four outcomes that follow.
pub(super) fn survey(code: &BlockCode, builder: &mut TraceBuilder) {
    let length = code.length();
    if length > LONGEST_SURVEYED {
        return;
    }
    let all: Vec<(Bits, Vec<usize>)> = (0..1 << length)
        .map(|value| Bits::from_value(value, length))
        .map(|word| (word.clone(), code.nearest(&word)))
        .collect();
    builder.diagram("Every possible word", 0);
    let mut row = 0;
    for target in (0..code.words.len()).map(Some).chain([None]) {
        let belongs =
            |nearest: &[usize]| target.map_or(nearest.len() > 1, |index| nearest == [index]);
        let words: Vec<String> = all
            .iter()
            .filter(|(word, nearest)| belongs(nearest) && !code.words.contains(word))
            .map(|(word, _)| word.to_string())
            .collect();
        let top = row;
        builder.gutter(
            top,
            target.map_or("a tie".into(), |index| code.words[index].to_string()),
            Role::Check,
        );
        if target.is_some() {
            let ends = [Point::centre(top, WORDS_COLUMN - 2).right(), Point::centre(top, 0)];
            builder.path(Path::arrow(ends), Role::Check);
        }
        let lines: Vec<String> = words.chunks(WORDS_IN_A_LINE).map(|line| line.join(" ")).collect();
        for line in if lines.is_empty() { vec!["(none)".into()] } else { lines } {
            builder.write(row, WORDS_COLUMN, line, Role::Plain);
            row += 1;
        }
        let caption = match target {
            Some(index) => format!(
                "Of the {} words that can arrive, {} and {} more decode to it: they are nearer to \
                 it than to any other codeword.",
                all.len(),
                code.words[index],
                words.len()
            ),
            None => format!(
                "That leaves {} equally near to several codewords. For a tie the receiver can \
                 only report an error.",
                count(words.len(), "word")
            ),
        };
        builder.say(
            Region::new(
                top,
                WORDS_COLUMN,
                WORDS_IN_A_LINE.min(words.len()).max(1) * (length + 1) - 1,
            ),
            top..row,
            caption,
        );
    }

    let sent = &code.words[0];
    builder.sheet("The four outcomes", 0);
    builder.arrange(LayoutKind::Digits((0..length).into()));
    builder.label(0, "sent");
    let place = builder.write(0, 0, sent, Role::Data);
    let mut tallies = Vec::new();
    for (row, &outcome) in (2..).zip(Outcome::ALL) {
        let words = all
            .iter()
            .filter(|(word, nearest)| Outcome::of(code.verdict(word), nearest[0] == 0) == outcome)
            .map(|(word, _)| word);
        builder.label(row, outcome.name());
        if let Some(example) = words.clone().min_by_key(|word| distance(word, sent)) {
            builder.write_each(
                row,
                0,
                example
                    .iter()
                    .zip(sent.iter())
                    .map(|(&got, &own)| (digit(got), Role::Plain.unless_flipped(got != own))),
            );
        }
        let total = words.count();
        builder.note(row, count(total, "word"), Role::Label);
        tallies.push(format!(
            "{total} {} {}",
            if total == 1 { "is" } else { "are" },
            outcome.name()
        ));
    }
    let caption = format!(
        "Suppose that {sent} is sent. Of the words that can arrive, {}. Each row shows the \
         likeliest of its sort; undetected means decoded to the wrong codeword.",
        join(tallies, "and")
    );
    builder.say(place, 2..6, caption);
}
