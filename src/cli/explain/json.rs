//! `explain --format json`.

use std::io;

use serde::Serialize;

use crate::cli::json::{self, ClosenessJson, List, Text, ViolationsJson};
use crate::cli::output::{FORMULA_WIDTH, Output};
use crate::explain::{Change, Explanation, Fact, Proof, Repair};
use crate::formula::Formula;
use crate::time::Run;
use crate::trace::Trace;

/// The report unfolds this many claims of the proof. Its evidence is always whole.
const PROOF_STEPS: usize = 2000;

#[derive(Serialize)]
struct ExplainJson<'a, Evidence> {
    trace: &'a str,
    name: Option<&'a str>,
    formula: Text<&'a Formula>,
    verdict: bool,
    settled: bool,
    position: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    case: Option<Vec<String>>,
    line: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tick: Option<String>,
    violations: Option<ViolationsJson>,
    reason: String,
    proof: ProofJson,
    #[serde(flatten)]
    closeness: Option<ClosenessJson>,
    repairs: Vec<RepairJson<'a>>,
    slack: Vec<RepairJson<'a>>,
    evidence: Evidence,
}

#[derive(Serialize)]
struct ProofJson {
    smallest: bool,
    steps: Vec<StepJson>,
}

#[derive(Serialize)]
struct StepJson {
    depth: usize,
    formula: String,
    text: String,
    folded: bool,
    #[serde(flatten)]
    run: RunJson,
}

#[derive(Serialize)]
struct FactJson<'a> {
    atom: &'a str,
    #[serde(flatten)]
    run: RunJson,
}

/// Rows at which something has one value. With held values, they are in force during `span`.
#[derive(Serialize)]
struct RunJson {
    from: usize,
    to: usize,
    value: bool,
    /// The line of the file at `from`.
    line: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<[String; 2]>,
}

impl RunJson {
    fn new(run: Run, value: bool, trace: &Trace) -> Self {
        let rows = trace.rows_of(run);
        Self {
            from: rows.first.number(),
            to: rows.last.number(),
            span: json::span(trace, run),
            value,
            line: trace.line(run.first),
        }
    }
}

#[derive(Serialize)]
struct RepairJson<'a> {
    text: String,
    holds: bool,
    change: ChangeJson<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum ChangeJson<'a> {
    Cell {
        column: Option<&'a str>,
        position: usize,
        line: Option<u64>,
        value: &'a str,
    },
    Interval {
        interval: &'a str,
        offset: usize,
        replacement: &'a str,
        affects: &'a [String],
    },
    Number {
        number: &'a str,
        offset: usize,
        replacement: &'a str,
        #[serde(rename = "let")]
        definition: Option<&'a str>,
        affects: &'a [String],
    },
}

pub fn print(name: Option<&str>, explanation: &Explanation, out: &mut Output) -> io::Result<()> {
    let Explanation {
        verdict,
        proof,
        evidence,
        closeness,
        repairs,
    } = explanation;
    let formula = proof.formula();
    let trace = &proof.evaluated.problem.trace;
    let fact = |fact: &Fact| FactJson {
        atom: fact.name(formula),
        run: RunJson::new(fact.run, fact.value, trace),
    };
    let report = ExplainJson {
        trace: &trace.name,
        name,
        formula: Text(formula),
        verdict: verdict.holds,
        settled: verdict.settled,
        position: trace.row_of(proof.root.run.first).number(),
        tick: json::tick(trace),
        case: json::case_key(trace),
        line: verdict.violation_line(trace),
        violations: verdict
            .violations
            .as_ref()
            .map(|found| ViolationsJson::new(found, trace)),
        reason: proof.sentence(),
        proof: proof_json(proof),
        closeness: closeness.as_ref().map(ClosenessJson::new),
        repairs: repairs_json(&repairs.found, formula, trace),
        slack: repairs_json(&repairs.slack, formula, trace),
        evidence: List(|| evidence.facts.iter().map(fact)),
    };
    json::print(out, &report)
}

fn proof_json(proof: &Proof) -> ProofJson {
    let steps = proof.outline(PROOF_STEPS).into_iter().map(|line| StepJson {
        depth: line.depth,
        formula: proof.formula().brief(line.claim.node, FORMULA_WIDTH),
        text: proof.statement(line.claim),
        folded: line.folded,
        run: RunJson::new(
            line.claim.run,
            line.claim.value,
            &proof.evaluated.problem.trace,
        ),
    });
    ProofJson {
        smallest: proof.is_smallest(),
        steps: steps.collect(),
    }
}

fn repairs_json<'a>(
    repairs: &'a [Repair],
    formula: &'a Formula,
    trace: &Trace,
) -> Vec<RepairJson<'a>> {
    let change = |repair: &'a Repair| match &repair.change {
        Change::Cell(edit) => ChangeJson::Cell {
            column: edit.column.as_deref(),
            position: trace.row_of(edit.position).number(),
            line: trace.line(edit.position),
            value: &edit.text,
        },
        Change::Interval { span, text } => ChangeJson::Interval {
            interval: &formula.source.text[span.clone()],
            offset: span.start,
            replacement: text,
            affects: &repair.affected,
        },
        Change::Number { span, text } => {
            let told = repair.number_change();
            ChangeJson::Number {
                number: formula.source.slice(span),
                offset: span.start,
                replacement: text,
                definition: told.and_then(|told| told.definition.as_deref()),
                affects: &repair.affected,
            }
        }
    };
    let found = repairs.iter().map(|repair| RepairJson {
        text: repair.to_string(),
        holds: repair.cures,
        change: change(repair),
    });
    found.collect()
}
