//! Text to tokens, one at a time, through the grammar in `grammar.pest`.

use std::borrow::Cow;
use std::ops::Range;

use pest::Parser;
use pest::error::InputLocation;
use pest::iterators::Pair;

use super::tree::Timing;
use super::{Arithmetic, Op, Relation, SourceText};
use crate::error::Result;
use crate::text::quoted;
use crate::time::{Bound, Decimal, Interval, Unit};

#[derive(pest_derive::Parser)]
#[grammar = "formula/grammar.pest"]
struct Grammar;

/// The operators that are words, in any letter case.
pub const OPERATOR_WORDS: [(&str, Op); 23] = [
    ("not", Op::Not),
    ("and", Op::And),
    ("or", Op::Or),
    ("xor", Op::Xor),
    ("implies", Op::Implies),
    ("iff", Op::Iff),
    ("next", Op::Next),
    ("wX", Op::WeakNext),
    ("prev", Op::Previous),
    ("previous", Op::Previous),
    ("pre", Op::Previous),
    ("wY", Op::WeakPrevious),
    ("eventually", Op::Eventually),
    ("finally", Op::Eventually),
    ("always", Op::Always),
    ("globally", Op::Always),
    ("once", Op::Once),
    ("historically", Op::Historically),
    ("past_always", Op::Historically),
    ("until", Op::Until),
    ("release", Op::Release),
    ("since", Op::Since),
    ("trigger", Op::Trigger),
];

/// A number with its unit of time, if it has one.
pub type Quantity = (Decimal, Option<Unit>);

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Name(String),
    Number(Quantity),
    Text(String),
    Constant(bool),
    Logic(Op),
    Compare(Relation),
    Arithmetic(Arithmetic),
    /// `rise` is true and `fall` is false.
    Edge(bool),
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
    /// `let NAME =`
    Definition(String),
    /// `NAME:`
    Requirement(String),
    End,
}

/// The meaning of a symbol or reserved word.
fn reserved(text: &str) -> Option<Token> {
    let op = match text {
        "!" | "~" | "¬" => Op::Not,
        "&" | "&&" | "∧" => Op::And,
        "|" | "||" | "∨" => Op::Or,
        "^" | "⊕" => Op::Xor,
        "->" | "=>" | "→" => Op::Implies,
        "<->" | "<=>" | "↔" => Op::Iff,
        "X" | "○" => Op::Next,
        "Y" | "●" => Op::Previous,
        "Z" => Op::WeakPrevious,
        "F" | "<>" | "◇" | "◊" => Op::Eventually,
        "G" | "[]" | "□" => Op::Always,
        "O" | "⧫" => Op::Once,
        "H" | "■" => Op::Historically,
        "U" => Op::Until,
        "R" | "V" => Op::Release,
        "S" => Op::Since,
        "T" => Op::Trigger,
        "W" => Op::WeakUntil,
        "M" => Op::StrongRelease,
        "<" => return Some(Token::Compare(Relation::Less)),
        "<=" | "≤" => return Some(Token::Compare(Relation::AtMost)),
        ">" => return Some(Token::Compare(Relation::Greater)),
        ">=" | "≥" => return Some(Token::Compare(Relation::AtLeast)),
        "==" | "=" => return Some(Token::Compare(Relation::Equal)),
        "!=" | "≠" => return Some(Token::Compare(Relation::Unequal)),
        "+" => return Some(Token::Arithmetic(Arithmetic::Add)),
        "-" | "−" => return Some(Token::Arithmetic(Arithmetic::Subtract)),
        "*" => return Some(Token::Arithmetic(Arithmetic::Multiply)),
        "/" => return Some(Token::Arithmetic(Arithmetic::Divide)),
        "(" => return Some(Token::Open(')')),
        "{" => return Some(Token::Open('}')),
        ")" => return Some(Token::Close(')')),
        "}" => return Some(Token::Close('}')),
        _ if text == "⊤" || text.eq_ignore_ascii_case("true") => {
            return Some(Token::Constant(true));
        }
        _ if text == "⊥" || text.eq_ignore_ascii_case("false") => {
            return Some(Token::Constant(false));
        }
        _ => {
            OPERATOR_WORDS
                .iter()
                .find(|(word, _)| word.eq_ignore_ascii_case(text))?
                .1
        }
    };
    Some(Token::Logic(op))
}

/// Whether a word such as `GF` stands for one operator a letter.
fn is_operator_run(word: &str) -> bool {
    word.bytes().all(|letter| b"XFG".contains(&letter))
}

fn is_reserved(word: &str) -> bool {
    is_operator_run(word) || reserved(word).is_some()
}

/// A column's name as a formula must write it: in backticks unless it is a plain word.
pub fn spell_name(name: &str) -> Cow<'_, str> {
    let length = |rule, text| matched(rule, text).map_or(0, |pair| pair.as_str().len());
    let (word, tail) = name.split_at(length(Rule::word, name));
    if !is_reserved(word) && length(Rule::indices, tail) == tail.len() {
        name.into()
    } else {
        format!("`{}`", name.replace('`', "``")).into()
    }
}

fn matched(rule: Rule, text: &str) -> Option<Pair<'_, Rule>> {
    Grammar::parse(rule, text).ok()?.next()
}

fn name_of(pair: &Pair<'_, Rule>) -> String {
    let text = pair.as_str();
    if pair.as_rule() == Rule::backticked {
        text[1..text.len() - 1].replace("``", "`")
    } else {
        text.to_owned()
    }
}

fn unquote(text: &str) -> String {
    let mut chars = text.chars();
    chars.next();
    chars.next_back();
    let mut plain = String::new();
    while let Some(c) = chars.next() {
        let escaped = chars
            .clone()
            .next()
            .filter(|next| c == '\\' && "\\\"'".contains(*next));
        plain.push(escaped.and_then(|_| chars.next()).unwrap_or(c));
    }
    plain
}

pub struct Lexer<'a> {
    source: &'a SourceText,
    at: usize,
    /// The end of a run of operator letters, such as `GF`, that is being handed out one by one.
    run_end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a SourceText) -> Self {
        Self {
            source,
            at: 0,
            run_end: 0,
        }
    }

    fn peek(&self, rule: Rule) -> Option<Pair<'a, Rule>> {
        matched(rule, &self.source.text[self.at..])
    }

    fn take(&mut self, rule: Rule) -> Option<Pair<'a, Rule>> {
        self.peek(rule)
            .inspect(|pair| self.at += pair.as_str().len())
    }

    /// Takes what one of the grammar's `maybe_` rules finds.
    fn take_maybe(&mut self, rule: Rule) -> Option<Pair<'a, Rule>> {
        self.take(rule)?.into_inner().next()
    }

    /// Where the last token or interval ended.
    pub fn offset(&self) -> usize {
        self.at
    }

    pub fn next_token(&mut self) -> Result<(Token, Range<usize>)> {
        let text = &self.source.text;
        if self.at < self.run_end {
            self.at += 1;
            return Ok((
                reserved(&text[self.at - 1..self.at]).unwrap_or(Token::End),
                self.at - 1..self.at,
            ));
        }
        let first = self.at == 0;
        let mut pairs = self
            .peek(Rule::token)
            .into_iter()
            .flat_map(Pair::into_inner);
        let (Some(gap), Some(pair)) = (pairs.next(), pairs.next()) else {
            return Ok((Token::End, self.at..self.at));
        };
        self.at += gap.as_str().len();
        let start = self.at;
        if (first || gap.as_str().contains(['\n', '\r']))
            && let Some(head) = self.head()?
        {
            return Ok((head, start..self.at));
        }
        self.at += pair.as_str().len();
        let token = match pair.as_rule() {
            Rule::number => Token::Number(self.number(pair, start)?),
            Rule::text => Token::Text(unquote(pair.as_str())),
            Rule::word if is_operator_run(pair.as_str()) => {
                (self.run_end, self.at) = (self.at, start);
                return self.next_token();
            }
            Rule::word | Rule::backticked => {
                reserved(pair.as_str()).unwrap_or_else(|| self.name(&pair))
            }
            Rule::EOI => Token::End,
            _ => reserved(pair.as_str()).ok_or_else(|| self.stray(start..self.at))?,
        };
        Ok((token, start..self.at))
    }

    fn stray(&self, span: Range<usize>) -> crate::error::Error {
        let found = &self.source.text[span.clone()];
        let error = |message: String| self.source.syntax_error(span, message);
        match found {
            "`" => error("expected a closing backtick on this line".into()),
            "\"" | "'" | "“" => error("expected a closing quote on this line".into()),
            "[" => {
                error("expected an operator or the end here; an interval follows a temporal operator".into())
                    .help("write it as in F[0,5] p; a column with brackets in its name needs backticks")
            }
            "$" => error("expected a name, a number or an operator, but found `$`".into())
                .help("for $rose, $fell, $past and $stable, write rise(p), fall(p), Y p and delta(x) == 0"),
            "%" => error("expected an operator, but found `%`".into())
                .help("there is no remainder; of a waveform's bus, take the low bits: count[1:0]"),
            "," => error("expected an operator, but found a comma".into())
                .help("decimals take a point, as in 1.5"),
            ":" => error("expected an operator, but found a colon".into())
                .help("a requirement's name begins a line, and needs backticks if it has spaces"),
            _ => error(format!("expected a name, a number or an operator, but found {}", quoted(found)))
                .help("put a column name with unusual characters in backticks"),
        }
    }

    fn head(&mut self) -> Result<Option<Token>> {
        let start = self.at;
        let Some(head) = self
            .take_maybe(Rule::maybe_head)
            .and_then(|head| head.into_inner().next())
        else {
            return Ok(None);
        };
        let defines = head.as_rule() == Rule::definition;
        let Some(name) = head.into_inner().next() else {
            return Ok(None);
        };
        if defines && name.as_rule() == Rule::word && is_reserved(name.as_str()) {
            let message = format!(
                "{} is an operator or a constant, so it cannot be defined",
                quoted(name.as_str())
            );
            return Err(self
                .source
                .syntax_error(start..self.at, message)
                .help("choose another name, or use backticks"));
        }
        Ok(Some(if defines {
            Token::Definition(name_of(&name))
        } else {
            Token::Requirement(name_of(&name))
        }))
    }

    fn name(&mut self, pair: &Pair<'_, Rule>) -> Token {
        let function = match pair.as_str().to_ascii_lowercase().as_str() {
            "abs" => Some(Token::Arithmetic(Arithmetic::Abs)),
            "delta" => Some(Token::Arithmetic(Arithmetic::Delta)),
            "rise" => Some(Token::Edge(true)),
            "fall" => Some(Token::Edge(false)),
            _ => None,
        };
        function
            .filter(|_| {
                self.peek(Rule::maybe_call)
                    .is_some_and(|call| !call.as_str().is_empty())
            })
            .unwrap_or_else(|| {
                let indices = self
                    .take(Rule::name_tail)
                    .and_then(|tail| tail.into_inner().next());
                Token::Name(name_of(pair) + indices.map_or("", |pair| pair.as_str()))
            })
    }

    fn number(&self, pair: Pair<'_, Rule>, start: usize) -> Result<Quantity> {
        let span = start..start + pair.as_str().len();
        let mut parts = pair.into_inner().map(|part| part.as_str());
        let digits = parts.next().unwrap_or_default().to_ascii_lowercase();
        // Verilog's 8'hff counts as its value.
        let digits = &digits[digits.find('\'').unwrap_or(0)..];
        let prefixes = [("0x", 16), ("0b", 2), ("'h", 16), ("'d", 10), ("'b", 2)];
        let radix = prefixes
            .into_iter()
            .find(|(prefix, _)| digits.starts_with(prefix));
        let value = match radix {
            Some((_, radix)) => i128::from_str_radix(&digits[2..], radix)
                .ok()
                .and_then(|n| Decimal::parse(&n.to_string())),
            None => Decimal::parse(digits),
        };
        let limit = format!(
            "a number is past the limit of {} digits or an exponent of 9999",
            Decimal::MAX_DIGITS
        );
        Ok((
            value.ok_or_else(|| self.source.syntax_error(span, limit))?,
            parts.next().and_then(|unit| unit.parse().ok()),
        ))
    }

    /// The interval after the temporal operator `op`, if there is one. `named` gives the number of a `let`.
    pub fn interval(
        &mut self,
        op: Op,
        named: impl Fn(&str) -> Option<Quantity>,
    ) -> Result<Option<Timing>> {
        if self.at < self.run_end {
            return Ok(None);
        }
        if op == Op::Next {
            self.take(Rule::maybe_strong);
        }
        if self.take_maybe(Rule::maybe_interval_start).is_none() {
            return Ok(None);
        }
        let start = self.at;
        let pairs =
            Grammar::parse(Rule::interval, &self.source.text[start..]).map_err(|error| {
                let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
                let message = "expected an interval, such as [0,5], (2,inf) or [<=300ms]";
                let units = format!(
                    "a bound is a decimal with an optional unit: {}",
                    Unit::SYMBOLS.join(" ")
                );
                self.source
                    .syntax_error(
                        start..self.source.text.ceil_char_boundary(start + at + 1),
                        message,
                    )
                    .help(units)
            })?;
        self.at += pairs.as_str().len();
        let span = start..self.at;
        let (mut interval, mut is_upper, mut closed) = (Interval::ALL, false, true);
        for part in pairs.flat_map(Pair::into_inner) {
            let text = part.as_str();
            match part.as_rule() {
                Rule::opening => interval.lower.closed = text == "[",
                Rule::closing => interval
                    .upper
                    .iter_mut()
                    .for_each(|upper| upper.closed = text == "]"),
                Rule::separator => is_upper = true,
                Rule::relation => {
                    (is_upper, closed) = (text.starts_with(['<', '≤']), text != "<" && text != ">");
                    interval.lower.closed = is_upper || closed;
                }
                _ => match (self.bound(part, start, &named)?, is_upper) {
                    (bound, true) => {
                        interval.upper = bound.map(|(value, unit)| Bound {
                            value,
                            unit,
                            closed,
                        })
                    }
                    (Some((value, unit)), false) => {
                        interval.lower = Bound {
                            value,
                            unit,
                            ..interval.lower
                        }
                    }
                    (None, false) => {
                        return Err(self
                            .source
                            .syntax_error(span, "an interval cannot start at infinity"));
                    }
                },
            }
        }
        if interval.is_empty(None) {
            return Err(self.source.empty_interval(span));
        }
        if !op.takes_interval() {
            return Err(self
                .source
                .syntax_error(span, format!("{} takes no interval", op.symbol())));
        }
        Ok(Some(Timing { interval, span }))
    }

    /// A bound, or `None` for infinity.
    fn bound(
        &self,
        pair: Pair<'_, Rule>,
        base: usize,
        named: impl Fn(&str) -> Option<Quantity>,
    ) -> Result<Option<Quantity>> {
        let span = base + pair.as_span().start()..base + pair.as_span().end();
        let Some(part) = pair.into_inner().next() else {
            return Ok(None);
        };
        let quantity = match part.as_rule() {
            Rule::infinity => return Ok(None),
            Rule::minus => (Decimal::new(-1, 0), None),
            Rule::number => self.number(part, span.start)?,
            _ => named(&name_of(&part)).ok_or_else(|| {
                let message = format!(
                    "expected a number as the interval's bound, but found {}",
                    quoted(part.as_str())
                );
                self.source
                    .syntax_error(span.clone(), message)
                    .help("an earlier `let` can name a number")
            })?,
        };
        if quantity.0.is_negative() {
            let error = self
                .source
                .syntax_error(span, "an interval's bound cannot be negative");
            return Err(error.help("to look into the past, use Y, O, H or S"));
        }
        Ok(Some(quantity))
    }
}
