//! Notices the texts that other tools read differently.

use super::apply::Logic;
use super::expr::{Arena, Enclosure, Form, Operand};
use crate::error::{Error, Result};
use crate::formula::operator::{Family, Op, Precedence};
use crate::formula::source::{SourceText, Span};
use crate::formula::tree::DoubtfulWord;
use crate::notice::{FormulaNotice, OtherGrouping, Reading};
use crate::text::{clip, quoted};

/// More warnings of one kind than these would only repeat the point.
const MAX_WARNINGS: usize = 3;

/// The columns of a formula's text that a warning quotes in one piece.
const EXCERPT_WIDTH: usize = 60;

/// The prefix operators whose operand, in MonPoly or Hydra, runs on over Boolean operators.
const WIDE_PREFIXES: [&str; 13] = [
    "prev",
    "previous",
    "next",
    "eventually",
    "finally",
    "sometimes",
    "always",
    "globally",
    "once",
    "finally_past",
    "historically",
    "past_always",
    "globally_past",
];

/// What there is to say about a statement and the definitions before it.
#[derive(Clone, Default)]
pub struct Findings {
    pub warnings: Vec<FormulaNotice>,
    pub doubtful_words: Vec<DoubtfulWord>,
    /// Whether an `X` is written without a mark of strength.
    pub has_plain_next: bool,
}

/// Is shown each operator and comment of a spec as the parser reads it.
pub struct Dialects<'a> {
    source: &'a SourceText,
    pub findings: Findings,
    /// Whether the spec has an `X[!]` or `s_next` anywhere.
    pub has_strong_next: bool,
}

impl<'a> Dialects<'a> {
    pub fn new(source: &'a SourceText) -> Self {
        Self {
            source,
            findings: Findings::default(),
            has_strong_next: false,
        }
    }

    pub fn doubt(&mut self, word: DoubtfulWord) {
        self.findings.doubtful_words.push(word);
    }

    fn warn(&mut self, warning: FormulaNotice) {
        let kind = std::mem::discriminant(&warning);
        let earlier = self.findings.warnings.iter();
        let alike = earlier.filter(|other| std::mem::discriminant(*other) == kind);
        if alike.count() < MAX_WARNINGS {
            self.findings.warnings.push(warning);
        }
    }

    /// Records an `X`, whose word is at `word`, and which may have had a `[!]` after it.
    pub fn note_next(&mut self, word: &Span, is_marked: bool) {
        if is_marked || self.source.slice(word).eq_ignore_ascii_case("s_next") {
            self.has_strong_next = true;
        } else {
            self.findings.has_plain_next = true;
        }
    }

    /// Looks for SystemVerilog's `##1` in the comments between two tokens.
    ///
    /// After a formula on its line it is an error. On a line of its own it may be a heading.
    pub fn check_comments(&mut self, gap: &Span) -> Result<()> {
        let mut line_start = gap.start;
        for line in self.source.slice(gap).split_inclusive(['\n', '\r']) {
            if let Some(hash) = line.find('#') {
                let follows_code = line_start == gap.start && gap.start > 0;
                let comment = line[hash..].trim_end();
                let is_delay = is_delay(comment);
                if is_delay && follows_code {
                    return Err(self.delay_error(line_start + hash, comment));
                }
                if is_delay || follows_code && could_be_delay(comment) {
                    let comment = clip(comment, EXCERPT_WIDTH).into_owned();
                    self.warn(FormulaNotice::DelayAsComment { comment });
                } else if follows_code && self.is_within_word(line_start + hash) {
                    let comment = clip(comment, EXCERPT_WIDTH).into_owned();
                    self.warn(FormulaNotice::CommentInName { comment });
                }
            }
            line_start += line.len();
        }
        Ok(())
    }

    /// Whether the `#` at `hash` has letters or digits on both sides, as in `ch#2`.
    fn is_within_word(&self, hash: usize) -> bool {
        let before = self.source.slice(&(0..hash));
        let after = &self.source.text[hash + 1..];
        before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
    }

    fn delay_error(&self, start: usize, comment: &str) -> Error {
        let delay = comment.split_whitespace().next().unwrap_or(comment);
        let message = format!(
            "{} is a delay of SystemVerilog, but here # starts a comment",
            quoted(delay)
        );
        let help = "for a ##1 b write a & X b, and for a ##2 b write a & X X b; \
            in a comment, put a space after the first #";
        let span = start..start + delay.len();
        self.source.syntax_error(span, message).help(help)
    }

    /// Warns of `prev(x) < x`, where the operator seems to apply to a number.
    pub fn check_prefix(&mut self, arena: &Arena, logic: &Logic, operand: &Operand) {
        let comparison = &arena[operand.expr];
        let Form::Compare { left, right, .. } = comparison.form else {
            return;
        };
        let is_shift = matches!(logic.op.family(), Family::Shift { .. });
        // With one column, as in `prev(x) < 3`, both readings look at the same value.
        if !is_shift || operand.enclosure != Enclosure::None || comparison.columns < 2 {
            return;
        }
        let looks_like_call = self.source.slice(&operand.span).starts_with('(');
        let has_equal_sides = match (&arena[left].form, &arena[right].form) {
            (Form::Name { name, .. }, Form::Name { name: other, .. }) => name == other,
            _ => false,
        };
        if looks_like_call || has_equal_sides {
            let whole = logic.word.start..operand.span.end;
            let reading = self.reading(&whole, &operand.span);
            self.warn(FormulaNotice::ShiftedComparison(reading));
        }
    }

    /// The [`Operand::wide_prefix`] of `logic` applied to `operand`.
    ///
    /// `always (a) -> b` is usual in tools that group it as pathfold does, so a word before
    /// brackets counts only if it is in capitals, as MonPoly writes it.
    pub fn wide_prefix(&self, logic: &Logic, operand: &Operand) -> Option<usize> {
        let word = self.source.slice(&logic.word);
        let is_wide = WIDE_PREFIXES
            .iter()
            .any(|wide| wide.eq_ignore_ascii_case(word));
        let is_in_capitals = !word.contains(char::is_lowercase);
        if is_wide && (is_in_capitals || operand.enclosure != Enclosure::Brackets) {
            Some(logic.word.start)
        } else {
            operand.wide_prefix
        }
    }

    /// Warns if other tools would not make `left` and `right` the operands of `logic`.
    pub fn check_infix(&mut self, arena: &Arena, logic: &Logic, left: &Operand, right: &Operand) {
        let whole = left.span.start..right.span.end;
        if logic.op.direction().is_none()
            && let Some(start) = left.wide_prefix
        {
            let grouped = start..left.span.end;
            self.warn_of_grouping(OtherGrouping::WidePrefix, &whole, &grouped);
        }
        if self.source.slice(&logic.word) == "=>" && self.is_exposed_or_word(arena, left) {
            self.warn_of_grouping(OtherGrouping::OrLast, &whole, &left.span);
        }
        for operand in [left, right] {
            if let Some(other) = self.other_grouping(logic, arena.exposed_level(operand)) {
                self.warn_of_grouping(other, &whole, &operand.span);
            }
        }
    }

    /// Whether `operand` is `a or b`, spelled as Breach does, with nothing around it.
    fn is_exposed_or_word(&self, arena: &Arena, operand: &Operand) -> bool {
        let expr = &arena[operand.expr];
        operand.enclosure == Enclosure::None
            && matches!(expr.form, Form::Binary { op: Op::Or, .. })
            && self.source.slice(&expr.span) == "or"
    }

    /// How others group `logic` with an operand whose own operator has the level `inner`.
    fn other_grouping(&self, logic: &Logic, inner: Option<Precedence>) -> Option<OtherGrouping> {
        let inner = inner?;
        let outer = logic.op.level();
        if inner == outer && outer.groups_right() {
            return Some(OtherGrouping::ChainToTheLeft);
        }
        // MonPoly has no arrows, and the tools that have them agree on `a -> b U c`.
        let is_word = self
            .source
            .slice(&logic.word)
            .starts_with(char::is_alphabetic);
        let is_arrow = outer == Precedence::Implication && !is_word;
        (inner == Precedence::Temporal && !is_arrow).then_some(OtherGrouping::TemporalLast)
    }

    fn warn_of_grouping(&mut self, other: OtherGrouping, whole: &Span, grouped: &Span) {
        let reading = self.reading(whole, grouped);
        self.warn(FormulaNotice::Grouping { reading, other });
    }

    fn reading(&self, whole: &Span, grouped: &Span) -> Reading {
        let excerpt = |span: Span| {
            let text = clip(self.source.slice(&span), EXCERPT_WIDTH);
            text.replace(['\n', '\r', '\t'], " ")
        };
        Reading {
            before: excerpt(whole.start..grouped.start),
            grouped: excerpt(grouped.clone()),
            after: excerpt(grouped.end..whole.end),
        }
    }
}

/// Whether a comment begins as `##2`, `##[1:3]`, `##[*]`, `#-#` or `#=#` do.
fn is_delay(comment: &str) -> bool {
    let Some(rest) = comment.strip_prefix("##") else {
        return comment.starts_with("#-# ") || comment.starts_with("#=# ");
    };
    if let Some(range) = rest.strip_prefix('[') {
        return range.starts_with(|c: char| c.is_ascii_digit() || c == '*' || c == '+');
    }
    let after_count = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let continues_as_prose = after_count.starts_with(|c: char| c.is_alphabetic() || c == '.');
    after_count.len() < rest.len() && !continues_as_prose
}

/// Whether a comment begins as `## 2`, `##DELAY` or `##(n + 1)` do.
fn could_be_delay(comment: &str) -> bool {
    let Some(rest) = comment.strip_prefix("##") else {
        return false;
    };
    let is_count = |c: char| c.is_ascii_digit() || c == '[';
    let is_parameter = |c: char| c.is_alphabetic() || c == '(' || c == '`';
    rest.trim_start().starts_with(is_count) || rest.starts_with(is_parameter)
}
