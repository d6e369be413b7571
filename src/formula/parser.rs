//! Tokens to expressions, with an explicit stack of operators.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lexer::{Lexer, Token};
use super::operator::Level;
use super::syntax::{Arena, Form, MAX_LEVELS, Operand};
use super::tree::Timing;
use super::{Arithmetic, Op, Relation, SourceText};
use crate::error::{Error, Result};
use crate::notice::Notice;
use crate::text::{clip, quoted};

type Span = Range<usize>;

/// More warnings about grouping than these would only repeat the point.
const MAX_WARNINGS: usize = 3;

enum Pending {
    /// An opening bracket, with the one that closes it.
    Open(char),
    Logic(Op, Option<Arc<Timing>>),
    Compare(Relation),
    Arithmetic(Arithmetic),
    Edge(bool),
}

impl Pending {
    fn level(&self) -> Option<Level> {
        match self {
            Self::Open(_) => None,
            Self::Logic(op, _) => Some(op.level()),
            Self::Compare(_) => Some(Level::Comparison),
            Self::Arithmetic(op) => Some(op.level()),
            Self::Edge(_) => Some(Level::Sign),
        }
    }
}

pub struct Parser<'a> {
    source: &'a SourceText,
    lexer: Lexer<'a>,
    /// The token to be dealt with next.
    pub token: (Token, Span),
    /// The text before `token`: a token, with its interval if it had one.
    previous: Span,
    operators: Vec<(Pending, Span)>,
    operands: Vec<Operand>,
    pub arena: Arena,
    pub definitions: FxHashMap<String, Operand>,
    /// Where each name that no `let` had defined was first used.
    pub columns: FxHashMap<String, Span>,
    pub doubtful_words: Vec<Span>,
    pub warnings: Vec<Notice>,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Arc<SourceText>) -> Result<Self> {
        let mut lexer = Lexer::new(source);
        Ok(Self {
            source,
            token: lexer.next_token()?,
            lexer,
            previous: 0..0,
            operators: Vec::new(),
            operands: Vec::new(),
            arena: Arena {
                source: source.clone(),
                exprs: Vec::new(),
            },
            definitions: FxHashMap::default(),
            columns: FxHashMap::default(),
            doubtful_words: Vec::new(),
            warnings: Vec::new(),
        })
    }

    pub fn advance(&mut self) -> Result<()> {
        self.previous = self.token.1.start..self.lexer.offset();
        self.token = self.lexer.next_token()?;
        Ok(())
    }

    /// Parses up to the next statement or the end of the text.
    pub fn expression(&mut self) -> Result<Operand> {
        loop {
            self.operand()?;
            while let Token::Close(bracket) = self.token.0 {
                self.close(bracket)?;
            }
            if !self.infix()? {
                break;
            }
        }
        self.reduce_while(|_| true)?;
        if let Some((Pending::Open(bracket), span)) = self.operators.pop() {
            return Err(self
                .source
                .syntax_error(span, format!("expected a `{bracket}` to close this")));
        }
        Ok(self.pop())
    }

    /// Takes any prefix operators and brackets, and then an atom.
    fn operand(&mut self) -> Result<()> {
        let form = loop {
            let pending = match self.token.0.clone() {
                Token::Open(bracket) => Pending::Open(bracket),
                Token::Logic(op) if op.is_unary() => self.logic(op)?,
                Token::Edge(rising) => Pending::Edge(rising),
                Token::Arithmetic(op) if op.is_unary() => Pending::Arithmetic(op),
                Token::Arithmetic(Arithmetic::Subtract) => {
                    self.doubtful_words.extend(self.operator_word_before());
                    Pending::Arithmetic(Arithmetic::Negate)
                }
                Token::Constant(value) => break Form::Constant(value),
                Token::Number(quantity) => break Form::Number(quantity),
                Token::Text(text) => break Form::Text(text.into()),
                Token::Name(name) => {
                    let span = self.token.1.clone();
                    if let Some(defined) = self.definitions.get(&name) {
                        self.operands.push(Operand {
                            span,
                            shielded: true,
                            ..*defined
                        });
                        return self.advance();
                    }
                    self.columns.entry(name.clone()).or_insert(span);
                    break Form::Name(name.into());
                }
                _ => return Err(self.missing_operand()),
            };
            self.hold(pending)?;
        };
        let span = self.token.1.clone();
        let expr = self.arena.add(form, span.clone())?;
        self.operands.push(Operand {
            expr,
            span,
            levels: 0,
            shielded: true,
        });
        self.advance()
    }

    /// Takes a binary operator, unless the expression ends here.
    fn infix(&mut self) -> Result<bool> {
        let pending = match self.token.0 {
            Token::Logic(op) if !op.is_unary() => self.logic(op)?,
            Token::Compare(relation) => Pending::Compare(relation),
            Token::Arithmetic(op) if !op.is_unary() => Pending::Arithmetic(op),
            Token::End | Token::Definition(_) | Token::Requirement(_) => return Ok(false),
            _ => return Err(self.missing_operator()),
        };
        let level = pending.level();
        self.reduce_while(|held| {
            Some(held) > level || Some(held) == level && !held.groups_right()
        })?;
        self.hold(pending)?;
        Ok(true)
    }

    fn logic(&mut self, op: Op) -> Result<Pending> {
        let named = |name: &str| self.arena.exprs[self.definitions.get(name)?.expr].quantity;
        let timing = if op.direction().is_some() {
            self.lexer.interval(op, named)?
        } else {
            None
        };
        Ok(Pending::Logic(op, timing.map(Arc::new)))
    }

    fn hold(&mut self, pending: Pending) -> Result<()> {
        self.operators
            .push((pending, self.token.1.start..self.lexer.offset()));
        self.check_levels(self.operators.len(), self.token.1.clone())?;
        self.advance()
    }

    fn check_levels(&self, levels: usize, span: Span) -> Result<()> {
        if levels > MAX_LEVELS {
            Err(self.arena.limit(span, "nesting", MAX_LEVELS, "levels"))
        } else {
            Ok(())
        }
    }

    fn close(&mut self, bracket: char) -> Result<()> {
        self.reduce_while(|_| true)?;
        let here = self.token.1.clone();
        let start = match self.operators.pop() {
            Some((Pending::Open(wanted), span)) if wanted == bracket => span.start,
            Some((Pending::Open(wanted), _)) => {
                return Err(self
                    .source
                    .syntax_error(here, format!("expected `{wanted}`, but found `{bracket}`")));
            }
            _ => {
                return Err(self.source.syntax_error(
                    here,
                    format!("expected an operator: this `{bracket}` closes nothing"),
                ));
            }
        };
        let inner = self.pop();
        self.check_levels(inner.levels + 1, here.clone())?;
        self.operands.push(Operand {
            span: start..here.end,
            levels: inner.levels + 1,
            shielded: true,
            ..inner
        });
        self.advance()
    }

    fn pop(&mut self) -> Operand {
        self.operands
            .pop()
            .expect("operators and operands alternate")
    }

    fn reduce_while(&mut self, binds: impl Fn(Level) -> bool) -> Result<()> {
        while let Some((pending, span)) = self
            .operators
            .pop_if(|(held, _)| held.level().is_some_and(&binds))
        {
            self.reduce(pending, span)?;
        }
        Ok(())
    }

    fn reduce(&mut self, pending: Pending, at: Span) -> Result<()> {
        let (level, edge) = (
            pending.level(),
            if let Pending::Edge(rises) = pending {
                Some(rises)
            } else {
                None
            },
        );
        let right = self.pop();
        let left = (!matches!(level, Some(Level::Unary | Level::Sign))).then(|| self.pop());
        let span = left.as_ref().map_or(at.start, |left| left.span.start)..right.span.end;
        let left_levels = left.as_ref().map_or(0, |left| {
            left.levels + usize::from(self.bare_level(left) != level)
        });
        let levels = left_levels.max(right.levels + 1);
        self.check_levels(levels, at.clone())?;
        let mut operands = left.iter().chain([&right]);
        let (first, second) = (left.as_ref().map(|left| left.expr), right.expr);
        let form = match pending {
            Pending::Logic(op, timing) => {
                for operand in operands {
                    self.arena.expect_formula(operand)?;
                    self.warn_of_grouping(op, &at, operand, &span);
                }
                Form::Logic {
                    op,
                    timing,
                    left: first,
                    right: second,
                }
            }
            Pending::Edge(rising) => {
                self.arena.expect_formula(&right)?;
                let mut unary = |op, right| {
                    self.arena.add(
                        Form::Logic {
                            op,
                            timing: None,
                            left: None,
                            right,
                        },
                        at.clone(),
                    )
                };
                let negated = unary(Op::Not, second)?;
                let (now, before) = if rising {
                    (second, negated)
                } else {
                    (negated, second)
                };
                Form::Logic {
                    op: Op::And,
                    timing: None,
                    left: Some(now),
                    right: unary(Op::Previous, before)?,
                }
            }
            Pending::Arithmetic(op) => {
                operands.try_for_each(|operand| self.arena.expect_number(operand))?;
                match self.arena.exprs[second].form {
                    Form::Number((value, unit)) if op == Arithmetic::Negate => {
                        Form::Number((value.negated(), unit))
                    }
                    _ => Form::Arithmetic {
                        op,
                        left: first,
                        right: second,
                    },
                }
            }
            Pending::Compare(relation) => {
                let left = left.as_ref().unwrap_or(&right);
                self.arena.expect_comparable(left, relation, &right)?;
                Form::Compare {
                    relation,
                    left: left.expr,
                    right: second,
                }
            }
            Pending::Open(_) => unreachable!("a bracket has no level, so it is never reduced"),
        };
        let marked = if matches!(form, Form::Logic { .. }) {
            at
        } else {
            span.clone()
        };
        let expr = self.arena.add(form, marked)?;
        self.arena.exprs[expr].edge = edge;
        self.operands.push(Operand {
            expr,
            span,
            levels,
            shielded: level == Some(Level::Sign),
        });
        Ok(())
    }

    /// The level of the operator at the top of `operand`, unless parentheses or a name hide it.
    fn bare_level(&self, operand: &Operand) -> Option<Level> {
        match self.arena.exprs[operand.expr].form {
            _ if operand.shielded => None,
            Form::Logic { op, .. } => Some(op.level()),
            Form::Arithmetic { op, .. } => Some(op.level()),
            _ => None,
        }
    }

    /// Warns if other tools would not make `operand` a child of `op`.
    fn warn_of_grouping(&mut self, op: Op, at: &Span, operand: &Operand, whole: &Span) {
        let text = &self.source.text;
        let monpoly_has_it =
            op.level() != Level::Implication || text[at.clone()].starts_with(char::is_alphabetic);
        let others = match self.bare_level(operand) {
            _ if self.warnings.len() >= MAX_WARNINGS => return,
            Some(level) if level == op.level() && level.groups_right() => {
                "RTAMT groups such a chain to the left"
            }
            Some(Level::Temporal) if monpoly_has_it => {
                "MonPoly and Hydra apply the temporal operator last"
            }
            _ => return,
        };
        let parts = [
            whole.start..operand.span.start,
            operand.span.clone(),
            operand.span.end..whole.end,
        ];
        let [before, inner, after] =
            parts.map(|part| clip(&text[part], 60).replace(['\n', '\r', '\t'], " "));
        let warning =
            format!("this is read as `{before}({inner}){after}`; {others}. Parentheses settle it");
        self.warnings.push(Notice::Warning(warning));
    }

    /// The previous token, if it was a word taken as a prefix operator.
    fn operator_word_before(&self) -> Option<Span> {
        let (Pending::Logic(op, None), span) = self.operators.last()? else {
            return None;
        };
        let text = &self.source.text;
        let start = text[..span.start].trim_end_matches(['X', 'F', 'G']).len();
        (op.is_unary()
            && *span == self.previous
            && text[span.clone()].starts_with(char::is_alphabetic))
        .then_some(start..span.end)
    }

    fn missing_operand(&self) -> Error {
        let (text, (token, span)) = (&self.source.text, &self.token);
        let ended = matches!(
            token,
            Token::End | Token::Definition(_) | Token::Requirement(_)
        );
        let after = match &text[self.previous.clone()] {
            "" => String::new(),
            previous => format!(" after {}", quoted(previous)),
        };
        let wanted = match self.operators.last() {
            Some((Pending::Compare(_) | Pending::Arithmetic(_), _)) => "a number or a column",
            _ => "a formula",
        };
        let error = if ended {
            self.source.syntax_error(
                self.previous.end..self.previous.end,
                format!("expected {wanted}{after}, but it ends here"),
            )
        } else {
            self.source.syntax_error(
                span.clone(),
                format!(
                    "expected {wanted}{after}, but found {}",
                    quoted(&text[span.clone()])
                ),
            )
        };
        if &text[self.previous.clone()] == "|" && *token == Token::Logic(Op::Implies) {
            return error.help("for a |-> b write a -> b, and for a |=> b write a -> X b; put G around it to check every position");
        }
        let found_word =
            (!ended && text[span.clone()].starts_with(char::is_alphabetic)).then(|| span.clone());
        match found_word.or_else(|| self.operator_word_before()) {
            Some(word) => error.help(format!(
                "{0} is an operator; a column of that name needs backticks: `{0}`",
                &text[word]
            )),
            None => error,
        }
    }

    fn missing_operator(&self) -> Error {
        let (text, span) = (&self.source.text, self.token.1.clone());
        let (before, between) = (
            &text[self.previous.clone()],
            &text[self.previous.end..span.start],
        );
        let message = format!(
            "expected an operator after {}, but found {}",
            quoted(before),
            quoted(&text[span.clone()])
        );
        let is_letter = |word: &str| word.len() == 1 && "xyfgohurstwm".contains(word);
        let help = match self.token.0 {
            _ if before.eq_ignore_ascii_case("never") => "for \"never p\", write G !(p)",
            _ if between.contains('\n') => {
                "in a spec file each requirement begins with a name, as in `safe: G p`"
            }
            _ if is_letter(before) || is_letter(&text[span.clone()]) => {
                "operators of one letter are capitals, as in G p"
            }
            Token::Name(_) => {
                "a column name with spaces, or that starts with a digit, needs backticks: `Motor Speed`"
            }
            Token::Open(_) => {
                "the functions are abs, delta, rise and fall; events take no arguments"
            }
            _ => "join formulas with an operator such as &, |, -> or U",
        };
        self.source.syntax_error(span, message).help(help)
    }
}
