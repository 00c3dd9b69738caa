//! Runs the commands that the manual shows, on the files that it shows.
//!
//! A `toml` or `csv` block whose first line is a comment naming a file is saved under that name. In a
//! `console` block, the lines after a command are its output, up to any line of three dots.
#![cfg(test)]

#[cfg(unix)]
mod pty;

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([root.join("README.md")])
        .collect()
}

fn run(home: &Path, example: &str) {
    let (line, expected) = example.split_once('\n').unwrap();
    let (arguments, file) =
        line.split_once(" > ").map_or((line, None), |(arguments, file)| (arguments, Some(file)));
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_checkbit"));
    let output = command
        .args(shlex::split(arguments).unwrap())
        .env("CHECKBIT_HOME", home)
        .current_dir(home)
        .output()
        .unwrap();
    let [out, error] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
    match expected.split_once("...\n") {
        Some((start, _)) => assert!(out.starts_with(start), "{line}:\n{out}{error}"),
        None if !expected.is_empty() => assert_eq!(format!("{out}{error}"), expected, "{line}"),
        None if error.starts_with("error: this needs a terminal") => open_screen(home, arguments),
        None => assert!(output.status.success() && error.is_empty(), "{line}: {error}"),
    }
    file.into_iter().for_each(|file| fs::write(home.join(file), &out).unwrap());
}

/// The command must draw a screen, with its footer, and end without an error.
#[cfg(unix)]
fn open_screen(home: &Path, arguments: &str) {
    let mut terminal = pty::Terminal::start_in(home, arguments, &[]);
    assert_eq!(terminal.wait_for(" help").send("\x03").finish(), 0, "{arguments}");
}

#[cfg(not(unix))]
fn open_screen(_: &Path, _: &str) {}

#[test]
fn the_examples_do_what_the_manual_says() {
    let mut commands = 0;
    for page in pages() {
        let home = TempDir::new().unwrap();
        for block in fs::read_to_string(&page).unwrap().split("```").skip(1).step_by(2) {
            if let Some(file) = ["toml\n# ", "csv\n# "].iter().find_map(|it| block.strip_prefix(it))
            {
                let path = home.path().join(file.lines().next().unwrap());
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, file.split_once('\n').unwrap().1).unwrap();
            }
            for example in block
                .strip_prefix("console\n")
                .into_iter()
                .flat_map(|block| block.split("$ checkbit ").skip(1))
            {
                run(home.path(), example);
                commands += 1;
            }
        }
    }
    assert!(commands >= 30, "only {commands} commands were found");
}

#[test]
fn every_link_leads_to_a_page_and_a_heading() {
    for page in pages() {
        for target in fs::read_to_string(&page)
            .unwrap()
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
        {
            let (file, heading) = target.split_once('#').unwrap_or((target, ""));
            let text = fs::read_to_string(if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            })
            .unwrap_or_else(|_| panic!("{target} in {page:?}"));
            assert!(
                heading.is_empty()
                    || text.to_lowercase().replace(' ', "-").contains(&format!("#-{heading}\n")),
                "{target} in {page:?}"
            );
        }
    }
}
