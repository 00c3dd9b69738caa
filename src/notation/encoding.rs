//! From the bytes that an editor or a shell saved to their text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Text with `\n` line ends, and the name of the code page if one had to be guessed.
pub(crate) fn decode(bytes: &[u8]) -> (String, Option<&'static str>) {
    let marked =
        Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes));
    let known = marked.or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8));
    let encoding = known.or_else(|| is_mostly_utf8(bytes).then_some(UTF_8)).unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&bytes[..bytes.len().min(1 << 20)], true);
        detector.guess(None, Utf8Detection::Deny)
    });
    let (text, ..) = encoding.decode(bytes);
    // DOS editors end a file with Ctrl+Z, and joined files have a byte-order mark in the middle.
    let text = text.trim_end_matches(['\u{1A}', '\0']).replace('\u{FEFF}', "");
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    (text, known.is_none().then(|| encoding.name()))
}

/// Text in a legacy code page hardly ever has more valid sequences than broken ones.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|c| !c.is_ascii())
        .count();
    valid > bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

/// Recognises UTF-16 without a byte-order mark. Our files start with an ASCII character, half of
/// which is then zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The text that some bytes hold, or `None` when they are not text.
pub(crate) fn as_text(bytes: &[u8]) -> Option<String> {
    // Guessing a code page is slow, and no use where the bytes are plainly not text.
    let is_wide = Encoding::for_bom(bytes).is_some() || unmarked_utf16(bytes).is_some();
    if !is_wide && bytes.iter().any(|byte| (1..=8).contains(byte)) {
        return None;
    }
    let (text, _) = decode(bytes);
    let is_mostly_ascii = 2 * text.chars().filter(char::is_ascii).count() > text.chars().count();
    let is_binary = text.contains(|c: char| c.is_ascii_control() && !c.is_ascii_whitespace());
    (is_mostly_ascii && !is_binary).then_some(text)
}
