//! The same sums as people really work them. A method lists the choices that a person makes, and a
//! known mistake is the right method with one choice changed, so that mistakes can be combined.

pub(crate) mod checksum;
pub(crate) mod crc;
pub(crate) mod division;
pub(crate) mod hamming;

#[cfg(test)]
mod tests;
