//! Works out the value of some tokens by recursive descent, with one method for each rule:
//!
//! ```text
//! sum      = product { ("+" | "-") product }
//! product  = signed { ["*" | "/"] signed }      without a sign, only before a bracket or 10^n
//! signed   = ["+" | "-"] measured
//! measured = power [e] [unit]
//! power    = atom ["^" exponent]
//! exponent = ["+" | "-"] power
//! atom     = number ["e" exponent] | "(" sum ")" | \frac atom atom | e | c
//! ```

use super::tokenizer::Token;
use super::{ExpressionError, Measure, NumberStyle, unit};
use crate::notation::{from_float, whole};

/// The value of a part of an expression, or why it has none.
type Evaluated = Result<Measure, ExpressionError>;

pub(super) fn evaluate(tokens: &[Token], style: NumberStyle) -> Evaluated {
    let mut parser = Parser { rest: tokens, style };
    let value = parser.sum()?;
    if parser.rest.is_empty() { Ok(value) } else { Err(ExpressionError::Syntax) }
}

/// Evaluates tokens by recursive descent, with the usual precedence.
struct Parser<'a> {
    rest: &'a [Token],
    style: NumberStyle,
}

impl Parser<'_> {
    fn sum(&mut self) -> Evaluated {
        let mut total = self.product()?;
        loop {
            if self.take(&Token::Plus) {
                total = total.plus(self.product()?)?;
            } else if self.take(&Token::Minus) {
                total = total.plus(self.product()?.negated())?;
            } else {
                return Ok(total);
            }
        }
    }

    fn product(&mut self) -> Evaluated {
        let mut product = self.signed(Self::measured)?;
        loop {
            if self.take(&Token::Divide) {
                product = product.over(&self.signed(Self::measured)?)?;
            } else if self.take(&Token::Times) || self.is_at_implied_factor() {
                product = product.times(&self.signed(Self::measured)?)?;
            } else {
                return Ok(product);
            }
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Evaluated) -> Evaluated {
        if self.take(&Token::Minus) {
            return Ok(operand(self)?.negated());
        }
        self.take(&Token::Plus);
        operand(self)
    }

    fn measured(&mut self) -> Evaluated {
        let mut value = self.power()?;
        if self.style.powers_of_ten_bind_tightly
            && let [Token::Times, after @ ..] = self.rest
            && starts_power_of_ten(after)
        {
            self.rest = after;
            value = value.times(&self.power()?)?;
        }
        match self.rest {
            [Token::Euler, Token::Caret, ..] => return Err(ExpressionError::AmbiguousE),
            [Token::Euler, ..] => value = value.times(&self.atom()?)?,
            _ => {}
        }
        if let [Token::Word(word), after @ ..] = self.rest {
            self.rest = after;
            value = value.times(&unit::named(word, self.style.kilo)?)?;
        }
        Ok(value)
    }

    fn power(&mut self) -> Evaluated {
        let base = self.atom()?;
        if self.take(&Token::Caret) { base.raised(&self.signed(Self::power)?) } else { Ok(base) }
    }

    fn atom(&mut self) -> Evaluated {
        let (token, after) = self.rest.split_first().ok_or(ExpressionError::Syntax)?;
        self.rest = after;
        match token {
            Token::Number(numeral) => {
                let value = numeral.value(self.style.separators).ok_or(ExpressionError::Syntax)?;
                let value = Measure::number(value);
                if !self.take(&Token::TimesTenTo) {
                    return Ok(value);
                }
                value.times(&Measure::number(whole(10)).raised(&self.signed(Self::atom)?)?)
            }
            Token::Open => {
                let inside = self.sum()?;
                if self.take(&Token::Close) { Ok(inside) } else { Err(ExpressionError::Syntax) }
            }
            Token::Fraction => self.atom()?.over(&self.atom()?),
            Token::Euler => Ok(Measure::number(from_float(std::f64::consts::E))),
            Token::Word(word) if word == unit::SPEED_OF_LIGHT => unit::named(word, self.style.kilo),
            _ => Err(ExpressionError::Syntax),
        }
    }

    /// Any other number straight after a value is more likely a slip than a factor.
    fn is_at_implied_factor(&self) -> bool {
        self.rest.first() == Some(&Token::Open) || starts_power_of_ten(self.rest)
    }

    fn take(&mut self, wanted: &Token) -> bool {
        match self.rest {
            [next, after @ ..] if next == wanted => {
                self.rest = after;
                true
            }
            _ => false,
        }
    }
}

fn starts_power_of_ten(tokens: &[Token]) -> bool {
    matches!(tokens, [Token::Number(base), Token::Caret, ..] if base.as_str() == "10")
}
