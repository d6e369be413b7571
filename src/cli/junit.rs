//! `check --format junit`: a suite for each trace, and a test for each requirement.

use std::io::{self, Write};

use super::check::Report;
use crate::text::xml;

/// With `settled_only`, an open failure is a skipped test.
pub fn print(reports: &[Report<'_>], settled_only: bool, out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"pathfold\">"
    )?;
    for Report {
        trace,
        findings,
        errors,
        time,
    } in reports
    {
        let (trace, tests) = (xml(trace), findings.len() + errors.len());
        let failing = || findings.iter().filter(|finding| !finding.holds);
        let skipped = failing()
            .filter(|finding| settled_only && !finding.settled)
            .count();
        let counts = format!(
            r#"tests="{tests}" failures="{}" errors="{}" skipped="{skipped}""#,
            failing().count() - skipped,
            errors.len()
        );
        writeln!(
            out,
            r#"  <testsuite name="{trace}" {counts} time="{:.3}">"#,
            time.as_secs_f64()
        )?;
        let mut case = |name: &str, outcome: Option<(&str, &str, Vec<String>)>| {
            write!(
                out,
                r#"    <testcase classname="{trace}" name="{}">"#,
                xml(name)
            )?;
            if let Some((tag, message, lines)) = outcome {
                let lines: Vec<String> = lines.iter().map(|line| xml(line)).collect();
                write!(
                    out,
                    r#"<{tag} message="{}">{}</{tag}>"#,
                    xml(message),
                    lines.join("\n")
                )?;
            }
            writeln!(out, "</testcase>")
        };
        for finding in findings {
            let formula = finding
                .requirement
                .formula
                .brief(finding.requirement.formula.root(), 200);
            let tag = if settled_only && !finding.settled {
                "skipped"
            } else {
                "failure"
            };
            let lines = [
                &[format!("{formula} {}", finding.word)],
                &finding.places[..],
            ]
            .concat();
            let outcome = (!finding.holds).then(|| {
                (
                    tag,
                    finding.reason.as_deref().unwrap_or(finding.word),
                    lines,
                )
            });
            case(
                finding.requirement.name.as_ref().unwrap_or(&formula),
                outcome,
            )?;
        }
        for (name, error) in errors {
            let lines = error.to_string().lines().map(String::from).collect();
            case(
                name.unwrap_or("reading"),
                Some(("error", error.message(), lines)),
            )?;
        }
        writeln!(out, "  </testsuite>")?;
    }
    writeln!(out, "</testsuites>")
}
