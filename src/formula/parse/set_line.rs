//! The value of a `set` statement, which is the rest of its line.

use super::literal::unquote;
use crate::error::Result;
use crate::formula::grammar::{Rule, match_start, name_in};
use crate::formula::setting::{Setting, SettingLine};
use crate::formula::source::{SourceText, Span};
use crate::formula::words::{contextual_operator, is_reserved};
use crate::text::{nearest, quoted};

/// The statement whose `set NAME` stands at `head`.
pub fn read(source: &SourceText, setting: Setting, head: Span) -> Result<SettingLine> {
    let rest = &source.text[head.end..];
    let line = rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())].trim_end();
    let line_end = head.end + line.len();
    let value_text = line.trim_start().strip_prefix('=').map(str::trim_start);
    let Some(value_text) = value_text.filter(|text| !is_only_comment(text)) else {
        if setting.is_switch() && is_blank_or_comment(line) {
            return Ok(SettingLine {
                setting,
                value: Setting::ON.to_owned(),
                span: head.clone(),
                value_span: head,
            });
        }
        let name = setting.name();
        let message = format!("expected `=` and a value after `set {name}`");
        let error = source.syntax_error(head.start..line_end, message);
        return Err(error.help("a setting has a line of its own, as in `set by = id`"));
    };
    let value = quoted_value(value_text, setting);
    let value = value.unwrap_or_else(|| bare_value(value_text, setting));
    let start = line_end - value_text.len();
    let end = start + value.length;
    Ok(SettingLine {
        setting,
        value: value.text,
        span: head.start..end,
        value_span: start..end,
    })
}

/// Refuses `set WORD = …` at `head`, which is no formula either, with the names that would do.
pub fn refuse_unknown(source: &SourceText, word: &str, head: Span) -> Result<()> {
    let is_assigned = source.text[head.end..].trim_start().starts_with('=');
    // In `set or-x = 1`, the word starts with an operator.
    let first_word = word.split('-').next().unwrap_or(word);
    if !is_assigned || is_reserved(first_word) || contextual_operator(first_word).is_some() {
        return Ok(());
    }
    let names = Setting::ALL.map(Setting::name);
    let help = match nearest(word, names) {
        Some(name) => format!("did you mean {}?", quoted(name)),
        None => format!("the settings are {}", names.join(", ")),
    };
    let message = format!("there is no setting named {}", quoted(word));
    Err(source.syntax_error(head, message).help(help))
}

/// A value, and how many bytes it takes up as it is written.
struct SettingValue {
    text: String,
    length: usize,
}

fn is_blank_or_comment(text: &str) -> bool {
    matches!(text.trim_start().chars().next(), None | Some('#'))
}

/// Whether `text` is empty or starts with a lone `#`, unlike a key such as `#17`.
fn is_only_comment(text: &str) -> bool {
    matches!(text.split_whitespace().next(), None | Some("#"))
}

/// Whether `rest` is empty or a comment. A pattern may have a `#`, so there a blank must follow it.
fn ends_value(rest: &str, setting: Setting) -> bool {
    if setting == Setting::Pattern {
        return is_only_comment(rest);
    }
    is_blank_or_comment(rest)
}

/// The value of `text`, if all of it but a comment is in one pair of quotes.
fn quoted_value(text: &str, setting: Setting) -> Option<SettingValue> {
    let found = match_start(Rule::token, text)?.into_inner().next()?;
    let length = found.as_str().len();
    if !ends_value(text[length..].trim_start(), setting) {
        return None;
    }
    let text = match found.as_rule() {
        Rule::text => unquote(found.as_str()),
        Rule::backticked => name_in(&found),
        _ => return None,
    };
    Some(SettingValue { text, length })
}

/// `text` up to a comment, which must follow a blank.
fn bare_value(text: &str, setting: Setting) -> SettingValue {
    let starts_comment = |&at: &usize| {
        let follows_blank = text[..at].ends_with(char::is_whitespace);
        follows_blank && ends_value(&text[at..], setting)
    };
    let mut hashes = text.match_indices('#').map(|(at, _)| at);
    let end = hashes.find(starts_comment).unwrap_or(text.len());
    let text = text[..end].trim_end();
    SettingValue {
        text: text.to_owned(),
        length: text.len(),
    }
}
