//! Each part by itself: `cargo bench --bench parts [FILTER]`.

// Some of the traces serve only the other benchmark.
#[allow(dead_code)]
mod workload;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::sync::LazyLock;

use divan::Bencher;
use pathfold::internal::Driver;
use pathfold::{Engine, Formula, ReadOptions, Trace};
use rayon::{ThreadPool, ThreadPoolBuilder};
use tempfile::NamedTempFile;
use workload::events::{self, Format};
use workload::field;
use workload::formulas::{self, ALL_COLUMNS, FUTURE, PAST, UNARY};
use workload::{Dice, MILLION};

fn main() {
    let divan = divan::Divan::default().sample_count(21);
    divan.config_with_args().main();
}

fn bytes(format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    events::write(format, MILLION, &mut bytes).unwrap();
    bytes
}

fn pool(threads: usize) -> ThreadPool {
    ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap()
}

/// Times `text` on `trace`, whose columns are read beforehand.
fn check(bencher: Bencher, trace: &Trace, text: &str, engine: Engine, threads: usize) {
    let formula: Formula = formulas::passing(text).parse().unwrap();
    let pool = pool(threads);
    let run = || pool.install(|| pathfold::check(trace, &formula, engine).unwrap());
    run();
    bencher.bench_local(run);
}

static LOG: LazyLock<Trace> =
    LazyLock::new(|| Trace::from_bytes("log", bytes(Format::Log), &ReadOptions::default()));

#[divan::bench(args = Format::ALL, consts = [1, 2])]
fn read_on_threads<const THREADS: usize>(bencher: Bencher, format: Format) {
    let pool = pool(THREADS);
    let bytes = bytes(format);
    let formula: Formula = ALL_COLUMNS.parse().unwrap();
    let unread = || Trace::from_bytes("trace", bytes.clone(), &ReadOptions::default());
    bencher.with_inputs(unread).bench_local_refs(|trace| {
        pool.install(|| pathfold::check(trace, &formula, Engine::Direct).unwrap())
    });
}

const KERNELS: [&str; 10] = [
    "a & b",
    "X[1,2] b",
    "a U b",
    "a S b",
    "a U[30,100] b",
    "a S[30,100] b",
    "F[0,3] b",
    "F[7,7] b",
    "F[30,100] b",
    "F[30000,100000] b",
];

/// The operands change at random, which is the worst case for walking runs.
#[divan::bench(args = KERNELS, consts = [true, false])]
fn kernel_when_even<const EVEN: bool>(bencher: Bencher, text: &str) {
    let mut dice = Dice(2);
    let mut column =
        |percent: u64| -> Vec<bool> { (0..MILLION).map(|_| dice.below(100) < percent).collect() };
    let a = column(98);
    let b = column(30);
    let mut times = Vec::new();
    let mut time = 0;
    for is_long_step in column(if EVEN { 0 } else { 40 }) {
        times.push(time);
        time += 1 + u64::from(is_long_step);
    }
    let trace = Trace::builder().times(times).flags("a", a).flags("b", b);
    check(bencher, &trace.build(), text, Engine::Direct, 1);
}

const ENGINES: [Engine; 3] = [Engine::Direct, Engine::Contraction, Engine::Unary];

/// `check` also runs the direct engine, to tell what is settled, so the other two include its time.
#[divan::bench(args = ENGINES, consts = [1, 2])]
fn shallow_on_threads<const THREADS: usize>(bencher: Bencher, engine: Engine) {
    check(bencher, &LOG, UNARY, engine, THREADS);
}

#[divan::bench(args = ENGINES, consts = [1, 2])]
fn deep_on_threads<const THREADS: usize>(bencher: Bencher, engine: Engine) {
    check(bencher, &LOG, &formulas::deep(), engine, THREADS);
}

#[divan::bench(args = ENGINES, consts = [1, 2])]
fn wide_on_threads<const THREADS: usize>(bencher: Bencher, engine: Engine) {
    let text = formulas::wide(64, |lower| format!("(req -> F[{lower},inf) ack)"));
    check(bencher, &LOG, &text, engine, THREADS);
}

#[divan::bench(args = ["future", "past"])]
fn proof_and_repairs(bencher: Bencher, name: &str) {
    let body = if name == "future" { FUTURE } else { PAST };
    let formula: Formula = format!("G ({body})").parse().unwrap();
    bencher.bench_local(|| pathfold::explain(&LOG, &formula, 1).unwrap());
}

/// Ten million positions, or as many millions as `PATHFOLD_MILLIONS` says.
static LONG_FILE: LazyLock<NamedTempFile> = LazyLock::new(|| {
    let millions = std::env::var("PATHFOLD_MILLIONS").map_or(10, |text| text.parse().unwrap());
    let file = NamedTempFile::new().unwrap();
    let mut out = BufWriter::new(File::create(&file).unwrap());
    events::write(Format::Log, millions * MILLION, &mut out).unwrap();
    out.into_inner().unwrap();
    file
});

fn explorer() -> Driver {
    Driver::open(LONG_FILE.path(), &format!("G ({PAST})"), (200, 60))
}

/// The key of a view, and after the colon the keys to press there in turn.
const SCRIPTS: [&str; 8] = [
    "1:Right Left",
    "1:Space b",
    "2:PageUp PageDown",
    "2:n N",
    "3:Down Up",
    "3:Right Left",
    "4:Right Left",
    "4:Down Up",
];

/// From a key to a finished frame, on 200×60.
#[divan::bench(args = SCRIPTS, consts = [0, 20])]
fn frame_zoomed_out_by<const ZOOM: usize>(bencher: Bencher, script: &str) {
    let (view, keys) = script.split_once(':').unwrap();
    let mut driver = explorer();
    driver.press(view).press(&"- ".repeat(ZOOM));
    let mut keys = keys.split(' ').cycle();
    bencher.bench_local(|| driver.key(keys.next().unwrap()));
    driver.settle();
}

/// From a key until its work is done and drawn.
#[divan::bench(args = ["f", "m", "w", "e X Backspace Esc"])]
fn explorer_work(bencher: Bencher, keys: &str) {
    let mut driver = explorer();
    driver.press(if keys == "f" { "2 / a c k Enter" } else { "1" });
    bencher.bench_local(|| {
        driver.press(keys);
    });
}

/// A log of about 100 MB, and a spec for it.
fn growing_log(name: &str) -> (Vec<u8>, String) {
    let mut log = Vec::new();
    let spec = match name {
        "sensors" => {
            field::sensors(17 * MILLION / 10, &mut log).unwrap();
            field::SENSOR_RULE.to_owned()
        }
        "events" => {
            events::write(Format::Log, 10 * MILLION, &mut log).unwrap();
            format!("G ({FUTURE})")
        }
        "service" => {
            field::requests_as_json(MILLION, &mut log).unwrap();
            field::JSON_RULE.to_owned()
        }
        _ => {
            field::requests_as_json(MILLION, &mut log).unwrap();
            format!("set by = id\n{}", field::JSON_RULE)
        }
    };
    (log, spec)
}

/// From the look that finds a line more in the file to the frame that shows it.
#[divan::bench(args = ["sensors", "events", "service", "service by id"])]
fn append(bencher: Bencher, name: &str) {
    const HELD_BACK_LINES: usize = 200;
    let (log, spec) = growing_log(name);
    let lines: Vec<&[u8]> = log.split_inclusive(|&byte| byte == b'\n').collect();
    let (written, held_back) = lines.split_at(lines.len() - HELD_BACK_LINES);
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(&written.concat()).unwrap();
    let mut driver = Driver::open(file.path(), &spec, (200, 60));
    // If it offers to check the log by a key, this declines.
    if driver.screen().contains("No key") {
        driver.press("n");
    }

    let mut held_back = held_back.iter();
    bencher.bench_local(|| {
        let before = driver.screen();
        file.write_all(held_back.next().unwrap()).unwrap();
        driver.look_at_files();
        assert_ne!(driver.screen(), before);
    });
}
