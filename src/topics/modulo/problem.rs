//! An operation, its numbers and its modulus.

use crate::answer::Answer;
use crate::engine::{Fields, Task, Warnings};
use crate::limits;
use crate::maths::addition::Wrap;
use crate::notation::{
    Base, FIELD, Keyword, Literal, ParseResult, all_ones, choice, count, list_items, quote,
    read_count, refuse, tidy, without_thousands,
};

choice! {
    /// An operation on whole numbers with a modulus.
    pub(super) enum ModularOperation { Add = "add", Negate = "negate", Reduce = "reduce" }
}

/// A problem in arithmetic with a modulus.
#[derive(Debug)]
pub(super) struct Modular {
    pub(super) operation: ModularOperation,
    pub(super) operands: Vec<i128>,
    pub(super) modulus: i128,
    pub(super) base: Base,
}

pub(super) fn read(fields: &Fields, warnings: &mut Warnings) -> ParseResult<Box<dyn Task>> {
    let operation =
        fields.required("operation", "add, negate or reduce", ModularOperation::read)?;
    let typed_base = fields.base()?;
    let assumed = typed_base.unwrap_or(Base::Decimal);
    let items = fields.required("operands", "a number, such as 76", |typed| {
        Ok(list_items(&if assumed == Base::Decimal {
            without_thousands(typed)
        } else {
            typed.into()
        }))
    })?;
    let operands: Vec<i128> = items
        .iter()
        .map(|item| read_number(item, assumed))
        .collect::<ParseResult<_>>()
        .map_err(|error| error.in_field("operands"))?;
    let allowed = if operation == ModularOperation::Add { 2..=limits::OPERANDS } else { 1..=1 };
    if !allowed.contains(&operands.len()) {
        let wanted = if operation == ModularOperation::Add {
            format!("2 to {}", limits::OPERANDS)
        } else {
            "one".into()
        };
        refuse!(
            field = "operands",
            "this is {}, and {} takes {wanted}.",
            count(operands.len(), "number"),
            operation.name()
        );
    }
    let modulus = fields.required("modulus", "a modulus, such as 9 or 2^8-1", |typed| {
        read_modulus(typed, assumed)
    })?;
    let base = typed_base
        .or_else(|| {
            items.iter().find_map(|item| Literal::new(item.trim_start_matches('-'), false).base)
        })
        .unwrap_or(assumed);
    doubt_bases(
        &items,
        &tidy(fields.get("modulus").unwrap_or_default()),
        typed_base,
        base,
        warnings,
    );
    Ok(Box::new(Modular { operation, operands, modulus, base }))
}

/// Names the bare numbers that were probably meant in another base than they are read in.
fn doubt_bases(
    operands: &[String],
    modulus: &str,
    typed_base: Option<Base>,
    shown: Base,
    warnings: &mut Warnings,
) {
    let is_bare = |text: &str| text.len() > 1 && text.chars().all(|c| c.is_ascii_digit());
    let is_bits = |text: &String| text.len() > 3 && text.chars().all(|c| "01".contains(c));
    let is_round =
        |number: u128| number.is_power_of_two() || number.wrapping_add(1).is_power_of_two();
    match typed_base {
        None if shown != Base::Decimal => {
            let numbers = operands.iter().map(|operand| ("operands", operand.as_str()));
            let bare = numbers
                .chain([("modulus", modulus)])
                .find(|(_, text)| is_bare(text) && text.chars().all(|c| c.is_digit(shown.radix())));
            if let Some((field, text)) = bare {
                let name = shown.name();
                let radix = shown.radix();
                let doubt = format!("has no prefix, and is read as decimal. For {name}, add");
                warnings
                    .doubt(field, format!("{} {doubt} {FIELD}base {radix}.", quote(text)))
                    .or(&[("base", &radix.to_string())]);
            }
        }
        None if operands.iter().all(is_bits) => {
            let doubt = format!(
                "these are read as decimal. For binary, add {FIELD}base 2; {FIELD}base 10 keeps \
                 them decimal."
            );
            warnings.doubt("operands", doubt).or(&[("base", "2")]);
        }
        Some(Base::Hex) if is_bare(modulus) && modulus.parse().is_ok_and(is_round) => {
            let doubt = format!(
                "{} is read as hex. For decimal, type it as a power, such as 2^8 or 2^8-1.",
                quote(modulus)
            );
            warnings.doubt("modulus", doubt).or(&[("modulus", &format!("{modulus}_{{10}}"))]);
        }
        _ => {}
    }
}

fn read_number(text: &str, base: Base) -> ParseResult<i128> {
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits));
    let literal = Literal::new(digits, base == Base::Hex);
    if base == Base::Decimal
        && literal.base.is_none()
        && literal.is_written_in(Base::Hex)
        && !literal.is_written_in(base)
    {
        refuse!("{} is not decimal. For hex, add {FIELD}base 16.", quote(text));
    }
    match literal.value(base)? {
        value if value <= 1 << limits::WORD_BITS => Ok(sign * value as i128),
        _ => refuse!("{} is over the limit of {} bits.", quote(text), limits::WORD_BITS),
    }
}

fn read_modulus(typed: &str, base: Base) -> ParseResult<i128> {
    let text = tidy(typed).replace("**", "^").replace(' ', "");
    let modulus = match text.trim_start_matches('(').strip_prefix("2^") {
        Some(rest) => {
            let (exponent, less) = rest
                .trim_end_matches([')', '}'])
                .strip_suffix("-1")
                .map_or((rest, 0), |exponent| (exponent, 1));
            if exponent.matches(['{', '(']).count() > exponent.matches(['}', ')']).count() {
                refuse!(
                    "{} has its -1 in the exponent. Type 2^8-1 for one less than a power of two.",
                    quote(typed)
                );
            }
            (1 << read_count(exponent, 1..=limits::WORD_BITS as u64)?) - less
        }
        None => read_number(&text, base)?,
    };
    if modulus < 2 {
        refuse!("{} is less than 2. Type a modulus such as 9 or 2^8-1.", quote(typed));
    }
    Ok(modulus)
}

impl Modular {
    /// The width of the largest residue.
    pub(super) fn bits(&self) -> usize {
        (self.modulus - 1).ilog2() as usize + 1
    }

    /// What a carry out of the word is worth, where the modulus is 2^n or 2^n - 1.
    pub(super) fn wrap(&self) -> Option<Wrap> {
        match all_ones(self.bits()) as i128 - self.modulus {
            -1 => Some(Wrap::Drop),
            0 => Some(Wrap::EndAround),
            _ => None,
        }
    }

    pub(super) fn write(&self, value: i128) -> String {
        format!("{}{}", if value < 0 { "-" } else { "" }, self.base.write(value.unsigned_abs(), 0))
    }

    pub(super) fn residue(&self, value: i128) -> String {
        self.base.write(value.unsigned_abs(), self.bits())
    }

    pub(super) fn answer(&self, value: i128) -> Vec<Answer> {
        vec![Answer::number("result", value.unsigned_abs(), self.base, self.bits())]
    }

    /// The number that is to be reduced.
    pub(super) fn value(&self) -> i128 {
        let total: i128 = self.operands.iter().sum();
        if self.operation == ModularOperation::Negate { -total } else { total }
    }
}
