//! The rules of `grammar.pest`, matched one at a time.

use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar = "formula/grammar.pest"]
pub struct Grammar;

/// What a rule matched, with the matches of the rules inside it.
pub type Match<'a> = Pair<'a, Rule>;

/// Matches `rule` at the start of `text`.
pub fn match_start(rule: Rule, text: &str) -> Option<Match<'_>> {
    Grammar::parse(rule, text).ok()?.next()
}

/// The first rule of a kind that matched directly inside `whole`.
pub fn part<'a>(whole: &Match<'a>, rule: Rule) -> Option<Match<'a>> {
    let mut parts = whole.clone().into_inner();
    parts.find(|part| part.as_rule() == rule)
}

/// The text of [`part`], which is empty if there is none.
pub fn part_text<'a>(whole: &Match<'a>, rule: Rule) -> &'a str {
    part(whole, rule).map_or("", |part| part.as_str())
}

/// The name that a word or a text in backticks stands for.
pub fn name_in(found: &Match<'_>) -> String {
    let text = found.as_str();
    if found.as_rule() == Rule::backticked {
        text[1..text.len() - 1].replace("``", "`")
    } else {
        text.to_owned()
    }
}
