//! How the time grows with the size of the job, and what each option costs.

use std::io::{self, Write};

use crate::boolean::{check, long_trace, trace};
use crate::field::{request_log, sensors};
use crate::measure::{Bench, CommandLine};
use crate::workload::events::Format;
use crate::workload::field::{self, BUSES, LOG_RULE, SENSOR_RULE};
use crate::workload::formulas::{self, ALL_COLUMNS, FUTURE, PAST, UNARY};
use crate::workload::{Dice, MILLION};

const LINEAR: &str = "≤ 12×";

pub fn all(bench: &Bench) {
    positions_and_nodes(bench);
    cases(bench);
    columns(bench);
    texts(bench);
    waveform_requirements(bench);
    bounds_and_ticks(bench);
    options(bench);
}

/// A formula of about `4 * parts` nodes.
fn many_untils(parts: usize) -> String {
    let part = |lower: usize| format!("(req U[{lower},{}] ack)", lower + 100);
    formulas::passing(&formulas::wide(parts, part))
}

fn positions_and_nodes(bench: &Bench) {
    let short = trace(bench, Format::Log);
    let long = long_trace(bench, Format::Log);
    let what = "10 million / 1 million positions";
    bench.row(what, &check(&long, PAST), &check(&short, PAST), LINEAR);
    let many = check(&short, &many_untils(250));
    let few = check(&short, &many_untils(25));
    bench.row("1,000 / 100 nodes", &many, &few, LINEAR);
    let on_threads = |count| check(&long, ALL_COLUMNS).with(&["--threads", count]);
    let what = "1 thread / 2, reading 10 million positions";
    bench.row(what, &on_threads("1"), &on_threads("2"), "");
}

fn cases(bench: &Bench) {
    let few = bench.file("few.log", |out| field::requests_as_log(MILLION / 10, out));
    let by_id = |log: &str| CommandLine::check(log, LOG_RULE).with(&["--by", "1"]);
    let many = by_id(&request_log(bench));
    bench.row("500,000 / 50,000 cases", &many, &by_id(&few), LINEAR);
}

fn columns(bench: &Bench) {
    let with_columns = |count: usize| {
        let table = bench.file(&format!("wide-{count}.csv"), |out| wide_table(count, out));
        let requirement = |column: usize| format!("r{column}: G (c{column} < 100)\n");
        let text: String = (0..count).map(requirement).collect();
        let spec = bench.text_file(&format!("wide-{count}.mtl"), &text);
        CommandLine::pathfold(&["check", &table, "-s", &spec])
    };
    let what = "2,000 / 200 columns, with a requirement each";
    bench.row(what, &with_columns(2000), &with_columns(200), LINEAR);
}

fn wide_table(columns: usize, out: &mut dyn Write) -> io::Result<()> {
    const ROWS: usize = 2000;
    let mut dice = Dice(7);
    let names: Vec<String> = (0..columns).map(|column| format!("c{column}")).collect();
    writeln!(out, "time,{}", names.join(","))?;
    for row in 0..ROWS {
        write!(out, "{row}")?;
        for _ in 0..columns {
            write!(out, ",{}", dice.below(100))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn texts(bench: &Bench) {
    let distinct = |count: usize| {
        bench.file(&format!("texts-{count}.csv"), |out| {
            writeln!(out, "time,id")?;
            (0..count).try_for_each(|row| writeln!(out, "{row},job-{row}"))
        })
    };
    let many = distinct(500_000);
    let few = distinct(50_000);
    let explain = |file| CommandLine::pathfold(&["explain", file, "-f", r#"G id != "job-40000""#]);
    let what = "500,000 / 50,000 distinct texts, `explain`";
    bench.row(what, &explain(&many), &explain(&few), LINEAR);
    let comparisons = formulas::wide(100, |job| format!(r#"id == "job-{job}""#));
    let compare = |file| CommandLine::check(file, &comparisons);
    bench.row(
        "the same, 100 comparisons",
        &compare(&many),
        &compare(&few),
        LINEAR,
    );
}

fn waveform_requirements(bench: &Bench) {
    let vcd = bench.file("short.vcd", |out| field::bus(MILLION / 20, out));
    let with_requirements = |count: u64| {
        let requirement =
            |number: u64| format!("r{number}: G (word{} != {number})\n", number % BUSES);
        let text: String = (1..=count).map(requirement).collect();
        let spec = bench.text_file(&format!("words-{count}.mtl"), &text);
        CommandLine::pathfold(&["check", &vcd, "-s", &spec])
    };
    let what = "100 / 10 requirements on a waveform with no clock";
    bench.row(
        what,
        &with_requirements(100),
        &with_requirements(10),
        LINEAR,
    );
}

fn bounds_and_ticks(bench: &Bench) {
    let log = trace(bench, Format::Log);
    for (name, formula) in [("future", FUTURE), ("past", PAST)] {
        let wider = formula
            .replace("[30,100]", "[30000,100000]")
            .replace("[101,", "[101000,");
        let what = format!("bounds × 1,000 / as given, {name}");
        bench.row(&what, &check(&log, &wider), &check(&log, formula), "≤ 1.5×");
    }
    let sensors = sensors(bench);
    let held = |formula: &str| CommandLine::check(&sensors, formula).with(&["--held"]);
    // The finest decimal place of a bound sets the tick.
    let coarse = held(&SENSOR_RULE.replace("[0,5]", "[0,5.01]"));
    let fine = held(&SENSOR_RULE.replace("[0,5]", "[0,5.00000001]"));
    bench.row(
        "`--held`, ticks a million times as fine",
        &fine,
        &coarse,
        "≤ 1.5×",
    );
}

fn options(bench: &Bench) {
    const TARGET: &str = "≤ 3×";
    let plain = CommandLine::check(&sensors(bench), SENSOR_RULE);
    for flag in ["--held", "--margin"] {
        bench.row(
            &format!("`{flag}` / plain"),
            &plain.with(&[flag]),
            &plain,
            TARGET,
        );
    }
    let log = trace(bench, Format::Log);
    let chain = formulas::passing(&formulas::deep());
    for (engine, name, formula) in [
        ("contraction", "past", PAST),
        ("contraction", "1,000 nodes", &many_untils(250)),
        ("unary", "11 nodes", UNARY),
        ("unary", "a chain of 321 nodes", &chain),
    ] {
        let direct = check(&log, formula);
        let other = direct.with(&["--engine", engine]);
        bench.row(
            &format!("{engine} / direct, {name}"),
            &other,
            &direct,
            TARGET,
        );
    }
}
