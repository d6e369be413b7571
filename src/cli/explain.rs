//! `pathfold explain`.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::args::{Explain, PlainFormat};
use super::json::{self, List};
use super::output::{self, Output, Stop, Tone};
use super::{Status, input};
use crate::engine::direct;
use crate::error::Result;
use crate::explain::{Change, Explanation, Fact};
use crate::text::{clip, counted, printable};
use crate::time::{Position, Run};

/// The text report stays under forty lines.
const PROOF_LINES: usize = 10;
const TIMELINE_ROWS: usize = 6;
const TIMELINE_WIDTH: usize = 78;
/// The JSON report unfolds this many claims of the proof. Its evidence is always whole.
const PROOF_STEPS: usize = 2000;

pub fn run(args: &Explain, out: &mut Output) -> Result<Status, Stop> {
    let (name, explanation, notices) = output::with_progress(|progress| -> Result<_> {
        let fails = |problem: &std::sync::Arc<_>| {
            let values = direct::evaluate(problem, [], progress)?
                .root()
                .value
                .clone();
            Ok(Position::from_number(args.at, values.len())
                .is_none_or(|at| !values.get(at.index())))
        };
        let (name, problem, notices) =
            input::choose_one((&args.trace, &args.spec, &args.read), fails, progress)?;
        Ok((name, Explanation::new(problem, args.at, progress)?, notices))
    })?;
    let verdict = &explanation.verdict;
    notices
        .iter()
        .chain(&verdict.warnings)
        .for_each(|notice| output::notify(notice, None));
    match args.format {
        PlainFormat::Text => print_text(name.as_deref(), &explanation, out)?,
        PlainFormat::Json => print_json(name.as_deref(), &explanation, out)?,
    }
    Ok(if verdict.holds || args.settled_only && !verdict.settled {
        Status::Holds
    } else {
        Status::Fails
    })
}

fn print_text(name: Option<&str>, explanation: &Explanation, out: &mut Output) -> io::Result<()> {
    let Explanation {
        verdict,
        proof,
        repairs,
        ..
    } = explanation;
    let (problem, formula) = (&proof.evaluated.problem, proof.formula());
    let name = name
        .map(|name| format!("{} ", printable(name)))
        .unwrap_or_default();
    let (word, place) = (
        out.paint(Tone::of(verdict), verdict.word()),
        problem.times().place(proof.root.run),
    );
    writeln!(
        out,
        "{}: {name}{word}, judged at position {place}",
        printable(&problem.trace.name)
    )?;
    out.line(2, &formula.brief(formula.root(), 200))?;
    verdict
        .violations
        .iter()
        .flat_map(|found| found.places(problem.times(), 3))
        .try_for_each(|line| out.line(2, &line))?;
    let heading =
        |out: &mut Output, text: &str| writeln!(out, "\n{}", out.paint(Tone::Strong, text));

    heading(out, "Why")?;
    out.line(2, &proof.sentence())?;
    heading(
        out,
        if proof.is_smallest() {
            "Proof"
        } else {
            "Proof (by the nearest reasons; it may not be the smallest)"
        },
    )?;
    for line in proof.outline(PROOF_LINES) {
        out.line(
            2 + 2 * line.depth,
            &(proof.statement(line.claim) + if line.folded { " …" } else { "" }),
        )?;
    }
    if !explanation.evidence.facts.is_empty() {
        heading(out, "Evidence, in [brackets]")?;
        timeline(explanation)
            .iter()
            .try_for_each(|line| out.line(2, line.trim_end()))?;
    }
    if !verdict.holds {
        heading(out, "Repairs")?;
        repairs
            .found
            .iter()
            .map(ToString::to_string)
            .chain(repairs.remarks.iter().map(ToString::to_string))
            .try_for_each(|line| out.line(2, &line))?;
    }
    Ok(())
}

/// The atoms of the evidence around the ends of its runs, with `…` for the positions left out.
fn timeline(
    Explanation {
        proof, evidence, ..
    }: &Explanation,
) -> Vec<String> {
    let (problem, formula) = (&proof.evaluated.problem, proof.formula());
    let rows: Vec<&[Fact]> = evidence.facts.chunk_by(|a, b| a.atom == b.atom).collect();
    let shown = &rows[..rows.len().min(TIMELINE_ROWS)];
    let mut labels = vec!["position".to_owned(), "time".to_owned()];
    labels.extend(
        shown
            .iter()
            .map(|facts| clip(&printable(facts[0].name(formula)), 28).into_owned()),
    );
    let label_width = labels.iter().map(|label| label.width()).max().unwrap_or(0);
    let heads = |index: usize| {
        [
            (index + 1).to_string(),
            problem.times().short(Position::from_index(index)),
        ]
    };
    let width = |index: usize| heads(index).iter().map(String::len).fold(3, usize::max) + 1;

    let mut ends: Vec<usize> = shown
        .iter()
        .flat_map(|facts| facts.iter().take(20))
        .flat_map(|fact| [fact.run.first.index(), fact.run.last.index()])
        .collect();
    ends.sort_unstable();
    let near = (0..=3isize)
        .flat_map(|by| {
            ends.iter()
                .flat_map(move |end| [by, -by].map(|by| end.checked_add_signed(by)))
        })
        .flatten();
    let (mut indices, mut used) = (BTreeSet::new(), label_width + 4);
    for index in near.filter(|&index| index < problem.len()) {
        if (used + width(index) <= TIMELINE_WIDTH || indices.len() < 2) && indices.insert(index) {
            used += width(index);
        }
    }
    let line = |(row, label): (usize, &String)| {
        let atom = row.checked_sub(2).map(|row| {
            let atom = Some(&formula.atoms[shown[row][0].atom]);
            (
                shown[row],
                formula
                    .ids()
                    .find(|&id| formula.atom(id) == atom)
                    .unwrap_or_default(),
            )
        });
        let cell = |index: usize| match atom {
            None => heads(index)[row].clone() + " ",
            Some((facts, node)) => {
                let value = u8::from(proof.evaluated.value(node, Position::from_index(index)));
                if facts.iter().any(|fact| fact.run.indices().contains(&index)) {
                    format!("[{value}]")
                } else {
                    format!("{value} ")
                }
            }
        };
        let cells = indices.iter().enumerate().map(|(k, &index)| {
            let gap = if k > 0 && !indices.contains(&(index - 1)) {
                " …"
            } else {
                ""
            };
            format!("{gap}{:>1$}", cell(index), width(index))
        });
        label.clone() + &" ".repeat(label_width - label.width()) + &cells.collect::<String>()
    };
    let more = (rows.len() > shown.len())
        .then(|| format!("and {}", counted(rows.len() - shown.len(), "more atom")));
    labels.iter().enumerate().map(line).chain(more).collect()
}

fn print_json(name: Option<&str>, explanation: &Explanation, out: &mut Output) -> io::Result<()> {
    #[derive(Serialize)]
    struct Report<E> {
        #[serde(flatten)]
        rest: Value,
        evidence: E,
    }
    let Explanation {
        verdict,
        proof,
        evidence,
        repairs,
    } = explanation;
    let (formula, outline) = (proof.formula(), proof.outline(PROOF_STEPS));
    let span = |run: Run, value: bool, mut item: Value| {
        (item["from"], item["to"], item["value"]) = (
            run.first.number().into(),
            run.last.number().into(),
            value.into(),
        );
        item
    };
    let steps = outline.iter().map(|line| {
        let (claim, text) = (line.claim, proof.statement(line.claim));
        let item = json!({"depth": line.depth, "formula": formula.brief(claim.node, 200), "text": text, "folded": line.folded});
        span(claim.run, claim.value, item)
    });
    let repairs = repairs.found.iter().map(|repair| {
        let change = match &repair.change {
            Change::Cell(edit) => {
                json!({"column": edit.column, "position": edit.position.number(), "value": edit.text})
            }
            Change::Interval { span, text } => {
                json!({"interval": formula.source.text[span.clone()], "offset": span.start, "replacement": text})
            }
        };
        json!({"text": repair.to_string(), "holds": repair.cures, "change": change})
    });
    let rest = json!({
        "trace": proof.evaluated.problem.trace.name,
        "name": name,
        "formula": formula.to_string(),
        "verdict": verdict.holds,
        "settled": verdict.settled,
        "position": proof.root.run.first.number(),
        "violations": json::violations(verdict.violations.as_ref()),
        "reason": proof.sentence(),
        "proof": {"smallest": proof.is_smallest(), "steps": steps.collect::<Vec<_>>()},
        "repairs": repairs.collect::<Vec<_>>(),
    });
    let evidence = List(|| {
        evidence
            .facts
            .iter()
            .map(|fact| span(fact.run, fact.value, json!({"atom": fact.name(formula)})))
    });
    json::print(out, &Report { rest, evidence })
}
