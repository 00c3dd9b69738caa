//! One exercise: read it, type each answer, and learn what went wrong.

mod view;

use std::sync::Arc;

use ratatui::layout::Rect;

use super::inquiry::InquiryScreen;
use super::row_by_row::RowByRow;
use crate::engine::{Kind, Problem, Statement, UNDETECTED_ERROR};
use crate::exercise::{Effort, Exercise, ExerciseKey, Grade, Marker, ProgressEvent};
use crate::session::{CountsToward, RowSession, Solution, Stepper, Uptime};
use crate::tui::input::Edit;
use crate::tui::keys::{Command, Typing};
use crate::tui::screen::{Action, Context, Screen, ScreenResult};
use crate::tui::target::ClickTarget;
use crate::tui::widgets::{Canvas, TextField};

pub(super) struct QuestionScreen {
    exercise: Exercise,
    statement: Statement,
    /// `None` in a drill.
    key: Option<ExerciseKey>,
    /// The student set it, so nothing about it is recorded.
    is_own: bool,
    solution: Solution,
    answers: Vec<AnswerField>,
    current: usize,
    hints_shown: usize,
    effort: Effort,
    has_had_help: bool,
    /// Lines scrolled by hand, from where the current answer puts the view.
    scroll: isize,
    /// Row-by-row work that was left half done.
    working: Option<Box<dyn Screen>>,
}

#[derive(Default)]
struct AnswerField {
    field: TextField,
    grade: Option<Grade>,
    is_right: bool,
    was_tried: bool,
    /// The questions about its mark, if there are any to ask.
    interview: Option<Box<dyn Screen>>,
    /// Its likeliest cause beside the right way.
    compared: Option<Problem>,
}

impl QuestionScreen {
    pub(super) fn new(exercise: Exercise, key: Option<ExerciseKey>, context: &mut Context) -> Self {
        let record =
            key.as_ref().map(|key| context.load_progress().record(key)).unwrap_or_default();
        let field = |name: &String| {
            let unmended = record.answers.get(name).filter(|_| !record.has_earned(name));
            let mut field =
                TextField::new(record.parts.get(name).or(unmended).map_or("", String::as_str));
            unmended.into_iter().for_each(|_| field.select());
            let is_right = record.parts.contains_key(name);
            AnswerField { field, is_right, was_tried: unmended.is_some(), ..AnswerField::default() }
        };
        let answers: Vec<AnswerField> =
            exercise.ask.iter().map(|question| field(&question.name)).collect();
        Self {
            statement: exercise.problem.statement().as_set(),
            solution: Solution::start(&exercise.problem),
            current: answers.iter().position(|answer| !answer.is_right).unwrap_or(0),
            exercise,
            key,
            is_own: false,
            answers,
            hints_shown: 0,
            effort: Effort::default(),
            has_had_help: false,
            scroll: 0,
            working: None,
        }
    }

    pub(super) fn own(exercise: Exercise, context: &mut Context) -> Self {
        // How it was read matters more here than what that gives away.
        Self {
            is_own: true,
            statement: exercise.problem.statement(),
            ..Self::new(exercise, None, context)
        }
    }

    /// The name of each part, and what has been typed for it.
    pub(super) fn typed(&self) -> Vec<(&str, &str)> {
        let parts = self.exercise.ask.iter().zip(&self.answers);
        parts.map(|(question, answer)| (question.name.as_str(), answer.field.text())).collect()
    }

    /// Each answer that has been checked, as `NAME=VALUE`, with the current one last.
    pub(super) fn checked(&self) -> Vec<String> {
        let (up_to, after) = self.answers.split_at(self.current + 1);
        let marks = after.iter().chain(up_to).filter_map(|answer| answer.grade.as_ref());
        marks.map(|grade| format!("{}={}", grade.name, grade.given)).collect()
    }

    /// Goes to a part, and checks an answer to it unless that is empty.
    pub(super) fn give(&mut self, name: &str, typed: &str, context: &mut Context) {
        let Some(index) = self.exercise.ask.iter().position(|question| question.name == name)
        else {
            return;
        };
        (self.current, self.answers[index].field) = (index, TextField::new(typed));
        if !typed.trim().is_empty() {
            self.check(context);
        }
    }

    /// The mark on the current part, if that is wrong and still stands.
    pub(super) fn wrong_grade(&self) -> Option<&Grade> {
        let answer = &self.answers[self.current];
        answer.grade.as_ref().filter(|grade| {
            grade.is_readable && !grade.correct && grade.given == answer.field.text()
        })
    }

    /// The ways on from a wrong answer, each with its offer in words.
    fn offers(&self) -> Vec<(Command, &'static str)> {
        let (answer, is_wrong) = (&self.answers[self.current], self.wrong_grade().is_some());
        let has_blanks = self.solution.trace().is_some_and(|trace| trace.has_blanks());
        let offers = [
            (
                Command::Inquire,
                is_wrong && answer.interview.is_some(),
                "asks for a few of your lines, to find the first wrong one",
            ),
            (
                Command::Compare,
                is_wrong && answer.compared.is_some(),
                "draws that way beside the right way",
            ),
            (Command::RowByRow, has_blanks, "goes through the working row by row"),
        ];
        offers
            .into_iter()
            .filter_map(|(command, is_open, words)| is_open.then_some((command, words)))
            .collect()
    }

    pub(super) fn has_unsaved_typing(&self) -> bool {
        !self.is_solved()
            && (self.working.is_some()
                || self
                    .answers
                    .iter()
                    .any(|answer| !answer.is_right && !answer.field.text().is_empty()))
    }

    fn is_solved(&self) -> bool {
        self.answers.iter().all(|answer| answer.is_right)
    }

    pub(super) fn kind(&self) -> &'static Kind {
        self.exercise.problem.kind
    }

    pub(super) fn effort(&self) -> Effort {
        let has_faltered = self.effort.has_faltered || self.has_had_help;
        Effort { is_solved: self.is_solved(), has_faltered, ..self.effort.clone() }
    }

    fn note_help(&mut self, context: &mut Context) {
        if !self.is_solved() {
            self.has_had_help = true;
            context.record(self.key.clone().map(ProgressEvent::Helped));
        }
    }

    fn check(&mut self, context: &mut Context) {
        let Some(trace) = self.solution.trace() else {
            return context
                .notify("The answer is still being worked out. Press Enter again in a moment.");
        };
        let typed = self.typed();
        let (name, given) = typed[self.current];
        let grade = Marker::knowing(&self.exercise.problem, trace.answers().to_vec())
            .mark(name, given, &typed);
        let answer = &mut self.answers[self.current];
        let is_repeat = answer.grade.as_ref().is_some_and(|earlier| earlier.given == grade.given);
        let attempt =
            (grade.is_readable && !is_repeat && !self.is_own).then(|| ProgressEvent::Attempted {
                key: self.key.clone(),
                kind: self.exercise.problem.kind.name,
                mistakes: grade.proven(),
            });
        let key = self.key.clone().filter(|_| !is_repeat && !grade.given.trim().is_empty());
        let answered = key.map(|key| ProgressEvent::Answered {
            key,
            name: grade.name.clone(),
            given: grade.given.clone(),
            is_right: grade.correct,
        });
        let suspected =
            (attempt.is_some() && !grade.sure && !grade.recorded().is_empty()).then(|| {
                ProgressEvent::Suspected {
                    kind: self.exercise.problem.kind.name,
                    mistakes: grade.recorded(),
                }
            });
        let first_try = (attempt.is_some() && !answer.was_tried).then_some(ProgressEvent::Tried {
            kind: self.exercise.problem.kind.name,
            is_right: grade.correct && !self.has_had_help,
        });
        if attempt.is_some() {
            (answer.was_tried, self.effort.has_answered) = (true, true);
            self.effort.has_faltered |= !grade.correct;
            self.effort.mistakes.extend(grade.recorded().into_iter().map(|id| (id, grade.sure)));
        }
        answer.is_right = grade.correct;
        if !grade.correct {
            answer.field.select();
        }
        if !is_repeat {
            let problem = &self.exercise.problem;
            answer.interview =
                InquiryScreen::new(problem, &grade).map(|screen| Box::new(screen) as _);
            answer.compared = grade.compared(problem);
            answer.grade = Some(grade);
        }
        let finished = self.key.clone().filter(|_| self.is_solved()).map(ProgressEvent::Finished);
        let events: Vec<ProgressEvent> =
            [attempt, answered, suspected, first_try, finished].into_iter().flatten().collect();
        if !events.is_empty() {
            context.record(events);
        }
        if self.answers[self.current].is_right {
            self.current =
                self.answers.iter().position(|answer| !answer.is_right).unwrap_or(self.current);
        }
    }

    fn unanswered(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.answers.len()).filter(|&index| !self.answers[index].is_right)
    }

    fn hint(&mut self, context: &mut Context) {
        if self.hints_shown < self.exercise.hints.len() {
            self.hints_shown += 1;
            self.note_help(context);
        } else if self.offers().iter().all(|(command, _)| *command != Command::RowByRow) {
            context.notify("There are no more hints.");
        } else {
            let [rows, hint] = [Command::RowByRow, Command::Hint].map(|it| it.chord(context.look));
            context.notify(format!(
                "For a hint on each row of the working, press {rows} and then {hint}."
            ));
        }
    }

    fn row_by_row(&mut self, context: &mut Context) -> Action {
        let Some(trace) = self.solution.trace() else {
            context.notify("The working is not ready yet. Try again in a moment.");
            return Action::Stay;
        };
        self.has_had_help |= !self.is_solved();
        let hints = self.exercise.hints[self.hints_shown..].to_vec();
        let credit = self.key.clone().filter(|_| !self.is_solved()).map(|key| CountsToward {
            key,
            kind: self.exercise.problem.kind.name,
            solves: !self.exercise.asks_to_beat_the_code(),
        });
        let stepper =
            Stepper::solved(self.exercise.problem.clone(), Solution::Ready(Arc::clone(trace)));
        let start = self.key.as_ref().map_or(0, |key| context.load_progress().record(key).step);
        Action::Open(self.working.take().unwrap_or_else(|| {
            Box::new(RowByRow::new(RowSession::new(stepper, hints, credit, start, 0)))
        }))
    }

    /// This very problem; for beating the code, with the student's own pattern.
    fn walked(&self) -> Problem {
        let problem = &self.exercise.problem;
        let pattern =
            self.exercise.ask.iter().position(|question| question.name == UNDETECTED_ERROR);
        let attacked =
            pattern.and_then(|index| problem.with("error", self.answers[index].field.text()).ok());
        attacked.unwrap_or_else(|| problem.clone())
    }
}

impl Screen for QuestionScreen {
    fn commands(&self) -> Vec<Command> {
        let offers: Vec<Command> = self.offers().into_iter().map(|(command, _)| command).collect();
        match (self.is_solved(), self.wrong_grade()) {
            (true, _) => [
                &[Command::Continue, Command::Walkthrough],
                &offers[..],
                &[Command::ScrollUp, Command::ScrollDown],
            ]
            .concat(),
            (false, None) => [
                &[Command::Check, Command::Hint],
                &offers[..],
                &[Command::Walkthrough, Command::Down, Command::Up],
            ]
            .concat(),
            (false, Some(_)) => [
                &[Command::Check],
                &offers[..],
                &[Command::Hint, Command::Walkthrough, Command::Down, Command::Up],
            ]
            .concat(),
        }
    }

    fn command(&mut self, command: Command, context: &mut Context) -> Action {
        let current = self.current;
        let neighbour = match command {
            Command::Down => self.unanswered().find(|&index| index > current),
            Command::Up if self.scroll <= 0 => self.unanswered().rfind(|&index| index < current),
            _ => None,
        };
        match (command, neighbour) {
            (Command::Down | Command::ScrollDown, _) if neighbour.is_none() || self.scroll < 0 => {
                self.scroll += 1
            }
            (Command::Up | Command::ScrollUp, None) => self.scroll -= 1,
            (_, Some(index)) => (self.current, self.scroll) = (index, 0),
            (Command::Check, _) => {
                self.scroll = 0;
                self.check(context);
            }
            (Command::Hint, _) => self.hint(context),
            (Command::RowByRow, _) => return self.row_by_row(context),
            (Command::Inquire, _) => {
                self.note_help(context);
                return self.answers[current].interview.take().map_or(Action::Stay, Action::Open);
            }
            (Command::Compare, _) => {
                self.note_help(context);
                let compared = self.answers[current].compared.clone();
                return compared.map_or(Action::Stay, Action::Walk);
            }
            (Command::Walkthrough, _) => {
                self.note_help(context);
                return Action::Walk(self.walked());
            }
            _ => {}
        }
        Action::Stay
    }

    fn click(&mut self, target: ClickTarget, _: &mut Context) -> Action {
        if let ClickTarget::Item(field) | ClickTarget::Text { field, .. } = target
            && !self.answers[field].is_right
        {
            (self.current, self.scroll) = (field, 0);
            if let ClickTarget::Text { index, .. } = target {
                self.answers[field].field.move_to(index);
            }
        }
        Action::Stay
    }

    fn typing(&self) -> Typing {
        if self.is_solved() { Typing::Nothing } else { Typing::Answer }
    }

    fn edit(&mut self, edit: Edit, context: &mut Context) {
        self.answers[self.current].field.edit(edit, context);
    }

    fn resume(&mut self, closed: Box<dyn Screen>, reply: ScreenResult, _: &mut Context) {
        match reply {
            ScreenResult::HalfWorked => self.working = Some(closed),
            ScreenResult::Asked(found) => {
                let answer = &mut self.answers[self.current];
                if let Some(((text, compared), grade)) = found.zip(answer.grade.as_mut()) {
                    (grade.explanation, answer.compared) = (text, Some(compared));
                }
                answer.interview = Some(closed);
                return;
            }
            _ => {}
        }
        let Some(trace) = self.solution.trace().filter(|_| matches!(reply, ScreenResult::Worked))
        else {
            return;
        };
        if !self.exercise.asks_to_beat_the_code() {
            for (question, answer) in self.exercise.ask.iter().zip(&mut self.answers) {
                let text =
                    trace.answer(&question.name).map(|right| right.shown()).unwrap_or_default();
                *answer = AnswerField {
                    field: TextField::new(&text),
                    is_right: true,
                    ..AnswerField::default()
                };
            }
        }
    }

    fn wake_at(&self) -> Option<Uptime> {
        self.solution.wake_at()
    }

    fn tick(&mut self, _: Uptime, context: &mut Context) -> bool {
        self.solution.poll(&*context.host)
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &Context) {
        self.draw_page(canvas, area, context);
    }
}
