//! The home screen: every topic, under a few headings, and the ways to practise.

use std::collections::HashMap;
use std::path::Path;

use ratatui::layout::Rect;

use super::drill_menu::DrillMenu;
use super::practice::Practice;
use super::topic_menu::TopicMenu;
use super::{PackList, Purpose, Walkthrough, titled};
use crate::engine::{Fields, Group, Kind, Problem};
use crate::topics::KINDS;
use crate::trace::Role;
use crate::tui::keys::Command;
use crate::tui::screen::{Action, Context, Reply, Screen};
use crate::tui::theme::Part;
use crate::tui::widgets::{Canvas, Menu, split_bottom, split_left, split_top};

const COLUMN_WIDTH: usize = 26;

#[derive(Debug, Clone, Copy)]
enum Item {
    MyAnswer,
    Topic(&'static Kind),
    Continue,
    Exercises,
    Drill,
    Lectures,
}

impl Item {
    fn heading(self) -> &'static str {
        match self {
            Self::MyAnswer => "Stuck?",
            Self::Topic(kind) => kind.group.title(),
            _ => "Practise and teach",
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::MyAnswer => "Check my answer",
            Self::Topic(kind) => kind.title,
            Self::Continue => "Continue",
            Self::Exercises => "Exercises",
            Self::Drill => "Drill",
            Self::Lectures => "Lectures",
        }
    }

    fn summary(self, context: &Context) -> String {
        match self {
            Self::MyAnswer => {
                "Type a problem from your homework and the answer that you got. checkbit \
                               looks for your mistake, and keeps the right answer hidden."
                    .into()
            }
            Self::Topic(kind) => format!(
                "{}. Opens an example: press e there to type your own problem.",
                kind.summary
            ),
            Self::Continue => {
                let last = context.host.progress().and_then(|progress| progress.last.as_ref());
                format!("Go on with {}.", last.map_or("your last pack", |bookmark| &bookmark.title))
            }
            Self::Exercises => "A course, and your own packs. A wrong answer is traced to the \
                                mistake behind it."
                .into(),
            Self::Drill => {
                "Endless problems, leaning toward the mistakes that you have made.".into()
            }
            Self::Lectures => "Present a pack with a clicker.".into(),
        }
    }
}

pub(in crate::tui) struct Home {
    items: Vec<Item>,
    menu: Menu,
    /// The column and row of each item, as last drawn.
    places: Vec<(usize, usize)>,
    /// Screens that were left, by title, so that a stray Esc loses nothing.
    left_open: HashMap<&'static str, Box<dyn Screen>>,
}

impl Home {
    pub(in crate::tui) fn new(context: &mut Context) -> Self {
        let topics = Group::ALL
            .into_iter()
            .flat_map(|group| KINDS.iter().filter(move |kind| kind.group == group));
        let mut items: Vec<Item> =
            [Item::MyAnswer].into_iter().chain(topics.map(|kind| Item::Topic(kind))).collect();
        let can_continue = context.load_progress().last.is_some();
        let menu = Menu::at(if can_continue { items.len() } else { 0 });
        items.extend(can_continue.then_some(Item::Continue));
        items.extend([Item::Exercises, Item::Drill, Item::Lectures]);
        Self { items, menu, places: Vec::new(), left_open: HashMap::new() }
    }

    fn choose(&mut self, context: &mut Context) -> Action {
        match self.items[self.menu.selected] {
            item @ Item::MyAnswer => Action::Open(
                self.left_open.remove(item.title()).unwrap_or_else(|| Box::new(TopicMenu::new())),
            ),
            Item::Topic(kind) => match self.left_open.remove(kind.title) {
                Some(screen) => Action::Open(screen),
                None => {
                    match Problem::example(kind, &Fields::default(), &context.conventions.of(kind))
                    {
                        Ok(problem) => Action::open(Walkthrough::new(problem)),
                        Err(error) => {
                            context.notify(error);
                            Action::Stay
                        }
                    }
                }
            },
            Item::Continue => resume_practice(context),
            Item::Exercises => Action::open(PackList::new(None, Purpose::Practice, context)),
            Item::Drill => Action::open(DrillMenu::default()),
            Item::Lectures => Action::open(PackList::new(None, Purpose::Lecture, context)),
        }
    }

    fn step_sideways(&mut self, right: bool) {
        let Some(&(column, row)) = self.places.get(self.menu.selected) else { return };
        let target = if right { column + 1 } else { column.wrapping_sub(1) };
        let in_column = self.places.iter().enumerate().filter(|(_, place)| place.0 == target);
        if let Some((index, _)) = in_column.min_by_key(|(_, place)| place.1.abs_diff(row)) {
            self.menu.selected = index;
        }
    }

    /// Flows whole groups into the shortest columns of which `columns` suffice.
    fn arrange(&self, columns: usize) -> Vec<(usize, usize)> {
        let flow = |height: usize| {
            let (mut places, mut column, mut row) = (Vec::new(), 0, 0);
            for group in self.items.chunk_by(|a, b| a.heading() == b.heading()) {
                if row > 0 && row + group.len() + 1 > height {
                    (column, row) = (column + 1, 0);
                }
                places.extend((1..=group.len()).map(|offset| (column, row + offset)));
                row += group.len() + 2;
            }
            places
        };
        (1..)
            .map(flow)
            .find(|places| places.last().is_none_or(|place| place.0 < columns.max(1)))
            .unwrap_or_default()
    }
}

fn resume_practice(context: &mut Context) -> Action {
    let Some(bookmark) = context.load_progress().last.clone() else { return Action::Stay };
    let shelf = context.host.open_pack(Path::new(&bookmark.pack));
    shelf.faults.iter().for_each(|fault| context.notify(fault));
    let Some(pack) = shelf.merged() else { return Action::Stay };
    let index = context.load_progress().resume_at(&pack);
    Action::open(Practice::in_pack(pack.into(), index, context))
}

impl Screen for Home {
    fn commands(&self) -> Vec<Command> {
        [&Menu::COMMANDS[..], &[Command::Left, Command::Right]].concat()
    }

    fn command(&mut self, command: Command, context: &mut Context) -> Action {
        match command {
            Command::Choose => return self.choose(context),
            Command::Left | Command::Right => self.step_sideways(command == Command::Right),
            _ => self.menu.command(command, self.items.len()),
        }
        Action::Stay
    }

    fn resume(&mut self, closed: Box<dyn Screen>, _: Reply, _: &mut Context) {
        if let item @ (Item::MyAnswer | Item::Topic(_)) = self.items[self.menu.selected] {
            self.left_open.insert(item.title(), closed);
        }
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, context: &Context) {
        const NATURAL_HEIGHT: usize = 22;
        let spare = usize::from(area.height).saturating_sub(NATURAL_HEIGHT);
        let area = split_top(split_top(area, spare / 3).1, NATURAL_HEIGHT).0;
        let area = titled(canvas, area, "checkbit", "the link layer, one step at a time");
        let (list, summary) = split_bottom(area, if area.height > 8 { 3 } else { 0 });
        let columns = (usize::from(list.width) / COLUMN_WIDTH).clamp(1, 3);
        self.places = self.arrange(columns);
        let top = (self.places[self.menu.selected].1 + 1).saturating_sub(usize::from(list.height));
        for (index, (item, &(column, row))) in self.items.iter().zip(&self.places).enumerate() {
            let area = split_left(list, column * (usize::from(list.width) / columns)).1;
            let starts_group = index == 0 || self.items[index - 1].heading() != item.heading();
            if let Some(y) = (row - 1).checked_sub(top).filter(|_| starts_group) {
                canvas.line(area, 0, y, canvas.span(item.heading(), Part::Key));
            }
            if let Some(y) = row.checked_sub(top) {
                canvas.line(
                    area,
                    0,
                    y,
                    Menu::item(canvas, item.title(), index == self.menu.selected),
                );
                if index == self.menu.selected {
                    canvas.set_cursor(area, 0, y);
                }
            }
        }
        let text = self.items[self.menu.selected].summary(context);
        canvas.lines(split_top(summary, 1).1, canvas.wrap(&text, summary.width, Role::Plain));
    }
}
