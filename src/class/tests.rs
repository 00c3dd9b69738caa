use std::fs;

use proptest::prelude::*;
use tempfile::TempDir;

use super::cell::{AnswerCell, guarded_answer};
use super::*;
use crate::exercise::{Library, Pack, ProgressEvent, ProgressStore, Strictness, Student};
use crate::notation::Keyword;
use crate::storage::Folders;

/// The answers are 001 and 100100001, DDF2 and 220D, and B.
const PACK: &str = "format = 1
title = 'Homework'
[[exercise]]
id = 'div'
kind = 'crc'
data = '100100'
generator = '1101'
ask = ['remainder', 'codeword']
marks = 3
[[exercise]]
id = 'add'
kind = 'checksum'
words = '0001 F203 F4F5 F6F7'
ask = ['sum', 'checksum']
[[exercise]]
id = 'why'
kind = 'choice'
options = ['No', 'Yes']
right = 'B'
";
const HEADER: &str = "student,div.remainder,div.codeword,add.sum,add.checksum,why.choice\n";
const ROWS: &str = "Ann,001,100100001,DDF2,220D,b. yes\nZoë Müller,011,100100011,DDF0,220F,A\n";

struct Marked {
    submissions: Vec<MarkedSubmission>,
    summary: Summary,
    faults: String,
}

impl Marked {
    /// `Ann 6 right right ...`, a line for each.
    fn lines(&self) -> Vec<String> {
        let line = |marked: &MarkedSubmission| {
            let credits: Vec<&str> = marked.parts.iter().map(|part| part.credit.name()).collect();
            format!("{} {} {}", marked.name(), marked.marks(), credits.join(" "))
        };
        self.submissions.iter().map(line).collect()
    }
}

fn pack(folder: &TempDir, text: &str) -> Pack {
    let path = folder.path().join("homework.toml");
    fs::write(&path, text).unwrap();
    Library::new(&Folders::under(folder.path().into()))
        .open(&path, Strictness::Load)
        .merged()
        .unwrap()
}

fn marked_under(text: &str, sheet: impl AsRef<[u8]>) -> Marked {
    let folder = TempDir::new().unwrap();
    let (pack, path) = (pack(&folder, text), folder.path().join("answers.csv"));
    fs::write(&path, sheet).unwrap();
    let (columns, mut faults) = (AnswerColumns::of(&pack), Vec::new());
    let submissions = mark(&columns, read_sheets(&[path], &columns, &mut faults), false);
    let faults = faults.iter().map(|fault| format!("{fault}\n")).collect();
    Marked { summary: Summary::new(&columns, &submissions), submissions, faults }
}

fn marked(sheet: impl AsRef<[u8]>) -> Marked {
    marked_under(PACK, sheet)
}

#[test]
fn a_part_that_follows_from_a_wrong_one_earns_its_marks() {
    let class = marked([HEADER, ROWS, "Cy,,,DDF0,220F,\n"].concat());
    assert_eq!(
        class.lines(),
        [
            "Ann 6 right right right right right",
            "Zoë Müller 2.5 wrong follows wrong follows wrong",
            "Cy 1 unanswered unanswered wrong follows unanswered",
        ]
    );
    let [mistake] = class.summary.mistakes.as_slice() else { panic!("{:?}", class.summary) };
    assert_eq!((mistake.id, mistake.times), ("carry-dropped", 2));
    assert_eq!(
        mistake.command,
        "checkbit checksum \"0001 F203 F4F5 F6F7\" --scheme internet --carry each --mistake carry-dropped"
    );
    assert_eq!(class.summary.tallies[2].share_right(), 1.0 / 3.0);
}

#[test]
fn sheets_as_they_are_saved_give_the_same_marks() {
    let plain = [HEADER, ROWS].concat();
    let utf16 =
        |text: &str| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let stamped =
        plain.lines().map(|line| format!("\"20/12, 9:00\",{line},,\n")).collect::<String>();
    let sheets: [Vec<u8>; 8] = [
        format!("\u{FEFF}{}", plain.replace('\n', "\r\n")).into(),
        utf16(&plain.replace(',', "\t")),
        encoding_rs::WINDOWS_1252.encode(&plain).0.into(),
        format!("sep=;\nHomework, week 2;;\n;;\n{}", plain.replace(',', ";")).into(),
        format!("{}\n,,,\n{ROWS}\n", HEADER.to_uppercase().replace(',', " , ")).into(),
        stamped.into(),
        [HEADER, ROWS.split_inclusive('\n').collect::<Vec<_>>().join(HEADER).as_str()]
            .concat()
            .into(),
        plain
            .replace(",001,", ",\"=\"\"001\"\"\",")
            .replace("why.choice", "Why")
            .replace("100001,", "100001.0,")
            .into(),
    ];
    for sheet in sheets {
        assert_eq!(
            marked(&sheet).lines(),
            marked(&plain).lines(),
            "{}",
            String::from_utf8_lossy(&sheet)
        );
    }
}

#[test]
fn a_cell_that_a_spreadsheet_may_have_changed_is_set_aside() {
    let long = PACK.replace("100100", "1001001101011101");
    for (pack, cells, cause) in [
        (PACK, "1.0,", "leading zeros"),
        (PACK, ",1.001E+08", "scientific notation"),
        (PACK, ",\"1,001E+08\"", "scientific notation"),
        (PACK, ",1-Dec", "date"),
        (PACK, "#NAME?,", "cannot be read"),
        (&long, ",1001001101011100000", "first 15 digits"),
    ] {
        let class = marked_under(pack, format!("{HEADER}Ann,{cells}"));
        let part = class.submissions[0].parts.iter().find(|part| !part.given.is_empty()).unwrap();
        assert!(
            part.credit == Credit::Review && part.feedback.contains(cause),
            "{cells}: {part:?}"
        );
    }
    let own_doing = marked(format!("{HEADER}Ann,'1\nBob,11,100100011")).lines();
    assert!(
        own_doing[0].starts_with("Ann 0 wrong")
            && own_doing[1].starts_with("Bob 1.5 wrong follows")
    );
}

#[test]
fn nobody_is_dropped_without_a_word() {
    let header = HEADER.replace("add.sum", "add.summ");
    let class =
        marked([&header, ROWS, "\n ann ,111\n,001\nDi,1,2,3,4,5,6\nEd,\"001\nFlo,001\n"].concat());
    assert_eq!(class.submissions.len(), 6);
    assert_eq!(class.summary.totals.len(), 5);
    assert_eq!(
        [&class.submissions[0].flags[..], &class.submissions[2].flags],
        [[RowWarning::Superseded], [RowWarning::Repeats]]
    );
    for words in [
        "\"add.summ\" is no part of this pack, and is left out. Did you mean \"add.sum\"?",
        "there is no column for add.sum",
        ":6:1: warning: the name is empty",
        ":7:1: warning: the row has more cells",
        ":8:1: warning: a cell runs over several lines",
    ] {
        assert!(class.faults.contains(words), "{words}:\n{}", class.faults);
    }
    assert!(marked("name,div.remainder\nAnn,001").faults.contains("no column headed \"student\""));
    assert!(marked("PK\x03\x04").faults.contains("workbook"));
}

const LINK: &str = "format = 1
title = 'Link'
[[exercise]]
id = 'q'
kind = 'link'
rate = '1 Mbps'
frame = '1000 bits'
delay = '270 ms'
ask = ['transmission_time', 'cycle', 'utilisation', 'throughput', 'full_window']
";

fn link_marks(cells: &str) -> String {
    let header = "student,q.transmission_time,q.cycle,q.utilisation,q.throughput,q.full_window";
    marked_under(LINK, format!("{header}\nAnn,{cells}\n")).lines().concat()
}

#[test]
fn credit_follows_only_from_a_plausible_attempt() {
    for (cells, expected) in [
        ("1e9 s,1e9 s,100%,1Mbps,2", "Ann 0 wrong wrong wrong wrong wrong"),
        ("1000 s,1000 s,100%,1Mbps,2", "Ann 0 wrong wrong wrong wrong wrong"),
        ("1 ms,541 ms,100%,1Mbps,541", "Ann 3 right right wrong wrong right"),
        ("1 ms,541 ms,0,0,541", "Ann 3 right right wrong wrong right"),
        // A wrong prefix, and the delay counted once.
        ("1 s,1.54 s,64.9%,649 kbps,2", "Ann 4 wrong follows follows follows follows"),
        ("1 ms,271 ms,0.369%,3.69 kbps,271", "Ann 4 right wrong follows follows follows"),
        // Two slips, and the rest worked from both.
        ("2 ms,100 ms,2%,20 kbps,50", "Ann 3 wrong wrong follows follows follows"),
        ("1,541,0.185%,1.85,541", "Ann 2 review review right review right"),
    ] {
        assert_eq!(link_marks(cells), expected, "{cells}");
    }
    assert_eq!(
        marked(format!("{HEADER}Ann,,,'0001,FFFE,\n")).lines(),
        ["Ann 0 unanswered unanswered wrong wrong unanswered"]
    );
    let blank = marked(format!("{HEADER}Ann,'000,100100000,'0000,FFFF,\n"));
    assert_eq!(blank.lines(), ["Ann 0 wrong wrong wrong wrong unanswered"]);
    assert!(matches!(
        blank.submissions[0].parts[1].note.as_deref(),
        Some(MarkingNote::FollowsNonsense(_))
    ));
}

#[test]
fn a_number_that_a_spreadsheet_may_have_rounded_is_set_aside() {
    for cell in ["0.19%", "\"0,2%\"", "0%", "0.002", "0.00", "1.8E-03", "0.18"] {
        assert!(link_marks(&format!(",,{cell},,")).contains("review"), "{cell}");
    }
    for cell in ["'0.18%", "0.25%", "0"] {
        assert!(link_marks(&format!(",,{cell},,")).contains("wrong"), "{cell}");
    }
}

#[test]
fn one_hostile_cell_costs_nobody_else_a_mark() {
    for cell in ["1/".repeat(10_000), "255^127*".repeat(700), "(".repeat(20_000)] {
        let marks = link_marks(&format!("{cell}1,541 ms,{cell}1,{cell}1,{cell}1"));
        assert_eq!(marks, "Ann 1 review right review review review");
    }
}

#[test]
fn a_roster_keeps_both_halves_of_an_unquoted_name() {
    let folder = TempDir::new().unwrap();
    let read = |text: &str| {
        let (path, mut faults) = (folder.path().join("class.csv"), Vec::new());
        fs::write(&path, text).unwrap();
        let names: Vec<String> =
            read_roster(&path, &mut faults).iter().map(Student::to_string).collect();
        (names.join("/"), faults.len())
    };
    for text in [
        "student\nLovelace, Ada\nLovelace,Ben\n",
        "sep=;\nstudent\nLovelace, Ada\nLovelace, Ben\n",
        "student;\nLovelace, Ada;\nLovelace, Ben;\n",
        "student,email\n\"Lovelace, Ada\",a@x\n\"Lovelace, Ben\",b@x\n",
    ] {
        assert_eq!(read(text), ("Lovelace, Ada/Lovelace, Ben".into(), 0), "{text}");
    }
    assert_eq!(read("student,email\nLovelace, Ada,a@x\n"), ("Lovelace".into(), 1));
    assert_eq!(read("student\nAda,a@x\n"), ("Ada".into(), 1));
    let shifted = marked(format!("{HEADER}Lovelace, Ada,001,100100001,DDF2,220D,\n"));
    assert!(shifted.faults.contains("may have shifted"));
}

#[test]
fn a_sheet_over_a_limit_is_refused_before_any_of_it_is_marked() {
    let many = marked(format!("student,div.remainder\n{}", "s,1\n".repeat(100_001)));
    assert!(
        many.submissions.is_empty() && many.faults.contains("by line 100002, the class is over")
    );
    let wide = marked(format!("{HEADER}Ann{}", ",".repeat(5 << 20)));
    assert!(wide.submissions.is_empty() && wide.faults.contains("row on line 2 is over the limit"));
}

#[test]
fn what_is_handed_in_is_marked_on_that_students_paper() {
    let (folder, text) = (TempDir::new().unwrap(), PACK.replace("ask =", "vary = true\nask ="));
    let student = Student::named("=Ann()").unwrap();
    let paper = pack(&folder, &text).set_for(&student);
    let key = |index: usize| paper.key(&paper.entries[index]);
    let answered = |index, name: &str, given: &str, is_right| ProgressEvent::Answered {
        key: key(index),
        name: name.into(),
        given: given.into(),
        is_right,
    };
    let sum = paper.entries[1].exercise().unwrap().right_answer("sum");
    let mut store = ProgressStore::open(Box::new(folder.path().join("progress.toml")));
    store.record([
        answered(0, "remainder", "1111", false),
        ProgressEvent::Finished(key(0)),
        answered(1, "sum", &sum, true),
        answered(1, "sum", "0000", false),
        answered(1, "checksum", "0001", false),
    ]);
    let mut sheet = Vec::new();
    let answers = saved_answers(&paper, store.progress());
    write_table(&answer_sheet(&paper, [(&student, answers)]), &mut sheet).unwrap();
    assert!(String::from_utf8_lossy(&sheet).ends_with(",'0001,\n"));
    assert_eq!(marked_under(&text, sheet).lines(), ["=Ann() 4 right right right wrong unanswered"]);
}

#[test]
fn what_a_spreadsheet_would_change_is_guarded() {
    for text in
        ["=1+1", "+1", "-1", "@a", "0101", "110110110110", "12E3", "DEC1", "2/5", "1, 2", "'a"]
    {
        assert_eq!(guarded(text), format!("'{text}"));
    }
    for text in ["Ann", "123", "2B1C", "ok"] {
        assert_eq!(guarded(text), text);
    }
    assert_eq!(guarded("a;=b\t=c"), "a; =b =c");
}

proptest! {
    #[test]
    fn a_guarded_answer_reads_back(text in "[!-:<-~]{1,12}") {
        prop_assert_eq!(AnswerCell::read(&guarded_answer(&text)).text, text);
    }

    #[test]
    fn any_rows_are_marked_or_reported(rows in "([01A-F,;\"'=.E+ é\n]|\\PC){0,40}") {
        let class = marked([HEADER, &rows].concat());
        prop_assert!(!class.submissions.is_empty() || !class.faults.is_empty());
        prop_assert!(class.submissions.iter().all(|marked| marked.marks() <= 6.0));
    }
}

#[test]
fn a_class_of_several_batches_keeps_everybody_in_order() {
    let rows: String = (0..510).map(|number| format!("s{number},001\n")).collect();
    let marked = marked_under(PACK, format!("student,div.remainder\n{rows}"));
    let names: Vec<String> = marked.submissions.iter().map(MarkedSubmission::name).collect();
    assert_eq!(names, Vec::from_iter((0..510).map(|number| format!("s{number}"))));
    assert!(marked.submissions.iter().all(|marked| marked.marks() == 1.5));
}
