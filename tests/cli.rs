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
fn a_unit_needs_no_quotes() {
    for line in [
        "link --rate 64 kbps --frame 8 kB",
        "--ascii LINK --rate 64 kbps --frame=8 kB",
        "--theme dark link --rate 6.4 x 10^4 bits per second --frame 64 000 bits",
    ] {
        assert_eq!(run(&format!("{line} --answer transmission_time")).out, "1\n", "{line}");
    }
    assert_eq!(run("access --rate 10 Mbps csma-cd --delay 25.6 us --mine 64 bytes").status, 0);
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
    let home = with_homework();
    fs::write(home.path().join("answers.csv"), "student,q\nAnn,1").unwrap();
    for command in commands.into_iter().filter(|&command| command != "help") {
        let help = run(&format!("{command} --help")).out;
        let example = run_in(&home, help.rsplit("  checkbit ").next().unwrap());
        assert!(
            example.status == 0 && !example.out.is_empty()
                || example.error.contains("needs a terminal"),
            "{command}: {}",
            example.error
        );
    }
}

const HOMEWORK: &str = "format = 1\ntitle = 'Проверка'\n[[exercise]]\nid = 'q'\nkind = 'crc'\n\
                        data = '110101101101'\ngenerator = '10011'\nvary = true\nmarks = 2";

fn with_homework() -> TempDir {
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("homework.toml"), HOMEWORK).unwrap();
    home
}

#[test]
fn each_student_gets_a_file_inside_the_folder_and_no_name_becomes_a_path() {
    let home = with_homework();
    fs::write(home.path().join("class.csv"), "Student\n../../Ann\nann!\nCON\nZoë\nZOË\n").unwrap();
    let run = run_in(&home, "export homework.toml --format latex --roster class.csv --out papers");
    assert!(
        run.error.contains("is on line 5 too")
            && run.error.contains("pdflatex cannot set words such as \"Проверка\"")
    );
    let files = fs::read_dir(home.path().join("papers")).unwrap();
    let mut names: Vec<String> =
        files.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    assert_eq!(
        names,
        ["ann.tex", "ann_2.tex", "homework.as-set.toml", "student-con.tex", "zoë.tex"]
    );
    let own = run_in(&home, "export homework.toml --format latex --student ' zoË'").out;
    assert_eq!(
        own.replace("zo\\\"{E}", "Zo\\\"{e}"),
        fs::read_to_string(home.path().join("papers/zoë.tex")).unwrap()
    );
}

#[test]
fn a_students_key_is_right_for_check_and_for_mark() {
    let home = with_homework();
    let key = run_in(&home, "export homework.toml --format text --answers --student Ann").out;
    let right = key.split_whitespace().last().unwrap();
    assert_eq!(
        run_in(&home, &format!("check homework.toml q remainder={right} --student ANN")).status,
        0
    );
    fs::write(
        home.path().join("ann.toml"),
        run_in(&home, "export homework.toml --format toml --student Ann").out,
    )
    .unwrap();
    assert_eq!(run_in(&home, &format!("check ann.toml q remainder={right}")).error, "");
    fs::create_dir_all(home.path().join("in/one")).unwrap();
    fs::write(home.path().join("in/one/a.CSV"), format!("student,q.remainder\nAnn,{right}"))
        .unwrap();
    fs::write(
        home.path().join("in/b.csv"),
        run_in(&home, "hand-in homework.toml --student '<i>'").out,
    )
    .unwrap();
    assert_eq!(
        run_in(&home, "mark homework.toml in").out,
        "student,marks,out_of,q.remainder,notes\n<i>,0,2,,\nAnn,2,2,2,\n"
    );
    let json: serde_json::Value =
        serde_json::from_str(&run_in(&home, "mark homework.toml in --format json").out).unwrap();
    assert_eq!(json["students"][1]["parts"][0]["status"], "right");
    assert!(
        run_in(&home, "mark homework.toml in --format html").out.contains("&lt;i&gt;: 0 out of 2")
    );
    let partly = run_in(&home, "mark homework.toml in missing.csv");
    assert!(
        partly.status == 2 && partly.out.contains("Ann,2") && partly.error.contains("missing.csv")
    );
}

#[test]
fn a_pack_that_was_edited_after_its_papers_were_set_is_noticed() {
    let home = TempDir::new().unwrap();
    let write = |name: &str, text: &str| fs::write(home.path().join(name), text).unwrap();
    let pack = "format = 1\ntitle = 'H'\n[[exercise]]\nid = 'q'\nkind = 'crc'\nvary = true\n\
                data = '110101101101'\ngenerator = 'x^4 + x + 1'\nask = ['codeword']\n";
    write("h.toml", pack);
    write("class.csv", "student\nAda\nBen\nCy\n");
    let set = "export h.toml --format toml --roster class.csv --out papers";
    assert!(run_in(&home, set).out.contains("h.as-set.toml"));
    let mut sheet = String::from("student,q.codeword\n");
    for name in ["ada", "ben", "cy"] {
        let paper = fs::read_to_string(home.path().join(format!("papers/{name}.toml"))).unwrap();
        let data = paper.lines().find_map(|line| line.strip_prefix("data = ")).unwrap();
        sheet += &format!("{name},'{}", run(&format!("crc {data} 10011 --answer codeword")).out);
    }
    write("answers.csv", &sheet);
    assert!(!run_in(&home, "mark h.toml answers.csv").error.contains("warning"));

    write("h.toml", &pack.replace(" + ", "+"));
    let error = run_in(&home, "mark h.toml answers.csv").error;
    assert!(error.contains("3 of the 3 answers to \"q\" do not fit"), "{error}");
    assert!(error.contains("\"q\" changed since the papers of \"papers"), "{error}");
    write("renamed.toml", &pack.replace(" + ", "+"));
    assert!(run_in(&home, "mark renamed.toml answers.csv").error.contains("\"q\" changed since"));
    // Setting it again must not destroy the only pack that can mark the first papers.
    assert!(run_in(&home, set).out.contains("h.as-set-2.toml"));
    write("h.toml", &format!("{pack}\nmarks = 6"));
    assert!(run_in(&home, set).out.contains("h.as-set-3.toml"));
    let marks = run_in(&home, "mark papers/h.as-set.toml answers.csv");
    assert!(marks.error.contains("mean of 1 out of 1") && !marks.error.contains("warning"));
}

#[test]
fn a_roster_shows_who_is_missing_and_zeros_can_be_taken_on_trust() {
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("class.csv"), "student\n\"García, José\"\nNoah").unwrap();
    fs::write(
        home.path().join("in.csv"),
        "student,leading-zeros.remainder\nJose Garcia,1\nAverage,1",
    )
    .unwrap();
    let run = run_in(&home, "mark crc in.csv --roster class.csv --restore-zeros");
    assert!(run.out.contains("\"García, José\",1,") && !run.out.contains("review"), "{}", run.out);
    assert!(run.error.contains("Noah (the roster): Nothing was handed in."));
    assert!(run.error.contains("Average (in.csv:3): This name is not on the roster."));
}

#[test]
fn moodle_gets_a_category_of_variants() {
    let quiz = run_in(&with_homework(), "export homework.toml --format moodle --variants 4").out;
    assert_eq!(quiz.matches("type=\"shortanswer\"").count(), 4);
    assert!(
        quiz.contains("Проверка/001 CRC: sender: remainder") && quiz.contains("<defaultgrade>2<")
    );
}

#[test]
fn a_worksheet_says_how_to_give_a_quantity_where_one_is_asked() {
    let rule = "Give each quantity to three digits, with its unit.";
    assert!(run("export link --format text").out.contains(rule));
    assert!(!run("export crc --format text").out.contains(rule));
}
