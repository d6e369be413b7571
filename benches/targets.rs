//! Whole processes against the project's targets, and against peers whose binaries are given:
//!
//! `cargo bench --bench targets -- [--hydra PATH] [--reelay PATH] [--traces DIR]`
//!
//! The commands of a row take turns, so that a noisy machine slows both alike, and the row is a ratio of medians.

mod workload;

use std::fs::{self, File};
use std::io::BufWriter;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use clap::Parser;
use workload::{FORMATS, FUTURE, PAST};

const PATHFOLD: &str = env!("CARGO_BIN_EXE_pathfold");
const MILLION: usize = 1_000_000;

/// The two formulas for Hydra, which has no implication, and the past one for Reelay.
const HYDRA: [&str; 2] = [
    "(NOT req) OR ((NOT close) UNTIL[30,100] ack)",
    "(NOT (close AND ((NOT open) AND (ONCE open)))) OR ((((NOT ack) OR (ONCE[30,100] req)) AND (NOT ((NOT ack) SINCE[101,INFINITY] req))) SINCE open)",
];
const REELAY: &str = "({close} and not {open} and once {open}) -> ((({ack} -> once[30:100] {req}) and not ((not {ack}) since[101:] {req})) since {open})";

#[derive(Parser)]
struct Options {
    /// Hydra's binary
    #[arg(long)]
    hydra: Option<PathBuf>,
    /// Reelay's ryjson
    #[arg(long)]
    reelay: Option<PathBuf>,
    /// Take trace.log, trace.csv and trace.jsonl from here, in place of the generated million positions
    #[arg(long)]
    traces: Option<PathBuf>,
    /// Runs of each command
    #[arg(long, default_value = "21")]
    runs: usize,
    /// Also check 100 million positions, once
    #[arg(long)]
    huge: bool,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

type Line = Vec<String>;

fn line(program: impl AsRef<Path>, args: &[&str]) -> Line {
    std::iter::once(program.as_ref().display().to_string())
        .chain(args.iter().map(|arg| arg.to_string()))
        .collect()
}

fn check(trace: &str, formula: &str, more: &[&str]) -> Line {
    line(
        PATHFOLD,
        &[&["check", trace, "-f", formula, "--values"], more].concat(),
    )
}

fn output(line: &Line) -> String {
    String::from_utf8(
        Command::new(&line[0])
            .args(&line[1..])
            .output()
            .unwrap()
            .stdout,
    )
    .unwrap()
}

fn values(line: &Line) -> Vec<bool> {
    output(line)
        .rsplit_once("values: ")
        .expect("the check should run")
        .1
        .trim()
        .bytes()
        .map(|digit| digit == b'1')
        .collect()
}

/// Prints the median times of two commands, and the first over the second.
fn row(runs: usize, what: &str, lines: [Line; 2], target: &str) {
    let mut times = [Vec::new(), Vec::new()];
    for (line, which) in lines.iter().zip([0, 1]).cycle().take(2 * runs) {
        let start = Instant::now();
        let status = Command::new(&line[0])
            .args(&line[1..])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .unwrap();
        assert!(matches!(status.code(), Some(0 | 1)), "{line:?} failed");
        times[which].push(start.elapsed());
    }
    let [first, second] =
        times.map(|mut times| times.select_nth_unstable(runs / 2).1.as_secs_f64() * 1e3);
    println!(
        "| {what} | {first:.1} ms | {second:.1} ms | {:.2}× | {target} |",
        first / second
    );
}

/// Seconds and peak megabytes, as GNU time reports them.
fn footprint(check: Line) -> String {
    let report = Command::new("time")
        .args(["-q", "-f", "%e %M"])
        .args(check)
        .stdout(Stdio::null())
        .output()
        .inspect(|output| assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}"))
        .map(|output| output.stderr);
    let report = String::from_utf8(report.unwrap_or_default()).unwrap();
    let figures = report
        .lines()
        .last()
        .and_then(|line| line.split_once(' '))
        .and_then(|(seconds, peak)| Some((seconds, peak.parse::<f64>().ok()?)));
    figures.map_or("needs GNU time".to_owned(), |(seconds, peak)| {
        format!("{seconds} s, {:.0} MB", peak * 1024.0 / 1e6)
    })
}

fn generate(name: &str, format: &str, positions: usize) -> String {
    let path = format!("{name}.{format}");
    workload::write(
        format,
        positions,
        &mut BufWriter::new(File::create(&path).unwrap()),
    )
    .unwrap();
    File::open(&path).unwrap().sync_all().unwrap();
    path
}

fn against_hydra(hydra: &Path, runs: usize) {
    for ((name, ours), theirs) in [("future", FUTURE), ("past", PAST)].into_iter().zip(HYDRA) {
        fs::write("formula.mdl", theirs).unwrap();
        let lines = [
            line(hydra, &["formula.mdl", "trace.log"]),
            check("trace.log", ours, &[]),
        ];
        let (theirs, ours): (Vec<bool>, _) = (
            output(&lines[0])
                .lines()
                .map(|line| line.ends_with("true"))
                .collect(),
            values(&lines[1]),
        );
        // Hydra leaves out the verdicts that are still open at the end.
        assert!(
            theirs.len() + 200 > ours.len() && ours.starts_with(&theirs),
            "Hydra's verdicts differ on {name}"
        );
        row(
            runs,
            &format!("Hydra / pathfold, log, {name}"),
            lines,
            "≥ 10×",
        );
    }
}

fn against_reelay(reelay: &Path, runs: usize) {
    let theirs = line(reelay, &["-x", REELAY, "trace.jsonl"]);
    output(&theirs);
    // With -x its bounds count records, and it writes only the changes of its verdict.
    let ours = values(&check("trace.jsonl", PAST, &["--time", "none"]));
    let changes = (0..ours.len())
        .filter(|&i| i == 0 || ours[i] != ours[i - 1])
        .map(|i| format!("{{\"time\":{i},\"value\":{}}}\n", ours[i]));
    assert!(
        fs::read_to_string("trace.jsonl.ryl").unwrap() == changes.collect::<String>(),
        "Reelay's verdicts differ"
    );
    row(
        runs,
        "Reelay / pathfold, JSON Lines, past",
        [theirs, check("trace.jsonl", PAST, &[])],
        "≥ 5×",
    );
}

fn main() {
    let Options {
        hydra,
        reelay,
        traces,
        runs,
        huge,
        ..
    } = Options::parse();
    let [hydra, reelay, traces] = [hydra, reelay, traces]
        .map(|path| path.map(|path| fs::canonicalize(path).expect("a given path should exist")));
    let folder = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&folder).unwrap();
    for format in FORMATS {
        let path = generate("trace", format, MILLION);
        if let Some(given) = &traces {
            fs::copy(given.join(&path), path).unwrap();
        }
    }
    println!("| First / second | First | Second | Ratio | Target |\n|---|--:|--:|--:|--:|");
    hydra.iter().for_each(|hydra| against_hydra(hydra, runs));
    reelay
        .iter()
        .for_each(|reelay| against_reelay(reelay, runs));
    for (trace, target) in [("trace.jsonl", "about 6×"), ("trace.csv", "≤ 8×")] {
        row(
            runs,
            &format!("pathfold / `wc -l`, {trace}, past"),
            [check(trace, PAST, &[]), line("wc", &["-l", trace])],
            target,
        );
    }
    let timed = |k: usize| format!("(req U[{k},{}] ack)", 100 + k);
    let [few, many, deep] = [
        workload::wide(25, timed),
        workload::wide(250, timed),
        workload::deep(),
    ]
    .map(|text| workload::passing(&text));
    let unary = "G (req -> F[30,inf) ack) & H (close -> O open)";
    for (engine, name, formula) in [
        ("contraction", "future", FUTURE),
        ("contraction", "past", PAST),
        ("contraction", "1,000 nodes", &many),
        ("unary", "11 nodes", unary),
        ("unary", "a chain of 320 nodes", &deep),
    ] {
        row(
            runs,
            &format!("{engine} / direct, {name}"),
            [&["--engine", engine][..], &[]].map(|more| check("trace.log", formula, more)),
            "≤ 3×",
        );
    }
    for (name, formula) in [("future", FUTURE), ("past", PAST)] {
        let wider = formula
            .replace("[30,100]", "[30000,100000]")
            .replace("[101,", "[101000,");
        row(
            runs,
            &format!("bounds × 1,000 / as given, {name}"),
            [&*wider, formula].map(|formula| check("trace.log", formula, &[])),
            "≤ 1.5×",
        );
    }
    row(
        runs,
        "1,000 nodes / 100 nodes",
        [&many, &few].map(|formula| check("trace.log", formula, &[])),
        "≤ 12×",
    );
    let long = FORMATS.map(|format| generate("long", format, 10 * MILLION));
    let threads = |trace: &str, formula: &str, engine: &str| {
        ["1", "2"].map(|count| check(trace, formula, &["--threads", count, "--engine", engine]))
    };
    for (format, long) in FORMATS.iter().zip(&long) {
        row(
            runs,
            &format!("10 million / 1 million, {format}"),
            [long, &format!("trace.{format}")].map(|trace| check(trace, PAST, &[])),
            "≤ 12×",
        );
        row(
            runs,
            &format!("1 thread / 2, reading 10 million, {format}"),
            threads(
                long,
                &workload::passing("open & req & ack & close"),
                "direct",
            ),
            "≥ 1.5×",
        );
    }
    row(
        runs,
        "1 thread / 2, contraction, 1,000 nodes",
        threads("trace.log", &many, "contraction"),
        "≥ 1.5×",
    );
    let small: Vec<String> = (0..1000)
        .map(|k| generate(&format!("small-{k}"), "csv", 1000))
        .collect();
    row(
        runs,
        "1 thread / 2, 1,000 traces of 1,000",
        ["1", "2"].map(|count| {
            [
                check(&small[0], PAST, &["--threads", count]),
                small[1..].to_vec(),
            ]
            .concat()
        }),
        "",
    );

    println!("\n| `check --values`, past | Time and peak memory |\n|---|--:|");
    let others = ["array", "vcd"].map(|format| generate("long", format, 10 * MILLION));
    for trace in long
        .into_iter()
        .chain(others)
        .chain(huge.then(|| generate("huge", "log", 100 * MILLION)))
    {
        println!("| {trace} | {} |", footprint(check(&trace, PAST, &[])));
    }
}
