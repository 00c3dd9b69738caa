//! A pack as a lecture: each problem's statement and then its steps, on two clicker buttons.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ratatui::layout::Rect;

use super::Walkthrough;
use super::overview::Overview;
use crate::exercise::{Pack, Stamp};
use crate::tui::host::Moment;
use crate::tui::keys::Command;
use crate::tui::screen::{Action, Context, Reply, Screen};
use crate::tui::target::Target;
use crate::tui::widgets::{Canvas, footer, header, slide, split_bottom};

/// How often the pack's file is looked at.
const WATCH_EVERY: Duration = Duration::from_millis(400);

pub(in crate::tui) struct Lecture {
    pack: Pack,
    index: usize,
    walkthrough: Walkthrough,
    shows_statement: bool,
    is_blank: bool,
    file: Option<WatchedFile>,
    /// What is wrong with the file as it was last saved.
    fault: Option<String>,
}

struct WatchedFile {
    name: PathBuf,
    stamp: Stamp,
    next_look: Moment,
}

fn walkthrough(pack: &Pack, index: usize) -> Walkthrough {
    let exercise = &pack.exercises[index];
    let mut walkthrough = Walkthrough::new(exercise.worked_problem());
    walkthrough.title = Some(heading(pack, index));
    walkthrough
}

fn heading(pack: &Pack, index: usize) -> String {
    format!("{}. {}", index + 1, pack.exercises[index].title)
}

impl Lecture {
    /// `name` is what the pack was opened by, and is reloaded by.
    pub(in crate::tui) fn new(pack: Pack, name: PathBuf, context: &Context) -> Self {
        let stamp = context.host.stamp(&name);
        let file = (!stamp.is_empty()).then(|| WatchedFile {
            name,
            stamp,
            next_look: context.host.now() + WATCH_EVERY,
        });
        Self {
            walkthrough: walkthrough(&pack, 0),
            pack,
            index: 0,
            shows_statement: true,
            is_blank: false,
            file,
            fault: None,
        }
    }

    fn go_to(&mut self, index: usize) {
        (self.index, self.walkthrough, self.shows_statement) =
            (index, walkthrough(&self.pack, index), true);
    }

    fn forward(&mut self, context: &mut Context) {
        if self.shows_statement {
            self.shows_statement = false;
            return self.walkthrough.player.go(0, context.predict);
        }
        if self.walkthrough.forward(context) {
            return;
        }
        if self.walkthrough.restore() {
            context.notify("Back to the prepared problem.");
        } else if self.index + 1 < self.pack.exercises.len() {
            self.go_to(self.index + 1);
        } else {
            context.notify("That was the last step of the lecture.");
        }
    }

    fn back(&mut self) {
        if !self.shows_statement {
            self.shows_statement = !self.walkthrough.back() && !self.walkthrough.restore();
        } else if let Some(previous) = self.index.checked_sub(1) {
            self.go_to(previous);
            self.shows_statement = false;
            self.walkthrough.player.go(usize::MAX, false);
        }
    }

    /// Takes up a newly saved pack at the same place, or keeps the old one if the new is faulty.
    fn reload(&mut self, name: &Path, context: &Context) {
        let shelf = context.host.open_pack(name);
        let fault = shelf.faults.iter().find(|fault| fault.is_error());
        self.fault = fault.map(|fault| format!("Not reloaded: {fault}"));
        let Some(pack) = shelf.merged().filter(|_| self.fault.is_none()) else { return };
        let current = &self.pack.exercises[self.index];
        let same_id = |&index: &usize| {
            pack.exercises.get(index).is_some_and(|exercise| exercise.id == current.id)
        };
        let index = [self.index]
            .into_iter()
            .chain(0..pack.exercises.len())
            .find(same_id)
            .unwrap_or(self.index.min(pack.exercises.len() - 1));
        if pack.exercises[index].worked_problem().fields == current.worked_problem().fields
            && pack.exercises[index].problem.kind.name == current.problem.kind.name
        {
            self.walkthrough.title = Some(heading(&pack, index));
        } else {
            let (step, is_hidden) =
                (self.walkthrough.player.index(), self.walkthrough.player.open_blank().is_some());
            self.walkthrough = walkthrough(&pack, index);
            self.walkthrough.player.go(step, is_hidden);
        }
        (self.pack, self.index) = (pack, index);
    }
}

impl Screen for Lecture {
    fn commands(&self) -> Vec<Command> {
        let mut commands = self.walkthrough.commands();
        // A clicker sends Esc, so here it must not leave.
        commands.retain(|command| *command != Command::Close);
        if !self.walkthrough.is_choosing() {
            commands.insert(2, Command::Overview);
        }
        commands.extend([Command::Blank, Command::Leave]);
        commands
    }

    fn command(&mut self, command: Command, context: &mut Context) -> Action {
        match command {
            Command::Blank => self.is_blank = !self.is_blank,
            Command::Leave => return Action::BACK,
            Command::Overview => return Action::open(Overview::new(&self.pack, self.index)),
            Command::Forward => self.forward(context),
            Command::Back => self.back(),
            _ => {
                let keeps_statement = matches!(
                    command,
                    Command::Zoom
                        | Command::Predict
                        | Command::Edit
                        | Command::Cancel
                        | Command::View
                        | Command::ScrollUp
                        | Command::ScrollDown
                );
                self.shows_statement &= keeps_statement;
                return self.walkthrough.command(command, context);
            }
        }
        Action::Stay
    }

    fn click(&mut self, target: Target, context: &mut Context) -> Action {
        if self.shows_statement { Action::Stay } else { self.walkthrough.click(target, context) }
    }

    fn hover(&mut self, target: Option<Target>, context: &mut Context) -> bool {
        !self.shows_statement && self.walkthrough.hover(target, context)
    }

    fn resume(&mut self, closed: Box<dyn Screen>, reply: Reply, context: &mut Context) {
        self.shows_statement &= !matches!(reply, Reply::Problem(_));
        match reply {
            Reply::Index(index) => self.go_to(index.min(self.pack.exercises.len() - 1)),
            _ => self.walkthrough.resume(closed, reply, context),
        }
    }

    fn wake_at(&self) -> Option<Moment> {
        self.walkthrough
            .wake_at()
            .into_iter()
            .chain(self.file.as_ref().map(|file| file.next_look))
            .min()
    }

    fn tick(&mut self, now: Moment, context: &mut Context) -> bool {
        let mut has_changed = self.walkthrough.tick(now, context);
        if let Some(file) = self.file.as_mut().filter(|file| file.next_look <= now) {
            let stamp = context.host.stamp(&file.name);
            file.next_look = now + WATCH_EVERY;
            if stamp != file.stamp {
                file.stamp = stamp;
                let name = file.name.clone();
                self.reload(&name, context);
                has_changed = true;
            }
        }
        has_changed
    }

    fn is_blank(&self) -> bool {
        self.is_blank
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &Context) {
        let fault_lines = self
            .fault
            .as_ref()
            .map_or(0, |fault| textwrap::wrap(fault, usize::from(area.width).max(1)).len().min(3));
        let (area, below) = split_bottom(area, fault_lines);
        footer::notices(canvas, below, self.fault.as_slice());
        if !self.shows_statement {
            return self.walkthrough.draw(canvas, area, context);
        }
        let area = header::title(
            canvas,
            area,
            &self.pack.title,
            &format!("problem {}/{}", self.index + 1, self.pack.exercises.len()),
        );
        slide::draw(canvas, area, &self.pack.exercises[self.index], context.zoom);
    }
}
