//! The interval after a temporal operator.

use pest::Parser;
use pest::error::InputLocation;

use super::expr::{Arena, Form, Length};
use super::lexer::Lexer;
use super::literal::quantity;
use super::scope::Scope;
use crate::error::{Error, Result};
use crate::formula::grammar::{Grammar, Match, Rule, name_in, part, part_text};
use crate::formula::operator::{Family, Op};
use crate::formula::source::{NumberSource, SourceText, Span, Timing};
use crate::text::quoted;
use crate::time::{Bound, Decimal, Interval, Unit};

/// Takes the interval after the temporal operator `op`, if there is one.
pub fn take_interval(
    lexer: &mut Lexer<'_>,
    op: Op,
    scope: &Scope,
    arena: &Arena,
) -> Result<Option<Timing>> {
    if !lexer.move_to_interval() {
        return Ok(None);
    }
    let source = lexer.source;
    let start = lexer.offset();
    let mut matches = Grammar::parse(Rule::interval, lexer.rest())
        .map_err(|error| malformed(source, start, &error.location))?;
    let found = matches.next().expect("an interval has one of its forms");
    lexer.skip(&found);
    let reader = IntervalReader {
        source,
        span: start..lexer.offset(),
        scope,
        arena,
    };
    let timing = reader.timing(&found)?;
    if timing.interval.is_empty(None) {
        return Err(source.empty_interval(timing.span));
    }
    if !op.takes_interval() {
        let message = format!("{} takes no interval", op.symbol());
        return Err(source.syntax_error(timing.span, message));
    }
    if found.as_rule() == Rule::upper_only && matches!(op.family(), Family::Shift { .. }) {
        return Err(count_of_steps(source, op, timing.span));
    }
    Ok(Some(timing))
}

fn malformed(source: &SourceText, start: usize, location: &InputLocation) -> Error {
    let (InputLocation::Pos(length) | InputLocation::Span((length, _))) = *location;
    let end = source.text.ceil_char_boundary(start + length + 1);
    let message = "expected an interval, such as [0,5], (2,inf) or [<=300ms]";
    let units = Unit::SYMBOLS.join(" ");
    let help = format!("a bound is a decimal with an optional unit: {units}");
    source.syntax_error(start..end, message).help(help)
}

/// `X[3]` is three steps in Spot, so reading it as `X[0,3]` would mislead.
fn count_of_steps(source: &SourceText, op: Op, span: Span) -> Error {
    let op = op.symbol();
    let message = format!("one number after {op} could count steps or bound the time");
    let help = format!("for two steps write {op} {op} p; for one step within 2, {op}[0,2] p");
    source.syntax_error(span, message).help(help)
}

/// A finite bound, and where it is written.
#[derive(Clone)]
struct WrittenBound {
    length: Length,
    source: NumberSource,
}

/// One end of an interval as it is written.
#[derive(Clone)]
struct End {
    /// `None` is 0 at the lower end, and infinity at the upper.
    bound: Option<WrittenBound>,
    closed: bool,
}

impl End {
    const OMITTED: Self = Self {
        bound: None,
        closed: true,
    };

    fn to_bound(&self) -> Option<Bound> {
        let Length { value, unit } = self.bound.as_ref()?.length;
        Some(Bound {
            value,
            unit,
            closed: self.closed,
        })
    }
}

/// Gives the meaning of the interval at `span`.
struct IntervalReader<'a> {
    source: &'a SourceText,
    span: Span,
    scope: &'a Scope,
    arena: &'a Arena,
}

impl IntervalReader<'_> {
    fn timing(&self, found: &Match<'_>) -> Result<Timing> {
        if found.as_rule() == Rule::range {
            return self.range(found);
        }
        let relation = part_text(found, Rule::relation);
        let closed = !matches!(relation, "<" | ">");
        Ok(match relation {
            "=" | "==" => {
                let bound = self.lower_bound(found)?;
                let end = End { bound, closed };
                self.between(end.clone(), end)
            }
            ">" | ">=" | "≥" => {
                let bound = self.lower_bound(found)?;
                self.between(End { bound, closed }, End::OMITTED)
            }
            _ => {
                let bound = self.bound_in(found)?;
                self.between(End::OMITTED, End { bound, closed })
            }
        })
    }

    fn range(&self, range: &Match<'_>) -> Result<Timing> {
        let side = |rule| part(range, rule).expect("a range has both sides");
        let lower = End {
            bound: self.lower_bound(&side(Rule::lower))?,
            closed: part_text(range, Rule::opening) == "[",
        };
        let upper = End {
            bound: self.bound_in(&side(Rule::upper))?,
            closed: part_text(range, Rule::closing) == "]",
        };
        Ok(self.between(lower, upper))
    }

    fn between(&self, lower: End, upper: End) -> Timing {
        let zero = Bound {
            closed: lower.closed,
            ..Bound::ZERO
        };
        Timing {
            interval: Interval {
                lower: lower.to_bound().unwrap_or(zero),
                upper: upper.to_bound(),
            },
            span: self.span.clone(),
            lower: lower.bound.map(|bound| bound.source),
            upper: upper.bound.map(|bound| bound.source),
        }
    }

    /// Like [`Self::bound_in`], where infinity is an error.
    fn lower_bound(&self, parent: &Match<'_>) -> Result<Option<WrittenBound>> {
        let bound = self.bound_in(parent)?;
        if bound.is_none() && part(parent, Rule::bound).is_some() {
            let message = "an interval cannot start at infinity";
            return Err(self.source.syntax_error(self.span.clone(), message));
        }
        Ok(bound)
    }

    /// The bound inside `parent`, unless it is left out or infinite.
    fn bound_in(&self, parent: &Match<'_>) -> Result<Option<WrittenBound>> {
        let Some(bound) = part(parent, Rule::bound) else {
            return Ok(None);
        };
        let start = self.span.start + bound.as_span().start();
        let span = start..start + bound.as_str().len();
        let first = bound.into_inner().next().expect("a bound is not empty");
        let written = match first.as_rule() {
            Rule::infinity => return Ok(None),
            Rule::minus => return Err(self.negative(span)),
            Rule::number => self.literal(&first, span)?,
            _ => self.named(&first, span)?,
        };
        if written.length.value.is_negative() {
            return Err(self.negative(written.source.span));
        }
        Ok(Some(written))
    }

    fn literal(&self, number: &Match<'_>, span: Span) -> Result<WrittenBound> {
        let quantity = quantity(number, self.source, span.clone())?;
        let Some(length) = Length::of(&quantity) else {
            return Err(self.too_long(span));
        };
        let source = NumberSource {
            span,
            definition: None,
        };
        Ok(WrittenBound { length, source })
    }

    fn named(&self, name: &Match<'_>, span: Span) -> Result<WrittenBound> {
        if let Some(defined) = self.scope.get(&name_in(name)) {
            let expr = &self.arena[defined.expr];
            if let Some(length) = expr.length {
                let definition = defined.definition.clone();
                let source = NumberSource { span, definition };
                return Ok(WrittenBound { length, source });
            }
            if let Form::Number(_) = expr.form {
                return Err(self.too_long(span));
            }
        }
        let found = quoted(name.as_str());
        let message = format!("expected a number as the interval's bound, but found {found}");
        let error = self.source.syntax_error(span, message);
        Err(error.help("an earlier `let` can name a number"))
    }

    fn negative(&self, span: Span) -> Error {
        let message = "an interval's bound cannot be negative";
        let error = self.source.syntax_error(span, message);
        error.help("to look into the past, use Y, O, H or S")
    }

    fn too_long(&self, span: Span) -> Error {
        let limit = Decimal::MAX_DIGITS;
        let message = format!("a bound is past the limit of {limit} digits");
        self.source.syntax_error(span, message)
    }
}
