//! Measuring the pairs of a code, and what the least distance guarantees.

use std::cmp::Ordering;

use crate::maths::block_code::BlockCode;
use crate::notation::{abridge, count, digit};
use crate::trace::{BlankRule, LayoutKind, Role, TraceBuilder};

/// A code with more pairs than this shows the XOR of its closest pair only.
const MOST_PAIRS_WORKED: usize = 6;
/// The longest walk between two codewords that is drawn flip by flip.
const LONGEST_WALK: usize = 9;

/// Returns the minimum distance.
pub(super) fn measure(code: &BlockCode, builder: &mut TraceBuilder) -> usize {
    let closest = code.closest_pair();
    let pairs: Vec<(usize, usize)> = code.pairs().take(MOST_PAIRS_WORKED + 1).collect();
    builder.sheet("XOR and count", 0);
    builder.arrange(LayoutKind::Digits((0..code.length()).into()));
    for (index, &pair) in
        if pairs.len() <= MOST_PAIRS_WORKED { pairs } else { vec![closest] }.iter().enumerate()
    {
        compare(code, pair, 6 * index, builder);
    }
    if code.words.len() > 2 {
        tabulate(code, closest, builder);
    }
    code.between(closest)
}

fn compare(code: &BlockCode, (a, b): (usize, usize), top: usize, builder: &mut TraceBuilder) {
    let difference = code.words[a].xor(&code.words[b]);
    for (row, index) in [(top, a), (top + 1, b)] {
        builder.label(row, format!("word {}", index + 1));
        builder.write(row, 0, &code.words[index], Role::Data);
    }
    builder.rule(top + 2, 0..code.length());
    builder.label(top + 3, "XOR");
    builder.ask(
        "What is the XOR of the two words?",
        "Write 1 where they differ and 0 where they agree.",
        BlankRule::Xor,
        |builder| {
            builder.write_each(
                top + 3,
                0,
                difference
                    .iter()
                    .map(|&bit| (digit(bit), if bit { Role::Carry } else { Role::Plain })),
            )
        },
    );
    builder.label(top + 4, "distance");
    builder.keep_whole(top + 4);
    let place = builder.ask(
        "What is their distance?",
        "Count the 1s of the XOR.",
        BlankRule::COUNT,
        |builder| builder.write(top + 4, 0, difference.ones(), Role::Result),
    );
    let caption = format!(
        "The XOR has a 1 wherever {} and {} differ. It takes {} to turn one into the other: that \
         is their distance.",
        abridge(&code.words[a]),
        abridge(&code.words[b]),
        count(difference.ones(), "flip")
    );
    builder.say(place, top..top + 4, caption);
}

fn tabulate(code: &BlockCode, (a, b): (usize, usize), builder: &mut TraceBuilder) {
    let words = code.words.len();
    let least = code.between((a, b));
    let pitch = words.max(code.length()).to_string().len() + 2;
    let spaced = |numbers: &mut dyn Iterator<Item = usize>| {
        numbers.map(|number| format!("{number:pitch$}")).collect::<String>()
    };
    builder.sheet("All pairs", 1);
    builder.label(0, "from word");
    builder.write(0, 0, spaced(&mut (1..words)), Role::Label);
    for row in 1..words {
        builder.label(row, format!("word {}", row + 1));
        builder.write(
            row,
            0,
            spaced(&mut (0..row).map(|column| code.between((column, row)))),
            Role::Plain,
        );
    }
    builder.label(words + 1, "minimum");
    let place = builder.ask(
        "What is the minimum distance?",
        "It is the smallest number in the table.",
        BlankRule::COUNT,
        |builder| builder.write_right(words + 1, pitch, least, Role::Result),
    );
    builder.write_right(b, (a + 1) * pitch, least, Role::Result);
    let caption = format!(
        "The table has the distance of each of the {} pairs. The smallest, {least}, is between \
         words {} and {}. A code is only as strong as its closest pair.",
        words * (words - 1) / 2,
        a + 1,
        b + 1
    );
    builder.say(place, words.saturating_sub(8)..words, caption);
}

/// Walks from one of the closest codewords to the other, a flip at a time.
pub(super) fn explain_strength(code: &BlockCode, least: usize, builder: &mut TraceBuilder) {
    let (a, b) = code.closest_pair();
    let mut word = code.words[a].clone();
    let mut row = 0;
    let mut differences =
        (0..code.length()).filter(|&index| code.words[a][index] != code.words[b][index]);
    builder.sheet("What the distance allows", 0);
    builder.arrange(LayoutKind::Digits((0..code.length()).into()));
    for flips in 0..=least {
        if least <= LONGEST_WALK || flips == 0 || flips == least {
            builder.label(row, count(flips, "flip"));
            let role =
                |index: usize| Role::Data.unless_flipped(word[index] != code.words[a][index]);
            builder.write_each(
                row,
                0,
                word.iter().enumerate().map(|(index, &bit)| (digit(bit), role(index))),
            );
            let note = match (2 * flips).cmp(&least) {
                _ if flips == 0 => format!("word {}", a + 1),
                _ if flips == least => format!("word {}", b + 1),
                Ordering::Less => format!("nearer word {}", a + 1),
                Ordering::Equal => "half way".into(),
                Ordering::Greater => format!("nearer word {}", b + 1),
            };
            builder.note(row, note, Role::Label);
            row += 1;
        }
        differences.next().into_iter().for_each(|index| word.flip(index));
    }
    let detects = least.saturating_sub(1);
    let mut ask = |offset: usize,
                   name: &str,
                   question: &'static str,
                   rule: &'static str,
                   value: usize,
                   caption: String| {
        builder.label(row + offset, name);
        builder.keep_whole(row + offset);
        let place = builder.ask(question, rule, BlankRule::COUNT, |builder| {
            builder.write(row + offset, 0, value, Role::Result)
        });
        builder.say(
            place,
            0..row,
            if least == 0 {
                format!(
                    "The two words are the same, so as a code they are useless: it {name} nothing."
                )
            } else {
                caption
            },
        );
    };
    let caption = format!(
        "It takes at least {} to reach another codeword. Fewer leave a word that is no codeword, \
         which the receiver notices. So it always detects up to {least} - 1 = {detects}.",
        count(least, "flip")
    );
    ask(
        1,
        "detects",
        "How many errors are always detected?",
        "One fewer than it takes to reach another codeword.",
        detects,
        caption,
    );
    let caption = format!(
        "A receiver that corrects picks the nearest codeword, which is right only short of half \
         way: ({least} - 1) / 2, rounded down, is {}.",
        detects / 2
    );
    ask(
        2,
        "corrects",
        "How many errors are always corrected?",
        "The word must stay nearer to its own codeword than to the other.",
        detects / 2,
        caption,
    );
}

pub(super) fn explain_rate(code: &BlockCode, data_bits: usize, builder: &mut TraceBuilder) {
    let length = code.length();
    builder.sheet("What it costs", 0);
    builder.label(0, "length n");
    builder.write(0, 0, length, Role::Data);
    builder.label(1, "data bits k");
    builder.ask(
        "How many data bits does a codeword carry?",
        "k data bits need 2^k codewords.",
        BlankRule::COUNT,
        |builder| builder.write(1, 0, data_bits, Role::Data),
    );
    builder.label(2, "rate");
    let place = builder.write(2, 0, format!("{data_bits}/{length}"), Role::Result);
    builder.label(3, "redundancy");
    builder.write(3, 0, format!("{}/{data_bits}", length - data_bits), Role::Result);
    let caption = format!(
        "{} codewords can stand for {} of data, sent as {length}. The rate k/n is the useful \
         share of what is sent; the redundancy (n-k)/k is the extra bits for each data bit.",
        code.words.len(),
        count(data_bits, "bit")
    );
    builder.say(place, 0..4, caption);
}
