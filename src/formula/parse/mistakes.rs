//! The errors for text that does not fit the grammar, each with a guess at what was meant.

use super::token::{Bracket, Token, TokenKind};
use crate::error::Error;
use crate::formula::atom::Arithmetic;
use crate::formula::operator::Op;
use crate::formula::source::{SourceText, Span};
use crate::text::quoted;

/// The error for a character that begins no token.
pub fn stray(source: &SourceText, span: Span) -> Error {
    let error = |message: &str| source.syntax_error(span.clone(), message);
    let found = source.slice(&span);
    let help = match found {
        "`" => return error("expected a closing backtick on this line"),
        "\"" | "'" | "“" => return error("expected a closing quote on this line"),
        "[" => return stray_bracket(source, span),
        "%" => {
            let help = "the remainder is mod(x, 4); a waveform's bus also has bits, count[1:0]";
            return error("expected an operator, but found `%`").help(help);
        }
        "$" => {
            "for $rose, $fell, $past and $stable, write rise(p), fall(p), \
            past(x) or Y p, and delta(x) == 0"
        }
        ";" => "a statement ends where the next begins, and needs no semicolon",
        _ => "put a column name with unusual characters in backticks",
    };
    let found = quoted(found);
    let message = format!("expected a name, a number or an operator, but found {found}");
    error(&message).help(help)
}

fn stray_bracket(source: &SourceText, span: Span) -> Error {
    let inside = source.text[span.end..].trim_start();
    let after_t = inside.strip_prefix('t').map(str::trim_start);
    let help = if after_t.is_some_and(|rest| rest.starts_with(['-', '+'])) {
        "x[t] is the value now; the value at the previous position is past(x)"
    } else {
        "write it as in F[0,5] p; a column with brackets in its name needs backticks"
    };
    let message = "expected an operator or the end here; an interval follows a temporal operator";
    source.syntax_error(span, message).help(help)
}

/// The error for `x[t]` after `let t`, where `t` looks like an index.
pub fn index_by_definition(source: &SourceText, span: Span) -> Error {
    let error = source.syntax_error(span, "a `let` cannot be an index");
    error.help("write the index as a number; for the value now, drop the [t]")
}

pub fn closes_nothing(source: &SourceText, found: Bracket, span: Span) -> Error {
    let found = found.closing();
    let message = format!("expected an operator: this `{found}` closes nothing");
    source.syntax_error(span, message)
}

pub fn wrong_bracket(source: &SourceText, wanted: Bracket, span: Span) -> Error {
    let found = source.slice(&span);
    let message = format!("expected `{}`, but found `{found}`", wanted.closing());
    source.syntax_error(span, message)
}

/// A token that cannot follow the text before it.
pub struct Mismatch<'a> {
    pub source: &'a SourceText,
    pub previous: &'a Span,
    pub token: &'a Token,
}

impl Mismatch<'_> {
    fn before(&self) -> &str {
        self.source.slice(self.previous)
    }

    fn found(&self) -> &str {
        self.source.slice(&self.token.span)
    }

    fn error(&self, message: impl Into<String>) -> Error {
        self.source.syntax_error(self.token.span.clone(), message)
    }

    /// `operator_before` is the previous text, if that is an operator which looks like a name.
    pub fn missing_operand(&self, wanted: &str, operator_before: Option<Span>) -> Error {
        let expected = match self.before() {
            "" => format!("expected {wanted}"),
            before => format!("expected {wanted} after {}", quoted(before)),
        };
        let has_ended = self.token.kind.ends_statement();
        let error = if has_ended {
            let end = self.previous.end..self.previous.end;
            let message = format!("{expected}, but it ends here");
            self.source.syntax_error(end, message)
        } else {
            self.error(format!("{expected}, but found {}", quoted(self.found())))
        };
        if let Some(help) = self.foreign_symbol_help() {
            return error.help(help);
        }
        let word = if !has_ended && self.found().starts_with(char::is_alphabetic) {
            self.found()
        } else if let Some(operator) = &operator_before {
            self.source.slice(operator)
        } else {
            return error;
        };
        error.help(format!(
            "{word} is an operator; a column of that name needs backticks: `{word}`"
        ))
    }

    /// Help for another language's symbol that is two tokens here.
    fn foreign_symbol_help(&self) -> Option<&'static str> {
        match (self.before(), self.found()) {
            ("|", _) if self.token.kind == TokenKind::Logic(Op::Implies) => Some(
                "for a |-> b write a -> b, and for a |=> b write a -> X b; \
                put G around it to check every position",
            ),
            ("(", "*") | ("/", "/" | "*") | ("", "/") => Some("a comment starts with #"),
            ("*", "*") => Some("a power is written pow(x, 2)"),
            _ => None,
        }
    }

    pub fn missing_operator(&self) -> Error {
        match self.token.kind {
            TokenKind::Comma => self
                .error("expected an operator, but found a comma")
                .help("decimals take a point, as in 1.5"),
            TokenKind::Colon => self.error("expected an operator, but found a colon").help(
                "a column with a colon in its name needs backticks, as in `concept:name`; \
                    a requirement's name begins a line, and needs them if it has spaces",
            ),
            _ => {
                let before = quoted(self.before());
                let found = quoted(self.found());
                let message = format!("expected an operator after {before}, but found {found}");
                self.error(message).help(self.operator_help())
            }
        }
    }

    fn operator_help(&self) -> String {
        let is_small_operator = |word: &str| word.len() == 1 && "xyfgohurstwm".contains(word);
        let is_on_new_line = self.source.slice(&self.token.gap).contains('\n');
        let help = match (
            self.before().to_ascii_lowercase().as_str(),
            &self.token.kind,
        ) {
            ("never", _) => "for \"never p\", write G !(p)",
            ("exists" | "forall", _) => "there are no quantifiers, and events take no arguments",
            ("log", TokenKind::Open(_)) => "name the base: ln(x), log10(x) or log2(x)",
            _ if is_on_new_line => {
                "in a spec file each requirement begins with a name, as in `safe: G p`"
            }
            _ if self.found().eq_ignore_ascii_case("in") => "a set is in braces: x in {1, 4}",
            _ if is_small_operator(self.before()) || is_small_operator(self.found()) => {
                "operators of one letter are capitals, as in G p"
            }
            (_, TokenKind::Open(Bracket::Curly)) if self.before() == "P" => {
                "Reelay's P is written O or once"
            }
            (_, TokenKind::Name { .. }) => {
                "a column name with spaces, or that starts with a digit, \
                needs backticks: `Motor Speed`"
            }
            (_, TokenKind::Open(_)) => return functions_help(),
            _ => "join formulas with an operator such as &, |, -> or U",
        };
        help.to_owned()
    }
}

fn functions_help() -> String {
    let names = Arithmetic::FUNCTIONS.map(Arithmetic::name).join(", ");
    format!("the functions are {names}, rise and fall; events take no arguments")
}
