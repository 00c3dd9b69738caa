//! Editing a problem. The form is built from the kind's fields, and reads them as they are typed.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::titled;
use crate::engine::{Field, Fields, Kind, Problem, Shape, Statement};
use crate::notation::Place;
use crate::notation::{Reading, choose};
use crate::trace::Role;
use crate::tui::input::Edit;
use crate::tui::keys::{Command, Typing};
use crate::tui::screen::{Action, Context, Reply, Screen};
use crate::tui::theme::Part;
use crate::tui::widgets::{Canvas, Menu, TextField, header, split_top};

const FLAG_CHOICES: &[&str] = &["no", "yes"];

pub(super) struct Form {
    kind: &'static Kind,
    controls: Vec<Control>,
    menu: Menu,
    reading: Reading<(Problem, Statement)>,
}

enum Control {
    Text(TextField),
    /// The keywords, and the index of the chosen one.
    Choice(&'static [&'static str], usize),
}

impl Control {
    fn new(field: &Field, fields: &Fields) -> Self {
        let text = fields.get(field.name).unwrap_or_default();
        match field.shape {
            Shape::Choice(names) => Self::Choice(names, choose(text, names).unwrap_or(0)),
            Shape::Flag => {
                Self::Choice(FLAG_CHOICES, usize::from(fields.flag(field.name) == Ok(true)))
            }
            _ => Self::Text(TextField::new(text)),
        }
    }

    /// A choice at its default is left unset.
    fn text(&self) -> &str {
        match *self {
            Self::Text(ref field) => field.text(),
            Self::Choice(_, 0) => "",
            Self::Choice(names, index) => names[index],
        }
    }
}

impl Form {
    pub(super) fn new(kind: &'static Kind, fields: &Fields) -> Self {
        let controls = kind.fields.iter().map(|field| Control::new(field, fields)).collect();
        let mut form =
            Self { kind, controls, menu: Menu::default(), reading: read(kind, fields.clone()) };
        form.select_text();
        form
    }

    fn fields(&self) -> Fields {
        self.kind
            .fields
            .iter()
            .zip(&self.controls)
            .map(|(field, control)| (field.name, control.text()))
            .collect()
    }

    /// Typing replaces the field that was just moved to, as in any form.
    fn select_text(&mut self) {
        if let Control::Text(field) = &mut self.controls[self.menu.selected] {
            field.select();
        }
    }

    fn reread(&mut self) {
        self.reading = read(self.kind, self.fields());
    }

    fn faulty_field(&self) -> Option<usize> {
        let name = self.reading.as_ref().err()?.field()?;
        self.kind.fields.iter().position(|field| field.name == name)
    }

    fn draw_control(&self, canvas: &mut Canvas<'_>, area: Rect, index: usize, y: usize) {
        let indent = self.kind.fields.iter().map(|field| field.name.len()).max().unwrap_or(0) + 4;
        let is_selected = index == self.menu.selected;
        let name_role = if self.faulty_field() == Some(index) {
            Role::Bad
        } else if is_selected {
            Role::Data
        } else {
            Role::Label
        };
        let mut line = Line::from(vec![
            canvas.span(if is_selected { "> " } else { "  " }, Part::Key),
            canvas.span(format!("{:1$}", self.kind.fields[index].name, indent - 2), name_role),
        ]);
        let mut cursor = 0;
        match &self.controls[index] {
            Control::Text(field) => {
                let (text, column) =
                    field.view(canvas, usize::from(area.width).saturating_sub(indent), is_selected);
                cursor = indent + column;
                line.push_span(text);
            }
            Control::Choice(names, chosen) => {
                for (index, name) in names.iter().enumerate() {
                    line.push_span(match index == *chosen {
                        true => canvas.span(format!("[{name}] "), Role::Data),
                        false => canvas.span(format!(" {name}  "), Role::Label),
                    });
                }
            }
        }
        canvas.line(area, 0, y, line);
        if is_selected {
            canvas.set_cursor(area, cursor, y);
        }
    }
}

fn read(kind: &'static Kind, fields: Fields) -> Reading<(Problem, Statement)> {
    Problem::read(kind, fields).map(|problem| (problem.clone(), problem.statement()))
}

impl Screen for Form {
    fn commands(&self) -> Vec<Command> {
        vec![Command::Apply, Command::Down, Command::Up, Command::Close]
    }

    fn command(&mut self, command: Command, _: &mut Context) -> Action {
        match (command, &self.reading) {
            (Command::Close, _) => return Action::Close(Reply::Draft(self.fields())),
            (Command::Apply, Ok((problem, _))) => {
                return Action::Close(Reply::Problem(problem.clone()));
            }
            (Command::Apply, Err(_)) => {
                self.menu.selected = self.faulty_field().unwrap_or(self.menu.selected)
            }
            _ => {
                self.menu.command(command, self.controls.len());
                self.select_text();
            }
        }
        Action::Stay
    }

    fn typing(&self) -> Typing {
        Typing::Anything
    }

    fn edit(&mut self, edit: Edit, context: &mut Context) {
        use tui_input::InputRequest::{GoToNextChar, GoToPrevChar, InsertChar};
        match (&mut self.controls[self.menu.selected], edit) {
            (Control::Text(field), edit) => field.edit(edit, context),
            (Control::Choice(names, chosen), Edit::Key(GoToNextChar | InsertChar(' '))) => {
                *chosen = (*chosen + 1) % names.len()
            }
            (Control::Choice(names, chosen), Edit::Key(GoToPrevChar)) => {
                *chosen = (*chosen + names.len() - 1) % names.len()
            }
            (Control::Choice(names, chosen), Edit::Key(InsertChar(letter))) => {
                let mut round = (1..=names.len()).map(|offset| (*chosen + offset) % names.len());
                *chosen = round
                    .find(|&index| names[index].starts_with(letter.to_ascii_lowercase()))
                    .unwrap_or(*chosen);
            }
            (Control::Choice(..), _) => {}
        }
        self.reread();
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: &Context) {
        const READING_LINES: usize = 10;
        let position = format!("field {}/{}", self.menu.selected + 1, self.controls.len());
        let area = titled(canvas, area, &format!("Edit: {}", self.kind.title), &position);
        let room = usize::from(area.height)
            .saturating_sub(READING_LINES)
            .max(usize::from(area.height) / 3)
            .max(1);
        let (list, below) = split_top(area, self.controls.len().min(room));
        for (y, index) in self.menu.visible(list.height, self.controls.len()).enumerate() {
            self.draw_control(canvas, list, index, y);
        }
        let keys = match self.controls[self.menu.selected] {
            Control::Text(_) => "Type to replace it, or use Left and Right to edit.",
            Control::Choice(..) => "Left and Right choose.",
        };
        let mut lines = vec![Line::default()];
        lines.extend(canvas.wrap(
            &format!("{}. {keys}", self.kind.fields[self.menu.selected].help),
            area.width,
            Role::Label,
        ));
        lines.resize(lines.len().max(3), Line::default());
        match &self.reading {
            Ok((problem, statement)) => {
                lines.extend(header::warnings(canvas, &problem.warnings, area.width));
                lines.extend(canvas.wrap(
                    &format!("Read as {}", statement.title),
                    area.width,
                    Role::Good,
                ));
                lines.extend(header::givens(
                    canvas,
                    statement,
                    area.width,
                    usize::from(area.width),
                ));
            }
            Err(error) => {
                lines.extend(canvas.wrap(&error.worded(Place::Screen), area.width, Role::Bad))
            }
        }
        canvas.lines(below, lines);
    }
}
