//! From what a word processor or a chat made of some TOML to text that parses.

/// Mends what copying and word processors do to TOML, keeping every line's number. It is only
/// for text that does not parse as it stands, since it also touches the inside of strings.
pub(super) fn mend(text: &str) -> String {
    let is_fence =
        |line: &str| line.trim_start().starts_with("```") || line.trim_start().starts_with("~~~");
    let lines: Vec<&str> = text.lines().collect();
    let first = lines.iter().position(|line| is_fence(line));
    let last = lines.iter().rposition(|line| is_fence(line));
    // A fence below the first key is part of someone's prompt.
    let inside = match first
        .zip(last)
        .filter(|&(first, _)| !lines[..first].iter().any(|line| line.contains('=')))
    {
        Some((first, last)) if first < last => first + 1..last,
        Some((first, _)) => first + 1..lines.len(),
        None => 0..lines.len(),
    };
    let mended = |(number, line): (usize, &&str)| {
        if inside.contains(&number) { mend_line(line) } else { String::new() }
    };
    lines.iter().enumerate().map(mended).collect::<Vec<_>>().join("\n")
}

fn mend_line(line: &str) -> String {
    let mut mended = String::with_capacity(line.len());
    // The quotes that may close the open string, if one is open.
    let mut closers: &[char] = &[];
    for character in line.chars().filter(|c| !matches!(c, '\u{200B}' | '\u{2060}')) {
        let (written, now_closers): (char, &[char]) = match character {
            _ if closers.contains(&character) && !mended.ends_with('\\') => {
                (if closers.contains(&'\'') { '\'' } else { '"' }, &[])
            }
            _ if character.is_whitespace() && !character.is_ascii() => (' ', closers),
            _ if !closers.is_empty() => (character, closers),
            '"' => ('"', &['"']),
            '\'' => ('\'', &['\'']),
            '“' | '”' | '„' | '«' => ('"', &['”', '“', '»', '"']),
            '‘' | '’' => ('\'', &['’', '\'']),
            _ => (character, closers),
        };
        mended.push(written);
        closers = now_closers;
    }
    mended
}
