//! Spec files: one bare formula, or `let` definitions and named requirements.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::lexer::Token;
use super::lower::lower;
use super::parser::Parser;
use super::syntax::MAX_SPEC_NODES;
use super::{Formula, SourceText};
use crate::error::{Error, ErrorKind, Result};
use crate::text::{listed, quoted};

#[derive(Clone, Debug)]
pub struct Requirement {
    /// A bare formula has none.
    pub name: Option<String>,
    pub formula: Arc<Formula>,
    /// The formula's place in the spec's text.
    pub body: Range<usize>,
}

/// At least one requirement.
#[derive(Clone, Debug)]
pub struct Spec {
    pub source: Arc<SourceText>,
    pub requirements: Vec<Requirement>,
    /// The names that `let` defines.
    pub definitions: Vec<String>,
}

impl Spec {
    /// Parses `text`; errors name `file` if there is one.
    pub fn parse(text: &str, file: Option<&str>) -> Result<Self> {
        let source = Arc::new(SourceText {
            file: file.map(str::to_owned),
            text: text.to_owned(),
        });
        let mut parser = Parser::new(&source)?;
        let mut spec = Self {
            source: source.clone(),
            requirements: Vec::new(),
            definitions: Vec::new(),
        };
        let (mut names, mut nodes) = (FxHashSet::default(), 0);
        while parser.token.0 != Token::End {
            let (head, span) = parser.token.clone();
            let name = match head {
                Token::Definition(name) => {
                    define(&mut parser, &name, span)?;
                    spec.definitions.push(name);
                    continue;
                }
                Token::Requirement(name) if !names.insert(name.clone()) => {
                    return Err(source.syntax_error(
                        span,
                        format!("there are two requirements named {}", quoted(&name)),
                    ));
                }
                Token::Requirement(name) => parser.advance().map(|()| Some(name))?,
                _ => None,
            };
            // What the definitions gave cause for concerns every requirement; the rest only this one.
            let shared = (parser.warnings.len(), parser.doubtful_words.len());
            let body = parser.expression()?;
            parser.arena.expect_formula(&body)?;
            if name.is_none() && parser.token.0 != Token::End {
                let error = source.syntax_error(
                    body.span,
                    "expected a name for this formula, since statements follow it",
                );
                return Err(error.help("write it as in `safe: G p`"));
            }
            nodes += parser.arena.exprs[body.expr].size;
            if nodes > MAX_SPEC_NODES {
                return Err(parser.arena.limit(span, "spec", MAX_SPEC_NODES, "nodes"));
            }
            let mut formula = lower(&parser.arena, body.expr)?;
            (formula.warnings, formula.doubtful_words) =
                (parser.warnings.clone(), parser.doubtful_words.clone());
            formula.requirement = spec.requirements.len();
            parser.warnings.truncate(shared.0);
            parser.doubtful_words.truncate(shared.1);
            spec.requirements.push(Requirement {
                name,
                formula: Arc::new(formula),
                body: body.span,
            });
        }
        if spec.requirements.is_empty() {
            let found = if text.trim().is_empty() {
                "it is empty"
            } else {
                "there is none"
            };
            let error = Error::new(
                ErrorKind::Formula,
                format!("expected a formula or a requirement, but {found}"),
            );
            return Err(error
                .in_file(file.unwrap_or("formula"))
                .help("write one as in `G (req -> F[0,3] ack)`"));
        }
        Ok(spec)
    }

    /// The index of the requirement called `name`: exactly so, or else in another letter case.
    pub fn find(&self, name: &str) -> Result<usize> {
        let names = || {
            self.requirements
                .iter()
                .map(|requirement| requirement.name.as_deref().unwrap_or_default())
        };
        let mut alike = names()
            .enumerate()
            .filter(|(_, other)| other.to_lowercase() == name.to_lowercase());
        let only = alike
            .next()
            .filter(|_| alike.next().is_none())
            .map(|(index, _)| index);
        names()
            .position(|other| other == name)
            .or(only)
            .ok_or_else(|| {
                let known = match listed(names().filter(|name| !name.is_empty()).map(quoted), 12) {
                    known if known.is_empty() => "it holds one formula without a name".to_owned(),
                    known => format!("it has {known}"),
                };
                let error = Error::new(
                    ErrorKind::Formula,
                    format!("there is no requirement named {}", quoted(name)),
                );
                error
                    .in_file(self.source.file.as_deref().unwrap_or("formula"))
                    .help(known)
            })
    }
}

fn define(parser: &mut Parser<'_>, name: &str, span: Range<usize>) -> Result<()> {
    let source = parser.arena.source.clone();
    if parser.definitions.contains_key(name) {
        return Err(source.syntax_error(span, format!("{} is defined twice", quoted(name))));
    }
    if let Some(used) = parser.columns.get(name) {
        let error = source.syntax_error(
            used.clone(),
            format!("{} is used before its `let`", quoted(name)),
        );
        return Err(error.help("move the definition above its first use"));
    }
    parser.advance()?;
    let body = parser.expression()?;
    parser.definitions.insert(name.to_owned(), body);
    Ok(())
}

impl Formula {
    /// Parses one formula.
    pub fn parse(text: &str) -> Result<Arc<Self>> {
        let spec = Spec::parse(text, None)?;
        match &spec.requirements[..] {
            [_, second, ..] => Err(spec.source.syntax_error(
                second.body.clone(),
                "expected one formula, but here is a second",
            )),
            all => Ok(all[0].formula.clone()),
        }
    }
}
