//! What the names in a formula mean on one trace.

use std::sync::Arc;

use super::{Matching, Names, Unresolved};
use crate::error::{Error, Result};
use crate::formula::{Boundary, DoubtfulWord, Formula, Mention, Usage};
use crate::notice::FormulaNotice;

impl Names {
    /// Checks that each name in `formula` means one column of `file`, and that nothing which was
    /// read as an operator is a column there.
    pub fn check(&self, formula: &Formula, file: &str) -> Result<()> {
        for word in &formula.doubtful_words {
            self.check_doubtful(word, formula, file)?;
        }
        for mention in &formula.mentions {
            if let Err(why) = self.meant_by(&mention.name)
                && !self.means_boundary(mention)
            {
                return Err(self.mention_error(mention, formula, file, &why));
            }
        }
        Ok(())
    }

    fn check_doubtful(&self, word: &DoubtfulWord, formula: &Formula, file: &str) -> Result<()> {
        let (DoubtfulWord::Operator(span) | DoubtfulWord::TimeIndexed(span)) = word;
        let text = formula.source.slice(span);
        if self.resolve(text).is_err() {
            return Ok(());
        }
        let error = |reading: &str, other_way: &str| {
            let message = format!("{text} is {reading}, and also a column of {file}");
            let help = format!("write the column in backticks, `{text}`, or {other_way}");
            formula
                .source
                .syntax_error(span.clone(), message)
                .help(help)
        };
        Err(match word {
            DoubtfulWord::Operator(_) => error("an operator", "the operand in parentheses"),
            DoubtfulWord::TimeIndexed(_) => error("a name with Breach's [t]", "drop the [t]"),
        })
    }

    fn mention_error(
        &self,
        mention: &Mention,
        formula: &Formula,
        file: &str,
        why: &Unresolved,
    ) -> Error {
        let name = &mention.name;
        let problem = self.problem(name, file, why);
        let mut help = problem.help;
        if mention.could_be_text {
            help = format!("a text needs quotes, as in \"{name}\"; otherwise, {help}");
        }
        if let Some(whole) = self.compound_around(mention, formula) {
            help = format!("a name with such marks in it needs backticks: `{whole}`");
        }
        let span = mention.span.clone();
        formula
            .source
            .syntax_error(span, problem.message)
            .help(help)
    }

    /// Whether a reader should pass over a request for `name`, as the file has no such column and
    /// the name has a meaning of its own.
    pub fn is_absent_boundary(&self, name: &str, usage: Usage) -> bool {
        usage == Usage::Flag
            && Boundary::named(name).is_some()
            && self.meant_by(name) == Err(Unresolved::Unknown)
    }

    /// Whether `mention` is of an end of the trace, and not of a column.
    ///
    /// A log that lacks an event is no mistake. So there, `last` in small letters stays an event
    /// that never occurs, or a formula would change its meaning from one log to the next.
    fn means_boundary(&self, mention: &Mention) -> bool {
        let Some(boundary) = mention.boundary else {
            return false;
        };
        if matches!(self.matching, Matching::Events) && *mention.name != *boundary.word() {
            return false;
        }
        self.resolve(&mention.name) == Err(Unresolved::Unknown)
    }

    /// `formula` with operators in place of each `FIRST` and `LAST` that is no column here.
    ///
    /// That adds nodes, so the ids of the result are not those of `formula`.
    pub fn bind_boundaries(&self, formula: Arc<Formula>) -> Arc<Formula> {
        let is_boundary = |mention: &Mention| self.means_boundary(mention);
        if !formula.mentions.iter().any(is_boundary) {
            return formula;
        }
        let mut bound = formula.with_boundaries(is_boundary);
        for mention in formula.mentions.iter().filter(|each| is_boundary(each)) {
            let notice = self.boundary_notice(&mention.name);
            bound.warnings.extend(notice.map(Into::into));
        }
        Arc::new(bound)
    }

    /// Says how `name` was read, where its author may have meant a column.
    fn boundary_notice(&self, name: &str) -> Option<FormulaNotice> {
        let word = name.to_owned();
        if matches!(self.matching, Matching::Events) {
            Some(FormulaNotice::BoundaryForEvent { word })
        } else if name.contains(char::is_lowercase) {
            Some(FormulaNotice::BoundaryForColumn { word })
        } else {
            None
        }
    }
}
