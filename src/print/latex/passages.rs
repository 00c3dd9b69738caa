//! A note as LaTeX.

use unicode_width::UnicodeWidthStr;

use super::text::escape;
use crate::exercise::{MarkdownBlock, Phrase, Phrases};

/// Letters that fit on a line, of a table or of code.
const LINE: usize = 80;

pub(super) fn passages(passages: &[MarkdownBlock]) -> String {
    passages.iter().map(|it| format!("\n{}\n", passage(it))).collect()
}

fn phrases(phrases: &[Phrase]) -> String {
    let phrase = |Phrase { text, stress }: &Phrase| {
        let commands =
            [("texttt", stress.code), ("emph", stress.emphasis), ("textbf", stress.strong)];
        let text = text.split('\n').map(escape).collect::<Vec<_>>().join("\\leavevmode\\newline ");
        commands
            .into_iter()
            .filter(|(_, is_on)| *is_on)
            .fold(text, |text, (name, _)| format!("\\{name}{{{text}}}"))
    };
    phrases.iter().map(phrase).collect()
}

fn passage(passage: &MarkdownBlock) -> String {
    match passage {
        MarkdownBlock::Heading(words) => {
            format!("\\medskip\\textbf{{{}}}\\nopagebreak", phrases(words))
        }
        MarkdownBlock::Paragraph(words) => phrases(words),
        MarkdownBlock::Code(code) => {
            let lines =
                code.lines().map(|line| format!("\\mbox{{}}\\quad {}\\par", typewritten(line)));
            format!(
                "{{\\medskip\\ttfamily\\parskip0pt\n{}\\medskip}}",
                lines.collect::<Vec<_>>().join("\n")
            )
        }
        MarkdownBlock::List { start, items } => {
            let item = |(index, item): (u64, &Vec<MarkdownBlock>)| {
                let marker =
                    start.map_or("$\\bullet$".into(), |start| format!("{}.", start + index));
                format!("\\item[{marker}]\\leavevmode {}\n", passages(item).trim())
            };
            let items: String = (0..).zip(items).map(item).collect();
            format!("\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\n{items}\\end{{itemize}}")
        }
        MarkdownBlock::Quotation(inside) => {
            format!("\\begin{{quote}}\\leavevmode {}\\end{{quote}}", passages(inside).trim())
        }
        MarkdownBlock::Table(rows) => table(rows),
        MarkdownBlock::Rule => "\\hrulefill".into(),
    }
}

/// Every space is kept, and a line that is too long may break anywhere.
fn typewritten(line: &str) -> String {
    let joint = if line.len() > LINE { "\\allowbreak%\n" } else { "" };
    let character = |it: char| match it {
        ' ' => "\\ ".into(),
        _ if it.is_ascii_punctuation() => format!("\\symbol{{{}}}", u32::from(it)),
        _ => escape(&it.to_string()),
    };
    line.chars().map(character).collect::<Vec<_>>().join(joint)
}

/// Each row is a paragraph of boxes, so that a long table breaks between pages.
fn table(rows: &[Vec<Phrases>]) -> String {
    const GAP: usize = 4;
    let length = |cell: &Phrases| cell.iter().map(|phrase| phrase.text.width()).sum::<usize>();
    let widest = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(length).max();
    let columns = 0..rows.first().map_or(0, Vec::len);
    let widths: Vec<usize> =
        columns.map(|column| widest(column).unwrap_or(0).min(LINE / 2) + GAP).collect();
    let whole = widths.iter().sum::<usize>();
    let share =
        |width: usize| format!("{:.3}\\linewidth", 0.99 * width as f64 / whole.max(LINE) as f64);
    let row = |(index, row): (usize, &Vec<Phrases>)| {
        let weight = if index == 0 { "\\bfseries" } else { "" };
        let cell = |(cell, &width): (&Phrases, &usize)| {
            format!(
                "\\parbox[t]{{{}}}{{\\rightskip6pt plus1fil{weight}\\strut {}\\strut}}%\n",
                share(width),
                phrases(cell)
            )
        };
        let cells: String = row.iter().zip(&widths).map(cell).collect();
        let rule = if index == 0 {
            format!("\\nobreak\\hrule width {}\\nobreak", share(whole))
        } else {
            String::new()
        };
        format!("\\mbox{{{cells}}}\\par{rule}\n")
    };
    format!(
        "{{\\medskip\\parskip2pt\n{}\\medskip}}",
        rows.iter().enumerate().map(row).collect::<String>()
    )
}
