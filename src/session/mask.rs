//! A step with its open blank masked, or half typed.

use crate::answer::AnswerType;
use crate::drawing::Scene;
use crate::trace::{Blank, BlankRule, Cell, LayoutKind, Region, Role, Sheet, Step, Tick};

/// What a student has typed for the open blank.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct TypedAttempt<'a> {
    pub(crate) typed: &'a str,
    /// The column of the first wrong digit.
    pub(crate) wrong: Option<usize>,
}

/// Returns the scene of a step, with the blank at index `open` hidden or showing what is typed.
pub(crate) fn masked<'a>(
    sheet: &'a Sheet,
    step: &Step,
    open: Option<usize>,
    attempt: TypedAttempt<'_>,
) -> Scene<'a> {
    let mut scene = Scene::of(sheet, step);
    if let Some((index, blank)) = open.and_then(|index| Some((index, step.blanks.get(index)?))) {
        scene.tick = step.tick(index);
        mask(&mut scene, blank, step.tick(index + 1), attempt);
    }
    scene
}

fn mask(scene: &mut Scene<'_>, blank: &Blank, filled: Tick, attempt: TypedAttempt<'_>) {
    let typed =
        attempt.typed.chars().map(|character| if character.is_ascii() { character } else { '?' });
    let digits: Vec<char> = typed.clone().filter(|character| !character.is_whitespace()).collect();
    let slots = blank.slots(scene.sheet, filled);
    // A blank is as wide as its answer, unless that width is what is asked. What is typed
    // beyond it shows only in the field, so that it covers nothing.
    let (slots, typed): (Vec<usize>, Vec<char>) = match blank.prompt.method {
        _ if attempt.wrong.is_some() => (slots, digits),
        BlankRule::Digits(_) | BlankRule::Xor => (slots, digits),
        // The place of a carry appears only when it is typed.
        BlankRule::Sum(_) => {
            let is_under_digit = |&column: &usize| {
                scene
                    .sheet
                    .operand(Region::new(blank.operand_rows()[0], column, 1), filled)
                    .starts_with(|c: char| c.is_ascii_hexdigit())
            };
            let mut under: Vec<usize> = slots.into_iter().filter(is_under_digit).collect();
            let extra = digits.len().saturating_sub(under.len());
            let end = under.first().map_or(0, |first| first.saturating_sub(1));
            under.splice(0..0, end.saturating_sub(extra)..end);
            (under, digits)
        }
        // The length of a word would give it away.
        BlankRule::Whole(form)
            if scene.sheet.layout_kind != LayoutKind::Terms
                && !matches!(form, AnswerType::Keyword(_) | AnswerType::Symbols) =>
        {
            (blank.place().columns().collect(), typed.collect())
        }
        BlankRule::Whole(_) | BlankRule::Sequence(_) => {
            let room = scene.sheet.body_width().saturating_sub(blank.place().column);
            let typed: Vec<char> = typed.take(room).collect();
            ((blank.place().column..).take(typed.len().max(1)).collect(), typed)
        }
    };
    // A marked attempt is aligned as it was marked: at the right.
    let skipped = if attempt.wrong.is_some() { slots.len().saturating_sub(typed.len()) } else { 0 };
    for (index, &column) in slots.iter().enumerate() {
        let role = if attempt.wrong == Some(column) { Role::Flipped } else { Role::Plain };
        let cell = match index.checked_sub(skipped).and_then(|index| typed.get(index)) {
            // Half of what was typed would read as another value.
            Some(_) if typed.len() > slots.len() && index + 1 == slots.len() => {
                Cell::new('>', Role::Unknown)
            }
            Some(&character) if !character.is_control() => Cell::new(character, role),
            _ => Cell::new('?', if role == Role::Plain { Role::Unknown } else { role }),
        };
        scene.overlay.insert((blank.place().row, column), cell);
    }
    let (first, last) = match attempt.wrong {
        Some(column) => (column, column),
        None => (
            slots.first().copied().unwrap_or(blank.place().column),
            slots.last().copied().unwrap_or(blank.place().column),
        ),
    };
    scene.focus = Region::new(blank.place().row, first, last + 1 - first);
}
