//! A note as HTML, for pages and for Moodle.

use quick_xml::escape::escape;

use crate::exercise::{MarkdownBlock, Phrase};

pub(in crate::print) fn passages(passages: &[MarkdownBlock]) -> String {
    passages.iter().map(passage).collect()
}

fn element(tag: &str, content: &str) -> String {
    format!("<{tag}>{content}</{tag}>")
}

fn phrases(phrases: &[Phrase]) -> String {
    let phrase = |Phrase { text, stress }: &Phrase| {
        let tags = [("code", stress.code), ("em", stress.emphasis), ("strong", stress.strong)];
        let text = escape(text).replace('\n', "<br>");
        tags.into_iter()
            .filter(|(_, is_on)| *is_on)
            .fold(text, |text, (tag, _)| element(tag, &text))
    };
    phrases.iter().map(phrase).collect()
}

fn passage(passage: &MarkdownBlock) -> String {
    let html = match passage {
        MarkdownBlock::Heading(words) => element("h3", &phrases(words)),
        MarkdownBlock::Paragraph(words) => element("p", &phrases(words)),
        MarkdownBlock::Code(code) => element("pre", &escape(code)),
        MarkdownBlock::List { start, items } => {
            let items: String = items.iter().map(|item| element("li", &passages(item))).collect();
            start.map_or_else(
                || element("ul", &items),
                |start| format!("<ol start=\"{start}\">{items}</ol>"),
            )
        }
        MarkdownBlock::Quotation(inside) => element("blockquote", &passages(inside)),
        MarkdownBlock::Table(rows) => {
            let row = |(index, row): (usize, &Vec<Vec<Phrase>>)| {
                let cell = |cell: &Vec<Phrase>| {
                    element(if index == 0 { "th" } else { "td" }, &phrases(cell))
                };
                element("tr", &row.iter().map(cell).collect::<String>())
            };
            element("table", &rows.iter().enumerate().map(row).collect::<String>())
        }
        MarkdownBlock::Rule => "<hr>".into(),
    };
    html + "\n"
}
