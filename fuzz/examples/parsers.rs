//! Gives each of checkbit's parsers arbitrary input, through the public functions alone. The first
//! line of an input says what the rest is: `pack`, `sheet`, `capture`, or the name of a kind.
//!
//! It is an example because `cargo install --git` needs a package name as soon as a second package
//! in the repository has a binary.
#![no_main]

use std::fs;
use std::sync::LazyLock;

use checkbit::Problem;
use tempfile::TempDir;

/// Their work is long by design, so they are only read.
const SLOW_KINDS: [&str; 2] = ["analyze", "simulate"];

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| TempDir::new().expect("a temporary folder"));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(end) = input.iter().position(|&byte| byte == b'\n') else { return };
    let rest = &input[end + 1..];
    match &input[..end] {
        b"pack" => run_on_file(&["list"], rest),
        b"sheet" => run_on_file(&["mark", "link"], rest),
        b"capture" => run_on_file(&["packet", "--format", "text", "--number", "1", "--file"], rest),
        kind => solve_and_mark(&String::from_utf8_lossy(kind), &String::from_utf8_lossy(rest)),
    }
});

fn run_on_file(command: &[&str], contents: &[u8]) {
    let path = FOLDER.path().join("input.toml");
    fs::write(&path, contents).expect("the temporary folder is writable");
    let path = path.to_string_lossy();
    checkbit::run(["checkbit"].iter().chain(command).chain([&&*path]));
}

/// Each line is `FIELD=TEXT`, or `mine=ANSWER`. A `|` stands for a line break in the text.
fn solve_and_mark(kind: &str, lines: &str) {
    let pairs = lines.lines().filter_map(|line| line.split_once('='));
    let pairs = pairs.map(|(name, text)| (name, text.replace('|', "\n")));
    let (answers, fields): (Vec<_>, Vec<_>) = pairs.partition(|(name, _)| *name == "mine");
    let is_slow = SLOW_KINDS.iter().any(|slow| kind.to_lowercase().contains(slow));
    if Problem::new(kind, fields.iter().cloned()).is_err() || is_slow {
        return;
    }
    let mut arguments = vec!["checkbit".to_owned(), kind.to_owned()];
    for (name, text) in fields {
        let is_positional =
            POSITIONAL.contains(&name) && (name != "frames" || kind == "byte-count");
        arguments.push(match name {
            _ if is_positional => text,
            "receiver" | "reflect" => format!("--{name}"),
            _ => format!("--{}={text}", name.replace('_', "-")),
        });
    }
    arguments.extend(answers.iter().map(|(_, text)| format!("--mine={text}")));
    arguments.push("--format=json".into());
    checkbit::run(arguments);
}

const POSITIONAL: [&str; 13] = [
    "codewords",
    "crc",
    "data",
    "dump",
    "frames",
    "generator",
    "method",
    "operands",
    "operation",
    "rows",
    "symbols",
    "targets",
    "words",
];
