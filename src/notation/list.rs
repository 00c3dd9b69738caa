//! Lists of values, with any of the separators that people use.

use std::ops::RangeInclusive;

use super::{
    Bits, ParseResult, is_polynomial, keyword, plain, quote, read_bits, read_count, refuse, tidy,
};
use crate::limits;

/// The one text that stands for a list. Semicolons keep apart items that have commas in them.
pub(crate) fn list_text(items: &[impl AsRef<str>]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    items.join(if items.iter().any(|item| item.contains(',')) { "; " } else { ", " })
}

/// Reads a list of bit strings or polynomials.
pub(crate) fn read_bit_strings(typed: &str) -> ParseResult<Vec<Bits>> {
    let items = if is_polynomial(&tidy(typed)) {
        plain(typed)
            .split([',', ';', '\n'])
            .filter(|item| !item.trim().is_empty())
            .map(String::from)
            .collect()
    } else {
        matrix_rows(&tidy_list(typed)).unwrap_or_else(|| list_items(&typed.replace('/', ";")))
    };
    let mut total = 0;
    let read = |item: &String| {
        let bits = read_bits(item)?;
        total += bits.len();
        if total > limits::MESSAGE_BITS {
            refuse!("together these are over the limit of {} bits.", limits::MESSAGE_BITS);
        }
        Ok(bits)
    };
    items.iter().map(read).collect()
}

/// Reads numbers and ranges within `bounds`, such as `2, 5-7` or `bits 3 and 4`.
pub(crate) fn read_numbers(typed: &str, bounds: RangeInclusive<usize>) -> ParseResult<Vec<usize>> {
    const FILLERS: [&str; 6] = ["and", "none", "bit", "bits", "position", "positions"];
    let most = *bounds.end();
    let number = |text: &str| Ok(read_count(text, *bounds.start() as u64..=most as u64)? as usize);
    let mut numbers = Vec::new();
    for item in list_items(typed).iter().flat_map(|item| item.split_whitespace()) {
        if FILLERS.contains(&keyword(item).as_str()) {
            continue;
        }
        let (first, last) =
            item.split_once('-').filter(|(first, _)| !first.is_empty()).unwrap_or((item, item));
        let range = number(first)?..=number(last)?;
        if range.is_empty() || numbers.len() + range.clone().count() > 2 * most {
            refuse!("{} runs backwards, or takes the list over the limit of {most}.", quote(item));
        }
        numbers.extend(range);
    }
    Ok(numbers)
}

/// The rows of `1,0,1; 0,1,1` or `[[1,0,1],[0,1,1]]`, whose commas separate single bits.
fn matrix_rows(text: &str) -> Option<Vec<String>> {
    let mut pieces = text.split(|c: char| !c.is_alphanumeric());
    if !text.contains([',', '&']) || pieces.any(|piece| piece.len() > 1) {
        return None;
    }
    let separators: &[char] =
        if text.contains([';', '\n', ']', '/']) { &[';', '\n', ']', '/'] } else { &[' '] };
    let rows = text.split(separators).map(|row| row.replace(|c: char| !c.is_alphanumeric(), ""));
    let rows: Vec<String> = rows.filter(|row| !row.is_empty()).collect();
    (rows.len() > 1 && rows.iter().all(|row| row.len() > 1)).then_some(rows)
}

/// Tidies each line by itself, since each may have a label, and makes commas of arrows and "and".
pub(super) fn tidy_list(typed: &str) -> String {
    let text = plain(typed).replace("->", ",").replace('→', ",").replace("] [", "], [");
    let lines: Vec<String> = text
        .lines()
        .map(|line| tidy(line) + if line.trim_end().ends_with(',') { "," } else { "" })
        .collect();
    let text = lines.join("\n").replace(", and ", ", ");
    // "A B and C" has no other commas, and must not gain one.
    text.replace(" and ", if text.contains(',') { ", " } else { " " })
}

/// Joins up `12,345` where it is plainly one decimal number among others.
pub(crate) fn without_thousands(typed: &str) -> String {
    let pieces: Vec<&str> = typed.split_inclusive([' ', ';', '\n', '+']).collect();
    let join = |piece: &&str| {
        let number = piece.trim_end_matches([' ', ';', '\n', '+', ',']);
        let groups: Vec<&str> = number.split(',').collect();
        let is_grouped = groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
        let is_no_list = pieces.len() > 1 || groups[1..].iter().any(|group| group.starts_with('0'));
        if is_grouped && is_no_list {
            groups.concat() + &piece[number.len()..]
        } else {
            (*piece).into()
        }
    };
    pieces.iter().map(join).collect()
}

/// The items of a typed list. Spaces separate items only when nothing stronger does, so
/// `1001 1001, 1110 0010` has two.
pub(crate) fn list_items(typed: &str) -> Vec<String> {
    let chunks = chunks(&tidy_list(typed));
    match chunks.as_slice() {
        [only] => only.clone(),
        _ => chunks.iter().map(|groups| groups.join(" ")).collect(),
    }
}

/// The parts between commas, line ends and the like, each split at its spaces.
pub(super) fn chunks(text: &str) -> Vec<Vec<String>> {
    let groups = |chunk: &str| {
        let chunk = chunk.replace("\\x", " \\x");
        let groups = chunk.split(|c: char| c.is_whitespace() || "\"[]".contains(c));
        let is_word = |group: &&str| group.chars().any(|c| !"(){}'".contains(c));
        let unwrapped = |group: &str| {
            let group = group.trim_start_matches(['{', '(', '\'']).trim_end_matches('\'');
            let bare = group.trim_end_matches(['}', ')']);
            // The bracket that closes a suffix, as in "F8_{16}", is part of the word.
            let is_open = bare.rfind(['{', '(']) > bare.rfind(['}', ')']);
            group[..group.len().min(bare.len() + usize::from(is_open))].to_owned()
        };
        groups.filter(is_word).map(unwrapped).collect::<Vec<_>>()
    };
    text.split([',', ';', '\n', '+', '|']).map(groups).filter(|chunk| !chunk.is_empty()).collect()
}

/// Whether a character may stand alone as a symbol, as `$` does, rather than separate others.
pub(crate) fn is_sign(word: &str) -> bool {
    matches!(word.as_bytes(), [sign] if sign.is_ascii_punctuation() && !b",;+|".contains(sign))
}

/// The symbols of a stream, in capitals. Where one is a sign, nothing is taken for markup.
pub(crate) fn symbols(typed: &str) -> Vec<String> {
    let text = plain(typed);
    let words: Vec<&str> = text.split(|c: char| c.is_whitespace() || ",;+|".contains(c)).collect();
    let text = if words.iter().any(|word| is_sign(word)) {
        words.join(" ")
    } else {
        list_items(typed).join(" ")
    };
    text.split_whitespace().map(str::to_uppercase).collect()
}
