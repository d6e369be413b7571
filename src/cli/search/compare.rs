//! `pathfold compare`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use serde_json::{Value, json};

use super::args;
use super::traces::{self, Folder};
use crate::cli::args::{PlainFormat, SpecArgs};
use crate::cli::output::{self, Output, Tone};
use crate::cli::status::{Status, Stop};
use crate::cli::{input, json};
use crate::error::Result;
use crate::formula::{Formula, Spec};
use crate::search::{self, Comparison, Difference, Strength, Witness};
use crate::text::printable;

// What the two traces are called.
const ONLY_A: &str = "only-a";
const ONLY_B: &str = "only-b";

/// One of the two formulas.
struct Side {
    /// What the report calls it.
    name: String,
    formula: Arc<Formula>,
}

impl Side {
    /// `text` names a requirement of `spec`. Without one it is a formula, which is called `letter`.
    fn read(text: &str, letter: &str, spec: Option<&Spec>) -> Result<Self> {
        let Some(spec) = spec else {
            return Ok(Self {
                name: letter.to_owned(),
                formula: Formula::parse(text)?,
            });
        };
        let requirement = &spec.requirements[spec.find(text)?];
        Ok(Self {
            name: requirement.name.as_deref().unwrap_or(letter).to_owned(),
            formula: requirement.formula.clone(),
        })
    }
}

/// A trace on which only one side holds.
struct Only<'a> {
    stem: &'static str,
    witness: &'a Witness,
    file: Option<PathBuf>,
}

impl<'a> Only<'a> {
    fn write(
        stem: &'static str,
        difference: &'a Difference,
        folder: &mut Folder,
    ) -> Result<Option<Self>> {
        let Some(witness) = difference.witness_or_sketch() else {
            return Ok(None);
        };
        Ok(Some(Self {
            stem,
            witness,
            file: folder.write(stem, witness)?,
        }))
    }
}

struct Report<'a> {
    a: Side,
    b: Side,
    comparison: &'a Comparison,
    only_a: Option<Only<'a>>,
    only_b: Option<Only<'a>>,
}

pub fn run(args: &args::Compare, out: &mut Output) -> Result<Status, Stop> {
    let mut options = args.search.options();
    let mut spec = None;
    if args.spec.is_some() {
        let whole = input::spec(&SpecArgs {
            formula: None,
            spec: args.spec.clone(),
            name: None,
        })?;
        options = options.for_spec(&whole)?;
        spec = Some(whole);
    }
    let a = Side::read(&args.a, "A", spec.as_ref())?;
    let b = Side::read(&args.b, "B", spec.as_ref())?;
    let mut folder = Folder::create(args.out.as_deref())?;
    let compare = |progress: &_| search::compare(&a.formula, &b.formula, &options, progress);
    let comparison = &output::with_progress(compare)?;
    super::print_notes(comparison.extent, comparison.undecided());
    let report = Report {
        a,
        b,
        comparison,
        only_a: Only::write(ONLY_A, &comparison.only_a, &mut folder)?,
        only_b: Only::write(ONLY_B, &comparison.only_b, &mut folder)?,
    };
    folder.remove_stale(|stem| [ONLY_A, ONLY_B].contains(&stem))?;
    if let Some(spec) = &spec {
        folder.note_unfit_settings(spec);
    }
    match args.search.format {
        PlainFormat::Text => report.print_text(out)?,
        PlainFormat::Json => report.print_json(out)?,
    }
    Ok(match comparison.strength() {
        Strength::Same => Status::Holds,
        Strength::Undecided => Status::Error,
        Strength::Stronger | Strength::Weaker | Strength::Neither => Status::Fails,
    })
}

impl Report<'_> {
    fn sentence(&self) -> String {
        self.comparison.text(&self.a.name, &self.b.name)
    }

    fn print_text(&self, out: &mut Output) -> io::Result<()> {
        let strength = self.comparison.strength();
        let tone = match strength {
            Strength::Same => Tone::Good,
            Strength::Undecided => Tone::Doubtful,
            Strength::Stronger | Strength::Weaker | Strength::Neither => Tone::Bad,
        };
        let word = out.paint(tone, strength.word());
        writeln!(out, "{word}: {}", printable(&self.sentence()))?;
        for Side { name, formula } in [&self.a, &self.b] {
            out.line(2, &format!("{name}: {}", output::formula_line(formula)))?;
        }
        for only in self.only_a.iter().chain(&self.only_b) {
            out.heading(only.stem)?;
            let judgements = &only.witness.judgements;
            traces::print_timeline(only.witness, judgements, out)?;
            for (side, judgement) in [&self.a, &self.b].into_iter().zip(judgements) {
                let word = judgement.outcome.word();
                out.line(
                    2,
                    &format!("{} {word}: {}", side.name, judgement.sentence()),
                )?;
            }
        }
        Ok(())
    }

    fn print_json(&self, out: &mut Output) -> io::Result<()> {
        let report = json!({
            "relation": self.comparison.strength().word(),
            "text": self.sentence(),
            "length": self.comparison.extent.length,
            "a": self.a.formula.to_string(),
            "b": self.b.formula.to_string(),
            "only_a": self.only_a.as_ref().map(only_json),
            "only_b": self.only_b.as_ref().map(only_json),
        });
        json::print(out, &report)
    }
}

fn only_json(only: &Only) -> Value {
    let mut judgements = only.witness.judgements.iter();
    let failure = judgements.find(|judgement| !judgement.outcome.holds);
    json!({
        "reason": failure.map(|judgement| judgement.sentence()),
        "trace": traces::to_json(only.witness, only.file.as_deref()),
    })
}
