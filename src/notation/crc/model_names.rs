//! The model that a name means, or those that it may have meant. One name is used for several CRCs
//! so often that a name alone is no safe suggestion, so each comes with its parameters.

use super::catalogue;
use super::catalogue::{key, swaps_bytes};
use super::model::Model;
use crate::notation::{ParseResult, abridge, join, plain, quote, refuse};

const MOST_OFFERED: usize = 4;

/// Names that are used for these models, besides any to which the catalogue gives them.
const SHARED: &[(&[&str], &[&str])] = &[
    (&["CCITT", "CRC-CCITT", "CRC-16/CCITT"], &["CRC-16/IBM-3740", "CRC-16/XMODEM"]),
    (&["SD", "SD card"], &["CRC-7/MMC", "CRC-16/XMODEM"]),
    (&["ATM"], &["CRC-8/I-432-1", "CRC-32/BZIP2"]),
];

/// What to say where `typed` has been taken for `model`, but often means something else,
/// and the models that it may mean.
pub(crate) fn doubt_model(typed: &str, model: &Model) -> Option<(String, &'static [&'static str])> {
    let is_typed = |names: &[&str]| names.iter().any(|name| key(name) == key(typed));
    if is_typed(&["cksum", "POSIX"]) {
        return Some((
            format!(
                "the cksum command first appends the message's length, and this does not. {} names \
             the CRC alone.",
                model.title()
            ),
            &[],
        ));
    }
    let (_, names) = SHARED.iter().find(|(names, _)| is_typed(names))?;
    let others = names.iter().filter_map(|name| find_model(name).ok());
    Some((
        format!(
            "this is read as {}. The name is also used for {}.",
            model.describe(),
            join(others.map(|other| other.describe()), "and")
        ),
        names,
    ))
}

/// ` Near names are ...`, likeliest first, or nothing when none is near.
pub(crate) fn offer(typed: &str) -> String {
    const NEAR: f64 = 0.85;
    let typed = abridge(plain(typed)).to_uppercase();
    let words: Vec<&str> = typed
        .split(|c: char| !c.is_ascii_alphanumeric())
        .map(|word| word.trim_start_matches("CRC").trim_start_matches("0X"))
        .filter(|word| !word.is_empty())
        .collect();
    let whole = words.concat();
    let scored = catalogue::all().into_iter().filter_map(|entry| {
        let names = names_of(&entry.model);
        let comparison = |word: &str| {
            let parts = names.iter().map(|name| key(name).replacen("CRC", "", 1));
            let pieces = names.iter().flat_map(|name| name.split(['/', '-'])).map(key);
            parts.chain(pieces).map(|part| strsim::jaro_winkler(word, &part)).fold(0.0, f64::max)
        };
        let is_word = |word: &&&str| word.len() > 2 && !word.chars().all(|c| c.is_ascii_hexdigit());
        let by_word = words.iter().filter(is_word).map(|word| comparison(word));
        let by_name = by_word.fold(comparison(&whole), f64::max);
        let parameters = words.iter().filter(|word| is_parameter(word, &entry.model)).count();
        (by_name >= NEAR).then(|| (by_name + parameters as f64 / 20.0, entry.model))
    });
    let mut near: Vec<(f64, Model)> = scored.collect();
    near.sort_by(|a, b| b.0.total_cmp(&a.0));
    let offered: Vec<String> =
        near.iter().take(MOST_OFFERED).map(|(_, model)| model.describe()).collect();
    if offered.is_empty() { String::new() } else { format!(" Near it: {}.", offered.join("; ")) }
}

/// Every name that a model goes by, rightly or not.
fn names_of(model: &Model) -> Vec<&str> {
    let own = catalogue::ALIASES.iter().filter(|(name, _)| *name == model.title());
    let shared = SHARED.iter().filter(|(_, others)| others.contains(&model.title()));
    let aliases = own.map(|(_, aliases)| *aliases).chain(shared.map(|(names, _)| *names));
    aliases.flatten().copied().chain([model.title()]).collect()
}

/// Libraries put the width, the polynomial or the initial value into a name.
fn is_parameter(word: &str, model: &Model) -> bool {
    let values =
        [model.width().to_string(), model.hex(model.generator.normal()), model.hex(model.init)];
    values.iter().any(|value| value == word)
}

/// The model with this name or alias, or the only one whose name ends so, as in `modbus`.
pub(crate) fn find_model(typed: &str) -> ParseResult<Model> {
    let wanted = key(typed);
    let aliases = || {
        catalogue::ALIASES
            .iter()
            .flat_map(|(name, aliases)| aliases.iter().map(move |alias| (*alias, *name)))
    };
    let models: Vec<Model> = catalogue::models();
    let names = || models.iter().map(Model::title).map(|name| (name, name)).chain(aliases());
    let called = |matches: &dyn Fn(&str) -> bool| -> Vec<&Model> {
        let found: Vec<&str> =
            names().filter(|(alias, _)| matches(alias)).map(|(_, name)| name).collect();
        models.iter().filter(|model| found.contains(&model.title())).collect()
    };
    let mut found = called(&|name| key(name) == wanted);
    if found.is_empty() {
        let part_matches = |name: &str| name.split('/').any(|part| key(part) == wanted);
        found = called(&part_matches);
    }
    match found.as_slice() {
        [only] if swaps_bytes(typed) => {
            Ok(Model { low_byte_first: !only.reflect_out, ..(*only).clone() })
        }
        [only] => Ok((*only).clone()),
        [] => refuse!(
            "{} is not in the catalogue.{} Names look like CRC-32, CRC-16/XMODEM or modbus.",
            quote(typed),
            offer(typed)
        ),
        several => refuse!(
            "{} names several models. Type {}.",
            quote(typed),
            join(several.iter().map(|model| model.describe()), "or")
        ),
    }
}
