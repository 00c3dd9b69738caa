//! Undoes what PDFs, slides, chats and LaTeX do to a formula, so that each reader sees ASCII.

use unicode_normalization::UnicodeNormalization;

/// LaTeX that carries no meaning here, or has a plain equal. Longer commands come first.
const LATEX: &[(&str, &str)] = &[
    ("\\oplus", "+"),
    ("\\cdots", "..."),
    ("\\ldots", "..."),
    ("\\cdot", "*"),
    ("\\times", "*"),
    ("\\div", "/"),
    ("\\%", "%"),
    ("\\texttt", ""),
    ("\\textbf", ""),
    ("\\text", ""),
    ("\\mathtt", ""),
    ("\\mathrm", ""),
    ("\\mathbf", ""),
    ("\\displaystyle", ""),
    ("\\left", ""),
    ("\\right", ""),
    ("\\qquad", " "),
    ("\\quad", " "),
    ("\\\\", "\n"),
    ("\\,", " "),
    ("\\;", " "),
    ("\\:", " "),
    ("\\ ", " "),
    ("\\!", ""),
    ("\\(", ""),
    ("\\)", ""),
    ("\\[", ""),
    ("\\]", ""),
    ("\\{", "{"),
    ("\\}", "}"),
    ("\\_", "_"),
    ("<sup>", "^{"),
    ("</sup>", "}"),
    ("<sub>", "_{"),
    ("</sub>", "}"),
    ("$", ""),
    ("`", ""),
    ("~", " "),
];

/// The same text with look-alike characters replaced by ASCII. Raised and lowered digits become
/// `^{4}` and `_{2}`, because flattening them would change the number.
pub(crate) fn plain(text: &str) -> String {
    if text.is_ascii() && !text.contains('\r') {
        return text.into();
    }
    let mut marked = String::with_capacity(text.len());
    let mut open_script = None;
    for character in text.chars().filter(|&character| !is_invisible(character)) {
        let script = script_of(character);
        if script != open_script {
            marked.push_str(if open_script.is_some() { "}" } else { "" });
            marked.push_str(script.unwrap_or(""));
            open_script = script;
        }
        marked.push(character);
    }
    marked.push_str(if open_script.is_some() { "}" } else { "" });
    marked.replace("\r\n", "\n").nfkc().map(ascii_twin).collect()
}

/// A value alone: [`plain`], and without LaTeX, quotes, a label such as `G(x) =`, or the
/// punctuation of the sentence that it was copied from.
pub(crate) fn tidy(text: &str) -> String {
    let mut text = plain(text);
    let could_hold_markup = text.contains(['\\', '<', '$', '`', '~']);
    for (markup, meaning) in LATEX {
        if could_hold_markup && text.contains(markup) {
            text = text.replace(markup, meaning);
        }
    }
    let mut value = text.trim();
    if !value.ends_with("..") {
        value = value.trim_end_matches(['.', ',', ';']);
    }
    let mut value = without_label(without_list_number(value)).trim();
    for wrapper in ["**", "\"", "'"] {
        let inner = value.strip_prefix(wrapper).and_then(|rest| rest.strip_suffix(wrapper));
        value = inner.unwrap_or(value);
    }
    value.trim().to_owned()
}

/// A keyword in its one spelling: `Go back N` is `go-back-n`.
pub(crate) fn keyword(text: &str) -> String {
    let text = plain(text).to_lowercase();
    let words = text.split(|c: char| c.is_whitespace() || "-_\"'`.!".contains(c));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

/// Whether a bracket closes that never opened, as in a long division's `11 ) 1101`.
pub(crate) fn has_stray_bracket(text: &str) -> bool {
    text.matches(')').count() > text.matches('(').count()
}

/// Drops the `1.` or `(b)` that numbers a question.
fn without_list_number(text: &str) -> &str {
    let Some((mark, value)) = text.split_once(' ') else { return text };
    let name = mark.trim_start_matches('(').strip_suffix([')', '.']).unwrap_or_default();
    let is_number = (1..=2).contains(&name.len()) && name.chars().all(|c| c.is_ascii_digit());
    let is_letter = name.len() == 1 && ("a".."i").contains(&name) && mark.ends_with(')');
    if is_number || is_letter { value } else { text }
}

fn without_label(text: &str) -> &str {
    let Some((label, value)) = text.split_once(['=', ':']) else {
        return text;
    };
    let name = label.trim().split(['(', '_']).next().unwrap_or_default();
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == ' ' || c == '\'');
    // "ab:cd" is two bytes, not a label and a value.
    let could_be_bytes =
        text[label.len()..].starts_with(':') && label.trim().chars().all(|c| c.is_ascii_hexdigit());
    if is_name && !could_be_bytes && !value.trim().is_empty() { value } else { text }
}

fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}'
        | '\u{2060}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}

fn script_of(character: char) -> Option<&'static str> {
    match character {
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | '⁻' => Some("^{"),
        '₀'..='₉' => Some("_{"),
        _ => None,
    }
}

fn ascii_twin(character: char) -> char {
    match character {
        '\u{2010}'..='\u{2015}' | '−' => '-',
        '⊕' | '⨁' => '+',
        '÷' => '/',
        '×' | '·' | '⋅' | '∗' => '*',
        '‘' | '’' | '′' => '\'',
        '“' | '”' | '„' => '"',
        'ˆ' | '∧' => '^',
        '⁄' | '∕' => '/',
        '、' => ',',
        '。' => '.',
        'х' | 'Х' | 'χ' => 'x',
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        _ => character,
    }
}
