//! The statements of a spec: settings, `let` definitions, and named requirements or one bare formula.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::dialects::Findings;
use super::lexer::Expect;
use super::lower::lower;
use super::parser::Parser;
use super::token::TokenKind;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::limits::MAX_SPEC_NODES;
use crate::formula::setting::SettingLine;
use crate::formula::source::{SourceText, Span};
use crate::formula::spec::{Requirement, Spec};
use crate::formula::tree::Formula;
use crate::notice::{FormulaNotice, Notice};
use crate::text::quoted;

pub fn read_spec(source: &Arc<SourceText>) -> Result<Spec> {
    let mut reader = SpecReader {
        source,
        parser: Parser::new(source)?,
        definitions: Vec::new(),
        settings: Vec::new(),
        requirements: Vec::new(),
        names: FxHashSet::default(),
        nodes: 0,
    };
    loop {
        match reader.parser.token.kind.clone() {
            TokenKind::Definition(name) => reader.definition(name)?,
            TokenKind::Requirement(name) => reader.requirement(Some(name))?,
            TokenKind::Setting(_) => reader.settings()?,
            TokenKind::End => return reader.finish(),
            _ => reader.requirement(None)?,
        }
    }
}

/// A requirement whose warnings may still depend on the statements after it.
struct ParsedRequirement {
    name: Option<String>,
    formula: Formula,
    body: Span,
    findings: Findings,
}

/// A spec under construction.
struct SpecReader<'a> {
    source: &'a Arc<SourceText>,
    parser: Parser<'a>,
    definitions: Vec<String>,
    settings: Vec<SettingLine>,
    requirements: Vec<ParsedRequirement>,
    /// The names of the requirements.
    names: FxHashSet<String>,
    /// The nodes of all requirements together.
    nodes: usize,
}

impl SpecReader<'_> {
    fn definition(&mut self, name: String) -> Result<()> {
        let head = self.parser.token.span.clone();
        self.parser.scope.check_free(&name, self.source, head)?;
        self.parser.advance(Expect::Operand)?;
        let body = self.parser.expression()?;
        self.parser.scope.define(&name, body);
        self.definitions.push(name);
        Ok(())
    }

    /// Takes the settings that come next, if any do.
    fn settings(&mut self) -> Result<()> {
        while let TokenKind::Setting(line) = self.parser.token.kind.clone() {
            if self.settings.iter().any(|own| own.setting == line.setting) {
                let message = format!("{} is set twice", quoted(line.setting.name()));
                return Err(self.source.syntax_error(line.span, message));
            }
            self.settings.push(*line);
            self.parser.advance(Expect::Operand)?;
        }
        Ok(())
    }

    fn requirement(&mut self, name: Option<String>) -> Result<()> {
        let head = self.parser.token.span.clone();
        // What was found in the definitions concerns every requirement; the rest only this one.
        let shared = self.parser.dialects.findings.clone();
        if let Some(name) = &name {
            if !self.names.insert(name.clone()) {
                let message = format!("there are two requirements named {}", quoted(name));
                return Err(self.source.syntax_error(head, message));
            }
            self.parser.advance(Expect::Operand)?;
        }
        let body = self.parser.expression()?;
        self.settings()?;
        let arena = &self.parser.arena;
        arena.expect_formula(&body)?;
        if name.is_none() && self.parser.token.kind != TokenKind::End {
            let message = "expected a name for this formula, since statements follow it";
            let error = self.source.syntax_error(body.span, message);
            return Err(error.help("write it as in `safe: G p`"));
        }
        self.nodes += arena[body.expr].size;
        if self.nodes > MAX_SPEC_NODES {
            return Err(arena.limit_error(head, "spec", MAX_SPEC_NODES, "nodes"));
        }
        self.requirements.push(ParsedRequirement {
            name,
            formula: lower(arena, body.expr)?,
            body: body.span,
            findings: std::mem::replace(&mut self.parser.dialects.findings, shared),
        });
        Ok(())
    }

    fn finish(self) -> Result<Spec> {
        if self.requirements.is_empty() {
            return Err(no_requirement(self.source));
        }
        let mut requirements = Vec::new();
        for (index, parsed) in self.requirements.into_iter().enumerate() {
            let mut warnings = parsed.findings.warnings;
            if parsed.findings.has_plain_next && self.parser.dialects.has_strong_next {
                warnings.push(FormulaNotice::PlainNextBesideStrong);
            }
            let mut formula = parsed.formula;
            formula.warnings = warnings.into_iter().map(Notice::from).collect();
            formula.doubtful_words = parsed.findings.doubtful_words;
            formula.requirement = index;
            requirements.push(Requirement {
                name: parsed.name,
                formula: Arc::new(formula),
                body: parsed.body,
            });
        }
        Ok(Spec {
            source: self.source.clone(),
            requirements,
            definitions: self.definitions,
            settings: self.settings,
        })
    }
}

fn no_requirement(source: &SourceText) -> Error {
    let found = if source.text.trim().is_empty() {
        "it is empty"
    } else {
        "there is none"
    };
    let message = format!("expected a formula or a requirement, but {found}");
    Error::new(ErrorKind::Formula, message)
        .in_file(source.name())
        .help("write one as in `G (req -> F[0,3] ack)`")
}
