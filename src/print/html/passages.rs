//! A note as HTML, for pages and for Moodle.

use quick_xml::escape::escape;

use crate::exercise::{Passage, Phrase};

pub(in crate::print) fn passages(passages: &[Passage]) -> String {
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

fn passage(passage: &Passage) -> String {
    let html = match passage {
        Passage::Heading(words) => element("h3", &phrases(words)),
        Passage::Paragraph(words) => element("p", &phrases(words)),
        Passage::Code(code) => element("pre", &escape(code)),
        Passage::List { start, items } => {
            let items: String = items.iter().map(|item| element("li", &passages(item))).collect();
            start.map_or_else(
                || element("ul", &items),
                |start| format!("<ol start=\"{start}\">{items}</ol>"),
            )
        }
        Passage::Quotation(inside) => element("blockquote", &passages(inside)),
        Passage::Table(rows) => {
            let row = |(index, row): (usize, &Vec<Vec<Phrase>>)| {
                let cell = |cell: &Vec<Phrase>| {
                    element(if index == 0 { "th" } else { "td" }, &phrases(cell))
                };
                element("tr", &row.iter().map(cell).collect::<String>())
            };
            element("table", &rows.iter().enumerate().map(row).collect::<String>())
        }
        Passage::Rule => "<hr>".into(),
    };
    html + "\n"
}
