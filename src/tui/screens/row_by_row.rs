//! The student fills in the working, blank by blank. Nothing here knows any kind of problem.

use std::collections::{BTreeMap, VecDeque};
use std::mem;

use ratatui::layout::Rect;
use ratatui::text::Line;
use tui_input::InputRequest;

use crate::exercise::{ExerciseKey, ProgressEvent};
use crate::session::{Position, Scroll, Stepper, TypedAttempt, Uptime};
use crate::trace::{Blank, Remark, Role, Sheet, Tick};
use crate::tui::input::Edit;
use crate::tui::keys::{Command, Typing};
use crate::tui::screen::{Action, Context, Screen, ScreenResult};
use crate::tui::theme::ScreenPart;
use crate::tui::widgets::stage::StageLayout;
use crate::tui::widgets::{Canvas, TextField, header};

/// Lines for a question, its field and a remark.
const PANEL_LINES: usize = 6;

/// The exercise whose progress this work counts toward.
pub(super) struct CountsToward {
    pub(super) key: ExerciseKey,
    pub(super) kind: &'static str,
    /// Whether finishing the working answers the exercise.
    pub(super) solves: bool,
}

pub(super) struct RowByRow {
    stepper: Stepper,
    field: TextField,
    author_hints: VecDeque<String>,
    credit: Option<CountsToward>,
    feedback: Feedback,
    has_seen_rule: bool,
    /// So many steps at the start are shown, and not asked.
    given: usize,
    /// Never in an exercise, which reaching the last row would solve.
    may_skip: bool,
    /// Where each sheet was left, and what had been typed there.
    bookmarks: BTreeMap<usize, (Position, TextField)>,
}

/// What is being said about the open blank.
#[derive(Default)]
enum Feedback {
    #[default]
    Nothing,
    Praise,
    Wrong(Remark),
    Hint(String),
}

impl RowByRow {
    /// Starts at the step with index `start`.
    pub(super) fn new(
        mut stepper: Stepper,
        author_hints: Vec<String>,
        credit: Option<CountsToward>,
        start: usize,
        given: usize,
    ) -> Self {
        stepper.asks_for_copies = true;
        stepper.go(start, start >= given);
        Self {
            given,
            stepper,
            field: TextField::default(),
            author_hints: author_hints.into(),
            credit,
            feedback: Feedback::Nothing,
            has_seen_rule: false,
            may_skip: false,
            bookmarks: BTreeMap::new(),
        }
    }

    /// For the student's own problem, where only one phase may be of interest.
    pub(super) fn unmarked(stepper: Stepper) -> Self {
        Self { may_skip: true, ..Self::new(stepper, Vec::new(), None, 0, 0) }
    }

    /// The open blank, its sheet, and the moment at which it is filled.
    fn blank(&self) -> Option<(&Blank, &Sheet, Tick)> {
        let (index, step) = (self.stepper.open_blank()?, self.stepper.step()?);
        Some((&step.blanks[index], self.stepper.trace()?.sheet_of(step), step.tick(index + 1)))
    }

    fn is_finished(&self) -> bool {
        self.blank().is_none() && self.stepper.index() + 1 >= self.stepper.steps().len()
    }

    fn note_help(&self, context: &mut Context) {
        if let Some(credit) = &self.credit {
            context.record([ProgressEvent::Helped(credit.key.clone())]);
        }
    }

    fn check(&mut self, context: &mut Context) {
        let Some((blank, sheet, filled)) =
            self.blank().filter(|_| !self.field.text().trim().is_empty())
        else {
            return;
        };
        if let Some(remark) = blank.fault(self.field.text(), sheet, filled) {
            self.field.select();
            self.feedback = Feedback::Wrong(remark);
            return self.note_help(context);
        }
        self.advance(context);
        // Go straight on to the next blank, unless there is something new to read first.
        let (steps, index) = (self.stepper.steps(), self.stepper.index());
        let next_is_blank = steps
            .get(index + 1)
            .is_some_and(|next| next.sheet() == steps[index].sheet() && !next.blanks.is_empty());
        if self.blank().is_none() && next_is_blank {
            self.advance(context);
        }
        self.feedback = Feedback::Praise;
    }

    fn clear_panel(&mut self) {
        (self.field, self.feedback, self.has_seen_rule) =
            (TextField::default(), Feedback::Nothing, false);
    }

    /// The first step of the phase that a command leads to, if it may be used.
    fn phase_for(&self, command: Command) -> Option<usize> {
        let (trace, step) =
            self.stepper.trace().zip(self.stepper.step()).filter(|_| self.may_skip)?;
        let neighbour = match command {
            Command::SkipPhase => trace.first_step_on(step.sheet() + 1),
            _ => trace.first_step_on(step.sheet()).checked_sub(1)?,
        };
        Some(trace.first_step_on(trace.steps().get(neighbour)?.sheet()))
    }

    fn change_phase(&mut self, command: Command) {
        let Some((start, step)) = self.phase_for(command).zip(self.stepper.step()) else { return };
        self.bookmarks.insert(step.sheet(), (self.stepper.place(), mem::take(&mut self.field)));
        self.clear_panel();
        self.stepper.go(start, true);
        self.resume();
    }

    /// On coming to a sheet that was left part way, carries on from there.
    fn resume(&mut self) {
        if let Some((place, field)) =
            self.stepper.step().and_then(|step| self.bookmarks.remove(&step.sheet()))
        {
            self.stepper.return_to(place);
            self.field = field;
        }
    }

    fn advance(&mut self, context: &mut Context) {
        let is_asked = self.blank().is_some() || self.stepper.index() + 1 >= self.given;
        self.stepper.forward(is_asked, context.motion_start());
        self.clear_panel();
        self.resume();
        if self.is_finished() {
            self.finish(context);
        } else if let Some(credit) = &self.credit {
            context.record([ProgressEvent::Reached(credit.key.clone(), self.stepper.index())]);
        }
    }

    fn finish(&mut self, context: &mut Context) {
        if let Some(CountsToward { key, kind, .. }) = self.credit.take_if(|credit| credit.solves) {
            context.record([
                ProgressEvent::Attempted { key: Some(key.clone()), kind, mistakes: Vec::new() },
                ProgressEvent::Finished(key),
            ]);
        }
    }

    /// The author's hints come first, then the rule for this row, then its value.
    fn hint(&mut self, context: &mut Context) {
        const LONGEST_TO_COPY: usize = 48;
        let Some((rule, value)) = self
            .blank()
            .map(|(blank, sheet, filled)| (blank.prompt.rule, blank.value(sheet, filled)))
        else {
            return;
        };
        self.feedback = Feedback::Hint(match self.author_hints.pop_front() {
            Some(hint) => format!("Hint for the whole exercise:\n{hint}"),
            None if !mem::replace(&mut self.has_seen_rule, true) => format!("Hint: {rule}"),
            None if value.len() <= LONGEST_TO_COPY => format!("Hint: it is {value}"),
            None => {
                self.field = TextField::new(&value);
                "Hint: it is long, so it has been typed in for you.".into()
            }
        });
        self.note_help(context);
    }

    /// The panel's lines, and where the cursor goes.
    fn panel(
        &self,
        canvas: &Canvas<'_>,
        width: u16,
    ) -> (Vec<Line<'static>>, Option<(usize, usize)>) {
        let mut lines = Vec::new();
        if matches!(self.feedback, Feedback::Praise) {
            lines.extend(canvas.wrap("Correct.", width, Role::Good));
        }
        let Some((blank, ..)) = self.blank() else {
            lines.extend(canvas.wrap(
                &canvas.typeset(self.stepper.step().map_or("", |step| step.caption())),
                width,
                Role::Plain,
            ));
            let (text, role) = if self.is_finished() {
                ("That is the whole working.", Role::Good)
            } else {
                ("Press Enter to go on.", Role::Label)
            };
            lines.extend(canvas.wrap(text, width, role));
            return (lines, None);
        };
        lines.extend(canvas.wrap(&blank.prompt.question, width, Role::Data));
        let (text, cursor) = self.field.view(canvas, usize::from(width).saturating_sub(2), true);
        let cursor = (2 + cursor, lines.len());
        lines.push(Line::from(vec![canvas.span("> ", ScreenPart::Key), text]));
        match &self.feedback {
            Feedback::Wrong(remark) => {
                lines[cursor.1].push_span(
                    canvas
                        .span(if self.field.is_selected() { "  Not right" } else { "" }, Role::Bad),
                );
                lines.extend(canvas.wrap(&remark.reason, width, Role::Plain));
            }
            Feedback::Hint(hint) => lines.extend(canvas.wrap(hint, width, Role::Generator)),
            Feedback::Nothing | Feedback::Praise => {}
        }
        (lines, Some(cursor))
    }
}

impl Screen for RowByRow {
    fn commands(&self) -> Vec<Command> {
        let own: &[Command] = if self.blank().is_some() {
            &[Command::Check, Command::Hint]
        } else {
            &[Command::Continue]
        };
        let mut phases = vec![Command::SkipPhase, Command::PreviousPhase];
        phases.retain(|&command| self.phase_for(command).is_some());
        [own, &phases, &[Command::Close], &Scroll::COMMANDS].concat()
    }

    fn command(&mut self, command: Command, context: &mut Context) -> Action {
        // Phases that were left part way are kept for the student's return.
        let is_over =
            self.is_finished() && (command == Command::Continue || self.bookmarks.is_empty());
        match command {
            Command::Continue | Command::Close if is_over => {
                self.finish(context);
                return Action::Close(ScreenResult::Worked);
            }
            Command::Close => {
                // What was seen here is help with the answer.
                self.note_help(context);
                return Action::Close(ScreenResult::HalfWorked);
            }
            Command::Continue => self.advance(context),
            Command::Check => self.check(context),
            Command::Hint => self.hint(context),
            Command::SkipPhase | Command::PreviousPhase => self.change_phase(command),
            _ => self.stepper.scroll.command(command),
        }
        Action::Stay
    }

    fn wake_at(&self) -> Option<Uptime> {
        self.stepper.wake_at()
    }

    fn tick(&mut self, now: Uptime, context: &mut Context) -> bool {
        self.stepper.advance(now, &*context.host)
    }

    fn typing(&self) -> Typing {
        if self.is_finished() { Typing::Nothing } else { Typing::Answer }
    }

    fn edit(&mut self, edit: Edit, context: &mut Context) {
        if self.blank().is_none() {
            match edit {
                Edit::Key(InputRequest::InsertChar(' ') | InputRequest::GoToNextChar) => {
                    return self.advance(context);
                }
                // An answer that is begun early belongs to the next blank.
                Edit::Key(InputRequest::InsertChar(_)) | Edit::Paste(_) => {
                    while self.blank().is_none() && !self.is_finished() {
                        self.advance(context);
                    }
                }
                Edit::Key(_) => return,
            }
        }
        self.field.edit(edit, context);
        if let Feedback::Wrong(remark) = &mut self.feedback {
            remark.column = None;
        }
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &Context) {
        let stepper = &self.stepper;
        let Some((trace, step)) = stepper.trace().zip(stepper.step()) else { return };
        let area = header::progress(
            canvas,
            area,
            &format!("{}, row by row", stepper.statement.title),
            &stepper.whereabouts().unwrap_or_default(),
            stepper.share_done(),
        );
        let stage = StageLayout::new(
            header::problem(canvas, area, &stepper.statement.as_set()),
            trace,
            context.zoom,
            PANEL_LINES,
            "",
        );
        let wrong = if let Feedback::Wrong(remark) = &self.feedback { remark.column } else { None };
        let scene = stepper.scene(trace, step, TypedAttempt { typed: self.field.text(), wrong });
        let mut scroll = stepper.scroll;
        stage.draw_sheet(canvas, &scene, &mut scroll);
        let (lines, cursor) = self.panel(canvas, stage.panel.width);
        canvas.lines(stage.panel, lines);
        if let Some((x, y)) = cursor {
            canvas.set_cursor(stage.panel, x, y);
        }
        self.stepper.scroll = scroll;
    }
}
