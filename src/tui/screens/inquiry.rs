//! Asking for one line of the student's paper after another, as a teaching assistant would.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::titled;
use crate::engine::{Problem, Statement};
use crate::exercise::{Grade, Inquiry};
use crate::trace::Role;
use crate::tui::input::Edit;
use crate::tui::keys::{Command, Typing};
use crate::tui::screen::{Action, Context, Screen, ScreenResult};
use crate::tui::theme::ScreenPart;
use crate::tui::widgets::{Canvas, TextField, header, split_top};

pub(super) struct InquiryScreen {
    problem: Problem,
    statement: Statement,
    /// Of the wrong answer.
    name: String,
    inquiry: Inquiry,
    field: TextField,
    /// Why the last reply could not be read.
    fault: Option<String>,
}

impl InquiryScreen {
    /// `None` where there is nothing to ask.
    pub(super) fn new(problem: &Problem, grade: &Grade) -> Option<Self> {
        Some(Self {
            inquiry: Inquiry::new(problem, grade)?,
            problem: problem.clone(),
            statement: problem.statement().as_set(),
            name: grade.name.clone(),
            field: TextField::default(),
            fault: None,
        })
    }

    fn reply(&mut self, has_line: bool) {
        let typed = has_line.then(|| self.field.text());
        self.fault = self
            .inquiry
            .reply(typed)
            .err()
            .map(|error| format!("That cannot be read: {}", error.message()));
        if self.fault.is_none() {
            self.field = TextField::default();
        }
    }

    fn found(&self) -> Option<(String, Problem)> {
        let finding = self.inquiry.question().is_none().then(|| self.inquiry.finding())?;
        let compared = self.problem.compared(&self.name, finding.paper, &finding.text)?;
        Some((finding.text, compared))
    }

    fn transcript(&self, canvas: &Canvas<'_>, width: u16) -> Vec<Line<'static>> {
        let mut lines = Vec::new();
        for reply in self.inquiry.replies() {
            lines.extend(canvas.wrap(&reply.question, width, Role::Label));
            let (typed, verdict) = match (&reply.typed, reply.is_right) {
                (Some(typed), true) => (typed.as_str(), canvas.span("  Right", Role::Good)),
                (Some(typed), false) => (typed.as_str(), canvas.span("  Not right", Role::Bad)),
                (None, _) => ("(no such line)", "".into()),
            };
            let (typed, _) = TextField::new(typed).view(canvas, usize::from(width) / 2, false);
            lines.push(Line::from(vec!["  ".into(), typed, verdict]));
        }
        lines
    }
}

impl Screen for InquiryScreen {
    fn commands(&self) -> Vec<Command> {
        let mut commands = match self.inquiry.question() {
            Some(_) => vec![Command::Check, Command::NoSuchLine],
            None => vec![Command::Continue],
        };
        commands.extend((!self.inquiry.replies().is_empty()).then_some(Command::TakeBack));
        commands.push(Command::Close);
        commands
    }

    fn command(&mut self, command: Command, _: &mut Context) -> Action {
        match command {
            Command::Close => return Action::Close(ScreenResult::Asked(self.found())),
            Command::Check if !self.field.text().trim().is_empty() => self.reply(true),
            Command::NoSuchLine => self.reply(false),
            Command::TakeBack => self.inquiry.take_back(),
            Command::Continue => {
                return self.found().map_or(Action::Stay, |(_, problem)| Action::Walk(problem));
            }
            _ => {}
        }
        Action::Stay
    }

    fn typing(&self) -> Typing {
        if self.inquiry.question().is_some() { Typing::Answer } else { Typing::Nothing }
    }

    fn edit(&mut self, edit: Edit, context: &mut Context) {
        self.field.edit(edit, context);
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: &Context) {
        let area = titled(canvas, area, "Finding your first wrong line", &self.statement.title);
        let area = split_top(header::problem(canvas, area, &self.statement), 1).1;
        let (mut lines, mut cursor) = (self.transcript(canvas, area.width), None);
        if let Some(query) = self.inquiry.question() {
            lines.extend(canvas.wrap(&query.question, area.width, Role::Data));
            let (text, column) =
                self.field.view(canvas, usize::from(area.width).saturating_sub(2), true);
            cursor = Some((2 + column, lines.len()));
            lines.push(Line::from(vec![canvas.span("> ", ScreenPart::Key), text]));
            lines.extend(match &self.fault {
                Some(fault) => canvas.wrap(fault, area.width, Role::Bad),
                None => canvas.wrap(
                    "Copy it from your paper, as you wrote it.",
                    area.width,
                    Role::Label,
                ),
            });
        } else {
            lines.push(Line::default());
            lines.extend(canvas.wrap(&self.inquiry.finding().text, area.width, Role::Plain));
            lines.extend(canvas.wrap(
                "Enter shows your way beside the right way.",
                area.width,
                Role::Good,
            ));
        }
        let hidden = lines.len().saturating_sub(area.height.into());
        canvas.lines(area, lines.into_iter().skip(hidden));
        if let Some((x, y)) = cursor.and_then(|(x, y)| Some((x, y.checked_sub(hidden)?))) {
            canvas.set_cursor(area, x, y);
        }
    }
}
