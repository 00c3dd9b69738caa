//! The settings file: a default look, and a course's conventions.

use std::collections::BTreeMap;
use std::io;

use toml_edit::{DocumentMut, Item, Table};

use super::{Document, FileFault, Node, Severity, Source};
use crate::engine::{Changes, Field, Fields, Kind};
use crate::notation::{decode, did_you_mean, list_text, quote};

/// The contents of a user's settings file.
#[derive(Debug, Clone, Default)]
pub(crate) struct Settings {
    pub(crate) theme: Option<String>,
    pub(crate) look: DisplaySettings,
    pub(crate) staging: LectureSettings,
    pub(crate) defaults: Defaults,
}

/// How a lecture starts, so that a clicker alone is enough.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct LectureSettings {
    pub(crate) zoom: bool,
    pub(crate) predict: bool,
}

/// How screens are drawn, apart from their colours.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DisplaySettings {
    /// Unless it is set, the locale decides.
    pub(crate) ascii: Option<bool>,
    /// Whether digits grow in a large window.
    pub(crate) grow: bool,
    /// Whether carries and bits travel along their arrows.
    pub(crate) motion: bool,
    pub(crate) mouse: bool,
    /// It is drawn in a browser, which keeps Ctrl for itself and is never quit.
    pub(crate) is_page: bool,
}

impl Default for DisplaySettings {
    fn default() -> Self {
        Self { ascii: None, grow: true, motion: true, mouse: true, is_page: false }
    }
}

/// The `[defaults.KIND]` tables of a pack or of the settings.
#[derive(Debug, Clone, Default)]
pub(crate) struct Defaults(BTreeMap<&'static str, Fields>);

impl Defaults {
    pub(crate) fn of(&self, kind: &Kind) -> Fields {
        self.0.get(kind.name).cloned().unwrap_or_default()
    }

    pub(crate) fn set(&mut self, kind: &Kind, changes: Changes) {
        let fields = self.0.entry(kind.name).or_default();
        changes.into_iter().for_each(|(name, text)| fields.set(name, text));
    }

    /// Reads every table, adding what is wrong to `faults`.
    pub(crate) fn read(
        source: &Source,
        node: &Node<'_>,
        conventions_only: bool,
        faults: &mut Vec<FileFault>,
    ) -> Self {
        let mut defaults = Self::default();
        let tables = source.table(node, "[defaults.hamming]").map_err(|fault| faults.push(fault));
        for (name, node) in tables.into_iter().flatten() {
            let kind = Kind::named(name.get_ref())
                .map_err(|error| source.fault(name.span(), error.to_string()));
            let (kind, table) =
                match kind.and_then(|kind| Ok((kind, source.table(node, "[defaults.hamming]")?))) {
                    Ok(found) => found,
                    Err(fault) => {
                        faults.push(fault);
                        continue;
                    }
                };
            for (key, node) in table {
                let field = kind
                    .field(key.get_ref())
                    .map_err(|error| source.fault(key.span(), error.to_string()));
                match field.and_then(|field| Ok((field, field_text(source, field, node)?))) {
                    Ok((field, _)) if conventions_only && !field.is_convention => {
                        faults.push(source.fault(
                            key.span(),
                            format!(
                                "{} belongs to one problem, not to a course's conventions. Remove \
                                 it.",
                                field.name
                            ),
                        ))
                    }
                    Ok((field, text)) => {
                        defaults.0.entry(kind.name).or_default().set(field.name, text)
                    }
                    Err(fault) => faults.push(fault),
                }
            }
        }
        defaults
    }
}

/// A field's value as it would be typed on the command line.
pub(crate) fn field_text(
    source: &Source,
    field: &Field,
    node: &Node<'_>,
) -> Result<String, FileFault> {
    let text = list_text(&source.scalars(node)?);
    field.check(&text).map_err(|error| source.fault(node.span(), error.to_string()))?;
    Ok(text)
}

impl Settings {
    /// Reads the file if there is one. A faulty line is skipped with a warning, since a slip in
    /// the settings must not keep a lecture from starting.
    pub(crate) fn load(file: &dyn Document) -> (Self, Vec<FileFault>) {
        let mut faults = Vec::new();
        let settings = match file.read() {
            Ok(Some(bytes)) => Self::read(&Source::decode(file.name(), &bytes), &mut faults),
            Ok(None) => Self::default(),
            Err(error) => {
                faults.push(FileFault::unreadable(
                    file.name(),
                    format!("this cannot be read: {error}."),
                ));
                Self::default()
            }
        };
        (
            settings,
            faults
                .into_iter()
                .map(|fault| FileFault { severity: Severity::Warning, ..fault })
                .collect(),
        )
    }

    /// Writes conventions into the file, and keeps all else in it as it is, comments too.
    pub(crate) fn keep(file: &dyn Document, kind: &Kind, changes: &Changes) -> io::Result<()> {
        let text = file.read()?.map_or("format = 1\n".into(), |bytes| decode(&bytes).0);
        let faulty = || io::Error::other("it has a fault. Mend that first.");
        let mut document: DocumentMut = text.parse().map_err(|_| faulty())?;
        let mut table = document.as_item_mut();
        for name in ["defaults", kind.name] {
            let mut fresh = Table::new();
            fresh.set_implicit(true);
            table = table
                .as_table_like_mut()
                .ok_or_else(faulty)?
                .entry(name)
                .or_insert(Item::Table(fresh));
        }
        let table = table.as_table_like_mut().ok_or_else(faulty)?;
        for (name, text) in changes {
            *table.entry(name).or_insert(Item::None) = toml_edit::value(text);
        }
        file.replace(&document.to_string())
    }

    pub(crate) fn read(source: &Source, faults: &mut Vec<FileFault>) -> Self {
        const KEYS: [&str; 9] =
            ["format", "theme", "ascii", "grow", "motion", "mouse", "zoom", "predict", "defaults"];
        let mut settings = Self::default();
        faults.extend(source.warnings.clone());
        let table = source.parse().map_err(|errors| faults.extend(errors));
        for (key, node) in table.iter().flat_map(|table| table.get_ref()) {
            let result = match key.get_ref().as_ref() {
                "format" => source.check_format(node),
                "theme" => source.scalar(node).map(|theme| settings.theme = Some(theme)),
                "ascii" => source.flag(node).map(|ascii| settings.look.ascii = Some(ascii)),
                "grow" => source.flag(node).map(|grow| settings.look.grow = grow),
                "motion" => source.flag(node).map(|motion| settings.look.motion = motion),
                "mouse" => source.flag(node).map(|mouse| settings.look.mouse = mouse),
                "zoom" => source.flag(node).map(|zoom| settings.staging.zoom = zoom),
                "predict" => source.flag(node).map(|predict| settings.staging.predict = predict),
                "defaults" => {
                    settings.defaults = Defaults::read(source, node, true, faults);
                    Ok(())
                }
                other => Err(source.fault(
                    key.span(),
                    format!("unknown key {}.{}", quote(other), did_you_mean(other, KEYS)),
                )),
            };
            faults.extend(result.err());
        }
        settings
    }
}
