//! Why some input cannot be used.

/// Stands in a message before the name of a field, as in `"Add {FIELD}width."`. The command line
/// and the form name their fields differently.
pub(crate) const FIELD: &str = "\u{1}";

/// Where a message will be read, which decides how it names a field.
#[derive(Debug, Clone, Copy)]
pub(crate) enum MessageContext {
    CommandLine,
    Screen,
}

impl MessageContext {
    /// A message about `field`, in the words of this place.
    pub(crate) fn word(self, field: Option<&str>, message: &str) -> String {
        let prefix = match self {
            Self::CommandLine => "--",
            Self::Screen => "the field ",
        };
        field.map(|name| format!("{name}: ")).unwrap_or_default() + &message.replace(FIELD, prefix)
    }
}

/// Input that cannot be used. The message says what was read, what is wrong with it and what
/// to type instead.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.worded(MessageContext::CommandLine))]
pub struct InputError {
    field: Option<&'static str>,
    message: String,
}

/// A value that was read from what someone typed, or the reason why it could not be.
pub(crate) type ParseResult<T> = Result<T, InputError>;

impl InputError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { field: None, message: message.into() }
    }

    /// Blames `field`, unless a more exact place is already known.
    pub(crate) fn in_field(mut self, field: &'static str) -> Self {
        self.field.get_or_insert(field);
        self
    }

    pub(crate) fn field(&self) -> Option<&'static str> {
        self.field
    }

    pub(crate) fn message(&self) -> String {
        MessageContext::CommandLine.word(None, &self.message)
    }

    pub(crate) fn worded(&self, place: MessageContext) -> String {
        place.word(self.field, &self.message)
    }
}

/// Returns an [`InputError`] with a formatted message; a first `field = "data"` blames a field.
macro_rules! refuse {
    (field = $field:literal, $($message:tt)+) => {
        return Err($crate::notation::InputError::new(format!($($message)+)).in_field($field))
    };
    ($($message:tt)+) => {
        return Err($crate::notation::InputError::new(format!($($message)+)))
    };
}
pub(crate) use refuse;
