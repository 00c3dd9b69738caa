//! A generator polynomial, and the names and notations that it goes by.

use super::{catalogue, near_names};
use crate::engine::{Field, Fields, Shape, Warnings};
use crate::limits;
use crate::notation::{Base, Bits, Literal, Reading, abridge, is_polynomial, join};
use crate::notation::{polynomial, quote, read_bits, refuse, tidy};
use crate::trace::{Board, Role};

pub(in crate::engine) const FIELD: Field = Field::new(
    "generator",
    Shape::Argument,
    "Bits, a polynomial, a name such as CRC-32, or hex with its width",
);
pub(in crate::engine) const WIDTH: Field =
    Field::new("width", Shape::Value("N"), "The degree of a generator that is given in hex");

/// The generators that courses name: names, degree, and the bits below the top one.
const NAMED: &[(&[&str], usize, u128)] = &[
    (&["CRC-5-USB", "CRC-5"], 5, 0x05),
    (&["CRC-8-ATM", "CRC-8-CCITT", "CRC-8-ITU", "ATM"], 8, 0x07),
    (&["CRC-8-Bluetooth"], 8, 0xA7),
    (&["CRC-10"], 10, 0x233),
    (&["CRC-12"], 12, 0x80F),
    (&["CRC-16-IBM", "CRC-16", "CRC-16-ANSI", "CRC-IBM"], 16, 0x8005),
    (&["CRC-CCITT", "CRC-16-CCITT", "CRC-ITU", "CCITT"], 16, 0x1021),
    (&["CRC-32", "CRC-32-IEEE", "Ethernet"], 32, 0x04C1_1DB7),
    (&["CRC-32C", "Castagnoli"], 32, 0x1EDC_6F41),
];

/// A polynomial of degree 1 or more, whose first bit is 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::engine) struct Generator {
    bits: Bits,
    name: Option<String>,
}

/// Writes a polynomial from `top` down, over as many rows as it needs. Returns the next free row.
pub(in crate::engine) fn write_polynomial(board: &mut Board, top: usize, bits: &Bits) -> usize {
    const TERMS_IN_A_ROW: usize = 7;
    let text = polynomial(bits);
    let terms: Vec<&str> = text.split(" + ").collect();
    for (row, line) in (top..).zip(terms.chunks(TERMS_IN_A_ROW)) {
        board.write(
            row,
            0,
            format!("{}{}", if row == top { "" } else { "+ " }, line.join(" + ")),
            Role::Generator,
        );
    }
    top + terms.len().div_ceil(TERMS_IN_A_ROW)
}

impl Generator {
    /// From normal notation, which leaves out the top bit.
    pub(in crate::engine) fn from_normal(normal: u128, degree: usize) -> Self {
        Self { bits: Bits::from_value(1, 1).then(&Bits::from_value(normal, degree)), name: None }
    }

    /// Reads the `generator` and `width` fields.
    pub(in crate::engine) fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Self> {
        let width = fields.count("width", 1..=limits::GENERATOR_DEGREE)?;
        let example = "a generator, such as 1011, x^3+x+1 or CRC-32";
        let generator =
            fields.required("generator", example, |typed| Self::from_typed(typed, width))?;
        let written = fields.get("generator").map(|typed| Literal::new(&tidy(typed), false));
        if let Some(Literal { digits, .. }) = written.filter(|written| {
            written.base != Some(Base::Hex)
                && written.is_written_in(Base::Binary)
                && written.digits.starts_with('0')
        }) {
            let doubt = format!(
                "its leading zeros are dropped, which leaves degree {}. If the top bit was left \
                 out, type 1{}.",
                generator.degree(),
                abridge(digits)
            );
            warnings.doubt("generator", doubt);
        }
        match width {
            Some(width) if width != generator.degree() => refuse!(
                field = "width",
                "the generator {} has degree {}, not {width}. Leave the width out, or put 0x \
                 before hex.",
                quote(&generator.bits),
                generator.degree()
            ),
            _ => Ok(generator),
        }
    }

    pub(in crate::engine) fn bits(&self) -> &Bits {
        &self.bits
    }

    pub(in crate::engine) fn degree(&self) -> usize {
        self.bits.len() - 1
    }

    /// The bits below the top one.
    pub(in crate::engine) fn normal(&self) -> u128 {
        self.bits.fitted(self.degree()).value()
    }

    pub(in crate::engine) fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// `1011 = x^3 + x + 1`, or a name and the polynomial.
    pub(in crate::engine) fn describe(&self) -> String {
        let first = self.name.clone().unwrap_or_else(|| self.bits.to_string());
        format!("{first} = {}", polynomial(&self.bits))
    }

    /// The three hex notations in use, each with its name.
    pub(in crate::engine) fn notations(&self) -> [(&'static str, String); 3] {
        let (degree, low) = (self.degree(), self.bits.fitted(self.degree()));
        let hex = |bits: &Bits| format!("0x{}", Base::Hex.write(bits.value(), degree));
        [
            ("normal", hex(&low)),
            ("reversed", hex(&low.reversed())),
            ("Koopman", hex(&self.bits[..degree].into())),
        ]
    }

    /// Writes the polynomial, and on four more rows its bits and its hex. Returns the rows used.
    pub(in crate::engine) fn write_spellings(&self, board: &mut Board) -> usize {
        board.label(0, "polynomial");
        let top = write_polynomial(board, 0, &self.bits) + 1;
        let spellings = [("bits", self.bits.to_string())].into_iter().chain(self.notations());
        for (row, (name, spelling)) in (top..).zip(spellings) {
            board.label(row, name);
            board.write(row, 0, spelling, Role::Plain);
        }
        top + 4
    }

    fn from_typed(typed: &str, width: Option<usize>) -> Reading<Self> {
        let text = tidy(typed);
        if let Some(named) = Self::from_name(&text)? {
            return Ok(named);
        }
        let literal = Literal::new(&text, false);
        let is_bare_hex = literal.base.is_none()
            && literal.is_written_in(Base::Hex)
            && !literal.is_written_in(Base::Binary)
            && (width.is_some() || !literal.is_written_in(Base::Decimal));
        if !is_polynomial(&text) && (literal.base == Some(Base::Hex) || is_bare_hex) {
            return Self::from_hex(
                &text,
                &read_bits(&format!("0x{}", literal.digits))?.trimmed(),
                width,
            );
        }
        Self::from_bits(read_bits(typed)?.trimmed())
    }

    fn from_bits(bits: Bits) -> Reading<Self> {
        if bits.is_zero() {
            refuse!("a generator cannot be zero: nothing divides by it. Type one such as 1011.");
        }
        if !(1..=limits::GENERATOR_DEGREE).contains(&(bits.len() - 1)) {
            refuse!(
                "{} has degree {}, and the limits are 1 to {}. Type a generator such as 1011.",
                quote(&bits),
                bits.len() - 1,
                limits::GENERATOR_DEGREE
            );
        }
        Ok(Self { bits, name: None })
    }

    fn from_hex(text: &str, bits: &Bits, width: Option<usize>) -> Reading<Self> {
        let with_top = |degree: usize| Bits::from_value(1, 1).then(&bits.fitted(degree));
        let shown = |bits: &Bits| abridge(polynomial(bits));
        let Some(width) = width else {
            let implied = Literal::new(text, true).digits.len() * 4;
            refuse!(
                "hex may or may not include the top bit. {} is {} with --width {implied}, or {} \
                 with --width {}. Add --width.",
                quote(text),
                shown(&with_top(implied)),
                shown(bits),
                bits.len() - 1
            );
        };
        if bits.len() > width + 1 {
            refuse!(
                "{} has {} bits, too many for degree {width}. Correct --width.",
                quote(text),
                bits.len()
            );
        }
        if bits.len() == width && bits.last() == Some(&false) && width > 1 {
            refuse!(
                "{} is even, so it is probably not in normal notation. In Koopman's it is {}, and \
                 reversed it is {}. Type the polynomial that you mean.",
                quote(text),
                shown(&bits.then(&[true])),
                shown(&Bits::from_value(1, 1).then(&bits.reversed()))
            );
        }
        Self::from_bits(with_top(width))
    }

    fn from_name(text: &str) -> Reading<Option<Self>> {
        let key = catalogue::key(text);
        // "x25" is a power of x here, though it is also a model's alias.
        if !key.starts_with(|c: char| c.is_ascii_alphabetic()) || read_bits(text).is_ok() {
            return Ok(None);
        }
        let named = |name: &str, degree: usize, normal: u128| Self {
            name: Some(name.into()),
            ..Self::from_normal(normal, degree)
        };
        let is_called = |names: &[&str]| names.iter().any(|name| catalogue::key(name) == key);
        if let Some(&(names, degree, normal)) = NAMED.iter().find(|(names, ..)| is_called(names)) {
            return Ok(Some(named(names[0], degree, normal)));
        }
        let main_names = || NAMED.iter().map(|(names, ..)| names[0]);
        let family: Vec<&str> = main_names()
            .filter(|name| name.starts_with(&format!("CRC-{}-", key.trim_start_matches("CRC"))))
            .collect();
        if key.starts_with("CRC") && family.len() > 1 {
            refuse!("{} names several generators. Type {}.", quote(text), join(family, "or"));
        }
        match catalogue::find(text) {
            Ok(model) => Ok(Some(Self { name: model.name, ..model.generator })),
            Err(_) if key.starts_with("CRC") => refuse!(
                "{} is not a generator's name. The names are {}.{}",
                quote(text),
                join(main_names(), "and"),
                match near_names::offer(text) {
                    near if near.is_empty() => near,
                    near => format!(" A real CRC, with its initial value, needs --model.{near}"),
                }
            ),
            Err(_) => Ok(None),
        }
    }
}
