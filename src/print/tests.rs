use super::*;
use crate::exercise::{Exercise, Library, Strictness};
use crate::notation::Keyword;
use crate::storage::Folders;
use crate::topics::KINDS;
use crate::topics::testing::problem;

const HOSTILE: &str = "<script>a & b</script> *c* \\input{x} 50% #1 $d_e^f$ ~ ]]> é 中";

fn printed(problem: &Problem, format: Format) -> String {
    let mut out = Vec::new();
    working(problem, &problem.solve(), format, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn order(format: PackFormat, solutions: bool) -> PrintOptions {
    PrintOptions {
        format,
        edition: if solutions { Edition::Solutions } else { Edition::Worksheet },
        variants: 1,
    }
}

/// All but the two that are read by programs.
fn formats_for_people() -> impl Iterator<Item = PackFormat> {
    PackFormat::ALL.iter().copied().filter(|it| ![PackFormat::Toml, PackFormat::Csv].contains(it))
}

fn exported(line: &str, ask: &[&str], format: PackFormat, solutions: bool) -> String {
    let mut exercise = Exercise::new("q".into(), problem(line), ask).unwrap();
    (exercise.title, exercise.hints) = (HOSTILE.into(), vec![HOSTILE.into()]);
    exercise.prompt = format!("{HOSTILE}\n1. one\n- two");
    let mut out = Vec::new();
    pack(
        &Pack {
            id: "lab".into(),
            title: HOSTILE.into(),
            path: None,
            student: None,
            entries: vec![exercise.into()],
        },
        order(format, solutions),
        &mut out,
    )
    .unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn every_example_prints() {
    for kind in KINDS {
        insta::assert_snapshot!(
            kind.name,
            printed(&Problem::read(kind, kind.example()).unwrap(), Format::Text)
        );
    }
}

#[test]
fn json_keeps_its_shape() {
    insta::assert_snapshot!(printed(&problem("hamming data=1"), Format::Json));
}

#[test]
fn an_authors_text_stays_text() {
    let sheet = |format| exported("crc data=10101 generator=100101", &["remainder"], format, false);
    insta::assert_snapshot!("worksheet_markdown", sheet(PackFormat::Markdown));
    insta::assert_snapshot!("worksheet_latex", sheet(PackFormat::Latex));
    assert!(sheet(PackFormat::Html).contains("<h1>&lt;script&gt;a &amp; b&lt;/script&gt;"));
    assert_eq!(sheet(PackFormat::Html).matches("<script").count(), 1);
    assert!(
        !sheet(PackFormat::Svg).contains("<script")
            && words_of(&sheet(PackFormat::Svg)).contains("input{x}")
    );
}

#[test]
fn notes_and_choices_are_in_every_format_with_their_html_as_text() {
    let folder = tempfile::TempDir::new().unwrap();
    let path = folder.path().join("lesson.toml");
    let text = "format = 1\ntitle = 'T'\n[[exercise]]\nid = 'n'\nkind = 'note'\n\
                text = \"<img src=x> **bold**\\n\\n|left|right|\\n|-|-|\\n|`one`|two|\"\n\
                [[exercise]]\nid = 'c'\nkind = 'choice'\noptions = ['<b>first', 'second']\n\
                right = 'b'\nwhy = ['Never', 'Because']";
    std::fs::write(&path, text).unwrap();
    let lesson = Library::new(&Folders::under(folder.path().into())).open(&path, Strictness::Load);
    let lesson = lesson.merged().unwrap();
    for format in formats_for_people() {
        let [sheet, key] = [false, true].map(|solutions| {
            let mut out = Vec::new();
            pack(&lesson, order(format, solutions), &mut out).unwrap();
            String::from_utf8(out).unwrap()
        });
        assert!(["src=x", "bold", "two", "second"].iter().all(|it| sheet.contains(it)), "{sheet}");
        let is_raw = sheet.contains("<img") || sheet.contains("<b>");
        assert_eq!(is_raw, format == PackFormat::Text, "{sheet}");
        assert!(
            key.contains("Because") && sheet.contains("Because") == (format == PackFormat::Moodle)
        );
    }
}

#[test]
fn every_built_in_pack_reads_back_from_its_own_toml() {
    let folder = tempfile::TempDir::new().unwrap();
    let library = Library::new(&Folders::under(folder.path().into()));
    for own in library.all().packs {
        let path = folder.path().join(format!("{}.toml", own.id));
        std::fs::write(&path, to_toml(&own)).unwrap();
        let again = library.open(&path, Strictness::Load).merged().unwrap();
        let printed = |it: &Pack| {
            let mut out = Vec::new();
            pack(it, order(PackFormat::Text, false), &mut out).unwrap();
            (
                String::from_utf8(out).unwrap(),
                it.entries.iter().map(|entry| it.key(entry)).collect::<Vec<_>>(),
            )
        };
        assert_eq!(printed(&again), printed(&own));
    }
}

#[test]
fn only_the_key_has_the_answers() {
    for format in formats_for_people().filter(|&format| format != PackFormat::Moodle) {
        let has_answer = |solutions| {
            exported("crc data=10101 generator=100101", &["codeword"], format, solutions)
                .contains("1010101011")
        };
        assert_eq!((has_answer(false), has_answer(true)), (false, true), "{format:?}");
    }
}

#[test]
fn moodle_gets_each_wrong_answer_with_its_mistake() {
    let xml = exported(
        "checksum words='0001 F203 F4F5 F6F7'",
        &["checksum", "undetected_error"],
        PackFormat::Moodle,
        true,
    );
    let mut reader = quick_xml::Reader::from_str(&xml);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    let answer = |text: &str| {
        xml.split("<answer ")
            .find(|answer| answer.contains(&format!("<text>{text}</text>")))
            .unwrap()
    };
    assert!(answer("220D").starts_with("fraction=\"100\""));
    assert!(
        answer("220F").starts_with("fraction=\"0\"") && answer("220F").contains("(carry-dropped)")
    );
    assert!(xml.contains("<question type=\"essay\">") && xml.contains("&amp;lt;script&amp;gt;"));
}

#[test]
fn a_wide_row_is_cut_between_bytes() {
    let text = printed(&problem(&format!("byte-count frames={}", "AB".repeat(200))), Format::Text);
    let rows = text.lines().filter_map(|line| line.strip_prefix("  stream "));
    let bytes: Vec<&str> = rows.flat_map(str::split_whitespace).collect();
    assert_eq!(bytes, [vec!["C9"], vec!["AB"; 200]].concat());
}

#[test]
fn a_long_division_is_cut_to_the_page_and_loses_no_bit() {
    let data = format!("{}{}", "1101".repeat(60), "0".repeat(300));
    for line in [
        format!("crc data={data} generator=CRC-32"),
        format!("crc data={}1 generator=11", "0".repeat(300)),
    ] {
        let trace = problem(&line).solve();
        let sheet = trace.sheets.last().unwrap();
        let lines: Vec<String> = page::blocks(sheet).flat_map(|block| block.lines()).collect();
        assert!(lines.iter().all(|line| line.len() <= 96));
        let digits = |text: &str| text.matches(['0', '1']).count();
        let on_sheet = (0..sheet.rows()).map(|row| {
            digits(&sheet.text(crate::trace::Region::new(row, 0, sheet.body_width()), sheet.end))
        });
        assert!(lines.iter().map(|line| digits(line)).sum::<usize>() >= on_sheet.sum());
    }
}

#[test]
fn a_page_has_nothing_between_its_head_and_its_body() {
    let page = printed(&problem("parity data=1"), Format::Html);
    assert!(page.contains("</head>\n<body>\n<main>\n<h1>Parity: sender</h1>"), "{page}");
}

/// The text of a well-formed picture.
fn words_of(svg: &str) -> String {
    let (mut reader, mut words) = (quick_xml::Reader::from_str(svg), String::new());
    loop {
        match reader.read_event().unwrap() {
            quick_xml::events::Event::Eof => return words,
            quick_xml::events::Event::Text(text) => words += &text,
            _ => {}
        }
    }
}

#[test]
fn a_picture_holds_every_row_of_the_working_and_text_stays_ascii() {
    let compact = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
    for kind in KINDS {
        let problem = Problem::read(kind, kind.example()).unwrap();
        assert!(printed(&problem, Format::Text).is_ascii());
        let (trace, picture) = (problem.solve(), printed(&problem, Format::Svg));
        let (words, sheet) = (compact(&words_of(&picture)), trace.sheets.last().unwrap());
        for row in 0..sheet.rows() {
            let text = sheet.text(crate::trace::Region::new(row, 0, sheet.body_width()), sheet.end);
            assert!(
                words.contains(&compact(&crate::notation::raised(&text))),
                "{text} of {}",
                kind.name
            );
        }
        assert!(!picture.contains("NaN") && !picture.contains("inf\""));
    }
}

#[test]
fn a_picture_of_a_step_shows_no_later_row() {
    let problem = problem("crc data=10101 generator=100101");
    let (trace, mut out) = (problem.solve(), Vec::new());
    slide(&problem, &trace, trace.steps().get(3), &mut out).unwrap();
    let words = words_of(&String::from_utf8(out).unwrap());
    assert!(
        words.contains("001111") && words.contains("Subtract") && !words.contains("011001"),
        "{words}"
    );
}

#[test]
fn latex_sets_each_caption_beside_its_row_with_no_new_package() {
    let source = printed(&problem("crc data=10101 generator=100101"), Format::Latex);
    assert_eq!(source.matches("\\usepackage").count(), 2);
    assert!(
        source.contains("\\qbezier") && source.contains("\\rule{") && !source.contains("\\item")
    );
    assert_eq!(source.matches("\\llap{\\textbf").count(), 12);
}
