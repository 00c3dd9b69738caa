//! A problem as a command line.

use super::{Fields, Kind, Problem, Shape};
use crate::notation::printable;

impl Kind {
    /// The arguments that give these fields.
    pub(crate) fn arguments(&self, fields: &Fields) -> Vec<String> {
        let mut words = vec![self.name.to_owned()];
        for field in self.fields {
            let Some(text) = fields.get(field.name) else { continue };
            let option = format!("--{}", field.name.replace('_', "-"));
            let items = || text.split(',').map(|item| item.trim().to_owned());
            match field.shape {
                Shape::Argument => words.push(text.into()),
                Shape::Arguments => words.extend(items()),
                Shape::Flag => {
                    words.extend((fields.flag(field.name) == Ok(true)).then_some(option))
                }
                Shape::Values(_) => words.extend(items().flat_map(|item| [option.clone(), item])),
                Shape::Value(_) | Shape::Choice(_) => words.extend([option, text.into()]),
            }
        }
        words
    }
}

impl Problem {
    /// What opens it from a shell, with `more` arguments at the end.
    pub(crate) fn command(&self, more: &[&str]) -> String {
        let own = self.kind.arguments(&self.fields);
        command_line(own.iter().map(String::as_str).chain(more.iter().copied()))
    }
}

/// Double quotes work in every shell, so they are used where they are enough.
pub(crate) fn command_line<'a>(arguments: impl IntoIterator<Item = &'a str>) -> String {
    let has_only =
        |word: &str, signs: &str| word.chars().all(|it| it.is_alphanumeric() || signs.contains(it));
    let quoted = |word: &str| match word {
        _ if has_only(word, "-_./:=@") && !word.is_empty() => word.into(),
        _ if has_only(word, "-_./:=@ ^+*(),;") => format!("\"{word}\""),
        _ => shlex::try_quote(&printable(word).replace('\n', " ")).unwrap_or_default().into_owned(),
    };
    ["checkbit".into()]
        .into_iter()
        .chain(arguments.into_iter().map(quoted))
        .collect::<Vec<String>>()
        .join(" ")
}
