//! One page with the class's charts, and then each student's feedback.

use std::io::{self, Write};

use quick_xml::escape::escape;

use super::Marks;
use crate::class::{CommonMistake, Credit, MarkedPart, MarkedSubmission};
use crate::notation::{Keyword, figure, printable, raised};
use crate::print::{document, html};

const STYLE: &str = include_str!("marks.css");
/// Bars in the chart of totals.
const MOST_BANDS: f64 = 11.0;

fn text(plain: &str) -> String {
    escape(printable(plain)).into_owned()
}

pub(super) fn write(marks: &Marks<'_>, out: &mut dyn Write) -> io::Result<()> {
    html::begin(&format!("{}: marks", marks.pack.title), STYLE, out)?;
    writeln!(out, "<p>{}</p>", marks.headline())?;
    totals(marks, out)?;
    parts(marks, out)?;
    marks.mistakes().try_for_each(|(heading, list)| mistakes(heading, list, out))?;
    students(marks, out)?;
    writeln!(out, "<h2>Feedback</h2>")?;
    (0..)
        .zip(marks.submissions)
        .try_for_each(|(index, marked)| feedback(marks, index, marked, out))?;
    writeln!(out, "</main>\n</body>\n</html>")
}

fn totals(marks: &Marks<'_>, out: &mut dyn Write) -> io::Result<()> {
    let most = marks.columns.most_marks();
    let band = ((most.floor() + 1.0) / MOST_BANDS).ceil();
    let band_of = |total: f64| ((total + 1e-6) / band) as usize;
    let mut counts = vec![0_usize; band_of(most) + 1];
    marks.summary.totals.iter().for_each(|&total| counts[band_of(total.min(most))] += 1);
    let tallest = counts.iter().copied().max().unwrap_or(0).max(1) as f64;
    writeln!(out, "<h2>Marks</h2>\n<div class=\"totals\">")?;
    for (index, count) in counts.into_iter().enumerate() {
        let height = 8.0 * count as f64 / tallest;
        let from = figure(index as f64 * band);
        writeln!(
            out,
            "<div>{count}<i style=\"height:{height:.2}rem\"></i><span>{from}</span></div>"
        )?;
    }
    writeln!(
        out,
        "</div>\n<p class=\"label\">Students with at least that many marks, and fewer than the next.</p>"
    )
}

fn parts(marks: &Marks<'_>, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "<h2>Each part</h2>\n<p class=\"legend\">")?;
    Credit::ALL
        .iter()
        .try_for_each(|it| write!(out, "<span><i class=\"is-{0}\"></i> {0}</span> ", it.name()))?;
    writeln!(out, "</p>\n<table class=\"shares\">")?;
    for (column, tally) in marks.columns.all.iter().zip(&marks.summary.tallies) {
        let share = 100.0 * tally.share_right();
        write!(
            out,
            "<tr><th>{}</th><td>{share:.0}% right</td><td><div class=\"bar\">",
            text(&column.heading())
        )?;
        for &credit in Credit::ALL.iter().filter(|&&credit| tally.count(credit) > 0) {
            let name = credit.name();
            let count = tally.count(credit);
            write!(
                out,
                "<i class=\"is-{name}\" style=\"flex:{count}\" title=\"{count} {name}\">{count}</i>"
            )?;
        }
        writeln!(out, "</div></td></tr>")?;
    }
    writeln!(out, "</table>")
}

fn mistakes(heading: &str, list: &[CommonMistake], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<h2>{heading}</h2>")?;
    let most = list.iter().map(|it| it.times).max().unwrap_or(1);
    for it in list {
        let name = text(it.kind.mistake_name(it.id));
        let width = 100.0 * it.times as f64 / most as f64;
        writeln!(
            out,
            "<div class=\"mistake\">{}: {name}<div class=\"bar\"><i class=\"is-wrong\" \
             style=\"width:{width:.1}%\">{}</i></div><code>{}</code></div>",
            it.kind.title,
            it.times,
            text(&it.command)
        )?;
    }
    Ok(())
}

fn students(marks: &Marks<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "<h2>Students</h2>\n<table>\n<tr><th>Student</th><th>Marks</th><th>Notes</th></tr>"
    )?;
    for (index, marked) in marks.submissions.iter().enumerate() {
        let notes: Vec<String> = marks.notes(marked).iter().map(|note| text(note)).collect();
        let name = text(&marked.name());
        let total = figure(marked.marks());
        writeln!(
            out,
            "<tr><td><a href=\"#s{index}\">{name}</a></td><td>{total}</td><td>{}</td></tr>",
            notes.join("<br>")
        )?;
    }
    writeln!(out, "</table>")
}

fn feedback(
    marks: &Marks<'_>,
    index: usize,
    marked: &MarkedSubmission,
    out: &mut dyn Write,
) -> io::Result<()> {
    let total = figure(marked.marks());
    let most = figure(marks.columns.most_marks());
    writeln!(
        out,
        "<section class=\"script\" id=\"s{index}\">\n<h3>{}: {total} out of {most}</h3>",
        text(&marked.name())
    )?;
    let mut parts = marked.parts.iter();
    for columns in marks.columns.by_entry() {
        let entry = columns[0].entry;
        let givens = marked.problem(entry).map(|it| document::givens(&it.statement().as_set()));
        let givens =
            givens.into_iter().flatten().map(|(name, value)| format!("{name} {}", raised(&value)));
        let givens = text(&givens.collect::<Vec<_>>().join("; "));
        writeln!(out, "<h4>{} <span class=\"label\">{givens}</span></h4>", text(entry.title()))?;
        for (column, part) in columns.iter().zip(parts.by_ref()) {
            let name = column.name.replace('_', " ");
            let given = text(&part.given);
            let credit = part.credit.name();
            let earned =
                format!("{} of {}", figure(part.marks), figure(entry.marks_for_each_part()));
            writeln!(
                out,
                "<p class=\"part\"><b class=\"is-{credit}\">{credit}, {earned}</b> {name} <code>{given}</code>\n{}</p>",
                remark(part)
            )?;
        }
    }
    writeln!(out, "</section>")
}

fn remark(part: &MarkedPart) -> String {
    let right = Some(&part.right).filter(|right| !right.is_empty() && part.credit != Credit::Right);
    let right = right.map(|right| format!("The answer is <code>{}</code>.", text(right)));
    match part.credit {
        Credit::Review => format!("Set aside: {}.", text(part.feedback.trim_end_matches('.'))),
        _ => {
            format!("{} {}", text(&raised(&part.feedback)), right.unwrap_or_default()).trim().into()
        }
    }
}
