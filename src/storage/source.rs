//! The text of a TOML file, and faults that point into it.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use super::{mend, read_at_most};
use crate::limits;
use crate::notation::{abridge, decode, printable, quote};

/// A TOML value that knows its place in the file.
pub(crate) type Node<'a> = Spanned<DeValue<'a>>;

/// How serious a fault in a file is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Severity {
    Warning,
    /// The file was read, and what it says cannot be used.
    Error,
    /// The file could not be read at all.
    Unreadable,
}

/// Something wrong with a file. It displays as `file:line:column: error: message`, which
/// editors can jump to.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct FileFault {
    pub(crate) severity: Severity,
    pub(crate) file: String,
    /// Line and column, from 1.
    pub(crate) place: Option<(usize, usize)>,
    pub(crate) message: String,
}

impl FileFault {
    pub(crate) fn unreadable(file: impl fmt::Display, message: impl fmt::Display) -> Self {
        Self {
            severity: Severity::Unreadable,
            file: file.to_string(),
            place: None,
            message: message.to_string(),
        }
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity != Severity::Warning
    }
}

impl fmt::Display for FileFault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place =
            self.place.map(|(line, column)| format!(":{line}:{column}")).unwrap_or_default();
        let severity = if self.is_error() { "error" } else { "warning" };
        formatter
            .write_str(&printable(&format!("{}{place}: {severity}: {}", self.file, self.message)))
    }
}

/// A decoded TOML file.
#[derive(Debug, Clone)]
pub(crate) struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    pub(crate) warnings: Vec<FileFault>,
}

/// Longer files report only their first syntax error, which bounds the work on a hostile one.
const LONGEST_WITH_ALL_ERRORS: usize = 1 << 18;

/// Whether the file has too many tokens to parse. It counts them without keeping them.
fn is_too_intricate(text: &str) -> bool {
    let mut nestings = 0;
    toml_parser::Source::new(text).lex().enumerate().any(|(count, token)| {
        nestings += usize::from(matches!(
            token.kind(),
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket | TokenKind::Dot
        ));
        count > limits::FILE_TOKENS || nestings > limits::FILE_NESTINGS
    })
}

impl Source {
    pub(crate) fn read(path: &Path) -> Result<Self, FileFault> {
        match read_at_most(path, limits::FILE_BYTES) {
            Ok(bytes) => Ok(Self::decode(path.display().to_string(), &bytes)),
            Err(error) => {
                Err(FileFault::unreadable(path.display(), format!("this cannot be read: {error}.")))
            }
        }
    }

    pub(crate) fn decode(name: String, bytes: &[u8]) -> Self {
        let (mut text, code_page) = decode(bytes);
        let needs_mending = !text.is_ascii() || text.contains("```") || text.contains("~~~");
        if needs_mending && !is_too_intricate(&text) && DeTable::parse(&text).is_err() {
            text = mend::mend(&text);
        }
        let mut source = Self::new(name, text);
        if let Some(code_page) = code_page {
            let first = source.text.find(|c: char| !c.is_ascii()).unwrap_or(0);
            let message = format!(
                "this file is not valid UTF-8, and was read as {code_page}. If any letters look \
                 wrong, save it as UTF-8."
            );
            source.warnings.push(FileFault {
                severity: Severity::Warning,
                ..source.fault(first..first, message)
            });
        }
        source
    }

    pub(crate) fn new(name: String, text: String) -> Self {
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { name, text, line_starts, warnings: Vec::new() }
    }

    pub(crate) fn fault(&self, span: Range<usize>, message: impl Into<String>) -> FileFault {
        let (line, start) = self.line_at(span.start);
        let column = self.text.get(start..span.start).map_or(0, |before| before.chars().count());
        FileFault {
            severity: Severity::Error,
            file: self.name.clone(),
            place: Some((line, column + 1)),
            message: message.into(),
        }
    }

    /// The file's table, or its syntax errors: at most one for each line.
    pub(crate) fn parse(&self) -> Result<Spanned<DeTable<'_>>, Vec<FileFault>> {
        self.check_size().map_err(|fault| vec![fault])?;
        DeTable::parse(&self.text).map_err(|first| {
            let errors = if self.text.len() <= LONGEST_WITH_ALL_ERRORS {
                DeTable::parse_recoverable(&self.text).1
            } else {
                vec![first]
            };
            let mut faults: Vec<FileFault> =
                errors.iter().take(100).map(|error| self.syntax_fault(error)).collect();
            faults.sort_by_key(|fault| fault.place);
            faults.dedup_by_key(|fault| fault.place.map(|(line, _)| line));
            faults
        })
    }

    /// The whole file as one value.
    pub(crate) fn deserialize<T: DeserializeOwned>(&self) -> Result<T, FileFault> {
        self.check_size()?;
        toml::from_str(&self.text).map_err(|error| self.syntax_fault(&error))
    }

    /// A single value as text. Numbers are taken as they are written, so `0b0101` keeps its zero.
    pub(crate) fn scalar(&self, node: &Node<'_>) -> Result<String, FileFault> {
        match node.get_ref() {
            DeValue::String(text) => Ok(text.to_string()),
            DeValue::Array(_) | DeValue::Table(_) => {
                Err(self.fault(node.span(), "a single value belongs here, such as \"1101\"."))
            }
            _ => Ok(self.text.get(node.span()).unwrap_or_default().to_owned()),
        }
    }

    /// The items of a list, or a single value as a list of one.
    pub(crate) fn scalars(&self, node: &Node<'_>) -> Result<Vec<String>, FileFault> {
        match node.get_ref() {
            DeValue::Array(items) => items.iter().map(|item| self.scalar(item)).collect(),
            _ => Ok(vec![self.scalar(node)?]),
        }
    }

    pub(crate) fn table<'a, 'i>(
        &self,
        node: &'a Node<'i>,
        example: &str,
    ) -> Result<&'a DeTable<'i>, FileFault> {
        node.get_ref().as_table().ok_or_else(|| {
            self.fault(node.span(), format!("a table belongs here, such as {example}."))
        })
    }

    pub(crate) fn flag(&self, node: &Node<'_>) -> Result<bool, FileFault> {
        let refusal = || self.fault(node.span(), "write true or false, without quotes.");
        node.get_ref().as_bool().ok_or_else(refusal)
    }

    /// Refuses a `format` that this release does not know.
    pub(crate) fn check_format(&self, node: &Node<'_>) -> Result<(), FileFault> {
        match self.scalar(node)?.trim() {
            "1" => Ok(()),
            other => Err(self.fault(
                node.span(),
                format!(
                    "format {} is not one that this checkbit reads. Write format = 1, or upgrade \
                     checkbit.",
                    quote(other)
                ),
            )),
        }
    }

    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.line_at(offset).0
    }

    fn check_size(&self) -> Result<(), FileFault> {
        if is_too_intricate(&self.text) {
            Err(self.fault(
                0..0,
                format!(
                    "this file is over the limit of {} tables and lists, or {} tokens. Split it.",
                    limits::FILE_NESTINGS,
                    limits::FILE_TOKENS
                ),
            ))
        } else {
            Ok(())
        }
    }

    /// The number of the line that holds `offset`, and where that line starts.
    fn line_at(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (line, self.line_starts[line - 1])
    }

    fn syntax_fault(&self, error: &toml::de::Error) -> FileFault {
        let span = error.span().unwrap_or(0..0);
        let line = self
            .text
            .get(self.line_at(span.start).1..)
            .and_then(|rest| rest.lines().next())
            .unwrap_or_default();
        let message = error.message().trim_end_matches('.');
        let is_about_meaning = ["unknown", "duplicate", "invalid type", "missing field", "recurs"]
            .iter()
            .any(|word| message.contains(word));
        let advice =
            match line.split_once('=').map(|(key, value)| (abridge(key.trim()), value.trim())) {
                _ if is_about_meaning => String::new(),
                _ if line.contains(['“', '”', '‘', '’']) => {
                    " This line has curly quotes, as a word processor makes them: type straight \
                     ones (\")."
                        .into()
                }
                Some((_, value)) if value.starts_with('"') && value.contains('\\') => {
                    " Inside double quotes a backslash starts an escape: use single quotes instead."
                        .into()
                }
                Some((_, value)) if value.starts_with('[') && !value.contains(['"', '\'']) => {
                    " Add quotes around each item, such as [\"0101\", \"F81A\"].".into()
                }
                Some((key, value))
                    if !value.is_empty() && !value.starts_with(['"', '\'', '[', '{']) =>
                {
                    format!(
                        " Add quotes: {key} = {}.",
                        quote(value.split(" #").next().unwrap_or(value).trim())
                    )
                }
                _ => String::new(),
            };
        self.fault(span, format!("{}.{advice}", message.chars().take(300).collect::<String>()))
    }
}
