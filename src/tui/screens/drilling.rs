//! A drill: fresh problems, a running score, and a summary at the end.

use std::mem;
use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::question::QuestionScreen;
use super::titled;
use crate::engine::Level;
use crate::exercise::{Drill, Scope, Score, Tries};
use crate::notation::count;
use crate::session::{Origin, Uptime};
use crate::trace::Role;
use crate::tui::input::Edit;
use crate::tui::keys::{Command, Typing};
use crate::tui::screen::{Action, Context, Screen, ScreenResult};
use crate::tui::target::ClickTarget;
use crate::tui::theme::ScreenPart;
use crate::tui::widgets::{Canvas, Scrolled, gauge};

const MINUTE: Duration = Duration::from_secs(60);
const REVISION_MINUTES: u32 = 10;

pub(super) struct DrillScreen {
    drill: Drill,
    question: QuestionScreen,
    /// Without the problem in hand.
    score: Score,
    clock: Option<Clock>,
    /// How far the summary is scrolled, while it shows.
    summary: Option<Scrolled>,
}

/// The time left for revision. When it runs out, the problem in hand may still be finished.
#[derive(Clone, Copy)]
struct Clock {
    end: Uptime,
    minutes_left: u32,
}

impl DrillScreen {
    pub(super) fn open(scope: Scope, level: Level, context: &mut Context) -> Action {
        context.seed = context.seed.wrapping_add(1);
        let mut drill = Drill::new(scope, level, context.conventions.clone(), context.seed);
        let Some(question) = next_question(&mut drill, context) else { return Action::Stay };
        let clock = matches!(scope, Scope::Weakest).then(|| Clock {
            end: context.host.now() + MINUTE * REVISION_MINUTES,
            minutes_left: REVISION_MINUTES,
        });
        Action::open(Self { drill, question, score: Score::default(), clock, summary: None })
    }

    fn score(&self) -> Score {
        self.score
            .clone()
            .with(self.question.session.exercise.problem.kind, &self.question.session.effort())
    }

    fn move_on(&mut self, context: &mut Context) {
        if let Some(next) = next_question(&mut self.drill, context) {
            self.score = self.score();
            self.question = next;
        }
        if self.clock.take_if(|clock| clock.minutes_left == 0).is_some() {
            self.summary = Some(Scrolled::default());
        }
    }

    fn summary_lines(&self, canvas: &Canvas<'_>, width: u16) -> Vec<Line<'static>> {
        let score = self.score();
        let Tries { right, made } = score.total();
        let words =
            format!("{right} of {} right at the first try, unaided.", count(made, "problem"));
        let mut lines = canvas.wrap(&words, width, Role::Data);
        lines.push(Line::default());
        for (kind, Tries { right, made }) in score.topics {
            let mut line = Line::from(canvas.span(format!("  {:20}", kind.title), Role::Plain));
            line.extend(gauge::progress(canvas, right as f64 / made as f64, 20));
            line.push_span(canvas.span(format!("  {right} of {made}"), Role::Label));
            lines.push(line);
        }
        if !score.habits.is_empty() {
            lines.extend([Line::default(), canvas.span("To watch for", ScreenPart::Key).into()]);
        }
        for habit in &score.habits {
            lines.extend(canvas.wrap(&format!("  {}", habit.in_words()), width, Role::Plain));
        }
        lines.push(Line::default());
        lines.extend(canvas.wrap("Enter goes on drilling, and Esc leaves.", width, Role::Label));
        lines
    }
}

fn next_question(drill: &mut Drill, context: &mut Context) -> Option<QuestionScreen> {
    let exercise = drill.next(context.load_progress()).map_err(|error| context.notify(error));
    Some(QuestionScreen::new(exercise.ok()?, Origin::Drill, context.progress()))
}

impl Screen for DrillScreen {
    fn commands(&self) -> Vec<Command> {
        match self.summary {
            Some(_) => {
                vec![Command::Continue, Command::Close, Command::ScrollDown, Command::ScrollUp]
            }
            None => {
                [self.question.commands(), vec![Command::Finish, Command::NextExercise]].concat()
            }
        }
    }

    fn command(&mut self, command: Command, context: &mut Context) -> Action {
        let has_score = self.score().total().made > 0;
        match (command, &mut self.summary) {
            (Command::Finish, summary) if has_score => *summary = Some(Scrolled::default()),
            (Command::Finish | Command::Close, _) => return Action::BACK,
            (Command::Continue, Some(_)) => self.summary = None,
            (Command::ScrollUp, Some(view)) => view.scroll(-1),
            (_, Some(view)) => view.scroll(1),
            (Command::Continue | Command::NextExercise, None) => self.move_on(context),
            (_, None) => return self.question.command(command, context),
        }
        Action::Stay
    }

    fn click(&mut self, target: ClickTarget, context: &mut Context) -> Action {
        self.question.click(target, context)
    }

    fn typing(&self) -> Typing {
        if self.summary.is_some() { Typing::Nothing } else { self.question.typing() }
    }

    fn edit(&mut self, edit: Edit, context: &mut Context) {
        self.question.edit(edit, context);
    }

    fn resume(&mut self, closed: Box<dyn Screen>, reply: ScreenResult, context: &mut Context) {
        self.question.resume(closed, reply, context);
    }

    fn wake_at(&self) -> Option<Uptime> {
        let next_minute =
            self.clock.and_then(|it| Some(it.end - MINUTE * it.minutes_left.checked_sub(1)?));
        self.question.wake_at().into_iter().chain(next_minute).min()
    }

    fn tick(&mut self, now: Uptime, context: &mut Context) -> bool {
        let is_new_minute = self.clock.as_mut().is_some_and(|clock| {
            let left = clock.end.saturating_sub(now).as_nanos().div_ceil(MINUTE.as_nanos()) as u32;
            mem::replace(&mut clock.minutes_left, left) != left
        });
        self.question.tick(now, context) || is_new_minute
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &Context) {
        if let Some(mut view) = self.summary {
            let area = titled(canvas, area, "How it went", "");
            view.draw(canvas, area, self.summary_lines(canvas, area.width));
            return self.summary = Some(view);
        }
        let title = match self.clock.map(|clock| clock.minutes_left) {
            None => "Drill".into(),
            Some(0) => "Revision: the last problem".into(),
            Some(minutes) => format!("Revision: {} left", count(minutes, "minute")),
        };
        let Tries { right, made } = self.score().total();
        let place = format!("score {right} of {made}   problem {}", self.drill.served());
        let area = titled(canvas, area, &title, &place);
        self.question.draw(canvas, area, context);
    }
}
