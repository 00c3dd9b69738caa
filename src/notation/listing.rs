//! Bytes as a program spells them: a C array, or a Python literal.

use std::str::Chars;

use super::{ParseResult, quote, refuse};

/// The values of `char frame[] = { 0x45, /* E */ ... };`, without comments. Other text only
/// loses its comments.
pub(super) fn array_values(text: &str) -> ParseResult<String> {
    let text = text.split_once(".fromhex").map_or(text, |(_, argument)| argument);
    let code = without_comments(text).replace("(byte)", "").replace("(uint8_t)", "");
    let Some((_, values)) =
        code.split_once('=').filter(|(declaration, _)| declaration.contains('['))
    else {
        return Ok(code);
    };
    // xxd -i declares the array's length after it.
    let (values, rest) = values.split_once(';').unwrap_or((values, ""));
    if rest.contains('[') {
        refuse!("this declares several arrays. Paste one of them.");
    }
    let is_decimal = |value: &&str| value.len() > 1 && value.chars().all(|c| c.is_ascii_digit());
    match values.split(|c: char| !c.is_alphanumeric()).find(is_decimal) {
        Some(value) => refuse!(
            "{} in a program's array is decimal, and here it would be hex. Write each byte with 0x.",
            quote(value)
        ),
        None => Ok(values.into()),
    }
}

/// Removes `/* ... */`, and the rest of a line after `//` or after Python's `# `.
fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = rest.find(['/', '#']) {
        let (before, from) = rest.split_at(start);
        code.push_str(before);
        // "#F8" is a hex number.
        let end = if from.starts_with("//") || from.starts_with("# ") {
            // If the line breaks were lost, the comment would swallow the values after it.
            if !text.contains('\n') && from.contains("0x") {
                return code + from;
            }
            from.find('\n').unwrap_or(from.len())
        } else if let Some(inside) = from.strip_prefix("/*") {
            code.push(' ');
            // Were an unclosed comment dropped, the bytes after it would be lost without a word.
            let Some(length) = inside.find("*/") else { return code + from };
            length + "/**/".len()
        } else {
            code.push_str(&from[..1]);
            1
        };
        rest = &from[end..];
    }
    code + rest
}

/// Returns the values of an array of hex constants, without its declaration, comments and casts.
/// Any other text is returned as it is.
pub(super) fn hex_constants(text: &str) -> ParseResult<String> {
    let has_constants = text.contains("0x") && text.contains(['/', '#', '{', '(']);
    if has_constants || declaration(text).is_some() { array_values(text) } else { Ok(text.into()) }
}

/// Returns the bits in each element of an array, if its declaration gives them more than a byte.
pub(super) fn element_bits(text: &str) -> Option<usize> {
    declaration(text)?.split(|c: char| !c.is_alphanumeric()).find_map(|word| match word {
        "uint16" | "int16" | "u16" | "short" | "ushort" => Some(16),
        "uint32" | "int32" | "u32" => Some(32),
        _ => None,
    })
}

/// Returns what stands before the values in `char frame[] = { ... }`.
fn declaration(text: &str) -> Option<&str> {
    let (before, values) = text.split_once('=')?;
    (before.contains('[') && values.trim_start().starts_with(['{', '['])).then_some(before)
}

/// Each array that a text declares, as Wireshark exports one for each packet.
pub(super) fn arrays(text: &str) -> Vec<String> {
    let is_array = |piece: &&str| piece.contains("] = {");
    text.split_inclusive("\n};").filter(is_array).map(String::from).collect()
}

/// The bytes of `b'E\x00'`, or `None` for anything else. `b'4500'` is left to be read as digits.
pub(super) fn python_bytes(text: &str) -> ParseResult<Option<Vec<u8>>> {
    let opens = |at: &usize| text[*at..].starts_with("b'") || text[*at..].starts_with("b\"");
    let is_lead_in =
        |at: &usize| text[..*at].trim_end().chars().last().is_none_or(|c| "=(`".contains(c));
    let Some(start) = text
        .find(['\'', '"'])
        .and_then(|at| at.checked_sub(1))
        .filter(|&at| text.is_char_boundary(at))
        .filter(opens)
        .filter(is_lead_in)
    else {
        return Ok(None);
    };
    let is_digits = |c: char| c.is_ascii_hexdigit() || c.is_whitespace() || "'\":_-,.".contains(c);
    if start == 0 && text.chars().all(is_digits) {
        return Ok(None);
    }
    let mut rest = &text[start..];
    let mut bytes = Vec::new();
    // Python joins literals that follow each other.
    while let Some(literal) =
        rest.strip_prefix('b').filter(|literal| literal.starts_with(['\'', '"']))
    {
        let mut characters = literal.chars();
        read_literal(&mut characters, &mut bytes)?;
        rest = characters
            .as_str()
            .trim_start_matches(|c: char| c.is_whitespace() || "+\\".contains(c));
    }
    if !rest.chars().all(|c| c.is_whitespace() || ")`.,;".contains(c)) {
        refuse!("{} follows the bytes literal. Paste the literal alone.", quote(rest));
    }
    Ok(Some(bytes))
}

/// Reads from an opening quote to its partner.
fn read_literal(characters: &mut Chars<'_>, bytes: &mut Vec<u8>) -> ParseResult<()> {
    let closer = characters.next();
    loop {
        match characters.next() {
            None => refuse!("the bytes literal has no closing quote. Paste all of it."),
            character if character == closer => return Ok(()),
            Some('\\') => bytes.push(read_escape(characters)?),
            // A literal holds no line break, so a terminal put it there.
            Some('\n') => {}
            Some(character) if character.is_ascii() => bytes.push(character as u8),
            Some(other) => {
                refuse!("{} cannot stand in a bytes literal. Type it as \\xNN.", quote(other))
            }
        }
    }
}

fn read_escape(characters: &mut Chars<'_>) -> ParseResult<u8> {
    let rest = characters.as_str();
    let octal = rest.chars().take(3).take_while(|c| c.is_digit(8)).count();
    let hex = rest.get(1..3).filter(|digits| digits.chars().all(|c| c.is_ascii_hexdigit()));
    let (byte, length) = match rest.chars().next() {
        Some('x') => (hex.and_then(|digits| u8::from_str_radix(digits, 16).ok()), 3),
        Some('0'..='7') => (u8::from_str_radix(&rest[..octal], 8).ok(), octal),
        Some(same @ ('\\' | '\'' | '"')) => (Some(same as u8), 1),
        // These stand for the bytes from 7 up.
        letter => (letter.and_then(|letter| "abtnvfr".find(letter)).map(|at| 7 + at as u8), 1),
    };
    let Some(byte) = byte else {
        let escape: String = rest.chars().take(length).collect();
        refuse!("{} is not an escape. Type a byte as \\xNN.", quote(format!("\\{escape}")));
    };
    *characters = rest[length..].chars();
    Ok(byte)
}
