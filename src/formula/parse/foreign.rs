//! Recognises the spec files of other tools, so that the error for one can say what it is.

use crate::error::Error;
use crate::formula::source::SourceText;
use crate::formula::words::is_reserved;

/// A format of spec files that pathfold does not read.
#[derive(Clone, Copy)]
enum Foreign {
    C2po,
    Yaml,
    Breach,
    Rtamt,
    SystemVerilog,
}

/// The error for a text that did not parse, if a line of it shows that it is another tool's.
pub fn foreign_spec_error(source: &SourceText) -> Option<Error> {
    let mut line_start = 0;
    let mut first_line = None;
    for line in source.text.split_inclusive('\n') {
        let code = line.split('#').next().unwrap_or_default();
        let trimmed = code.trim_start_matches('\u{feff}').trim_start();
        let start = line_start + code.len() - trimmed.len();
        let trimmed = trimmed.trim_end();
        let span = start..start + trimmed.len();
        if let Some(format) = Foreign::shown_by(trimmed) {
            return Some(
                source
                    .syntax_error(span, format.message())
                    .help(format.help()),
            );
        }
        if !trimmed.is_empty() {
            first_line.get_or_insert(span);
        }
        line_start += line.len();
    }
    let name = source.name().to_ascii_lowercase();
    if !name.ends_with(".yaml") && !name.ends_with(".yml") {
        return None;
    }
    let error = source.syntax_error(first_line?, Foreign::Yaml.message());
    Some(error.help(Foreign::Yaml.help()))
}

impl Foreign {
    /// The format that has lines like `line`, which no spec of pathfold has.
    fn shown_by(line: &str) -> Option<Self> {
        let words: Vec<&str> = line.split_whitespace().take(3).collect();
        let is_name = |word: &str| word.starts_with(|c: char| c.is_alphabetic() || c == '_');
        match words[..] {
            ["INPUT" | "DEFINE" | "STRUCT" | "ATOMIC"] | ["FTSPEC" | "PTSPEC", ..] => {
                Some(Self::C2po)
            }
            ["---"] | ["%YAML", ..] => Some(Self::Yaml),
            ["-", word, _] if is_reserved(word) => Some(Self::Yaml),
            ["signal" | "param", name, ..] if is_name(name) && !is_reserved(name) => {
                Some(Self::Breach)
            }
            ["specification", _]
            | [
                "input" | "output" | "const",
                "float" | "int" | "long" | "complex",
                _,
            ] => Some(Self::Rtamt),
            _ if line.contains("assert property") || line.contains("@(posedge") => {
                Some(Self::SystemVerilog)
            }
            _ if is_breach_definition(line) => Some(Self::Breach),
            _ if is_yaml_entry(line) => Some(Self::Yaml),
            _ => None,
        }
    }

    fn message(self) -> String {
        let format = match self {
            Self::C2po => "a C2PO spec for R2U2",
            Self::Yaml => "a YAML file",
            Self::Breach => "a Breach spec",
            Self::Rtamt => "an RTAMT spec",
            Self::SystemVerilog => "a SystemVerilog assertion",
        };
        format!("this looks like {format}, which pathfold does not read")
    }

    fn help(self) -> &'static str {
        match self {
            Self::C2po => {
                "write each DEFINE as `let NAME = …` and each formula as `NAME: …`, \
                without semicolons; inputs need no declaration"
            }
            Self::Yaml => {
                "write each formula as `NAME: …`, without quotes, and drop the other keys"
            }
            Self::Breach => {
                "write each param as `let NAME = …` and each `NAME := …` as `NAME: …`, \
                or as a `let` if others use it; signals need no declaration"
            }
            Self::Rtamt => {
                "write each constant as `let NAME = …` and each formula as `NAME: …`; \
                variables need no declaration"
            }
            Self::SystemVerilog => {
                "write the property alone, as in G (req -> X ack), \
                and choose the clock when the waveform is read"
            }
        }
    }
}

fn is_identifier(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// `name := …`
fn is_breach_definition(line: &str) -> bool {
    let parts = line.split_once(":=");
    parts.is_some_and(|(name, _)| is_identifier(name.trim_end()))
}

/// `- key: …`, or a key whose value is a block or one text in quotes.
fn is_yaml_entry(line: &str) -> bool {
    let Some((key, value)) = line.split_once(':') else {
        return false;
    };
    let key = key.trim_end();
    if let Some(key) = key.strip_prefix("- ") {
        return is_identifier(key.trim_start());
    }
    let value = value.trim();
    let is_quoted_by = |quote: char| {
        value.starts_with(quote) && value.ends_with(quote) && value.matches(quote).count() == 2
    };
    let is_block = matches!(value, "|" | ">" | "|-" | ">-");
    is_identifier(key) && (is_block || is_quoted_by('"') || is_quoted_by('\''))
}
