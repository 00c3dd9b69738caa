//! A division as a student writes it: only the rows in which the generator goes in.

use crate::answer::AnswerType;
use crate::engine::End;
use crate::figures::paper::{Query, WrittenLine, WrittenWork};
use crate::limits;
use crate::maths::replay::crc::CrcMethod;
use crate::notation::Bits;
use crate::trace::Role;

const XOR_RULE: &str = "Put the generator under the first 1 of what is left, and XOR each column \
                        by itself: equal bits give 0, different bits give 1.";
const REMAINDER_RULE: &str = "The remainder is what is left when every bit has come down, with as \
                              many bits as the generator's degree.";

/// `slip` is the index of a column in which one bit is written wrongly.
pub(super) fn division(
    generator: &Bits,
    input: &Bits,
    end: End,
    method: CrcMethod,
    slip: Option<usize>,
) -> WrittenWork {
    let (written, divisor) = method.operands(input, generator);
    let dividend = written.flipped(slip.unwrap_or(usize::MAX));
    let degree = divisor.len() - 1;
    // What each stage leaves is the start of the next one's window.
    let mut left = Vec::new();
    let mut xors = Vec::new();
    let division = method.rules.divide(&dividend, &divisor, |window, goes_in| {
        xors.extend(goes_in.then_some(left.len()));
        left.push(Bits::from(&window[..window.len() - 1]));
    });
    left.push(division.remainder.clone());

    let rule = match end {
        End::Sender => "The sender appends as many zeros as the generator's degree.",
        End::Receiver => "The receiver divides the word as it arrived.",
    };
    let query = Query::new(
        "What did you divide, with any zeros that you appended?",
        rule,
        AnswerType::Value,
        &written,
    );
    let mut lines = vec![WrittenLine::new("dividend", 0, &written, Role::Data).asking(query)];
    for (index, &stage) in xors.iter().enumerate() {
        let result = &left[stage + 1];
        let result = result.fitted(result.trimmed().len().max(degree));
        let end = stage + degree + 1;
        let reach = xors.get(index + 1).map_or(dividend.len(), |next| next + degree + 1);
        let question = format!(
            "What is left after your XOR number {}? Count only those with the generator.",
            index + 1
        );
        // People bring down one bit, or enough for the next XOR, or in a short sum all of them.
        let all = if dividend.len() <= limits::REPLAYED_BITS { dividend.len() } else { reach };
        let query = Query {
            values: [end, dividend.len().min(end + 1), reach, all]
                .map(|reach| result.then(&dividend[end..reach]).to_string())
                .into(),
            places: index.checked_sub(1).map_or(0, |before| xors[before])..reach,
            ..Query::new(question, XOR_RULE, AnswerType::Value, &result)
        };
        let row = WrittenLine::ending(
            format!("XOR {}", index + 1),
            reach,
            result.then(&dividend[end..reach]),
            Role::Plain,
        );
        lines.extend([
            WrittenLine::new("", stage, &divisor, Role::Generator),
            row.under_rule().asking(query),
        ]);
    }

    let mut crc = method.work(input, generator);
    if slip.is_some() {
        crc.codeword = input.then(&division.remainder);
        crc.remainder = division.remainder;
    }
    let query = Query {
        places: xors.last().copied().unwrap_or(0)..usize::MAX,
        ..Query::new(
            "What is your remainder?",
            REMAINDER_RULE,
            AnswerType::Bits(degree),
            &crc.remainder,
        )
    };
    lines.push(
        WrittenLine::ending("remainder", dividend.len(), &crc.remainder, Role::Check).asking(query),
    );
    if end == End::Sender {
        let rule = "The codeword is the data, followed by the remainder.";
        let query = Query::new(
            "What is your codeword?",
            rule,
            AnswerType::Bits(written.len()),
            &crc.codeword,
        );
        lines.push(WrittenLine::new("codeword", 0, &crc.codeword, Role::Result).asking(query));
    }
    WrittenWork { lines }
}
