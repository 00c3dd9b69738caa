//! From a TOML file to a [`Pack`], finding every fault on the way.

use std::collections::HashMap;
use std::ops::Range;

use toml::de::{DeTable, DeValue};

use super::{Exercise, Marker, Pack, question};
use crate::engine::{Fields, Kind, Problem};
use crate::limits;
use crate::notation::{abridge, did_you_mean, printable, quote};
use crate::storage::{Defaults, Fault, Node, Severity, Source, field_text};

const PACK_KEYS: [&str; 4] = ["format", "title", "defaults", "exercise"];
const EXERCISE_KEYS: [&str; 7] = ["id", "kind", "title", "prompt", "ask", "hints", "expect"];
/// More faults than this help nobody, and a hostile file could have millions.
const MOST_FAULTS: usize = 1_000;

/// Whether an author is warned of doubtful input, and has each `expect` held against the engine.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rigour {
    Load,
    Validate,
}

/// The pack, unless it has an error, and all errors and warnings in the order of the file.
pub(super) fn read(source: &Source, id: &str, rigour: Rigour) -> (Option<Pack>, Vec<Fault>) {
    let mut reader = Reader {
        source,
        rigour,
        faults: source.warnings.clone(),
        id_lines: HashMap::new(),
        weight: 0,
    };
    let pack = match source.parse() {
        Ok(table) => Some(reader.pack(table.get_ref(), id)),
        Err(faults) => {
            reader.faults.extend(faults);
            None
        }
    };
    let mut faults = reader.faults;
    faults.sort_by_key(|fault| fault.place);
    faults.dedup();
    (pack.filter(|_| !faults.iter().any(Fault::is_error)), faults)
}

struct Reader<'a> {
    source: &'a Source,
    rigour: Rigour,
    faults: Vec<Fault>,
    /// The line on which each id was first used.
    id_lines: HashMap<String, usize>,
    /// The weight of the problems read so far.
    weight: usize,
}

impl Reader<'_> {
    fn report(&mut self, span: Range<usize>, message: impl ToString) {
        if self.faults.len() < MOST_FAULTS {
            self.faults.push(self.source.fault(span, message.to_string()));
        }
    }

    fn keep<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.faults.push(fault)).ok()
    }

    /// An author's words, safe to show.
    fn prose(&mut self, table: &DeTable<'_>, key: &str) -> Option<String> {
        self.keep(self.source.scalar(table.get(key)?))
            .map(|text| printable(text.trim()))
            .filter(|text| !text.is_empty())
    }

    fn one_line(&mut self, table: &DeTable<'_>, key: &str) -> Option<String> {
        self.prose(table, key).map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    fn list(&mut self, table: &DeTable<'_>, key: &str) -> Vec<String> {
        table.get(key).and_then(|node| self.keep(self.source.scalars(node))).unwrap_or_default()
    }

    fn pack(&mut self, table: &DeTable<'_>, id: &str) -> Pack {
        let mut pack = Pack { id: id.into(), title: id.into(), path: None, exercises: Vec::new() };
        match table.get("format").map(|node| self.source.check_format(node)) {
            // The rest of a newer file would only give misleading faults.
            Some(Err(fault)) => {
                self.faults.push(fault);
                return pack;
            }
            Some(Ok(())) => {}
            None => {
                self.report(0..0, "the key \"format\" is missing. Start the file with format = 1.")
            }
        }
        for key in table.keys().filter(|key| !PACK_KEYS.contains(&key.get_ref().as_ref())) {
            self.report(
                key.span(),
                format!(
                    "unknown key {}.{}",
                    quote(key.get_ref()),
                    did_you_mean(key.get_ref(), PACK_KEYS)
                ),
            );
        }
        match self.one_line(table, "title") {
            Some(title) => pack.title = title,
            None => self
                .report(0..0, "the key \"title\" is missing. Add one, such as title = \"Lab 3\"."),
        }
        let defaults = table
            .get("defaults")
            .map(|node| Defaults::read(self.source, node, false, &mut self.faults))
            .unwrap_or_default();
        match table.get("exercise").map(|node| (node.span(), node.get_ref())) {
            Some((_, DeValue::Array(nodes))) if nodes.len() > limits::EXERCISES => {
                let message = format!(
                    "this pack is over the limit of {} exercises. Split it into several files.",
                    limits::EXERCISES
                );
                self.report(nodes[limits::EXERCISES].span(), message);
            }
            Some((_, DeValue::Array(nodes))) if !nodes.is_empty() => {
                pack.exercises =
                    nodes.iter().filter_map(|node| self.exercise(node, &defaults)).collect();
            }
            Some((span, _)) => {
                self.report(span, "start each exercise with [[exercise]], in double brackets.")
            }
            None => self.report(0..0, "this pack has no exercises. Start each with [[exercise]]."),
        }
        pack
    }

    fn exercise(&mut self, node: &Node<'_>, defaults: &Defaults) -> Option<Exercise> {
        if self.weight > limits::PACK_WEIGHT {
            return None;
        }
        let table = self.keep(self.source.table(node, "[[exercise]]"))?;
        let span_of = |key: &str| table.get(key).map_or(node.span(), Node::span);
        let id = self.id(table, span_of("id"));
        let (title, prompt) = (self.one_line(table, "title"), self.prose(table, "prompt"));
        let hints = self.list(table, "hints").iter().map(|hint| printable(hint.trim())).collect();
        let asked = self.list(table, "ask");
        let Some(kind) = self.one_line(table, "kind") else {
            self.report(
                node.span(),
                "this exercise has no \"kind\". Add one, such as kind = \"crc\".",
            );
            return None;
        };
        let kind = Kind::named(&kind).map_err(|error| self.report(span_of("kind"), error)).ok()?;
        let problem = self.problem(kind, table, defaults, node.span())?;
        self.weight += problem.weight();
        if self.weight > limits::PACK_WEIGHT {
            self.report(
                node.span(),
                format!(
                    "by here the problems together are over the limit of {} MiB. Split the pack.",
                    limits::PACK_WEIGHT >> 20
                ),
            );
        }
        if let Some(expect) = table.get("expect") {
            self.expectations(&problem, expect);
        }
        let names =
            asked.iter().flat_map(|names| names.split(',')).filter(|name| !name.trim().is_empty());
        let mut known = Vec::new();
        for name in names {
            match question(&problem, name) {
                Ok(_) => known.push(name),
                Err(error) => self.report(span_of("ask"), format!("ask: {error}")),
            }
        }
        let plain = Exercise::new(id?, problem, &known)
            .map_err(|error| self.report(span_of("ask"), format!("ask: {error}")))
            .ok()?;
        Some(Exercise {
            title: title.unwrap_or(plain.title),
            prompt: prompt.unwrap_or(plain.prompt),
            hints,
            ..plain
        })
    }

    fn id(&mut self, table: &DeTable<'_>, span: Range<usize>) -> Option<String> {
        let Some(id) = self.one_line(table, "id") else {
            self.report(span, "this exercise has no \"id\". Add one, such as id = \"q1\".");
            return None;
        };
        let line = self.source.line_of(span.start);
        match self.id_lines.get(&id) {
            Some(first) => self.report(
                span,
                format!(
                    "duplicate id {}: line {first} has it too. Give each exercise its own.",
                    quote(&id)
                ),
            ),
            None => drop(self.id_lines.insert(id.clone(), line)),
        }
        Some(id)
    }

    fn problem(
        &mut self,
        kind: &'static Kind,
        table: &DeTable<'_>,
        defaults: &Defaults,
        whole: Range<usize>,
    ) -> Option<Problem> {
        let (mut fields, mut spans, mut has_unknown_key) =
            (Fields::default(), HashMap::new(), false);
        for (key, node) in
            table.iter().filter(|(key, _)| !EXERCISE_KEYS.contains(&key.get_ref().as_ref()))
        {
            let name = key.get_ref().as_ref();
            match kind.field(name) {
                Ok(field) => {
                    if spans.insert(field.name, node.span()).is_some() {
                        self.report(
                            key.span(),
                            format!("{} is given twice. Keep one.", field.name),
                        );
                    }
                    if let Some(text) = self.keep(field_text(self.source, field, node)) {
                        fields.set(field.name, text);
                    }
                }
                Err(error) => {
                    has_unknown_key = true;
                    let message = match did_you_mean(
                        name,
                        kind.fields.iter().map(|field| field.name).chain(EXERCISE_KEYS),
                    ) {
                        _ if name == "file" => "unknown key \"file\": an exercise never reads \
                                                another file. Put the bytes in hex."
                            .into(),
                        guess if guess.is_empty() => error.to_string(),
                        guess => format!("unknown key {}.{guess}", quote(name)),
                    };
                    self.report(key.span(), message);
                }
            }
        }
        let error = match Problem::read_under(kind, &fields, &defaults.of(kind)) {
            Ok(problem) => {
                // Only the author can mend these, so students are not shown them.
                for warning in problem.warnings.iter().filter(|_| self.rigour == Rigour::Validate) {
                    let span = spans.get(warning.field).unwrap_or(&whole).clone();
                    let fault = self.source.fault(span, warning.to_string());
                    self.faults.push(Fault { severity: Severity::Warning, ..fault });
                }
                return Some(problem);
            }
            Err(error) => error,
        };
        match error.field().and_then(|field| spans.get(field)) {
            Some(span) => self.report(span.clone(), error),
            // A field that is missing because its key is misspelt is one fault, not two.
            None if has_unknown_key => {}
            None => self.report(whole, error),
        }
        None
    }

    fn expectations(&mut self, problem: &Problem, node: &Node<'_>) {
        let Some(table) = self.keep(self.source.table(node, "expect = { remainder = \"011\" }"))
        else {
            return;
        };
        let marker = (self.rigour == Rigour::Validate).then(|| Marker::new(problem));
        for (key, node) in table {
            let question = question(problem, key.get_ref())
                .map_err(|error| self.report(key.span(), format!("expect: {error}")));
            let expected = self.keep(self.source.scalars(node)).map(|items| items.join(", "));
            let (Ok(question), Some(expected), Some(marker)) = (question, expected, &marker) else {
                continue;
            };
            let mark = marker.mark(&question.name, &expected, &[]);
            if mark.correct {
                continue;
            }
            let engine =
                marker.answer(&question.name).map_or("that it is not missed".into(), abridge);
            let cause = match mark.mistakes.as_slice() {
                [] if mark.is_readable => String::new(),
                [] => format!(" {}", mark.feedback),
                ids => {
                    format!(" The mistake {} would explain it: {}", ids.join(" or "), mark.feedback)
                }
            };
            self.report(
                node.span(),
                format!(
                    "expect says that {} is {}, but the engine finds {engine}.{cause}",
                    question.name,
                    quote(&expected)
                ),
            );
        }
    }
}
