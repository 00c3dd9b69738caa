//! A problem as a command line.

use super::{Field, FieldShape, Fields, Kind, Problem};
use crate::notation::{hex, list_text};

impl Kind {
    /// Returns the arguments that give exactly these fields.
    pub(crate) fn arguments(&self, fields: &Fields) -> Vec<String> {
        let mut words = vec![self.name.to_owned()];
        for field in self.fields {
            let Some(text) = fields.get(field.name) else { continue };
            let option = format!("--{}", field.name.replace('_', "-"));
            match field.shape {
                FieldShape::Argument => words.push(as_argument(text)),
                FieldShape::Arguments => words.extend(items(text).into_iter().map(as_argument)),
                FieldShape::Flag => {
                    words.extend((fields.flag(field.name) == Ok(true)).then_some(option))
                }
                FieldShape::Values(_) => {
                    for item in items(text) {
                        words.extend([option.clone(), as_argument(item)]);
                    }
                }
                FieldShape::Value(_) | FieldShape::Choice(_) if text.starts_with('-') => {
                    words.push(format!("{option}={text}"));
                }
                FieldShape::Value(_) | FieldShape::Choice(_) => words.extend([option, text.into()]),
            }
        }
        words
    }
}

/// Cuts a list at its commas, unless joining the items again would give another text.
fn items(text: &str) -> Vec<&str> {
    let items: Vec<&str> = text.split(", ").collect();
    let stands_alone =
        |item: &&str| !item.trim().is_empty() && !item.starts_with('+') && !item.ends_with('+');
    if list_text(&items) == text && items.iter().all(stands_alone) { items } else { vec![text] }
}

/// Writes a value as an argument. A Unicode minus sign keeps a negative number from being taken for
/// an option.
fn as_argument(text: &str) -> String {
    text.strip_prefix('-').map_or(text.into(), |rest| format!("−{rest}"))
}

impl Problem {
    /// Returns the arguments that open this problem for anyone. They name every convention that it
    /// follows, since the reader's settings may have other defaults.
    pub(crate) fn arguments(&self) -> Vec<String> {
        let mut defaults = self.task.conventions_in_force();
        for field in self.kind.fields.iter().filter(|field| field.is_convention && !field.is_view) {
            if let FieldShape::Choice([usual, ..]) = field.shape {
                defaults.set(field.name, usual);
            }
        }
        self.unused_fields.iter().for_each(|name| defaults.set(name, ""));
        self.kind.arguments(&self.fields.clone().over(&defaults))
    }

    /// Returns the command that opens this problem from a shell, with `more` arguments at the end.
    pub(crate) fn command(&self, more: &[&str]) -> String {
        let own = self.on_one_line().arguments();
        command_line(own.iter().map(String::as_str).chain(more.iter().copied()))
    }

    /// Returns the same problem without line breaks or tabs in its fields, where it can be written
    /// so. Not every shell takes a command of several lines.
    fn on_one_line(&self) -> Self {
        let header = |problem: &Self| -> Vec<String> {
            let statement = problem.task.statement();
            statement
                .givens
                .into_iter()
                .map(|fact| fact.value)
                .chain(statement.conventions)
                .collect()
        };
        let mut problem = self.clone();
        for (name, text) in self.fields.iter().filter(|(_, text)| text.contains(char::is_control)) {
            let with = |name: &'static str, text: String| problem.fields.clone().with(name, text);
            let candidates = if name == Field::TEXT.name {
                vec![with(name, String::new()).with(Field::HEX.name, hex(text.as_bytes()))]
            } else {
                let lines: Vec<String> =
                    text.trim().lines().map(|it| it.replace('\t', " ")).collect();
                [" ", ", ", "; "].map(|separator| with(name, lines.join(separator))).into()
            };
            let mut others =
                candidates.into_iter().flat_map(|fields| Self::read(self.kind, fields));
            if let Some(same) = others.find(|other| header(other) == header(self)) {
                problem = same;
            }
        }
        problem
    }
}

/// Joins arguments into a command. Double quotes work in every shell, so they are used where they
/// are enough.
pub(crate) fn command_line<'a>(arguments: impl IntoIterator<Item = &'a str>) -> String {
    let has_only =
        |word: &str, signs: &str| word.chars().all(|it| it.is_alphanumeric() || signs.contains(it));
    let quoted = |word: &str| match word {
        _ if has_only(word, "-−_./:=@") && !word.is_empty() => word.into(),
        _ if has_only(word, "-−_./:=@ ^+*(),;") => format!("\"{word}\""),
        // No argument can hold a NUL.
        _ => shlex::try_quote(&word.replace('\0', "")).unwrap_or_default().into_owned(),
    };
    ["checkbit".into()]
        .into_iter()
        .chain(arguments.into_iter().map(quoted))
        .collect::<Vec<String>>()
        .join(" ")
}
