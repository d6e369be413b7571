//! Tokens to expressions, by operator precedence.
//!
//! Operators wait on one stack and operands on another. An operator is *reduced*, that is applied
//! to the operands on top, once a looser operator or a closing bracket shows that they are whole.

use std::sync::Arc;

use super::apply::{Infix, Logic, Prefix};
use super::dialects::Dialects;
use super::expr::{Arena, Enclosure, Form, Operand};
use super::interval::take_interval;
use super::lexer::{Expect, Lexer};
use super::mistakes::{self, Mismatch};
use super::pending::{Contents, HeldOperator, Open, PendingOperator};
use super::scope::Scope;
use super::token::{Bracket, NameStyle, Token, TokenKind};
use crate::error::{Error, Result};
use crate::formula::atom::Arithmetic;
use crate::formula::limits::MAX_LEVELS;
use crate::formula::operator::{Op, Precedence};
use crate::formula::source::{SourceText, Span};
use crate::formula::tree::DoubtfulWord;

/// Reads the expressions of one spec, one after another.
pub struct Parser<'a> {
    source: &'a SourceText,
    lexer: Lexer<'a>,
    /// The token to be dealt with next.
    pub token: Token,
    /// The text before `token`: a token, with its interval if it had one.
    previous: Span,
    operators: Vec<HeldOperator>,
    operands: Vec<Operand>,
    pub arena: Arena,
    pub scope: Scope,
    pub dialects: Dialects<'a>,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Arc<SourceText>) -> Result<Self> {
        let start = Token {
            kind: TokenKind::End,
            span: 0..0,
            gap: 0..0,
        };
        let mut parser = Self {
            source,
            lexer: Lexer::new(source),
            token: start,
            previous: 0..0,
            operators: Vec::new(),
            operands: Vec::new(),
            arena: Arena::new(source.clone()),
            scope: Scope::default(),
            dialects: Dialects::new(source),
        };
        parser.advance(Expect::Operand)?;
        Ok(parser)
    }

    pub fn advance(&mut self, expect: Expect) -> Result<()> {
        self.previous = self.token.span.start..self.lexer.offset();
        self.token = self.lexer.next_token(expect)?;
        self.dialects.check_comments(&self.token.gap)
    }

    /// Parses up to the next statement or the end of the text.
    pub fn expression(&mut self) -> Result<Operand> {
        loop {
            while let Some(pending) = self.opening()? {
                self.hold(pending)?;
            }
            self.leaf()?;
            while let TokenKind::Close(bracket) = self.token.kind {
                self.close(bracket)?;
            }
            match self.token.kind {
                TokenKind::Comma => self.comma()?,
                ref kind if kind.ends_statement() => break,
                _ => self.infix()?,
            }
        }
        self.reduce_to_bracket()?;
        if let Some(HeldOperator {
            pending: PendingOperator::Open(open),
            span,
        }) = self.operators.pop()
        {
            let message = format!("expected a `{}` to close this", open.bracket.closing());
            return Err(self.source.syntax_error(span, message));
        }
        Ok(self.pop())
    }

    /// The token as a prefix operator or an opening bracket, if it is one.
    fn opening(&mut self) -> Result<Option<PendingOperator>> {
        let prefix = match self.token.kind {
            TokenKind::Open(bracket) => return Ok(Some(PendingOperator::Open(self.open(bracket)))),
            TokenKind::Logic(op) if op.is_unary() => Prefix::Logic(self.logic(op)?),
            TokenKind::Function(function) => Prefix::Function(function),
            TokenKind::Edge { rises } => Prefix::Edge { rises },
            TokenKind::Matches => Prefix::Matches,
            TokenKind::Arithmetic(Arithmetic::Subtract) => {
                if let Some(word) = self.operator_like_name() {
                    self.dialects.doubt(DoubtfulWord::Operator(word));
                }
                Prefix::Negate
            }
            _ => return Ok(None),
        };
        Ok(Some(PendingOperator::Prefix(prefix)))
    }

    fn open(&self, bracket: Bracket) -> Open {
        let contents = match (bracket, self.last_pending()) {
            (
                Bracket::Round,
                Some(PendingOperator::Prefix(Prefix::Function(_) | Prefix::Matches)),
            ) => Contents::Arguments,
            (Bracket::Round, _) => Contents::One,
            (Bracket::Curly, Some(PendingOperator::Infix(Infix::Member { .. }))) => {
                Contents::Members
            }
            (Bracket::Curly, _) => Contents::Fields,
        };
        Open {
            bracket,
            contents,
            first_item: self.operands.len(),
        }
    }

    /// The token as the operator `op`, with the interval that follows it.
    fn logic(&mut self, op: Op) -> Result<Logic> {
        let word = self.token.span.clone();
        if op == Op::Next {
            let is_marked = self.lexer.take_strong_mark();
            self.dialects.note_next(&word, is_marked);
        }
        let mut timing = None;
        if op.direction().is_some() {
            timing = take_interval(&mut self.lexer, op, &self.scope, &self.arena)?.map(Arc::new);
        }
        Ok(Logic { op, timing, word })
    }

    /// Takes a constant, a number, a text or a name.
    fn leaf(&mut self) -> Result<()> {
        let operand = match self.token.kind.clone() {
            TokenKind::Constant(value) => self.add_leaf(Form::Constant(value))?,
            TokenKind::Number(quantity) => self.add_leaf(Form::Number(quantity))?,
            TokenKind::Text(text) => self.add_leaf(Form::Text(text.into()))?,
            TokenKind::Name { name, style } => self.name(&name, style)?,
            _ => return Err(self.missing_operand()),
        };
        self.operands.push(operand);
        self.advance(Expect::Operator)
    }

    fn add_leaf(&mut self, form: Form) -> Result<Operand> {
        let span = self.token.span.clone();
        let expr = self.arena.add(form, span.clone())?;
        Ok(Operand::sealed(expr, span, 0))
    }

    fn name(&mut self, name: &str, style: NameStyle) -> Result<Operand> {
        let span = self.token.span.clone();
        if style == NameStyle::TimeIndexed {
            if self.scope.get("t").is_some() {
                return Err(mistakes::index_by_definition(self.source, span));
            }
            self.dialects.doubt(DoubtfulWord::TimeIndexed(span.clone()));
        }
        if let Some(defined) = self.scope.get(name) {
            return self.arena.use_definition(defined, span);
        }
        self.scope.use_column(name, span);
        let name = name.into();
        self.add_leaf(Form::Name { name, style })
    }

    fn infix(&mut self) -> Result<()> {
        let infix = match self.token.kind {
            TokenKind::Logic(op) if !op.is_unary() => Infix::Logic(self.logic(op)?),
            TokenKind::Compare(relation) => Infix::Compare(relation),
            TokenKind::Member { negated } => Infix::Member { negated },
            TokenKind::Arithmetic(op) => Infix::Arithmetic(op),
            TokenKind::Colon if self.is_at_key() => Infix::Field,
            _ => return Err(self.mismatch().missing_operator()),
        };
        let level = infix.level();
        self.reduce_while(|held| held > level || held == level && !level.groups_right())?;
        self.hold(PendingOperator::Infix(infix))
    }

    /// Whether the last operand is the first thing in a field of `{key: value}`.
    fn is_at_key(&self) -> bool {
        match self.last_pending() {
            Some(PendingOperator::Open(open)) => open.contents == Contents::Fields,
            _ => false,
        }
    }

    /// Ends an item in brackets. It stays on the stack until they close.
    fn comma(&mut self) -> Result<()> {
        self.reduce_to_bracket()?;
        match self.last_pending() {
            Some(PendingOperator::Open(open)) if open.contents != Contents::One => {
                self.advance(Expect::Operand)
            }
            _ => Err(self.mismatch().missing_operator()),
        }
    }

    fn close(&mut self, bracket: Bracket) -> Result<()> {
        self.reduce_to_bracket()?;
        let here = self.token.span.clone();
        let Some(HeldOperator {
            pending: PendingOperator::Open(open),
            span: opening,
        }) = self.operators.pop()
        else {
            return Err(mistakes::closes_nothing(self.source, bracket, here));
        };
        if open.bracket != bracket {
            return Err(mistakes::wrong_bracket(self.source, open.bracket, here));
        }
        let span = opening.start..here.end;
        let items = self.operands.split_off(open.first_item);
        let mut levels = 1 + items.iter().map(|item| item.levels).max().unwrap_or(0);
        if open.contents == Contents::Arguments {
            // `min(a, b, c)` stands for `min(min(a, b), c)`, and each call is two levels.
            levels += 2 * items.len().saturating_sub(2);
        }
        self.check_levels(levels, here)?;
        let expr = match (open.contents, &items[..]) {
            (Contents::One | Contents::Arguments | Contents::Fields, [only]) => only.expr,
            (Contents::Fields, _) => self.arena.record(&items)?,
            _ => self.arena.add(Form::List(items), span.clone())?,
        };
        self.operands.push(Operand {
            enclosure: Enclosure::Brackets,
            ..Operand::sealed(expr, span, levels)
        });
        self.advance(Expect::Operator)
    }

    fn hold(&mut self, pending: PendingOperator) -> Result<()> {
        let span = self.token.span.start..self.lexer.offset();
        self.operators.push(HeldOperator { pending, span });
        self.check_levels(self.operators.len(), self.token.span.clone())?;
        self.advance(Expect::Operand)
    }

    fn last_pending(&self) -> Option<&PendingOperator> {
        self.operators.last().map(|held| &held.pending)
    }

    fn pop(&mut self) -> Operand {
        let operand = self.operands.pop();
        operand.expect("operators and operands alternate")
    }

    fn check_levels(&self, levels: usize, span: Span) -> Result<()> {
        if levels > MAX_LEVELS {
            return Err(self
                .arena
                .limit_error(span, "nesting", MAX_LEVELS, "levels"));
        }
        Ok(())
    }

    /// Reduces every operator after the last open bracket.
    fn reduce_to_bracket(&mut self) -> Result<()> {
        self.reduce_while(|_| true)
    }

    /// Reduces operators for as long as `is_ready` accepts their levels.
    fn reduce_while(&mut self, is_ready: impl Fn(Precedence) -> bool) -> Result<()> {
        let is_ready = |held: &mut HeldOperator| held.level().is_some_and(&is_ready);
        while let Some(held) = self.operators.pop_if(is_ready) {
            let result = match held.pending {
                PendingOperator::Prefix(prefix) => self.reduce_prefix(&prefix, held.span)?,
                PendingOperator::Infix(infix) => self.reduce_infix(&infix, held.span)?,
                PendingOperator::Open(_) => unreachable!("a bracket has no level"),
            };
            self.operands.push(result);
        }
        Ok(())
    }

    fn reduce_prefix(&mut self, prefix: &Prefix, at: Span) -> Result<Operand> {
        let operand = self.pop();
        let span = at.start..operand.span.end;
        let levels = operand.levels + 1;
        self.check_levels(levels, at.clone())?;
        let expr = self.arena.apply_prefix(prefix, at, &operand)?;
        let mut result = Operand::sealed(expr, span, levels);
        if let Prefix::Logic(logic) = prefix {
            self.dialects.check_prefix(&self.arena, logic, &operand);
            result.enclosure = Enclosure::None;
            result.wide_prefix = self.dialects.wide_prefix(logic, &operand);
        }
        Ok(result)
    }

    fn reduce_infix(&mut self, infix: &Infix, at: Span) -> Result<Operand> {
        let right = self.pop();
        let left = self.pop();
        // A flat chain such as `a & b & c` is one level.
        let continues_chain = self.arena.exposed_level(&left) == Some(infix.level());
        let left_levels = left.levels + usize::from(!continues_chain);
        let levels = left_levels.max(right.levels + 1);
        self.check_levels(levels, at.clone())?;
        let expr = self.arena.apply_infix(infix, at, &left, &right)?;
        let mut result = Operand::sealed(expr, left.span.start..right.span.end, levels);
        if let Infix::Logic(logic) = infix {
            self.dialects.check_infix(&self.arena, logic, &left, &right);
            result.wide_prefix = right.wide_prefix;
        }
        // `p: true` is `p` itself, whatever operator that has on top.
        if !matches!(infix, Infix::Field) {
            result.enclosure = Enclosure::None;
        }
        Ok(result)
    }

    /// The text before the token, if it was read as a prefix operator but looks like a name.
    fn operator_like_name(&self) -> Option<Span> {
        self.operators.last()?.as_name(self.source)
    }

    fn mismatch(&self) -> Mismatch<'_> {
        Mismatch {
            source: self.source,
            previous: &self.previous,
            token: &self.token,
        }
    }

    fn missing_operand(&self) -> Error {
        let wanted = self
            .last_pending()
            .map_or("a formula", PendingOperator::wanted);
        let operator_before = self.operator_like_name();
        self.mismatch().missing_operand(wanted, operator_before)
    }
}
