//! `pathfold examples`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::slice;

use serde_json::{Value, json};

use super::args;
use super::traces::{self, Folder};
use crate::cli::args::PlainFormat;
use crate::cli::output::{self, Output, Tone};
use crate::cli::status::{Status, Stop};
use crate::cli::{input, json};
use crate::error::Result;
use crate::formula::Requirement;
use crate::search::{self, Example, Examples, Shortfall};
use crate::text::printable;

/// An example under the name that the report gives it.
struct Entry<'a> {
    example: &'a Example,
    requirement: &'a Requirement,
    /// `holds-1`, `fails-2` and so on.
    stem: String,
    file: Option<PathBuf>,
}

pub fn run(args: &args::ExamplesArgs, out: &mut Output) -> Result<Status, Stop> {
    let spec = input::spec(&args.subject.spec_args())?;
    let options = args.search.options().for_spec(&spec)?;
    let requirements = &spec.requirements;
    let mut folder = Folder::create(args.out.as_deref())?;
    let found =
        output::with_progress(|progress| search::examples(requirements, &options, progress))?;
    let undecided = found
        .shortfalls
        .iter()
        .find_map(|shortfall| match shortfall {
            Shortfall::Undecided(why) => Some(*why),
            Shortfall::NoneHolds | Shortfall::NoneFails => None,
        });
    super::print_notes(found.extent, undecided);
    let entries = write_files(&found, requirements, &mut folder)?;
    folder.remove_stale(is_example_stem)?;
    folder.note_unfit_settings(&spec);
    match args.search.format {
        PlainFormat::Text => print_text(&found, &entries, out)?,
        PlainFormat::Json => print_json(&found, &entries, out)?,
    }
    if entries.is_empty() && undecided.is_some() {
        return Ok(Status::Error);
    }
    Ok(Status::Holds)
}

fn write_files<'a>(
    found: &'a Examples,
    requirements: &'a [Requirement],
    folder: &mut Folder,
) -> Result<Vec<Entry<'a>>> {
    let mut entries: Vec<Entry> = Vec::new();
    let next_stem = |entries: &[Entry], holds: bool| {
        let alike = entries
            .iter()
            .filter(|entry| entry.example.holds() == holds);
        let word = if holds { "holds" } else { "fails" };
        format!("{word}-{}", alike.count() + 1)
    };
    for example in &found.list {
        let stem = next_stem(&entries, example.holds());
        entries.push(Entry {
            example,
            requirement: &requirements[example.requirement],
            file: folder.write(&stem, &example.witness)?,
            stem,
        });
    }
    Ok(entries)
}

/// Whether some run could give an example the name `stem`.
fn is_example_stem(stem: &str) -> bool {
    let Some(("holds" | "fails", count)) = stem.split_once('-') else {
        return false;
    };
    let number: Option<usize> = count.parse().ok();
    number.is_some_and(|number| number > 0 && number.to_string() == count)
}

fn print_text(found: &Examples, entries: &[Entry], out: &mut Output) -> io::Result<()> {
    let groups = entries.chunk_by(|a, b| a.example.requirement == b.example.requirement);
    for (index, group) in groups.enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        let Requirement { name, formula, .. } = group[0].requirement;
        let mut title = output::formula_line(formula);
        if let Some(name) = name {
            title = format!("{name}: {title}");
        }
        let title = out.paint(Tone::Strong, printable(&title));
        writeln!(out, "{title}")?;
        for entry in group {
            print_entry(entry, out)?;
        }
    }
    if !entries.is_empty() && !found.shortfalls.is_empty() {
        writeln!(out)?;
    }
    for shortfall in &found.shortfalls {
        out.line(0, &shortfall.text(found.extent))?;
    }
    Ok(())
}

fn print_entry(entry: &Entry, out: &mut Output) -> io::Result<()> {
    let example = entry.example;
    let judgement = example.judgement();
    let stem = out.paint(Tone::of(judgement.outcome), &entry.stem);
    writeln!(out, "\n{stem}: {}", printable(&example.caption()))?;
    traces::print_timeline(&example.witness, slice::from_ref(judgement), out)?;
    let word = judgement.outcome.word();
    out.line(2, &format!("{word}: {}", judgement.sentence()))
}

fn entry_json(entry: &Entry) -> Value {
    let example = entry.example;
    let judgement = example.judgement();
    json!({
        "id": entry.stem,
        "name": entry.requirement.name,
        "holds": judgement.outcome.holds,
        "settled": judgement.outcome.settled,
        "kind": example.lesson.word(),
        "text": example.caption(),
        "reason": judgement.sentence(),
        "trace": traces::to_json(&example.witness, entry.file.as_deref()),
    })
}

fn print_json(found: &Examples, entries: &[Entry], out: &mut Output) -> io::Result<()> {
    let examples: Vec<Value> = entries.iter().map(entry_json).collect();
    let shortfalls = found.shortfalls.iter();
    let notes: Vec<String> = shortfalls.map(|each| each.text(found.extent)).collect();
    let report = json!({
        "examples": examples,
        "notes": notes,
        "length": found.extent.length,
    });
    json::print(out, &report)
}
