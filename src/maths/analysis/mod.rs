//! What a generator guarantees: its factors, its period, and the errors that it misses.

pub(crate) mod factors;
pub(crate) mod meeting;
pub(crate) mod profile;
pub(crate) mod weights;

/// Hears how many flips are being looked at and how far along that is, whenever there is news.
/// It returns false once nobody wants the result.
pub(crate) type SearchCallback<'a> = &'a dyn Fn(Option<(usize, f64)>) -> bool;
