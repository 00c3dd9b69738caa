//! A theme as it stands in its TOML file.

use std::collections::BTreeMap;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

use super::{Colours, Slot, Theme};
use crate::notation::{did_you_mean, quote};
use crate::storage::{FileFault, Node, Severity, Source};

const KEYS: [&str; 5] = ["format", "name", "inherits", "palette", "roles"];
#[rustfmt::skip]
pub(super) const SLOTS: [&str; 21] = [
    "page", "title", "key", "focus", "receded", "plain", "data", "check", "generator",
    "padding", "carry", "result", "flipped", "good", "bad", "rule", "label", "unknown",
    "cancelled", "lit", "gauge",
];
const MODIFIERS: [(&str, Modifier); 5] = [
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underline", Modifier::UNDERLINED),
    ("reverse", Modifier::REVERSED),
];

/// One theme as its file gives it, before inheritance.
#[derive(Debug, Default)]
pub(crate) struct ThemeFile {
    pub(crate) inherits: Option<String>,
    palette: BTreeMap<String, ColourName>,
    looks: BTreeMap<Slot, StyleSpec>,
}

/// The colours and the modifiers that a theme file gives to one slot.
#[derive(Debug, Clone, Default)]
struct StyleSpec {
    foreground: Option<ColourName>,
    background: Option<ColourName>,
    modifiers: Style,
}

/// A colour or a palette entry, which can only be looked up once all the files are read.
#[derive(Debug, Clone)]
struct ColourName {
    name: String,
    if_unknown: FileFault,
}

impl ColourName {
    fn read(source: &Source, node: &Node<'_>) -> Result<Self, FileFault> {
        let name = source.scalar(node)?.trim().to_owned();
        let message = format!(
            "{} is not a colour. Write one such as \"#0b4fb3\" or \"blue\", or a name from the \
             palette.",
            quote(&name)
        );
        Ok(Self { name, if_unknown: source.fault(node.span(), message) })
    }
}

fn unknown<'a>(
    source: &Source,
    key: &toml::Spanned<toml::de::DeString<'_>>,
    known: impl IntoIterator<Item = &'a str> + Clone,
) -> FileFault {
    let guess = did_you_mean(key.get_ref(), known.clone());
    let known: Vec<&str> = known.into_iter().collect();
    source.fault(
        key.span(),
        format!(
            "unknown key {}.{guess} The keys here are {}.",
            quote(key.get_ref()),
            known.join(", ")
        ),
    )
}

impl ThemeFile {
    pub(crate) fn read(source: &Source) -> Result<Self, FileFault> {
        let table = source.parse().map_err(|faults| {
            faults.into_iter().next().unwrap_or_else(|| source.fault(0..0, "this is not TOML."))
        })?;
        let mut file = Self::default();
        for (key, node) in table.get_ref() {
            match key.get_ref().as_ref() {
                "format" => source.check_format(node)?,
                // A name is for the author's own use: themes go by their file names.
                "name" => drop(source.scalar(node)?),
                "inherits" => file.inherits = Some(source.scalar(node)?),
                "palette" => {
                    for (name, node) in source.table(node, "[palette]")? {
                        file.palette
                            .insert(name.get_ref().to_string(), ColourName::read(source, node)?);
                    }
                }
                "roles" => {
                    for (name, node) in source.table(node, "[roles]")? {
                        let slot = Slot::deserialize(toml::Value::from(name.get_ref().as_ref()))
                            .map_err(|_| unknown(source, name, SLOTS))?;
                        file.looks.insert(slot, StyleSpec::read(source, node)?);
                    }
                }
                _ => return Err(unknown(source, key, KEYS)),
            }
        }
        for (heir, parent) in Slot::HEIRS {
            if let Some(look) = file.looks.get(&parent).cloned() {
                file.looks.entry(heir).or_insert(look);
            }
        }
        Ok(file)
    }
}

impl StyleSpec {
    fn read(source: &Source, node: &Node<'_>) -> Result<Self, FileFault> {
        let mut look = Self::default();
        let Some(table) = node.get_ref().as_table() else {
            return Ok(Self { foreground: Some(ColourName::read(source, node)?), ..look });
        };
        for (key, node) in table {
            let modifier = MODIFIERS
                .iter()
                .find(|(name, _)| name == key.get_ref())
                .map(|(_, modifier)| *modifier);
            match (key.get_ref().as_ref(), modifier) {
                ("fg", _) => look.foreground = Some(ColourName::read(source, node)?),
                ("bg", _) => look.background = Some(ColourName::read(source, node)?),
                (_, Some(modifier)) if source.flag(node)? => {
                    look.modifiers = look.modifiers.add_modifier(modifier)
                }
                (_, Some(modifier)) => look.modifiers = look.modifiers.remove_modifier(modifier),
                (_, None) => {
                    return Err(unknown(
                        source,
                        key,
                        ["fg", "bg"].into_iter().chain(MODIFIERS.map(|(name, _)| name)),
                    ));
                }
            }
        }
        Ok(look)
    }
}

impl Theme {
    /// Merges files, oldest ancestor first. A later palette recolours the earlier files' roles too.
    pub(crate) fn resolve(
        files: impl Iterator<Item = ThemeFile>,
        colours: Colours,
        warnings: &mut Vec<FileFault>,
    ) -> Result<Theme, FileFault> {
        let mut merged = ThemeFile::default();
        let mut used = Vec::new();
        for file in files {
            let colours = file.looks.values().flat_map(|look| [&look.foreground, &look.background]);
            used.extend(colours.flatten().map(|colour| colour.name.clone()));
            merged.palette.extend(file.palette);
            merged.looks.extend(file.looks);
        }
        for (name, entry) in merged.palette.iter().filter(|(name, _)| !used.contains(name)) {
            let message = format!(
                "no role uses the palette entry {}.{}",
                quote(name),
                did_you_mean(name, used.iter().map(String::as_str))
            );
            warnings.push(FileFault {
                severity: Severity::Warning,
                message,
                ..entry.if_unknown.clone()
            });
        }
        let colour = |name: &Option<ColourName>| {
            let Some(name) = name else { return Ok(None) };
            let entry = merged.palette.get(&name.name).unwrap_or(name);
            entry
                .name
                .parse::<Color>()
                .map(|colour| Some(colours.nearest(colour)))
                .map_err(|_| entry.if_unknown.clone())
        };
        let style = |look: &StyleSpec| {
            Ok(Style {
                fg: colour(&look.foreground)?,
                bg: colour(&look.background)?,
                ..look.modifiers
            })
        };
        let styles = merged.looks.iter().map(|(slot, look)| Ok((*slot, style(look)?)));
        Ok(Theme { styles: styles.collect::<Result<_, FileFault>>()? })
    }
}
