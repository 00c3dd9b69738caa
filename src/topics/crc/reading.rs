//! The model that the fields name or spell out.

use crate::engine::{Fields, Warnings};
use crate::notation::{
    Base, Literal, Model, Reading, all_ones, choice, count, doubt_model, find_model, quote, refuse,
    tidy,
};

choice! {
    /// Which end of the CRC is sent first.
    pub(super) enum ByteOrder {
        /// As the format of that name does it.
        Usual = "usual",
        Big = "big",
        Little = "little",
    }
}

/// The model that the fields name or spell out; `None` for a textbook CRC.
pub(super) fn read_model(fields: &Fields, warnings: &mut Warnings) -> Reading<Option<Model>> {
    let reflect = fields.flag("reflect")?;
    let has_own_parameters = reflect || fields.get("init").or(fields.get("xor_out")).is_some();
    if let Some(model) = fields.optional("model", find_model)? {
        if has_own_parameters || fields.get("generator").is_some() {
            refuse!(
                field = "model",
                "a model brings its own generator, initial value, reflection and final XOR. \
                     Remove those, or the model. Bytes with spaces between them need quotes."
            );
        }
        if fields.count("width", 1..=usize::MAX)?.is_some_and(|width| width != model.width()) {
            warnings.unused("width", format!("the model has its own, {}", model.width()));
        }
        let doubt = doubt_model(fields.get("model").unwrap_or_default(), &model);
        doubt.into_iter().for_each(|doubt| warnings.doubt("model", doubt));
        return Ok(Some(model));
    }
    if !has_own_parameters {
        if fields.choice::<ByteOrder>("byte_order")? != ByteOrder::Usual {
            refuse!(
                field = "byte_order",
                "only a model sends its CRC as bytes. Name a model, or give an initial value."
            );
        }
        return Ok(None);
    }
    let generator = fields.generator(warnings)?;
    let parameter = |name: &'static str| {
        Ok(fields.optional(name, |typed| read_parameter(typed, generator.degree()))?.unwrap_or(0))
    };
    let (init, xor_out) = (parameter("init")?, parameter("xor_out")?);
    Ok(Some(Model {
        name: None,
        generator,
        init,
        reflect_in: reflect,
        reflect_out: reflect,
        xor_out,
        low_byte_first: reflect,
    }))
}

/// Hex, unless it is exactly as many bits as the register has.
pub(super) fn read_parameter(typed: &str, width: usize) -> Reading<u128> {
    let literal = Literal::new(&tidy(typed), false);
    let is_bits = literal.digits.len() == width && literal.is_written_in(Base::Binary);
    let value = literal.value(if is_bits { Base::Binary } else { Base::Hex })?;
    if value > all_ones(width) {
        refuse!("{} does not fit in the register's {}.", quote(typed), count(width, "bit"));
    }
    Ok(value)
}
