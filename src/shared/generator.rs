//! A CRC's generator, as the kinds that take one declare and read it.

use crate::engine::{Field, FieldShape, Fields, Warnings};
use crate::limits;
use crate::notation::{Base, Generator, Literal, ParseResult, abridge, quote, refuse, tidy};

pub(crate) const GENERATOR: Field = Field::new(
    "generator",
    FieldShape::Argument,
    "Bits, a polynomial, a name such as CRC-32, or hex with its width",
);
pub(crate) const WIDTH: Field =
    Field::new("width", FieldShape::Value("N"), "The degree of a generator that is given in hex")
        .called("Generator width");

/// Reads the `generator` and `width` fields.
pub(crate) fn read_generator(fields: &Fields, warnings: &mut Warnings) -> ParseResult<Generator> {
    let width = fields.count("width", 1..=limits::GENERATOR_DEGREE)?;
    let example = "a generator, such as 1011, x^3+x+1 or CRC-32";
    let generator =
        fields.required("generator", example, |typed| Generator::from_typed(typed, width))?;
    warnings.doubt_text("generator", width.and_then(|_| generator.doubt_order()));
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
            abridge(&digits)
        );
        warnings.doubt("generator", doubt).or(&[("generator", &format!("1{digits}"))]);
    }
    match width {
        Some(width) if width != generator.degree() => refuse!(
            field = "width",
            "the generator {} has degree {}, not {width}. Leave the width out, or put 0x \
             before hex.",
            quote(generator.bits()),
            generator.degree()
        ),
        _ => Ok(generator),
    }
}
