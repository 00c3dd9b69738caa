//! The fields, questions and mistakes that several topics have, since no topic may use another.

mod conventions;
mod framing;
mod generator;
mod link_params;

pub(crate) use conventions::{CARRY, PARITY, about_parity, other_parity};
pub(crate) use framing::{
    SEVERAL_FRAMES, arrive, flags_included, flags_left_in, framing_rule, stuffing_statement,
};
pub(crate) use generator::{GENERATOR, WIDTH, read_generator};
pub(crate) use link_params::LinkParams;
