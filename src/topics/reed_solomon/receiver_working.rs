//! The receiver's working: the syndromes, how many errors there are, where, and what they are.

use super::equations::{MOST_UNKNOWNS, eliminate, how_solved, unknowns, write_equations};
use super::problem::spaced;
use super::table::{SymbolTable, introduce};
use crate::maths::galois::Symbol;
use crate::maths::reed_solomon::{Decoding, Guess, ReedSolomon};
use crate::maths::verdict::Verdict;
use crate::notation::{abridge, count, join};
use crate::trace::{Role, TraceBuilder};

const VERDICT_RULE: &str =
    "It is ok if every syndrome is 0, and corrected if a repair makes them so.";

/// Writes the steps of a Reed-Solomon receiver.
struct DecoderWorking<'a> {
    code: &'a ReedSolomon,
    word: &'a [Symbol],
    /// What the channel is known to have done to each symbol.
    damage: &'a [Symbol],
    decoding: &'a Decoding,
}

pub(super) fn draw(
    code: &ReedSolomon,
    word: &[Symbol],
    damage: &[Symbol],
    decoding: &Decoding,
    builder: &mut TraceBuilder,
) {
    let receiver = DecoderWorking { code, word, damage, decoding };
    let field = &code.field;
    // After a channel, the sender has introduced it.
    if damage.iter().all(|&it| it == 0) {
        introduce(field, builder);
    }
    receiver.syndromes(&mut SymbolTable::start("Syndromes", field, builder));
    // With many errors, the guesses between the first few and the last say nothing new.
    for guess in decoding
        .guesses
        .iter()
        .filter(|it| it.errors <= MOST_UNKNOWNS || it.errors == decoding.guesses.len())
    {
        receiver.guess(
            guess,
            &mut SymbolTable::start(&format!("{}?", count(guess.errors, "error")), field, builder),
        );
    }
    if let Some(locator) = &decoding.locator {
        receiver.places(locator, &mut SymbolTable::start("Where?", field, builder));
    }
    if decoding.verdict == Verdict::Corrected {
        receiver.values(&mut SymbolTable::start("By how much?", field, builder));
    }
    receiver.result(&mut SymbolTable::start("Receiver", field, builder));
}

impl DecoderWorking<'_> {
    fn write_word(&self, row: usize, table: &mut SymbolTable<'_>) {
        table.builder.label(row, "received");
        for (index, (&symbol, &damage)) in self.word.iter().zip(self.damage).enumerate() {
            let role =
                if index + self.code.check < self.word.len() { Role::Data } else { Role::Check };
            table.write(row, index, &[symbol], role.unless_flipped(damage != 0));
        }
    }

    fn syndromes(&self, table: &mut SymbolTable<'_>) {
        let top = table.top;
        table.builder.pin(top + 1);
        self.write_word(top, table);
        for (index, root) in self.code.roots().enumerate() {
            let row = top + 2 + index;
            let running = self.code.field.horner(self.word, root);
            table.builder.label(row, format!("at {root}"));
            let asked = (
                "What are the running values at this root?",
                "Copy the first symbol. For each next one, multiply the value so far by the root, and XOR the symbol in.",
            );
            let place = table.ask(asked, (row, 0), &running, Role::Plain);
            let syndrome = self.decoding.syndromes[index];
            table.builder.note(
                row,
                format!("S{} = {syndrome}", index + 1),
                Role::of_test(syndrome == 0),
            );
            // A zero would show nothing of the multiplying.
            let at = running[..running.len() - 1].iter().position(|&it| it > 1).unwrap_or(0);
            let opening = if index == 0 {
                "A codeword is 0 at each root of the generator, so try them. "
            } else {
                ""
            };
            let caption = format!(
                "{opening}From the left, multiply by the root {root} and XOR the next symbol in, as in {} x {root} + {} = {}. The last value is the syndrome.",
                running[at],
                self.word[at + 1],
                running[at + 1]
            );
            table.say(place, [top], caption);
        }
    }

    fn guess(&self, Guess { errors, solution, broken }: &Guess, table: &mut SymbolTable<'_>) {
        let top = table.top;
        let syndromes = &self.decoding.syndromes;
        table.builder.label(top, "syndromes");
        let place = table.write(top, 0, syndromes, Role::Result);
        let equations = ReedSolomon::locator_equations(syndromes, *errors);
        let end = write_equations(&equations, 'L', top + 2, table);
        let law = match errors {
            1 => "Each syndrome is then the one before it times the same number, L1, which is that symbol's label.".into(),
            _ => format!(
                "Each syndrome is then L1 times the one before it, plus L2 times the one before that{}.",
                if *errors > 2 { ", and so on" } else { "" }
            ),
        };
        table.say(
            place,
            top..end,
            format!(
                "Suppose that {} wrong. {law}",
                if *errors == 1 { "one symbol is".into() } else { format!("{errors} symbols are") }
            ),
        );
        let end = eliminate(&equations, 'L', end, table);
        table.builder.label(end + 1, unknowns('L', *errors));
        let first = if *errors == 1 {
            "The first equation".into()
        } else {
            format!("The first {errors} equations")
        };
        let Some(solution) = solution else {
            let place = table.builder.write(end + 1, 1, "no single solution", Role::Bad);
            return table.say(
                place,
                top..end,
                format!("{first} cannot settle the unknowns, so this guess is wrong."),
            );
        };
        let asked = (
            "What are the unknowns, in order?",
            "Use as many equations as there are unknowns, from the top. Scale one and XOR it into another to lose an unknown. To divide, subtract exponents.",
        );
        let place = table.ask(asked, (end + 1, 0), solution, Role::Result);
        let check = match broken {
            Some(index) => format!("Equation {} then fails, so this guess is wrong.", index + 1),
            None if 2 * errors < syndromes.len() => {
                "The others then hold too, so the guess fits.".into()
            }
            None => "No equation is left to test that with, so go on and see.".into(),
        };
        table.builder.note(
            end + 1,
            if broken.is_some() { "does not fit" } else { "fits" },
            Role::of_test(broken.is_none()),
        );
        let how = how_solved(&equations, 'L', table);
        let verb = if *errors == 1 { "gives" } else { "give" };
        table.say(
            place,
            top..end,
            format!("{how}{first} {verb} {}. {check}", abridge(spaced(solution))),
        );
    }

    fn places(&self, locator: &[Symbol], table: &mut SymbolTable<'_>) {
        let top = table.top;
        let code = self.code;
        let length = self.word.len();
        table.builder.label(top, "locator");
        let place = table.write(top, 0, locator, Role::Generator);
        let labels: Vec<Symbol> = (0..length).map(|index| code.label(index, length)).collect();
        table.builder.label(top + 2, "position");
        table.write(top + 2, 0, &Vec::from_iter((1..=length).map(|it| it as Symbol)), Role::Plain);
        table.builder.label(top + 3, "label");
        table.write(top + 3, 0, &labels, Role::Data);
        let caption = "A 1 and then the Ls are the coefficients of the locator. Each position has a label: a^0 at the right, then a^1, and so on leftward.";
        table.say(place, top..top + 4, caption);
        let values: Vec<Symbol> =
            labels.iter().map(|&label| code.field.value_at(locator, label)).collect();
        table.builder.label(top + 4, "locator there");
        let asked = (
            "What is the locator's value at each label?",
            "Work it out as for a syndrome, with the label for the root.",
        );
        let place = table.ask(asked, (top + 4, 0), &values, Role::Plain);
        let roots: Vec<usize> = (0..length).filter(|&index| values[index] == 0).collect();
        roots.iter().for_each(|&index| _ = table.write(top + 4, index, &[0], Role::Bad));
        let example = match locator {
            [_, only] => format!(": {} + {only} = {}", labels[0], values[0]),
            _ => String::new(),
        };
        let caption = if roots.len() + 1 == locator.len() {
            format!(
                "Put each label into the locator, as for a syndrome{example}. It is 0 at the label of each wrong symbol, and so at position {}.",
                join(roots.iter().map(|it| it + 1), "and")
            )
        } else {
            format!(
                "The locator should be 0 at {}, but is at {}. So more symbols are wrong than the code can find.",
                count(locator.len() - 1, "label"),
                roots.len()
            )
        };
        table.say(place, top..top + 4, caption);
    }

    fn values(&self, table: &mut SymbolTable<'_>) {
        let top = table.top;
        let length = self.word.len();
        let (indexes, values): (Vec<usize>, Vec<Symbol>) =
            self.decoding.errors.iter().copied().unzip();
        table.builder.label(top, "their labels");
        let labels = Vec::from_iter(indexes.iter().map(|&it| self.code.label(it, length)));
        let place = table.write(top, 0, &labels, Role::Data);
        let equations = self.code.value_equations(&self.decoding.syndromes, &indexes, length);
        let end = write_equations(&equations, 'E', top + 2, table);
        let caption = format!(
            "The syndrome at the root a^k is the sum of each error E times its label to the power k. Write that out from k = {}.",
            self.code.first_root
        );
        table.say(place, top..end, caption);
        let end = eliminate(&equations, 'E', end, table);
        table.builder.label(end + 1, unknowns('E', values.len()));
        let asked = (
            "What are the errors, from the left?",
            "Solve the equations as before. To divide, subtract exponents.",
        );
        let place = table.ask(asked, (end + 1, 0), &values, Role::Flipped);
        let how = how_solved(&equations, 'E', table);
        let caption = format!("{how}Each E is what the noise XORed into its symbol.");
        table.say(place, top..end, caption);
    }

    fn result(&self, table: &mut SymbolTable<'_>) {
        let (top, Decoding { errors, word, verdict, .. }) = (table.top, self.decoding);
        self.write_word(top, table);
        if *verdict == Verdict::Corrected {
            table.builder.label(top + 1, "errors");
            errors.iter().for_each(|&(index, error)| {
                _ = table.write(top + 1, index, &[error], Role::Flipped)
            });
            table.builder.rule(top + 2, 1..table.column(word.len()));
            table.builder.label(top + 3, "repaired");
            let place = table.ask(
                ("What is the repaired word?", "XOR each error into its symbol."),
                (top + 3, 0),
                word,
                Role::Result,
            );
            table.say(
                place,
                top..top + 3,
                "XOR each error out. The syndromes of this word are all 0, so it is a codeword.",
            );
        }
        let row = top + if errors.is_empty() { 2 } else { 5 };
        let place = verdict.ask_correcting(table.builder, row, 1, VERDICT_RULE);
        let most = count(self.code.check / 2, "symbol");
        let caption = match verdict {
            Verdict::Ok => {
                "Every syndrome is 0, so this is a codeword. Its data is all but the check symbols."
                    .into()
            }
            Verdict::Corrected => format!(
                "The data is all but the check symbols. This is right as long as no more than {most} went wrong."
            ),
            _ => format!(
                "No codeword is within {most} of this word, so nothing is changed. The receiver knows that it is damaged."
            ),
        };
        table.say(place, top..row, caption);
    }
}
