//! Reads an answer that says which part it is for, as `R = 110` and `row=3, column=2` do.

use crate::answer::Answer;
use crate::notation::{keyword, plain};

/// What textbooks call a part, besides its name. The symbols are in lower case, without subscript
/// marks.
const SYMBOLS: &[(&str, &[&str])] = &[
    ("crc", &["fcs"]),
    ("remainder", &["r", "rem", "crc", "fcs"]),
    ("quotient", &["q"]),
    ("codeword", &["t"]),
    ("syndrome", &["s"]),
    ("column", &["col"]),
    ("transmission_time", &["tt", "tf", "ttx", "ttrans", "tframe", "dtrans"]),
    ("propagation_time", &["tp", "tprop", "dprop"]),
    ("utilisation", &["u", "η", "utilization", "efficiency"]),
    ("efficiency", &["u", "η", "utilisation", "utilization"]),
    ("full_window", &["w"]),
];

/// Returns the name and the value of each part, if `typed` starts with a label for one of
/// `answers`.
pub(super) fn labelled_parts(answers: &[Answer], typed: &str) -> Option<Vec<(String, String)>> {
    let mut parts: Vec<(String, String)> = Vec::new();
    for piece in typed.split_inclusive([',', ';', '\n']) {
        let labelled = piece
            .split_once('=')
            .and_then(|(label, value)| Some((part_called(answers, label)?, value)));
        match labelled {
            Some((name, value)) => parts.push((name.into(), value.into())),
            // The comma was inside a value, such as a list.
            None => parts.last_mut()?.1.push_str(piece),
        }
    }
    for (_, value) in &mut parts {
        *value = value.trim().trim_end_matches([',', ';']).into();
    }
    (!parts.is_empty()).then_some(parts)
}

fn part_called<'a>(answers: &'a [Answer], label: &str) -> Option<&'a str> {
    if let Some(answer) = Answer::named(answers, &keyword(label).replace('-', "_")) {
        return Some(answer.name());
    }
    let symbol = plain(label).to_lowercase().replace("(x)", "").replace(['_', '{', '}', ' '], "");
    let names = SYMBOLS.iter().filter(|(_, symbols)| symbols.contains(&symbol.as_str()));
    names.filter_map(|(name, _)| Answer::named(answers, name)).map(Answer::name).next()
}
