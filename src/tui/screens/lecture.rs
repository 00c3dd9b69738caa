//! A pack as a lecture: each entry's slide and then any steps, on two clicker buttons.

use std::mem;
use std::path::{Path, PathBuf};
use std::time::Duration;

use ratatui::layout::Rect;

use super::Walkthrough;
use super::overview::Overview;
use crate::exercise::{Entry, Exercise, FileStamps, Pack, WorkedSteps};
use crate::session::Uptime;
use crate::tui::keys::Command;
use crate::tui::screen::{Action, Context, Screen, ScreenResult};
use crate::tui::target::ClickTarget;
use crate::tui::widgets::slide::Slide;
use crate::tui::widgets::{Canvas, Pager, footer, header, split_bottom};

/// How often the pack's file is looked at.
const WATCH_EVERY: Duration = Duration::from_millis(400);

pub(in crate::tui) struct Lecture {
    pack: Pack,
    index: usize,
    slide: Slide,
    /// Notes and choices have none.
    walkthrough: Option<Walkthrough>,
    shows_slide: bool,
    /// Whether the room predicts where the pack does not say.
    predicts: bool,
    /// The first step that the room predicts, where the pack says and the lecturer has not overruled it.
    predicts_from: Option<usize>,
    is_blank: bool,
    file: Option<WatchedFile>,
    /// What is wrong with the file as it was last saved.
    fault: Option<String>,
}

struct WatchedFile {
    name: PathBuf,
    stamp: FileStamps,
    next_look: Uptime,
}

fn walkthrough(pack: &Pack, index: usize) -> Option<Walkthrough> {
    let mut walkthrough = Walkthrough::new(pack.entries[index].exercise()?.worked_problem());
    walkthrough.title = Some(heading(pack, index));
    Some(walkthrough)
}

fn heading(pack: &Pack, index: usize) -> String {
    format!("{}. {}", index + 1, pack.entries[index].title())
}

impl Lecture {
    /// `name` is what the pack was opened by, and is reloaded by.
    pub(in crate::tui) fn new(
        pack: Pack,
        name: PathBuf,
        first: usize,
        context: &mut Context,
    ) -> Self {
        let (stamp, next_look) = (context.host.stamp(&name), context.host.now() + WATCH_EVERY);
        context.zoom |= context.staging.zoom;
        let mut lecture = Self {
            pack,
            index: 0,
            slide: Slide::default(),
            walkthrough: None,
            shows_slide: true,
            predicts: context.predict || context.staging.predict,
            predicts_from: None,
            is_blank: false,
            file: (!stamp.is_empty()).then_some(WatchedFile { name, stamp, next_look }),
            fault: None,
        };
        lecture.go_to(first, context);
        lecture
    }

    fn go_to(&mut self, index: usize, context: &mut Context) {
        (self.index, self.slide, self.shows_slide) = (index, Slide::default(), true);
        self.walkthrough = walkthrough(&self.pack, index);
        self.predicts_from = self.pack.entries[index].exercise().and_then(|it| match it.worked {
            WorkedSteps::Steps(steps) => Some(steps),
            WorkedSteps::Nothing | WorkedSteps::All => None,
        });
        self.set_mode(0, context);
    }

    /// Turns prediction on or off, as is right for the step with this index.
    fn set_mode(&self, step: usize, context: &mut Context) {
        context.predict = self.predicts_from.map_or(self.predicts, |first| step >= first);
    }

    /// The walkthrough, if it is what shows.
    fn working(&mut self) -> Option<&mut Walkthrough> {
        self.walkthrough.as_mut().filter(|_| !self.shows_slide)
    }

    fn forward(&mut self, context: &mut Context) {
        let next = self.working().map_or(0, |it| it.stepper.index() + 1);
        self.set_mode(next, context);
        let is_choice = matches!(self.pack.entries[self.index], Entry::Choice(_));
        match (self.shows_slide, &mut self.walkthrough) {
            (true, _) if self.slide.pager.forward() => return,
            (true, None) if is_choice && !self.slide.is_revealed => {
                return self.slide = Slide { pager: Pager::AT_END, is_revealed: true };
            }
            (true, Some(walkthrough)) => {
                self.shows_slide = false;
                return walkthrough.stepper.go(0, context.predict);
            }
            (false, Some(walkthrough)) => {
                if walkthrough.forward(context) {
                    return;
                }
                if walkthrough.restore() {
                    return context.notify("Back to the prepared problem.");
                }
            }
            (_, None) => {}
        }
        match self.index + 1 < self.pack.entries.len() {
            true => self.go_to(self.index + 1, context),
            false => context.notify("That was the last step of the lecture."),
        }
    }

    fn back(&mut self, context: &mut Context) {
        if let Some(walkthrough) = self.working() {
            self.shows_slide = !walkthrough.back() && !walkthrough.restore();
            self.slide.pager = Pager::AT_END;
        } else if !mem::take(&mut self.slide.is_revealed)
            && !self.slide.pager.back()
            && let Some(previous) = self.index.checked_sub(1)
        {
            self.go_to(previous, context);
            let is_revealed = matches!(self.pack.entries[previous], Entry::Choice(_));
            (self.slide, self.shows_slide) =
                (Slide { pager: Pager::AT_END, is_revealed }, self.walkthrough.is_none());
            self.working().into_iter().for_each(|it| it.stepper.go(usize::MAX, false));
        }
        let step = self.working().map_or(0, |it| it.stepper.index());
        self.set_mode(step, context);
    }

    /// Takes up a newly saved pack at the same place, or keeps the old one if the new is faulty.
    fn reload(&mut self, name: &Path, context: &Context) {
        let loaded = context.host.open_pack(name);
        let fault = loaded.faults.iter().find(|fault| fault.is_error());
        self.fault = fault.map(|fault| format!("Not reloaded: {fault}"));
        let Some(pack) = loaded.merged().filter(|_| self.fault.is_none()) else { return };
        let current = &self.pack.entries[self.index];
        let same_id =
            |&index: &usize| pack.entries.get(index).is_some_and(|it| it.id() == current.id());
        let index = [self.index].into_iter().chain(0..pack.entries.len()).find(same_id);
        let index = index.unwrap_or(self.index.min(pack.entries.len() - 1));
        let problem = |entry: &Entry| {
            entry.exercise().map(Exercise::worked_problem).map(|it| (it.kind.name, it.fields))
        };
        if problem(&pack.entries[index]) == problem(current) {
            self.walkthrough.iter_mut().for_each(|it| it.title = Some(heading(&pack, index)));
        } else {
            let old = mem::replace(&mut self.walkthrough, walkthrough(&pack, index));
            if let Some((old, new)) = old.zip(self.walkthrough.as_mut()) {
                new.stepper.go(old.stepper.index(), old.stepper.open_blank().is_some());
            }
        }
        self.shows_slide |= self.walkthrough.is_none();
        (self.pack, self.index) = (pack, index);
    }
}

impl Screen for Lecture {
    fn commands(&self) -> Vec<Command> {
        let plain = vec![Command::Forward, Command::Back, Command::Zoom, Command::Predict];
        let mut commands = self.walkthrough.as_ref().map_or(plain, Screen::commands);
        // A clicker sends Esc, so here it must not leave.
        commands.retain(|command| *command != Command::Close);
        if !self.walkthrough.as_ref().is_some_and(Walkthrough::is_choosing) {
            commands.insert(2, Command::Overview);
        }
        commands.extend([Command::Blank, Command::Leave]);
        commands
    }

    fn command(&mut self, command: Command, context: &mut Context) -> Action {
        match (command, &mut self.walkthrough) {
            (Command::Blank, _) => self.is_blank = !self.is_blank,
            (Command::Leave, _) => {
                (context.zoom, context.predict) = (false, false);
                return Action::BACK;
            }
            (Command::Overview, _) => return Action::open(Overview::new(&self.pack, self.index)),
            (Command::Forward, _) => self.forward(context),
            (Command::Back, _) => self.back(context),
            (Command::Zoom, _) => context.zoom = !context.zoom,
            (Command::Predict, walkthrough) => {
                (self.predicts, self.predicts_from) = (!context.predict, None);
                walkthrough.iter_mut().for_each(|it| drop(it.command(command, context)));
                context.predict = self.predicts;
            }
            (_, Some(walkthrough)) => {
                use Command::{Cancel, Edit, ScrollDown, ScrollUp, View};
                self.shows_slide &= matches!(command, Edit | Cancel | View | ScrollUp | ScrollDown);
                return walkthrough.command(command, context);
            }
            (_, None) => {}
        }
        Action::Stay
    }

    fn click(&mut self, target: ClickTarget, context: &mut Context) -> Action {
        self.working().map_or(Action::Stay, |it| it.click(target, context))
    }

    fn hover(&mut self, target: Option<ClickTarget>, context: &mut Context) -> bool {
        self.working().is_some_and(|it| it.hover(target, context))
    }

    fn resume(&mut self, closed: Box<dyn Screen>, reply: ScreenResult, context: &mut Context) {
        self.shows_slide &= !matches!(reply, ScreenResult::Problem(_));
        match (reply, &mut self.walkthrough) {
            (ScreenResult::Index(index), _) => {
                self.go_to(index.min(self.pack.entries.len() - 1), context)
            }
            (reply, Some(walkthrough)) => walkthrough.resume(closed, reply, context),
            (_, None) => {}
        }
    }

    fn wake_at(&self) -> Option<Uptime> {
        self.walkthrough
            .as_ref()
            .and_then(Screen::wake_at)
            .into_iter()
            .chain(self.file.as_ref().map(|file| file.next_look))
            .min()
    }

    fn tick(&mut self, now: Uptime, context: &mut Context) -> bool {
        let mut has_changed = self.walkthrough.as_mut().is_some_and(|it| it.tick(now, context));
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

    fn address(&self, context: &Context) -> Option<Vec<String>> {
        let slide = (self.index > 0).then(|| self.pack.entries[self.index].id().into());
        let flags = [("--zoom", context.zoom), ("--predict", self.predicts)];
        let flags = flags.into_iter().filter_map(|(flag, is_on)| is_on.then_some(flag.into()));
        Some(
            ["present".into(), self.pack.locator()].into_iter().chain(slide).chain(flags).collect(),
        )
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &Context) {
        let fault_lines = self
            .fault
            .as_ref()
            .map_or(0, |fault| textwrap::wrap(fault, usize::from(area.width).max(1)).len().min(3));
        let (area, below) = split_bottom(area, fault_lines);
        footer::notices(canvas, below, self.fault.as_slice());
        if let Some(walkthrough) = self.working() {
            return walkthrough.draw(canvas, area, context);
        }
        let (number, slides) = (self.index + 1, self.pack.entries.len());
        let place =
            format!("{}slide {number}/{slides}", if self.predicts { "[predict]  " } else { "" });
        let area =
            header::progress(canvas, area, &self.pack.title, &place, number as f64 / slides as f64);
        // The first slide is the title, and is large in any case.
        let is_title = self.index == 0 && self.walkthrough.is_none();
        let is_large = context.zoom || canvas.is_large || is_title;
        let entry = &self.pack.entries[self.index];
        if !(context.zoom && self.slide.draw_enlarged(canvas, area, entry)) {
            self.slide.draw(canvas, area, entry, is_large);
        }
    }
}
