//! Any text as LaTeX that prints that text. The source stays ASCII unless pdflatex would fall
//! short.

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

/// Characters that need a command, each with its command.
#[rustfmt::skip]
const COMMANDS: &[(char, &str)] = &[
    ('#', "\\#"), ('%', "\\%"), ('&', "\\&"), ('<', "$<$"), ('>', "$>$"), ('|', "$|$"),
    ('[', "{[}"), (']', "{]}"), ('-', "-{}"), ('`', "{`}"), ('\'', "{'}"),
    ('ß', "\\ss{}"), ('æ', "\\ae{}"), ('Æ', "\\AE{}"), ('œ', "\\oe{}"), ('Œ', "\\OE{}"),
    ('ø', "\\o{}"), ('Ø', "\\O{}"), ('ł', "\\l{}"), ('Ł', "\\L{}"), ('ı', "\\i{}"),
    ('¿', "?`"), ('¡', "!`"), ('–', "--{}"), ('—', "---{}"), ('‘', "{`}"), ('’', "{'}"),
    ('“', "{``}"), ('”', "{''}"), ('„', "{,,}"), ('«', "$\\ll$"), ('»', "$\\gg$"),
    ('−', "$-$"), ('×', "$\\times$"), ('÷', "$\\div$"), ('·', "$\\cdot$"), ('•', "$\\bullet$"),
    ('⊕', "$\\oplus$"), ('±', "$\\pm$"), ('≤', "$\\le$"), ('≥', "$\\ge$"), ('≠', "$\\ne$"),
    ('≈', "$\\approx$"), ('→', "$\\to$"), ('←', "$\\gets$"), ('°', "$^\\circ$"), ('§', "$\\mathsection$"),
    ('α', "$\\alpha$"), ('β', "$\\beta$"), ('γ', "$\\gamma$"), ('δ', "$\\delta$"), ('ε', "$\\epsilon$"),
    ('λ', "$\\lambda$"), ('μ', "$\\mu$"), ('π', "$\\pi$"), ('σ', "$\\sigma$"), ('τ', "$\\tau$"),
    ('Δ', "$\\Delta$"), ('Σ', "$\\Sigma$"), ('Ω', "$\\Omega$"),
];

/// A cedilla only stands in for it.
const OGONEK: char = '\u{328}';

/// Combining marks, each with the letter of its accent command.
#[rustfmt::skip]
const ACCENTS: &[(char, char)] = &[
    ('\u{300}', '`'), ('\u{301}', '\''), ('\u{302}', '^'), ('\u{303}', '~'), ('\u{304}', '='),
    ('\u{306}', 'u'), ('\u{307}', '.'), ('\u{308}', '"'), ('\u{30A}', 'r'), ('\u{30B}', 'H'),
    ('\u{30C}', 'v'), ('\u{323}', 'd'), ('\u{327}', 'c'), (OGONEK, 'c'),
];

/// A long word may break after this many characters.
const BREAK_EVERY: usize = 32;

pub(super) fn escape(text: &str) -> String {
    let characters: Vec<char> = text.nfc().collect();
    let is_letter = |it: &char| it.is_alphabetic() && it.width() == Some(1);
    let mut escaped = String::new();
    let mut word_length = 0;
    let words = characters.chunk_by(|a, b| is_letter(a) && is_letter(b));
    for word in words.flat_map(|word| word.chunks(BREAK_EVERY)) {
        word_length = if word[0].is_whitespace() { 0 } else { word_length + word.len() };
        // Chinese has no spaces, and breaks anywhere.
        if word_length > BREAK_EVERY
            || (word_length > 1 && word[0].is_alphabetic() && !is_letter(&word[0]))
        {
            word_length = word.len();
            escaped.push_str("\\allowbreak%\n{}");
        }
        // TeX has a limit on the length of an input line.
        if word == [' '] && escaped.len() - escaped.rfind('\n').unwrap_or(0) > 100 {
            escaped.push('\n')
        } else {
            escaped.push_str(&set(word))
        }
    }
    escaped
}

/// A word is set in one font. Where pdflatex has only stand-ins, the word itself is given too.
fn set(word: &[char]) -> String {
    let code_point = |it: char| format!("{{[}}U+{:04X}{{]}}\\allowbreak{{}}", u32::from(it));
    let basic: String =
        word.iter().map(|&it| command(it).unwrap_or_else(|| code_point(it))).collect();
    let is_beyond = |&&it: &&char| {
        let accents = || it.nfd().skip(1);
        let is_greek_word = word.len() > 1 && ('\u{370}'..='\u{3FF}').contains(&it);
        command(it).is_none()
            || is_greek_word
            || accents().count() > 1
            || accents().any(|it| it == OGONEK)
    };
    // The rarest letter decides on the font.
    let beyond = word.iter().filter(is_beyond).filter(|it| !it.is_control());
    match beyond.max_by_key(|&&it| (command(it).is_none(), it)) {
        Some(&it) => {
            format!("\\unicode{{{:X}}}{{{}}}{{{basic}}}", u32::from(it), String::from_iter(word))
        }
        None => basic,
    }
}

/// Like [`escape`], but raises the exponents in the engine's own sentences.
pub(super) fn with_powers(text: &str) -> String {
    let mut pieces = text.split('^');
    let first = escape(pieces.next().unwrap_or_default());
    pieces.fold(first, |escaped, piece| {
        let (exponent, rest) =
            piece.split_at(piece.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(piece.len()));
        format!("{escaped}\\textsuperscript{{{exponent}}}{}", escape(rest))
    })
}

/// `None` for a character that pdflatex's basic fonts cannot show.
fn command(character: char) -> Option<String> {
    if let Some((_, command)) = COMMANDS.iter().find(|(known, _)| *known == character) {
        return Some((*command).into());
    }
    match character {
        // Only the typewriter font has all of ASCII.
        '\\' | '{' | '}' | '$' | '_' | '^' | '~' | '"' => {
            Some(format!("\\texttt{{\\symbol{{{}}}}}", u32::from(character)))
        }
        _ if character.is_whitespace() => Some(" ".into()),
        _ if character.is_ascii_graphic() => Some(character.into()),
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | 'ᵏ' | 'ⁿ' | 'ʳ' => {
            Some(format!("\\textsuperscript{{{}}}", character.nfkc()))
        }
        '₀'..='₉' => Some(format!("\\textsubscript{{{}}}", character.nfkc())),
        _ => {
            let mut parts = character.nfkd();
            let base = parts.next().filter(|&base| base != character)?;
            parts.try_fold(command(base)?, |built, part| {
                match ACCENTS.iter().find(|(mark, _)| *mark == part) {
                    Some((_, accent)) => {
                        Some(format!("\\{accent}{{{}}}", if built == "i" { "\\i" } else { &built }))
                    }
                    None => Some(built + &command(part)?),
                }
            })
        }
    }
}
