//! Running commands in turn, and printing the ratio of their median times.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

const PATHFOLD: &str = env!("CARGO_BIN_EXE_pathfold");

/// A program with its arguments.
#[derive(Clone, Debug)]
pub struct CommandLine {
    program: PathBuf,
    args: Vec<String>,
    /// Whether it prints the seconds that count, which then stand for the time of the process.
    times_itself: bool,
}

impl CommandLine {
    pub fn new(program: impl AsRef<Path>, args: &[&str]) -> Self {
        let command = Self {
            program: program.as_ref().to_owned(),
            args: Vec::new(),
            times_itself: false,
        };
        command.with(args)
    }

    pub fn pathfold(args: &[&str]) -> Self {
        Self::new(PATHFOLD, args)
    }

    pub fn check(trace: &str, formula: &str) -> Self {
        Self::pathfold(&["check", trace, "-f", formula])
    }

    pub fn with(&self, more: &[&str]) -> Self {
        let mut command = self.clone();
        command.args.extend(more.iter().map(ToString::to_string));
        command
    }

    pub fn timing_itself(self) -> Self {
        Self {
            times_itself: true,
            ..self
        }
    }

    /// Runs it. Status 1 is a failing verdict, and anything higher is an error.
    fn run(&self, stdout: Stdio) -> Output {
        let mut command = Command::new(&self.program);
        let output = command.args(&self.args).stdout(stdout).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(
            matches!(output.status.code(), Some(0 | 1)),
            "{self:?}: {errors}"
        );
        output
    }

    pub fn output(&self) -> String {
        String::from_utf8(self.run(Stdio::piped()).stdout).unwrap()
    }

    fn time(&self) -> Duration {
        if self.times_itself {
            return Duration::from_secs_f64(self.output().trim().parse().unwrap());
        }
        let start = Instant::now();
        self.run(Stdio::null());
        start.elapsed()
    }

    /// The seconds and the peak memory of one run, as GNU time reports them.
    pub fn footprint(&self) -> String {
        let mut timed = Self::new("time", &["-q", "-f", "%e %M"]);
        timed.args.push(self.program.display().to_string());
        timed.args.extend_from_slice(&self.args);
        let report = String::from_utf8(timed.run(Stdio::null()).stderr).unwrap();
        let (seconds, kibibytes) = report.lines().last().unwrap().split_once(' ').unwrap();
        let megabytes = kibibytes.parse::<f64>().unwrap() * 1024.0 / 1e6;
        format!("{seconds} s | {megabytes:.0} MB")
    }
}

/// How to measure. Files are made in the current folder.
pub struct Bench {
    pub runs: usize,
    pub given_traces: Option<PathBuf>,
}

impl Bench {
    /// Makes the file `name` unless it exists, and gives its name.
    pub fn file(&self, name: &str, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
        if !Path::new(name).exists() {
            let mut out = BufWriter::new(File::create(name).unwrap());
            let given = self.given_traces.as_ref().map(|folder| folder.join(name));
            match given.and_then(|path| File::open(path).ok()) {
                Some(mut given) => drop(io::copy(&mut given, &mut out).unwrap()),
                None => write(&mut out).unwrap(),
            }
            // Writing it out later would disturb the timings.
            out.into_inner().unwrap().sync_all().unwrap();
        }
        name.to_owned()
    }

    pub fn text_file(&self, name: &str, text: &str) -> String {
        self.file(name, |out| out.write_all(text.as_bytes()))
    }

    /// Prints the median times of two commands, and the first over the second.
    pub fn row(&self, what: &str, first: &CommandLine, second: &CommandLine, target: &str) {
        let mut first_times = Vec::new();
        let mut second_times = Vec::new();
        for _ in 0..self.runs {
            first_times.push(first.time());
            second_times.push(second.time());
        }
        let first = median_milliseconds(first_times);
        let second = median_milliseconds(second_times);
        let ratio = first / second;
        println!("| {what} | {first:.1} ms | {second:.1} ms | {ratio:.2}× | {target} |");
    }

    /// Prints the median time of one command.
    pub fn single(&self, what: &str, command: &CommandLine, target: &str) {
        let times = (0..self.runs).map(|_| command.time()).collect();
        println!(
            "| {what} | {:.0} ms | {target} |",
            median_milliseconds(times)
        );
    }
}

fn median_milliseconds(mut times: Vec<Duration>) -> f64 {
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e3
}

pub fn heading(title: &str) {
    println!("\n| {title} | First | Second | Ratio | Target |\n|---|--:|--:|--:|--:|");
}
