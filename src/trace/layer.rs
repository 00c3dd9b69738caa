//! Things on a grid, kept in an order in which those in view are quickly found.

use std::cmp::Reverse;
use std::ops::Range;

use super::Tick;

/// Text or a stroke.
pub(super) trait Ink {
    fn width(&self) -> usize;

    /// How many rows below its first it reaches.
    fn depth(&self) -> usize {
        0
    }
}

/// Some ink, its top left corner, and the tick at which it appears.
#[derive(Debug, Clone)]
pub(super) struct PlacedInk<T> {
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) since: Tick,
    pub(super) ink: T,
}

impl<T: Ink> PlacedInk<T> {
    fn place(&self) -> u64 {
        u64::from(self.row) << 32 | u64::from(self.column)
    }

    pub(super) fn rows(&self) -> Range<usize> {
        self.row as usize..self.row as usize + self.ink.depth() + 1
    }

    pub(super) fn columns(&self) -> Range<usize> {
        self.column as usize..self.column as usize + self.ink.width()
    }
}

/// All the ink in one zone of a sheet, sorted so that what is in view can be found quickly.
#[derive(Debug, Clone)]
pub(super) struct Layer<T> {
    /// What stays once it is written, by row and column.
    lasting: Vec<PlacedInk<T>>,
    /// What was written above or left of something earlier. Sealing merges it in.
    late: Vec<PlacedInk<T>>,
    /// What shows during one step only, with the tick at which it goes, in order of time.
    brief: Vec<(PlacedInk<T>, Tick)>,
    /// These tell a search how far back to look.
    widest: usize,
    deepest: usize,
}

impl<T> Default for Layer<T> {
    fn default() -> Self {
        Self { lasting: Vec::new(), late: Vec::new(), brief: Vec::new(), widest: 0, deepest: 0 }
    }
}

impl<T: Ink> Layer<T> {
    pub(super) fn add(&mut self, placed: PlacedInk<T>, is_brief: bool) {
        if is_brief {
            self.brief.push((placed, Tick::NEVER));
        } else {
            self.deepest = self.deepest.max(placed.ink.depth());
            self.widest = self.widest.max(placed.ink.width());
            let is_late = self.lasting.last().is_some_and(|last| last.place() > placed.place());
            if is_late { &mut self.late } else { &mut self.lasting }.push(placed);
        }
    }

    /// Ends what was added briefly during the last step.
    pub(super) fn end_step(&mut self, now: Tick) {
        let open = self.brief.iter_mut().rev().take_while(|(_, until)| *until == Tick::NEVER);
        open.for_each(|(_, until)| *until = now);
    }

    /// Sorts it once everything is written. Of two that start together, the narrower is on top.
    pub(super) fn seal(&mut self) {
        self.late.sort_by_key(PlacedInk::place);
        self.lasting.extend(std::mem::take(&mut self.late));
        self.lasting.sort_by_key(PlacedInk::place);
        for pile in self.lasting.chunk_by_mut(|a, b| a.place() == b.place()) {
            pile.sort_unstable_by_key(|it| (it.since, Reverse(it.ink.width())));
        }
        self.lasting.shrink_to_fit();
        self.brief.shrink_to_fit();
    }

    /// Everything, with the tick at which it goes.
    pub(super) fn all(&self) -> impl Iterator<Item = (&PlacedInk<T>, Tick)> {
        let lasting = self.lasting.iter().map(|it| (it, Tick::NEVER));
        lasting.chain(self.brief.iter().map(|(it, until)| (it, *until)))
    }

    /// The columns of a row that lasting ink covers.
    pub(super) fn extent(&self, row: usize) -> Option<Range<usize>> {
        let reach = |placed: &[PlacedInk<T>]| {
            let crossing = placed.iter().filter(|it| it.rows().contains(&row));
            let start = crossing.clone().next()?.column as usize;
            let last = placed.last()?;
            let could_reach_further =
                |it: &&PlacedInk<T>| it.column as usize + self.widest >= last.column as usize;
            let ends = crossing.rev().take_while(could_reach_further).map(|it| it.columns().end);
            Some(start..ends.max()?)
        };
        self.near(row..row + 1).filter_map(reach).reduce(union)
    }

    /// What shows in some rows and columns at some tick.
    pub(super) fn showing(
        &self,
        rows: Range<usize>,
        columns: Range<usize>,
        at: Tick,
    ) -> impl Iterator<Item = &PlacedInk<T>> {
        let Range { start, end } = columns;
        let lasting = self.near(rows.clone()).flat_map(move |placed| {
            let first = placed.partition_point(|it| it.column as usize + self.widest <= start);
            placed[first..].iter().take_while(move |it| (it.column as usize) < end)
        });
        let current = &self.brief[self.brief.partition_point(|(_, until)| *until <= at)..];
        let brief = current.iter().map(|(it, _)| it).take_while(move |it| it.since <= at);
        lasting.chain(brief).filter(move |it| {
            it.since <= at && overlap(&it.rows(), &rows) && overlap(&it.columns(), &(start..end))
        })
    }

    /// The lasting ink of each row in which something that crosses these rows may start.
    fn near(&self, rows: Range<usize>) -> impl Iterator<Item = &[PlacedInk<T>]> {
        let first = self.lasting.partition_point(|it| it.row as usize + self.deepest < rows.start);
        let mut rest = &self.lasting[first..];
        std::iter::from_fn(move || {
            let row = rest.first().map(|it| it.row).filter(|&row| (row as usize) < rows.end)?;
            rest.split_off(..rest.partition_point(|it| it.row == row))
        })
    }
}

fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

pub(super) fn union(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}
