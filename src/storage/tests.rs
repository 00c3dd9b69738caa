use super::*;
use crate::engine::Kind;

const CLEAN: &str = "theme = \"café crème\"\n[defaults.hamming]\nfrom = \"right\"\n";

fn read(bytes: &[u8]) -> (Settings, Vec<String>) {
    let mut faults = Vec::new();
    let settings = Settings::read(&Source::decode("settings.toml".into(), bytes), &mut faults);
    (settings, faults.iter().map(ToString::to_string).collect())
}

#[test]
fn files_read_the_same_however_they_were_saved() {
    let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
    };
    let variants = [
        format!("\u{FEFF}{CLEAN}").into_bytes(),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace(' ', "\u{A0}").into_bytes(),
        format!("Here it is:\n```toml\n{CLEAN}```\n").into_bytes(),
        CLEAN.replace("= \"", "= “").replace('"', "”").into_bytes(),
        format!("{CLEAN}\u{1A}").into_bytes(),
        utf16(&format!("\u{FEFF}{CLEAN}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{CLEAN}"), u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
    ];
    for bytes in variants {
        let (settings, faults) = read(&bytes);
        assert_eq!(faults, [""; 0]);
        assert_eq!(settings.theme.unwrap(), "café crème");
        assert_eq!(
            settings.defaults.of(Kind::named("hamming").unwrap()).get("from"),
            Some("right")
        );
    }
}

#[test]
fn a_legacy_code_page_works_with_a_warning() {
    let (settings, faults) = read(&encoding_rs::WINDOWS_1252.encode(CLEAN).0);
    assert_eq!(settings.theme.unwrap(), "café crème");
    assert!(
        faults[0].starts_with("settings.toml:1:13: warning: this file is not valid UTF-8"),
        "{faults:?}"
    );
}

#[test]
fn one_stray_byte_does_not_spoil_the_other_letters() {
    let (settings, faults) = read(&[CLEAN.as_bytes(), b"# \xE9"].concat());
    assert_eq!((settings.theme.unwrap().as_str(), faults.len()), ("café crème", 1));
}

#[test]
fn a_faulty_setting_is_named_and_the_rest_are_kept() {
    let (settings, faults) =
        read(b"thme = 1\nascii = true\n[defaults.crc]\ngenerator = \"1011\"\nstyle = \"ful\"\n");
    assert_eq!(settings.look.ascii, Some(true));
    insta::assert_snapshot!(faults.join("\n"));
}

#[test]
fn deep_nesting_and_endless_files_are_refused() {
    for text in [
        format!("a = {}", "[".repeat(100_000)),
        format!("{} = 1", ["a"; 100_000].join(".")),
        format!("a = {}", "{b=".repeat(50_000)),
    ] {
        assert!(!read(text.as_bytes()).1.is_empty());
    }
    assert!(read(format!("a = [{}]", "{},".repeat(300_001)).as_bytes()).1[0].contains("limit"));
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(1 << 20).unwrap();
    assert!(read_at_most(file.path(), 100).unwrap_err().to_string().contains("limit of 100"));
}
