//! Adding words of a fixed size in columns, and what happens to the carry out of the top.

use std::ops::Range;

use crate::maths::addition::{Carry, Wrap};
use crate::notation::{Base, Bits, all_ones, count};
use crate::trace::{Board, Method, Region, Role, Stroke};

/// How a column of words is added.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Adder {
    pub(crate) bits: usize,
    pub(crate) base: Base,
    pub(crate) wrap: Wrap,
    pub(crate) wraps_each_time: bool,
}

/// A word to add, and what to call it.
#[derive(Debug, Clone)]
pub(crate) struct Addend {
    pub(crate) value: u128,
    pub(crate) name: String,
    pub(crate) role: Role,
}

/// An [`Adder`] at work on one sheet.
#[derive(Debug)]
pub(crate) struct Column {
    adder: Adder,
    /// The column just after the last digit.
    right: usize,
    /// The same for the binary that stands beside short hex and decimal words.
    binary_right: Option<usize>,
    /// The last row written.
    pub(crate) row: usize,
}

/// Wider words leave no room for their binary beside them.
const WIDEST_WITH_BINARY: usize = 16;

impl Adder {
    /// Starts a column at `row`, wide enough for the sum of `addends`.
    pub(crate) fn column(self, addends: &[Addend], row: usize) -> Column {
        let largest = if self.wraps_each_time {
            2 * all_ones(self.bits)
        } else {
            addends.len().max(2) as u128 * all_ones(self.bits)
        };
        let right = self.spell(largest).len() + 2;
        let has_binary = self.base != Base::Binary && self.bits <= WIDEST_WITH_BINARY;
        Column {
            adder: self,
            right,
            binary_right: has_binary.then(|| right + 3 + self.nibbles(largest).len()),
            row,
        }
    }

    pub(crate) fn write(self, value: u128) -> String {
        self.base.write(value, self.bits)
    }

    /// Whether a carry out of the word is whole digits, which can stand apart from the rest.
    fn splits(self) -> bool {
        self.base == Base::Binary || (self.base == Base::Hex && self.bits.is_multiple_of(4))
    }

    /// A value with a space between any carry and the word.
    fn spell(self, value: u128) -> String {
        match value >> self.bits {
            carry if carry > 0 && self.splits() => {
                format!("{} {}", self.base.write(carry, 0), self.write(value & all_ones(self.bits)))
            }
            _ => self.write(value),
        }
    }

    /// Binary in groups of four, with any carry apart.
    fn nibbles(self, value: u128) -> String {
        let word = Bits::from_value(value, self.bits);
        let mut groups: Vec<String> =
            word.rchunks(4).map(|group| Bits::from(group).to_string()).collect();
        groups.extend((value >> self.bits > 0).then(|| format!("{:b}", value >> self.bits)));
        groups.reverse();
        groups.join(" ")
    }

    /// The carry into each column of `a + b`, spaced like the sum.
    fn carries(self, a: u128, b: u128) -> String {
        let radix = u128::from(self.base.radix());
        let (mut place, mut marks) = (1, Vec::new());
        for character in self.spell(a + b).chars().rev() {
            let is_digit = character != ' ';
            marks.push(if is_digit && a % place + b % place >= place && place > 1 {
                '1'
            } else {
                ' '
            });
            place *= if is_digit { radix } else { 1 };
        }
        marks.iter().rev().collect()
    }
}

impl Column {
    /// Adds up the words, one step at a time, and returns a sum that fits in a word.
    pub(crate) fn add_up(&mut self, addends: &[Addend], board: &mut Board) -> u128 {
        let Some((first, rest)) = addends.split_first() else { return 0 };
        let mut sum = first.clone();
        for addend in rest {
            let mut value = self.add(&sum, addend, board);
            if self.adder.wraps_each_time {
                value = self.wrap(value, board);
            }
            sum = Addend { value, name: "sum so far".into(), role: Role::Plain };
        }
        self.wrap(sum.value, board)
    }

    /// XORs the words, one step at a time.
    pub(crate) fn xor_up(&mut self, addends: &[Addend], board: &mut Board) -> u128 {
        let Some((first, rest)) = addends.split_first() else { return 0 };
        let mut upper = first.clone();
        let shift = "XOR ".len().saturating_sub(self.left());
        (self.right, self.binary_right) =
            (self.right + shift, self.binary_right.map(|at| at + shift));
        for lower in rest {
            let (adder, value) = (self.adder, upper.value ^ lower.value);
            self.stack(&upper, lower, "XOR", board);
            let question = Ask {
                name: "",
                text: "What is the XOR of the two rows?",
                rule: "In binary, equal bits give 0 and different bits give 1. Nothing is carried.",
                method: match adder.base {
                    Base::Binary => Method::Xor,
                    base => Method::number(base),
                },
            };
            let place = self.ask(question, value, Role::Plain, board);
            let [a, b, result] = [upper.value, lower.value, value].map(|word| adder.write(word));
            let caption = format!("XOR {} in, bit by bit: {a} XOR {b} = {result}.", lower.name);
            self.say(place, 4, caption, board);
            upper = Addend { value, name: "XOR so far".into(), role: Role::Plain };
        }
        upper.value
    }

    /// Writes a named value on the next row but `gap`.
    pub(crate) fn line(
        &mut self,
        gap: usize,
        value: u128,
        name: &str,
        role: Role,
        board: &mut Board,
    ) -> Region {
        self.row += 1 + gap;
        board.note(self.row, name, Role::Label);
        self.put(value, role, board)
    }

    /// Like [`Column::line`], but asks for the value first.
    pub(crate) fn ask(
        &mut self,
        question: Ask,
        value: u128,
        role: Role,
        board: &mut Board,
    ) -> Region {
        self.row += 1;
        if !question.name.is_empty() {
            board.note(self.row, question.name, Role::Label);
        }
        board.ask(question.text, question.rule, question.method, |board| {
            self.put(value, role, board)
        })
    }

    /// The columns of the sum itself, without the binary beside it.
    pub(crate) fn columns(&self) -> Range<usize> {
        0..self.right
    }

    /// Where a word starts.
    pub(crate) fn left(&self) -> usize {
        self.right - self.adder.write(all_ones(self.adder.bits)).len()
    }

    /// Completes a step about the last `rows` rows.
    pub(crate) fn say(&self, place: Region, rows: usize, caption: String, board: &mut Board) {
        board.within(self.columns());
        board.say(place, self.row + 1 - rows..=self.row, caption);
    }

    fn put(&self, value: u128, role: Role, board: &mut Board) -> Region {
        let write =
            |board: &mut Board, right: usize, text: String, carry_digits: usize, role: Role| {
                let roles =
                    (0..).map(|index| if index < carry_digits { Role::Carry } else { role });
                board.write_each(self.row, right - text.len(), text.chars().zip(roles))
            };
        let carry = value >> self.adder.bits;
        let carry_digits = |text: &str| if carry > 0 { text.find(' ').unwrap_or(0) } else { 0 };
        if let Some(right) = self.binary_right {
            let text = self.adder.nibbles(value);
            let digits = carry_digits(&text);
            write(board, right, text, digits, Role::Label);
        }
        let text = self.adder.spell(value);
        let digits = carry_digits(&text);
        write(board, self.right, text, digits, role)
    }

    fn underline(&mut self, board: &mut Board) {
        self.row += 1;
        board.rule(self.row, self.columns());
    }

    /// Writes two words over a line.
    fn stack(&mut self, upper: &Addend, lower: &Addend, sign: &str, board: &mut Board) {
        self.line(2, upper.value, &upper.name, upper.role, board);
        self.line(0, lower.value, &lower.name, lower.role, board);
        board.write(self.row, 0, sign, Role::Rule);
        self.underline(board);
    }

    fn add(&mut self, upper: &Addend, lower: &Addend, board: &mut Board) -> u128 {
        let (adder, total) = (self.adder, upper.value + lower.value);
        self.stack(upper, lower, "+", board);
        let carries_row = self.row - 3;
        let question = Ask {
            name: "",
            text: "What is the plain sum of the two rows? Leave any carry standing at the left.",
            rule: match adder.base {
                Base::Binary => {
                    "Add from the right. 1 + 1 is 0 and carries 1; 1 + 1 + 1 is 1 and carries 1."
                }
                Base::Hex => {
                    "Add from the right, with A to F as 10 to 15. When a column reaches 16, take \
                     16 off and carry 1."
                }
                Base::Decimal => "Add from the right, as in school.",
            },
            method: Method::Sum(adder.base),
        };
        let place = self.ask(question, total, Role::Plain, board);
        let carries = adder.carries(upper.value, lower.value);
        if carries.contains('1') {
            board.write_right(carries_row, self.right, carries, Role::Carry);
            board.note(carries_row, "carries", Role::Label);
        }
        let ending = match (total > all_ones(adder.bits), adder.wraps_each_time) {
            (false, _) => format!("That fits in {}.", count(adder.bits, "bit")),
            (true, true) => {
                format!("That needs {} bits, and a word has only {}.", adder.bits + 1, adder.bits)
            }
            (true, false) => {
                format!("What does not fit in {} waits until the end.", count(adder.bits, "bit"))
            }
        };
        let (a, b) = (adder.write(upper.value), adder.write(lower.value));
        let caption = format!("Add {}: {a} + {b} = {}. {ending}", lower.name, adder.write(total));
        self.say(place, 4, caption, board);
        total
    }

    fn wrap(&mut self, mut total: u128, board: &mut Board) -> u128 {
        let mut again = false;
        while total > all_ones(self.adder.bits) {
            total = match self.adder.wrap {
                Wrap::EndAround => self.fold(total, again, board),
                Wrap::Drop => self.drop_carry(total, board),
            };
            again = true;
        }
        total
    }

    fn drop_carry(&mut self, total: u128, board: &mut Board) -> u128 {
        let (adder, kept) = (self.adder, Wrap::Drop.once(total, self.adder.bits));
        let question = Ask {
            name: "carry dropped",
            text: "What is left when the carry is dropped?",
            rule: "Keep only as many bits, at the right, as a word has.",
            method: Method::number(adder.base),
        };
        let place = self.ask(question, kept, Role::Plain, board);
        let caption = format!(
            "This sum is modulo 2^{0}, so whatever does not fit in the word is dropped: {1} \
             becomes {2}.",
            adder.bits,
            adder.write(total),
            adder.write(kept)
        );
        self.say(place, 2, caption, board);
        kept
    }

    /// Two steps: the carry travels round, then it is added.
    fn fold(&mut self, total: u128, again: bool, board: &mut Board) -> u128 {
        let adder = self.adder;
        let (carry, low) = (total >> adder.bits, total & all_ones(adder.bits));
        let (carry_text, start) =
            (adder.base.write(carry, 0), self.right - adder.spell(total).len());
        self.row += 1;
        if adder.splits() {
            board.draw(self.row, start..self.right - carry_text.len(), Stroke::Elbow, Role::Carry);
        } else {
            board.write(self.row + 1, 0, '+', Role::Carry);
        }
        // The carry stays out of the row that the carry is added to.
        self.put(low, Role::Plain, board);
        self.row += 1;
        board.note(self.row, "end-around carry", Role::Label);
        let rule = "The carry is whatever stands to the left of the word's own bits.";
        let place = board.ask(
            "Which carry travels round to the right?",
            rule,
            Method::number(adder.base),
            |board| board.write_right(self.row, self.right, &carry_text, Role::Carry),
        );
        let opening =
            if again { "Adding the carry overflowed again, so fold once more. " } else { "" };
        let caption = format!(
            "{opening}{} is the word {} with a carry of {carry_text}. One's complement addition \
             never drops a carry: it travels round and is added at the right.",
            adder.write(total),
            adder.write(low)
        );
        self.say(place, 3, caption, board);

        self.underline(board);
        let question = Ask {
            name: "",
            text: "What is the sum, with the carry added at the right?",
            rule: "Add the carry to the last digit of the word, and carry on to the left as usual.",
            method: Method::Sum(adder.base),
        };
        let place = self.ask(question, low + carry, Role::Plain, board);
        self.say(
            place,
            4,
            format!(
                "Add the carry: {} + {carry_text} = {}.",
                adder.write(low),
                adder.write(low + carry)
            ),
            board,
        );
        low + carry
    }
}

/// A blank on a row of the column.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ask {
    /// The row's note, if it has one.
    pub(crate) name: &'static str,
    pub(crate) text: &'static str,
    pub(crate) rule: &'static str,
    pub(crate) method: Method,
}

impl Ask {
    /// The one's complement of the row above.
    pub(crate) fn complement(base: Base) -> Self {
        Self {
            name: "checksum",
            text: "What is the complement of the sum?",
            rule: "Flip every bit. In hex or decimal, subtract the sum from the word of all 1s.",
            method: Method::number(base),
        }
    }
}

impl Carry {
    pub(crate) fn convention(self, wrap: Wrap) -> String {
        let verb = if wrap == Wrap::Drop { "drop" } else { "fold" };
        format!("{verb} {}", if self == Self::Each { "each carry" } else { "carries at the end" })
    }
}
