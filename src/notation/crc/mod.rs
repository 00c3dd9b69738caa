//! Generators and real CRCs, and the names that they go by.

pub(crate) mod catalogue;
mod generator;
mod generator_reading;
mod model;
mod model_names;

pub(crate) use generator::Generator;
pub(crate) use model::Model;
pub(crate) use model_names::{doubt_model, find_model};
