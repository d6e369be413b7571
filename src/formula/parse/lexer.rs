//! Text to tokens, one at a time.

use super::literal::{quantity, unquote};
use super::token::{Bracket, NameStyle, Token, TokenKind};
use super::{mistakes, set_line};
use crate::error::Result;
use crate::formula::grammar::{Match, Rule, match_start, name_in, part, part_text};
use crate::formula::operator::Op;
use crate::formula::setting::Setting;
use crate::formula::source::SourceText;
use crate::formula::words::{contextual_operator, is_operator_run, is_reserved};
use crate::text::quoted;

/// What the parser is ready for, which decides whether a contextual word is an operator.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expect {
    Operand,
    Operator,
}

/// A place in the text. A copy of it can look ahead.
#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    pub source: &'a SourceText,
    offset: usize,
    /// The end of a run of operator letters, such as `GF`, that is being handed out one by one.
    run_end: usize,
    /// Inside braces, `p:` at the start of a line is a field and not a requirement.
    open_braces: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a SourceText) -> Self {
        Self {
            source,
            offset: 0,
            run_end: 0,
            open_braces: 0,
        }
    }

    /// Where the last token or interval ended.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The text that has not been read.
    pub fn rest(&self) -> &'a str {
        &self.source.text[self.offset..]
    }

    pub fn skip(&mut self, found: &Match<'_>) {
        self.offset += found.as_str().len();
    }

    fn take(&mut self, rule: Rule) -> Option<Match<'a>> {
        let found = match_start(rule, self.rest())?;
        self.skip(&found);
        Some(found)
    }

    /// Takes what one of the grammar's `maybe_` rules finds.
    fn take_maybe(&mut self, rule: Rule) -> Option<Match<'a>> {
        self.take(rule)?.into_inner().next()
    }

    /// Whether one of the grammar's `maybe_` rules finds something here.
    fn sees(mut self, rule: Rule) -> bool {
        self.take_maybe(rule).is_some()
    }

    fn is_in_run(&self) -> bool {
        self.offset < self.run_end
    }

    /// Takes the `[!]` that marks an `X` as strong, and tells whether it was there.
    pub fn take_strong_mark(&mut self) -> bool {
        !self.is_in_run() && self.take_maybe(Rule::maybe_strong).is_some()
    }

    /// Moves to the opening bracket of an interval, if one comes next.
    pub fn move_to_interval(&mut self) -> bool {
        !self.is_in_run() && self.take_maybe(Rule::maybe_interval_start).is_some()
    }

    pub fn next_token(&mut self, expect: Expect) -> Result<Token> {
        let gap_start = self.offset;
        self.take(Rule::gap);
        let gap = gap_start..self.offset;
        let starts_line = gap_start == 0 || self.source.slice(&gap).contains(['\n', '\r']);
        let kind = if self.is_in_run() {
            self.letter_of_run()
        } else if starts_line && let Some(head) = self.statement_head()? {
            head
        } else if expect == Expect::Operator
            && let Some(member) = self.take_maybe(Rule::maybe_membership)
        {
            let negated = part(&member, Rule::negation).is_some();
            TokenKind::Member { negated }
        } else {
            self.ordinary_token(expect)?
        };
        match kind {
            TokenKind::Open(Bracket::Curly) => self.open_braces += 1,
            TokenKind::Close(Bracket::Curly) => {
                self.open_braces = self.open_braces.saturating_sub(1);
            }
            _ => {}
        }
        let span = gap.end..self.offset;
        Ok(Token { kind, span, gap })
    }

    fn letter_of_run(&mut self) -> TokenKind {
        let letter = &self.rest()[..1];
        self.offset += 1;
        TokenKind::reserved(letter).expect("a run is made of operators")
    }

    /// Takes `let NAME =`, `NAME:` or a setting, if it comes next.
    fn statement_head(&mut self) -> Result<Option<TokenKind>> {
        if self.open_braces > 0 {
            return Ok(None);
        }
        let start = self.offset;
        let Some(head) = self.take_maybe(Rule::maybe_head) else {
            return Ok(None);
        };
        let rule = head.as_rule();
        let name = head.into_inner().next().expect("a head has a name");
        if rule == Rule::requirement {
            return Ok(Some(TokenKind::Requirement(name_in(&name))));
        }
        if rule == Rule::setting {
            return self.setting(name.as_str(), start);
        }
        if name.as_rule() == Rule::word && is_reserved(name.as_str()) {
            let name = quoted(name.as_str());
            let message = format!("{name} is an operator or a constant, so it cannot be defined");
            let error = self.source.syntax_error(start..self.offset, message);
            return Err(error.help("choose another name, or use backticks"));
        }
        Ok(Some(TokenKind::Definition(name_in(&name))))
    }

    /// Takes the value after `set WORD`, which began at `start`. If no setting is called so, `set` is
    /// an ordinary name, and nothing is taken.
    fn setting(&mut self, word: &str, start: usize) -> Result<Option<TokenKind>> {
        let Some(setting) = Setting::named(word) else {
            set_line::refuse_unknown(self.source, word, start..self.offset)?;
            self.offset = start;
            return Ok(None);
        };
        let line = set_line::read(self.source, setting, start..self.offset)?;
        self.offset = line.span.end;
        Ok(Some(TokenKind::Setting(Box::new(line))))
    }

    fn ordinary_token(&mut self, expect: Expect) -> Result<TokenKind> {
        let start = self.offset;
        let token = self.take(Rule::token);
        let Some(found) = token.and_then(|token| token.into_inner().next()) else {
            return Ok(TokenKind::End);
        };
        let span = start..self.offset;
        let text = found.as_str();
        Ok(match found.as_rule() {
            Rule::EOI => TokenKind::End,
            Rule::number => TokenKind::Number(quantity(&found, self.source, span)?),
            Rule::text => TokenKind::Text(unquote(text)),
            Rule::backticked => self.name(&found),
            Rule::word if is_operator_run(text) => {
                self.run_end = span.end;
                self.offset = span.start;
                self.letter_of_run()
            }
            Rule::word => self.word(&found, expect),
            _ => TokenKind::reserved(text).ok_or_else(|| mistakes::stray(self.source, span))?,
        })
    }

    /// The meaning of the word that was just taken.
    fn word(&mut self, word: &Match<'_>, expect: Expect) -> TokenKind {
        let text = word.as_str();
        if let Some(kind) = TokenKind::reserved(text) {
            return kind;
        }
        if let Some(function) = TokenKind::function(text)
            && self.sees(Rule::maybe_call)
        {
            return function;
        }
        match contextual_operator(text) {
            Some(op) if self.cannot_be_name(op, expect) => TokenKind::Logic(op),
            _ => self.name(word),
        }
    }

    /// Whether the word for `op` that was just taken stands where a name would be an error.
    fn cannot_be_name(self, op: Op, expect: Expect) -> bool {
        match expect {
            Expect::Operator => !op.is_unary(),
            Expect::Operand => op.is_unary() && self.operand_follows(),
        }
    }

    /// Whether an interval or an operand comes after all that could be part of a name.
    fn operand_follows(mut self) -> bool {
        self.take(Rule::name_tail);
        if self.sees(Rule::maybe_interval_start) {
            return true;
        }
        let Ok(next) = self.next_token(Expect::Operator) else {
            return false;
        };
        // In `ev <> 1`, someone means a column and "not equal".
        next.kind.starts_operand() && self.source.slice(&next.span) != "<>"
    }

    /// The name that begins with `start`, which was just taken.
    fn name(&mut self, start: &Match<'_>) -> TokenKind {
        let tail = self.take(Rule::name_tail).expect("a tail may be empty");
        let is_event = part(&tail, Rule::no_arguments).is_some();
        let style = if part(&tail, Rule::time_index).is_some() {
            NameStyle::TimeIndexed
        } else if is_event || start.as_rule() == Rule::backticked {
            NameStyle::Explicit
        } else {
            NameStyle::Plain
        };
        let name = name_in(start) + part_text(&tail, Rule::indices);
        TokenKind::Name { name, style }
    }
}
