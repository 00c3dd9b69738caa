//! One press of the forward key.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use smallvec::SmallVec;

use super::{Blank, LazyText, PackedRegion, Region, Tick};

/// One step of the working.
#[derive(Debug, Clone, Default)]
pub struct Step {
    pub(super) caption: OnceLock<Box<str>>,
    /// What writes the caption, from `number`, if that has not been done yet.
    pub(super) script: Option<LazyText>,
    pub(super) number: u32,
    pub(super) sheet: u32,
    /// The tick before any of this step's blanks is filled in.
    pub(super) start: Tick,
    pub(super) focus: PackedRegion,
    pub(super) rows: SmallVec<[u32; 4]>,
    pub(super) columns: Range<u32>,
    /// What a student may be asked to supply, in order.
    pub(crate) blanks: Box<[Blank]>,
}

/// Another problem that a step offers to open.
#[derive(Debug, Clone)]
pub(crate) struct ProblemLink {
    pub(crate) kind: &'static str,
    pub(crate) fields: Vec<(&'static str, String)>,
}

impl Step {
    /// What happens in this step and why, in the numbers of the problem.
    pub fn caption(&self) -> &str {
        self.caption.get_or_init(|| self.words().into())
    }

    /// The caption, for a reader that goes through them all and need not keep them.
    pub(crate) fn words(&self) -> Cow<'_, str> {
        match (self.caption.get(), &self.script) {
            (None, Some(script)) => script.text(self.number as usize).into(),
            (caption, _) => caption.map_or("", AsRef::as_ref).into(),
        }
    }

    /// The index of its sheet.
    pub(crate) fn sheet(&self) -> usize {
        self.sheet as usize
    }

    /// What to highlight. The view follows it.
    pub(crate) fn focus(&self) -> Region {
        self.focus.into()
    }

    /// The rows that this step is about, in order. Others recede, and large digits leave them out.
    pub(crate) fn rows(&self) -> Vec<usize> {
        self.rows.iter().map(|&row| row as usize).collect()
    }

    /// The columns of those rows that matter, unless they all do.
    pub(crate) fn columns(&self) -> Option<Range<usize>> {
        (!self.columns.is_empty()).then_some(self.columns.start as usize..self.columns.end as usize)
    }

    /// The tick at which the first `filled` blanks are filled in.
    pub(crate) fn tick(&self, filled: usize) -> Tick {
        self.start.after(filled.min(self.blanks.len()))
    }

    /// The tick at which the whole step shows.
    pub(crate) fn end(&self) -> Tick {
        self.tick(self.blanks.len())
    }
}
