//! The program as scripts use it.
#![cfg(test)]

use std::fs;
use std::io::Read;
use std::process::Stdio;

use tempfile::TempDir;

struct Run {
    status: i32,
    out: String,
    error: String,
}

fn run_in(home: &TempDir, line: &str) -> Run {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_checkbit"));
    let output = command
        .args(shlex::split(line).unwrap())
        .env("CHECKBIT_HOME", home.path())
        .current_dir(home.path())
        .output()
        .unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        error: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(line: &str) -> Run {
    run_in(&TempDir::new().unwrap(), line)
}

#[test]
fn one_answer_prints_alone() {
    for line in ["crc 1101001 10011", "CRC 1101001 x^4 + x + 1", "crc 1101001 10011 —style FULL"]
    {
        assert_eq!(run(&format!("{line} --answer remainder")).out, "0101\n", "{line}");
    }
    assert_eq!(run("crc 01 03 7D 68 00 02 --model modbus --answer wire").out, "5DBB\n");
    assert_eq!(run("crc --hex 69 10011 --answer remainder").out, "0101\n");
}

#[test]
fn unusable_input_exits_with_2_and_says_what_to_type() {
    let mut said = String::new();
    for line in [
        "crc 10201 1011",
        "crc '' 1011",
        "crc 1101",
        "crc 1101 0x1021",
        "crc 1101 1011 --hex 12",
        "crc 1 11 --answer remaindr",
        "crc 1 11 --format pdf",
        "crc 1 11 --theme drak",
        "hamming 1010 0101",
        "hamming 1010 --from up",
        "checksum 25 36 12",
        "check crc first-crc 110",
        "check crc frist-crc remainder=1",
        "list hammming",
        "practice crc",
        "generate crc --count 10001",
    ] {
        let run = run(line);
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{line}");
        said += &format!("$ {line}\n{}", run.error);
    }
    insta::assert_snapshot!(said);
}

#[test]
fn check_names_the_mistake_and_saves_nothing() {
    let home = TempDir::new().unwrap();
    let run = run_in(&home, "check crc quotient remainder=1011 quotient=10111 --format json");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.out);
    assert_eq!(run_in(&home, "check crc quotient 'remainder=x^3 + x + 1'").status, 0);
    assert_eq!(home.path().read_dir().unwrap().count(), 0);
}

#[test]
fn check_names_the_parts_that_were_not_answered() {
    let line = "check crc quotient remainder=01011";
    assert_eq!(run(line).out, "remainder: Correct.\nNot answered yet: quotient.\n");
    let json = run(&format!("{line} --format json"));
    let marking: serde_json::Value = serde_json::from_str(&json.out).unwrap();
    assert_eq!((json.status, &marking["correct"]), (0, &true.into()));
    assert_eq!(
        [&marking["complete"], &marking["unanswered"]],
        [&false.into(), &serde_json::json!(["quotient"])]
    );
}

#[test]
fn settings_change_typed_problems_but_never_a_pack() {
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("settings.toml"), "[defaults.hamming]\nfrom = \"right\"").unwrap();
    assert_eq!(run_in(&home, "hamming 0101 --answer codeword").out, "0101101\n");
    assert_eq!(run_in(&home, "hamming 0101 --from left --answer codeword").out, "0100101\n");
    assert_eq!(run_in(&home, "check hamming seven-four codeword=0100101").status, 0);
}

#[test]
fn a_warning_goes_to_whoever_gave_the_field() {
    let home = TempDir::new().unwrap();
    let typed = run_in(&home, "checksum 4845 4F --answer checksum");
    assert_eq!((typed.status, typed.out.as_str()), (0, "B76B\n"));
    assert!(typed.error.starts_with("warning: words: \"4F\" is 8 bits short"), "{}", typed.error);
    fs::write(home.path().join("settings.toml"), "[defaults.byte-stuffing]\naccm = 0").unwrap();
    assert_eq!(run_in(&home, "byte-stuffing 41").error, "");
    let pack =
        "format = 1\ntitle = 'T'\n[[exercise]]\nid = 'q'\nkind = 'checksum'\nwords = '4845 4F'";
    fs::write(home.path().join("odd.toml"), pack).unwrap();
    let validated = run_in(&home, "validate odd.toml");
    assert!(validated.status == 0 && validated.error.starts_with("odd.toml:6:9: warning: words"));
    assert_eq!(run_in(&home, "check odd.toml q checksum=B76B").error, "");
}

#[test]
fn a_faulty_pack_exits_with_1_and_titles_line_up_in_any_script() {
    let home = TempDir::new().unwrap();
    let pack = |title: &str| {
        format!(
            "format = 1\ntitle = \"{title}\"\n[[exercise]]\nid = \"q\"\nkind = \"hamming\"\ndata \
             = 1"
        )
    };
    fs::create_dir(home.path().join("packs")).unwrap();
    fs::write(home.path().join("packs/a.toml"), pack("汉明码")).unwrap();
    fs::write(home.path().join("packs/b.toml"), pack("abcdef")).unwrap();
    fs::write(home.path().join("packs/c.toml"), pack("x") + "2").unwrap();
    assert_eq!(
        [run_in(&home, "validate a").status, run_in(&home, "validate packs").status],
        [0, 1]
    );
    let listed = run_in(&home, "list").out;
    let lines: Vec<&str> = listed.lines().collect();
    assert_eq!(lines[0][1..].replace("汉明码", "abcdef"), lines[1][1..]);
}

#[test]
fn a_file_is_read_up_to_the_limit() {
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("small"), "123456789").unwrap();
    assert_eq!(run_in(&home, "crc --file small --model crc-32 --answer crc").out, "CBF43926\n");
    fs::write(home.path().join("digits"), "45 00\n").unwrap();
    assert!(run_in(&home, "checksum --file digits").error.contains("its own 6 bytes"));
    fs::write(home.path().join("full"), vec![0xFF; 65_535]).unwrap();
    assert_eq!(run_in(&home, "checksum --file full --answer checksum").out, "00FF\n");
    fs::File::create(home.path().join("huge")).unwrap().set_len(1 << 24).unwrap();
    assert!(run_in(&home, "checksum --file huge").error.contains("limit"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_checkbit"));
    let mut child = command
        .args(["crc", "--hex", &"A5".repeat(600), "CRC-32"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn every_command_has_a_help_example_that_works() {
    let help = run("--help").out;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(commands.len() > 10);
    for command in commands.into_iter().filter(|&command| command != "help") {
        let help = run(&format!("{command} --help")).out;
        let example = run(help.rsplit("  checkbit ").next().unwrap());
        assert!(
            example.status == 0 && !example.out.is_empty()
                || example.error.contains("needs a terminal"),
            "{command}: {}",
            example.error
        );
    }
}
