//! A pack as an exercise file, with the data that it has now. What is the default is left out.

use toml::Value;

use super::markdown::passage;
use crate::engine::Question;
use crate::exercise::{
    Entry, Exercise, MarkdownBlock, MultipleChoice, Pack, WorkedSteps, question,
};

/// The keys of one entry, in order.
#[derive(Default)]
struct Keys(String);

impl Keys {
    fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.0 += &format!("{key} = {}\n", value.into());
    }

    fn text(&mut self, key: &str, text: &str, default: &str) {
        if text != default {
            self.set(key, text);
        }
    }

    fn list(&mut self, key: &str, items: impl IntoIterator<Item = impl AsRef<str>>) {
        let items: Vec<Value> = items.into_iter().map(|item| item.as_ref().into()).collect();
        if !items.is_empty() {
            self.set(key, items);
        }
    }

    fn markdown(&mut self, text: &[MarkdownBlock]) {
        self.text("text", &text.iter().map(passage).collect::<Vec<_>>().join("\n\n"), "");
    }

    fn help(&mut self, hints: &[String], solution: &str, marks: Option<f64>) {
        self.list("hints", hints);
        self.text("solution", solution, "");
        self.0.extend(marks.map(|marks| format!("marks = {marks}\n")));
    }

    fn choice(&mut self, choice: &MultipleChoice) {
        self.set("kind", MultipleChoice::ANSWER);
        self.set("title", choice.title.as_str());
        self.markdown(&choice.text);
        self.set("prompt", choice.prompt.as_str());
        self.list("options", &choice.options);
        self.set("right", MultipleChoice::letter(choice.right).to_string());
        self.list("why", &choice.why);
        self.help(&choice.hints, &choice.solution, choice.marks);
    }

    fn exercise(&mut self, exercise: &Exercise) {
        let Exercise { problem, ask, first_asked, .. } = exercise;
        self.set("kind", problem.kind.name);
        for field in problem.kind.fields {
            match problem.fields.get(field.name) {
                Some("true") => self.set(field.name, true),
                Some(text) => self.set(field.name, text),
                None => {}
            }
        }
        let names: Vec<&String> = ask.iter().map(|question| &question.name).collect();
        self.list("ask", &names[..*first_asked]);
        self.list("also_ask", &names[*first_asked..]);
        if let Ok(plain) = Exercise::new(String::new(), problem.clone(), &names) {
            self.text("title", &exercise.title, &plain.title);
            self.text("prompt", &exercise.prompt, &plain.prompt);
        }
        let is_reworded =
            |it: &&Question| question(problem, &it.name).is_ok_and(|own| own.text != it.text);
        for Question { name, text } in ask.iter().filter(is_reworded) {
            self.set(&format!("wording.{name}"), text.as_str());
        }
        match exercise.worked {
            WorkedSteps::Nothing => {}
            WorkedSteps::Steps(steps) => self.set("worked", steps as i64),
            WorkedSteps::All => self.set("worked", true),
        }
        self.help(&exercise.hints, &exercise.solution, exercise.marks);
    }
}

pub(crate) fn to_toml(pack: &Pack) -> String {
    let mut keys = Keys::default();
    keys.set("format", 1);
    keys.set("title", pack.title.as_str());
    for entry in &pack.entries {
        keys.0 += "\n[[exercise]]\n";
        keys.set("id", entry.id());
        match entry {
            Entry::Note(note) => {
                keys.set("kind", "note");
                keys.set("title", note.title.as_str());
                keys.markdown(&note.text);
            }
            Entry::Choice(choice) => keys.choice(choice),
            Entry::Exercise(exercise) => keys.exercise(exercise),
        }
    }
    keys.0
}
