//! Why an expression has no value.

use crate::limits;

/// Why an expression has no value. Each message continues a sentence that starts with its text.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(in crate::notation) enum ExpressionError {
    #[error("is over the limit of {} characters for a number", limits::EXPRESSION_LETTERS)]
    TooLong,
    #[error("cannot be read")]
    Syntax,
    #[error("has the unknown unit {0}")]
    UnknownUnit(String),
    #[error("adds values with different units")]
    MixedUnits,
    #[error("divides by zero")]
    DivisionByZero,
    #[error("is outside the limits: it is too large or too small")]
    OutOfRange,
    #[error("could mean a power of ten, typed as in 2e-3, or a power of e, typed as in 2*e^-3")]
    AmbiguousE,
}
