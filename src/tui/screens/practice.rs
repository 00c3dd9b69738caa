//! A run of exercises, from a pack or from the drill.

use std::collections::HashMap;
use std::mem;
use std::rc::Rc;

use ratatui::layout::Rect;

use super::question::Question;
use super::titled;
use crate::exercise::{Drill, Event, Pack};
use crate::notation::Reading;
use crate::tui::host::Moment;
use crate::tui::input::Edit;
use crate::tui::keys::{Command, Typing};
use crate::tui::screen::{Action, Context, Reply, Screen};
use crate::tui::widgets::Canvas;

pub(super) struct Practice {
    source: Source,
    question: Question,
}

enum Source {
    /// `skipped` holds the questions that were left, with whatever was typed into them.
    Pack {
        pack: Rc<Pack>,
        index: usize,
        skipped: HashMap<usize, Question>,
    },
    Drill(Box<Drill>),
}

fn open(pack: &Pack, index: usize, context: &mut Context) -> Question {
    context.record([Event::opened(pack, index)]);
    let exercise = &pack.exercises[index];
    Question::new(exercise.clone(), Some(pack.key(exercise)), context)
}

impl Practice {
    pub(super) fn in_pack(pack: Rc<Pack>, index: usize, context: &mut Context) -> Self {
        Self {
            question: open(&pack, index, context),
            source: Source::Pack { pack, index, skipped: HashMap::new() },
        }
    }

    pub(super) fn in_drill(mut drill: Drill, context: &mut Context) -> Reading<Self> {
        let exercise = drill.next(context.load_progress())?;
        Ok(Self {
            question: Question::new(exercise, None, context),
            source: Source::Drill(drill.into()),
        })
    }

    fn move_on(&mut self, command: Command, context: &mut Context) -> Action {
        let (pack, index, skipped) = match &mut self.source {
            Source::Pack { pack, index, skipped } => (pack, index, skipped),
            Source::Drill(drill) => {
                match drill.next(context.load_progress()) {
                    Ok(exercise) => self.question = Question::new(exercise, None, context),
                    Err(error) => context.notify(error),
                }
                return Action::Stay;
            }
        };
        let following = Some(*index + 1).filter(|&next| next < pack.exercises.len());
        let target = match command {
            Command::PreviousExercise => index.checked_sub(1),
            Command::NextExercise => following,
            _ => following.or(context.load_progress().next_unsolved(pack, 0)),
        };
        let Some(target) = target else {
            if command != Command::Continue {
                context.notify("There are no more exercises that way. Esc shows the list.");
                return Action::Stay;
            }
            context.notify("Every exercise in this pack is solved.");
            return Action::BACK;
        };
        let next = skipped.remove(&target).unwrap_or_else(|| open(pack, target, context));
        let left = mem::replace(&mut self.question, next);
        if left.has_unsaved_typing() {
            skipped.insert(*index, left);
        }
        *index = target;
        Action::Stay
    }
}

impl Screen for Practice {
    fn commands(&self) -> Vec<Command> {
        let mut commands = self.question.commands();
        commands.extend([Command::Close, Command::NextExercise]);
        commands.extend(
            matches!(self.source, Source::Pack { .. }).then_some(Command::PreviousExercise),
        );
        commands
    }

    fn command(&mut self, command: Command, context: &mut Context) -> Action {
        match (command, &self.source) {
            (Command::Close, Source::Pack { index, .. }) => Action::Close(Reply::Index(*index)),
            (Command::Close, Source::Drill(_)) => Action::BACK,
            (Command::Continue | Command::NextExercise | Command::PreviousExercise, _) => {
                self.move_on(command, context)
            }
            _ => self.question.command(command, context),
        }
    }

    fn typing(&self) -> Typing {
        self.question.typing()
    }

    fn edit(&mut self, edit: Edit, context: &mut Context) {
        self.question.edit(edit, context);
    }

    fn resume(&mut self, closed: Box<dyn Screen>, reply: Reply, context: &mut Context) {
        self.question.resume(closed, reply, context);
    }

    fn wake_at(&self) -> Option<Moment> {
        self.question.wake_at()
    }

    fn tick(&mut self, now: Moment, context: &mut Context) -> bool {
        self.question.tick(now, context)
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &Context) {
        let area = match &self.source {
            Source::Pack { pack, index, .. } => titled(
                canvas,
                area,
                &pack.title,
                &format!("exercise {}/{}", index + 1, pack.exercises.len()),
            ),
            Source::Drill(drill) => {
                titled(canvas, area, "Drill", &format!("problem {}", drill.served()))
            }
        };
        self.question.draw(canvas, area, context);
    }
}
