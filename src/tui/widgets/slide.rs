//! An entry of a pack as a page: a note, a question for the room, or a problem before its working.

use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::Line;

use super::banner::Banner;
use super::{Canvas, Pager, centred, header, split_bottom, split_top};
use crate::engine::Statement;
use crate::exercise::{Choice, Entry, Exercise, Note, Passage, Phrase, Worked, layout};
use crate::trace::{Board, Role};
use crate::tui::theme::Part;

const WIDEST: usize = 84;
/// The lines that a title in large letters takes.
const TITLE_LINES: usize = 5;
/// Options that are all this short stand side by side.
const LONGEST_IN_LINE: usize = 8;

#[derive(Debug, Clone, Copy, Default)]
pub(in crate::tui) struct Slide {
    pub(in crate::tui) pager: Pager,
    /// Whether a choice shows its answer.
    pub(in crate::tui) is_revealed: bool,
}

impl Slide {
    /// `is_large` asks for large letters and digits, where all else still fits beside them.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        entry: &Entry,
        is_large: bool,
    ) {
        let column = centred(area, WIDEST);
        match entry {
            Entry::Note(note) => self.draw_note(canvas, area, note, is_large),
            Entry::Choice(choice) => self.draw_choice(canvas, column, choice),
            Entry::Exercise(exercise) => self.draw_problem(canvas, area, exercise, is_large),
        }
    }

    fn draw_note(&mut self, canvas: &mut Canvas<'_>, area: Rect, note: &Note, is_large: bool) {
        let column = centred(area, WIDEST);
        let text = passages(canvas, &note.text, column.width);
        let spare = usize::from(area.height).saturating_sub(text.len());
        if is_large && spare > TITLE_LINES && note.title.is_ascii() {
            let (top, rest) = split_top(split_top(area, (spare - TITLE_LINES) / 3).1, TITLE_LINES);
            let banner = Banner::new(|board| {
                board.write(0, 0, note.title.to_uppercase(), Role::Generator);
            });
            if banner.draw(canvas, top) {
                self.pager = Pager::default();
                return canvas.lines(centred(rest, WIDEST), text);
            }
        }
        self.pager.draw(canvas, column, [titled(canvas, &note.title, column.width), text].concat());
    }

    fn draw_choice(&mut self, canvas: &mut Canvas<'_>, column: Rect, choice: &Choice) {
        let mut lines = question(canvas, choice, column.width);
        let right = self.is_revealed.then_some(choice.right);
        lines.extend(
            options(canvas, choice, right, |_| Role::Plain, column.width)
                .into_iter()
                .map(|(line, _)| line),
        );
        lines.push(Line::default());
        let words = format!(
            "{} is right. {} {}",
            Choice::letter(choice.right),
            choice.reply(choice.right),
            choice.solution
        );
        let answer = canvas.wrap(words.trim_end(), column.width, Role::Good);
        // The answer's lines are kept free where there is room, so that nothing shifts.
        let kept = answer.len().min(usize::from(column.height).saturating_sub(lines.len()));
        lines.extend(if self.is_revealed { answer } else { vec![Line::default(); kept] });
        self.pager.draw(canvas, column, lines);
    }

    fn draw_problem(
        &mut self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        exercise: &Exercise,
        is_large: bool,
    ) {
        let (statement, column) = (exercise.problem.statement().as_set(), centred(area, WIDEST));
        let mut above = titled(canvas, &exercise.title, column.width);
        above.extend(canvas.wrap(&exercise.prompt, column.width, Role::Plain));
        above.push(Line::default());
        let questions =
            if exercise.worked == Worked::All { Vec::new() } else { exercise.questions() };
        let mut below = vec![Line::default()];
        below.extend(questions.iter().flat_map(|it| canvas.wrap(it, column.width, Role::Unknown)));
        let conventions =
            canvas.wrap(&statement.conventions.join(", "), column.width, Role::Generator);
        let (middle, bottom) =
            split_bottom(split_top(area, above.len() + 1).1, conventions.len() + below.len() + 1);
        let is_ascii = statement.givens.iter().all(|fact| fact.value.is_ascii());
        if is_large
            && is_ascii
            && Banner::new(|board| write_givens(&statement, board)).draw(canvas, middle)
        {
            self.pager = Pager::default();
            canvas.lines(split_top(column, 1).1, above);
            return canvas.lines(centred(bottom, WIDEST), conventions.into_iter().chain(below));
        }
        let givens = header::givens(canvas, &statement, column.width, 4 * WIDEST);
        self.pager.draw(canvas, column, [above, givens, below].concat());
    }
}

fn titled(canvas: &Canvas<'_>, title: &str, width: u16) -> Vec<Line<'static>> {
    [canvas.wrap(title, width, Part::Key), vec![Line::default()]].concat()
}

/// The index and the columns of each option in a line.
pub(in crate::tui) type Places = Vec<(usize, std::ops::Range<usize>)>;

/// A choice down to its options.
pub(in crate::tui) fn question(
    canvas: &Canvas<'_>,
    choice: &Choice,
    width: u16,
) -> Vec<Line<'static>> {
    let mut lines = canvas.wrap(&choice.title, width, Part::Key);
    lines.extend(passages(canvas, &choice.text, width));
    lines.push(Line::default());
    lines.extend(canvas.wrap(&choice.prompt, width, Role::Data));
    lines
}

/// The lines of a choice's options.
pub(in crate::tui) fn options(
    canvas: &Canvas<'_>,
    choice: &Choice,
    selected: Option<usize>,
    role_of: impl Fn(usize) -> Role,
    width: u16,
) -> Vec<(Line<'static>, Places)> {
    let labels: Vec<String> = (0..choice.options.len()).map(|index| choice.label(index)).collect();
    let is_in_line = labels.iter().all(|it| it.len() <= LONGEST_IN_LINE);
    let mut lines: Vec<(Line<'static>, Vec<_>)> = Vec::new();
    for (index, label) in labels.iter().enumerate() {
        let options = textwrap::Options::new(usize::from(width).saturating_sub(3).max(1))
            .subsequent_indent("   ");
        for (down, text) in textwrap::wrap(label, options).into_iter().enumerate() {
            let is_selected = selected == Some(index);
            let pointer = if is_selected && down == 0 { canvas.pointer() } else { ' ' };
            let mut words = canvas.span(text, role_of(index));
            if is_selected {
                words = words.patch_style(canvas.style(Part::Focus));
            }
            let fits = |(line, _): &(Line<'_>, _)| line.width() + words.width() + 3 <= width.into();
            if !is_in_line || !lines.last().is_some_and(fits) {
                lines.push(Default::default());
            }
            if let Some((line, places)) = lines.last_mut() {
                let start = line.width();
                line.extend([canvas.span(format!("{pointer} "), Part::Key), words, " ".into()]);
                places.push((index, start..line.width()));
            }
        }
    }
    lines
}

fn passages(canvas: &Canvas<'_>, passages: &[Passage], width: u16) -> Vec<Line<'static>> {
    let span = |Phrase { text, stress }: Phrase| {
        let role = match (stress.code, stress.strong) {
            (true, _) => Role::Generator,
            (false, true) => Role::Data,
            (false, false) => Role::Plain,
        };
        let mut span = canvas.span(text, role);
        for (modifier, is_on) in
            [(Modifier::BOLD, stress.strong), (Modifier::ITALIC, stress.emphasis)]
        {
            span.style
                .add_modifier
                .set(modifier, is_on || span.style.add_modifier.contains(modifier));
        }
        span
    };
    let lines = layout::lines(passages, width.into(), canvas.charset);
    lines.into_iter().map(|line| line.into_iter().map(span).collect()).collect()
}

/// Each in its first spelling.
fn write_givens(statement: &Statement, board: &mut Board) {
    for (row, fact) in statement.givens.iter().enumerate() {
        board.label(row, fact.name);
        board.write(row, 0, fact.value.split(" = ").next().unwrap_or_default(), Role::Data);
    }
}
