//! The sorts of value that an answer can be, and the spellings that count as equal.

use std::net::IpAddr;

use super::{field_elements, fraction};
use crate::notation::{
    Base, Bits, Dimension, Literal, ParseResult, Rational, decimal, hex, is_polynomial, join,
    keyword, whole,
};
use crate::notation::{
    NUMBER_WORDS, all_ones, as_octets, bare_bits, is_sign, list_items, plain, quote, read_bits,
    read_bytes, refuse, symbols, tidy, whole_numbers,
};

/// What sort of value an answer is, which decides the spellings that count as equal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum AnswerType {
    /// Bits whose leading zeros count.
    Bits(usize),
    /// Bits that stand for a number, so that leading zeros may be left out.
    Value,
    /// A word of so many bits, written in a base.
    Number(Base, usize),
    /// A whole number in decimal.
    Count,
    /// Bits, with a mark for each that is still unknown.
    Pattern,
    /// One of some keywords; each entry lists a keyword and then its synonyms.
    Keyword(&'static [&'static [&'static str]]),
    Bytes,
    /// Words with spaces between them, in any case.
    Symbols,
    Fraction,
    /// A decimal in the base unit. Any other unit will do, and so will anything within 1%.
    Quantity(Dimension),
    /// A MAC address.
    Mac,
    /// An IP or MAC address.
    Address,
    /// A list in which order counts.
    Sequence(&'static AnswerType),
    /// So many symbols of the Galois field with this polynomial, highest power of x first.
    FieldElements {
        polynomial: u16,
        length: usize,
    },
    /// A list in any order.
    Set(&'static AnswerType),
}

impl AnswerType {
    /// The significant digits of a quantity as an answer, and as people read it.
    pub(crate) const DIGITS: i32 = 10;
    pub(crate) const DIGITS_SHOWN: i32 = 4;

    pub(crate) fn is_share(self) -> bool {
        self == Self::Quantity(Dimension::Share)
    }

    /// Returns a few words on how to type such a value, which give no hint of the value itself.
    pub(crate) fn advice(self) -> String {
        match self {
            Self::Bits(_) | Self::Value => "bits".into(),
            Self::Number(base, _) => base.name().into(),
            Self::Count => "a number".into(),
            Self::Pattern => "bits, with x for each unknown one".into(),
            Self::Keyword(choices) => join(choices.iter().map(|words| words[0]), "or"),
            Self::Bytes => "hex bytes".into(),
            Self::Symbols => "symbols, with spaces between".into(),
            Self::Fraction => "a fraction".into(),
            Self::Quantity(Dimension::Share) => "to 3 digits, or a fraction".into(),
            Self::Quantity(Dimension::Number | Dimension::Frequency) => "to 3 digits".into(),
            Self::Quantity(_) => "to 3 digits, with its unit".into(),
            Self::Mac => "a MAC address".into(),
            Self::Address => "an address".into(),
            Self::Sequence(_) | Self::Set(_) | Self::FieldElements { .. } => {
                "a list, with commas between".into()
            }
        }
    }

    /// Whether `typed` is an equal spelling of the engine's `own`.
    pub(crate) fn equates(self, own: &str, typed: &str) -> ParseResult<bool> {
        if plain(typed).trim().eq_ignore_ascii_case(own)
            || (self == Self::Fraction && fraction::is_rounded(typed, own))
        {
            return Ok(true);
        }
        if let Self::Quantity(dimension) = self {
            let own = Dimension::Number.read_answer(own)?;
            let near = &own * whole(99) / whole(100)..=&own * whole(101) / whole(100);
            // A size is a least size, which people round up to whole bytes.
            let in_bytes = matches!(dimension, Dimension::Size(_))
                .then(|| (&own / whole(8)).ceil() * whole(8));
            let is_right =
                |given: &Rational| near.contains(given) || Some(given) == in_bytes.as_ref();
            return Ok(dimension.answer_readings(typed)?.iter().any(is_right));
        }
        let spaced = self.spaced_out(own, typed);
        Ok(self
            .readings(spaced.as_deref().unwrap_or(typed))?
            .contains(&self.reading(own).unwrap_or_else(|| own.into())))
    }

    /// Puts spaces into `2367`, if the answer is a list of single digits and so cannot be that
    /// number.
    fn spaced_out(self, own: &str, typed: &str) -> Option<String> {
        let is_list = matches!(self, Self::Sequence(Self::Count) | Self::Set(Self::Count));
        let typed = typed.trim();
        (is_list
            && typed.bytes().all(|it| it.is_ascii_digit())
            && list_items(own).iter().all(|it| it.len() == 1))
        .then(|| typed.chars().flat_map(|digit| [digit, ' ']).collect())
    }

    /// What `typed` most likely means.
    pub(crate) fn reading(self, typed: &str) -> Option<String> {
        self.readings(typed).ok()?.into_iter().next()
    }

    /// Each value that `typed` can fairly mean, likeliest first, spelled as the engine would.
    pub(crate) fn readings(self, typed: &str) -> ParseResult<Vec<String>> {
        let one = match self {
            Self::Bits(width) => bits_reading(typed, width)?.to_string(),
            Self::Value => bits_reading(typed, 0)?.trimmed().to_string(),
            Self::Number(base, bits) => {
                return Ok(number_readings(typed, base, bits)?
                    .map(|n| base.write(n, bits))
                    .collect());
            }
            Self::Count => return count_readings(typed),
            Self::Pattern => pattern_reading(typed),
            Self::Keyword(choices) => {
                let word = gist(typed);
                match choices.iter().find(|words| words.contains(&word.as_str())) {
                    Some(words) => words[0].into(),
                    None => {
                        refuse!("{} is not one of the choices: {}.", quote(typed), self.advice())
                    }
                }
            }
            Self::Bytes | Self::Mac if keyword(typed) == "none" => "none".into(),
            Self::Mac if keyword(typed) == "broadcast" => hex(&[0xFF; 6]),
            Self::Bytes | Self::Mac => return bytes_readings(typed),
            Self::Address => match plain(typed).trim().parse::<IpAddr>() {
                Ok(address) => address.to_string(),
                Err(_) => return Self::Mac.readings(typed).or_else(|_| Ok(vec![typed.into()])),
            },
            Self::Symbols => {
                let unjoined =
                    |word: String| if is_sign(&word) { word } else { word.replace('-', " ") };
                let text = symbols(typed).into_iter().map(unjoined).collect::<Vec<_>>().join(" ");
                let abbreviated = text.replace("ESCAPE", "ESC");
                return Ok(vec![text, abbreviated]);
            }
            Self::Fraction => fraction::reading(typed)?,
            Self::Quantity(dimension) => {
                let values = dimension.answer_readings(typed)?;
                return Ok(values.iter().map(|value| decimal(value, Self::DIGITS)).collect());
            }
            Self::Sequence(item) => {
                return Ok(list_readings(typed, *item)?
                    .iter()
                    .map(|list| list.join(", "))
                    .collect());
            }
            Self::Set(item) => {
                let mut lists = list_readings(typed, *item)?;
                lists.iter_mut().for_each(|list| list.sort());
                return Ok(lists.iter().map(|list| list.join(", ")).collect());
            }
            Self::FieldElements { polynomial, length } => {
                return field_elements::readings(typed, polynomial, length);
            }
        };
        Ok(vec![one])
    }
}

/// The keyword in a short sentence: `An error was detected.` is `error-detected`.
fn gist(typed: &str) -> String {
    const FILLERS: [&str; 18] = [
        "a", "an", "the", "it", "there", "is", "are", "was", "were", "has", "been", "be", "frame",
        "word", "codeword", "packet", "message", "checksum",
    ];
    let word = keyword(&typed.replace(',', " ")).replace("errors", "error");
    word.split('-').filter(|part| !FILLERS.contains(part)).collect::<Vec<_>>().join("-")
}

/// Whether `typed` says in words that there is nothing.
fn is_nothing(typed: &str) -> bool {
    ["none", "zero", "nothing", "no-error", "no-remainder"].contains(&gist(typed).as_str())
}

/// The bit in "all 1s" or "all zeros".
fn repeated_bit(typed: &str) -> Option<bool> {
    match keyword(typed).strip_prefix("all-")?.trim_end_matches(['s', '-']) {
        "1" | "one" => Some(true),
        "0" | "zero" | "zeroe" => Some(false),
        _ => None,
    }
}

/// Reads bits of which some are unknown. Any other character stands for one, as does a name such as
/// `p1`.
fn pattern_reading(typed: &str) -> String {
    let text = plain(typed);
    let words: Vec<&str> = text.split([' ', ',', '|']).filter(|word| !word.is_empty()).collect();
    let is_name = |word: &str| {
        words.len() > 2
            && matches!(word.as_bytes(), [b'p' | b'P' | b'r' | b'R', b'1'..=b'9', rest @ ..] if rest.len() < 2)
    };
    let cells = words.iter().flat_map(|word| if is_name(word) { "?" } else { word }.chars());
    cells.map(|cell| if cell.is_ascii_digit() { cell } else { '?' }).collect()
}

/// Reads bytes in hex, in binary and in decimal, in that order. Where the digits do not allow one
/// of those, the first that they do allow stands in for it, so that a list's items keep in step.
fn bytes_readings(typed: &str) -> ParseResult<Vec<String>> {
    let padded: Vec<String> = tidy(typed)
        .split([' ', ':', ','])
        .filter(|byte| !byte.is_empty())
        .map(|byte| format!("{byte:0>2}"))
        .collect();
    let plainly =
        read_bytes(typed).or_else(|error| read_bytes(&padded.join(" ")).map_err(|_| error));
    let in_decimal = padded.iter().map(|byte| byte.parse().ok()).collect::<Option<Vec<u8>>>();
    let readings = [plainly.clone().ok(), as_octets(typed), in_decimal.filter(|it| !it.is_empty())];
    let first = match readings.iter().flatten().next() {
        Some(first) => first.clone(),
        None => plainly?,
    };
    Ok(readings.iter().map(|bytes| hex(bytes.as_ref().unwrap_or(&first))).collect())
}

/// Reads a whole number. It may also be a lower bound such as `>= 4`, or "infinite".
fn count_readings(typed: &str) -> ParseResult<Vec<String>> {
    const NOUNS: [&str; 11] = [
        "position", "column", "col", "row", "bits", "bit", "frames", "packets", "slots", "errors",
        "error",
    ];
    if is_nothing(typed) {
        return Ok(vec!["0".into()]);
    }
    if ["infinite", "never"].contains(&keyword(typed).as_str()) {
        return Ok(vec!["infinite".into()]);
    }
    if typed.split([',', ';']).filter(|item| item.contains('=') && !item.contains(">=")).count() > 1
    {
        refuse!("{} gives several values. Type only the number that is asked for.", quote(typed));
    }
    let lower = plain(typed).to_lowercase().replace('≥', ">=");
    let text = NOUNS.iter().fold(lower, |text, noun| text.replace(noun, ""));
    let (bound, digits) = match text.trim().strip_prefix(">=") {
        Some(digits) => (">=", digits),
        None => ("", text.rsplit('=').next().unwrap_or(&text)),
    };
    let digits = tidy(digits);
    let digits = digits.trim_end_matches(['%', ' ']);
    let mut numbers = whole_numbers(digits);
    let in_words = NUMBER_WORDS.iter().position(|word| *word == keyword(digits));
    numbers.extend(in_words.map(|number| number as u128));
    if numbers.is_empty() {
        refuse!("{} is not a whole number.", quote(typed));
    }
    Ok(numbers.iter().map(|number| format!("{bound}{number}")).collect())
}

/// Reads bits. Hex and polynomials cannot show a width, so they are padded to the answer's.
fn bits_reading(typed: &str, width: usize) -> ParseResult<Bits> {
    if let Some(bits) = bare_bits(typed) {
        return Ok(bits);
    }
    if let Some(bit) =
        is_nothing(typed).then_some(false).or(repeated_bit(typed).filter(|_| width > 0))
    {
        return Ok(std::iter::repeat_n(bit, width).collect());
    }
    let text = tidy(typed);
    let literal = Literal::new(&text, false);
    let bits = match literal.base {
        Some(Base::Decimal) => Bits::from_value(literal.value(Base::Decimal)?, 128),
        _ => read_bits(typed)?,
    };
    let shows_width = !is_polynomial(&text) && matches!(literal.base, None | Some(Base::Binary));
    let value = bits.trimmed();
    Ok(if shows_width { bits } else { value.fitted(width.max(value.len())) })
}

fn number_readings(
    typed: &str,
    base: Base,
    bits: usize,
) -> ParseResult<impl Iterator<Item = u128>> {
    if let Some(bit) = repeated_bit(typed) {
        return Ok(vec![if bit { all_ones(bits) } else { 0 }].into_iter());
    }
    let text = tidy(typed);
    if is_polynomial(&text) {
        let value = read_bits(&text)?.trimmed();
        return Ok(Vec::from_iter((value.len() <= 128).then(|| value.value())).into_iter());
    }
    let text =
        text.split("(mod").next().unwrap_or_default().replace(" 0x", "").replace([':', ','], "");
    let as_asked = Literal::new(&text, base == Base::Hex);
    let as_marked = Literal::new(&text, false);
    // Unmarked binary is known by its length: a whole word, or far too long for the base asked.
    let digits = as_marked.digits.len();
    let is_binary = as_marked.base == Some(Base::Binary) || (digits >= bits && digits > 3);
    let readings = [
        as_asked.value(base).ok(),
        as_marked.value(Base::Binary).ok().filter(|_| is_binary),
        as_asked.value(Base::Hex).ok().filter(|_| !as_asked.is_written_in(Base::Decimal)),
    ];
    let readings: Vec<u128> = readings.into_iter().flatten().collect();
    if readings.is_empty() {
        as_asked.value(base)?;
    }
    Ok(readings.into_iter())
}

/// Reads every item in its likeliest way, then every item in its second way, and so on.
fn list_readings(typed: &str, item: AnswerType) -> ParseResult<Vec<Vec<String>>> {
    let items = if keyword(typed) == "none" { Vec::new() } else { list_items(typed) };
    let items: Vec<Vec<String>> =
        items.iter().map(|text| item.readings(text)).collect::<ParseResult<_>>()?;
    let ways = items.iter().map(Vec::len).max().unwrap_or(1);
    let list = |way: usize| {
        items
            .iter()
            .filter_map(|readings| readings.get(way).or(readings.first()))
            .cloned()
            .collect()
    };
    let mut lists: Vec<Vec<String>> = (0..ways).map(list).collect();
    // Spaces may separate the bytes of a single frame, and not one frame from the next.
    if item == AnswerType::Bytes && !typed.contains([',', ';', '\n', '|']) {
        lists.extend(item.readings(typed).into_iter().flatten().map(|frame| vec![frame]));
    }
    Ok(lists)
}
